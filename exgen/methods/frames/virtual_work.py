"""The work that a structure's loads do as a mechanism moves."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from exgen.mechanics.numbers import difference, dot, is_zero, sign_of
from exgen.mechanics.structure import LineLoad, Load, Structure, Vector
from exgen.methods.frames.actions import Action, Term, node_actions
from exgen.methods.frames.mechanisms import Cut, Mechanism
from exgen.methods.frames.span_loads import SpanLoad, span_loads


class WorkingLoad(NamedTuple):
    """A load that does work, and how its point, a `node` if it is one, moves."""

    action: Action
    term: Term
    shift: Vector
    node: str = ""


def working_loads(mechanism: Mechanism) -> list[WorkingLoad]:
    largest = max(abs(float(part)) for shift in mechanism.shifts.values() for part in shift)
    found = []
    for action, shift, rotation, node in _moved_loads(mechanism):
        movement = action.couple * rotation if action.couple else dot(action.direction, shift)
        if not is_zero(movement, 0 if action.couple else largest):
            term = Term(action.size * abs(movement), (sign_of(movement),))
            found.append(WorkingLoad(action, term, shift, node))
    return found


def loads_either_side(structure: Structure, cut: Cut) -> tuple[list[SpanLoad], list[SpanLoad]]:
    """The cut member's loads before the cut and after it."""
    parts = [part for load in structure.span_loads(cut.member) for part in _parted(load, cut.x)]
    sides: tuple[list[SpanLoad], list[SpanLoad]] = [], []
    for load in span_loads(structure.with_actions(parts))[cut.member]:
        ahead = difference(load.centroid, cut.x)
        sides[ahead > 0 or (not ahead and not cut.past)].append(load)
    return sides


def _moved_loads(mechanism: Mechanism) -> Iterator[tuple[Action, Vector, float, str]]:
    structure, cut = mechanism.structure, mechanism.cut
    for node, actions in node_actions(structure).items():
        for action in actions:
            yield action, mechanism.shifts[node], mechanism.rotations.get(node, 0), node
    for member, loads in span_loads(structure).items():
        if not loads:
            continue
        sides = loads_either_side(structure, cut) if cut and cut.member == member else (loads,)
        for piece, side in zip(mechanism.pieces(member), sides, strict=True):
            for load in side:
                shift = mechanism.shift_of(piece, load.centroid)
                yield load.action(structure, member), shift, piece.rotation, ""


def _parted(load: Load, x: float) -> list[Load]:
    if not (isinstance(load, LineLoad) and difference(load.start, x) < 0 < difference(load.end, x)):
        return [load]
    share = (x - load.start) / (load.end - load.start)
    pairs = zip(load.start_intensity, load.end_intensity, strict=True)
    there = tuple(first + share * (last - first) for first, last in pairs)
    return [
        replace(load, end=x, end_intensity=there),
        replace(load, start=x, start_intensity=there),
    ]
