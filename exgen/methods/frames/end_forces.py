"""From the end moments to the shears, and from those to the axial forces and the reactions."""

from collections.abc import Collection
from dataclasses import replace
from functools import partial

from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.mechanics.dimensions import FORCE
from exgen.mechanics.query import Query, query
from exgen.mechanics.sections import bends
from exgen.mechanics.vectors import opposite
from exgen.methods.frames.actions import (
    AXES,
    Action,
    Force,
    Sought,
    Term,
    about,
    along,
    end_force,
    member_axes,
    sought,
)
from exgen.methods.frames.balances import Balance, Balances
from exgen.methods.frames.conditions import Condition, Conditions
from exgen.methods.frames.end_moments import EndMoments, unless_zero
from exgen.methods.frames.kinematics import Kinematics
from exgen.methods.frames.lines import shown, shown_together
from exgen.methods.frames.member_forces import MemberForces
from exgen.methods.frames.reactions import answer_reaction, reaction, reaction_shares
from exgen.methods.frames.shears import end_shear, lever_share
from exgen.methods.frames.symbols import shear_symbol, sum_of
from exgen.methods.quantity import Quantity


class EndForces:
    def __init__(self, kinematics: Kinematics, moments: EndMoments, conditions: Conditions) -> None:
        self._frame, self._work = kinematics.frame, kinematics.work
        self._structure, self._moments = kinematics.structure, moments
        if any(
            isinstance(each, Sought)
            for each in (*conditions.pulls.values(), *conditions.springs.values())
        ):
            self._work.say("slope_deflection.elastic_forces")
        work_out = kinematics.relations.work_out
        self._pulls = {member: work_out(pull) for member, pull in conditions.pulls.items()}
        self._reactions = [
            reaction(self._structure, held, self._work.notation)
            for held in self._structure.restraints
        ]
        for index, spring in conditions.springs.items():
            self._reactions[index] = self._reactions[index]._replace(size=work_out(spring))
        self._shears: dict[tuple[str, str], Quantity] = {}
        self._axial: dict[str, Maths] = {}

    def find_shears(self) -> None:
        work, frame = self._work, self._frame
        work.heading("slope_deflection.shears")
        if frame.members:
            key = "shear_clockwise" if work.notation.clockwise else "shear_anticlockwise"
            work.say(f"slope_deflection.{key}")
        for member, bar in self._structure.members.items():
            if member in frame.members:
                formula = end_shear(frame, self._moments, member, bar.start, work.notation.turn)
            else:
                formula = self._on_overhang(member, "V")
            self._find_both_shears(member, formula)

    def find_by_joints(self, members: Collection[str], asked: Collection[Query]) -> None:
        """The axial forces of these members, and the asked reactions, or all if none is asked."""
        frame, structure = self._frame, self._structure
        self._work.heading(
            "slope_deflection.axial" if members and not frame.only_bends else "frames.reactions"
        )
        self._work.say("slope_deflection.by_joints")
        for member in structure.members:
            if member in frame.members or member in members:
                self._axial[member] = self._axial_force(member)
        indices = [index for name in asked for index in reaction_shares(structure, name)]
        wanted = [self._axial[member] for member in members]
        wanted += [self._reactions[index].size for index in indices]
        balances = Balances(self._work, [b for node in frame.nodes for b in self._joint(node)])
        balances.find([each for each in wanted if isinstance(each, Sought)], self._unstretched)
        known = balances.known
        self._axial = {member: known.get(force, force) for member, force in self._axial.items()}
        sizes = [known.get(action.size, action.size) for action in self._reactions]
        self._reactions = [a._replace(size=s) for a, s in zip(self._reactions, sizes, strict=True)]
        for name in asked:
            answer_reaction(self._work, structure, name, sizes.__getitem__)

    def along_member(self, member: str) -> MemberForces:
        length = self._structure.length(member)
        return MemberForces(length, self._frame.loads[member], partial(self._at_start, member))

    def checks(self) -> list[Condition]:
        """Equations that must hold and that the working hasn't solved."""
        structure, frame = self._structure, self._frame
        loads = [action for node in frame.nodes for action in frame.carried[node]]
        loads += [action for member in frame.members for action in frame.on_member(member)]
        turn, centre = self._work.notation.turn, structure.restraints[0].node
        whole = [*self._reactions, *loads]
        balances = [
            Balance(sum_of("M", centre), about(whole, structure.nodes[centre], turn)),
            Balance(sum_of("F", "y"), along(whole, AXES["y"])),
        ]
        place = self._work.notation.phrase("frames.whole")
        return [Condition(b.left, b.written({}), place) for b in balances if not b.coefficients]

    def member_balance(self, member: str) -> Condition:
        bar, nodes = self._structure.members[member], self._structure.nodes
        turn, pair = self._work.notation.turn, self._moments.pair(member)
        shear = Term(self._shears[member, bar.end], (-turn * self._structure.length(member),))
        terms = [shear, *about(self._frame.on_member(member), nodes[bar.start], turn)]
        moments = [self._moments.at[member, node] for node in bar.ends] if pair else []
        place = self._work.notation.phrase("frames.member_named", name=member)
        return Condition(sum_of("M", bar.start), [*moments, *(t.written() for t in terms)], place)

    def _at_start(self, member: str, force: Force) -> Maths:
        start = self._structure.members[member].start
        if force == "N":
            return self._axial[member]
        if force == "V":
            return total(unless_zero(self._shears[member, start]))
        return total(unless_zero(self._moments.at[member, start], -self._work.notation.turn))

    def _find_both_shears(self, member: str, formula: Maths) -> None:
        work, bar, length = self._work, self._structure.members[member], self._length(member)
        first, last = (shear_symbol(self._structure, member, n) for n in bar.ends)
        loads = [load for load in self._frame.loads[member] if load.across and load.direction]
        start = work.define(first, formula, FORCE, self._name_at("V", member, 0))
        self._shears[member, bar.start] = start
        passed = [Term(load.resultant, (load.across,)).written() for load in loads]
        end = work.define(
            last, total([*unless_zero(start), *passed]), FORCE, self._name_at("V", member, length)
        )
        self._shears[member, bar.end] = end
        if loads:
            shown(work, start)
            shown(work, end)
        elif bends(self._structure, member):
            shown_together(work, [start, end])

    def _length(self, member: str) -> float:
        return self._structure.length(member)

    def _name_at(self, force: Force, member: str, x: float) -> Query | None:
        """An end's force is what a question means by it, unless a load stands on that very end."""
        same_place = self.along_member(member).same_place
        if any(not q.is_spread and same_place(q.start, x) for q in self._frame.loads[member]):
            return None
        return query("N", member) if force == "N" else query(force, member, x)

    def _on_overhang(self, member: str, force: Force) -> Maths:
        overhang = next(each for each in self._frame.overhangs if each.member == member)
        start = self._structure.members[member].start
        if start == overhang.tip:
            return end_force(self._structure, member, start, force, self._frame.carried[start])
        held = [action.reversed() for action in self._frame.hanging(overhang)]
        return end_force(self._structure, member, start, force, held)

    def _axial_force(self, member: str) -> Maths:
        """At the member's start. Only that of a member which keeps its length is still unknown."""
        frame, name, symbol = self._frame, self._name_at("N", member, 0), Symbol("N", member)
        if frame.only_bends:
            return Number(0)
        if member not in frame.members:
            return self._work.compute(symbol, self._on_overhang(member, "N"), FORCE, name)
        if member not in self._pulls:
            return replace(sought(query("N", member), FORCE), name=name)
        passed = [
            share
            for load in frame.loads[member]
            if load.lengthwise
            for share in lever_share(load, load.lengthwise, self._length(member), True)
        ]
        if not passed:
            return self._pulls[member]
        return self._work.compute(symbol, total([self._pulls[member], *passed]), FORCE, name)

    def _joint(self, node: str) -> list[Balance]:
        structure, notation = self._structure, self._work.notation
        held = zip(structure.restraints, self._reactions, strict=True)
        actions = [action for restraint, action in held if restraint.node == node]
        for bar in self._frame.members_at(node):
            actions += self._from_member(bar.name, node)
        actions += self._frame.carried[node]
        place = notation.phrase("frames.joint", name=node)
        balances = [Balance(sum_of("F", a), along(actions, way), place) for a, way in AXES.items()]
        if any(action.couple and isinstance(action.size, Sought) for action in actions):
            turning = about(actions, structure.nodes[node], notation.turn)
            balances.append(Balance(sum_of("M", node), turning, place))
        return balances

    def _from_member(self, member: str, node: str) -> list[Action]:
        """What a member puts on one of its joints."""
        point = self._structure.nodes[node]
        axis, normal = member_axes(self._structure, member, node)
        actions = [Action(self._axial[member], point, axis)] if not self._frame.only_bends else []
        if node == self._structure.members[member].end:
            for load in self._frame.loads[member]:
                if load.lengthwise:
                    direction = tuple(-load.lengthwise * part for part in axis)
                    actions.append(Action(load.resultant, point, direction))
        actions += [
            Action(v, point, opposite(normal)) for v in unless_zero(self._shears[member, node])
        ]
        turn = self._work.notation.turn
        return actions + [
            Action(m, point, couple=-turn) for m in unless_zero(self._moments.at[member, node])
        ]

    def _unstretched(self, states: list[dict[Sought, float]]) -> list[Balance]:
        """Σ n·N·L = 0 for each set of forces n that balances itself, as if EA were one for all."""
        self._work.say("slope_deflection.axially_redundant")
        balances = []
        for state in states:
            terms = []
            for member, force in self._axial.items():
                if isinstance(force, Sought) and (share := state.get(force)):
                    length = self._length(member)
                    terms.append(Term(force, (share, length)))
                    terms += [
                        Term(load.resultant, (-share * load.lengthwise, length - load.centroid))
                        for load in self._frame.loads[member]
                        if load.lengthwise
                    ]
            balances.append(Balance(Symbol("ΣnNL"), terms))
        return balances
