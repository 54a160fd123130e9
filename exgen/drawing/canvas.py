"""A page to draw on, which remembers where there is ink and keeps the labels off it."""

from collections.abc import Sequence
from itertools import count, pairwise
from typing import NamedTuple

from exgen.documents.maths import Maths
from exgen.documents.metrics import extent
from exgen.documents.scene import Circle, Colour, Curve, Label, Line, Point, Scene, Shape, Stroke
from exgen.drawing import styles
from exgen.drawing.geometry import RIGHT, Box, bounds, flatten, heading, strip, turn
from exgen.drawing.placement import Spots, off

Content = str | Maths

BACK, MIDDLE, FRONT = range(3)

_CLEAR = 0.35  # kept free around every label
_FRAME = 0.7 + 0.4j
_FLATNESS = 0.15
_BORDER = 0.6
_LEADER_DIRECTIONS = [heading(60 + 97.5 * step) for step in range(24)]


class _Mark(NamedTuple):
    kind: type[Shape]
    points: Sequence[complex]
    stroke: Stroke | None
    fill: Colour | None
    closed: bool = False
    radius: float = 0.0


class _Request(NamedTuple):
    content: Content
    anchor: complex
    spots: Spots
    size: float
    colour: Colour
    optional: bool
    framed: bool
    number: int


