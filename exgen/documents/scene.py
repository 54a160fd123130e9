"""A figure as shapes and labels, in millimetres on the page, with y up."""

from dataclasses import dataclass

from exgen.documents.maths import Maths

Point = tuple[float, float]
Colour = str  # "#rrggbb"


@dataclass(frozen=True, slots=True)
class Stroke:
    width: float = 0.25
    colour: Colour = "#000000"
    dashes: tuple[float, ...] = ()


@dataclass(frozen=True, slots=True)
class Line:
    """Straight pieces through the points; a polygon if `closed`."""

    points: tuple[Point, ...]
    stroke: Stroke | None
    fill: Colour | None = None
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Curve:
    """Cubic Bézier pieces: a start, then two controls and an end for each piece."""

    points: tuple[Point, ...]
    stroke: Stroke | None
    fill: Colour | None = None
    closed: bool = False


@dataclass(frozen=True, slots=True)
class Circle:
    centre: Point
    radius: float
    stroke: Stroke | None
    fill: Colour | None = None


@dataclass(frozen=True, slots=True)
class Label:
    """Text or maths centred on a point, `size` in points, turned anticlockwise by `degrees`."""

    centre: Point
    content: str | Maths
    size: float = 8.5
    colour: Colour = "#000000"
    degrees: float = 0.0


Shape = Line | Curve | Circle


@dataclass(frozen=True, slots=True)
class Scene:
    """Everything lies between (0, 0) and (width, height). `description` is for screen readers."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]
    description: str = ""
