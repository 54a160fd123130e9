"""Putting numbers into formulas, with as many figures as a reader needs to repeat the sum."""

import math
from collections.abc import Callable, Iterable, Sequence

from exgen.documents.maths import (
    FIGURES,
    Fraction,
    Maths,
    Named,
    Negative,
    Number,
    Product,
    Relation,
    Sum,
    equals,
    total,
)
from exgen.mechanics import linear
from exgen.mechanics.numbers import is_exact, is_zero
from exgen.methods.quantity import Quantity, Solved, evaluate, evaluate_with, substitute

_MOST_FIGURES = 10
# In units of its last figure: a result that is all but halfway may be rounded either way.
_SLACK = 0.52
# Among many unknowns one is always near halfway, so there the last figure may be one off,
# and those that are this small beside the others don't set the number of figures.
_SMALL_SYSTEM = 3
_MINOR = 0.05


def with_numbers(formula: Maths, result: float, shown: int = FIGURES) -> Maths:
    """Put the numbers in, with as many figures as a reader needs to get the printed result."""
    if isinstance(formula, (Named, Number)):
        return Number(formula.value, shown)
    figures = figures_needed([result], lambda figures: [_as_printed(formula, figures)], shown)
    return _filled(formula, figures)


def figures_needed(
    results: Sequence[float],
    redo: Callable[[int], Sequence[float]],
    shown: int = FIGURES,
    slack: float = _SLACK,
) -> int:
    """The fewest figures in the data from which `redo` gets the results to `shown` figures."""
    if any(map(is_exact, results)):
        return FIGURES
    for figures in range(shown, _MOST_FIGURES):
        try:
            again = redo(figures)
        except (ZeroDivisionError, linear.SingularError):
            continue
        if all(_prints_alike(*pair, shown, slack) for pair in zip(again, results, strict=True)):
            return figures
    return _MOST_FIGURES


def times(coefficient: float, factor: Maths, figures: int = FIGURES) -> Maths:
    """One term of an equation. The sign stands in front, and a coefficient of 1 is left out."""
    if isinstance(factor, Negative):
        return times(-coefficient, factor.operand, figures)
    size = -coefficient if coefficient < 0 else coefficient
    term = factor if is_zero(size - 1) else Number(size, figures) * factor
    return -term if coefficient < 0 else term


def signed(sign: float, formula: Maths) -> Maths:
    return -formula if sign < 0 else formula


def combination(terms: Iterable[tuple[float, Maths]], figures: int = FIGURES) -> Maths:
    """The sum of coefficients times factors, without the terms whose coefficient is zero."""
    return total(times(size, factor, figures) for size, factor in terms if size)


def written_system(unknowns: Sequence[Quantity]) -> list[Relation]:
    """The simultaneous equations that these were solved from, in numbers."""
    source = unknowns[0].source
    assert isinstance(source, Solved)
    matrix = [[evaluate(entry) for entry in entries] for entries in source.system.matrix]
    right = [evaluate(entry) for entry in source.system.right]

    is_small = len(unknowns) <= _SMALL_SYSTEM
    watched = [i for i, each in enumerate(unknowns) if is_small or not _is_minor(each, unknowns)]

    def redo(figures: int) -> list[float]:
        again = linear.solve(
            [[rounded(entry, figures) for entry in entries] for entries in matrix],
            [rounded(entry, figures) for entry in right],
        )
        return [again[index] for index in watched]

    values = [unknowns[index].value for index in watched]
    figures = figures_needed(values, redo, slack=_SLACK if is_small else 1.0)
    return [
        equals(combination(zip(entries, unknowns, strict=True), figures), Number(side, figures))
        for entries, side in zip(matrix, right, strict=True)
    ]


def cancelling(left: Maths, terms: Sequence[Maths]) -> Relation:
    """`left` = the terms in numbers = what they add, less what they take away = 0."""
    values = [evaluate(term) for term in terms]
    if any(map(is_exact, values)):
        return equals(left, _filled(total(terms), FIGURES), 0)
    adding = total(term for term, value in zip(terms, values, strict=True) if value > 0)
    taking = total(term for term, value in zip(terms, values, strict=True) if value < 0)
    added, taken = evaluate(adding), evaluate(taking)
    figures = figures_needed(
        [added, taken], lambda figures: [_as_printed(part, figures) for part in (adding, taking)]
    )
    rest = 0.0 if is_zero(added + taken, 1e4 * added) else added + taken
    sides = [_filled(total(terms), figures), Number(added) - Number(added - rest)]
    is_plain = len(terms) == 2 and all(is_lone_number(_filled(term, figures)) for term in terms)
    return equals(left, *sides[: 1 if is_plain else 2], rest)


def is_lone_number(formula: Maths) -> bool:
    """Whether there is no arithmetic to show. Two minus signs are some."""
    if isinstance(formula, Negative):
        return isinstance(formula.operand, Number) and formula.operand.value >= 0
    return isinstance(formula, Number)


def rounded(value: float, figures: int) -> float:
    """As it is printed: a half goes away from zero, whichever side of it round-off has left it."""
    return float(f"{float(value) * (1 + 1e-12):.{figures}g}")


def _is_minor(unknown: Quantity, unknowns: Sequence[Quantity]) -> bool:
    alike = [abs(float(each.value)) for each in unknowns if each.dimension == unknown.dimension]
    return abs(float(unknown.value)) < _MINOR * max(alike)


def _filled(formula: Maths, figures: int) -> Maths:
    return _without_minus_zero(substitute(formula, lambda leaf: Number(leaf.value, figures)))


def _without_minus_zero(formula: Maths) -> Maths:
    """A sum that starts with a zero takes no minus sign before it."""
    match formula:
        case Sum():
            return Sum((_without_minus_zero(formula.terms[0]), *formula.terms[1:]))
        case Product():
            return Product(tuple(map(_without_minus_zero, formula.factors)))
        case Fraction():
            return Fraction(_without_minus_zero(formula.top), formula.bottom)
        case Negative(Product((Number(0), *_)) | Fraction(Number(0) | Product((Number(0), *_)))):
            return formula.operand
    return formula


def _as_printed(formula: Maths, figures: int) -> float:
    return evaluate_with(formula, lambda leaf: rounded(leaf.value, figures))


def _prints_alike(again: float, result: float, shown: int, slack: float) -> bool:
    printed = rounded(result, shown)
    if result == 0 or rounded(again, shown) == printed:
        return True
    last_figure: float = 10.0 ** (math.floor(math.log10(abs(result))) - shown + 1)
    return abs(again - printed) <= slack * last_figure
