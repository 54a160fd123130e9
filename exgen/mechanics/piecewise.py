"""Piecewise polynomials along a member, whose extremes and zeros are found and not sampled."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from exgen.mechanics.numbers import any_exact, is_exact, sqrt

Coefficients = tuple[float, ...]

_SAME = 1e-9
_ROUND_OFF = 1e-11


class Piece(NamedTuple):
    """The coefficients are of 1, x, x², …, with x measured from the member's start."""

    start: float
    end: float
    coefficients: Coefficients

    def __call__(self, x: float) -> float:
        return _value(self.coefficients, x)


@dataclass
class Piecewise:
    """`scale` is the size of what the values were computed from, which tells round-off from 0."""

    pieces: tuple[Piece, ...]
    scale: float = 0.0

    def __call__(self, x: float) -> float:
        """The value at x, or just past x if there is a jump there."""
        return self.right(x)

    def left(self, x: float) -> float:
        beyond = float(x) - self._slack
        found = (piece for piece in self.pieces if beyond <= float(piece.end))
        return self._cleaned(next(found, self.pieces[-1])(x))

    def right(self, x: float) -> float:
        beyond = float(x) + self._slack
        found = (piece for piece in self.pieces if beyond < float(piece.end))
        return self._cleaned(next(found, self.pieces[-1])(x))

    def stationary_points(self) -> list[float]:
        """Where the slope is zero, inside a piece."""
        return [x for piece in self.pieces for x in _stationary_points(piece)]

    def zeros(self) -> list[float]:
        """Where the value passes through zero, between the member's ends. A jump is no zero."""
        found = [x for piece in self.pieces for x in _roots(piece) if self._crosses(piece, x)]
        for before, after in pairwise(self.pieces):
            x = after.start
            step = 1e-3 * float(min(x - before.start, after.end - x))
            sides = float(self(float(x) - step)) * float(self(float(x) + step))
            if sides < 0 and not self.left(x) and not self.right(x):
                found.append(x)
        return sorted(found)

    def candidates(self) -> list[tuple[float, float]]:
        """Every (x, value) at which an extreme can be, in order, with both sides of each jump."""
        return [
            (x, self._cleaned(_value(piece.coefficients, x)))
            for piece in self.pieces
            for x in (piece.start, *_stationary_points(piece), piece.end)
        ]

    def extreme(self) -> tuple[float, float]:
        """Where the value is largest in size, and that value. Of equals, the first positive one."""
        candidates = self.candidates()
        values = [float(value) for _, value in candidates]
        highest, lowest = max(values), min(values)
        top = highest if highest >= -lowest * (1 - _SAME) else lowest
        index = 0
        while abs(values[index] - top) > _SAME * abs(top):
            index += 1
        return candidates[index]

    def plus(self, other: "Piecewise", factor: float = 1) -> "Piecewise":
        """This plus `factor` times another that has the same pieces."""
        pieces = tuple(
            Piece(start, end, added(mine, tuple(factor * term for term in theirs.coefficients)))
            for (start, end, mine), theirs in zip(self.pieces, other.pieces, strict=True)
        )
        return Piecewise(pieces, self.scale + abs(float(factor)) * other.scale)

    def times(self, factor: float) -> "Piecewise":
        pieces = (
            Piece(a, b, tuple(factor * term for term in terms)) for a, b, terms in self.pieces
        )
        return Piecewise(tuple(pieces), abs(float(factor)) * self.scale)

    def integral(self, start_value: float = 0.0, scale: float = 0.0) -> "Piecewise":
        """The continuous antiderivative that begins at `start_value`."""
        pieces, value = [], start_value
        for start, end, coefficients in self.pieces:
            pieces.append(Piece(start, end, antiderivative(coefficients, start, value)))
            value = pieces[-1](end)
        return Piecewise(tuple(pieces), scale)

    def integral_of_square(self) -> float:
        total = 0.0
        for start, end, coefficients in self.pieces:
            square: Coefficients = ()
            for power, term in enumerate(coefficients):
                square = added(square, (0,) * power + tuple(term * c for c in coefficients))
            total += _value(antiderivative(square, start, 0), end)
        return total

    @cached_property
    def _slack(self) -> float:
        return _SAME * float(self.pieces[-1].end)

    @cached_property
    def _noise(self) -> float:
        sizes = (
            abs(float(term)) * float(end) ** power
            for _, end, coefficients in self.pieces
            for power, term in enumerate(coefficients)
        )
        return max(_ROUND_OFF * self.scale, 1e-14 * max(sizes, default=0.0))

    def _cleaned(self, value: float) -> float:
        if is_exact(value) or abs(value) > 1e-6 * self.scale > 0:
            return value
        return value if abs(value) > self._noise else 0.0

    def _crosses(self, piece: Piece, x: float) -> bool:
        step = 0.5 * min(
            float(x) - float(piece.start), float(piece.end) - float(x), 1e6 * self._slack
        )
        plain = tuple(map(float, piece.coefficients))
        before, after = (self._cleaned(_value(plain, float(x) + way * step)) for way in (-1, 1))
        return before * after < 0


def added(first: Coefficients, second: Coefficients) -> Coefficients:
    longer = first if len(first) > len(second) else second
    shared = tuple(a + b for a, b in zip(first, second, strict=False))
    return shared + longer[len(shared) :]


def antiderivative(coefficients: Coefficients, x: float, value: float) -> Coefficients:
    """The one that has this value at x, without trailing zeros."""
    raised = [term / power if term else term for power, term in enumerate(coefficients, 1)]
    while raised and not raised[-1]:
        raised.pop()
    return (value - x * _value(tuple(raised), x), *raised)


def _value(coefficients: Coefficients, x: float) -> float:
    value = coefficients[-1] if coefficients else 0.0
    for term in coefficients[-2::-1]:
        value = value * x + term
    return value


def derivative(piece: Piece) -> Piece:
    terms = tuple(power * term for power, term in enumerate(piece.coefficients))
    return Piece(piece.start, piece.end, terms[1:])


def _stationary_points(piece: Piece) -> list[float]:
    return _roots(derivative(piece)) if len(piece.coefficients) > 2 else []


def _roots(piece: Piece) -> list[float]:
    """Where the sign changes inside the piece; in closed form for an exact line or parabola."""
    if len(piece.coefficients) < 2:
        return []
    plain = Piece(float(piece.start), float(piece.end), tuple(map(float, piece.coefficients)))
    margin = _SAME * plain.end
    fences = [plain.start + margin, *_stationary_points(plain), plain.end - margin]
    roots = [_bisect(plain, a, b) for a, b in pairwise(fences) if a < b and plain(a) * plain(b) < 0]
    if roots and any_exact(piece.coefficients) and not any(piece.coefficients[3:]):
        closed = _closed_roots(*piece.coefficients[:3])
        return [min(closed, key=lambda x, near=root: abs(float(x) - near)) for root in roots]  # type: ignore[misc]
    return roots


def _closed_roots(c: float, b: float, a: float = 0.0) -> list[float]:
    if not float(a):
        return [-c / b]
    root = sqrt(b * b - 4 * a * c)
    return [(-b - root) / (2 * a), (-b + root) / (2 * a)]


def _bisect(piece: Piece, low: float, high: float) -> float:
    if len(piece.coefficients) == 2:
        return -piece.coefficients[0] / piece.coefficients[1]
    rising = piece(low) < 0
    while low < (middle := (low + high) / 2) < high:
        low, high = (middle, high) if (piece(middle) < 0) == rising else (low, middle)
    return middle
