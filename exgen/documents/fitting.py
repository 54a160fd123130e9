"""Blocks measured against the page, so that both PDF engines break and keep the same things."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from exgen.documents import blocks as b
from exgen.documents.atoms import Framed, Grid, Line, Token, gap, is_tall, token, width_of
from exgen.documents.breaking import break_line
from exgen.documents.fitted import (
    AnswerRow,
    Display,
    Fitted,
    FittedTable,
    Group,
    PanelRow,
    Prose,
    Title,
)
from exgen.documents.fitted_tables import fit_table
from exgen.documents.layout import lay_out
from exgen.documents.metrics import MM_PER_POINT
from exgen.documents.runs import Runs, runs_of, runs_width
from exgen.documents.scaling import shrunk_to
from exgen.documents.scene import Scene

# Lengths are in millimetres. The templates use the same figures.
TEXT_WIDTH = 174.0
BODY_SIZE = 10.0
PANEL_GAP = 5.0
_EM = BODY_SIZE * MM_PER_POINT
_INDENT = 5.0
_NOTE_PADDING = 3.0
_LINE = 4.8
_LEAD_EMS = 6.0
_TALLEST_FIGURE = 200.0
_WIDEST_ALIGNED = 55.0
_TALLEST_KEPT = 205.0
_TALLEST_UNBROKEN = 80.0
_BOX, _WIDE_BOX, _WIDEST_BOX = 34.0, 62.0, 84.0


def fit(blocks: Sequence[b.Block], language: str, room: float = TEXT_WIDTH) -> list[Fitted]:
    fitted: list[Fitted] = []
    next_blocks = (*blocks[1:], None)
    for block, following, column in zip(blocks, next_blocks, _figure_columns(blocks), strict=False):
        match block:
            case b.Equation():
                fitted += _equation(block, language, room)
            case b.Paragraph():
                leads = isinstance(
                    following, b.Equation | b.Table | b.Figure | b.Beside | b.Bullets
                )
                runs, height = _prose(block.text, language, room)
                fitted.append(Prose(runs, height, block.small, introduces=leads and height < 25))
            case b.Heading():
                fitted.append(Title(runs_of(block.text, language), block.level, block.aside))
            case b.Bullets():
                items = (_prose(item, language, room - _INDENT) for item in block.items)
                fitted += (Prose(*item, bullet=True) for item in items)
            case b.Table():
                fitted += map(_unbroken_if_short, fit_table(block, language, room))
            case b.Figure():
                fitted += _panel_rows(block.panels, language, room)
            case b.AnswerBoxes():
                rows = _answer_rows(block.boxes, language, room)
                fitted += _kept(rows) if _height(rows) < _TALLEST_UNBROKEN else rows
            case b.PageBreak():
                fitted.append(block)
            case b.Beside():
                fitted += _beside(block, column, language, room)
            case _:
                fitted += _grouped(block, language, room)
    return fitted


def display(line: Line, room: float, lead: Line = ()) -> Display:
    """A formula in lines of at most `room` ems, after its `lead`."""
    first, *rest = break_line(line, room, width_of(lead))
    lines = ((*lead, *first), *rest)
    scale = min(1.0, room / max(*map(width_of, lines), 1.0))
    return Display(lines, scale, sum(map(_line_height, lines)) * scale + 1.5)


def equation_lines(
    equation: b.Equation, language: str, *, stacked: bool = True
) -> tuple[Line, Line]:
    """The lead, and the formula with its result boxed."""
    lead: Line = ()
    for run in runs_of(equation.lead, language, math.inf):
        lead += run if isinstance(run, tuple) else (token("words", getattr(run, "text", run)),)
    line = lay_out(equation.maths, language, stacked=stacked)
    if equation.boxed:
        signs = [i for i, a in enumerate(line) if isinstance(a, Token) and a.kind == "relation"]
        start = signs[-1] + 1 if len(signs) > 1 else 0
        line = (*line[:start], Framed(line[start:]))
    return lead, line


def _figure_columns(blocks: Sequence[b.Block]) -> Iterator[float]:
    """Small figures beside one step after another share a width, so that the steps line up."""
    for is_beside, run in groupby(blocks, lambda block: isinstance(block, b.Beside)):
        widths = [block.scene.width if isinstance(block, b.Beside) else 0.0 for block in run]
        shared = max((w for w in widths if w < _WIDEST_ALIGNED), default=0.0) if is_beside else 0.0
        yield from (max(width, shared) for width in widths)


def _equation(equation: b.Equation, language: str, room: float) -> list[Fitted]:
    lead, line = equation_lines(equation, language)
    ems = (room - _INDENT) / _EM * 0.985
    if width_of(lead) > 0.33 * ems:
        above = Prose(*_prose(equation.lead, language, room), introduces=True)
        return [above, display(line, ems)]
    return [display(line, ems, (*lead, gap(max(1, _LEAD_EMS - width_of(lead)))) if lead else ())]


def _line_height(line: Line) -> float:
    if not is_tall(line):
        return _LINE + 0.6
    return max(10.0, *(len(a.rows) * _LINE + 2 if isinstance(a, Grid) else 0 for a in line))


def _prose(text: b.Text, language: str, room: float) -> tuple[Runs, float]:
    runs = runs_of(text, language, room / _EM * 0.95)
    return runs, math.ceil(1.1 * runs_width(runs) * _EM / room) * _LINE + 2


def _unbroken_if_short(table: FittedTable) -> Fitted:
    return Group((table,), table.height) if table.height < _TALLEST_UNBROKEN else table


def _panel_rows(panels: Sequence[b.Panel], language: str, room: float) -> list[Fitted]:
    scenes = [shrunk_to(panel.scene, room, _TALLEST_FIGURE) for panel in panels]
    rows = _rows_of(scenes, room, len(scenes))
    # Four panels go two and two, not three and one.
    even = _rows_of(scenes, room, math.ceil(len(scenes) / max(len(rows), 1)))
    fitted: list[Fitted] = []
    for row in even if len(even) == len(rows) else rows:
        spare = (room + PANEL_GAP - sum(scenes[i].width + PANEL_GAP for i in row)) / len(row)
        cells, height = [], 0.0
        for i in row:
            width = scenes[i].width + spare
            caption, caption_height = _prose(panels[i].caption, language, width)
            cells.append((scenes[i], caption, width))
            height = max(height, scenes[i].height + caption_height + 4)
        fitted.append(PanelRow(tuple(cells), height))
    return fitted


def _rows_of(scenes: list[Scene], room: float, most: int) -> list[list[int]]:
    rows: list[list[int]] = []
    used = math.inf
    for index, scene in enumerate(scenes):
        if used + scene.width > room or len(rows[-1]) == most:
            rows.append([])
            used = 0.0
        rows[-1].append(index)
        used += scene.width + PANEL_GAP
    return rows


def _answer_rows(boxes: Sequence[b.AnswerBox], language: str, room: float) -> list[Fitted]:
    widest = min(_WIDEST_BOX, room / 2) - 4
    answers = [
        None if box.answer is None else display(lay_out(box.answer, language), widest / _EM)
        for box in boxes
    ]
    needed = (max(map(width_of, a.lines)) * a.scale * _EM + 5 for a in answers if a)
    width = max((_WIDE_BOX if any(box.wide for box in boxes) else _BOX, *needed))
    unit = min(max((runs_width((box.unit,)) * _EM for box in boxes), default=0) + 1, 25)
    rows: list[Fitted] = []
    for box, answer in zip(boxes, answers, strict=True):
        question, height = _prose(box.text, language, max(room - width - unit - 32, 15))
        height = max(height, answer.height + 2 if answer else 0, 9)
        rows.append(AnswerRow(box, question, answer, width, max(unit, 9), height, not rows))
    return rows


def _grouped(block: b.Together | b.Note, language: str, room: float) -> list[Fitted]:
    """What is too long for one page is set plainly, so that it can run on."""
    if isinstance(block, b.Together):
        return _kept(fit(block.blocks, language, room))
    inner = fit(block.blocks, language, room - 2 * _NOTE_PADDING)
    is_short = _height(inner) < _TALLEST_KEPT
    return [Group(tuple(inner), _height(inner) + 8, framed=True)] if is_short else inner


def _beside(block: b.Beside, column: float, language: str, room: float) -> list[Fitted]:
    if column < room / 2:
        inner = fit(block.blocks, language, room - column - PANEL_GAP)
        height = max(_height(inner), block.scene.height) + 3
        if height < _TALLEST_KEPT:
            return [Group(tuple(inner), height, scene=block.scene, column=column)]
    return fit((b.Figure((b.Panel(block.scene),)), *block.blocks), language, room)


def _kept(blocks: list[Fitted]) -> list[Fitted]:
    height = _height(blocks)
    if not blocks or height >= _TALLEST_KEPT:
        return blocks
    inner = (
        part
        for block in blocks
        for part in (block.blocks if isinstance(block, Group) and block.is_plain else (block,))
    )
    return [Group(tuple(inner), height)]


def _height(blocks: Sequence[Fitted]) -> float:
    return sum(math.inf if isinstance(block, b.PageBreak) else block.height for block in blocks)
