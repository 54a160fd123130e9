"""A structure as equations: the ways its nodes can move, and the ways it resists.

Each way of resisting is a *mode*: a member's stretching, its bending, or a restraint. With u the
nodes' movements and q the modes' forces, one matrix B gives both

    compatibility   B·u = flexibility·q + free deformation
    equilibrium     Bᵀ·q = loads

A member bends in two modes, equal and opposite end moments, so that no two modes are coupled.
"""

from operator import neg
from typing import NamedTuple

from exgen.errors import ExgenError
from exgen.mechanics.sections import axial_flexibility, bending_stiffness, free_elongation
from exgen.mechanics.spans import Kinks, SimpleSpan, simple_span
from exgen.mechanics.structure import Heat, Member, Misfit, NodeLoad, Structure, Vector


class Bending(NamedTuple):
    """A mode of bending, and the end moments that a unit of it stands for."""

    mode: int
    at_start: int
    at_end: int


class Actions(NamedTuple):
    """The load on each movement, and each mode's deformation when it carries no force."""

    loads: list[float]
    deformations: list[float]
    spans: dict[str, SimpleSpan]


class Assembly:
    """The modes are in the order: stretching, bending, restraints. A row of B is kept sparse."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        width = len(structure.axes)
        self.shifts = {
            node: tuple(range(width * index, width * (index + 1)))
            for index, node in enumerate(structure.nodes)
        }
        self.shift_count = width * len(structure.nodes)
        self.turns = {
            node: index for index, node in enumerate(_turning(structure), self.shift_count)
        }
        self.size = self.shift_count + len(self.turns)
        self.stretching = {name: mode for mode, name in enumerate(structure.members)}
        self.bending: dict[str, list[Bending]] = {}
        self.rows: list[tuple[tuple[int, ...], Vector]] = []
        self._add_members()
        self.first_restraint = len(self.rows)
        for held in structure.restraints:
            if held.axis == "rot":
                self.rows.append(((self.turns[held.node],), (-1,)))
            else:
                self.rows.append((self.shifts[held.node], tuple(map(neg, held.direction))))

    def flexibilities(self) -> list[float]:
        """Each mode's deformation under a unit force: 0 if it is rigid."""
        structure = self.structure
        found = [axial_flexibility(structure, name) for name in structure.members]
        for name, modes in self.bending.items():
            uniform = structure.length(name) / bending_stiffness(structure.members[name])
            found += [uniform if at_end == -1 else uniform / 3 for _, _, at_end in modes]
        springs = (held.stiffness for held in structure.restraints)
        return found + [0.0 if stiffness is None else 1 / stiffness for stiffness in springs]

    def actions(self, loaded: Structure, kinks: Kinks = ()) -> Actions:
        """What acts on `loaded`, which is this structure under any loads and settlements."""
        settlements = [-held.imposed for held in loaded.restraints]
        actions = Actions([0.0] * self.size, [0.0] * self.first_restraint + settlements, {})
        for load in loaded.loads:
            if isinstance(load, NodeLoad):
                self._add_node_load(actions, load.node, load.force, load.moment)
            elif isinstance(load, Heat | Misfit):
                elongation = free_elongation(loaded, load.member)
                actions.deformations[self.stretching[load.member]] = elongation
            elif load.member not in actions.spans:
                self._add_span(actions, loaded, loaded.members[load.member])
        for name, node, angle in kinks:
            for mode, at_start, at_end in self.bending[name]:
                share = at_start if node == loaded.members[name].start else at_end
                actions.deformations[mode] += share * angle
        return actions

    def member_of(self, mode: int) -> str | None:
        """The member that stretches in this mode, if one does."""
        return list(self.stretching)[mode] if mode < len(self.stretching) else None

    def _add_members(self) -> None:
        structure, shifts = self.structure, self.shifts
        for name, member in structure.members.items():
            direction = structure.direction(name)
            ends = shifts[member.start] + shifts[member.end]
            self.rows.append((ends, (*map(neg, direction), *direction)))
        if structure.kind == "frame":
            for member in structure.members.values():
                self.bending[member.name] = [
                    self._add_bending(member, *moments) for moments in _end_moments(member)
                ]

    def _add_bending(self, member: Member, at_start: int, at_end: int) -> Bending:
        """The deformation is a sum of the ends' rotations, each measured from the chord."""
        columns: tuple[int, ...] = (self.turns[member.start],) if at_start else ()
        entries: Vector = (at_start,) if at_start else ()
        if at_end:
            columns += (self.turns[member.end],)
            entries += (at_end,)
        if at_start + at_end:
            chord = (at_start + at_end) / self.structure.length(member.name)
            x, y = self.structure.direction(member.name)
            columns += self.shifts[member.start] + self.shifts[member.end]
            entries += (-chord * y, chord * x, chord * y, -chord * x)
        self.rows.append((columns, entries))
        return Bending(len(self.rows) - 1, at_start, at_end)

    def _add_node_load(self, actions: Actions, node: str, force: Vector, moment: float) -> None:
        for index, part in zip(self.shifts[node], force, strict=True):
            actions.loads[index] += part
        if moment and node not in self.turns:
            raise ExgenError(
                "nothing resists the moment there, since every member is hinged to the node. "
                "Remove a hinge, or put the moment on the end of one member with `at`.",
                place=f"load on node {node}",
            )
        if moment:
            actions.loads[self.turns[node]] += moment

    def _add_span(self, actions: Actions, loaded: Structure, member: Member) -> None:
        span = actions.spans[member.name] = simple_span(loaded, member.name)
        x, y = loaded.direction(member.name)
        for node, (along, across) in ((member.start, span.on_start), (member.end, span.on_end)):
            self._add_node_load(actions, node, (along * x - across * y, along * y + across * x), 0)
        for mode, at_start, at_end in self.bending[member.name]:
            actions.deformations[mode] = at_start * span.start_slope + at_end * span.end_slope


def _turning(structure: Structure) -> list[str]:
    """The nodes that have a rotation: a joint where every member is hinged has none."""
    if structure.kind != "frame":
        return []
    turning = {held.node for held in structure.restraints if held.axis == "rot"}
    for member in structure.members.values():
        turning |= {member.start, member.end}.difference(member.hinges)
    return [node for node in structure.nodes if node in turning]


def _end_moments(member: Member) -> tuple[tuple[int, int], ...]:
    if member.start in member.hinges:
        return () if member.end in member.hinges else ((0, 1),)
    return ((1, 0),) if member.end in member.hinges else ((1, 1), (1, -1))
