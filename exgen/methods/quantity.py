"""Named quantities and the formulas that tie them to one another."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from exgen.documents import maths
from exgen.documents.maths import Maths, Named, Number
from exgen.mechanics import numbers
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query

# A sum this much smaller than its largest term is round-off.
_CANCELLED = 1e-10


@dataclass(frozen=True, eq=False)
class Quantity(Named):
    """A value in the working. One with no `source` is given. Questions ask for it by `name`."""

    dimension: Dimension
    name: Query | None = None
    source: Maths | Solved | None = None


@dataclass(frozen=True, eq=False)
class LinearSystem:
    matrix: tuple[tuple[Maths, ...], ...]
    right: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Solved:
    """The unknown at `index` of a system of equations."""

    system: LinearSystem
    index: int


def evaluate(formula: Maths, value_of: Callable[[Named], float] | None = None) -> float:
    """The formula's value, with each named quantity as it is or as `value_of` gives it."""
    match formula:
        case Named():
            return formula.value if value_of is None else value_of(formula)
        case Number():
            return formula.value
        case maths.Sum():
            terms = [evaluate(term, value_of) for term in formula.terms]
            result = sum(terms[1:], terms[0])
            if numbers.is_exact(result) or abs(result) > _CANCELLED * max(map(abs, terms)):
                return result
            return 0.0
        case maths.Product():
            return math.prod(evaluate(factor, value_of) for factor in formula.factors)
        case maths.Negative():
            return -evaluate(formula.operand, value_of)
        case maths.Fraction():
            return evaluate(formula.top, value_of) / evaluate(formula.bottom, value_of)
        case maths.Power():
            return evaluate(formula.base, value_of) ** evaluate(formula.exponent, value_of)  # type: ignore[no-any-return]
        case maths.Root():
            return numbers.sqrt(evaluate(formula.operand, value_of))
        case maths.Brackets():
            return evaluate(formula.inside, value_of)
        case maths.Call():
            arguments = [evaluate(argument, value_of) for argument in formula.arguments]
            return numbers.FUNCTIONS[formula.function](*arguments)
    raise TypeError(f"{formula!r} has no value")


def substitute(formula: Maths, replace: Callable[[Named | Number], Maths]) -> Maths:
    """The same formula with every quantity and number replaced."""
    match formula:
        case Named() | Number():
            return replace(formula)
        case maths.Sum():
            return maths.Sum(tuple(substitute(term, replace) for term in formula.terms))
        case maths.Product():
            return maths.Product(tuple(substitute(part, replace) for part in formula.factors))
        case maths.Negative() | maths.Root():
            return type(formula)(substitute(formula.operand, replace))
        case maths.Fraction():
            top, bottom = substitute(formula.top, replace), substitute(formula.bottom, replace)
            return maths.Fraction(top, bottom)
        case maths.Power():
            return maths.Power(substitute(formula.base, replace), formula.exponent)
        case maths.Brackets():
            return maths.Brackets(substitute(formula.inside, replace), formula.pair)
        case maths.Call():
            arguments = tuple(substitute(part, replace) for part in formula.arguments)
            return maths.Call(formula.function, arguments)
    return formula


def inputs(source: Maths | Solved | None) -> Iterator[Quantity]:
    """The quantities that a formula or a system uses directly."""
    found: list[Quantity] = []

    def note(leaf: Named | Number) -> Maths:
        if isinstance(leaf, Quantity):
            found.append(leaf)
        return leaf

    if isinstance(source, Solved):
        for entries in (*source.system.matrix, source.system.right):
            for entry in entries:
                substitute(entry, note)
    elif source is not None:
        substitute(source, note)
    return iter(found)
