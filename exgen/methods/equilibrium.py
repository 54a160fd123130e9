"""Determinate beams and frames: the reactions, then N, V and M piece by piece."""

from functools import cache, partial

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Brackets, Maths, Number, Symbol, row
from exgen.mechanics.dimensions import FORCE, LENGTH, MOMENT
from exgen.mechanics.query import Query, query
from exgen.mechanics.results import member_between
from exgen.mechanics.stability import degree
from exgen.methods.arithmetic import signed
from exgen.methods.derivation import Derivation
from exgen.methods.frames import pictures
from exgen.methods.frames.actions import FORCES, Action, Force, Sought, end_force
from exgen.methods.frames.balances import Balances
from exgen.methods.frames.counts import count_degree
from exgen.methods.frames.free_bodies import FreeBodies
from exgen.methods.frames.lines import check, shown
from exgen.methods.frames.member_forces import MemberForces
from exgen.methods.frames.pieces import write_pieces
from exgen.methods.frames.reactions import REACTIONS, answer_reaction
from exgen.methods.frames.sections import ASKED_OF_MEMBERS, Sections
from exgen.methods.frames.wording import say_together, sense
from exgen.methods.quantity import evaluate
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Task

_INTERNAL = (*ASKED_OF_MEMBERS, "Mend")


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
                write_pieces(work, forces(member))
        _answer(task, work, internal, Sections(work, task.structure, forces))
    spare = sorted(balances.spare(), key=lambda balance: -len(balance.terms))
    for balance in spare:
        terms = balance.written(balances.known)
        if check(work, balance.left, terms, "equilibrium.check", balance.place):
            return


def _find_reactions(task: Task, work: Derivation, bodies: FreeBodies) -> Balances:
    structure = task.structure
    work.heading("equilibrium.reactions")
    count_degree(work, structure)
    is_spread = any(load.is_spread for loads in bodies.loads.values() for load in loads)
    keys = ["equilibrium.determinate", *["equilibrium.resultants"] * is_spread]
    say_together(work, keys, sense=sense(work.notation))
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
    starts: dict[Force, Maths] = dict.fromkeys(FORCES, Number(0))
    if member in bodies.links:
        starts["N"] = balances.known[bodies.links[member]]
        return MemberForces(structure.length(member), loads, starts.__getitem__)
    node = structure.members[member].start
    sides = bodies.on_end(member, node)
    side = min(sides, key=lambda each: _effort(each.actions, each is sides[0]))
    length = work.notation.measure(structure.length(member), LENGTH)
    part = bodies.name_of(side.part)
    work.say("equilibrium.member", member=member, node=node, length=length, part=part)
    known = [a._replace(size=balances.known.get(a.size, a.size)) for a in side.actions]
    known = [action for action in known if evaluate(action.size)]
    for force in FORCES:
        formula = end_force(structure, member, node, force, known)
        is_released = force == "M" and node in structure.members[member].hinges
        if formula != Number(0) and not is_released:
            is_plain = not any(load.end == 0 for load in loads)
            name = query(force, member, 0) if is_plain else None
            symbol = row(Symbol(force, member), Brackets(Number(0)))
            dimension = MOMENT if force == "M" else FORCE
            starts[force] = shown(work, work.define(symbol, formula, dimension, name), True)
    return MemberForces(structure.length(member), loads, starts.__getitem__)


def _effort(actions: list[Action], is_behind: bool) -> tuple[bool, int]:
    """A side without reactions is safest. Otherwise one keeps to the side already walked."""
    return any(isinstance(a.size, Sought) for a in actions), len(actions) - 2 * is_behind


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
