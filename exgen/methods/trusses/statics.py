"""A truss as statics sees it: unknown forces and loads, at its nodes."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from operator import add, sub

from exgen.documents.maths import Symbol
from exgen.mechanics.query import Query
from exgen.mechanics.results import roller_at
from exgen.mechanics.structure import Member, NodeLoad, Restraint, Structure, Vector
from exgen.mechanics.vectors import cleaned, component, opposite

Loads = Mapping[str, Vector]
# Each node with its bars and their other ends. Variants of one problem share it, and so their cuts.
Graph = tuple[tuple[str, tuple[tuple[str, str], ...]], ...]


@dataclass(frozen=True, eq=False)
class Link:
    """One unknown force. `pulls` is what a unit of it does to each node that it acts on."""

    label: str
    symbol: Symbol
    name: Query | None
    pulls: Mapping[str, Vector]

    def pull_along(self, node: str, direction: Vector) -> float:
        return component(self.pulls[node], direction) if node in self.pulls else 0


@dataclass(frozen=True, eq=False)
class Bar(Link):
    member: Member

    @property
    def direction(self) -> Vector:
        return self.pulls[self.member.start]


@dataclass(frozen=True, eq=False)
class Reaction(Link):
    restraint: Restraint


class Statics:
    """`turn` is −1 where moments count clockwise."""

    def __init__(self, structure: Structure, turn: int = 1) -> None:
        self.structure = structure
        self.turn = turn if structure.kind == "plane_truss" else 1
        self.axes = structure.axes
        self.bars = {name: _bar(structure, name) for name in structure.members}
        self.reactions = [_reaction(structure, restraint) for restraint in structure.restraints]
        self.links: list[Link] = [*self.bars.values(), *self.reactions]
        self.named = {link.name: link for link in self.links if link.name}
        self.loads = node_loads(structure)
        self.at: dict[str, list[Link]] = {node: [] for node in structure.nodes}
        for link in self.links:
            for node in link.pulls:
                self.at[node].append(link)

    @property
    def degree(self) -> int:
        return len(self.links) - len(self.axes) * len(self.at)

    @property
    def rigid_movements(self) -> int:
        return 3 if len(self.axes) == 2 else 6

    @cached_property
    def graph(self) -> Graph:
        return tuple(
            (
                node,
                tuple((bar.name, bar.other_end(node)) for bar in self.structure.members_at(node)),
            )
            for node in self.at
        )

    @cached_property
    def supported(self) -> list[str]:
        """The nodes with a support, the most firmly held first."""
        nodes = dict.fromkeys(reaction.restraint.node for reaction in self.reactions)
        return sorted(nodes, key=lambda node: -len(self.reactions_at(node)))

    def reactions_at(self, node: str) -> list[Reaction]:
        return [link for link in self.at[node] if isinstance(link, Reaction)]

    def shares_in(self, query: Query) -> dict[Link, float]:
        """The reactions that make up a component such as `Rx(A)`, each with its share."""
        node = str(query.arguments[0])
        reactions = self.reactions_at(node)
        if query.name == "Rn":
            roller = roller_at(self.structure, node)
            return {each: 1 for each in reactions if each.restraint is roller}
        axis = "xyz".index(query.name[1])
        return {each: share for each in reactions if (share := each.pulls[node][axis])}

    def acting_on(self, part: Collection[str]) -> Iterator[tuple[Link, str]]:
        """The reactions and cut bars that act on a set of nodes, each with its node."""
        for node in part:
            for link in self.at[node]:
                if not isinstance(link, Bar) or link.member.other_end(node) not in part:
                    yield link, node

    def offset(self, origin: Vector, node: str) -> Vector:
        place = self.structure.nodes[node]
        return cleaned(tuple(map(sub, place, origin)), max(map(abs, (*place, *origin))))

    def column(self, forces: Loads) -> list[float]:
        """Forces on some nodes, as one number for each equation of each joint."""
        nothing: Vector = (0,) * len(self.axes)
        return [part for node in self.at for part in forces.get(node, nothing)]

    def span(self, bar: Bar) -> Vector:
        return self.offset(self.structure.nodes[bar.member.start], bar.member.end)

    def unit(self, axis: int, sign: int = 1) -> Vector:
        return tuple(sign if index == axis else 0 for index in range(len(self.axes)))


def node_loads(structure: Structure) -> dict[str, Vector]:
    """The resultant load on each loaded node."""
    loads: dict[str, Vector] = {}
    for load in structure.loads:
        if isinstance(load, NodeLoad):
            earlier = loads.get(load.node)
            loads[load.node] = tuple(map(add, earlier, load.force)) if earlier else load.force
    return {
        node: cleaned(force, max(map(abs, force))) for node, force in loads.items() if any(force)
    }


def is_inclined(vector: Vector) -> bool:
    return sum(map(bool, vector)) > 1


def _bar(structure: Structure, name: str) -> Bar:
    member, along = structure.members[name], cleaned(structure.direction(name))
    pulls = {member.start: along, member.end: opposite(along)}
    return Bar(name, Symbol("N", name), Query("N", (name,)), pulls, member)


def _reaction(structure: Structure, restraint: Restraint) -> Reaction:
    node, axis = restraint.node, restraint.axis
    # Beside an inclined roller, a spring gives only a part of the component that a query means.
    is_whole = all(other.axis != "n" for other in structure.restraints_at(node))
    is_whole = is_whole or (axis == "n" and restraint.stiffness is None)
    name = Query(f"R{axis}", (node,)) if is_whole else None
    symbol = Symbol("R" if is_whole else "S", node + axis)
    return Reaction(
        f"{node} ({axis})", symbol, name, {node: cleaned(restraint.direction)}, restraint
    )
