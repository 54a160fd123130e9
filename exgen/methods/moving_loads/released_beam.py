"""A straight beam on just enough supports: its mechanisms, and its deflection under a unit action.

x is the structure's own, deflections are upwards and sagging moments are positive.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from exgen.mechanics import linear
from exgen.mechanics.numbers import is_exact, is_zero
from exgen.mechanics.piecewise import Piece, Piecewise, derivative
from exgen.mechanics.query import Query
from exgen.mechanics.sections import bending_stiffness
from exgen.mechanics.structure import Member, Restraint, Structure
from exgen.methods.task import Redundant


class Action(NamedTuple):
    """An upward force at a node or, with a `turn` of ±1, a couple in that sense."""

    node: str
    turn: int = 0
    stiffness: float | None = None

    @property
    def reaction(self) -> Query:
        return Query("Rm" if self.turn else "Ry", (self.node,))


class Bending(NamedTuple):
    """What a unit action does. `deflection` is multiplied by the beam's reference EI."""

    reactions: dict[Action, float]
    moment: Piecewise
    deflection: Piecewise


class ReleasedBeam:
    def __init__(self, structure: Structure, turn: int, chosen: Sequence[Redundant] = ()) -> None:
        self.structure = structure
        self.x = {
            node: at[0] for node, at in sorted(structure.nodes.items(), key=lambda n: n[1][0])
        }
        self.spans = [(a, b, _between(structure, a, b)) for a, b in pairwise(self.x)]
        first, *_, last = self.x.values()
        self._length = float(last) - float(first)
        self.hinges = [
            node
            for node in list(self.x)[1:-1]
            if any(node in member.hinges for member in structure.members_at(node))
        ]
        # A hinged beam can rise, turn, and kink at each hinge.
        self._modes = [self._straight(1, 0), self._straight(0, 1)]
        self._modes += [self._straight(-self.x[node], 1, beyond=node) for node in self.hinges]
        self.supports = [
            Action(held.node, turn if held.axis == "rot" else 0, held.stiffness)
            for held in sorted(structure.restraints, key=lambda held: self.x[held.node])
            if held.axis == "y" or (held.axis == "rot" and _is_rigid(structure, held.node))
        ]
        self.kept = self._kept_supports({redundant.query for redundant in chosen})
        self.redundants = [support for support in self.supports if support not in self.kept]
        self.mechanisms = self._mechanisms()

    @property
    def rigidity(self) -> float:
        """The reference EI: that of the first span."""
        return bending_stiffness(self.spans[0][2])

    @property
    def released(self) -> Structure:
        gone = {(support.node, bool(support.turn)) for support in self.redundants}
        held = tuple(r for r in self.structure.restraints if not _is_among(r, gone))
        return replace(self.structure, restraints=held).with_actions(())

    def movement(self, action: Action, shape: Piecewise) -> float:
        """How far a deflected shape moves along an action."""
        x = self.x[action.node]
        if not action.turn:
            return shape(x)
        piece = next(
            piece
            for piece, (start, end, member) in zip(shape.pieces, self.spans, strict=True)
            if action.node in (start, end) and action.node not in member.hinges
        )
        slope = derivative(piece)(x)
        is_level = not is_exact(slope) and is_zero(slope, shape.scale / self._length)
        return 0.0 if is_level else action.turn * slope

    def bend(self, action: Action) -> Bending:
        """Reactions by virtual work, then EI·v″ = M integrated twice and set on the supports."""
        reactions = {each: -self.movement(action, self.mechanisms[each]) for each in self.kept}
        moment = self._straight(0, 0)
        for each, size in (*reactions.items(), (action, 1)):
            constant, slope = (-each.turn, 0) if each.turn else (-self.x[each.node], 1)
            moment = moment.plus(self._straight(constant, slope, beyond=each.node), size)
        curvature = [
            Piece(a, b, tuple(term * self.rigidity / bending_stiffness(member) for term in terms))
            for (a, b, terms), (_, _, member) in zip(moment.pieces, self.spans, strict=True)
        ]
        size = self._length ** (2 if action.turn else 3)
        deflection = free = Piecewise(tuple(curvature)).integral().integral(scale=size)
        for support, reaction in reactions.items():
            give = -reaction * self.rigidity / support.stiffness if support.stiffness else 0
            gap = give - self.movement(support, free)
            deflection = deflection.plus(self.mechanisms[support], gap)
        return Bending(reactions, moment, deflection)

    def _straight(self, constant: float, slope: float, beyond: str | None = None) -> Piecewise:
        """A straight line, which may begin only at a node."""
        return Piecewise(
            tuple(
                Piece(
                    self.x[start],
                    self.x[end],
                    (constant, slope)
                    if beyond is None or self.x[start] >= self.x[beyond]
                    else (0, 0),
                )
                for start, end, _ in self.spans
            )
        )

    def _kept_supports(self, released: set[Query]) -> list[Action]:
        """Keep a fixed end, then the outer supports; springs and inner supports go first."""
        ends = (self.supports[0].node, self.supports[-1].node)
        fixed = next((support.node for support in self.supports if support.turn), None)

        def rank(support: Action) -> tuple[bool, ...]:
            given_up = (support.reaction in released, support.stiffness is not None)
            return (*given_up, support.node != fixed, support.node not in ends, bool(support.turn))

        ranked = sorted(self.supports, key=rank)
        holding = [[self.movement(support, mode) for support in ranked] for mode in self._modes]
        kept = {ranked[index] for index in linear.independent_columns(holding)}
        return [support for support in self.supports if support in kept]

    def _mechanisms(self) -> dict[Action, Piecewise]:
        """The shape that the beam takes when one support moves a unit and the others stay."""
        matrix = [[self.movement(support, mode) for mode in self._modes] for support in self.kept]
        units = [[1 if a is b else 0 for a in self.kept] for b in self.kept]
        shapes = {}
        for support, sizes in zip(self.kept, linear.solve_many(matrix, units), strict=True):
            shape = self._straight(0, 0)
            for mode, size in zip(self._modes, sizes, strict=True):
                shape = shape.plus(mode, size)
            shapes[support] = Piecewise(shape.pieces, self._length if support.turn else 1.0)
        return shapes


def beam_objection(structure: Structure) -> str | None:
    nodes = sorted(structure.nodes, key=lambda node: float(structure.nodes[node][0]))
    joined = {frozenset((member.start, member.end)) for member in structure.members.values()}
    neighbours = set(map(frozenset, pairwise(nodes)))
    in_a_row = joined == neighbours and len(joined) == len(structure.members)
    if not in_a_row or not all(is_zero(structure.direction(name)[1]) for name in structure.members):
        return "the load must travel on a truss or on a straight, level beam, and this is a frame"
    for held in structure.restraints:
        if held.axis == "n":
            return f"the beam's supports must be level, and the roller at {held.node} is inclined"
    return None


def _is_rigid(structure: Structure, node: str) -> bool:
    """Whether any member would feel a moment at the node."""
    return any(node not in member.hinges for member in structure.members_at(node))


def _between(structure: Structure, node: str, other: str) -> Member:
    return next(member for member in structure.members_at(node) if member.other_end(node) == other)


def _is_among(restraint: Restraint, gone: set[tuple[str, bool]]) -> bool:
    return restraint.axis != "x" and (restraint.node, restraint.axis == "rot") in gone
