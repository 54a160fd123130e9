"""The wording of a question whose author gave none."""

from functools import reduce

from exgen.documents import maths
from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Maths, Measure, Symbol, Words
from exgen.documents.symbols import symbol_for
from exgen.drawing.amounts import in_full
from exgen.mechanics.query import Query
from exgen.mechanics.results import member_between
from exgen.methods.intermediates import INTERMEDIATES, symbol_of
from exgen.problems.asks import Asked
from exgen.problems.grammar import Node
from exgen.problems.shown import Shown
from exgen.problems.units import pretty_unit


def question_text(asked: Asked, shown: Shown) -> Text:
    notation, query = shown.notation, asked.query
    if query is None or not asked.calls:
        return notation.text("question.value", symbol=as_maths(asked, shown))
    symbol = symbol_of(query, notation.language)
    if query.name in INTERMEDIATES:
        return notation.text(f"intermediate.{query.name}", symbol=symbol)
    if not query.name.startswith("IL_"):
        return _result_text(query, shown)
    count = 2 if query.name in ("IL_M", "IL_V") else 1
    effect = _result_text(Query(query.name[3:], query.arguments[:count]), shown)
    place = _place(str(query.arguments[count]), query.arguments[-1], shown)
    if isinstance(place, str):
        place = notation.text("question.at_node", node=place)
    return notation.text("question.influence", effect=effect, place=place)


def as_maths(asked: Asked, shown: Shown) -> Maths:
    """An expression in queries and parameters, as it is printed."""

    def written(node: Node) -> Maths:
        parts = [written(operand) for operand in node.operands]
        match node.kind:
            case "call":
                return symbol_of(asked.calls[node.text, node.arguments], shown.notation.language)
            case "name":
                return symbol_for(node.text)
            case "number":
                return in_full(node.number)
            case "amount":
                return Measure(in_full(node.number), pretty_unit(node.text))
            case "negative":
                return -parts[0]
            case "power":
                return parts[0] ** parts[1]
            case "function":
                return (
                    maths.Root(parts[0])
                    if node.text == "sqrt"
                    else maths.Call(node.text, (*parts,))
                )
            case "sum" | "product":
                return reduce(_joined, zip(node.text.split(), parts[1:], strict=True), parts[0])
        return Words(asked.expression.text)

    return written(asked.expression.tree)


def _joined(left: Maths, step: tuple[str, Maths]) -> Maths:
    sign, right = step
    if sign in "+-":
        return left + right if sign == "+" else left - right
    if sign == "%":
        return maths.row(left, Words(" mod "), right)
    return left * right if sign == "*" else left / right


def _result_text(query: Query, shown: Shown) -> Text:
    structure, name = shown.variant.structure, query.name
    values: dict[str, Inline | Text] = {"symbol": symbol_of(query, shown.notation.language)}
    for key, argument in zip("ab", query.arguments, strict=False):
        values[key] = _place(str(values.get("a")), argument, shown)
    if name in ("N", "V", "M", "Mmax"):
        member = str(query.arguments[0])
        values["start"] = structure.members[member].start
        if structure.kind == "frame":
            values["side"] = shown.notation.phrase(
                f"question.{_tension_side(structure.normal(member))}"
            )
    if name == "Mend":
        values["member"] = member_between(structure, *map(str, query.arguments))
    if structure.kind == "space_truss" and name[0] in "Ru":
        name, values["axis"] = f"{name[0]}_along", Symbol(name[1].replace("n", "y"))
    elif name in ("N", "rot") and len(query.arguments) == 2:
        name = "N_at" if name == "N" else "rot_end"
    elif name in ("N", "stress") and structure.kind == "frame":
        stretches = structure.members[str(query.arguments[0])].A is not None
        name += "_member" if name == "N" or stretches else "_bending"
    return shown.notation.text(f"question.{name}", **values)


def _place(member: str, where: str | float, shown: Shown) -> Inline | Text:
    """A name as it is, or a distance along the member in words."""
    if isinstance(where, str):
        return where
    structure, notation = shown.variant.structure, shown.notation
    start, end = structure.members[member].start, structure.members[member].end
    share = float(where) / structure.length(member)
    if not 1e-9 < share < 1 - 1e-9:
        return notation.text("question.end_of", member=member, node=end if share > 0.5 else start)
    distance = shown.amount(where, notation.length)
    return notation.text("question.place_on", distance=distance, start=start, member=member)


def _tension_side(normal: tuple[float, ...]) -> str:
    """A positive moment stretches the side away from the member's normal."""
    x, y = map(float, normal)
    if abs(y) >= abs(x):
        return "below" if y > 0 else "above"
    return "left" if x > 0 else "right"
