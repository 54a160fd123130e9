"""Every query: what it takes, its dimension, and its value in a solution."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from exgen.errors import ExgenError, suggestion
from exgen.mechanics import results
from exgen.mechanics.dimensions import (
    ANGLE,
    ENERGY,
    FORCE,
    LENGTH,
    MOMENT,
    NUMBER,
    STRESS,
    Dimension,
)
from exgen.mechanics.query import INFLUENCE, Query
from exgen.mechanics.sections import bends, least_area, missing_stiffness
from exgen.mechanics.solution import Solution, lone_member
from exgen.mechanics.stability import degree, sways
from exgen.mechanics.structure import Structure
from exgen.mechanics.validity import check_distance, check_name

# Each argument is a "node", a "member", or a "distance" along the member just before it.
Signature = tuple[str, ...]


class _Kind(NamedTuple):
    signatures: tuple[Signature, ...]
    dimension: Dimension
    value: Callable[..., float]


_NODE, _MEMBER, _PAIR = ("node",), ("member",), ("node", "node")
_SECTION = ("member", "distance")


def _reaction(axis: str) -> _Kind:
    def value(solution: Solution, node: str) -> float:
        return results.reaction(solution, node, axis)

    return _Kind((_NODE,), MOMENT if axis == "rot" else FORCE, value)


def _displacement(index: int) -> _Kind:
    return _Kind((_NODE,), LENGTH, lambda solution, node: solution.displacement(node)[index])


def _influence(name: str, subject: Signature) -> _Kind:
    """The result for a unit downward load alone, at a node or at a distance along a member."""

    def value(solution: Solution, *arguments: Any) -> float:
        loaded = results.under_unit_load(solution, *arguments[len(subject) :])
        return _KINDS[name].value(loaded, *arguments[: len(subject)])

    return _Kind((subject + _NODE, subject + _SECTION), _KINDS[name].dimension.per(FORCE), value)


_KINDS = {
    **{f"R{axis}": _reaction(axis) for axis in "xyzn"},
    "Rm": _reaction("rot"),
    **{f"u{axis}": _displacement(index) for index, axis in enumerate("xyz")},
    "rot": _Kind((_NODE, ("node", "member")), ANGLE, Solution.rotation),
    "apart": _Kind((_PAIR,), LENGTH, results.apart),
    "N": _Kind((_MEMBER, _SECTION), FORCE, results.axial_force),
    "dL": _Kind((_MEMBER,), LENGTH, Solution.elongation),
    "stress": _Kind((_MEMBER,), STRESS, results.stress),
    "Mend": _Kind((_PAIR,), MOMENT, results.end_moment),
    "V": _Kind((_SECTION,), FORCE, lambda solution, member, x: solution.fields(member).V(x)),
    "M": _Kind((_SECTION,), MOMENT, lambda solution, member, x: solution.fields(member).M(x)),
    "Mmax": _Kind((_MEMBER,), MOMENT, lambda solution, name: solution.fields(name).M.extreme()[1]),
    "degree": _Kind(((),), NUMBER, lambda solution: degree(solution.structure)),
    "sways": _Kind(((),), NUMBER, lambda solution: sways(solution.structure)),
    "energy": _Kind(((),), ENERGY, results.strain_energy),
}
_KINDS |= {INFLUENCE + name: _influence(name, _NODE) for name in ("Rx", "Ry", "Rm", "ux", "uy")}
_KINDS |= {INFLUENCE + name: _influence(name, _SECTION) for name in ("V", "M")}
_KINDS[INFLUENCE + "N"] = _influence("N", _MEMBER)

QUERIES: dict[str, tuple[Signature, ...]] = {name: kind.signatures for name, kind in _KINDS.items()}


def answer(solution: Solution, query: Query) -> float:
    """The query's value in the structure's units, with moments and rotations anticlockwise."""
    check_query(solution.structure, query)
    value = unchecked_answer(solution, query)
    if not solution.structure.is_exact:
        return value + 0.0

    from exgen.mechanics.exact import exactly

    return exactly(value)


def unchecked_answer(solution: Solution, query: Query) -> float:
    """For a query that is known to suit the structure."""
    return _KINDS[query.name].value(solution, *query.arguments)


def dimension_of(query: Query) -> Dimension:
    return _KINDS[query.name].dimension


def check_query(structure: Structure, query: Query) -> None:
    """Raise an error that says why this structure has no such result."""
    try:
        if query.name not in QUERIES:
            raise ExgenError(f"there is no query '{query.name}'. {suggestion(query.name, QUERIES)}")
        _check_arguments(structure, query)
        name = query.name.removeprefix(INFLUENCE)
        _check_kind(structure, name)
        _check_subject(structure, name, [part for part in query.arguments if isinstance(part, str)])
    except ExgenError as error:
        raise error.within(place=str(query)) from None


def _check_arguments(structure: Structure, query: Query) -> None:
    named = [isinstance(argument, str) for argument in query.arguments]
    for signature in QUERIES[query.name]:
        if named == [part != "distance" for part in signature]:
            break
    else:
        forms = (f"{query.name}({', '.join(signature)})" for signature in QUERIES[query.name])
        raise ExgenError(f"these arguments don't fit. Write {' or '.join(forms)}.")
    member = ""
    for part, argument in zip(signature, query.arguments, strict=True):
        if isinstance(argument, str):
            check_name(argument, structure.nodes if part == "node" else structure.members, part)
            member = argument
        else:
            check_distance(structure, member, argument)


def _check_kind(structure: Structure, name: str) -> None:
    if name in ("Rz", "uz") and structure.kind != "space_truss":
        raise ExgenError("a plane structure has no z direction. Ask for x or y.")
    if name in ("Rm", "Mend", "V", "M", "Mmax") and structure.kind != "frame":
        raise ExgenError("a truss carries no moment or shear. Ask for N, or make the kind 'frame'.")
    if name == "rot" and structure.kind == "space_truss":
        raise ExgenError("rotations are defined only in a plane structure. Ask for ux, uy or uz.")
    if name in ("ux", "uy", "uz", "rot", "apart", "dL", "energy") and (
        missing := missing_stiffness(structure)
    ):
        member, lacking = missing
        raise ExgenError(f"member {member} has no {lacking}. Give it there or in [section].")


def _check_subject(structure: Structure, name: str, names: list[str]) -> None:
    if name in ("Rx", "Ry", "Rz", "Rn", "Rm"):
        _check_support(structure, name, names[0])
    elif name == "rot":
        _check_rotation(structure, *names)
    elif name == "Mend":
        results.member_between(structure, *names)
    elif name == "stress":
        _check_stress(structure, names[0])
    elif name == "apart" and not math.dist(*(structure.nodes[node] for node in names)):
        raise ExgenError("the two nodes are at the same place. Name two that are apart.")


def _check_support(structure: Structure, name: str, node: str) -> None:
    restraints = structure.restraints_at(node)
    if not restraints:
        supports = ", ".join(dict.fromkeys(held.node for held in structure.restraints))
        raise ExgenError(f"node {node} has no support. The supports are at {supports}.")
    if name == "Rn" and not results.roller_at(structure, node):
        raise ExgenError(f"the support at {node} is no roller. Ask for Rx({node}) or Ry({node}).")


def _check_rotation(structure: Structure, node: str, member: str | None = None) -> None:
    meeting = structure.members_at(node)
    if member is not None:
        if member not in (names := [each.name for each in meeting]):
            raise ExgenError(f"{member} doesn't end at {node}. Choose from {', '.join(names)}.")
    elif not any(held.axis == "rot" for held in structure.restraints_at(node)) and (
        structure.kind != "frame" or all(node in each.hinges for each in meeting)
    ):
        lone_member(structure, node)


def _check_stress(structure: Structure, name: str) -> None:
    member = structure.members[name]
    needed = {"I": member.I, "depth": member.depth}
    if not bends(structure, name):
        needed = {"A": least_area(member)}
    for lacking, value in needed.items():
        if value is None:
            raise ExgenError(f"member {name} has no {lacking}. Give it there or in [section].")
