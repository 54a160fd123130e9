"""Forces and couples on a free body, and the terms that they put into its equations."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from exgen.documents.maths import Maths, Named, Number, total
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import difference, dot, is_zero, sign_of
from exgen.mechanics.query import Query
from exgen.mechanics.structure import NodeLoad, Structure, Vector
from exgen.mechanics.vectors import opposite
from exgen.methods.symbols import symbol_of

Force = Literal["N", "V", "M"]
FORCES: tuple[Force, ...] = ("N", "V", "M")
AXES: dict[str, Vector] = {"x": (1, 0), "y": (0, 1)}


@dataclass(frozen=True, eq=False)
class Sought(Named):
    """A force or moment that the equations have yet to give."""

    dimension: Dimension
    name: Query | None


class Term(NamedTuple):
    """A size times its lever arms or cosines, which are kept apart to be printed so."""

    size: Maths
    factors: tuple[float, ...]

    @property
    def coefficient(self) -> float:
        return math.prod(self.factors)

    def written(self, known: Mapping[Maths, Maths] | None = None) -> Maths:
        """The term with one sign in front, and no factor of 1."""
        term = known.get(self.size, self.size) if known else self.size
        negative = False
        for factor in self.factors:
            negative ^= factor < 0
            size = abs(factor)
            if not is_zero(size - 1):
                term = term * Number(size)
        return -term if negative else term


class Action(NamedTuple):
    """`size` times a force along `direction` at `point`, or times an anticlockwise `couple`."""

    size: Maths
    point: Vector
    direction: Vector = ()
    couple: int = 0

    def reversed(self) -> "Action":
        return Action(self.size, self.point, opposite(self.direction), -self.couple)


def sought(name: Query, dimension: Dimension) -> Sought:
    return Sought(symbol_of(name), math.nan, dimension, name)


def node_actions(structure: Structure) -> dict[str, list[Action]]:
    """The loads on each node, by components of positive size."""
    actions: dict[str, list[Action]] = {node: [] for node in structure.nodes}
    for load in structure.loads:
        if not isinstance(load, NodeLoad):
            continue
        point, largest = structure.nodes[load.node], max(map(abs, load.force))
        for axis, part in enumerate(load.force):
            if not is_zero(part, largest):
                direction = tuple(sign_of(part) * (axis == other) for other in range(len(point)))
                actions[load.node].append(Action(Number(abs(part)), point, direction))
        if load.moment:
            size = Number(abs(load.moment))
            actions[load.node].append(Action(size, point, couple=sign_of(load.moment)))
    return actions


def along(actions: Iterable[Action], direction: Vector) -> list[Term]:
    """The components of the forces in a direction."""
    terms = []
    for action in actions:
        if action.direction and not is_zero(cosine := dot(action.direction, direction)):
            terms.append(Term(action.size, (cosine,)))
    return terms


def about(actions: Iterable[Action], centre: Vector, turn: int) -> list[Term]:
    """The moments about a point: anticlockwise if `turn` is 1, and clockwise if it is −1."""
    terms = []
    for size, point, direction, couple in actions:
        if couple:
            terms.append(Term(size, (couple * turn,)))
            continue
        x, y = (difference(a, b) for a, b in zip(point, centre, strict=True))
        if not difference(x * direction[1], y * direction[0]):
            continue
        for cosine, arm in ((-direction[0], y), (direction[1], x)):
            if arm and not is_zero(cosine):
                # A load's arm is written even if it is 1, or its moment would read as a force.
                is_unit = not isinstance(size, Named) and is_zero(abs(arm) - 1)
                terms.append(Term(size * 1 if is_unit else size, (turn * cosine, arm)))
    return terms


def added(terms: Iterable[Term]) -> Maths:
    return total(term.written() for term in terms)


def member_axes(structure: Structure, member: str, node: str) -> tuple[Vector, Vector]:
    """The direction in which a member leaves one of its nodes, and that turned anticlockwise."""
    x, y = structure.direction(member)
    if node != structure.members[member].start:
        x, y = -x, -y
    return (x, y), (-y, x)


def end_force(
    structure: Structure, member: str, node: str, force: Force, behind: Iterable[Action]
) -> Maths:
    """N, V or M on a member's very end, from all that acts `behind` that end."""
    axis, normal = member_axes(structure, member, node)
    if force == "M":
        turn = -1 if node == structure.members[member].start else 1
        return added(about(behind, structure.nodes[node], turn))
    return added(along(behind, normal if force == "V" else opposite(axis)))


def point_on(structure: Structure, member: str, distance: float) -> Vector:
    start = structure.nodes[structure.members[member].start]
    return tuple(a + distance * b for a, b in zip(start, structure.direction(member), strict=True))
