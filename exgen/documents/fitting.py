"""Blocks measured against the page, so that both PDF engines break and keep the same things."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from exgen.documents import blocks as b
from exgen.documents.atoms import width_of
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
from exgen.documents.fitted_equations import display, fit_equations
from exgen.documents.fitted_figures import fit_panels
from exgen.documents.fitted_tables import fit_table, table_width
from exgen.documents.layout import lay_out
from exgen.documents.page import EM, INDENT, PANEL_GAP, TALLEST_INTRODUCTION, TEXT_WIDTH, prose
from exgen.documents.runs import runs_of, runs_width

_NOTE_PADDING = 3.0
_WIDEST_ALIGNED = 55.0
_TALLEST_KEPT = 205.0
_TALLEST_KEPT_FIGURE = 150.0
_TALLEST_UNBROKEN = 80.0
_NARROWEST_TEXT = 56.0
_WORTH_SAVING = 6.0
_BOX, _WIDE_BOX, _WIDEST_BOX = 34.0, 62.0, 84.0


def fit(blocks: Sequence[b.Block], language: str, room: float = TEXT_WIDTH) -> list[Fitted]:
    fitted: list[Fitted] = []
    equations: list[b.Equation] = []
    next_blocks = (*blocks[1:], None)
    for block, following, column in zip(blocks, next_blocks, _figure_columns(blocks), strict=False):
        if isinstance(block, b.Equation):
            equations.append(block)
            if not isinstance(following, b.Equation):
                fitted += fit_equations(equations, language, room)
                equations = []
        elif isinstance(block, b.Beside):
            fitted += _beside(block, column, language, room)
        elif isinstance(block, b.Note) and fitted:
            fitted[-1:] = _followed_by_note(fitted[-1], _grouped(block, language, room))
        else:
            fitted += _fitted(block, following, language, room)
    return fitted


def _followed_by_note(last: Fitted, note: list[Fitted]) -> list[Fitted]:
    """A check doesn't start a page without the result or the figure that it checks."""
    if isinstance(last, PanelRow):
        return _kept([last, *note], _TALLEST_KEPT_FIGURE)
    if isinstance(last, Display | Prose) and last.height < TALLEST_INTRODUCTION:
        last = replace(last, introduces=True)
    return [last, *note]


def _fitted(
    block: b.Block, following: b.Block | None, language: str, room: float
) -> Sequence[Fitted]:
    match block:
        case b.Paragraph():
            leads = isinstance(following, b.Equation | b.Table | b.Figure | b.Beside | b.Bullets)
            runs, height = prose(block.text, language, room)
            return [
                Prose(runs, height, block.small, introduces=leads and height < TALLEST_INTRODUCTION)
            ]
        case b.Heading():
            return [Title(runs_of(block.text, language), block.level, block.aside)]
        case b.Bullets():
            items = (prose(item, language, room - INDENT) for item in block.items)
            return [Prose(*item, bullet=True) for item in items]
        case b.Table():
            return [_unbroken_if_short(part) for part in fit_table(block, language, room)]
        case b.Figure():
            panels = fit_panels(block.panels, language, room)
            return _kept(panels, _TALLEST_KEPT_FIGURE) if len(panels) > 1 else panels
        case b.AnswerBoxes():
            return _kept(_answer_rows(block.boxes, language, room), _TALLEST_UNBROKEN)
        case b.Together() | b.Note():
            return _grouped(block, language, room)
    return [b.PageBreak()]


def _figure_columns(blocks: Sequence[b.Block]) -> Iterator[float]:
    """Small figures beside one step after another share a width, so that the steps line up."""
    for is_beside, run in groupby(blocks, lambda block: isinstance(block, b.Beside)):
        widths = [block.scene.width if isinstance(block, b.Beside) else 0.0 for block in run]
        shared = max((w for w in widths if w < _WIDEST_ALIGNED), default=0.0) if is_beside else 0.0
        yield from (max(width, shared) for width in widths)


