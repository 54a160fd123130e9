"""The unknowns of slope-deflection, and every movement of the frame in terms of them."""

from collections.abc import Callable
from functools import partial

from exgen.documents.blocks import Figure, Table, Text
from exgen.documents.maths import Brackets, Maths, Named, Number, Symbol, Words, equals, total
from exgen.mechanics.dimensions import ANGLE, LENGTH, NUMBER, Dimension
from exgen.mechanics.query import query
from exgen.mechanics.stability import sways
from exgen.mechanics.structure import Vector
from exgen.mechanics.vectors import component
from exgen.methods.arithmetic import times
from exgen.methods.frames import pictures
from exgen.methods.frames.actions import AXES, Sought
from exgen.methods.frames.counts import counted
from exgen.methods.frames.lines import shown_together
from exgen.methods.frames.properties import Properties
from exgen.methods.frames.relations import Relations
from exgen.methods.frames.skeleton import Skeleton
from exgen.methods.frames.sway_modes import Shifts, find_sway, relative_shift, transverse_shift
from exgen.methods.frames.wording import say_together, with_commas
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of


class Kinematics:
    """A member's end is `pinned` if statics gives its moment, so that its rotation isn't needed."""

    def __init__(self, frame: Skeleton, relations: Relations) -> None:
        self.frame, self.relations, self.work = frame, relations, relations.work
        self.structure = frame.structure
        self.properties = Properties(self.work, self.structure)
        self.sway = find_sway(frame)
        self.pinned: set[tuple[str, str]] = set()
        self.rotations: dict[str, Named] = {}
        for node in frame.nodes:
            self._add_joint(node)
        self.sways = [
            relations.unknown(Symbol("Δ", str(number)), LENGTH, query("Delta", number))
            for number in range(1, len(self.sway.modes) + 1)
        ]
        self.chords = {member: self._chord(member) for member in frame.members}

    def movement(self, node: str, direction: Vector) -> Maths:
        """How far a joint moves in a direction."""
        return self._summed(lambda shifts: component(shifts[node], direction))

    def stretch(self, member: str) -> Maths:
        axis = self.structure.direction(member)
        return self._summed(lambda shifts: relative_shift(self.structure, member, shifts, axis))

    def explain(self) -> None:
        self.work.heading("slope_deflection.unknowns")
        if self.frame.members:
            self._count_sways()
            self._explain_sway()
        else:
            self.work.given(symbol_of(query("sways")), 0, NUMBER, query("sways"))
            self.work.say("slope_deflection.cantilever", node=self.frame.nodes[0])
        self._list_unknowns()

    def work_out_chords(self) -> None:
        """Members whose chords turn alike share a line."""
        alike: dict[Maths, list[Quantity]] = {}
        for chord in self.chords.values():
            if isinstance(chord, Sought):
                found = self.relations.work_out(chord, aloud=False)
                alike.setdefault(self.relations.written(chord), []).append(found)
        if alike:
            self.work.say("slope_deflection.chord_values")
        for chords in alike.values():
            shown_together(self.work, chords)

    def _add_joint(self, node: str) -> None:
        bars = self.frame.members_at(node)
        rigid = [bar.name for bar in bars if node not in bar.hinges]
        self.pinned |= {(bar.name, node) for bar in bars if node in bar.hinges}
        holds = [held for held in self.structure.restraints_at(node) if held.axis == "rot"]
        fixing = [held for held in holds if held.stiffness is None]
        name = query("rot", node)
        if fixing:
            turned = self.work.notation.turn * fixing[0].imposed
            self.rotations[node] = self.work.given(symbol_of(name), turned, ANGLE, name)
        elif holds or len(rigid) > 1:
            self.rotations[node] = self.relations.unknown(symbol_of(name), ANGLE, name)
        else:
            self.pinned |= {(member, node) for member in rigid}

    def _summed(self, measure: Callable[[Shifts], float]) -> Maths:
        """Something that is linear in the movements, over the modes and what is imposed."""
        sizes = [measure(mode.shifts) for mode in self.sway.modes]
        terms = [times(size, sway) for size, sway in zip(sizes, self.sways, strict=True) if size]
        imposed = measure(self.sway.imposed)
        return total([*terms, imposed] if imposed else terms)

    def _shift(self, member: str) -> Maths:
        return self._summed(partial(transverse_shift, self.structure, member))

    def _chord(self, member: str) -> Named:
        turn = self.work.notation.turn
        shift = self._summed(lambda s: -turn * transverse_shift(self.structure, member, s))
        formula = shift / self.structure.length(member) if shift != Number(0) else shift
        name = query("psi", member)
        return self.relations.define(symbol_of(name), formula, ANGLE, name)

    def _explain_sway(self) -> None:
        if self.frame.elastic:
            self.work.say("slope_deflection.elastic", members=", ".join(self.frame.elastic))
        for member in self.frame.members:
            self.properties.free_elongation(member)
        if self.sways or self.sway.is_imposed:
            self._show_movements()

    def _count_sways(self) -> None:
        work, frame, name = self.work, self.frame, query("sways")
        holds = sum(bool(r.direction) and r.stiffness is None for r in self.structure.restraints)
        n, r = counted(work, "n", len(frame.nodes)), counted(work, "r", holds)
        formula = 2 * n - counted(work, "b", len(frame.members) - len(frame.elastic)) - r
        work.say("slope_deflection.count")
        if self.sway.repeated:
            work.say("slope_deflection.repeated")
            formula += counted(work, "e", self.sway.repeated)
        # Members that stretch add unknowns which a course doesn't count as sway modes.
        is_usual = not frame.elastic
        work.compute(symbol_of(name), formula, NUMBER, name if is_usual else None)
        if not is_usual:
            work.given(symbol_of(name), sways(self.structure), NUMBER, name)

    def _show_movements(self) -> None:
        work, sway = self.work, self.sway
        keys = ["modes" if self.sways[1:] else "mode"] if self.sways else []
        if sway.is_imposed:
            keys.append("imposed" if self.sways else "only_imposed")
        say_together(work, (f"slope_deflection.{key}" for key in keys))
        work.add(lambda: Figure(pictures.sway_panels(self.frame, sway, work.notation)))
        settled = {held.node for held in self.structure.restraints if held.imposed}
        dragged = [
            node for node, shift in sway.imposed.items() if any(shift) and node not in settled
        ]
        if dragged or not all(mode.translates for mode in sway.modes):
            work.add(self._table_of_joints)
        is_clockwise = work.notation.clockwise
        work.say("slope_deflection.chords_clockwise" if is_clockwise else "slope_deflection.chords")
        work.add(self._table_of_members)

    def _table_of_joints(self) -> Table:
        moves = {
            node: [self.relations.written(self.movement(node, axis)) for axis in AXES.values()]
            for node in self.frame.nodes
        }
        columns = [self._heading(Symbol("u", axis), LENGTH) for axis in AXES]
        rows: list[tuple[Text, ...]] = [
            ((node,), *((cell,) for cell in cells))
            for node, cells in moves.items()
            if any(cell != Number(0) for cell in cells)
        ]
        return Table((self.work.notation.text("frames.node"), *columns), tuple(rows), align="lcc")

    def _table_of_members(self) -> Table:
        notation, written = self.work.notation, self.relations.written
        header = (
            notation.text("frames.member"),
            self._heading(Symbol("L"), LENGTH),
            self._heading(Symbol("δ"), LENGTH),
            self._heading(Symbol("ψ"), ANGLE),
        )
        rows = tuple(
            (
                (member,),
                (Number(self.structure.length(member)),),
                (written(self._shift(member)),),
                (written(chord),),
            )
            for member, chord in self.chords.items()
        )
        return Table(header, rows, align="lrcc")

    def _heading(self, symbol: Maths, dimension: Dimension) -> Text:
        if self.structure.is_exact:
            return (symbol,)
        return (symbol, " ", Brackets(Words(self.work.notation.unit(dimension))))

    def _list_unknowns(self) -> None:
        work, modes = self.work, dict(zip(self.sways, self.sway.modes, strict=True))
        unknowns = [
            equals(each, symbol_of(modes[each].displacement)) if each in modes else each
            for each in self.relations.unknowns
        ]
        known = [turn for turn in self.rotations.values() if isinstance(turn, Quantity)]
        held = [work.result(turn) if turn.value else equals(turn, 0) for turn in known]
        is_still = bool(self.frame.members) and not self.sways and not self.sway.is_imposed
        keys = ["no_sway"] * is_still + ["fixed"] * bool(known)
        keys.append(("no_unknown", "unknown_is", "unknowns_are")[min(len(unknowns), 2)])
        phrases = (f"slope_deflection.{key}" for key in keys)
        say_together(work, phrases, rotations=with_commas(held), unknowns=with_commas(unknowns))
