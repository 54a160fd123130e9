"""Quantities written in terms of the unknown rotations and sways, until those are found."""

import math
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from exgen.documents import maths
from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Maths, Named, Number, equals, total
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import combination, figures_needed, rounded, signed
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.frames.actions import Sought
from exgen.methods.frames.lines import in_numbers, shown
from exgen.methods.quantity import Quantity, evaluate, substitute

_ZERO = Number(0)


class Linear(NamedTuple):
    """The constant stays a formula, so that the results depend on the fixed-end moments."""

    coefficients: dict[Sought, float]
    constant: Maths


class Relations:
    def __init__(self, work: Derivation) -> None:
        self.work = work
        self.unknowns: list[Sought] = []
        self.known: dict[Maths, Quantity] = {}
        self._formulas: dict[Maths, Maths] = {}
        self._expanded: dict[Maths, Linear] = {}

    def unknown(self, symbol: Maths, dimension: Dimension, name: Query) -> Sought:
        unknown = Sought(symbol, math.nan, dimension, name)
        self.unknowns.append(unknown)
        self._expanded[unknown] = Linear({unknown: 1}, _ZERO)
        return unknown

    def define(
        self, symbol: Maths, formula: Maths, dimension: Dimension, name: Query | None = None
    ) -> Named:
        """A quantity in terms of others, unprinted. It has a value at once if they all have."""
        expanded = self.expand(formula)
        if not expanded.coefficients:
            known = substitute(formula, lambda leaf: self.expand(leaf).constant)
            return self.work.define(symbol, known, dimension, name)
        related = Sought(symbol, math.nan, dimension, name)
        self._formulas[related], self._expanded[related] = formula, expanded
        return related

    def relate(
        self, symbol: Maths, formula: Maths, dimension: Dimension, name: Query | None = None
    ) -> Named:
        """The same, printed: symbol = formula = a sum of the unknowns."""
        related = self.define(symbol, formula, dimension, name)
        if isinstance(related, Sought):
            self.work.add(partial(self._line, related))
        else:
            assert isinstance(related, Quantity)
            shown(self.work, related)
        return related

    def solve(self, equations: Sequence[Maths], leads: Sequence[Text]) -> list[Quantity]:
        """Each formula is zero, and belongs to the unknown in the same place."""
        matrix, right = [], []
        for unknown, (coefficients, constant) in zip(
            self.unknowns, map(self.expand, equations), strict=True
        ):
            sign = -1 if coefficients.get(unknown, 0) < 0 else 1
            matrix.append([Number(sign * coefficients.get(each, 0)) for each in self.unknowns])
            right.append(signed(-sign, constant))
        wanted = [Unknown(each.symbol, each.dimension, each.name) for each in self.unknowns]
        found = self.work.solve(wanted, matrix, right)
        self.known.update(zip(self.unknowns, found, strict=True))
        self.work.show_system(found, leads)
        return found

    def value(self, formula: Maths) -> Maths:
        """The formula with the solution put in, which works out what it uses without a word."""
        return substitute(
            formula,
            lambda leaf: self.work_out(leaf, aloud=False) if isinstance(leaf, Sought) else leaf,
        )

    def work_out(self, related: Named, *, aloud: bool = True) -> Quantity:
        if isinstance(related, Quantity):
            return related
        assert isinstance(related, Sought)
        if related not in self.known:
            formula = self.value(self._formulas[related])
            found = self.work.define(related.symbol, formula, related.dimension, related.name)
            self.known[related] = found
            if aloud:
                shown(self.work, found)
        return self.known[related]

    def written(self, formula: Maths) -> Maths:
        """As a number plus so much of each unknown."""
        coefficients, constant = self.expand(formula)
        terms = [(coefficients[each], each) for each in self.unknowns if each in coefficients]
        size = evaluate(constant)
        return total([*([combination(terms)] if terms else []), *([size] if size else [])])

    def expand(self, formula: Maths) -> Linear:
        match formula:
            case Sought():
                return self._expanded[formula]
            case maths.Sum():
                return _sum([self.expand(term) for term in formula.terms])
            case maths.Negative():
                coefficients, constant = self.expand(formula.operand)
                opposed = {each: -size for each, size in coefficients.items()}
                return Linear(opposed, _ZERO if constant is _ZERO else -constant)
            case maths.Brackets():
                return self.expand(formula.inside)
            case maths.Product():
                return _product([self.expand(factor) for factor in formula.factors])
            case maths.Fraction():
                top, bottom = self.expand(formula.top), evaluate(formula.bottom)
                shares = {each: size / bottom for each, size in top.coefficients.items()}
                return Linear(shares, top.constant / formula.bottom)
        return Linear({}, formula)

    def _line(self, related: Sought) -> Equation:
        formula = self._formulas[related]

        def gathered(of: Maths) -> list[float]:
            coefficients, constant = self.expand(of)
            return [*(coefficients.get(each, 0) for each in self.unknowns), evaluate(constant)]

        def redo(figures: int) -> list[float]:
            return gathered(in_numbers(formula, lambda value: Number(rounded(value, figures))))

        figures = figures_needed(gathered(formula), redo)
        filled = in_numbers(formula, lambda value: Number(value, figures))
        return Equation(equals(related.symbol, filled, self.written(related)))


def _sum(parts: list[Linear]) -> Linear:
    shares: dict[Sought, list[float]] = {}
    for part in parts:
        for unknown, size in part.coefficients.items():
            shares.setdefault(unknown, []).append(size)
    nets = {
        unknown: sizes[0] if len(sizes) == 1 else evaluate(total(sizes))
        for unknown, sizes in shares.items()
    }
    constant = total(part.constant for part in parts if part.constant is not _ZERO)
    return Linear({unknown: net for unknown, net in nets.items() if net}, constant)


def _product(parts: list[Linear]) -> Linear:
    constant = maths.Product(tuple(part.constant for part in parts))
    varying = next((part for part in parts if part.coefficients), None)
    if varying is None:
        return Linear({}, constant)
    scale = math.prod(evaluate(part.constant) for part in parts if part is not varying)
    scaled = {unknown: scale * size for unknown, size in varying.coefficients.items()}
    return Linear(scaled, _ZERO if varying.constant is _ZERO else constant)
