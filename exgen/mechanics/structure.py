"""A structure and what acts on it, in any consistent units.

x points right and y up. Tension is positive, and so are anticlockwise moments and rotations.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from operator import mul, sub
from typing import Literal

from exgen.mechanics.numbers import any_exact, sqrt

Kind = Literal["plane_truss", "space_truss", "frame"]
Axis = Literal["x", "y", "z", "n", "rot"]
Vector = tuple[float, ...]  # three components in a space truss, otherwise two


@dataclass(frozen=True, slots=True)
class Segment:
    """A stretch of a bar whose area varies linearly from its start to its end."""

    length: float
    start_area: float
    end_area: float


@dataclass(frozen=True, slots=True)
class Member:
    """A bar or beam. In a frame, one with no `A`, `k` or `segments` keeps its length."""

    name: str
    start: str
    end: str
    E: float | None = None
    A: float | None = None
    I: float | None = None
    k: float | None = None
    alpha: float | None = None
    depth: float | None = None
    hinges: tuple[str, ...] = ()
    segments: tuple[Segment, ...] = ()

    @property
    def ends(self) -> tuple[str, str]:
        return (self.start, self.end)

    def other_end(self, node: str) -> str:
        return self.end if node == self.start else self.start


@dataclass(frozen=True, slots=True)
class Restraint:
    """One movement of a node that a support holds or, with a `stiffness`, a spring resists.

    Axis `n` is the normal of an inclined roller. `direction` is a unit vector, and empty for
    `rot`. `imposed` moves the support, or the foot of the spring, in that direction.
    """

    node: str
    axis: Axis
    direction: Vector
    stiffness: float | None = None
    imposed: float = 0.0


@dataclass(frozen=True, slots=True)
class NodeLoad:
    node: str
    force: Vector
    moment: float = 0.0


@dataclass(frozen=True, slots=True)
class PointLoad:
    """A force in global components and a couple, `at` a distance from the member's start."""

    member: str
    at: float
    force: Vector
    moment: float = 0.0


@dataclass(frozen=True, slots=True)
class LineLoad:
    """A load per length of member, in global components, linear between two distances."""

    member: str
    start: float
    end: float
    start_intensity: Vector
    end_intensity: Vector


@dataclass(frozen=True, slots=True)
class Heat:
    member: str
    dT: float


@dataclass(frozen=True, slots=True)
class Misfit:
    """A member made too long by `excess`, or too short if that is negative."""

    member: str
    excess: float


Load = NodeLoad | PointLoad | LineLoad | Heat | Misfit


def scaled(load: Load, factor: float) -> Load:
    def times(vector: Vector) -> Vector:
        return tuple(factor * part for part in vector)

    if isinstance(load, Heat):
        return Heat(load.member, factor * load.dT)
    if isinstance(load, Misfit):
        return Misfit(load.member, factor * load.excess)
    if isinstance(load, LineLoad):
        first, last = times(load.start_intensity), times(load.end_intensity)
        return replace(load, start_intensity=first, end_intensity=last)
    return replace(load, force=times(load.force), moment=factor * load.moment)


@dataclass(frozen=True)
class Structure:
    kind: Kind
    nodes: Mapping[str, Vector]
    members: Mapping[str, Member]
    restraints: tuple[Restraint, ...]
    loads: tuple[Load, ...] = ()

    @property
    def axes(self) -> tuple[Axis, ...]:
        return ("x", "y", "z") if self.kind == "space_truss" else ("x", "y")

    @property
    def is_exact(self) -> bool:
        return any_exact(self.numbers)

    @cached_property
    def numbers(self) -> list[float]:
        """Every number in the description."""
        found = [part for place in self.nodes.values() for part in place]
        for bar in self.members.values():
            found += filter(None, (bar.E, bar.A, bar.I, bar.k, bar.alpha, bar.depth))
            if bar.segments:
                found += numbers_in(bar.segments)
        for held in self.restraints:
            found += (*held.direction, held.stiffness or 0.0, held.imposed)
        return found + numbers_in(self.loads)

    def length(self, member: str) -> float:
        return self._geometry[member][0]

    def direction(self, member: str) -> Vector:
        """The unit vector from the member's start to its end."""
        return self._geometry[member][1]

    def normal(self, member: str) -> Vector:
        """The member's direction turned 90° anticlockwise."""
        x, y = self.direction(member)
        return (-y, x)

    def members_at(self, node: str) -> tuple[Member, ...]:
        return self._members_at[node]

    def restraints_at(self, node: str) -> tuple[Restraint, ...]:
        return tuple(restraint for restraint in self.restraints if restraint.node == node)

    def span_loads(self, member: str) -> tuple[PointLoad | LineLoad, ...]:
        return self._span_loads.get(member, ())

    def with_actions(
        self, loads: Iterable[Load], imposed: Iterable[float] | None = None
    ) -> "Structure":
        """The same structure under other loads, its supports still or moved by `imposed`."""
        movements = [0.0] * len(self.restraints) if imposed is None else imposed
        restraints = tuple(
            held if held.imposed == movement else replace(held, imposed=movement)
            for held, movement in zip(self.restraints, movements, strict=True)
        )
        other = type(self)(self.kind, self.nodes, self.members, restraints, tuple(loads))
        vars(other)["_geometry"] = self._geometry
        return other

    @cached_property
    def _span_loads(self) -> dict[str, tuple[PointLoad | LineLoad, ...]]:
        loads: dict[str, tuple[PointLoad | LineLoad, ...]] = {}
        for load in self.loads:
            if isinstance(load, PointLoad | LineLoad):
                loads[load.member] = (*loads.get(load.member, ()), load)
        return loads

    @cached_property
    def _members_at(self) -> dict[str, tuple[Member, ...]]:
        meeting: dict[str, tuple[Member, ...]] = dict.fromkeys(self.nodes, ())
        for member in self.members.values():
            meeting[member.start] += (member,)
            meeting[member.end] += (member,)
        return meeting

    @cached_property
    def _geometry(self) -> dict[str, tuple[float, Vector]]:
        geometry = {}
        for name, member in self.members.items():
            span = list(map(sub, self.nodes[member.end], self.nodes[member.start]))
            length = sqrt(sum(map(mul, span, span)))
            geometry[name] = (length, tuple([part / length for part in span]))
        return geometry


def numbers_in(part: object) -> list[float]:
    """The numbers in a part of a structure, or in a tuple of parts."""
    found: list[float] = []
    slots = getattr(part, "__slots__", ())
    for item in part if isinstance(part, tuple) else [getattr(part, name) for name in slots]:
        if isinstance(item, (float, int)):
            found.append(item)
        elif item and not isinstance(item, str):
            found += numbers_in(item)
    return found
