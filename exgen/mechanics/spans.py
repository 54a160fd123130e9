"""The loads between a member's ends, carried as by a simply supported beam."""

from typing import NamedTuple

from exgen.mechanics.numbers import dot, is_exact, is_zero
from exgen.mechanics.sections import bending_stiffness
from exgen.mechanics.structure import LineLoad, PointLoad, Structure, Vector

# Angles built into members' ends, by which they stand off their chords: (member, node, angle).
Kinks = tuple[tuple[str, str, float], ...]


class SimpleSpan(NamedTuple):
    """The forces passed to the two nodes, along and across the member, and its end slopes.

    Axial load is shared by the lever rule too, which leaves a uniform member's length unchanged.
    """

    on_start: tuple[float, float]
    on_end: tuple[float, float]
    start_slope: float
    end_slope: float


def local(structure: Structure, member: str, vector: Vector) -> tuple[float, float]:
    """A vector's components along and across the member."""
    along, across = dot(vector, structure.direction(member)), dot(vector, structure.normal(member))
    if is_exact(along):
        return along, across
    return (0.0 if is_zero(along, across) else along, 0.0 if is_zero(across, along) else across)


def simple_span(structure: Structure, member: str) -> SimpleSpan:
    length = structure.length(member)
    each = [_moments(structure, load) for load in structure.span_loads(member)]
    along, along_1, across, across_1, across_2, across_3 = map(sum, zip(*each, strict=True))
    on_end = (along_1 / length, across_1 / length)
    divisor = 6 * length * bending_stiffness(structure.members[member])
    return SimpleSpan(
        on_start=(along - on_end[0], across - on_end[1]),
        on_end=on_end,
        start_slope=(2 * length**2 * across_1 - 3 * length * across_2 + across_3) / divisor,
        end_slope=(across_3 - length**2 * across_1) / divisor,
    )


def _moments(structure: Structure, load: PointLoad | LineLoad) -> tuple[float, ...]:
    """∫q·xᵏ dx: of the axial load for k = 0 and 1, then of the transverse load for k = 0 to 3."""
    if isinstance(load, PointLoad):
        along, across = local(structure, load.member, load.force)
        x, couple = load.at, load.moment
        powers = (across * x + couple, (across * x + 2 * couple) * x)
        return (along, along * x, across, *powers, (across * x + 3 * couple) * x * x)
    first = local(structure, load.member, load.start_intensity)
    last = local(structure, load.member, load.end_intensity)
    axial = _trapezoid_moments(load.start, load.end, first[0], last[0])
    return axial[:2] + _trapezoid_moments(load.start, load.end, first[1], last[1])


def _trapezoid_moments(a: float, b: float, at_a: float, at_b: float) -> tuple[float, ...]:
    def falling(near: float, far: float) -> tuple[float, ...]:
        """Of a triangle of unit height at `near`, per length of its base."""
        first = 2 * near + far
        second = 3 * near * near + far * first
        return (0.5, first / 6, second / 12, (4 * near**3 + far * second) / 20)

    pairs = zip(falling(a, b), falling(b, a), strict=True)
    return tuple((b - a) * (at_a * left + at_b * right) for left, right in pairs)
