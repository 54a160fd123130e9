"""Named quantities and the formulas that tie them to one another."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from operator import attrgetter
from typing import Any

from exgen.documents import maths
from exgen.documents.maths import Maths, Named, Number
from exgen.mechanics import numbers
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query

# A sum this much smaller than its largest term is round-off.
_CANCELLED = 1e-10

_OWN_VALUE = attrgetter("value")
_PARTS: dict[type, Callable[[Any], tuple[Maths, ...]]] = {
    maths.Sum: lambda formula: formula.terms,
    maths.Product: lambda formula: formula.factors,
    maths.Negative: lambda formula: (formula.operand,),
    maths.Root: lambda formula: (formula.operand,),
    maths.Fraction: lambda formula: (formula.top, formula.bottom),
    maths.Power: lambda formula: (formula.base,),
    maths.Brackets: lambda formula: (formula.inside,),
    maths.Call: lambda formula: formula.arguments,
}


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
    if value_of is None:
        return evaluate_with(formula, _OWN_VALUE)
    return evaluate_with(
        formula, lambda leaf: value_of(leaf) if isinstance(leaf, Named) else leaf.value
    )


def evaluate_with(formula: Maths, read: Callable[[Named | Number], float]) -> float:
    """The formula's value, with every quantity and number as `read` gives it."""
    if isinstance(formula, (Named, Number)):
        return read(formula)
    match formula:
        case maths.Product():
            return math.prod([evaluate_with(factor, read) for factor in formula.factors])
        case maths.Sum():
            terms = [evaluate_with(term, read) for term in formula.terms]
            result = sum(terms[1:], terms[0])
            if abs(result) > _CANCELLED * max(map(abs, terms)) or numbers.is_exact(result):
                return result
            return 0.0
        case maths.Negative():
            return -evaluate_with(formula.operand, read)
        case maths.Fraction():
            return evaluate_with(formula.top, read) / evaluate_with(formula.bottom, read)
        case maths.Power():
            power: float = evaluate_with(formula.base, read) ** evaluate(formula.exponent)
            return power
        case maths.Root():
            return numbers.sqrt(evaluate_with(formula.operand, read))
        case maths.Brackets():
            return evaluate_with(formula.inside, read)
        case maths.Call():
            arguments = [evaluate_with(argument, read) for argument in formula.arguments]
            return numbers.FUNCTIONS[formula.function](*arguments)
    raise TypeError(f"{formula!r} has no value")


def substitute(formula: Maths, replace: Callable[[Named | Number], Maths]) -> Maths:
    """The same formula with every quantity and number replaced."""
    match formula:
        case Named() | Number():
            return replace(formula)
        case maths.Sum():
            return maths.Sum(tuple([substitute(term, replace) for term in formula.terms]))
        case maths.Product():
            return maths.Product(tuple([substitute(part, replace) for part in formula.factors]))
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


def leaves(formulas: Iterable[Maths]) -> Iterator[Named | Number]:
    """The quantities and numbers in some formulas, from left to right, without exponents."""
    waiting = list(formulas)[::-1]
    while waiting:
        formula = waiting.pop()
        if isinstance(formula, (Named, Number)):
            yield formula
        elif parts := _PARTS.get(type(formula)):
            waiting += parts(formula)[::-1]


def inputs(source: Maths | Solved | None) -> Iterator[Quantity]:
    """The quantities that a formula or a system uses directly."""
    if isinstance(source, Solved):
        formulas = list(chain(*source.system.matrix, source.system.right))
    else:
        formulas = [] if source is None else [source]
    return (leaf for leaf in leaves(formulas) if isinstance(leaf, Quantity))
