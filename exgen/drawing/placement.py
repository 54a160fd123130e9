"""The places where a label may stand, best first. The canvas takes the first that is free."""

from collections.abc import Callable, Iterator, Sequence

from exgen.drawing.geometry import RIGHT, UP, dot, heading, readable, unit

Spot = tuple[complex, complex]  # the label's centre, and the direction in which it reads
Spots = Callable[[complex], Iterator[Spot]]  # from half the label's width and height

_SWINGS = [
    heading(degrees) for degrees in (0, 30, -30, 60, -60, 90, -90, 125, -125, 155, -155, 180)
]
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
_UPRIGHT_UP_TO = 2.6  # half the width of a label that is too short to be worth turning


def off(point: complex, direction: complex, gap: float, half: complex) -> complex:
    """The centre of an upright label whose nearest edge or corner is `gap` from the point."""
    across = max(-1.0, min(1.0, 2 * direction.real))
    up = max(-1.0, min(1.0, 2 * direction.imag))
    return point + direction * gap + complex(across * half.real, up * half.imag)


def around(point: complex, towards: complex = UP, gap: float = 1.0) -> Spots:
    """Next to a point, as nearly as may be in one direction."""

    def spots(half: complex) -> Iterator[Spot]:
        for swings in (_SWINGS[:7], _SWINGS[7:]):
            for extra in (0.0, 1.0, 2.2):
                for swing in swings:
                    yield off(point, towards * swing, gap + extra, half), RIGHT

    return spots


def within(point: complex, directions: Sequence[complex], gaps: Sequence[float]) -> Spots:
    """In one of a few directions from a point, as near as may be."""

    def spots(half: complex) -> Iterator[Spot]:
        for gap in gaps:
            for direction in directions:
                yield off(point, direction, gap, half), RIGHT

    return spots


def along(
    start: complex,
    end: complex,
    side: complex = UP,
    gaps: Sequence[float] = (0.9, 2.0),
    shares: Sequence[float] = _SHARES,
    turned: bool = False,
) -> Spots:
    """Beside a line and near its middle, on `side` if there is room. Long labels follow it."""
    axis = readable(unit(end - start))
    normal = axis * UP if dot(axis * UP, side) >= -1e-9 else -axis * UP

    def spots(half: complex) -> Iterator[Spot]:
        follows = turned or half.real > _UPRIGHT_UP_TO
        depth = (
            half.imag if follows else half.real * abs(normal.real) + half.imag * abs(normal.imag)
        )
        for gap in gaps:
            for share in shares:
                foot = start + (end - start) * share
                for sense in (normal, -normal):
                    yield foot + sense * (gap + depth), axis if follows else RIGHT

    return spots


def first_of(*choices: Spots) -> Spots:
    def spots(half: complex) -> Iterator[Spot]:
        for choice in choices:
            yield from choice(half)

    return spots
