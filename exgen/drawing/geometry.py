"""Plane geometry on the page, in millimetres.

Points and directions are complex numbers, so multiplying by a unit direction turns a shape to it.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j


def unit(vector: complex) -> complex:
    size = abs(vector)
    return vector / size if size > 1e-12 else RIGHT


def heading(degrees: float) -> complex:
    return cmath.rect(1, math.radians(degrees))


def dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def cross(a: complex, b: complex) -> float:
    return a.real * b.imag - a.imag * b.real


def turn(start: complex, end: complex) -> float:
    """The degrees from one direction to another, anticlockwise, between −180 and 180."""
    return math.degrees(cmath.phase(end * start.conjugate()))


def clearance(direction: complex, others: Iterable[complex]) -> float:
    """The degrees from a direction to the nearest of the others."""
    return min((abs(turn(direction, other)) for other in others), default=180.0)


def openings(directions: Iterable[complex]) -> list[tuple[float, complex]]:
    """The gaps between directions, as their size in degrees and their bisector, widest first."""
    angles = sorted([math.degrees(cmath.phase(direction)) for direction in directions])
    if not angles:
        return [(360.0, heading(135))]
    pairs = zip(angles, [*angles[1:], angles[0] + 360], strict=True)
    gaps = [(end - start, heading((start + end) / 2)) for start, end in pairs]
    # Of two equal gaps the upper comes first, and then the left, whatever the round-off.
    return sorted(gaps, key=lambda gap: 0.01 * gap[1].real - gap[1].imag - gap[0])


def readable(direction: complex) -> complex:
    """Of a line's two directions, the one in which text is not upside down."""
    if abs(direction.real) < 1e-6:
        return UP
    return direction if direction.real > 0 else -direction


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    span = end - start
    share = dot(point - start, span) / dot(span, span) if span else 0.0
    return abs(point - start - span * min(1.0, max(0.0, share)))


def arc(centre: complex, radius: float, start: complex, degrees: float) -> list[complex]:
    """The Bézier points of an arc that leaves from the direction `start`."""
    count = max(1, math.ceil(abs(degrees) / 90))
    step = heading(degrees / count)
    handle = 4j / 3 * math.tan(math.radians(degrees / count) / 4)
    spoke = start * radius
    points = [centre + spoke]
    for _ in range(count):
        after = spoke * step
        points += [centre + spoke * (1 + handle), centre + after * (1 - handle), centre + after]
        spoke = after
    return points


def smooth(points: Sequence[complex]) -> list[complex]:
    """The Bézier points of a smooth curve through the given ones."""
    padded = [points[0], *points, points[-1]]
    curve = [points[0]]
    for before, start, end, after in zip(padded, padded[1:], padded[2:], padded[3:], strict=False):
        reach = abs(end - start) / 3
        curve += [start + unit(end - before) * reach, end - unit(after - start) * reach, end]
    return curve


def flatten(curve: Sequence[complex], tolerance: float) -> list[complex]:
    """A polyline that stays within the tolerance of a Bézier curve."""
    points = [curve[0]]
    for index in range(0, len(curve) - 1, 3):
        a, b, c, d = curve[index : index + 4]
        bend = max(abs(a - 2 * b + c), abs(b - 2 * c + d))
        count = max(1, math.ceil(math.sqrt(0.75 * bend / tolerance)))
        for step in range(1, count + 1):
            t = step / count
            s = 1 - t
            points.append(s * s * (s * a + 3 * t * b) + t * t * (3 * s * c + t * d))
    return points


class Box:
    """A rectangle turned to `axis`, with its upright bounds, which rule most others out at once."""

    __slots__ = ("axis", "bottom", "centre", "half_length", "half_width", "left", "right", "top")

    def __init__(
        self, centre: complex, half_length: float, half_width: float, axis: complex = RIGHT
    ) -> None:
        self.centre, self.axis = centre, axis
        self.half_length, self.half_width = half_length, half_width
        cos, sin = abs(axis.real), abs(axis.imag)
        wide, high = half_length * cos + half_width * sin, half_length * sin + half_width * cos
        self.left, self.right = centre.real - wide, centre.real + wide
        self.bottom, self.top = centre.imag - high, centre.imag + high

    def overlaps(self, other: "Box") -> bool:
        """Two rectangles are apart if a side of either one separates them."""
        length, width = self.half_length, self.half_width
        other_length, other_width = other.half_length, other.half_width
        twist = other.axis / self.axis
        cos, sin = abs(twist.real), abs(twist.imag)
        here = (other.centre - self.centre) / self.axis
        there = here / twist
        return (
            abs(there.imag) < other_width + length * sin + width * cos
            and abs(here.imag) < width + other_length * sin + other_width * cos
            and abs(here.real) < length + other_length * cos + other_width * sin
            and abs(there.real) < other_length + length * cos + width * sin
        )

    def hits(self, others: Iterable["Box"]) -> Iterator["Box"]:
        left, right, bottom, top = self.left, self.right, self.bottom, self.top
        for other in others:
            near = other.left < right and other.right > left
            if near and other.bottom < top and other.top > bottom and self.overlaps(other):
                yield other

    def first_hit(self, others: Iterable["Box"]) -> "Box | None":
        return next(self.hits(others), None)

    def widened(self, margin: float) -> "Box":
        return Box(self.centre, self.half_length + margin, self.half_width + margin, self.axis)

    def entry(self, origin: complex, direction: complex) -> float:
        """How far a ray that meets the box runs before it does."""
        start, step = (origin - self.centre) / self.axis, direction / self.axis
        slabs = (
            (start.real, step.real, self.half_length),
            (start.imag, step.imag, self.half_width),
        )
        return max(
            (-math.copysign(half, speed) - offset) / speed
            for offset, speed, half in slabs
            if abs(speed) > 1e-9
        )


def strip(start: complex, end: complex, half_width: float) -> Box:
    """The box around a thick line, its ends included."""
    span = end - start
    return Box(start + span / 2, abs(span) / 2 + half_width, half_width, unit(span))


def free_stretches(start: complex, end: complex, boxes: Iterable[Box]) -> list[tuple[float, float]]:
    """The parts of a thin line that touch no box, as distances from its start."""
    direction, length = unit(end - start), abs(end - start)
    crossed = [box.widened(0.15) for box in strip(start, end, 0.15).hits(boxes)]
    spans = [(box.entry(start, direction), length - box.entry(end, -direction)) for box in crossed]
    stretches, reached = [], 0.0
    for enters, leaves in [*sorted(spans), (length, length)]:
        if min(enters, length) > reached:
            stretches.append((reached, min(enters, length)))
        reached = max(reached, leaves)
    return stretches


def bounds(boxes: Sequence[Box]) -> tuple[complex, complex]:
    """The lower left and upper right corners of all the boxes."""
    if not boxes:
        return 0j, 0j
    low = complex(min([box.left for box in boxes]), min([box.bottom for box in boxes]))
    return low, complex(max([box.right for box in boxes]), max([box.top for box in boxes]))


def size_of(points: Sequence[complex]) -> complex:
    """The width and height that the points cover."""
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(max(xs) - min(xs), max(ys) - min(ys))
