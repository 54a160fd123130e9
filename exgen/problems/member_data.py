"""The data that the figure lacks: materials and sections, in a line or a table."""

import math

from exgen.documents.blocks import Block, Paragraph, Table, Text
from exgen.documents.maths import Maths, Symbol, equals
from exgen.documents.symbols import symbol_for
from exgen.drawing.amounts import in_full
from exgen.mechanics.dimensions import AREA
from exgen.mechanics.numbers import dot, has_letters
from exgen.mechanics.structure import Heat, LineLoad, Load, Member, Segment, Structure
from exgen.methods.wording import spaced
from exgen.problems import keys
from exgen.problems.shown import Shown
from exgen.problems.units import pretty_unit

_SYMBOLS = {
    "E": Symbol("E"),
    "A": Symbol("A"),
    "I": Symbol("I"),
    "k": Symbol("k"),
    "alpha": Symbol("α"),
    "depth": Symbol("h"),
}
_MOST_NAMED = 6


def data_blocks(shown: Shown) -> list[Block]:
    """What all members share goes in a sentence, and the rest in a table."""
    structure, notation = shown.assembly.structure, shown.notation
    members = list(structure.members.values())
    columns = {key: _column(key, shown) for key in _SYMBOLS}
    columns = {key: column for key, column in columns.items() if column}
    shared = [key for key, column in columns.items() if _is_shared(key, column, shown)]
    sentences: list[Text] = []
    if shared:
        data = [_datum(key, next(iter(columns[key].values())), shown) for key in shared]
        everyone = "statement.all_members" if structure.kind == "frame" else "statement.all_bars"
        sentences.append(notation.text(everyone, data=shown.listed(data)))
    sentences += [_varying_area(member, shown) for member in members if member.segments]
    stretching = [bool(member.A or member.k or member.segments) for member in members]
    if structure.kind == "frame" and "E" in columns and not all(stretching):
        sentences.append(notation.text(f"statement.{'some_' * any(stretching)}keep_length"))
    if any(_could_be_on_plan(load, structure) for load in structure.loads):
        sentences.append(notation.text("statement.per_length"))
    sentences += _symbol_values(shown)
    blocks: list[Block] = [Paragraph(spaced(sentences))] if sentences else []
    differing = {key: column for key, column in columns.items() if key not in shared}
    return [*blocks, _table(differing, shown)] if differing else blocks


def _could_be_on_plan(load: Load, structure: Structure) -> bool:
    """A vertical or horizontal load on an inclined member is often meant per projected length."""
    if not isinstance(load, LineLoad):
        return False
    direction = [float(part) for part in structure.direction(load.member)]
    is_inclined = min(map(abs, direction)) > 1e-9
    intensities = ([*map(float, each)] for each in (load.start_intensity, load.end_intensity))
    return is_inclined and any(abs(dot(q, direction)) > 1e-9 * math.hypot(*q) for q in intensities)


def _column(key: str, shown: Shown) -> dict[str, float]:
    structure = shown.assembly.structure
    members = list(structure.members.values())
    if key == "alpha":
        heated = {load.member for load in structure.loads if isinstance(load, Heat)}
        members = members if heated else []
        if len({member.alpha for member in members}) > 1:
            members = [member for member in members if member.name in heated]
    elif key in ("I", "depth") and structure.kind != "frame":
        members = []
    elif key == "E" and structure.kind != "frame":
        members = [member for member in members if member.k is None]
    return {m.name: getattr(m, key) for m in members if getattr(m, key) is not None}


def _is_shared(key: str, column: dict[str, float], shown: Shown) -> bool:
    return len(column) == len(shown.assembly.members) and len(set(column.values())) == 1


def _unit(key: str, shown: Shown) -> str:
    items = shown.assembly.members.values()
    formulas = [formula for item in items for formula in item.formulas.get(key, ())]
    if key == "alpha":
        # The same degree as the figure's.
        return "1/°F" if shown.notation.length in ("ft", "in") else "1/°C"
    return shown.unit_for(formulas, keys.SECTION[key].dimension)


