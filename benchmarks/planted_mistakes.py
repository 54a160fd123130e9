"""Answers with a known fault in them, made without any of the code that diagnoses faults.

A mistake is planted by editing the student's structure and working the edited problem by its hand
method. A slip is planted by changing one quantity while the method runs, which then works on.
"""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from importlib import import_module
from typing import NamedTuple

from exgen.errors import ExgenError
from exgen.mechanics.answers import QUERIES, answer
from exgen.mechanics.query import Query
from exgen.mechanics.sections import axial_flexibility, free_elongation
from exgen.mechanics.solver import solve
from exgen.mechanics.stability import degree, sways
from exgen.mechanics.structure import Heat, Misfit, NodeLoad, Restraint, Structure, scaled
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity
from exgen.methods.registry import derive
from exgen.methods.trusses.release import Release
from exgen.methods.trusses.statics import Statics
from exgen.problems.variant import Variant, variant_of

Answers = list[float | None]
_FORMS_OF_A_LOAD = (("left_out", 0), ("reversed", -1))
_INSIDE_A_MEMBER = ("V", "M", "Mmax", "stress", "energy")


class Edit(NamedTuple):
    """`blank` are the queries that the edited structure can't give; `same` keep their keys."""

    mistake: str
    structure: Structure
    blank: tuple[str, ...] = ()
    same: tuple[str, ...] = ()


def edits(variant: Variant) -> list[Edit]:
    structure = variant.task("en").structure
    kinds = (_actions, _sections, _supports, _no_sway, _moments_reversed, _angles_swapped)
    found = [edit for kind in kinds for edit in kind(structure)]
    return [edit for edit in [*found, *_no_redundants(variant)] if _is_loaded(edit.structure)]


def edited_answers(variant: Variant, edit: Edit) -> Answers | None:
    """None if the edited problem can't be solved."""
    task = replace(variant.task("en"), structure=edit.structure)
    try:
        solution = solve(edit.structure)
        needs_working = any(query.name not in QUERIES for query in task.asked) or task.adjustments
        work = derive(task, variant.problem.method) if needs_working else None
    except ExgenError:
        return None

    def result(query: Query) -> float:
        if query.name in edit.blank:
            raise ExgenError("left blank")
        if query.name in edit.same:
            return variant.result(query)
        return work.quantities[query].value if work else answer(solution, query)

    return _answers(variant, result)


def slipped_answers(variant: Variant, index: int, factor: float) -> Answers | None:
    """With one answer too large by a factor, and the later ones worked on from it."""
    work, task, slipped = variant.derivation("en"), variant.task("en"), variant.asked[index].query
    if work is None or task.adjustments or slipped is None:
        return None

    class Slipping(Derivation):
        def _keep(self, quantity: Quantity) -> Quantity:
            if quantity.name == slipped:
                quantity = replace(quantity, value=quantity.value * factor)
            return super()._keep(quantity)

    faulty = Slipping(task.notation, work.method)
    try:
        import_module(f"exgen.methods.{work.method}").derive(task, faulty)
    except ExgenError:
        return None
    answers = _answers(variant, lambda query: faulty.quantities[query].value)
    # A slip that reaches back to an earlier question is not in the order that students work in.
    before = zip(answers[:index], variant.answers, strict=False)
    return (
        answers if all(abs(value - key.value) <= key.tolerance for value, key in before) else None
    )


def misread_answers(variant: Variant, other: Variant, rng: random.Random) -> Answers | None:
    """Right, but for one datum that has its value in another variant. This looks like copying."""
    values = variant.values
    data = [
        name for name in variant.problem.model.data if other.values.get(name) != values.get(name)
    ]
    try:
        changed = {name: other.values[name] for name in rng.sample(data, min(len(data), 1))}
        return [key.value for key in variant_of(variant.problem, {**values, **changed}).answers]
    except (ExgenError, KeyError):
        return None


def _answers(variant: Variant, result: Callable[[Query], float]) -> Answers:
    answers: Answers = []
    for index, key in enumerate(variant.answers):
        try:
            value = variant.answer_from(index, result)
            answers.append(value if abs(value) > 1e-4 * key.tolerance / 0.01 else 0.0)
        except (ExgenError, KeyError):
            answers.append(None)
    return answers


def _is_loaded(structure: Structure) -> bool:
    return bool(structure.loads) or any(held.imposed for held in structure.restraints)


def _actions(structure: Structure) -> Iterator[Edit]:
    loads = structure.loads
    groups = [("load", [load]) for load in loads if not isinstance(load, Heat | Misfit)]
    for name, kind in (("heat", Heat), ("misfit", Misfit)):
        groups.append((name, [load for load in loads if isinstance(load, kind)]))
    for form, factor in _FORMS_OF_A_LOAD:
        for name, group in filter(lambda pair: pair[1], groups):
            changed = [scaled(load, factor) for load in group if factor]
            others = [load for load in loads if load not in group]
            yield Edit(f"{name}_{form}", replace(structure, loads=(*others, *changed)))
        if any(held.imposed for held in structure.restraints):
            moved = tuple(replace(r, imposed=factor * r.imposed) for r in structure.restraints)
            yield Edit(f"settlement_{form}", replace(structure, restraints=moved))


