"""Quotients of polynomials. The denominator stays in factors, so cancelling is a trial division."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Any

from exgen.mechanics import polynomials
from exgen.mechanics.effort import if_quick
from exgen.mechanics.polynomials import ONE, Frozen, Polynomial, multiply

# Factorising a longer polynomial costs more than the cancellations that it finds save.
_MOST_TERMS_FACTORISED = 40


@dataclass(frozen=True, slots=True)
class Ratio:
    top: Polynomial
    bottom: dict[Frozen, int] = field(default_factory=dict)

    def __hash__(self) -> int:
        return hash(frozenset(self.top))

    def __neg__(self) -> "Ratio":
        return Ratio(polynomials.negated(self.top), self.bottom)

    def __add__(self, other: "Ratio") -> "Ratio":
        if not self.top or not other.top:
            return self if self.top else other
        if self.bottom == other.bottom:
            return _cancelled(polynomials.add(self.top, other.top), self.bottom)
        mine, theirs = Counter(self.bottom), Counter(other.bottom)
        top = polynomials.add(_times(self.top, theirs - mine), _times(other.top, mine - theirs))
        return _cancelled(top, dict(mine | theirs))

    def __mul__(self, other: "Ratio") -> "Ratio":
        if not self.bottom and not other.bottom:
            return Ratio(multiply(self.top, other.top))
        first, second = _cancelled(self.top, other.bottom), _cancelled(other.top, self.bottom)
        top = multiply(first.top, second.top)
        return Ratio(top, dict(Counter(first.bottom) + Counter(second.bottom)) if top else {})

    def __truediv__(self, other: "Ratio") -> "Ratio":
        if not other.top:
            raise ZeroDivisionError("division by zero")
        shared = Counter(self.bottom) & Counter(other.bottom) if other.bottom else Counter()
        kept = Ratio(self.top, dict(Counter(self.bottom) - shared)) if shared else self
        quotient = kept * _reciprocal(frozenset(other.top.items()))
        if not other.bottom:
            return quotient
        return quotient * Ratio(_times(ONE, Counter(other.bottom) - shared))

    def __pow__(self, exponent: int) -> "Ratio":
        if exponent < 0:
            return (Ratio(ONE) / self) ** -exponent
        if exponent < 2:
            return self if exponent else Ratio(ONE)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    @property
    def fraction(self) -> Fraction | None:
        """Its value, if it is a rational number."""
        if self.bottom or len(self.top) > 1:
            return None
        return self.top.get((0, 1)) if self.top else Fraction(0)

    @property
    def size(self) -> int:
        return len(self.top) + sum(len(factor) * power for factor, power in self.bottom.items())


def constant(number: Fraction, surd: int = 1) -> Ratio:
    return Ratio({(0, surd): number} if number else {})


def _times(polynomial: Polynomial, factors: dict[Frozen, int]) -> Polynomial:
    for factor, power in factors.items():
        for _ in range(power):
            polynomial = multiply(polynomial, dict(factor))
    return polynomial


def _cancelled(top: Polynomial, bottom: dict[Frozen, int]) -> Ratio:
    left = {}
    for factor, power in bottom.items():
        while power and (quotient := polynomials.divide(top, dict(factor))) is not None:
            top, power = quotient, power - 1
        if power:
            left[factor] = power
    return Ratio(top, left)


@lru_cache(maxsize=4096)
def _reciprocal(frozen: Frozen) -> Ratio:
    multiplier, rest = polynomials.normalised(dict(frozen))
    bottom: Counter[Frozen] = Counter()
    for factor in _rational_factors(rest) if 1 < len(rest) <= _MOST_TERMS_FACTORISED else ():
        if (quotient := polynomials.divide(rest, factor)) is not None:
            bottom[frozenset(factor.items())] += 1
            rest = quotient
    if rest != ONE:
        bottom[frozenset(rest.items())] += 1
    return Ratio(multiplier, dict(bottom))


def _rational_factors(polynomial: Polynomial) -> list[Polynomial]:
    """Its factors that hold no surd, with their repeats. Each surd counts as one more variable."""
    from sympy import QQ, ring

    powers = {packed: dict(enumerate(polynomials.unpack(packed))) for packed, _ in polynomial}
    used = sorted({index for each in powers.values() for index, power in each.items() if power})
    surds = sorted({surd for _, surd in polynomial} - {1})
    terms = {
        (*(powers[packed].get(index, 0) for index in used), *(int(s == surd) for s in surds)): (
            QQ(coefficient.numerator, coefficient.denominator)
        )
        for (packed, surd), coefficient in polynomial.items()
    }
    domain = ring([f"x{index}" for index in range(len(used) + len(surds))], QQ)[0]
    found = []
    factors: list[tuple[Any, int]] = if_quick(lambda: domain(terms).factor_list()[1], [])
    for factor, repeats in factors:
        if not any(factor.degrees()[len(used) :]):
            ours = {
                (polynomials.pack(zip(used, each, strict=False)), 1): (
                    Fraction(int(number.numerator), int(number.denominator))
                )
                for each, number in factor.terms()
            }
            found += [polynomials.normalised(ours)[1]] * repeats
    return found
