"""Deriving the key of a beam or frame, and reading its lines that hold unknowns."""

import math

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents.notation import Notation
from exgen.documents.text_writer import plain_text
from exgen.methods.task import Task
from tests.methods.printed import ROUNDING, NoNumber, flattened, read
from tests.methods.trusses import case as case_variant
from tests.methods.trusses import worked


def checked(structure, method, asked=(), language="en", clockwise=False):
    """The working, once every named quantity in it agrees with the reference solver."""
    return worked(Task(structure, tuple(asked), Notation(language, clockwise=clockwise)), method)


def case(name, exact=False):
    return case_variant(name, exact).solution.structure


def unmet_equations(blocks):
    """The printed equalities with unknowns in them that the printed results don't satisfy."""
    lines = [block.maths for block in flattened(blocks) if isinstance(block, b.Equation)]
    equalities = [each for line in lines for each in _equalities(line)]
    values = {m.Symbol("x"): 1.7}
    for *symbols, last in (each.sides for each in equalities):
        result = next((side for side in (*symbols, last) if isinstance(side, m.Measure)), None)
        if result is not None:
            values.update({_symbol(s): read(result, None)[0] for s in symbols if _is_letter(s)})

    def letter(node):
        if _symbol(node) not in values:
            raise NoNumber
        return values[_symbol(node)]

    return [plain_text(each, "en") for each in equalities if not _is_met(each, letter)]


def _is_met(equality, letter):
    readings = []
    for side in equality.sides:
        try:
            readings.append(read(side, letter))
        except NoNumber:
            continue
        if isinstance(side, m.Measure):
            break
    slack = ROUNDING * max((size for _, size in readings), default=0)
    return all(math.isclose(value, readings[0][0], abs_tol=slack) for value, _ in readings)


def _equalities(formula):
    if isinstance(formula, m.Relation) and formula.sign == "=":
        yield formula
    for part in (*getattr(formula, "items", ()), *getattr(formula, "sides", ())):
        yield from _equalities(part)


def _is_letter(side):
    """Whether it stands for one thing in the whole key, unlike the q or x₀ of each member."""
    symbol = _symbol(side)
    return isinstance(symbol, m.Symbol) and symbol.name in ("θ", "Δ", "ψ", "M", "N", "V", "R")


def _symbol(node):
    return node.symbol if isinstance(node, m.Named) else node
