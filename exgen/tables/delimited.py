"""Text → rows, with the separator found from the text itself."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice

from exgen.errors import ExgenError
from exgen.tables.headers import role_of

# In order of preference: where both fit, the commas are decimal marks.
_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_LINES_SAMPLED = 40


def separator_of(text: str) -> str:
    declared = _DECLARED.match(text)
    if declared and declared[1] in _SEPARATORS:
        return declared[1]
    sample = text[:50_000]
    present = [separator for separator in _SEPARATORS if separator in sample]
    if len(present) < 2:
        return present[0] if present else ","
    best = max(present, key=lambda separator: _fit(sample, separator))
    # A header that ends in another separator was all in one cell of a spreadsheet: see `unnested`.
    last = sample.lstrip().splitlines()[0][-1:] if sample.strip() else best
    return last if last in ",;" else best


def unnested(rows: list[list[str]]) -> list[list[str]]:
    """Rows whose first cell holds a whole line, split.

    That is how Excel opens, and then saves, a file with another country's separator.
    """
    header = next((row for row in rows if any(row)), [""])
    in_one_cell = not any(header[1:])
    for inner in ";,":
        headings = header[0].split(inner) if in_one_cell else header
        if sum(bool(role_of(heading)) for heading in headings[:30]) < 2:
            continue
        for row in rows:
            is_nested = in_one_cell or not any(row[1:])
            if is_nested and row and row[0].count(inner) >= len(headings) - 1:
                row[:1] = row[0].split(inner)
        if in_one_cell:
            break
    return rows


def split_rows(text: str, separator: str, *, keep_spaces: bool = False) -> list[list[str]]:
    if declared := _DECLARED.match(text):
        text = "\n" + text[declared.end() :]
    lines = io.StringIO(text, newline="")
    skip = not keep_spaces
    with suppress(csv.Error):
        rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=skip, strict=True))
        if keep_spaces or '"' not in text or not any(_swallows(row, separator) for row in rows):
            return rows
    lines.seek(0)
    rows = []
    try:
        # A stray quotation mark must not swallow the lines after it.
        for line in lines:
            rows += csv.reader([line.rstrip("\r\n")], delimiter=separator, skipinitialspace=skip)
    except csv.Error as error:
        cause = f"can't be read as a table: {error}."
        raise ExgenError(cause, place=f"line {len(rows) + 1}") from error
    return rows


def _swallows(row: list[str], separator: str) -> bool:
    """Whether a cell of several lines is really several rows between two stray quotation marks."""
    for column, text in enumerate(row):
        if "\n" in text:
            counts = [line.count(separator) for line in text.split("\n")[1:]]
            if any(counts) and counts == [len(row) - 1] * (len(counts) - 1) + [column]:
                return True
    return False


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """How many known headings a row has, and then how many rows agree on their width."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=separator)
    rows = [row for row in islice(filter(any, reader), _LINES_SAMPLED) if len(row) > 1]
    headings = max((sum(bool(role_of(text)) for text in row[:30]) for row in rows), default=0)
    return headings, max(Counter(map(len, rows)).values(), default=0)
