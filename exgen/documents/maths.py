"""Formulas as trees. Python's operators build them: `N * L / (E * A)`.

The first group of nodes can be evaluated; the second only shows. Brackets and signs are settled
when a formula is laid out, so `a + b` with a negative number for `b` never prints "+ −".
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

FIGURES = 4


class Maths:
    __slots__ = ()

    def __add__(self, other: Maths | float) -> Maths:
        return total((self, other))

    def __radd__(self, other: float) -> Maths:
        return total((other, self))

    def __sub__(self, other: Maths | float) -> Maths:
        return total((self, Negative(as_maths(other))))

    def __rsub__(self, other: float) -> Maths:
        return total((other, Negative(self)))

    def __neg__(self) -> Maths:
        return self.operand if isinstance(self, Negative) else Negative(self)

    def __mul__(self, other: Maths | float) -> Maths:
        factors = self.factors if isinstance(self, Product) else (self,)
        return Product((*factors, as_maths(other)))

    def __rmul__(self, other: float) -> Maths:
        return as_maths(other) * self

    def __truediv__(self, other: Maths | float) -> Maths:
        return Fraction(self, as_maths(other))

    def __rtruediv__(self, other: float) -> Maths:
        return Fraction(as_maths(other), self)

    def __pow__(self, exponent: Maths | float) -> Maths:
        return Power(self, as_maths(exponent))


@dataclass(frozen=True, slots=True)
class Number(Maths):
    """Printed to `figures` significant figures without trailing zeros, or as its closed form."""

    value: float
    figures: int = FIGURES


@dataclass(frozen=True, slots=True)
class Symbol(Maths):
    """A variable such as N, θ or ΔL, with plain-text scripts."""

    name: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True, eq=False)
class Named(Maths):
    """A symbol that has a value. It prints as the symbol until the numbers are put in."""

    symbol: Maths
    value: float


@dataclass(frozen=True, slots=True)
class Sum(Maths):
    terms: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Negative(Maths):
    operand: Maths


@dataclass(frozen=True, slots=True)
class Product(Maths):
    factors: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Fraction(Maths):
    top: Maths
    bottom: Maths


@dataclass(frozen=True, slots=True)
class Power(Maths):
    base: Maths
    exponent: Maths


@dataclass(frozen=True, slots=True)
class Root(Maths):
    operand: Maths


@dataclass(frozen=True, slots=True)
class Call(Maths):
    """sin, cos, tan, ln, max, min or abs, which prints as bars."""

    function: str
    arguments: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Measure(Maths):
    """An amount followed by its unit, which is plain text such as `kN·m` or `cm²`."""

    amount: Maths
    unit: str


@dataclass(frozen=True, slots=True)
class Relation(Maths):
    """`a = b = c`. A long one breaks before a sign, and between the terms of a sum."""

    sides: tuple[Maths, ...]
    sign: str = "="


@dataclass(frozen=True, slots=True)
class Row(Maths):
    items: tuple[Maths, ...]


@dataclass(frozen=True, slots=True)
class Operator(Maths):
    """One sign that is no variable: Σ, ∫, ∂, ⇒, ≈, a comma, a colon."""

    sign: str


@dataclass(frozen=True, slots=True)
class Words(Maths):
    """Upright text inside a formula."""

    text: str


@dataclass(frozen=True, slots=True)
class Scripts(Maths):
    base: Maths
    sub: Maths | None = None
    sup: Maths | None = None


@dataclass(frozen=True, slots=True)
class Brackets(Maths):
    inside: Maths
    pair: str = "()"


@dataclass(frozen=True, slots=True)
class Matrix(Maths):
    rows: tuple[tuple[Maths, ...], ...]


def as_maths(value: Maths | float) -> Maths:
    return value if isinstance(value, Maths) else Number(value)


def total(terms: Iterable[Maths | float]) -> Maths:
    """One flat sum. That of no terms is 0."""
    flat: list[Maths] = []
    for term in terms:
        flat.extend(term.terms if isinstance(term, Sum) else (as_maths(term),))
    if not flat:
        return Number(0)
    return flat[0] if len(flat) == 1 else Sum(tuple(flat))


def equals(*sides: Maths | float) -> Relation:
    return Relation(tuple(as_maths(side) for side in sides))


def row(*items: Maths | float) -> Row:
    return Row(tuple(as_maths(item) for item in items))
