"""The equations of slope-deflection: one for each joint that turns and one for each sway mode."""

from collections.abc import Collection
from functools import partial
from typing import NamedTuple

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Named, Symbol, equals, total
from exgen.mechanics.dimensions import FORCE
from exgen.mechanics.numbers import dot, is_zero
from exgen.mechanics.query import query
from exgen.mechanics.sections import bends
from exgen.mechanics.structure import Vector
from exgen.methods.arithmetic import signed, times
from exgen.methods.frames import pictures
from exgen.methods.frames.actions import AXES, Sought, Term, about, along, member_axes
from exgen.methods.frames.end_moments import End, EndMoments, unless_zero
from exgen.methods.frames.kinematics import Kinematics
from exgen.methods.frames.lines import lead_of
from exgen.methods.frames.reactions import reaction
from exgen.methods.frames.shears import end_shear
from exgen.methods.frames.sway_modes import Mode, relative_shift, transverse_shift
from exgen.methods.frames.symbols import shear_symbol, sum_of
from exgen.methods.wording import listed


class Condition(NamedTuple):
    """Terms that add up to nothing."""

    left: Maths
    terms: list[Maths]
    place: str = ""


class Conditions:
    """`springs` are the springs' reactions by restraint, and `pulls` the mean forces of the
    members that stretch."""

    def __init__(self, kinematics: Kinematics, moments: EndMoments) -> None:
        self._kinematics, self._moments = kinematics, moments
        self._frame, self._work = kinematics.frame, kinematics.work
        self._structure, self._relations = kinematics.structure, kinematics.relations
        self.springs: dict[int, Named] = {}
        self.pulls: dict[str, Named] = {}
        self._shears: dict[End, Named] = {}

    def write(self) -> list[Condition]:
        """In the order of the unknowns."""
        work, kinematics = self._work, self._kinematics
        if self._relations.unknowns:
            work.heading("slope_deflection.equilibrium")
        self._relate_springs()
        self._relate_pulls()
        turning = [node for node, turn in kinematics.rotations.items() if isinstance(turn, Sought)]
        if turning:
            work.say("slope_deflection.joints")
        conditions = [self._joint(node) for node in turning]
        for number, mode in enumerate(kinematics.sway.modes, 1):
            body = self._storey(mode)
            conditions.append(
                self._cut(number, mode, body) if body else self._virtual_work(number, mode)
            )
        return conditions

    def _relate_springs(self) -> None:
        kinematics, notation = self._kinematics, self._work.notation
        for index, held in enumerate(self._structure.restraints):
            if held.stiffness is None:
                continue
            if not self.springs:
                self._work.say("slope_deflection.springs")
            movement: Maths
            if held.axis == "rot":
                movement, foot = kinematics.rotations[held.node], notation.turn * held.imposed
            else:
                movement, foot = kinematics.movement(held.node, held.direction), held.imposed
            force = reaction(self._structure, held, notation).size
            assert isinstance(force, Sought)
            formula = -(held.stiffness * (movement - foot if foot else movement))
            relate = self._relations.relate
            self.springs[index] = relate(force.symbol, formula, force.dimension, force.name)

    def _relate_pulls(self) -> None:
        properties = self._kinematics.properties
        if self._frame.elastic:
            self._work.say("slope_deflection.pulls")
        for member in self._frame.elastic:
            stretch, free = self._kinematics.stretch(member), properties.free_elongation(member)
            formula = properties.axial_stiffness(member) * (stretch - free if free else stretch)
            is_level = not any(load.lengthwise for load in self._frame.loads[member])
            name = query("N", member) if is_level else None
            symbol = Symbol("N", member, "" if is_level else "m")
            self.pulls[member] = self._relations.relate(symbol, formula, FORCE, name)

    def _joint(self, node: str) -> Condition:
        structure = self._structure
        ends = [self._moments.at[bar.name, node] for bar in structure.members_at(node)]
        couples = about(self._frame.applied[node], structure.nodes[node], self._work.notation.turn)
        outside = [term.written() for term in couples] + [
            spring
            for index, spring in self.springs.items()
            if structure.restraints[index].node == node
            and structure.restraints[index].axis == "rot"
        ]
        terms = [*(term for end in ends for term in unless_zero(end)), *(-term for term in outside)]
        return self._shown(Condition(sum_of("M", node), terms))

    def _storey(self, mode: Mode) -> list[str]:
        """The joints that a cut frees, if one serves: the mode's own, and the storeys on them."""
        if not mode.translates:
            return []
        body, nodes = set(mode.moved), self._structure.nodes
        for upper in self._kinematics.sway.modes:
            is_above = min(nodes[n][1] for n in upper.moved) > max(nodes[n][1] for n in mode.moved)
            if mode.axis == upper.axis == 0 and upper.translates and is_above:
                bars = [bar for node in upper.moved for bar in self._frame.members_at(node)]
                if any(bar.start in body or bar.end in body for bar in bars):
                    body.update(upper.moved)
        direction = (1 - mode.axis, mode.axis)
        is_square = all(
            is_zero(dot(self._structure.direction(member), direction))
            for member, _ in self._cut_ends(body)
        )
        return [node for node in nodes if node in body] if is_square else []

    def _cut_ends(self, body: Collection[str]) -> list[End]:
        return [
            (name, bar.start if bar.start in body else bar.end)
            for name, bar in self._frame.members.items()
            if (bar.start in body) != (bar.end in body)
        ]

    def _cut(self, number: int, mode: Mode, body: list[str]) -> Condition:
        frame, structure, work = self._frame, self._structure, self._work
        axis, direction = list(AXES.items())[mode.axis]
        ends = [end for end in self._cut_ends(body) if bends(structure, end[0])]
        inside = [name for name, bar in frame.members.items() if {bar.start, bar.end} <= set(body)]
        actions = [action for node in body for action in frame.carried[node]]
        actions += [action for member in inside for action in frame.on_member(member)]
        terms = [term.written() for term in along(actions, direction)]
        terms += self._spring_terms(dict.fromkeys(body, direction))
        with work.beside(partial(pictures.cut_off, frame, body, ends, work.notation)):
            key = "slope_deflection.cut" if len(body) > 1 else "slope_deflection.cut_joint"
            work.say(key, number=number, nodes=listed(work.notation, body))
            shears = [self._shear_term(member, node, direction) for member, node in ends]
            place = work.notation.phrase("slope_deflection.mode_number", number=number)
            return self._shown(Condition(sum_of("F", axis), [*terms, *shears], place))

    def _shear_term(self, member: str, node: str, direction: Vector) -> Maths:
        if (member, node) not in self._shears:
            formula = end_shear(self._frame, self._moments, member, node, self._work.notation.turn)
            symbol = shear_symbol(self._structure, member, node)
            self._shears[member, node] = self._relations.relate(symbol, formula, FORCE)
        shear = self._shears[member, node]
        return signed(-dot(member_axes(self._structure, member, node)[1], direction), shear)

    def _virtual_work(self, number: int, mode: Mode) -> Condition:
        frame, structure, work = self._frame, self._structure, self._work
        work.say("slope_deflection.virtual_work", number=number, sway=Symbol("Δ", str(number)))
        terms: list[Maths] = []
        loads = [
            term for node in mode.moved for term in along(frame.carried[node], mode.shifts[node])
        ]
        for member in frame.members:
            turned = -transverse_shift(structure, member, mode.shifts) / structure.length(member)
            if turned and (pair := self._moments.pair(member)):
                terms.append(times(work.notation.turn * turned, pair))
            loads += self._work_of_span_loads(member, mode, turned)
        for member, pull in self.pulls.items():
            if stretch := relative_shift(
                structure, member, mode.shifts, structure.direction(member)
            ):
                terms.append(times(-stretch, pull))
        terms += [*(term.written() for term in loads), *self._spring_terms(mode.shifts)]
        place = work.notation.phrase("slope_deflection.mode_number", number=number)
        return self._shown(Condition(Symbol("ΣW"), terms, place))

    def _work_of_span_loads(self, member: str, mode: Mode, turned: float) -> list[Term]:
        bar, terms = self._structure.members[member], []
        for load in self._frame.loads[member]:
            if load.shape == "couple":
                terms += [Term(load.resultant, (load.across * turned,))] if turned else []
                continue
            share = load.centroid / self._structure.length(member)
            ends = zip(mode.shifts[bar.start], mode.shifts[bar.end], strict=True)
            shift = tuple(first + share * (last - first) for first, last in ends)
            terms += along([load.action(self._structure, member)], shift)
        return terms

    def _spring_terms(self, shifts: dict[str, Vector]) -> list[Maths]:
        terms = []
        for index, force in self.springs.items():
            held = self._structure.restraints[index]
            if held.direction and held.node in shifts:
                size = dot(held.direction, shifts[held.node])
                terms += [] if is_zero(size) else [times(size, force)]
        return terms

    def _shown(self, condition: Condition) -> Condition:
        left, terms, _ = condition
        self._work.add(lambda: Equation(equals(total(terms), 0), lead_of(left)))
        return condition