def _unbroken_if_short(table: FittedTable) -> Fitted:
    return Group((table,), table.height) if table.height < _TALLEST_UNBROKEN else table


def _answer_rows(boxes: Sequence[b.AnswerBox], language: str, room: float) -> list[Fitted]:
    widest = min(_WIDEST_BOX, room / 2) - 4
    answers = [
        None if box.answer is None else display(lay_out(box.answer, language), widest / EM)
        for box in boxes
    ]
    needed = (max(map(width_of, a.lines)) * a.scale * EM + 5 for a in answers if a)
    width = max((_WIDE_BOX if any(box.wide for box in boxes) else _BOX, *needed))
    unit = min(max((runs_width((box.unit,)) * EM for box in boxes), default=0) + 1, 25)
    rows: list[Fitted] = []
    for box, answer in zip(boxes, answers, strict=True):
        question, height = prose(box.text, language, max(room - width - unit - 32, 15))
        height = max(height, answer.height + 2 if answer else 0, 9)
        rows.append(AnswerRow(box, question, answer, width, max(unit, 9), height, not rows))
    return rows


def _grouped(block: b.Together | b.Note, language: str, room: float) -> list[Fitted]:
    """What is too long for one page is set plainly, so that it can run on."""
    if isinstance(block, b.Together):
        return _kept(_illustrated(block.blocks, language, room))
    inner = fit(block.blocks, language, room - 2 * _NOTE_PADDING)
    is_short = _height(inner) < _TALLEST_KEPT
    return [Group(tuple(inner), _height(inner) + 8, framed=True)] if is_short else inner


def _illustrated(blocks: Sequence[b.Block], language: str, room: float) -> list[Fitted]:
    """A problem's text and data go beside its figure where that saves paper."""
    match blocks:
        case [b.Heading() as heading, *middle, b.AnswerBoxes() as boxes]:
            body = _round_figure(middle, language, room)
            return [*fit([heading], language, room), *body, *fit([boxes], language, room)]
    return fit(blocks, language, room)


def _round_figure(blocks: list[b.Block], language: str, room: float) -> list[Fitted]:
    stacked = fit(blocks, language, room)
    panels = [panel for block in blocks if isinstance(block, b.Figure) for panel in block.panels]
    if len(panels) != 1 or panels[0].caption:
        return stacked
    scene, words = panels[0].scene, [block for block in blocks if not isinstance(block, b.Figure)]
    narrow = room - scene.width - PANEL_GAP
    if narrow < _NARROWEST_TEXT:
        return stacked
    inner: list[Fitted] = []
    while words and not (
        isinstance(words[0], b.Table) and table_width(words[0], language) > narrow
    ):
        inner += fit([words.pop(0)], language, narrow)
    height = max(_height(inner), scene.height) + 3
    pair = Group(tuple(inner), height, scene=scene, column=scene.width, scene_at_right=True)
    paired = [pair, *fit(words, language, room)]
    is_better = _height(paired) + _WORTH_SAVING < min(_height(stacked), _TALLEST_KEPT)
    return paired if is_better else stacked


def _beside(block: b.Beside, column: float, language: str, room: float) -> list[Fitted]:
    if column < room / 2:
        inner = fit(block.blocks, language, room - column - PANEL_GAP)
        height = max(_height(inner), block.scene.height) + 3
        if height < _TALLEST_KEPT:
            return [Group(tuple(inner), height, scene=block.scene, column=column)]
    return fit((b.Figure((b.Panel(block.scene),)), *block.blocks), language, room)


def _kept(blocks: Sequence[Fitted], tallest: float = _TALLEST_KEPT) -> list[Fitted]:
    height = _height(blocks)
    if not blocks or height >= tallest:
        return list(blocks)
    inner = (
        part
        for block in blocks
        for part in (block.blocks if isinstance(block, Group) and block.is_plain else (block,))
    )
    return [Group(tuple(inner), height)]


def _height(blocks: Sequence[Fitted]) -> float:
    return sum(math.inf if isinstance(block, b.PageBreak) else block.height for block in blocks)
