"""Rows → .csv or .xlsx, in which no text can become a formula. Equal rows give equal bytes."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from typing import Any

Cell = str | float | None
Row = Sequence[Cell]

_FORMULA_STARTS = ("=", "+", "-", "@")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+([.,]\d+)?([eE][+-]?\d+)?")
_WIDEST_COLUMN = 60
_ROWS_MEASURED = 200
_TEXT: dict[str, object] = {"num_format": "@"}
_STYLES: dict[str, dict[str, object]] = {
    "text": _TEXT,
    "title": {**_TEXT, "bold": True, "font_size": 14},
    "header": {**_TEXT, "bold": True, "bg_color": "#DDE5EE", "bottom": 1},
    "entry": {**_TEXT, "bg_color": "#FFFBE6", "border": 1, "border_color": "#BBBBBB"},
}


@dataclass(frozen=True, slots=True)
class Sheet:
    """`rows` start with the header. `above` comes before it, and starts with a title.

    The columns `to_fill` are shaded, and are text cells so that Excel keeps what is typed.
    """

    name: str
    rows: Sequence[Row]
    above: Sequence[Row] = ()
    to_fill: tuple[int, ...] = ()


def csv_bytes(rows: Iterable[Row], separator: str = ",") -> bytes:
    """With semicolons, numbers get the decimal comma that goes with them."""
    mark = "," if separator == ";" else "."
    return joined(([_csv_cell(cell, mark) for cell in row] for row in rows), separator)


def joined(rows: Iterable[Sequence[str]], separator: str) -> bytes:
    """Cells exactly as they are, for a file that is someone else's."""
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator).writerows(rows)
    text = stream.getvalue()
    # Without the mark Excel takes UTF-8 for its local code page.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace")


def as_text(text: str) -> str:
    """Guarded with an apostrophe if a spreadsheet would run it."""
    runs = text.lstrip().startswith(_FORMULA_STARTS) and not _PLAIN_NUMBER.fullmatch(text)
    return f"'{text}" if runs else text


@lru_cache(maxsize=4096)
def _csv_cell(cell: Cell, mark: str) -> str:
    if isinstance(cell, str):
        return as_text(cell)
    return "" if cell is None else f"{cell or 0:.12g}".replace(".", mark)


def xlsx_bytes(*sheets: Sheet) -> bytes:
    from xlsxwriter import Workbook

    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})
        styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        for sheet in sheets:
            _fill(book.add_worksheet(sheet.name), sheet, styles)
    return stream.getvalue()


def _fill(page: Any, sheet: Sheet, styles: dict[str, Any]) -> None:
    top = len(sheet.above)
    for number, row in enumerate([*sheet.above, *sheet.rows]):
        style = "header" if number == top else "title" if number == 0 else "text"
        for column, cell in enumerate(row):
            entry = number > top and column in sheet.to_fill
            if isinstance(cell, str) and cell:
                _write_text(page, number, column, cell, styles["entry" if entry else style])
            elif entry:
                page.write_blank(number, column, None, styles["entry"])
            elif isinstance(cell, int | float):
                page.write_number(number, column, cell)
    for column in range(len(sheet.rows[0])):
        texts = (str(row[column] or "") for row in sheet.rows[:_ROWS_MEASURED])
        least = 22 if column in sheet.to_fill else 12 if top else 6
        page.set_column(column, column, min(max(least, *map(len, texts)) + 2, _WIDEST_COLUMN))
    if not top:
        page.freeze_panes(1, 1)
    elif sheet.to_fill:
        page.set_selection(top + 1, sheet.to_fill[0], top + 1, sheet.to_fill[0])
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _write_text(page: Any, row: int, column: int, text: str, style: Any) -> None:
    # XlsxWriter takes a string that starts with <r> for its own rich text, and leaves it unescaped.
    page.write_string(row, column, f" {text}" if text.startswith("<r>") else text, style)
