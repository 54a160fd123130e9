"""Tables made to fit the page: in smaller type, with wrapped cells, or in several parts."""

import math
import re

from exgen.documents.blocks import Table
from exgen.documents.fitted import Cells, FittedTable
from exgen.documents.glyphs import BREAK, FIGURE_SPACE, POINT_SPACE
from exgen.documents.metrics import MM_PER_POINT
from exgen.documents.runs import narrowed, runs_of, runs_width, upright_text

# The type size, the gap and the columns' widths in ems, and the columns of each part.
_Setting = tuple[float, float, list[float], list[list[int]]]

# Type sizes in points, each with the gap between columns in ems.
_SETTINGS = ((9.0, 1.7), (9.0, 1.1), (8.0, 1.0), (7.5, 0.8))
_NARROWEST_WRAPPED = 14.0
_ROW_HEIGHT = 1.5
_SLACK = 1.03
_NUMBER = re.compile("−?[0-9]+([.,][0-9]+)?")
# Spaces at the end of a line are dropped unless something, however invisible, follows them.
_END = BREAK


def table_cells(table: Table, language: str, *, padded: bool = True) -> tuple[list[Cells], str]:
    """The header, units, rows and the footer, all equally long, and each column's alignment."""
    lines = (table.header, table.units, *table.rows, table.footer)
    count = max(map(len, lines))
    cells = [
        tuple(runs_of(cell, language, math.inf) for cell in line) + ((),) * (count - len(line))
        for line in lines
    ]
    align = (table.align or "l").ljust(count, "r")[:count]
    if padded and count:
        columns = zip(zip(*cells[2:], strict=True), align, strict=True)
        lined_up = (
            _on_decimal_marks(column) if side == "r" else column for column, side in columns
        )
        cells[2:] = zip(*lined_up, strict=True)
    return cells, align


def _on_decimal_marks(column: Cells) -> Cells:
    """A column of plain numbers, padded at the right so that their decimal marks line up."""
    texts = []
    for cell in column:
        text = upright_text(cell[0]) if len(cell) == 1 and isinstance(cell[0], tuple) else None
        if any(cell) and not (text and _NUMBER.fullmatch(text)):
            return column
        texts.append(text or "")
    tails = [len(text.lstrip("−0123456789")) for text in texts]
    longest = max(tails)
    return tuple(
        (text + POINT_SPACE * (tail == 0) + FIGURE_SPACE * (longest - max(tail, 1)) + _END,)
        if text and tail < longest
        else cell
        for cell, text, tail in zip(column, texts, tails, strict=True)
    )


def fit_table(table: Table, language: str, room: float) -> list[FittedTable]:
    """Each part of a split table repeats the first column."""
    cells, align = table_cells(table, language)
    natural = [
        [runs_width(cell) * _SLACK for cell in column] for column in zip(*cells, strict=True)
    ]
    if not natural:
        return []
    if table.shares:
        size, gap, widths, parts = _shared_setting(table.shares, room)
    else:
        size, gap, widths, parts = _choose_setting([max(column) for column in natural], room)
    em = size * MM_PER_POINT
    fitted = []
    for part in parts:
        wrapped = frozenset(i for i, c in enumerate(part) if widths[c] < max(natural[c]))
        header, units, *rows, footer = (
            tuple(narrowed(line[c], widths[c] / _SLACK) if wrapped else line[c] for c in part)
            for line in cells
        )
        text_lines = sum(
            max(
                (math.ceil(1.2 * natural[part[i]][r] / widths[part[i]]) for i in wrapped), default=1
            )
            for r in range(len(cells))
        )
        fitted.append(
            FittedTable(
                (header,) * bool(table.header) + (units,) * bool(table.units),
                tuple(rows),
                footer if table.footer else (),
                "".join(align[c] for c in part),
                size,
                tuple(widths[c] * em for c in part),
                gap * em,
                wrapped,
                text_lines * _ROW_HEIGHT * em + 2,
            )
        )
    return fitted


def table_width(table: Table, language: str) -> float:
    """The least room, in millimetres, in which it keeps the usual size of type."""
    size, gap = _SETTINGS[1]
    columns = zip(*table_cells(table, language)[0], strict=True)
    return (
        sum(max(map(runs_width, column)) * _SLACK + gap for column in columns) * size * MM_PER_POINT
    )


def _shared_setting(shares: tuple[float, ...], room: float) -> _Setting:
    size, gap = _SETTINGS[1]
    ems = 0.995 * room / (size * MM_PER_POINT) - gap * len(shares)
    return size, gap, [ems * share / sum(shares) for share in shares], [list(range(len(shares)))]


def _choose_setting(natural: list[float], room: float) -> _Setting:
    whole = [list(range(len(natural)))]
    for size, gap in _SETTINGS:
        if sum(natural) + gap * len(natural) <= room / (size * MM_PER_POINT):
            return size, gap, natural, whole
    size, gap = _SETTINGS[-2]
    ems = room / (size * MM_PER_POINT)
    widest = _level(natural, ems - gap * len(natural))
    if widest >= _NARROWEST_WRAPPED:
        return size, gap, [min(width, widest) for width in natural], whole
    first = min(natural[0], 0.3 * ems)
    widths = [first, *(min(width, ems - first - 2 * gap) for width in natural[1:])]
    return size, gap, widths, _parts([width + gap for width in widths], ems)


def _level(widths: list[float], room: float) -> float:
    """The width to which the widest columns must be cut for all to fit."""
    for done, width in enumerate(sorted(widths)):
        share = room / (len(widths) - done)
        if width > share:
            return share
        room -= width
    return max(widths)


def _parts(widths: list[float], room: float) -> list[list[int]]:
    """As few parts as will do, of about equal width."""
    rest = sum(widths[1:])
    even = rest / max(math.ceil(rest / (room - widths[0])), 1)
    parts, used = [[0]], 0.0
    for column, width in enumerate(widths[1:], 1):
        if used and (used >= even or widths[0] + used + width > room):
            parts.append([0])
            used = 0.0
        parts[-1].append(column)
        used += width
    return parts
