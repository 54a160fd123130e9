"""Whether two formulas are the same, from their values at random points."""

import math
import re
from functools import lru_cache
from hashlib import sha256

from exgen.errors import ExgenError
from exgen.problems.expressions import Expression, parse

Point = dict[str, float]

_POINTS_TRIED = 16
_DECADES = 6
_NUDGE = 1e-6
SAME_RATIO = 0.002
_TOLERATED_CANCELLING = 0.25


def value_at(formula: Expression, point: Point) -> float | None:
    try:
        return formula.evaluate(point)
    except ExgenError:
        return None


def typical_value(formula: Expression) -> float | None:
    """Its value at the first of some fixed points, with every symbol near 1, where it has one."""
    points = (_point(tuple(formula.names), number, 0.3) for number in range(_POINTS_TRIED))
    return next((v for point in points if (v := value_at(formula, point)) is not None), None)


def signs_of(formula: Expression) -> set[int]:
    """Which of -1, 0 and 1 its sign can be, with every symbol positive."""
    names = tuple(formula.names)
    points = (_point(names, number, _DECADES) for number in range(_POINTS_TRIED))
    values = [typical_value(formula), *(value_at(formula, point) for point in points)]
    return {(value > 0) - (value < 0) for value in values if value is not None}


def equals(formula: Expression, key: str, symbols: tuple[str, ...], share: float) -> bool:
    """Whether the formula is within `share` of the key, wherever the two are compared."""
    samples = samples_of(key, symbols)
    return bool(samples) and all(
        (value := value_at(formula, point)) is not None
        and abs(value - expected) <= abs(expected) * (share + 1e-9)
        for point, expected in samples
    )


def multiple_of(formula: Expression, key: str, symbols: tuple[str, ...]) -> float | None:
    """The constant that the key must be multiplied by to give the formula, if there is one."""
    ratios = []
    for point, expected in samples_of(key, symbols):
        value = value_at(formula, point)
        if value is None or expected == 0:
            return None
        ratios.append(value / expected)
    is_constant = all(math.isclose(ratio, ratios[0], rel_tol=SAME_RATIO) for ratio in ratios)
    return ratios[0] if ratios and is_constant else None


@lru_cache(maxsize=4096)
def samples_of(key: str, symbols: tuple[str, ...]) -> list[tuple[Point, float]]:
    """Points far enough apart that each term has its turn to dominate.

    Those where terms nearly cancel are left out: rounded coefficients would fail there unfairly.
    """
    formula = parse(key)
    decades = 0.3 if re.search(r"\b(sin|cos|tan)\(", key) else _DECADES
    names = tuple(formula.names.union(symbols))
    points = (_point(names, number, decades) for number in range(_POINTS_TRIED))
    samples = [
        (point, value, _sensitivity(formula, point, value))
        for point in points
        if (value := value_at(formula, point)) is not None
    ]
    ranked = sorted(sensitivity for _, _, sensitivity in samples)
    most = max(ranked[0] + _TOLERATED_CANCELLING, ranked[len(ranked) // 3]) if ranked else 0
    return [(point, value) for point, value, sensitivity in samples if sensitivity <= most]


@lru_cache(maxsize=4096)
def _point(names: tuple[str, ...], number: int, decades: float) -> Point:
    draws = {name: sha256(f"{name} {number}".encode()).digest()[:4] for name in names}
    return {
        name: 10 ** (decades * (int.from_bytes(draw, "big") / 2**32 - 0.5))
        for name, draw in draws.items()
    }


def _sensitivity(formula: Expression, point: Point, value: float) -> float:
    """Σ |∂ ln f / ∂ ln x|, which grows without bound as terms cancel."""
    nudged = [
        value_at(formula, {**point, name: point[name] * (1 + _NUDGE)}) for name in formula.names
    ]
    if value == 0 or None in nudged:
        return math.inf
    return math.fsum(abs((other or 0) / value - 1) for other in nudged) / _NUDGE
