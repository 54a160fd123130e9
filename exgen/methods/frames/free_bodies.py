"""The free bodies of a determinate structure, and the equations that each of them gives."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from exgen.documents.maths import Symbol
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import FORCE
from exgen.mechanics.query import query
from exgen.mechanics.sections import bends
from exgen.mechanics.structure import Member, Structure
from exgen.mechanics.vectors import opposite
from exgen.methods.frames.actions import AXES, Action, Sought, about, along, node_actions, sought
from exgen.methods.frames.balances import Balance
from exgen.methods.frames.reactions import reaction
from exgen.methods.frames.span_loads import span_loads
from exgen.methods.frames.symbols import sum_of
from exgen.methods.frames.wording import spelled


class Part(NamedTuple):
    nodes: tuple[str, ...]
    members: tuple[str, ...]


class Side(NamedTuple):
    """Actions that come from a `part`, and add up to what a node puts on a member's end."""

    actions: list[Action]
    part: Part


class FreeBodies:
    """The structure with its links cut and each closed loop opened at a hinge.

    What remains has no loop, so a cut anywhere parts it in two.
    """

    def __init__(self, structure: Structure, notation: Notation) -> None:
        self.structure = structure
        self._notation = notation
        self.loads = span_loads(structure)
        self.reactions = [reaction(structure, held, notation) for held in structure.restraints]
        self.links: dict[str, Sought] = {}
        self.openings: dict[tuple[str, str], list[Action]] = {}
        self._on_node = node_actions(structure)
        self._on_member = {
            name: [load.action(structure, name) for load in loads]
            for name, loads in self.loads.items()
        }
        for held, action in zip(structure.restraints, self.reactions, strict=True):
            self._on_node[held.node].insert(0, action)
        self._cut_links()
        self._open_loops()

    def actions_on(self, part: Part) -> list[Action]:
        """Unknown forces first, as they are written in an equation."""
        actions = [action for node in part.nodes for action in self._on_node[node]]
        actions += [action for member in part.members for action in self._on_member[member]]
        return sorted(actions, key=lambda action: not isinstance(action.size, Sought))

    def behind(self, member: str, node: str) -> Part:
        """All that is joined to one end of a member, without the member."""
        if (member, node) in self.openings:
            return Part((), ())
        nodes, members = [node], [member]
        for reached in nodes:
            for bar in self.structure.members_at(reached):
                if bar.name not in members and self._is_joined(bar, reached):
                    members.append(bar.name)
                    if self._is_joined(bar, far := bar.other_end(reached)):
                        nodes.append(far)
        return Part(tuple(n for n in self.structure.nodes if n in nodes), tuple(members[1:]))

    def beyond(self, member: str, node: str) -> Part:
        """The member and all that is joined to its other end."""
        rest = self.behind(member, self.structure.members[member].other_end(node))
        return Part(rest.nodes, (member, *rest.members))

    def balances(self) -> list[Balance]:
        """Forces first, then moments about the hinges, then moments about the supports."""
        pieces = self._pieces()
        bodies = [self._whole()] if len(pieces) > 1 else []
        bodies += pieces
        forces, moments = [], []
        for body in bodies:
            actions = self.actions_on(body)
            place = self.name_of(body) if body is not bodies[0] else ""
            for axis in self.structure.axes:
                direction = tuple(int(axis == other) for other in self.structure.axes)
                forces.append(Balance(sum_of("F", axis), along(actions, direction), place))
            if self.structure.kind == "frame" or (body is bodies[0] and len(direction) == 2):
                moments += [self._moments(actions, node, place) for node in self._centres(body)]
        return [*forces, *sorted(self._at_hinges(), key=lambda b: len(b.terms)), *moments]

    def name_of(self, part: Part) -> str:
        ends = {*part.nodes}
        for member in part.members:
            ends |= {self.structure.members[member].start, self.structure.members[member].end}
        names = [node for node in self.structure.nodes if node in ends]
        key = "frames.part" if part.members else "frames.joint"
        return self._notation.phrase(key, name=spelled(names))

    def on_end(self, member: str, node: str) -> list[Side]:
        """The sides of a cut at a member's end, that of its node first."""
        if (member, node) in self.openings:
            return [Side(self.openings[member, node], Part((node,), ()))]
        behind, beyond = self.behind(member, node), self.beyond(member, node)
        held = [action.reversed() for action in self.actions_on(beyond)]
        return [Side(self.actions_on(behind), behind), Side(held, beyond)]

    def _cut_links(self) -> None:
        for name, bar in self.structure.members.items():
            if not bends(self.structure, name):
                force = self.links[name] = sought(query("N", name), FORCE)
                pull = self.structure.direction(name)
                for node, direction in ((bar.start, pull), (bar.end, opposite(pull))):
                    self._on_node[node].append(Action(force, self.structure.nodes[node], direction))

    def _open_loops(self) -> None:
        group = {node: {node} for node in self.structure.nodes}
        bars = [bar for name, bar in self.structure.members.items() if name not in self.links]
        for bar in sorted(bars, key=lambda bar: bool(bar.hinges)):
            if bar.end in group[bar.start]:
                self._open(bar.name, bar.hinges[0])
            else:
                joined = group[bar.start] | group[bar.end]
                group.update(dict.fromkeys(joined, joined))

    def _open(self, member: str, node: str) -> None:
        primes = "′" * sum(other == node for _, other in self.openings)
        forces = [
            Action(
                Sought(Symbol("F" + primes, node + axis), math.nan, FORCE, None),
                self.structure.nodes[node],
                direction,
            )
            for axis, direction in AXES.items()
        ]
        self.openings[member, node] = forces
        self._on_member[member] += forces
        self._on_node[node] += [force.reversed() for force in forces]

    def _is_joined(self, bar: Member, node: str) -> bool:
        return bar.name not in self.links and (bar.name, node) not in self.openings

    def _whole(self) -> Part:
        return Part(tuple(self.structure.nodes), tuple(self.structure.members))

    def _pieces(self) -> list[Part]:
        pieces: list[Part] = []
        for node in self.structure.nodes:
            if not any(node in piece.nodes for piece in pieces):
                pieces.append(self.behind("", node))
        return sorted(pieces, key=lambda piece: not piece.members)

    def _centres(self, body: Part) -> list[str]:
        """The nodes that unknown forces pass through."""
        supports = dict.fromkeys(held.node for held in self.structure.restraints)
        centres = [node for node in supports if node in body.nodes]
        if len(body.nodes) == len(self.structure.nodes):
            return centres
        return centres + [
            node
            for node in body.nodes
            if node not in supports and any(isinstance(a.size, Sought) for a in self._on_node[node])
        ]

    def _at_hinges(self) -> Iterator[Balance]:
        for name, bar in self.structure.members.items():
            for node in bar.hinges:
                if self._is_joined(bar, node):
                    for part in (self.beyond(name, node), self.behind(name, node)):
                        yield self._moments(self.actions_on(part), node, self.name_of(part))

    def _moments(self, actions: list[Action], node: str, place: str) -> Balance:
        terms = about(actions, self.structure.nodes[node], self._notation.turn)
        return Balance(sum_of("M", node), terms, place)
