"""The `[parameters]` table: values that are fixed, drawn, derived or solved for."""

import re
from dataclasses import dataclass, field

from exgen.errors import suggestion
from exgen.problems import keys
from exgen.problems.entries import Entry
from exgen.problems.expressions import parse
from exgen.problems.formulas import (
    WORD,
    Formula,
    Pattern,
    expression_of,
    read_formula,
    read_pattern,
)
from exgen.problems.tokens import CONSTANTS, FUNCTIONS, KEYWORDS, NUMBER
from exgen.problems.units import UnitSystem, parse_unit, same_dimension

MOST_PARAMETERS = 200
_COMPANIONS = {
    "from": ("to", "step"),
    "choices": ("pick",),
    "value": (),
    "solve": ("guess",),
}


@dataclass(frozen=True)
class Parameter:
    """`unit` is the one it is printed in, and empty for a bare number or a word."""

    entry: Entry
    unit: str


@dataclass(frozen=True)
class Given(Parameter):
    formula: Formula


@dataclass(frozen=True)
class Range(Parameter):
    least: Formula
    most: Formula
    step: Formula


@dataclass(frozen=True)
class Numbers(Parameter):
    """A choice among numbers in `unit`, or between true and false."""

    choices: tuple[float, ...]


@dataclass(frozen=True)
class Words(Parameter):
    choices: tuple[Pattern, ...]
    pick: Formula | None = None


@dataclass(frozen=True)
class Dependent(Parameter):
    """One of a named set, such as a profile's depth: the word drawn for `owner` settles it."""

    owner: str
    formulas: dict[str, Formula] = field(default_factory=dict)


@dataclass(frozen=True)
class Unknown(Parameter):
    condition: Pattern
    guess: Formula | None


def read_parameters(
    table: Entry | None, changes: Entry | None, units: UnitSystem
) -> dict[str, Parameter]:
    """The file's parameters, with those that an exam or the command line changes put in."""
    parameters: dict[str, Parameter] = {}
    for name, entry in (table.table() if table else {}).items():
        for defined, parameter in _read(name, entry).items():
            _check_name(defined, parameter.entry, parameters)
            parameters[defined] = parameter
    for name, entry in (changes.table() if changes else {}).items():
        if name not in parameters:
            raise entry.error(f"'{name}' is not a parameter. {suggestion(name, parameters)}")
        parameters |= _changed(name, parameters[name], entry, units)
    return parameters


def _check_name(name: str, entry: Entry, taken: dict[str, Parameter]) -> None:
    if not re.fullmatch(r"[^\W\d_]\w{0,29}", name) or not name.isidentifier():
        raise entry.error("a parameter's name is a letter followed by letters, digits or _.")
    if name in (*CONSTANTS, *FUNCTIONS, *KEYWORDS):
        raise entry.error(f"'{name}' already has a meaning in formulas. Choose another name.")
    if name in taken:
        raise entry.error(f"'{name}' is defined twice. Rename one of them.")
    if len(taken) >= MOST_PARAMETERS:
        raise entry.error(f"a problem can have at most {MOST_PARAMETERS} parameters.")


def _changed(name: str, old: Parameter, entry: Entry, units: UnitSystem) -> dict[str, Parameter]:
    if isinstance(old, Words) and not isinstance(entry.value, dict):
        words = tuple(map(read_pattern, entry.one_or_more()))
        count = read_formula(entry.child("pick", len(words))) if old.pick else None
        return {name: Words(entry, "", words, count)}
    is_bare = re.fullmatch(rf"[-+]?{NUMBER}", str(entry.value)[:100]) and float(entry.value)
    if is_bare and isinstance(old, Range | Numbers) and units.size_of(old.unit).factor != 1:
        example = f'"{entry.value} {old.unit}"'
        raise entry.error(f"give the unit too, as in {example}: {name} is drawn in {old.unit}.")
    return _read(name, entry)


