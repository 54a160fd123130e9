"""One force of a determinate structure from one equation: release it, and let the rest move.

Without the restraint that carries it, the structure is a mechanism. Move it so that the released
force R does a work of R·1, while each load P moves by δ and each couple m turns by θ:

    ΣW = R·1 + Σ P·δ + Σ m·θ = 0
"""

from typing import cast

from exgen.documents.maths import Maths, Symbol
from exgen.mechanics.dimensions import FORCE, LENGTH, MOMENT
from exgen.mechanics.numbers import difference
from exgen.mechanics.query import Query
from exgen.mechanics.results import member_between
from exgen.mechanics.sections import bends
from exgen.mechanics.stability import degree
from exgen.mechanics.structure import Structure
from exgen.mechanics.vectors import opposite
from exgen.methods.derivation import Derivation
from exgen.methods.frames.actions import (
    Action,
    Force,
    Sought,
    Term,
    about,
    added,
    along,
    point_on,
    sought,
)
from exgen.methods.frames.balances import Balance, Balances
from exgen.methods.frames.counts import count_degree
from exgen.methods.frames.free_bodies import FreeBodies
from exgen.methods.frames.lines import check
from exgen.methods.frames.mechanism_pages import MechanismPage
from exgen.methods.frames.mechanisms import Cut, Linkage, Mechanism
from exgen.methods.frames.reactions import REACTIONS, answer_reaction, reaction_name
from exgen.methods.frames.symbols import sum_of, unused_name
from exgen.methods.frames.virtual_work import loads_either_side, working_loads
from exgen.methods.frames.wording import say_together, with_commas
from exgen.methods.quantity import Quantity, evaluate
from exgen.methods.task import Task

_INTERNAL = ("N", "V", "M", "Mend")


def objection(task: Task) -> str | None:
    if redundancy := degree(task.structure):
        return (
            f"the structure is indeterminate to degree {redundancy}, "
            "so releasing one force leaves no mechanism"
        )
    for asked in task.asked:
        if asked.name not in (*REACTIONS, *_INTERNAL, "degree"):
            return f"it finds a reaction or an internal force, and {asked} is neither"
    return None


def derive(task: Task, work: Derivation) -> None:
    structure = task.structure
    work.heading("virtual_displacement.heading")
    count_degree(work, structure)
    say_together(work, ("virtual_displacement.idea", "virtual_displacement.work"))
    releases = _Releases(structure, work)
    for asked in task.asked or map(reaction_name, structure.restraints):
        if asked.name in REACTIONS:
            answer_reaction(work, structure, asked, releases.reaction)
        elif asked not in work.quantities:
            releases.internal_force(asked)
    releases.check()


