"""A float that also carries its closed form, so that one piece of code gives numbers or formulas.

Integers, short decimals and simple fractions mix in exactly. Any other float makes the result a
plain float, as it does with `Fraction`. Order is that of the values, but two are equal only if
their formulas are: `P - Q` is not zero, even where P and Q have the same value.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from exgen.mechanics import polynomials
from exgen.mechanics.effort import NoClosedForm, time_limit
from exgen.mechanics.ratios import Ratio, constant

__all__ = ["Exact", "NoClosedForm", "apply", "exactly", "pi", "rational", "symbol", "time_limit"]

_CANCELLED = 1e-12
_CLOSE = 1e-8
_MOST_POWER = 64

Values = Mapping[str, float]


def _operator(
    exact: Callable[[Exact, Exact], Exact], plain: Callable[[float, float], float]
) -> tuple[Callable[[Exact, float], float], Callable[[Exact, float], float]]:
    def forward(self: Exact, other: float) -> float:
        if not isinstance(other, float | int | Fraction):
            return NotImplemented
        known = exactly(other)
        return exact(self, known) if isinstance(known, Exact) else plain(float(self), known)

    def reflected(self: Exact, other: float) -> float:
        if not isinstance(other, float | int | Fraction):
            return NotImplemented
        known = exactly(other)
        return exact(known, self) if isinstance(known, Exact) else plain(known, float(self))

    return forward, reflected


class Exact(float):
    __slots__ = ("_ratio", "_values")
    _ratio: Ratio
    _values: Values

    def __new__(cls, value: float, ratio: Ratio, values: Values) -> Exact:
        fraction = ratio.fraction
        self = super().__new__(cls, value if fraction is None else fraction)
        self._ratio, self._values = ratio, values
        return self

    @property
    def formula(self) -> Any:
        """The closed form, as a SymPy expression in positive symbols."""
        from exgen.mechanics.closed_forms import formula_of

        return formula_of(self._ratio)

    @property
    def size(self) -> int:
        """The number of terms in the closed form."""
        return self._ratio.size

    def _with(self, other: Exact, value: float, ratio: Ratio) -> Exact:
        mine, theirs = self._values, other._values
        if mine is theirs or theirs.keys() <= mine.keys():
            return Exact(value, ratio, mine)
        return Exact(value, ratio, {**mine, **theirs})

    def _plus(self, other: Exact) -> Exact:
        value, ratio = float(self) + float(other), self._ratio + other._ratio
        size = abs(float(self))
        if ratio.top and abs(value) <= _CLOSE * size and self and other and _vanishes(ratio):
            ratio = Ratio({})
        return self._with(other, 0.0 if abs(value) <= _CANCELLED * size else value, ratio)

    def _minus(self, other: Exact) -> Exact:
        return self._plus(-other)

    def _times(self, other: Exact) -> Exact:
        return self._with(other, float(self) * float(other), self._ratio * other._ratio)

    def _over(self, other: Exact) -> Exact:
        return self._with(other, float(self) / float(other), self._ratio / other._ratio)

    def _power(self, other: Exact) -> Exact:
        value, exponent = math.pow(self, other), other._ratio.fraction
        if exponent is not None and abs(exponent) > _MOST_POWER:
            raise NoClosedForm(f"a power above {_MOST_POWER} is too large to keep exact.")
        if exponent is not None and exponent.denominator <= 2:
            base = self if exponent.denominator == 1 else apply("sqrt", self)
            return Exact(value, base._ratio**exponent.numerator, self._values)
        from exgen.mechanics.closed_forms import function_of

        return self._with(other, value, function_of("Pow", self._ratio, other._ratio))

    __add__, __radd__ = _operator(_plus, operator.add)
    __sub__, __rsub__ = _operator(_minus, operator.sub)
    __mul__, __rmul__ = _operator(_times, operator.mul)
    __truediv__, __rtruediv__ = _operator(_over, operator.truediv)
    __pow__, __rpow__ = _operator(_power, operator.pow)  # type: ignore[assignment]

    def __neg__(self) -> Exact:
        return Exact(0.0 - float(self), -self._ratio, self._values)

    def __pos__(self) -> Exact:
        return self

    def __abs__(self) -> Exact:
        return -self if float(self) < 0 else self

    def __bool__(self) -> bool:
        return bool(self._ratio.top)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, float | int):
            return NotImplemented
        return math.isclose(self, other, rel_tol=_CLOSE) and not self - other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __lt__(self, other: float) -> bool:
        return float(self) < float(other) and self != other

    def __gt__(self, other: float) -> bool:
        return float(self) > float(other) and self != other

    def __le__(self, other: float) -> bool:
        return float(self) <= float(other) or self == other

    def __ge__(self, other: float) -> bool:
        return float(self) >= float(other) or self == other

    def __hash__(self) -> int:
        return hash(float(self))

    def __reduce__(self) -> tuple[Any, ...]:
        # Each process numbers the variables its own way.
        return _restored, (float(self), self.formula, dict(self._values))


def symbol(name: str, value: float) -> Exact:
    """A parameter that stays a letter. Its value settles only comparisons and drawings."""
    return Exact(float(value), Ratio(polynomials.variable(name)), {name: float(value)})


def rational(number: float | Fraction) -> Exact:
    """The number that was meant: 0.1 is 1/10 and 1/3 is 1/3. Others are kept to 15 figures."""
    known = exactly(number)
    return known if isinstance(known, Exact) else rational(Fraction(f"{known:.15g}"))


def exactly(number: float | Fraction) -> float:
    """The number as an Exact if it is plainly a rational one, and otherwise as it is."""
    return number if isinstance(number, Exact) else _recognised(number)


def pi() -> Exact:
    return 4 * apply("atan", rational(1))  # type: ignore[return-value]


def apply(function: str, argument: float) -> Exact:
    """One of the functions in `numbers`, of an exact argument."""
    from exgen.mechanics import closed_forms

    known = rational(argument)
    value = getattr(math, function)(known)
    if function == "sqrt":
        return Exact(value, closed_forms.root_of(known._ratio, known._values), known._values)
    return Exact(value, closed_forms.function_of(function, known._ratio), known._values)


@lru_cache(maxsize=4096, typed=True)
def _recognised(number: float | Fraction) -> float:
    if not isinstance(number, float):
        return Exact(float(number), constant(Fraction(number)), {})
    if math.isfinite(number):
        for meant in (Fraction(f"{number:.11g}"), Fraction(number).limit_denominator(10_000)):
            if math.isclose(meant, number, rel_tol=5e-16):
                return _recognised(meant)
    return float(number)


def _vanishes(ratio: Ratio) -> bool:
    related = any(
        power and not isinstance(name, str)
        for packed, _ in ratio.top
        for name, power in zip(polynomials.variables, polynomials.unpack(packed), strict=False)
    )
    if not related:
        return False
    from exgen.mechanics.closed_forms import vanishes

    return vanishes(ratio.top)


def _restored(value: float, formula: Any, values: Values) -> Exact:
    from exgen.mechanics.closed_forms import ratio_of

    return Exact(value, ratio_of(formula), values)
