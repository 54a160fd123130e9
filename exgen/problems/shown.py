"""A variant as the statement shows it: symbols stay letters, and unknowns give nothing away."""

from collections.abc import Iterable
from functools import cached_property

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Maths, Measure
from exgen.documents.symbols import symbol_for
from exgen.drawing.amounts import in_full
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import has_letters
from exgen.mechanics.structure import Structure
from exgen.methods.wording import listed
from exgen.problems.asks import Asked, asked_of
from exgen.problems.assembly import Assembly, assemble
from exgen.problems.formulas import Formula
from exgen.problems.parameters import formulas_of
from exgen.problems.units import parse_unit, pretty_unit, same_dimension
from exgen.problems.unknowns import under_action_alone, without_unknown_actions
from exgen.problems.values import Values
from exgen.problems.variant import Variant


class Shown:
    def __init__(self, variant: Variant, language: str) -> None:
        self.variant = variant
        self.model = variant.problem.model
        self.notation = variant.notation(language)

    @cached_property
    def values(self) -> Values:
        values = self.variant.in_letters.parameters
        if not self.model.unknowns:
            return values
        from exgen.mechanics.exact import symbol

        return values.having(
            {name: symbol(name, values.fixed[name]) for name in self.model.unknowns}
        )

    @cached_property
    def assembly(self) -> Assembly:
        return assemble(self.values) if self.model.unknowns else self.variant.in_letters.assembly

    @property
    def asked(self) -> list[Asked]:
        structure = self.variant.structure
        return [asked_of(each.expression, self.values, structure) for each in self.variant.asked]

    @property
    def known_structure(self) -> Structure:
        """The structure without the actions whose size is unknown."""
        return (
            without_unknown_actions(self.values) if self.model.actions else self.assembly.structure
        )

    @property
    def unknown_actions(self) -> list[tuple[Maths, Structure]]:
        return [
            (symbol_for(name), under_action_alone(name, self.variant.in_letters.parameters))
            for name in self.model.unknowns
            if name in self.model.actions
        ]

    def amount(self, value: float, unit: str) -> Maths:
        """A datum, given in the file's units, with all its figures in `unit`."""
        if has_letters(value) or not unit:
            return in_full(value)
        return Measure(in_full(self.in_unit(value, unit)), pretty_unit(unit))

    def in_unit(self, value: float, unit: str) -> float:
        return float(f"{float(value) / self.model.units.size_of(unit).factor:.13g}")

    def unit_for(self, formulas: Iterable[Formula], dimension: Dimension) -> str:
        """The unit in which the author gave this kind of quantity, or else the file's."""
        for formula in formulas:
            parameters = [
                self.model.parameters[node.text]
                for node in formula.expression.nodes("name")
                if node.text in self.model.parameters
            ]
            units = [node.text for node in formula.expression.nodes("amount")]
            for unit in (*units, *(parameter.unit for parameter in parameters)):
                if unit and same_dimension(parse_unit(unit).dimension, dimension):
                    return unit
            if inner := [each for parameter in parameters for each in formulas_of(parameter)]:
                return self.unit_for(inner, dimension)
        return self.model.units.unit_of(dimension)

    def unit_of(self, name: str) -> str:
        """The unit that a parameter is printed in."""
        parameter, found = self.model.parameters[name], self.model.checker.of_parameter(name)
        if parameter.unit or not found.has_unit:
            return parameter.unit
        return self.unit_for(formulas_of(parameter), found.dimension)

    def measured_unit_of(self, name: str) -> str:
        """As `unit_of`, but a bare number gets the file's unit for what it is used as."""
        dimension = self.model.checker.of_parameter(name).dimension
        return self.unit_of(name) or self.model.units.unit_of(dimension)

    def listed(self, items: Iterable[Inline | Text]) -> Text:
        return listed(self.notation, items)
