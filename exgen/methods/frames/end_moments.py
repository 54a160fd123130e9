"""The moments on the members' ends: by statics where it gives them, else by slope-deflection."""

from functools import partial

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Named, Number, Symbol, equals, total
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import MOMENT
from exgen.mechanics.query import Query, query
from exgen.mechanics.sections import bends
from exgen.methods.arithmetic import signed
from exgen.methods.frames import pictures
from exgen.methods.frames.actions import Action, Sought, about, added
from exgen.methods.frames.fixed_end import fixed_end_moments, is_tabulated_by_position
from exgen.methods.frames.kinematics import Kinematics
from exgen.methods.frames.wording import say_together, sense
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of

End = tuple[str, str]  # a member and one of its nodes


class EndMoments:
    def __init__(self, kinematics: Kinematics) -> None:
        self._kinematics = kinematics
        self._frame, self._work = kinematics.frame, kinematics.work
        self._structure = kinematics.structure
        self._fixed: dict[str, dict[str, Quantity]] = {}
        self._rigid = [
            (name, node)
            for name, bar in self._frame.members.items()
            for node in bar.ends
            if (name, node) not in kinematics.pinned
        ]
        self._stiffnesses: dict[str, Quantity] = {}
        self.at: dict[End, Named] = {}

    def replace_overhangs(self) -> None:
        frame, work = self._frame, self._work
        if not frame.overhangs:
            return
        work.heading("slope_deflection.overhangs")
        names = ", ".join(overhang.member for overhang in reversed(frame.overhangs))
        key = "overhang" if len(frame.overhangs) == 1 else "several_overhangs"
        work.say(f"slope_deflection.{key}", members=names)
        for overhang in frame.overhangs:
            member, root, tip = overhang
            self._by_statics(member, tip, self._left_over(tip), aloud=False)
            held = [action.reversed() for action in frame.hanging(overhang)]
            self._by_statics(member, root, held)
        if frame.members:
            work.add(partial(pictures.without_overhangs, frame, work.notation))

    def fix_ends(self) -> None:
        frame, work = self._frame, self._work
        held = dict.fromkeys(member for member, _ in self._rigid)
        loaded = [name for name in held if any(load.across for load in frame.loads[name])]
        if not loaded:
            return
        work.heading("slope_deflection.fixed_end")
        placed = [
            load
            for name in loaded
            for load in frame.loads[name]
            if load.across and is_tabulated_by_position(load, self._structure.length(name))
        ]
        keys = ["fixed_end_idea"]
        if any(sum(bool(load.across) for load in frame.loads[name]) > 1 for name in loaded):
            keys.append("several_loads")
        if placed:
            keys.append("stretch" if any(load.is_spread for load in placed) else "position")
        say_together(work, (f"slope_deflection.{key}" for key in keys))
        for member in loaded:
            self.fixed(member)

    def fixed(self, member: str) -> dict[str, Quantity]:
        if member not in self._fixed:
            loads = self._frame.loads[member]
            self._fixed[member] = fixed_end_moments(self._work, self._structure, member, loads)
        return self._fixed[member]

    def write_equations(self) -> None:
        work, pinned = self._work, self._kinematics.pinned
        if not self._frame.members:
            return
        work.heading("slope_deflection.member_equations")
        signs = ["slope_deflection.signs"]
        for is_pinned in sorted({self._far(end) in pinned for end in self._rigid}):
            key = "slope_deflection.pinned_equation" if is_pinned else "slope_deflection.equation"
            say_together(work, [*signs, key], sense=sense(work.notation))
            work.add(partial(_general_equation, work.notation, is_pinned))
            signs = []
        factors = {end[0]: 3 if self._far(end) in pinned else 2 for end in self._rigid}
        work.say("slope_deflection.stiffnesses" if factors else "slope_deflection.all_pinned")
        self._stiffnesses = self._kinematics.properties.bending_stiffnesses(factors)
        if factors:
            work.say("slope_deflection.each_end")
        for member, bar in self._frame.members.items():
            nodes = sorted(bar.ends, key=lambda node: (member, node) not in pinned)
            for node in nodes:
                self._write_end(member, node)

    def work_out(self) -> None:
        open_ends = [end for end, moment in self.at.items() if isinstance(moment, Sought)]
        if open_ends:
            self._work.heading("slope_deflection.end_moments")
            self._work.say("slope_deflection.substitute")
        for end in open_ends:
            self.at[end] = self._kinematics.relations.work_out(self.at[end])

    def pair(self, member: str) -> Maths | None:
        """The sum of a member's two end moments, unless both are plainly nothing."""
        bar = self._structure.members[member]
        moments = unless_zero(self.at[member, bar.start]) + unless_zero(self.at[member, bar.end])
        return total(moments) if moments else None

    def _write_end(self, member: str, node: str) -> None:
        if node in self._structure.members[member].hinges:
            self._by_statics(member, node, [], aloud=bends(self._structure, member))
        elif (member, node) in self._kinematics.pinned:
            self._by_statics(member, node, self._left_over(node))
        else:
            name, formula = self._name(member, node), self._equation(member, node)
            relate = self._kinematics.relations.relate
            self.at[member, node] = relate(symbol_of(name), formula, MOMENT, name)

    def _equation(self, member: str, node: str) -> Maths:
        """M = FEM + (2EI/L)(2θ + θ' − 3ψ), or its form for a pinned far end."""
        kinematics, fixed = self._kinematics, self.fixed(member)
        far = self._far((member, node))[1]
        near_turn, chord = kinematics.rotations[node], kinematics.chords[member]
        constants = unless_zero(fixed[node])
        if (member, far) in kinematics.pinned:
            half = Number(1) / 2 if self._structure.is_exact else Number(0.5)
            turns = unless_zero(near_turn) + unless_zero(chord, -1)
            constants += [-(half * part) for part in unless_zero(fixed[far])]
            constants += [half * part for part in unless_zero(self.at[member, far])]
        else:
            far_turn = kinematics.rotations[far]
            turns = unless_zero(near_turn, 2) + unless_zero(far_turn) + unless_zero(chord, -3)
        if not turns:
            return total(constants)
        return total([*constants, self._stiffnesses[member] * total(turns)])

    def _left_over(self, node: str) -> list[Action]:
        """The couples on a joint, and the moments of the overhangs that hang from it."""
        frame, point = self._frame, self._structure.nodes[node]
        return frame.applied[node] + [
            Action(moment, point, couple=-self._work.notation.turn)
            for overhang in frame.overhangs
            if overhang.root == node
            for moment in unless_zero(self.at[overhang.member, node])
        ]

    def _by_statics(
        self, member: str, node: str, actions: list[Action], aloud: bool = True
    ) -> None:
        name, work = self._name(member, node), self._work
        formula = added(about(actions, self._structure.nodes[node], work.notation.turn))
        find = work.compute if aloud or formula != Number(0) else work.define
        self.at[member, node] = find(symbol_of(name), formula, MOMENT, name)

    def _name(self, member: str, node: str) -> Query:
        return query("Mend", node, self._far((member, node))[1])

    def _far(self, end: End) -> End:
        return end[0], self._structure.members[end[0]].other_end(end[1])


def _general_equation(notation: Notation, is_pinned: bool) -> Equation:
    near, far = (symbol_of(query("FEM", *ends), notation.language) for ends in ("ij", "ji"))
    turn, chord, rigidity, length = Symbol("θ", "i"), Symbol("ψ"), Symbol("EI"), Symbol("L")
    if is_pinned:
        right = near - far / 2 + Symbol("M", "ji") / 2 + 3 * rigidity / length * (turn - chord)
    else:
        right = near + 2 * rigidity / length * (2 * turn + Symbol("θ", "j") - 3 * chord)
    return Equation(equals(Symbol("M", "ij"), right))


def unless_zero(quantity: Named, times: int = 1) -> list[Maths]:
    """So many times the quantity, as a list that is empty if it is known to be zero."""
    if isinstance(quantity, Quantity) and not quantity.value:
        return []
    return [signed(times, quantity if abs(times) == 1 else abs(times) * quantity)]
