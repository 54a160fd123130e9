"""Equations made to fit the page: lined up after their leads, broken, or two to a line."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from exgen.documents.atoms import (
    Grid,
    Line,
    Scripted,
    gap,
    is_tall,
    is_token,
    token,
    width_of,
)
from exgen.documents.blocks import Equation
from exgen.documents.breaking import break_line
from exgen.documents.fitted import Display, Prose
from exgen.documents.layout import lay_out
from exgen.documents.page import EM, INDENT, LINE, TALLEST_INTRODUCTION, prose
from exgen.documents.runs import runs_of

_LEAD_EMS = 6.0
_WIDEST_SHARED_LEAD = 12.0
_BETWEEN_PAIRED = 0.8
_TALLEST_UNBROKEN = 40.0


def fit_equations(
    equations: Sequence[Equation], language: str, room: float
) -> list[Display | Prose]:
    """Equations that follow one another."""
    ems = (room - INDENT) / EM * 0.985
    laid_out = [equation_lines(equation, language) for equation in equations]
    widths = [width_of(lead) + 1 for lead, _ in laid_out]
    column = max([_LEAD_EMS, *(width for width in widths if width < _WIDEST_SHARED_LEAD)])
    fitted: list[Display | Prose] = []
    for equation, (lead, line) in zip(equations, laid_out, strict=True):
        if width_of(lead) > 0.33 * ems:
            fitted.append(Prose(*prose(equation.lead, language, room), introduces=True))
            lead = ()
        after = (gap(max(1, column - width_of(lead))),) if lead else ()
        fitted.append(display(line, ems, (*lead, *after)))
    return _linked(list(_in_pairs(fitted, ems / 2 - _BETWEEN_PAIRED)))


def display(line: Line, room: float, lead: Line = ()) -> Display:
    """A formula in lines of at most `room` ems, after its `lead`."""
    first, *rest = break_line(line, room, width_of(lead))
    lines = ((*lead, *first), *rest)
    scale = min(1.0, room / max(*map(width_of, lines), 1.0))
    return Display(lines, scale, sum(map(_line_height, lines)) * scale + 1.5)


def equation_lines(equation: Equation, language: str, *, stacked: bool = True) -> tuple[Line, Line]:
    """The lead, and the formula."""
    lead: Line = ()
    for run in runs_of(equation.lead, language, math.inf):
        lead += run if isinstance(run, tuple) else (token("words", getattr(run, "text", run)),)
    return lead, lay_out(equation.maths, language, stacked=stacked)


def _linked(run: list[Display | Prose]) -> list[Display | Prose]:
    """A short run stays on one page, and a long one leaves no line alone at either end."""
    is_short = sum(block.height for block in run) < _TALLEST_UNBROKEN
    for index, block in enumerate(run[:-1]):
        if (is_short or index in (0, len(run) - 2)) and block.height < TALLEST_INTRODUCTION:
            run[index] = replace(block, introduces=True)
    return run


def _in_pairs(fitted: list[Display | Prose], half: float) -> Iterator[Display | Prose]:
    """Results of one kind, such as fixed-end moments, go in two columns if all are short."""
    for letter, group in groupby(fitted, _letter_defined):
        blocks = list(group)
        alike = [block for block in blocks if isinstance(block, Display)]
        if letter is None or any(len(d.lines) > 1 or width_of(d.lines[0]) > half for d in alike):
            yield from blocks
            continue
        for left, right in zip(alike[::2], alike[1::2], strict=False):
            yield replace(left, height=max(left.height, right.height), partner=right.lines[0])
        yield from alike[len(alike) // 2 * 2 :]


def _letter_defined(block: Display | Prose) -> Line | None:
    """M, for a line that starts with M, a subscript and an equals sign."""
    match block.lines[0] if isinstance(block, Display) else ():
        case (Scripted() as symbol, following, *_) if is_token(following, "relation"):
            return symbol.base
    return None


def _line_height(line: Line) -> float:
    if not is_tall(line):
        return LINE + 0.6
    return max(10.0, *(len(a.rows) * LINE + 2 if isinstance(a, Grid) else 0 for a in line))
