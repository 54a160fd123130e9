"""Faults in a structure's description, found before any equation is written."""

import math
from collections.abc import Collection
from itertools import starmap

from exgen.errors import ExgenError, suggestion
from exgen.mechanics import linear
from exgen.mechanics.spans import local
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Load,
    Member,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
    numbers_in,
)

MOST_NODES = 300
MOST_MEMBERS = 600
MOST_LOADS = 1000
# No choice of units gives a number outside these, and products of them stay finite.
SMALLEST, LARGEST = 1e-30, 1e30

_PROPERTIES = ("E", "A", "I", "k", "depth")
_SLACK = 1e-9


def check(structure: Structure) -> None:
    """Raise an error that names the first faulty node, member, support or load."""
    _check_size(structure)
    _check_finite(structure)
    width = len(structure.axes)
    for node, place in structure.nodes.items():
        if len(place) != width:
            kind = structure.kind.replace("_", " ")
            raise ExgenError(f"a {kind} needs {width} coordinates.", place=f"node {node}")
    _check_members(structure)
    _check_segments(structure)
    _check_restraints(structure)
    for load in structure.loads:
        try:
            _check_load(structure, load)
        except ExgenError as error:
            raise error.within(place=_place_of(load)) from None


def check_name(name: object, known: Collection[str], what: str) -> None:
    if name not in known:
        raise ExgenError(f"there is no {what} '{name}'. {suggestion(str(name), known)}")


def check_distance(structure: Structure, member: str, distance: float) -> None:
    length = float(structure.length(member))
    if not -_SLACK <= float(distance) / length <= 1 + _SLACK:
        raise ExgenError(
            f"the distance {float(distance):g} is off the member. Give one from 0, at "
            f"{structure.members[member].start}, to its length of {length:.10g}."
        )


def _check_size(structure: Structure) -> None:
    if not structure.members:
        raise ExgenError("the structure has no members. List them in [members].")
    for what, count, most in (
        ("nodes", len(structure.nodes), MOST_NODES),
        ("members", len(structure.members), MOST_MEMBERS),
        ("loads", len(structure.loads), MOST_LOADS),
    ):
        if count > most:
            raise ExgenError(f"the structure has {count} {what}, and the limit is {most}.")


def _check_finite(structure: Structure) -> None:
    if sum(map(math.fabs, structure.numbers)) <= LARGEST:
        return
    parts: list[tuple[str, object]] = [
        *((f"node {node}", place) for node, place in structure.nodes.items()),
        *((f"member {name}", member) for name, member in structure.members.items()),
        *((f"support {held.node}", held) for held in structure.restraints),
        *((_place_of(load), load) for load in structure.loads),
    ]
    for place, part in parts:
        for number in numbers_in(part):
            if not math.fabs(number) <= LARGEST:
                cause = f"{float(number):g} is no usable number. Keep sizes under {LARGEST:g}."
                raise ExgenError(cause, place=place)


def _place_of(load: Load) -> str:
    on = f"node {load.node}" if isinstance(load, NodeLoad) else f"member {load.member}"
    return f"load on {on}"


def _check_members(structure: Structure) -> None:
    nodes = structure.nodes
    least = max(SMALLEST, _SLACK * max(starmap(math.hypot, nodes.values()), default=0))
    joined = set()
    for name, member in structure.members.items():
        try:
            if member.start not in nodes or member.end not in nodes:
                check_name(member.start, nodes, "node")
                check_name(member.end, nodes, "node")
            if math.dist(nodes[member.start], nodes[member.end]) <= least:
                raise ExgenError(
                    f"it has no length: {member.start} and {member.end} are at the same place. "
                    "Move one of them."
                )
            _check_section(member)
        except ExgenError as error:
            raise error.within(place=f"member {name}") from None
        joined.add(member.start)
        joined.add(member.end)
    for node in nodes:
        if node not in joined:
            raise ExgenError("no member meets it. Join it or remove it.", place=f"node {node}")


