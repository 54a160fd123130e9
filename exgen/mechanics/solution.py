"""A solved structure: its displacements, reactions and internal forces."""

import math
from collections.abc import Iterable
from functools import cached_property, partial
from typing import Protocol

from exgen.errors import ExgenError
from exgen.mechanics.assembly import Actions, Assembly
from exgen.mechanics.fields import MemberFields
from exgen.mechanics.numbers import dot, is_exact
from exgen.mechanics.sections import axial_flexibility, bending_stiffness, free_elongation
from exgen.mechanics.spans import Kinks, SimpleSpan
from exgen.mechanics.structure import Structure, Vector

_NO_LOAD = SimpleSpan((0, 0), (0, 0), 0, 0)


class Method(Protocol):
    def solve(self, actions: Actions) -> tuple[list[float], list[float]]:
        """The nodes' movements and the modes' forces."""


class Solution:
    """Moments and rotations are anticlockwise. What is zero but for round-off is exactly 0."""

    def __init__(
        self, structure: Structure, assembly: Assembly, method: Method, kinks: Kinks = ()
    ) -> None:
        self.structure = structure
        self._assembly = assembly
        self._method = method
        self._actions = assembly.actions(structure, kinks)
        self._movements, self._forces = method.solve(self._actions)
        self._fields: dict[str, MemberFields] = {}
        self.reactions = tuple(self._forces[assembly.first_restraint :])

    def under(self, loaded: Structure, kinks: Kinks = ()) -> "Solution":
        """Solve the same structure under other actions (`with_actions`) at little cost."""
        return Solution(loaded, self._assembly, self._method, kinks)

    def displacement(self, node: str) -> Vector:
        shifts = self._assembly.shifts[node]
        return tuple(self._movements[shifts[0] : shifts[-1] + 1])

    def rotation(self, node: str, member: str | None = None) -> float:
        """Of a joint, or of one member's end there. A truss bar turns as its chord does."""
        turn = self._assembly.turns.get(node)
        if member is None:
            member = None if turn is not None else lone_member(self.structure, node)
        if turn is not None and (member is None or node not in self._hinges(member)):
            return self._movements[turn]
        assert member is not None
        return self._end_rotation(member, node)

    def chord_rotation(self, member: str) -> float:
        first, last = (self._across(member, node) for node in self.structure.members[member].ends)
        return total((last, -first)) / self.structure.length(member)

    def axial(self, member: str) -> float:
        """The axial force at the member's start."""
        if member in self._actions.spans:
            return self.fields(member).N(0)
        return self._forces[self._assembly.stretching[member]]

    def elongation(self, member: str) -> float:
        force = self._forces[self._assembly.stretching[member]]
        elastic = force * axial_flexibility(self.structure, member)
        return total((elastic, free_elongation(self.structure, member)))

    def end_moment(self, member: str, node: str) -> float:
        """The moment that the node puts on the member's end."""
        return self._end_moments(member)[node != self.structure.members[member].start]

    def fields(self, member: str) -> MemberFields:
        if member not in self._fields:
            self._fields[member] = self._member_fields(member)
        return self._fields[member]

    def _end_moments(self, member: str) -> tuple[float, float]:
        first = last = size = 0.0
        for mode, at_start, at_end in self._assembly.bending.get(member, ()):
            first += self._forces[mode] * at_start
            last += self._forces[mode] * at_end
            size += math.fabs(self._forces[mode])
        return _cleaned(first, size), _cleaned(last, size)

    def _hinges(self, member: str) -> tuple[str, ...]:
        return self.structure.members[member].hinges

    def _member_fields(self, name: str) -> MemberFields:
        structure = self.structure
        along, across = self._actions.spans.get(name, _NO_LOAD).on_start
        first, last = self._end_moments(name)
        axial = self._forces[self._assembly.stretching[name]] + along
        shear = (first + last) / structure.length(name) - across
        movement = partial(self._start_movement, name)
        return MemberFields(structure, name, (axial, shear, 0 - first), movement, *self._scales)

    def _start_movement(self, name: str) -> tuple[float, float, float]:
        start = self.structure.members[name].start
        along = dot(self.displacement(start), self.structure.direction(name))
        if self.structure.kind == "space_truss":
            return along, 0.0, 0.0
        return along, self._across(name, start), self.rotation(start, name)

    @cached_property
    def _scales(self) -> tuple[float, float]:
        """The size of the forces, and of the displacements."""
        count = self._assembly.shift_count
        forces = self._actions.loads[:count] + self._forces[: len(self.structure.members)]
        moments = self._forces[len(self.structure.members) : self._assembly.first_restraint]
        if moments:
            longest = max(map(self.structure.length, self.structure.members))
            forces.append(max(map(math.fabs, moments)) / float(longest))
        return max(map(math.fabs, forces)), max(map(math.fabs, self._movements[:count]))

    def _across(self, member: str, node: str) -> float:
        normal = self.structure.normal(member)
        return total(u * n for u, n in zip(self.displacement(node), normal, strict=True))

    def _end_rotation(self, name: str, node: str) -> float:
        member, length = self.structure.members[name], self.structure.length(name)
        span = self._actions.spans.get(name, _NO_LOAD)
        near, far = self.end_moment(name, node), self.end_moment(name, member.other_end(node))
        return total(
            (
                self.chord_rotation(name),
                span.start_slope if node == member.start else span.end_slope,
                (2 * near - far) * length / (6 * bending_stiffness(member)),
            )
        )


def lone_member(structure: Structure, node: str) -> str:
    """The member whose end rotation stands for that of a node where no member is rigidly joined."""
    names = [member.name for member in structure.members_at(node)]
    if len(names) > 1:
        raise ExgenError(
            f"each member turns on its own at the hinge {node}. Name one: rot({node}, {names[0]})."
        )
    return names[0]


def total(terms: Iterable[float]) -> float:
    """A sum that is exactly 0 where its terms cancel but for round-off."""
    result = size = 0.0
    for term in terms:
        result += term
        size += math.fabs(term)
    return _cleaned(result, size)


def _cleaned(value: float, size: float) -> float:
    return value if math.fabs(value) > 1e-11 * size or is_exact(value) else 0.0