def _sections(structure: Structure) -> Iterator[Edit]:
    for mistake, name in (("one_area", "A"), ("one_inertia", "I")):
        sizes = {getattr(member, name) for member in structure.members.values()} - {None}
        for size in sorted(sizes) if len(sizes) > 1 else ():
            members = {
                label: replace(member, **{name: getattr(member, name) and size})
                for label, member in structure.members.items()
            }
            yield Edit(mistake, replace(structure, members=members))


def _supports(structure: Structure) -> Iterator[Edit]:
    restraints = structure.restraints
    for clamp in (held for held in restraints if held.axis == "rot" and not held.stiffness):
        others = tuple(held for held in restraints if held is not clamp)
        yield Edit("fixed_as_pinned", replace(structure, restraints=others))
    if any(held.stiffness for held in restraints):
        rigid = tuple(replace(held, stiffness=None) for held in restraints)
        yield Edit("spring_as_rigid", replace(structure, restraints=rigid))


def _no_sway(structure: Structure) -> Iterator[Edit]:
    propped = structure
    free = [node for node in structure.nodes if not structure.restraints_at(node)]
    for axis, direction in (("x", (1.0, 0.0)), ("y", (0.0, 1.0))) if sways(structure) else ():
        for node in free:
            more = (*propped.restraints, Restraint(node, axis, direction))
            if sways(replace(propped, restraints=more)) < sways(propped):
                propped = replace(propped, restraints=more)
    if propped is not structure and degree(structure):
        yield Edit("sway_ignored", propped)


def _moments_reversed(structure: Structure) -> Iterator[Edit]:
    """Span loads reversed, with twice their simple reactions on the nodes to restore the forces."""
    loads = [load for load in structure.loads if isinstance(load, NodeLoad | Heat | Misfit)]
    if len(loads) == len(structure.loads) or not degree(structure):
        return
    for name, member in structure.members.items():
        if on_span := structure.span_loads(name):
            ends = {node: structure.nodes[node] for node in member.ends}
            pins = [Restraint(n, a, (a == "x", a == "y")) for n in ends for a in ("x", "y")]
            simple = solve(Structure("frame", ends, {name: member}, tuple(pins), on_span))
            loads += [scaled(load, -1) for load in on_span]
            for node, (x, y) in zip(
                ends, (simple.reactions[:2], simple.reactions[2:]), strict=True
            ):
                loads.append(NodeLoad(node, (-2 * x, -2 * y)))
    edited = replace(structure, loads=tuple(loads))
    yield Edit("fixed_end_moments_reversed", edited, blank=(*_INSIDE_A_MEMBER, "N"))


def _angles_swapped(structure: Structure) -> Iterator[Edit]:
    """A truss whose diagonals share one slope, drawn taller or flatter until that is inverted."""
    directions = map(structure.direction, structure.members)
    slopes = {round(abs(v[1] / v[0]), 9) for v in directions if min(map(abs, v)) > 1e-9}
    if structure.kind != "plane_truss" or len(slopes) != 1 or math.isclose(*slopes, 1):
        return
    nodes = {node: (x, y / min(slopes) ** 2) for node, (x, y) in structure.nodes.items()}
    members = {
        name: replace(member, k=1 / axial_flexibility(structure, name), segments=())
        for name, member in structure.members.items()
    }
    loads = [load for load in structure.loads if isinstance(load, NodeLoad)]
    loads += [Misfit(name, e) for name in members if (e := free_elongation(structure, name))]
    edited = replace(structure, nodes=nodes, members=members, loads=tuple(loads))
    yield Edit("sine_cosine_swapped", edited, blank=("apart",))


def _no_redundants(variant: Variant) -> Iterator[Edit]:
    """The redundant bars and supports made so soft that they carry next to nothing."""
    work, task = variant.derivation("en"), variant.task("en")
    if work is None or Query("X", (1,)) not in work.quantities:
        return
    structure = task.structure
    members, restraints = dict(structure.members), structure.restraints
    soft = 1e-8 / axial_flexibility(structure, next(iter(members)))
    for link in Release(Statics(structure), task.redundants).redundants:
        if link.name.name == "N":
            members[link.label] = replace(members[link.label], k=soft, segments=())
        else:
            restraints = tuple(
                replace(held, stiffness=soft) if held == link.restraint else held
                for held in restraints
            )
    edited = replace(structure, members=members, restraints=restraints)
    yield Edit("redundant_zero", edited, blank=("dL", "energy"), same=("f", "D"))
