"""The loads between a member's ends, split into the shapes that tables give formulas for."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exgen.documents.maths import Maths, Number
from exgen.mechanics.numbers import difference, dot, is_zero, sign_of
from exgen.mechanics.structure import LineLoad, PointLoad, Structure, Vector
from exgen.mechanics.vectors import component, opposite
from exgen.methods.frames.actions import AXES, Action, Term, point_on

Shape = Literal["point", "couple", "uniform", "rising", "falling"]


class Power(NamedTuple):
    """`term · (x − origin)^exponent / divisor`: one load's share of an internal force at x."""

    term: Term
    origin: float = 0
    exponent: int = 0
    divisor: Maths | None = None


@dataclass(frozen=True, slots=True)
class SpanLoad:
    """A load of positive `size`: the force, the couple or the peak intensity.

    `across` and `lengthwise` are the cosines of its direction with the member's normal and axis.
    A couple has no direction, and `across` is 1 if it turns anticlockwise and −1 if not.
    """

    shape: Shape
    size: float
    start: float
    end: float
    direction: Vector
    across: float
    lengthwise: float

    @property
    def is_spread(self) -> bool:
        return self.shape not in ("point", "couple")

    @property
    def extent(self) -> float:
        return self.end - self.start

    @property
    def centroid(self) -> float:
        if not self.is_spread:
            return self.start
        sixths = {"uniform": 3, "rising": 4, "falling": 2}[self.shape]
        return self.start + self.extent * sixths / 6

    @property
    def resultant(self) -> Maths:
        if not self.is_spread:
            return Number(self.size)
        area = Number(self.size) * self.extent
        return area if self.shape == "uniform" else area / 2

    def action(self, structure: Structure, member: str) -> Action:
        point = point_on(structure, member, self.centroid)
        couple = sign_of(self.across) if self.shape == "couple" else 0
        return Action(self.resultant, point, self.direction, couple)

    def force_up_to(self, cosine: float, whole: bool) -> list[Power]:
        """One component of the part of the load before x, or of the `whole` load."""
        if self.shape == "couple" or not cosine:
            return []
        return [Power(Term(self.resultant, (cosine,)))] if whole else self._part(cosine, 1)

    def moment_up_to(self, whole: bool) -> list[Power]:
        """What the same part adds to the bending moment at x."""
        if not self.across:
            return []
        if self.shape == "couple":
            return [Power(Term(self.resultant, (-self.across,)))]
        if whole:
            return [Power(Term(self.resultant, (self.across,)), self.centroid, 1)]
        return self._part(self.across, 2)

    def _part(self, cosine: float, order: int) -> list[Power]:
        """The intensity integrated once or twice from the load's start."""
        size = Number(self.size)
        level = Power(Term(size, (cosine,)), self.start, order, Number(2) if order == 2 else None)
        if self.shape == "uniform":
            return [level]
        slope = Term(size, (cosine if self.shape == "rising" else -cosine,))
        ramp = Power(slope, self.start, order + 1, Number(order * (order + 1)) * self.extent)
        return [ramp] if self.shape == "rising" else [level, ramp]


def span_loads(structure: Structure) -> dict[str, list[SpanLoad]]:
    """Each member's loads, in the order in which they begin."""
    loads = {}
    for member in structure.members:
        parts = [part for load in structure.span_loads(member) for part in _split(structure, load)]
        loads[member] = sorted(parts, key=lambda part: float(part.start))
    return loads


def _split(structure: Structure, load: PointLoad | LineLoad) -> Iterator[SpanLoad]:
    axis, normal = structure.direction(load.member), structure.normal(load.member)

    def part(shape: Shape, size: float, start: float, end: float, direction: Vector) -> SpanLoad:
        direction = opposite(direction) if size < 0 else direction
        across, lengthwise = (component(direction, other) for other in (normal, axis))
        return SpanLoad(shape, abs(size), start, end, direction, across, lengthwise)

    if isinstance(load, PointLoad):
        for direction, (size,) in _components([load.force], axis, normal):
            yield part("point", size, load.at, load.at, direction)
        if load.moment:
            size, sense = abs(load.moment), sign_of(load.moment)
            yield SpanLoad("couple", size, load.at, load.at, (), sense, 0)
        return
    intensities = [load.start_intensity, load.end_intensity]
    for direction, (first, last) in _components(intensities, axis, normal):
        for shape, size in _trapezoid(first, last):
            yield part(shape, size, load.start, load.end, direction)


def _components(
    vectors: list[Vector], axis: Vector, normal: Vector
) -> Iterator[tuple[Vector, list[float]]]:
    """A load square to its member stays whole. Any other is split along x and y."""
    largest = max(abs(part) for vector in vectors for part in vector)
    is_square = all(is_zero(dot(vector, axis), largest) for vector in vectors)
    for direction in (normal,) if is_square else AXES.values():
        sizes = [dot(vector, direction) for vector in vectors]
        sizes = [0 if is_zero(size, largest) else size for size in sizes]
        if any(sizes):
            yield direction, sizes


def _trapezoid(first: float, last: float) -> list[tuple[Shape, float]]:
    """A uniform part and a triangle."""
    rise = difference(last, first)
    parts: list[tuple[Shape, float]]
    if abs(first) <= abs(last):
        parts = [("uniform", first), ("rising", rise)]
    else:
        parts = [("uniform", last), ("falling", -rise)]
    return [(shape, size) for shape, size in parts if size]
