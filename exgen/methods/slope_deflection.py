"""Slope-deflection: rotations and sways are the unknowns, and equilibrium gives them.

The moment on end i of a member i–j, whose chord turns by ψ, adds to its fixed-end moment Mᶠ:

    M_ij = Mᶠ_ij + (2EI/L)·(2θ_i + θ_j − 3ψ)

Each joint that turns gives ΣM = 0, and each sway mode a storey's ΣF = 0 or an equation of work.
"""

from collections.abc import Iterator
from functools import partial

from exgen.documents.blocks import Equation
from exgen.documents.maths import equals, total
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.query import Query, query
from exgen.mechanics.results import member_between
from exgen.mechanics.sections import keeps_length, missing_stiffness
from exgen.methods.derivation import Derivation
from exgen.methods.frames.conditions import Condition, Conditions
from exgen.methods.frames.counts import count_degree
from exgen.methods.frames.end_forces import EndForces
from exgen.methods.frames.end_moments import EndMoments
from exgen.methods.frames.kinematics import Kinematics
from exgen.methods.frames.lines import check
from exgen.methods.frames.movements import MOVEMENTS, Movements
from exgen.methods.frames.reactions import REACTIONS, reaction_name
from exgen.methods.frames.relations import Relations
from exgen.methods.frames.sections import ASKED_OF_MEMBERS, Sections
from exgen.methods.frames.skeleton import Skeleton
from exgen.methods.frames.wording import capitalised
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Task

_FOUND = (*REACTIONS, *ASKED_OF_MEMBERS, *MOVEMENTS, "Mend", "FEM", "Delta", "degree", "sways")
_MOST_MEMBERS = 100


def objection(task: Task) -> str | None:
    structure = task.structure
    if structure.kind != "frame":
        return "it is for beams and frames, and the bars of a truss don't bend"
    if len(structure.members) > _MOST_MEMBERS:
        return f"it is written out for at most {_MOST_MEMBERS} members"
    if missing := missing_stiffness(structure):
        return f"it needs every member's stiffness, and {missing[0]} has no {missing[1]}"
    for asked in task.asked:
        if asked.name not in _FOUND:
            return f"it doesn't find {asked}"
    pairs = {frozenset(member.ends) for member in structure.members.values()}
    if len(pairs) < len(structure.members):
        return "it names an end moment by two nodes, and two members here join the same pair"
    return None


def derive(task: Task, work: Derivation) -> None:
    kinematics = Kinematics(Skeleton(task.structure), Relations(work))
    moments = EndMoments(kinematics)
    moments.replace_overhangs()
    kinematics.explain()
    if query("degree") in task.asked:
        count_degree(work, task.structure)
    moments.fix_ends()
    moments.write_equations()
    conditions = Conditions(kinematics, moments)
    equations = conditions.write()
    _solve(task, kinematics, equations)
    moments.work_out()
    forces = EndForces(kinematics, moments, conditions)
    forces.find_shears()
    _answer(task, kinematics, moments, forces)
    _check(kinematics, equations, forces)


def _solve(task: Task, kinematics: Kinematics, equations: list[Condition]) -> None:
    work, relations = kinematics.work, kinematics.relations
    if not equations:
        return
    work.heading("slope_deflection.solution")
    work.say("slope_deflection.system" if equations[1:] else "slope_deflection.one_equation")
    leads = [(capitalised(each.place) or each.left, ":") for each in equations]
    work.results(relations.solve([total(each.terms) for each in equations], leads))
    # A sway is also a joint's displacement, and a student may give it under either name.
    for sway, mode in zip(kinematics.sways, kinematics.sway.modes, strict=True):
        name = mode.displacement
        relations.known[sway] = work.define(sway.symbol, relations.known[sway], LENGTH, name)
        if name in task.asked:
            work.add(partial(_under_both_names, work, relations.known[sway], name))
    kinematics.work_out_chords()


def _under_both_names(work: Derivation, sway: Quantity, name: Query) -> Equation:
    return Equation(equals(symbol_of(name), *work.result(sway).sides))


def _answer(task: Task, kinematics: Kinematics, moments: EndMoments, forces: EndForces) -> None:
    work, structure = kinematics.work, task.structure
    reactions = [asked for asked in task.asked if asked.name in REACTIONS]
    axial = [name for name in structure.members if _needs_axial_force(task, kinematics, name)]
    if not task.asked:
        reactions = [reaction_name(held) for held in structure.restraints]
    if axial or any(asked not in work.quantities for asked in reactions):
        forces.find_by_joints(axial, reactions)
    for asked in task.asked:
        if asked.name == "FEM":
            moments.fixed(member_between(structure, *map(str, asked.arguments)))
    sections = Sections(work, structure, forces.along_member)
    for key, kinds, answer in (
        ("frames.asked_sections", ASKED_OF_MEMBERS, sections.answer),
        ("slope_deflection.movements", MOVEMENTS, Movements(kinematics, moments, forces).answer),
    ):
        missing = [q for q in task.asked if q.name in kinds and q not in work.quantities]
        if missing:
            work.heading(key)
        for asked in missing:
            answer(asked)


def _needs_axial_force(task: Task, kinematics: Kinematics, member: str) -> bool:
    if not task.asked:
        return not kinematics.frame.only_bends
    names = {asked.name for asked in task.asked if asked.arguments[:1] == (member,)}
    if keeps_length(task.structure, member):
        return "N" in names
    moves_a_tip = member not in kinematics.frame.members and any(
        asked.name in ("ux", "uy", "apart") for asked in task.asked
    )
    return moves_a_tip or not names.isdisjoint(("N", "stress", "dL"))


def _check(kinematics: Kinematics, equations: list[Condition], forces: EndForces) -> None:
    """The whole structure if its reactions are known, else a sway mode, a joint or a member."""

    def candidates() -> Iterator[Condition]:
        yield from forces.checks()
        yield from reversed(equations)
        yield from map(forces.member_balance, kinematics.structure.members)

    for left, terms, place in candidates():
        known = map(kinematics.relations.value, terms)
        if check(kinematics.work, left, known, "slope_deflection.check", place):
            return