class _Releases:
    def __init__(self, structure: Structure, work: Derivation) -> None:
        self._structure, self._work = structure, work
        self._linkage = Linkage(structure)
        self._bodies = FreeBodies(structure, work.notation)
        self._found: dict[Maths, Quantity] = {}
        self._cuts: list[tuple[Cut, Action]] = []

    def reaction(self, index: int) -> Quantity:
        force, node = self._bodies.reactions[index], self._structure.restraints[index].node
        if force.size not in self._found:
            self._work.heading("virtual_displacement.reaction", force=force.size)
            key = "turn_support" if force.couple else "move_support"
            steps = Derivation(self._work.notation)
            steps.say(f"virtual_displacement.{key}", force=force.size, node=node)
            self._solve(
                steps, self._linkage.without_support(index, force.couple or 1), force, index
            )
        return self._found[force.size]

    def internal_force(self, asked: Query) -> None:
        structure, cut = self._structure, self._cut_for(asked)
        unknown = sought(asked, MOMENT if cut.force == "M" else FORCE)
        force = Action(unknown, point_on(structure, cut.member, cut.x))
        if asked.name == "N" and not bends(structure, cut.member):
            key = "link"
            if len(asked.arguments) == 1:
                force = force._replace(size=self._bodies.links[cut.member])
        else:
            key = f"release_{asked.name}"
            self._cuts.append((cut, force))
        self._work.heading("virtual_displacement.internal", force=force.size)
        steps = Derivation(self._work.notation)
        steps.say(
            f"virtual_displacement.{key}",
            force=force.size,
            member=cut.member,
            section=self._section(cut),
            x=self._work.notation.measure(cut.x, LENGTH),
            start=structure.members[cut.member].start,
        )
        self._solve(steps, self._linkage.parted(cut), force, None)

    def check(self) -> None:
        """Put a result into an equation of statics, with its other forces found the same way."""
        sections = [self._across(cut, force) for cut, force in self._cuts]
        trials = [b for b in (*self._bodies.balances(), *sections) if self._tests_a_result(b)]
        for balance in sorted(trials, key=self._count_missing):
            others = [each for each in balance.coefficients if each not in self._found]
            known = dict(self._found)
            known.update((each, self._quietly(each)) for each in others)
            terms = balance.written(known)
            if sum(bool(evaluate(term)) for term in terms) > 1:
                values = with_commas([self._work.result(known[each]) for each in others])
                if others:
                    self._work.say("virtual_displacement.others", forces=values)
                check(self._work, balance.left, terms, "virtual_displacement.check", balance.place)
                return

    def _solve(
        self, steps: Derivation, mechanism: Mechanism, force: Action, released: int | None
    ) -> None:
        """The `steps` are kept apart, to be laid out round the mechanism's figure."""
        work, loads = self._work, working_loads(mechanism)
        page = MechanismPage(mechanism, work.notation, force, released)
        assert isinstance(force.size, Sought)
        terms = [Term(force.size, (1,)), *(load.term for load in loads)]
        if not loads:
            steps.say("virtual_displacement.no_work")
        balances = Balances(steps, [Balance(Symbol("ΣW"), terms)])
        balances.find([force.size])
        work.quantities.update(steps.quantities)
        work.add(lambda: page.block(loads, *steps.blocks()))
        self._found.update(balances.known)

    def _cut_for(self, asked: Query) -> Cut:
        structure, (first, *rest) = self._structure, asked.arguments
        if asked.name != "Mend":
            member, x = str(first), cast(float, rest[0]) if rest else 0
            is_inside = bool(difference(x, structure.length(member)))
            return Cut(member, x, cast(Force, asked.name), past=is_inside)
        member, turn = member_between(structure, str(first), str(rest[0])), self._work.notation.turn
        if first == structure.members[member].start:
            return Cut(member, 0, "M", -turn, past=False)
        return Cut(member, structure.length(member), "M", turn)

    def _section(self, cut: Cut) -> str:
        bar = self._structure.members[cut.member]
        if not difference(cut.x, self._structure.length(cut.member)):
            return bar.end
        return unused_name("S", self._structure.nodes) if cut.x else bar.start

    def _across(self, cut: Cut, force: Action) -> Balance:
        """The equation, for all that lies behind a cut, in which its released force stands."""
        structure, section = self._structure, self._section(cut)
        actions = self._bodies.on_end(cut.member, structure.members[cut.member].start)[0].actions
        before = loads_either_side(structure, cut)[0]
        actions = actions + [load.action(structure, cut.member) for load in before]
        place = self._work.notation.phrase("virtual_displacement.behind", section=section)
        if cut.force == "M":
            actions.insert(0, force._replace(couple=cut.sign))
            terms = about(actions, force.point, self._work.notation.turn)
            return Balance(sum_of("M", section), terms, place)
        is_axial = cut.force == "N"
        way = structure.direction(cut.member) if is_axial else structure.normal(cut.member)
        actions.insert(0, force._replace(direction=way if is_axial else opposite(way)))
        return Balance(sum_of("F", "t" if is_axial else "n"), along(actions, way), place)

    def _tests_a_result(self, balance: Balance) -> bool:
        inner = {force.size for pair in self._bodies.openings.values() for force in pair}
        unknowns = balance.coefficients.keys()
        return not unknowns.isdisjoint(self._found) and unknowns.isdisjoint(inner)

    def _count_missing(self, balance: Balance) -> tuple[int, int]:
        missing = sum(each not in self._found for each in balance.coefficients)
        return missing, missing - len(balance.coefficients)

    def _quietly(self, unknown: Sought) -> Quantity:
        links = {force: member for member, force in self._bodies.links.items()}
        if unknown in links:
            mechanism = self._linkage.parted(Cut(links[unknown], 0, "N"))
        else:
            index = [action.size for action in self._bodies.reactions].index(unknown)
            turn = self._bodies.reactions[index].couple
            mechanism = self._linkage.without_support(index, turn or 1)
        formula = -added(load.term for load in working_loads(mechanism))
        return self._work.define(unknown.symbol, formula, unknown.dimension, unknown.name)
