"""The known mistakes. Each is a function that yields the ways of making it in a structure.

Where two give the same answer both are named, in the order of the catalogue.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import copysign, isclose
from typing import NamedTuple

from exgen.mechanics.spans import Kinks, simple_span
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Structure,
    Vector,
    scaled,
)

# Each further candidate is one more that a stray number can match by chance.
_MOST_OF_A_KIND = 6


class Slip(NamedTuple):
    """What a student who makes a mistake really solves.

    `released` are the numbers, from 0, of the working's redundants that are taken as zero.
    """

    structure: Structure
    detail: str = ""
    kinks: Kinks = ()
    released: tuple[int, ...] = ()


Mistake = Callable[[Structure], Iterator[Slip]]


def _every(kind: type[Heat | Misfit], factor: int) -> Mistake:
    def mistake(structure: Structure) -> Iterator[Slip]:
        if any(isinstance(load, kind) for load in structure.loads):
            loads = [scaled(x, factor) if isinstance(x, kind) else x for x in structure.loads]
            yield Slip(_with_loads(structure, loads))

    return mistake


def _settlement(factor: int) -> Mistake:
    def mistake(structure: Structure) -> Iterator[Slip]:
        imposed = [factor * held.imposed for held in structure.restraints]
        if any(held.imposed for held in structure.restraints):
            yield Slip(structure.with_actions(structure.loads, imposed))

    return mistake


def _one_load(factor: int) -> Mistake:
    def mistake(structure: Structure) -> Iterator[Slip]:
        places: list[str] = []
        for index, load in enumerate(structure.loads):
            if isinstance(load, Heat | Misfit) or len(places) == _MOST_OF_A_KIND:
                continue
            place = load.node if isinstance(load, NodeLoad) else load.member
            places.append(place)
            loads = list(structure.loads)
            loads[index] = scaled(load, factor)
            count = places.count(place)
            yield Slip(_with_loads(structure, loads), place if count == 1 else f"{place}#{count}")

    return mistake


def sine_cosine_swapped(structure: Structure) -> Iterator[Slip]:
    """In the inclined loads, in the inclined rollers, or in the bars of a truss."""
    if structure.kind == "space_truss":
        return
    loads = tuple(map(_with_components_swapped, structure.loads))
    if loads != structure.loads:
        yield Slip(_with_loads(structure, list(loads)), "#loads")
    restraints = tuple(
        replace(held, direction=_swapped(held.direction)) if held.axis == "n" else held
        for held in structure.restraints
    )
    if restraints != structure.restraints:
        yield Slip(replace(structure, restraints=restraints), "#rollers")
    directions = map(structure.direction, structure.members)
    if structure.kind == "plane_truss" and any(_swapped(each) != each for each in directions):
        parts = (structure.nodes, structure.members, structure.restraints, structure.loads)
        yield Slip(_MisreadAngles(structure.kind, *parts))


def _one_section(name: str) -> Mistake:
    def mistake(structure: Structure) -> Iterator[Slip]:
        having = {n: member for n, member in structure.members.items() if getattr(member, name)}
        examples = {getattr(having[member], name): member for member in reversed(having)}
        if 1 < len(examples) <= _MOST_OF_A_KIND:
            for value, example in reversed(examples.items()):
                changed = {n: replace(member, **{name: value}) for n, member in having.items()}
                yield Slip(replace(structure, members={**structure.members, **changed}), example)

    return mistake


def redundant_zero(structure: Structure) -> Iterator[Slip]:
    from exgen.mechanics.stability import degree

    count = degree(structure)
    if count:
        yield Slip(structure, released=tuple(range(count)))
    if 1 < count <= _MOST_OF_A_KIND:
        yield from (Slip(structure, f"X{index + 1}", released=(index,)) for index in range(count))


def sway_ignored(structure: Structure) -> Iterator[Slip]:
    from exgen.mechanics.stability import degree, sway_restraints

    if structure.kind == "frame" and degree(structure) and (props := sway_restraints(structure)):
        yield Slip(replace(structure, restraints=structure.restraints + props))


def fixed_as_pinned(structure: Structure) -> Iterator[Slip]:
    clamps = [held for held in structure.restraints if held.axis == "rot" and not held.stiffness]
    ways = [(clamp.node, [clamp]) for clamp in clamps[:_MOST_OF_A_KIND]]
    for detail, freed in ways + [("", clamps)] * (len(clamps) > 1):
        restraints = tuple(held for held in structure.restraints if held not in freed)
        yield Slip(replace(structure, restraints=restraints), detail)


def fixed_end_moments_reversed(structure: Structure) -> Iterator[Slip]:
    """Fixed-end moments come from the end slopes of a simple span, so those are reversed."""
    kinks = []
    for name, member in structure.members.items():
        if structure.span_loads(name):
            span = simple_span(structure, name)
            kinks.append((name, member.start, -2 * span.start_slope))
            kinks.append((name, member.end, -2 * span.end_slope))
    if kinks:
        yield Slip(structure, kinks=tuple(kinks))


def spring_as_rigid(structure: Structure) -> Iterator[Slip]:
    if any(held.stiffness for held in structure.restraints):
        restraints = tuple(replace(held, stiffness=None) for held in structure.restraints)
        yield Slip(replace(structure, restraints=restraints))


CATALOGUE: dict[str, Mistake] = {
    "heat_left_out": _every(Heat, 0),
    "misfit_left_out": _every(Misfit, 0),
    "settlement_left_out": _settlement(0),
    "load_left_out": _one_load(0),
    "heat_reversed": _every(Heat, -1),
    "misfit_reversed": _every(Misfit, -1),
    "settlement_reversed": _settlement(-1),
    "load_reversed": _one_load(-1),
    "redundant_zero": redundant_zero,
    "sway_ignored": sway_ignored,
    "fixed_as_pinned": fixed_as_pinned,
    "fixed_end_moments_reversed": fixed_end_moments_reversed,
    "one_area": _one_section("A"),
    "one_inertia": _one_section("I"),
    "spring_as_rigid": spring_as_rigid,
    "sine_cosine_swapped": sine_cosine_swapped,
}


class _MisreadAngles(Structure):
    """Its bars keep their lengths, but are resolved as if angles were from the other axis."""

    def direction(self, member: str) -> Vector:
        return _swapped(super().direction(member))


def _with_loads(structure: Structure, loads: list[Load]) -> Structure:
    return structure.with_actions(loads, [held.imposed for held in structure.restraints])


def _with_components_swapped(load: Load) -> Load:
    if isinstance(load, NodeLoad | PointLoad):
        return replace(load, force=_swapped(load.force))
    if isinstance(load, LineLoad):
        first, last = _swapped(load.start_intensity), _swapped(load.end_intensity)
        return replace(load, start_intensity=first, end_intensity=last)
    return load


def _swapped(vector: Vector) -> Vector:
    """One along an axis is never resolved, and one at 45° gives the same either way."""
    x, y = vector
    least, most = sorted((abs(x), abs(y)))
    if least <= 1e-9 * most or isclose(least, most):
        return vector
    return (copysign(y, x), copysign(x, y))