def _datum(key: str, value: float, shown: Shown) -> Text:
    amount = shown.amount(value, _unit(key, shown))
    written = amount if has_letters(value) else equals(_SYMBOLS[key], amount)
    return shown.notation.text(f"statement.{key}", value=written)


def _table(columns: dict[str, dict[str, float]], shown: Shown) -> Table:
    """A column for each group of like members, or a row each if there are many groups."""
    notation, structure = shown.notation, shown.assembly.structure
    groups: dict[tuple[float | None, ...], list[str]] = {}
    for name in structure.members:
        groups.setdefault(tuple(column.get(name) for column in columns.values()), []).append(name)
    groups.pop((None,) * len(columns), None)
    largest = max(groups.values(), key=len)
    has_all = sum(map(len, groups.values())) == len(structure.members)
    is_rest = has_all and len(largest) > _MOST_NAMED
    rows: list[tuple[Text, ...]] = []
    for values, names in sorted(groups.items(), key=lambda g: is_rest and g[1] is largest):
        label = (
            notation.phrase("statement.others")
            if is_rest and names is largest
            else ", ".join(names)
        )
        cells = (
            _cell(key, value, columns[key], shown)
            for key, value in zip(columns, values, strict=True)
        )
        rows.append(((label,), *cells))
    title = notation.phrase("statement.members" if structure.kind == "frame" else "statement.bars")
    header = ((title,), *(_heading(key, column, shown) for key, column in columns.items()))
    if sum(len(str(row[0][0])) + 4 for row in rows) > 80:
        return Table(header, tuple(rows))
    first, *rest = zip(header, *rows, strict=True)
    return Table(first, tuple(rest), align="l" + "c" * len(rows))


def _is_lettered(column: dict[str, float]) -> bool:
    return any(map(has_letters, column.values()))


def _heading(key: str, column: dict[str, float], shown: Shown) -> Text:
    if _is_lettered(column):
        name = shown.notation.phrase(f"statement.{key}", value="").strip()
        return (name[0].upper() + name[1:],)
    return (_SYMBOLS[key], f" ({pretty_unit(_unit(key, shown))})")


def _cell(key: str, value: float | None, column: dict[str, float], shown: Shown) -> Text:
    if value is None:
        return ("—",)
    unit = _unit(key, shown)
    return (
        shown.amount(value, unit) if _is_lettered(column) else in_full(shown.in_unit(value, unit)),
    )


def _varying_area(member: Member, shown: Shown) -> Text:
    item = shown.assembly.members[member.name]
    unit = shown.unit_for(
        [f for each in item.segments or (item,) for f in each.formulas["A"]], AREA
    )

    def stretch(segment: Segment) -> Text:
        first, last = (shown.amount(area, unit) for area in (segment.start_area, segment.end_area))
        length = shown.amount(segment.length, shown.notation.length)
        if segment.start_area == segment.end_area:
            return shown.notation.text("statement.stretch_even", area=first, length=length)
        return shown.notation.text(
            "statement.stretch_linear", first=first, last=last, length=length
        )

    stretches = shown.listed([stretch(segment) for segment in member.segments])
    return shown.notation.text(
        "statement.tapered", name=member.name, start=member.start, stretches=stretches
    )


def _symbol_values(shown: Shown) -> list[Text]:
    """The figure has letters, so a numerical question needs to be told what they are worth."""
    variant = shown.variant
    letters = variant.in_letters.letters
    if not letters or all(question.symbols for question in variant.problem.questions):
        return []
    data: list[Maths] = [
        equals(symbol_for(name), shown.amount(float(value), shown.measured_unit_of(name)))
        for name in letters
        if isinstance(value := variant.parameters.name(name), float)
    ]
    return [shown.notation.text("statement.symbol_values", data=shown.listed(data))]
