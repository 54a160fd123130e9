"""The members' stiffnesses and free elongations, each printed when it is first needed."""

from collections.abc import Mapping

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Measure, Number, Product, Symbol, equals, total
from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import LENGTH, MOMENT
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.sections import axial_flexibility
from exgen.mechanics.structure import Heat, Misfit, Structure
from exgen.methods.arithmetic import rounded
from exgen.methods.derivation import Derivation
from exgen.methods.frames.symbols import member_symbol
from exgen.methods.quantity import Quantity

_SAME_FIGURES = 12


class Properties:
    def __init__(self, work: Derivation, structure: Structure) -> None:
        self._work = work
        self._structure = structure
        self._rigidities: dict[tuple[float | None, float | None], Quantity] = {}
        self._free: dict[str, Quantity | None] = {}
        self._stiffnesses: dict[str, Quantity] = {}

    def length(self, member: str) -> Quantity:
        return self._work.given(
            member_symbol(self._structure, "L", member), self._structure.length(member), LENGTH
        )

    def bending_stiffnesses(self, factors: Mapping[str, int]) -> dict[str, Quantity]:
        """2EI/L or 3EI/L of each member. Those that are alike share a line."""
        groups: dict[tuple[int, Quantity, float], list[str]] = {}
        for member, factor in factors.items():
            length = self._structure.length(member)
            length = length if is_exact(length) else rounded(length, _SAME_FIGURES)
            groups.setdefault((factor, self.rigidity(member), length), []).append(member)
        found = {}
        for (factor, rigidity, _), members in groups.items():
            formula = factor * rigidity / self.length(members[0])
            lead = (f"{', '.join(members)}:",)
            stiffness = self._work.compute(formula, formula, MOMENT, general=False, lead=lead)
            found.update(dict.fromkeys(members, stiffness))
        return found

    def rigidity(self, member: str) -> Quantity:
        """EI. Members of one section share a line."""
        bar, bars = self._structure.members[member], self._structure.members
        section = (bar.E, bar.I)
        if section not in self._rigidities:
            formula = Number(bar.E or 1) * (bar.I or 1)
            found = self._work.define(
                member_symbol(self._structure, "EI", member), formula, dimensions.BENDING_STIFFNESS
            )
            alike = [name for name, other in bars.items() if section == (other.E, other.I)]
            lead = (f"{', '.join(alike)}:",) if len(alike) < len(bars) else ()
            if not is_exact(found.value):
                self._work.add(lambda: Equation(self._with_units(found), lead))
            self._rigidities[section] = found
        return self._rigidities[section]

    def axial_stiffness(self, member: str) -> Quantity:
        if member not in self._stiffnesses:
            bar, work = self._structure.members[member], self._work
            symbol, dimension = Symbol("K", member), dimensions.STIFFNESS
            if bar.E is None or bar.A is None or bar.k is not None or bar.segments:
                found = work.given(
                    symbol, 1 / axial_flexibility(self._structure, member), dimension
                )
                work.results([found])
            else:
                E = work.given(
                    member_symbol(self._structure, "E", member), bar.E, dimensions.STRESS
                )
                A = work.given(member_symbol(self._structure, "A", member), bar.A, dimensions.AREA)
                found = work.compute(symbol, E * A / self.length(member), dimension)
            self._stiffnesses[member] = found
        return self._stiffnesses[member]

    def free_elongation(self, member: str) -> Quantity | None:
        """What heat and misfit would add to the member's length, if it has either."""
        if member not in self._free:
            strains = [
                self._strain(load)
                for load in self._structure.loads
                if isinstance(load, Heat | Misfit) and load.member == member
            ]
            self._free[member] = None
            if strains:
                lead = (self._work.notation.phrase("slope_deflection.free_elongation"),)
                symbol = Symbol("e", member)
                self._free[member] = self._work.compute(symbol, total(strains), LENGTH, lead=lead)
        return self._free[member]

    def _with_units(self, rigidity: Quantity) -> Maths:
        """E and I are usually given in other units than the working's."""
        symbol, product, *result = self._work.worked_line(rigidity).sides
        assert isinstance(product, Product)
        units = map(self._work.notation.unit, (dimensions.STRESS, dimensions.INERTIA))
        return equals(symbol, Product(tuple(map(Measure, product.factors, units))), *result)

    def _strain(self, load: Heat | Misfit) -> Maths:
        given = self._work.given
        if isinstance(load, Misfit):
            return given(Symbol("λ"), load.excess, LENGTH)
        alpha = self._structure.members[load.member].alpha or 0
        heat = given(Symbol("ΔT"), load.dT, dimensions.TEMPERATURE)
        return given(Symbol("α"), alpha, dimensions.EXPANSION) * heat * self.length(load.member)
