"""What is asked of a member once its end forces are known: forces at x, extremes and stress."""

from collections.abc import Callable
from typing import NamedTuple, cast

from exgen.documents.blocks import Equation
from exgen.documents.maths import (
    Brackets,
    Call,
    Maths,
    Negative,
    Number,
    Relation,
    Symbol,
    equals,
    row,
    total,
)
from exgen.mechanics.dimensions import AREA, FORCE, INERTIA, LENGTH, MOMENT, STRESS
from exgen.mechanics.piecewise import Piece, Piecewise
from exgen.mechanics.query import Query, query
from exgen.mechanics.sections import bends, least_area
from exgen.mechanics.structure import Structure
from exgen.methods.arithmetic import figures_needed, rounded, signed
from exgen.methods.derivation import Derivation
from exgen.methods.frames.actions import Force
from exgen.methods.frames.lines import shown
from exgen.methods.frames.member_forces import MemberForces, Stretch
from exgen.methods.frames.pieces import polynomial
from exgen.methods.frames.symbols import member_symbol
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of

ASKED_OF_MEMBERS = ("N", "V", "M", "Mmax", "stress")

_EQUALLY_LARGE = 1 - 1e-9


class _Section(NamedTuple):
    x: float
    stretch: Stretch


class Sections:
    """Each result is worked out and printed once."""

    def __init__(
        self, work: Derivation, structure: Structure, forces: Callable[[str], MemberForces]
    ) -> None:
        self._work = work
        self._structure = structure
        self._forces = forces

    def answer(self, asked: Query) -> Quantity:
        if asked in self._work.quantities:
            return self._work.quantities[asked]
        member, *place = asked.arguments
        assert isinstance(member, str)
        if asked.name == "Mmax":
            return self._largest_moment(member)
        if asked.name == "stress":
            return self._stress(member)
        x = cast(float, place[0]) if place else 0
        section = _Section(x, self._forces(member).stretch_at(x))
        return self._at(cast(Force, asked.name), member, section, asked)

    def on_end(self, member: str, node: str) -> Maths:
        """The bending moment on a member's very end, outside any couple placed there."""
        forces = self._forces(member)
        if node == self._structure.members[member].start:
            return forces.at_start("M")
        last = self._at("M", member, _Section(forces.length, forces.stretches[-1]))
        couples = [
            signed(-load.across, load.resultant)
            for load in forces.loads
            if load.shape == "couple" and forces.same_place(load.start, forces.length)
        ]
        return total([last, *couples])

    def _at(
        self, force: Force, member: str, section: _Section, name: Query | None = None
    ) -> Quantity:
        forces, (x, stretch) = self._forces(member), section
        place: Maths = Number(x)
        if name is None and not self._jumps(force, member, x):
            name = query(force, member, x)
        elif name is None:
            place = row(x, Symbol("", sup="−" if forces.same_place(x, stretch[1]) else "+"))
        if name in self._work.quantities:
            return self._work.quantities[name]
        symbol: Maths = row(Symbol(force, member), Brackets(place))
        if name and len(name.arguments) == 1:
            symbol = symbol_of(name)
        formula = forces.formula_at(force, x, stretch)
        dimension = MOMENT if force == "M" else FORCE
        is_copied = isinstance(formula, Negative) and isinstance(formula.operand, Quantity)
        return shown(self._work, self._work.define(symbol, formula, dimension, name), is_copied)

    def _jumps(self, force: Force, member: str, x: float) -> bool:
        forces = self._forces(member)
        return forces.stretches[0][0] < x < forces.length and any(
            forces.same_place(load.start, x)
            for load in forces.loads
            if load.shape == ("couple" if force == "M" else "point")
        )

    def _largest_moment(self, member: str) -> Quantity:
        forces, name = self._forces(member), query("Mmax", member)
        is_loaded = any(load.across for load in forces.loads)
        key = "frames.largest_loaded" if is_loaded else "frames.largest_unloaded"
        self._work.say(key, member=member)
        candidates: list[Quantity] = []
        for stretch in forces.stretches:
            start, end = stretch
            if not candidates or self._jumps("M", member, start):
                candidates.append(self._at("M", member, _Section(start, stretch)))
            for x in Piecewise((forces.piece("M", stretch),)).stationary_points():
                candidates.append(self._peak(member, _Section(x, stretch)))
            candidates.append(self._at("M", member, _Section(end, stretch)))
        largest = candidates[_largest([candidate.value for candidate in candidates])]
        return self._work.compute(symbol_of(name), largest, MOMENT, name)

    def _peak(self, member: str, section: _Section) -> Quantity:
        """The moment where the shear passes through zero."""
        forces, (x, stretch) = self._forces(member), section
        shear, symbol = forces.piece("V", stretch), Symbol("x", "0")
        if len(shear.coefficients) == 2:
            slope = shear.coefficients[1]
            run = signed(-slope, forces.formula_at("V", stretch[0], stretch)) / abs(slope)
            formula = stretch[0] + run if stretch[0] else run
            lead = (equals(Symbol("V"), 0), ":")
            place = self._work.compute(symbol, formula, LENGTH, general=False, lead=lead)
        else:
            place = self._work.given(symbol, x, LENGTH)
            self._work.add(lambda: self._root_line(shear, place))
        at_peak = row(Symbol("M", member), Brackets(symbol))
        formula = forces.formula("M", place, stretch)
        return shown(self._work, self._work.define(at_peak, formula, MOMENT))

    def _root_line(self, shear: Piece, root: Quantity) -> Equation:
        def redo(figures: int) -> list[float]:
            printed = tuple(rounded(each, figures) for each in shear.coefficients)
            zeros = Piecewise((shear._replace(coefficients=printed),)).zeros() or [0.0]
            return [min(zeros, key=lambda x: abs(x - root.value))]

        left = polynomial(shear, figures_needed([root.value], redo))
        line = Relation((equals(left, 0), self._work.result(root)), "⇒")
        return Equation(line, (equals(Symbol("V"), 0), ":"))

    def _stress(self, member: str) -> Quantity:
        work, bar, name = self._work, self._structure.members[member], query("stress", member)
        area = least_area(bar)
        A = work.given(member_symbol(self._structure, "A", member), area or 0, AREA)
        if not bends(self._structure, member):
            return work.compute(symbol_of(name), self.answer(query("N", member)) / A, STRESS, name)
        assert bar.depth is not None and bar.I is not None
        h = work.given(member_symbol(self._structure, "h", member), bar.depth, LENGTH)
        I = work.given(member_symbol(self._structure, "I", member), bar.I, INERTIA)
        if area is None:
            moment = self.answer(query("Mmax", member))
            work.say("frames.bending_stress")
            formula = Call("abs", (moment,)) * (h / 2) / I
        else:
            section, side = self._most_stressed(member, area, bar.depth / (2 * bar.I))
            work.say("frames.combined_stress", member=member, x=self._length(section.x))
            axial, moment = self._at("N", member, section), self._at("M", member, section)
            formula = axial / A + signed(side, moment * (h / 2) / I)
        return work.compute(symbol_of(name), formula, STRESS, name)

    def _most_stressed(self, member: str, area: float, modulus: float) -> tuple[_Section, int]:
        """The section, and the face: 1 for the one that a positive moment stretches."""
        forces, places, stresses = self._forces(member), [], []
        for stretch in forces.stretches:
            axial = Piecewise((forces.piece("N", stretch),)).times(1 / area)
            for side in (1, -1):
                face = axial.plus(Piecewise((forces.piece("M", stretch),)), side * modulus)
                for x, stress in face.candidates():
                    places.append((_Section(x, stretch), side))
                    stresses.append(stress)
        return places[_largest(stresses)]

    def _length(self, value: float) -> Maths:
        return self._work.notation.measure(value, LENGTH)


def _largest(values: list[float]) -> int:
    """The index of the largest in size. Of equals, the first positive one."""
    top = max(abs(float(value)) for value in values) * _EQUALLY_LARGE
    largest = [index for index, value in enumerate(values) if abs(float(value)) >= top]
    return next((index for index in largest if values[index] > 0), largest[0])