def _check_section(member: Member) -> None:
    values = (member.E, member.A, member.I, member.k, member.depth)
    for value in values:
        if value is not None and value < SMALLEST:
            name = _PROPERTIES[values.index(value)]
            raise ExgenError(f"{name} is {float(value):g}. Make it positive.")
    for node in member.hinges:
        if node not in (member.start, member.end):
            ends = f"{member.start} or {member.end}"
            raise ExgenError(f"it can't have a hinge at '{node}'. Name one of its ends, {ends}.")
    for segment in member.segments:
        if min(segment.length, segment.start_area, segment.end_area) < SMALLEST:
            raise ExgenError("a segment's length or area is zero or negative. Make it positive.")


def _check_segments(structure: Structure) -> None:
    for name, member in structure.members.items():
        if member.segments:
            covered = sum(float(segment.length) for segment in member.segments)
            length = float(structure.length(name))
            if not math.isclose(covered, length, rel_tol=1e-6):
                cause = f"its segments add up to {covered:.8g}. Make that its length, {length:.8g}."
                raise ExgenError(cause, place=f"member {name}")


def _check_restraints(structure: Structure) -> None:
    rigid: dict[str, list[Restraint]] = {}
    for held in structure.restraints:
        try:
            _check_restraint(structure, held)
            if held.stiffness is None:
                rigid.setdefault(held.node, []).append(held)
        except ExgenError as error:
            raise error.within(place=f"support {held.node}") from None
    for restraints in rigid.values():
        _check_independent(restraints)


def _check_restraint(structure: Structure, held: Restraint) -> None:
    check_name(held.node, structure.nodes, "node")
    if held.stiffness is not None and held.stiffness < SMALLEST:
        raise ExgenError(f"its spring's stiffness is {float(held.stiffness):g}. Make it positive.")
    if held.axis == "rot":
        if structure.kind != "frame":
            raise ExgenError("a truss's joints turn freely. Use a pin, or make the kind 'frame'.")
    elif len(held.direction) != len(structure.axes) or abs(math.hypot(*held.direction) - 1) > 1e-9:
        raise ExgenError(f"its direction must be a unit vector in {', '.join(structure.axes)}.")


def _check_independent(restraints: list[Restraint]) -> None:
    axes = {held.axis for held in restraints}
    directions = [r.direction for r in restraints if r.axis != "rot"] if "n" in axes else []
    if len(axes) < len(restraints) or (directions and linear.rank(directions) < len(directions)):
        raise ExgenError(
            "it holds the same movement twice. Remove one of the restraints.",
            place=f"support {restraints[0].node}",
        )


def _check_load(structure: Structure, load: Load) -> None:
    if isinstance(load, NodeLoad):
        check_name(load.node, structure.nodes, "node")
        if len(load.force) != len(structure.axes):
            raise ExgenError(f"its force needs the components {', '.join(structure.axes)}.")
        if load.moment and structure.kind != "frame":
            raise ExgenError("a truss's joint takes no moment. Make the kind 'frame'.")
        return
    check_name(load.member, structure.members, "member")
    if isinstance(load, Heat) and structure.members[load.member].alpha is None:
        raise ExgenError("the member is heated but has no alpha. Give it there or in [section].")
    if isinstance(load, PointLoad | LineLoad):
        _check_span_load(structure, load)


def _check_span_load(structure: Structure, load: PointLoad | LineLoad) -> None:
    if structure.kind != "frame":
        raise ExgenError(
            "a truss is loaded only at its nodes. Move the load there, or make the kind 'frame'."
        )
    if isinstance(load, PointLoad):
        distances, vectors = [load.at], [load.force]
    else:
        distances, vectors = [load.start, load.end], [load.start_intensity, load.end_intensity]
    for distance in distances:
        check_distance(structure, load.member, distance)
    if isinstance(load, LineLoad) and load.start >= load.end:
        raise ExgenError("it must end further along the member than it starts. Check `over`.")
    if structure.members[load.member].segments and any(
        local(structure, load.member, vector)[0] for vector in vectors
    ):
        raise ExgenError(
            "a member of varying section takes axial load only at its ends. Split it at the load."
        )