def _read(name: str, entry: Entry) -> dict[str, Parameter]:
    if isinstance(entry.value, list):
        raise entry.error("to draw one of several values, write { choices = [...] }.")
    if not isinstance(entry.value, dict):
        formula = read_formula(entry)
        return {name: Given(entry, _unit_of(formula), formula)}
    table = entry.table(keys.PARAMETER)
    way = next((key for key in _COMPANIONS if key in table), None)
    if way is None:
        raise entry.error("a parameter's table needs from and to, choices, value or solve.")
    for key in table.keys() - {way, "unit", *_COMPANIONS[way]}:
        raise table[key].error(f"'{key}' can't go with '{way}'. Take one of them out.")
    unit = read_unit(table["unit"]) if "unit" in table else ""
    if way == "choices":
        return _read_choices(name, entry, table, unit)
    if way == "from":
        entry.table(needed=["to"])
        table.setdefault("step", entry.child("step", 1))
        bounds = [read_formula(table[key]) for key in ("from", "to", "step")]
        return {name: Range(entry, unit or _unit_of(bounds[0]), *bounds)}
    if way == "value":
        formula = _in_unit(table["value"], unit)
        return {name: Given(entry, unit or _unit_of(formula), formula)}
    guess = _in_unit(table["guess"], unit) if "guess" in table else None
    return {name: Unknown(entry, unit, read_pattern(table["solve"]), guess)}


def read_unit(entry: Entry) -> str:
    with entry.blamed():
        parse_unit(entry.text())
    return entry.text().strip()


def _unit_of(formula: Formula) -> str:
    tree = formula.expression.tree
    return tree.text if tree.kind == "amount" else ""


def _in_unit(entry: Entry, unit: str) -> Formula:
    if unit and not isinstance(entry.value, str):
        return Formula(expression_of(f"{entry.number()!r} {unit}"), entry)
    return read_formula(entry)


def _read_choices(
    name: str, entry: Entry, table: dict[str, Entry], unit: str
) -> dict[str, Parameter]:
    if isinstance(table["choices"].value, dict):
        entry.table(["choices"])
        return _read_named_sets(name, entry, table["choices"].table())
    choices = table["choices"].one_or_more()
    if not choices:
        raise table["choices"].error("needs at least one value.")
    if all(isinstance(c.value, str) and re.search(r"^\S+$|\{", c.value) for c in choices):
        words = tuple(map(read_pattern, choices))
        for choice, word in zip(choices, words, strict=True):
            if not word.formulas and not WORD.fullmatch(choice.value):
                raise choice.error('a choice is a number, a quantity such as "4 m", or one word.')
        pick = read_formula(table["pick"]) if "pick" in table else None
        return {name: Words(entry, "", words, pick)}
    if "pick" in table:
        raise table["pick"].error("only words, such as the names of nodes, can be picked.")
    if all(isinstance(choice.value, bool) for choice in choices):
        return {name: Numbers(entry, "", tuple(choice.value for choice in choices))}
    unit = unit or _unit_of(read_formula(choices[0]))
    return {name: Numbers(entry, unit, tuple(_amount(choice, unit) for choice in choices))}


def _amount(choice: Entry, unit: str) -> float:
    if not isinstance(choice.value, str):
        return choice.number()
    with choice.blamed():
        tree = read_formula(choice).expression.tree
        if tree.kind != "amount":
            raise choice.error("choices are all numbers, all quantities or all single words.")
        given, wanted = parse_unit(tree.text), parse_unit(unit)
    if not same_dimension(given.dimension, wanted.dimension):
        raise choice.error(f"{tree.text} doesn't measure the same thing as '{unit}'.")
    return float(f"{tree.number * given.factor / wanted.factor:.15g}")


def _read_named_sets(name: str, entry: Entry, sets: dict[str, Entry]) -> dict[str, Parameter]:
    if not sets:
        raise entry.error("needs at least one choice.")
    names = list(next(iter(sets.values())).table())
    columns: dict[str, dict[str, Formula]] = {column: {} for column in names}
    for word, values in sets.items():
        if not WORD.fullmatch(word):
            raise values.error("the name of a choice is one word.")
        for column, value in values.table(names, needed=names).items():
            columns[column][word] = read_formula(value)
    words = tuple(read_pattern(values, word) for word, values in sets.items())
    parameters: dict[str, Parameter] = {name: Words(entry, "", words)}
    for column, formulas in columns.items():
        first = next(iter(formulas.values()))
        _check_name(column, first.entry, parameters)
        parameters[column] = Dependent(first.entry, _unit_of(first), name, formulas)
    return parameters


def formulas_of(parameter: Parameter) -> list[Formula]:
    """The formulas that a parameter's value rests on."""
    match parameter:
        case Given():
            return [parameter.formula]
        case Range():
            return [parameter.least, parameter.most, parameter.step]
        case Words():
            inner = [formula for choice in parameter.choices for formula in choice.formulas]
            return [*inner, parameter.pick] if parameter.pick else inner
        case Dependent():
            return [*parameter.formulas.values(), Formula(parse(parameter.owner), parameter.entry)]
    return []