class Canvas:
    """A mark drawn with `blocks=False` must lie within a box that the caller reserves."""

    def __init__(self, language: str) -> None:
        self.language = language
        self.taken: list[Box] = []
        self.leaders = 0
        self._layers: tuple[list[_Mark], ...] = ([], [], [])
        self._waiting: list[_Request] = []
        self._numbers = count()
        self._labels: list[tuple[_Request, Box]] = []

    def line(
        self,
        points: Sequence[complex],
        stroke: Stroke | None,
        fill: Colour | None = None,
        *,
        closed: bool = False,
        blocks: bool = True,
        layer: int = MIDDLE,
    ) -> None:
        self._layers[layer].append(_Mark(Line, points, stroke, fill, closed))
        if blocks:
            self._block([*points, points[0]] if closed else points, stroke, 0.0)

    def curve(self, points: Sequence[complex], stroke: Stroke, *, blocks: bool = True) -> None:
        self._layers[MIDDLE].append(_Mark(Curve, points, stroke, None))
        if blocks:
            self._block(flatten(points, _FLATNESS), stroke, _FLATNESS)

    def circle(
        self,
        centre: complex,
        radius: float,
        stroke: Stroke | None,
        fill: Colour | None,
        *,
        blocks: bool = True,
    ) -> None:
        self._layers[FRONT].append(_Mark(Circle, (centre,), stroke, fill, radius=radius))
        if blocks:
            outer = radius + (stroke.width / 2 if stroke else 0.0)
            self.reserve(Box(centre, outer, outer))

    def reserve(self, area: Box) -> None:
        self.taken.append(area)

    def include(self, points: Sequence[complex]) -> None:
        """Keep points within the figure, with no claim on the room between them."""
        self.taken += [Box(point, 0.0, 0.0) for point in points]

    def is_free(self, area: Box) -> bool:
        return area.first_hit(self.taken) is None

    def crowding(self, area: Box) -> int:
        return sum(1 for _ in area.hits(self.taken))

    def bounds(self) -> tuple[complex, complex]:
        return bounds(self.taken)

    def half_size(self, content: Content, size: float) -> complex:
        width, height = extent(content, size, self.language)
        return complex(width / 2, height / 2)

    def label(
        self,
        content: Content,
        anchor: complex,
        spots: Spots,
        size: float = styles.VALUE_SIZE,
        colour: Colour = styles.BLACK,
        *,
        optional: bool = False,
        framed: bool = False,
    ) -> None:
        """Ask for a label. With no free spot it gets a leader to `anchor`, unless optional."""
        if content != "":
            number = next(self._numbers)
            self._waiting.append(
                _Request(content, anchor, spots, size, colour, optional, framed, number)
            )

    def place_labels(self) -> None:
        """Place the labels asked for so far. What is drawn afterwards must avoid them itself."""
        waiting, self._waiting = self._waiting, []
        homeless = [request for request in waiting if not self._place(request)]
        for request in homeless:
            if not request.optional:
                self._place_with_leader(request)

    def scene(self, description: str = "") -> Scene:
        self.place_labels()
        low, high = self.bounds()
        origin = low - complex(_BORDER, _BORDER)
        size = high - origin + complex(_BORDER, _BORDER)
        shapes = tuple(_shape(mark, origin) for layer in self._layers for mark in layer)
        in_order = sorted(self._labels, key=lambda placed: placed[0].number)
        labels = tuple(_label(request, area, origin) for request, area in in_order)
        return Scene(size.real, size.imag, shapes, labels, description)

    def _block(self, points: Sequence[complex], stroke: Stroke | None, slack: float) -> None:
        half_width = slack + (stroke.width / 2 if stroke else 0.0)
        self.taken += [strip(start, end, half_width) for start, end in pairwise(points)]

    def _half_room(self, request: _Request) -> complex:
        return self.half_size(request.content, request.size) + _FRAME * request.framed

    def _place(self, request: _Request) -> bool:
        half = self._half_room(request)
        blocker = None
        for centre, axis in request.spots(half):
            area = Box(centre, half.real + _CLEAR, half.imag + _CLEAR, axis)
            # What stood in the way of the last spot most likely stands in the way of this one.
            if blocker and area.overlaps(blocker):
                continue
            blocker = area.first_hit(self.taken)
            if blocker is None:
                self._keep(request, area)
                return True
        return False

    def _place_with_leader(self, request: _Request) -> None:
        """Search outwards for the free spot whose leader crosses least, and no label."""
        self.leaders += 1
        half = self._half_room(request)
        written = [area for _, area in self._labels]
        for distance in count(5, 3):
            found = []
            for direction in _LEADER_DIRECTIONS:
                centre = off(request.anchor, direction, distance, half)
                area = Box(centre, half.real + _CLEAR, half.imag + _CLEAR)
                if not self.is_free(area):
                    continue
                tip = request.anchor + direction * (distance - 0.7)
                path = strip(request.anchor, tip, styles.THIN.width / 2)
                if not path.first_hit(written):
                    found.append((self.crowding(path), area, [request.anchor, tip]))
                elif distance > 60:  # the anchor is walled in by labels: no leader can get out
                    found.append((len(self.taken), area, []))
            if found:
                _, area, leader = min(found, key=lambda option: option[0])
                if leader:
                    self.line(leader, Stroke(styles.THIN.width, request.colour))
                self._keep(request, area)
                return

    def _keep(self, request: _Request, area: Box) -> None:
        self._labels.append((request, area))
        self.taken.append(area)
        if request.framed:
            half = self._half_room(request)
            corners = (half, -half.conjugate(), -half, half.conjugate())
            frame = [area.centre + area.axis * corner for corner in corners]
            self.line(frame, styles.THIN, closed=True, blocks=False)


def _point(point: complex) -> Point:
    return (point.real, point.imag)


def _shape(mark: _Mark, origin: complex) -> Shape:
    x, y = origin.real, origin.imag
    points = tuple([(point.real - x, point.imag - y) for point in mark.points])
    if mark.kind is Circle:
        return Circle(points[0], mark.radius, mark.stroke, mark.fill)
    kind = Line if mark.kind is Line else Curve
    return kind(points, mark.stroke, mark.fill, mark.closed)


def _label(request: _Request, area: Box, origin: complex) -> Label:
    degrees = 0.0 if area.axis == RIGHT else round(turn(RIGHT, area.axis), 2)
    centre = _point(area.centre - origin)
    return Label(centre, request.content, request.size, request.colour, degrees)
