"""N, V and M along one member, from their values at its start and the loads passed."""

import math
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise

from exgen.documents.maths import Brackets, Maths, Number, total
from exgen.mechanics.numbers import difference, is_zero
from exgen.mechanics.piecewise import Piece
from exgen.methods.frames.actions import Force, Term
from exgen.methods.frames.span_loads import Power, SpanLoad
from exgen.methods.quantity import evaluate, substitute

Stretch = tuple[float, float]


class MemberForces:
    """`at_start` gives a force on the member's very end, before any load that is placed there."""

    def __init__(
        self, length: float, loads: list[SpanLoad], at_start: Callable[[Force], Maths]
    ) -> None:
        self.length = length
        self.loads = loads
        self.at_start = at_start

    @cached_property
    def stretches(self) -> list[Stretch]:
        """The pieces between one load's edge and the next."""
        breaks = [0 * self.length, self.length]
        for load in self.loads:
            for x in (load.start, load.end):
                if not any(self.same_place(x, other) for other in breaks):
                    breaks.append(x)
        return list(pairwise(sorted(breaks)))

    def same_place(self, first: float, second: float) -> bool:
        return is_zero(float(first) - float(second), 10 * float(self.length))

    def stretch_at(self, x: float) -> Stretch:
        """The one that x is in, or the later of two that meet at x."""
        after = (s for s in self.stretches if x < s[1] and not self.same_place(x, s[1]))
        return next(after, self.stretches[-1])

    def powers(self, force: Force, stretch: Stretch) -> list[Power]:
        """The terms of a force within a stretch."""
        starts: list[Force] = ["M", "V"] if force == "M" else [force]
        powers = [
            Power(Term(size, ()), 0, exponent)
            for exponent, size in enumerate(map(self.at_start, starts))
            if evaluate(size)
        ]
        middle = (float(stretch[0]) + float(stretch[1])) / 2
        for load in self.loads:
            if load.start < middle:
                whole = load.end < middle
                if force == "M":
                    powers += load.moment_up_to(whole)
                else:
                    cosine = load.across if force == "V" else -load.lengthwise
                    powers += load.force_up_to(cosine, whole)
        return powers

    def formula(self, force: Force, x: Maths, stretch: Stretch) -> Maths:
        return total(written(power, x) for power in self.powers(force, stretch))

    def formula_at(self, force: Force, x: float, stretch: Stretch) -> Maths:
        """The same for a fixed section, with each distance worked out."""
        return total(
            written(power._replace(origin=0), Number(distance))
            for power in self.powers(force, stretch)
            if (distance := difference(x, power.origin)) or not power.exponent
        )

    def piece(self, force: Force, stretch: Stretch) -> Piece:
        """The force within a stretch as a polynomial in x."""
        coefficients = self.coefficients(force, stretch)
        while coefficients and not coefficients[-1]:
            coefficients.pop()
        return Piece(*stretch, tuple(coefficients))

    def coefficients(
        self,
        force: Force,
        stretch: Stretch,
        read: Callable[[float], float] = lambda value: value,
    ) -> list[float]:
        """Of 1, x, x² and x³, with every number taken as `read` gives it."""
        shares: list[list[float]] = [[], [], [], []]
        for power in self.powers(force, stretch):
            at_one = written(power._replace(origin=0), Number(1))
            size = evaluate(substitute(at_one, lambda leaf: Number(read(leaf.value))))
            origin, exponent = read(power.origin), power.exponent
            shares[exponent].append(size)
            for lower in range(exponent if origin else 0):
                binomial = math.comb(exponent, lower) * (-origin) ** (exponent - lower)
                shares[lower].append(size * binomial)
        return [evaluate(total(parts)) for parts in shares]


def written(power: Power, x: Maths) -> Maths:
    term, origin, exponent, divisor = power
    size = term.size
    if exponent:
        distance = Brackets(x - origin) if origin else x
        size = size * (distance if exponent == 1 else distance**exponent)
    return Term(size / divisor if divisor else size, term.factors).written()
