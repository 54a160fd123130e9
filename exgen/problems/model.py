"""A family of structures: what a problem file says before any value is drawn."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import cast

from exgen.mechanics.dimensions import FORCE, LENGTH
from exgen.mechanics.structure import Kind
from exgen.problems import keys
from exgen.problems.dimension_checks import DimensionChecker
from exgen.problems.entries import Entry
from exgen.problems.expressions import Expression, parse
from exgen.problems.formulas import Formula, Pattern, read_pattern
from exgen.problems.layouts import Item, Layout, LayoutReader
from exgen.problems.panels import ROLES
from exgen.problems.parameters import (
    Dependent,
    Given,
    Numbers,
    Parameter,
    Range,
    Unknown,
    Words,
    formulas_of,
    read_parameters,
    read_unit,
)
from exgen.problems.units import UnitSystem, dimension_name, parse_unit

_MOST_LAYOUTS = 100


@dataclass(frozen=True, eq=False)
class Model:
    """`choosing` are the formulas that decide what the structure is, and not how large."""

    entry: Entry
    kind: Kind
    units: UnitSystem
    parameters: Mapping[str, Parameter]
    checker: DimensionChecker
    panels: Item | None
    layouts: tuple[Layout, ...]
    mirror: Formula | None
    choosing: tuple[Formula, ...]

    @cached_property
    def drawn(self) -> tuple[str, ...]:
        return self._named((Range, Numbers, Words))

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        return self._named((Unknown,))

    @cached_property
    def conditions(self) -> tuple[Pattern, ...]:
        return tuple(p.condition for p in self.parameters.values() if isinstance(p, Unknown))

    @cached_property
    def actions(self) -> frozenset[str]:
        """The unknowns that only set the size of a load or of an imposed movement."""
        shaping = [
            *self.choosing,
            *(f for layout in self.layouts for _, point in layout.nodes for f in point),
        ]
        items = [item for layout in self.layouts for item in layout.items]
        for item in (*items, self.panels) if self.panels else items:
            for key, formulas in item.formulas.items():
                is_size = key in keys.MOVEMENTS or (key in keys.LOAD and key not in ("at", "over"))
                shaping += () if is_size else formulas
        return frozenset(self.unknowns) - self.behind(shaping)

    @cached_property
    def structural(self) -> frozenset[str]:
        """The parameters that choose among structures."""
        return self.behind(self.choosing)

    @cached_property
    def choices(self) -> frozenset[str]:
        """The parameters that choose the structure, its loading or what is asked of it."""
        return self.structural.union(self._named((Words,))) - self._profiles

    @cached_property
    def _profiles(self) -> frozenset[str]:
        """Named sets that only give sizes."""
        owners = {each.owner for each in self.parameters.values() if isinstance(each, Dependent)}
        return frozenset(owners) - self.structural

    @cached_property
    def data(self) -> tuple[str, ...]:
        """The numbers that the others follow from, which a closed form keeps as letters."""
        return tuple(
            name
            for name, parameter in self.parameters.items()
            if name not in self.structural and _is_datum(parameter)
        )

    def behind(self, formulas: Iterable[Formula]) -> frozenset[str]:
        """Every parameter that these formulas use, directly or through others."""
        found: set[str] = set()
        waiting = list(formulas)
        while waiting:
            for name in (_names_in(waiting.pop()) & self.parameters.keys()) - found:
                found.add(name)
                waiting += formulas_of(self.parameters[name])
        return frozenset(found)

    def needs_results(self, expression: Expression) -> bool:
        """Whether the structure must be solved before the expression has a value."""
        used = self.behind([Formula(expression, self.entry)])
        return any(expression.nodes("call")) or not used.isdisjoint(self.unknowns)

    def _named(self, kinds: tuple[type, ...]) -> tuple[str, ...]:
        return tuple(name for name, each in self.parameters.items() if isinstance(each, kinds))


def read_model(entry: Entry, table: Mapping[str, Entry], changes: Entry | None) -> Model:
    kind = cast(Kind, table["kind"].choice(keys.KINDS))
    units = _read_units(table.get("units"))
    parameters = read_parameters(table.get("parameters"), changes, units)
    checker = DimensionChecker(parameters)
    reader = LayoutReader(kind, checker)
    panels = None
    if "panels" in table:
        if kind != "plane_truss":
            raise table["panels"].error('needs kind = "plane_truss".')
        panels = reader.item(table["panels"], keys.PANELS, ("count", "width", "height", "pattern"))
        reader.choosing += panels.formulas["count"]
    entry.table(needed=("supports",) * ("layouts" not in table))
    entry.table(needed=() if panels or "layouts" in table else ("nodes", "members"))
    extras = table["layouts"].items() if "layouts" in table else []
    if len(extras) > _MOST_LAYOUTS:
        raise table["layouts"].error(f"there can be at most {_MOST_LAYOUTS} layouts.")
    layouts = [reader.layout(entry, table)]
    layouts += [reader.layout(extra, extra.table(keys.LAYOUT, ["when"])) for extra in extras]
    for question in table["questions"].items() if "questions" in table else ():
        reader.chooses(read_pattern(question.table(keys.QUESTION, ["ask"])["ask"]).formulas)
    mirror = reader.condition(table.get("mirror"))
    return Model(
        entry, kind, units, parameters, checker, panels, (*layouts,), mirror, (*reader.choosing,)
    )


def _read_units(entry: Entry | None) -> UnitSystem:
    table = entry.table(keys.UNITS) if entry else {}
    for key, value in table.items():
        wanted = FORCE if key == "force" else LENGTH
        if parse_unit(read_unit(value)).dimension != wanted:
            raise value.error(f"'{value.value}' doesn't measure {dimension_name(wanted)}.")
    return UnitSystem(**{key: read_unit(value) for key, value in table.items()})


def _names_in(formula: Formula) -> set[str]:
    names = set(formula.expression.names)
    with formula.entry.blamed():
        for call in formula.expression.nodes("call"):
            for argument in call.arguments if call.text in ROLES else ():
                names |= parse(argument).names
    return names


def _is_datum(parameter: Parameter) -> bool:
    if isinstance(parameter, Given | Dependent):
        formulas = formulas_of(parameter)[: -1 if isinstance(parameter, Dependent) else None]
        return not any(
            formula.expression.names
            or formula.expression.tree.kind in ("word", "call", "name", "comparison", "if")
            for formula in formulas
        )
    if isinstance(parameter, Numbers):
        return not isinstance(parameter.choices[0], bool)
    return isinstance(parameter, Range)
