"""An expression in queries and parameters, as it is printed."""

from collections.abc import Collection
from functools import reduce

from exgen.documents import maths
from exgen.documents.blocks import Text
from exgen.documents.maths import Maths, Measure, Words
from exgen.documents.symbols import symbol_for
from exgen.drawing.amounts import in_full
from exgen.methods.symbols import symbol_of
from exgen.problems.asks import Asked, turns
from exgen.problems.grammar import Node
from exgen.problems.shown import Shown
from exgen.problems.units import pretty_unit


def with_values(text: Text, used: Collection[str], shown: Shown) -> Text:
    """The text, followed by what the parameters in its formulas are worth."""
    hidden = {*shown.model.unknowns, *(shown.variant.in_letters.letters or ())}
    data = [
        maths.equals(symbol_for(name), shown.amount(value, shown.measured_unit_of(name)))
        for name in shown.model.parameters
        if name in set(used) - hidden and isinstance(value := shown.values.name(name), float)
    ]
    return (
        shown.notation.text("question.with", text=text, data=shown.listed(data)) if data else text
    )


def as_maths(asked: Asked, shown: Shown, turned: bool = False) -> Maths:
    """With `turned`, its moments and rotations count the other way from the page's."""

    def written(node: Node) -> Maths:
        parts = [written(operand) for operand in node.operands]
        match node.kind:
            case "call":
                query = asked.calls[node.text, node.arguments]
                symbol = symbol_of(query, shown.notation.language)
                return -symbol if turned and turns(query) else symbol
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
