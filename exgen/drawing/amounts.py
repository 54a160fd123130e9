"""How data are written in a figure: with all their figures, and in the unit that reads best."""

import math
from collections.abc import Sequence

from exgen.documents.maths import FIGURES, Brackets, Maths, Measure, Number, Operator, Words, row
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import has_letters, is_exact

_MOST_FIGURES = 8
_LONGEST_FACTOR = 11  # characters, as in 7*sqrt(2)/3
_SMALL_UNITS = {"m": ("mm", 1000), "cm": ("mm", 10), "ft": ("in", 12)}


def is_tidy(value: float, figures: int = FIGURES) -> bool:
    """Whether so many figures say all there is."""
    plain = float(value)
    return abs(float(f"{plain:.{figures}g}") - plain) <= 1e-12 * abs(plain)


def in_full(value: float) -> Number:
    """A decimal that ends is printed to its end; one that doesn't, to the usual figures."""
    enough = (figures for figures in range(FIGURES, _MOST_FIGURES + 1) if is_tidy(value, figures))
    return Number(value, next(enough, FIGURES))


def datum(value: float, dimension: Dimension, notation: Notation) -> Maths:
    return _with_unit(value, notation.unit(dimension))


def small_unit(notation: Notation) -> tuple[str, int]:
    """The unit for small lengths, and how many of it make the course's unit."""
    return _SMALL_UNITS.get(notation.length, (notation.length, 1))


def movement(value: float, notation: Notation) -> Maths:
    """A settlement or a misfit, in millimetres or inches."""
    name, factor = small_unit(notation)
    return _with_unit(value if has_letters(value) else value * factor, name)


def temperature_change(value: float, notation: Notation) -> Maths:
    if notation.length in ("ft", "in") and not has_letters(value):
        return _with_unit(value * 9 / 5, "°F")
    return _with_unit(value, "°C")


def degrees(value: float) -> Maths:
    return Measure(in_full(round(value, 8)), "°")


def brief(value: float, figures: int = FIGURES) -> Maths:
    """A result. In a closed form, a long exact factor before the letters becomes a decimal."""
    if not is_exact(value):
        return Number(value, figures)
    from exgen.documents.closed_forms import closed_form

    formula = value.formula.factor()  # type: ignore[attr-defined]
    factor, letters = formula.as_independent(*formula.free_symbols, as_Add=False)
    if not formula.free_symbols:
        factor, letters = formula, 1
    if len(str(abs(factor))) <= _LONGEST_FACTOR:
        return Number(value, figures)
    decimal = Number(float(factor), figures)
    return decimal if letters == 1 else decimal * closed_form(letters)


def has_lettered_slope(vector: Sequence[float]) -> bool:
    """Whether a direction depends on a letter, so that no number may be given for its angle."""
    x, y = vector
    return bool(x and y) and has_letters(y / x)


def angle_with_sine(sine: float) -> Maths:
    """An acute angle in degrees, or in the letters on which it depends."""
    if not has_letters(sine):
        return degrees(math.degrees(math.asin(sine)))
    from exgen.documents.closed_forms import closed_form

    formula = sine.formula  # type: ignore[attr-defined]
    if formula.func.__name__ == "sin":
        return closed_form(formula.args[0])
    return row(Words("arcsin"), Brackets(Number(sine)))


def with_plus(amount: Maths, value: float) -> Maths:
    """The amount with a plus sign if its value is positive."""
    return row(Operator("+"), amount) if value > 0 else amount


def _with_unit(value: float, unit: str) -> Maths:
    return in_full(value) if has_letters(value) or not unit else Measure(in_full(value), unit)
