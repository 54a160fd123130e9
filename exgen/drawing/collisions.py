"""Finds labels that touch anything in a finished scene.

It works from the scene alone and shares no geometry with the search that placed them.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

from exgen.documents.metrics import extent
from exgen.documents.scene import Circle, Curve, Label, Point, Scene, Shape
from exgen.documents.text_writer import plain_text

_CURVE_STEPS = 12
_PAPER = "#ffffff"


def collisions(scene: Scene, language: str) -> list[str]:
    """A sentence for each label that touches a line, a symbol or a label, or leaves the figure."""
    frames = [_Frame(label, language) for label in scene.labels]
    outlines = [(shape, _outline(shape)) for shape in scene.shapes if _is_visible(shape)]
    spans = [_span(points, _reach(shape)) for shape, points in outlines]
    found = []
    for frame in frames:
        left, bottom, right, top = _span(frame.corners, 0.0)
        if left < 0 or bottom < 0 or right > scene.width or top > scene.height:
            found.append(f"{frame} leaves the figure")
        if any(
            span[0] < right and span[2] > left and span[1] < top and span[3] > bottom
            and frame.touches(shape, points)
            for (shape, points), span in zip(outlines, spans, strict=True)
        ):  # fmt: skip
            found.append(f"{frame} touches a line or a symbol")
    found += [f"{a} touches {b}" for a, b in combinations(frames, 2) if a.meets(b)]
    return found


class _Frame:
    """The rectangle that a label fills."""

    def __init__(self, label: Label, language: str) -> None:
        self.label, self.language = label, language
        width, height = extent(label.content, label.size, language)
        self.half = (width / 2, height / 2)
        self.cos = math.cos(math.radians(label.degrees))
        self.sin = math.sin(math.radians(label.degrees))
        x, y = label.centre
        self.corners = [
            (x + u * self.cos - v * self.sin, y + u * self.sin + v * self.cos)
            for across, up in ((1, 1), (-1, 1), (-1, -1), (1, -1))
            for u, v in [(across * self.half[0], up * self.half[1])]
        ]

    def __str__(self) -> str:
        return f"label '{plain_text((self.label.content,), self.language)}'"

    def touches(self, shape: Shape, outline: Sequence[Point]) -> bool:
        if self._crossed_by(outline, _reach(shape)):
            return True
        return _is_dark(shape.fill) and _encloses(outline, self.label.centre)

    def meets(self, other: "_Frame") -> bool:
        apart = math.dist(self.label.centre, other.label.centre)
        if apart > math.hypot(*self.half) + math.hypot(*other.half):
            return False
        outline = [*other.corners, other.corners[0]]
        return self._crossed_by(outline, 0.0) or _encloses(outline, self.label.centre)

    def _crossed_by(self, points: Sequence[Point], reach: float) -> bool:
        x, y = self.label.centre
        local = [
            ((u - x) * self.cos + (v - y) * self.sin, (v - y) * self.cos - (u - x) * self.sin)
            for u, v in points
        ]
        return any(self._distance(start, end) <= reach for start, end in pairwise(local))

    def _distance(self, start: Point, end: Point) -> float:
        """From the rectangle to a segment given in its own axes."""
        if _clips(start, end, self.half):
            return 0.0
        width, height = self.half
        ends = (
            math.hypot(max(abs(u) - width, 0), max(abs(v) - height, 0)) for u, v in (start, end)
        )
        corners = ((u, v) for u in (width, -width) for v in (height, -height))
        return min(*ends, *(_to_segment(corner, start, end) for corner in corners))


def _clips(start: Point, end: Point, half: Point) -> bool:
    """Liang and Barsky's test of a segment against a rectangle about the origin."""
    enters, leaves = 0.0, 1.0
    for a, b, limit in zip(start, end, half, strict=True):
        if a != b:
            first, second = sorted(((-limit - a) / (b - a), (limit - a) / (b - a)))
            enters, leaves = max(enters, first), min(leaves, second)
        elif abs(a) > limit:
            return False
    return enters <= leaves


def _to_segment(point: Point, start: Point, end: Point) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    share = ((point[0] - start[0]) * dx + (point[1] - start[1]) * dy) / (dx * dx + dy * dy or 1.0)
    share = min(1.0, max(0.0, share))
    return math.dist(point, (start[0] + share * dx, start[1] + share * dy))


def _encloses(outline: Sequence[Point], point: Point) -> bool:
    x, y = point
    crossings = sum(
        (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in pairwise(outline)
    )
    return crossings % 2 == 1


def _outline(shape: Shape) -> list[Point]:
    if isinstance(shape, Circle):
        x, y = shape.centre
        angles = [step * math.tau / 12 for step in range(13)]
        return [(x + shape.radius * math.cos(a), y + shape.radius * math.sin(a)) for a in angles]
    points = list(_sampled(shape.points) if isinstance(shape, Curve) else shape.points)
    return [*points, points[0]] if shape.closed else points


def _sampled(controls: Sequence[Point]) -> Iterator[Point]:
    for index in range(0, len(controls) - 1, 3):
        for step in range(_CURVE_STEPS + 1):
            t = step / _CURVE_STEPS
            weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
            pairs = list(zip(weights, controls[index : index + 4], strict=True))
            yield sum(w * x for w, (x, _) in pairs), sum(w * y for w, (_, y) in pairs)


def _span(points: Sequence[Point], reach: float) -> tuple[float, float, float, float]:
    xs, ys = zip(*points, strict=True)
    return min(xs) - reach, min(ys) - reach, max(xs) + reach, max(ys) + reach


def _reach(shape: Shape) -> float:
    return shape.stroke.width / 2 if shape.stroke else 0.0


def _is_visible(shape: Shape) -> bool:
    """A pale tint with no edge, as under a diagram, may be written on."""
    return _is_dark(shape.fill) or (shape.stroke is not None and shape.stroke.colour != _PAPER)


def _is_dark(fill: str | None) -> bool:
    return fill is not None and sum(bytes.fromhex(fill[1:])) < 3 * 200
