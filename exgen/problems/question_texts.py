"""The wording of a question whose author gave none. It must leave one right answer."""

import re

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Maths, Symbol, equals
from exgen.errors import ExgenError
from exgen.mechanics.query import Query, effect_of
from exgen.mechanics.results import member_between, roller_at
from exgen.mechanics.structure import Structure
from exgen.methods.intermediates import INTERMEDIATES
from exgen.methods.symbols import symbol_of
from exgen.problems.asks import Asked
from exgen.problems.entries import Entry
from exgen.problems.printed_formulas import as_maths, with_values
from exgen.problems.shown import Shown
from exgen.problems.sizes import lesser_peak
from exgen.problems.templates import filled_text

# Their symbols and the page's sign convention say all there is to say.
_PLAIN = ("Rx", "Ry", "Rz", "Rm", "ux", "uy", "uz", "Mend", "dL")


def question_text(asked: Asked, shown: Shown) -> Text:
    if asked.query and asked.calls:
        return _query_text(asked.query, shown)
    text = shown.notation.text("question.value", symbol=as_maths(asked, shown))
    if asked.expression.tree.kind != "name":
        text = with_values(text, asked.expression.names, shown)
    plain = (*_PLAIN, "N", "stress") if shown.model.kind != "frame" else _PLAIN
    for query in dict.fromkeys(asked.calls.values()):
        if query.name not in plain:
            symbol, meaning = symbol_of(query, shown.notation.language), _query_text(query, shown)
            text = shown.notation.text("question.where", text=text, symbol=symbol, meaning=meaning)
    return text


def authored_text(entry: Entry, asked: Asked, shown: Shown) -> Text:
    """The author's wording, with any datum of the formula that neither it nor the text prints."""
    statement = shown.variant.problem.statement.entry(shown.notation.language)
    written = entry.text() + (statement.text() if statement else "")
    printed = re.findall(r"\w+", " ".join(re.findall(r"\{\{[^{}]*\}\}", written)))
    unsaid = asked.expression.names.intersection(shown.model.data).difference(printed)
    is_arithmetic = asked.expression.tree.kind != "name"
    return with_values(filled_text(entry, shown), unsaid if is_arithmetic else (), shown)


def _query_text(query: Query, shown: Shown) -> Text:
    notation, name = shown.notation, query.name
    if name in INTERMEDIATES:
        symbol = symbol_of(query, notation.language)
        if name == "n":
            return _virtual_force_text(symbol, shown)
        if name == "Delta":
            symbol = equals(symbol, symbol_of(_sway_movement(query, shown), notation.language))
        return notation.text(f"intermediate.{name}", symbol=symbol)
    effect, load = effect_of(query)
    if not load:
        return _result_text(query, shown, _jumps(query, shown))
    place = _place(str(load[0]), load[-1], shown)
    if isinstance(place, str):
        place = notation.text("question.at_node", node=place)
    text = _result_text(effect, shown, jumps=name == "IL_V" and load == effect.arguments)
    return notation.text("question.influence", effect=text, place=place)


def _virtual_force_text(symbol: Maths, shown: Shown) -> Text:
    """It belongs to the first displacement that any question asks."""
    from exgen.methods.trusses.working import MOVEMENTS

    queries = (query for asked in shown.variant.asked for query in asked.queries)
    movement = next((query for query in queries if query.name in MOVEMENTS), None)
    if movement is None:
        raise ExgenError("n(…) needs a question on a displacement.", shown.variant.problem.origin)
    sought = symbol_of(movement, shown.notation.language)
    return shown.notation.text("intermediate.n", symbol=symbol, movement=sought)


def _sway_movement(sway: Query, shown: Shown) -> Query:
    """The joint's displacement that the key takes as this sway."""
    from exgen.methods.frames.skeleton import Skeleton
    from exgen.methods.frames.sway_modes import find_sway

    shown.variant.result(sway)  # refuses a sway that the working doesn't have
    modes = find_sway(Skeleton(shown.variant.structure)).modes
    return modes[int(sway.arguments[0]) - 1].displacement


def _result_text(query: Query, shown: Shown, jumps: bool) -> Text:
    structure, notation = shown.variant.structure, shown.notation
    values: dict[str, Inline | Text] = {"symbol": symbol_of(query, notation.language)}
    query = _spelled_out(query, structure)
    for key, argument in zip("ab", query.arguments, strict=False):
        values[key] = _place(str(values.get("a")), argument, shown, jumps)
    if query.name in ("N", "M", "Mmax") and structure.kind == "frame":
        member = str(query.arguments[0])
        values["start"] = structure.members[member].start
        values["side"] = notation.phrase(f"question.{_tension_side(structure.normal(member))}")
    elif query.name == "Mend":
        values["member"] = member_between(structure, *map(str, query.arguments))
    elif query.name[0] in "Ru":
        values["axis"] = Symbol(query.name[1])
    return notation.text(f"question.{_phrase_name(query, shown)}", **values)


def _spelled_out(query: Query, structure: Structure) -> Query:
    """A level or upright roller's reaction is along an axis, and at a hinge ends turn apart."""
    node = str(query.arguments[0]) if query.arguments else ""
    if query.name == "Rn" and (roller := roller_at(structure, node)):
        return query._replace(name=f"R{roller.axis}")
    if query.name == "rot" and len(query.arguments) == 1:
        rigid = [member for member in structure.members_at(node) if node not in member.hinges]
        if 0 < len(rigid) < len(structure.members_at(node)):
            return Query("rot", (node, rigid[0].name))
    return query


def _phrase_name(query: Query, shown: Shown) -> str:
    structure, (name, arguments) = shown.variant.structure, query
    if structure.kind == "space_truss" and name[0] in "Ru":
        return f"{name[0]}_along"
    if name in ("N", "rot") and len(arguments) == 2:
        return "N_at" if name == "N" else "rot_end"
    if name in ("N", "stress") and structure.kind == "frame":
        stretches = structure.members[str(arguments[0])].A is not None
        return name + ("_member" if name == "N" or stretches else "_bending")
    if name == "Mmax" and lesser_peak(shown.variant.solution, str(arguments[0])) > 1 - 1e-9:
        return "Mmax_tied"
    return name


def _jumps(query: Query, shown: Shown) -> bool:
    """Whether a point load or a couple makes the internal force differ on a section's two sides."""
    if query.name not in ("N", "V", "M") or len(query.arguments) != 2:
        return False
    member, distance = str(query.arguments[0]), float(query.arguments[1])
    force = getattr(shown.variant.solution.fields(member), query.name)
    before, after = float(force.left(distance)), float(force.right(distance))
    return abs(before - after) > 1e-9 * max(abs(before), abs(after))


def _place(member: str, where: str | float, shown: Shown, jumps: bool = False) -> Inline | Text:
    """A name as it is, or a distance along the member in words."""
    if isinstance(where, str):
        return where
    structure, notation = shown.variant.structure, shown.notation
    start, end = structure.members[member].start, structure.members[member].end
    share = float(where) / float(structure.length(member))
    if not 1e-9 < share < 1 - 1e-9:
        return notation.text("question.end_of", member=member, node=end if share > 0.5 else start)
    distance = shown.amount(where, notation.length)
    key = "question.just_past" if jumps else "question.place_on"
    return notation.text(key, distance=distance, start=start, end=end, member=member)


def _tension_side(normal: tuple[float, ...]) -> str:
    """A positive moment stretches the side away from the member's normal."""
    x, y = map(float, normal)
    if abs(y) >= abs(x):
        return "below" if y > 0 else "above"
    return "left" if x > 0 else "right"
