"""A file → its tables, as rows of text. The content decides the format, not the name."""

import re
from dataclasses import dataclass

from exgen.errors import ExgenError
from exgen.tables.archives import is_zip
from exgen.tables.decoding import decode
from exgen.tables.delimited import separator_of, split_rows, unnested
from exgen.tables.workbooks import read_workbook

MOST_BYTES = 20_000_000
MOST_ROWS = 500_000
_MOST_COLUMNS = 16_384
_OTHER_FORMATS = {
    b"%PDF": "is a PDF",
    b"\x89PNG": "is a picture",
    b"\xff\xd8\xff": "is a picture",
    b"{\\rtf": "is a word processor's file",
    b"Rar!": "is a RAR archive",
    b"7z\xbc\xaf": "is a 7-Zip archive",
    b"\xd0\xcf\x11\xe0": "is an old Office file (.xls, .doc) or has a password",
}
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
_FENCE = re.compile(r"\A```\w*|```\s{0,9}\Z")  # around a table that was pasted from a chat
# How spreadsheets, and this package's writer, keep a cell from being a formula or a number.
_KEPT_AS_TEXT = re.compile(r"""'(?=[=+\-@\d])(?!.*'$)(.*)|="([^"]*)\"""", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Table:
    """Cells are trimmed, and a row ends at its last filled cell. Empty rows keep their place.

    A workbook's table has the name of its `sheet`; a text file's has its `separator`.
    """

    rows: list[list[str]]
    sheet: str = ""
    separator: str = "\t"

    def place(self, index: int) -> str:
        return f"sheet {self.sheet}, row {index + 1}" if self.sheet else f"row {index + 1}"


def read_tables(name: str, data: bytes) -> list[Table]:
    """One table for a text file, and one for each sheet of a workbook."""
    try:
        if is_zip(data):
            return [Table(_tidied(rows), sheet) for sheet, rows in read_workbook(data)]
        return [table_in(read_text(data))]
    except ExgenError as error:
        raise error.within(name) from error.__cause__


def read_text(data: bytes) -> str:
    for start, cause in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise ExgenError(f"{cause}, and exgen reads .csv, .tsv, .txt, .xlsx and .ods.")
    return _FENCE.sub("", decode(data))


def table_in(text: str) -> Table:
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS:
        raise ExgenError(f"has more than the limit of {MOST_ROWS:,} rows.")
    separator = separator_of(text)
    return Table(_tidied(split_rows(text, separator)), separator=separator)


def tidy(text: str) -> str:
    """A cell without the spaces, invisible marks and guards that came with it."""
    text = (text if text.isascii() else _INVISIBLE.sub("", text)).strip()
    if text.startswith(("'", '="')) and (kept := _KEPT_AS_TEXT.fullmatch(text)):
        return kept[1] or kept[2] or ""
    return text


def _tidied(rows: list[list[str]]) -> list[list[str]]:
    for number, row in enumerate(unnested(rows), 1):
        if len(row) > _MOST_COLUMNS:
            cause = f"has more than the limit of {_MOST_COLUMNS:,} cells."
            raise ExgenError(cause, place=f"row {number}")
        row[:] = map(tidy, row)
        while row and not row[-1]:
            row.pop()
    return rows
