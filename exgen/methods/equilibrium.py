"""Determinate beams and frames: the reactions, then N, V and M piece by piece."""

from functools import cache, partial

from exgen.documents.blocks import Equation, Figure, Panel, Text
from exgen.documents.maths import FIGURES, Brackets, Maths, Number, Relation, Symbol, equals, row
from exgen.mechanics.dimensions import FORCE, LENGTH, MOMENT
from exgen.mechanics.query import Query, query
from exgen.mechanics.results import member_between
from exgen.mechanics.stability import degree
from exgen.methods.arithmetic import figures_needed, rounded
from exgen.methods.derivation import Derivation
from exgen.methods.frames import pictures
from exgen.methods.frames.actions import Action, Force, Sought, end_force, signed
from exgen.methods.frames.balances import Balances, check, in_numbers, sense
from exgen.methods.frames.counts import count_degree
from exgen.methods.frames.free_bodies import FreeBodies
from exgen.methods.frames.member_forces import MemberForces
from exgen.methods.frames.reactions import REACTIONS, answer_reaction
from exgen.methods.frames.sections import ASKED_OF_MEMBERS, Sections, X, polynomial
from exgen.methods.intermediates import symbol_of
from exgen.methods.quantity import evaluate
from exgen.methods.task import Task

_INTERNAL = (*ASKED_OF_MEMBERS, "Mend")
_FORCES: tuple[Force, ...] = ("N", "V", "M")


def objection(task: Task) -> str | None:
    if task.structure.kind != "frame":
        return "it is for beams and frames, and this is a truss"
    if redundancy := degree(task.structure):
        return f"the structure is indeterminate to degree {redundancy}, so statics is not enough"
    for asked in task.asked:
        if asked.name not in (*REACTIONS, *_INTERNAL, "degree"):
            return f"it finds forces and moments, and {asked} is neither"
    return None


def derive(task: Task, work: Derivation) -> None:
    bodies = FreeBodies(task.structure, work.notation)
    balances = _find_reactions(task, work, bodies)
    internal = [asked for asked in task.asked if asked.name in _INTERNAL]
    if internal or not task.asked:
        forces = cache(partial(_member_forces, work, bodies, balances))
        work.heading("equilibrium.internal_forces")
        work.say("equilibrium.signs")
        for member in task.structure.members:
            if member not in bodies.links:
                _write_pieces(work, forces(member))
        _answer(task, work, internal, Sections(work, task.structure, forces))
    spare = sorted(balances.spare(), key=lambda balance: -len(balance.terms))
    any(
        check(work, each.left, each.written(balances.known), "equilibrium.check", each.place)
        for each in spare
    )


def _find_reactions(task: Task, work: Derivation, bodies: FreeBodies) -> Balances:
    structure = task.structure
    work.heading("equilibrium.reactions")
    count_degree(work, structure)
    work.say("equilibrium.determinate", sense=sense(work.notation))
    work.add(lambda: Figure((Panel(pictures.free_body(bodies, work.notation)),)))
    if bodies.links:
        work.say("equilibrium.links", members=", ".join(bodies.links))
    for member, node in bodies.openings:
        work.say("equilibrium.opened", member=member, node=node)
    if any(bar.hinges and name not in bodies.links for name, bar in structure.members.items()):
        work.say("equilibrium.hinges")
    actions = [*bodies.reactions, *(force for pair in bodies.openings.values() for force in pair)]
    unknowns = [action.size for action in actions if isinstance(action.size, Sought)]
    balances = Balances(work, bodies.balances())
    balances.find([*unknowns, *bodies.links.values()])
    for asked in task.asked:
        if asked.name in REACTIONS:
            answer_reaction(work, structure, asked, lambda index: balances.known[unknowns[index]])
    return balances


def _member_forces(
    work: Derivation, bodies: FreeBodies, balances: Balances, member: str
) -> MemberForces:
    """The forces on the member's start come from the simpler side of a cut there."""
    structure, loads = bodies.structure, bodies.loads[member]
    starts: dict[Force, Maths] = dict.fromkeys(_FORCES, Number(0))
    if member in bodies.links:
        starts["N"] = balances.known[bodies.links[member]]
        return MemberForces(structure.length(member), loads, starts.__getitem__)
    node = structure.members[member].start
    behind, *others = bodies.on_end(member, node)
    side = min((behind, *others), key=lambda actions: _effort(actions, actions is behind))
    key = "equilibrium.from_behind" if side is behind else "equilibrium.from_beyond"
    work.say(key, member=member, node=node, length=_length(work, structure.length(member)))
    known = [action._replace(size=balances.known.get(action.size, action.size)) for action in side]
    known = [action for action in known if evaluate(action.size)]
    for force in _FORCES:
        formula = end_force(structure, member, node, force, known)
        is_released = force == "M" and node in structure.members[member].hinges
        if formula != Number(0) and not is_released:
            is_plain = not any(load.end == 0 for load in loads)
            name = query(force, member, 0) if is_plain else None
            symbol = row(Symbol(force, member), Brackets(Number(0)))
            dimension = MOMENT if force == "M" else FORCE
            starts[force] = work.compute(symbol, formula, dimension, name, general=False)
    return MemberForces(structure.length(member), loads, starts.__getitem__)


def _effort(actions: list[Action], is_behind: bool) -> tuple[bool, int]:
    """A side without reactions is safest. Otherwise one keeps to the side already walked."""
    return any(isinstance(a.size, Sought) for a in actions), len(actions) - 2 * is_behind


def _write_pieces(work: Derivation, forces: MemberForces) -> None:
    has_axial = evaluate(forces.at_start("N")) or any(load.lengthwise for load in forces.loads)
    for stretch in forces.stretches:
        for index, force in enumerate(_FORCES if has_axial else _FORCES[1:]):
            lead = () if index else _limits(work, stretch)
            work.add(partial(_piece_line, forces, force, stretch, lead))


def _piece_line(
    forces: MemberForces, force: Force, stretch: tuple[float, float], lead: Text
) -> Equation:
    """The terms load by load, then gathered by powers of x where that changes anything."""
    piece, formula = forces.piece(force, stretch), forces.formula(force, X, stretch)

    def as_printed(figures: int) -> list[float]:
        return forces.coefficients(force, stretch, partial(rounded, figures=figures))

    figures = figures_needed(forces.coefficients(force, stretch), as_printed)
    sides = [in_numbers(formula, lambda value: Number(value, figures))]
    powers = forces.powers(force, stretch)
    if len(powers) > sum(map(bool, piece.coefficients)) or any(
        power.origin or power.divisor for power in powers
    ):
        sides.append(polynomial(piece, FIGURES))
    return Equation(equals(row(Symbol(force), Brackets(X)), *sides), lead)


def _limits(work: Derivation, stretch: tuple[float, float]) -> Text:
    return (Relation((Number(stretch[0]), X, _length(work, stretch[1])), "<"), ":")


def _length(work: Derivation, value: float) -> Maths:
    return work.notation.measure(value, LENGTH)


def _answer(task: Task, work: Derivation, internal: list[Query], sections: Sections) -> None:
    if any(asked not in work.quantities for asked in internal):
        work.heading("frames.asked_sections")
    for asked in internal:
        if asked.name != "Mend":
            sections.answer(asked)
        elif asked not in work.quantities:
            near, far = map(str, asked.arguments)
            member = member_between(task.structure, near, far)
            moment = sections.on_end(member, near)
            sign = work.notation.turn * (-1 if near == task.structure.members[member].start else 1)
            work.compute(symbol_of(asked), signed(sign, moment), MOMENT, asked)
