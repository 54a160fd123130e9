"""An author's text with a variant's values in it.

The text is Jinja2 in a sandbox, cut down to values and conditions. With no loops and no calls,
the work is bounded by the length of the text. A value that is put in is never read as markup.
"""

from __future__ import annotations

import operator
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

from exgen.documents.blocks import Block, Bullets, Inline, Paragraph, Text
from exgen.documents.markup import fill
from exgen.drawing.amounts import in_full
from exgen.errors import ExgenError, suggestion
from exgen.mechanics.numbers import has_letters
from exgen.problems.entries import Entry
from exgen.problems.shown import Shown

_ALLOWED = {
    *("Template", "Output", "TemplateData", "If", "CondExpr", "Name", "Const", "List", "Tuple"),
    *("Compare", "Operand", "And", "Or", "Not", "Neg", "Pos", "Add", "Sub", "Mul", "Div", "Mod"),
    "Filter",
}
_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_OPERATORS["%"] = operator.mod
# Stands for a value until the text around it has been read. No font has this character.
_MARK = "\U000f0000"
_PLAIN_NAME = re.compile(r"\{\{\s*([^\W\d]\w*)\s*\}\}")


class _Amount(float):
    """A number in its printed unit."""

    unit: str

    def __new__(cls, number: float, unit: str) -> _Amount:
        self = super().__new__(cls, number)
        self.unit = unit
        return self

    def __neg__(self) -> _Amount:
        return _Amount(-float(self), self.unit)

    def __abs__(self) -> _Amount:
        return _Amount(abs(float(self)), self.unit)


class _Values(dict[str, Inline | Text]):
    def __missing__(self, name: str) -> str:
        """The author's own braces stay as they are."""
        return f"{{{name}}}"


@dataclass
class _Filling:
    shown: Shown
    values: _Values

    def mark(self, value: object) -> str:
        name = f"value_{len(self.values)}"
        self.values[name] = self._inline(value)
        return f"{_MARK}{name}{_MARK}"

    def _inline(self, value: object) -> Inline | Text:
        if isinstance(value, _Amount):
            factor = self.shown.model.units.size_of(value.unit).factor
            return self.shown.amount(value * factor, value.unit)
        if isinstance(value, tuple | list):
            return self.shown.listed([self._inline(item) for item in value])
        if isinstance(value, bool):
            raise ExgenError("true or false can't be printed. Use {% if … %}…{% endif %}.")
        return in_full(value) if isinstance(value, int | float) else str(value)


def filled_blocks(entry: Entry, shown: Shown) -> tuple[Block, ...]:
    """Paragraphs, which an empty line ends, and bullets, whose lines start with `- `."""
    text, values = _rendered(entry, shown)
    blocks: list[Block] = []
    with entry.blamed():
        for paragraph in re.split(r"\n\s*\n", text):
            opening, *items = re.split(r"(?m)^[ \t]*[-*•][ \t]+", paragraph)
            if opening.strip():
                blocks.append(Paragraph(_read(opening, values)))
            if items:
                blocks.append(Bullets(tuple(_read(item, values) for item in items)))
    return tuple(blocks)


def filled_text(entry: Entry, shown: Shown) -> Text:
    with entry.blamed():
        return _read(*_rendered(entry, shown))


def _read(text: str, values: _Values) -> Text:
    pieces, in_maths = re.sub(r"[ \t\r\n]+", " ", text).strip().split(_MARK), False
    for index, piece in enumerate(pieces):
        if index % 2:
            pieces[index] = f"<{piece}>" if in_maths else f"{{{piece}}}"
        else:
            in_maths ^= len(re.findall(r"(?<!\\)\$\$?", piece)) % 2 == 1
    return fill("".join(pieces), values)


def _rendered(entry: Entry, shown: Shown) -> tuple[str, _Values]:
    source, filling = entry.text().replace(_MARK, ""), _Filling(shown, _Values())
    with entry.blamed():
        if not re.search(r"\{[{%#]", _PLAIN_NAME.sub("", source)):
            text = _PLAIN_NAME.sub(lambda name: filling.mark(_variable(name[1], shown)), source)
            return text, filling.values
        template, names = _compiled(source)
        context: dict[str, object] = {name: _variable(name, shown) for name in names}
        try:
            return template.render(context | {_MARK: filling}), filling.values
        except (ArithmeticError, TypeError, ValueError) as error:
            raise ExgenError(f"the text can't be filled in: {error}.") from None


def _variable(name: str, shown: Shown) -> object:
    parameters = shown.model.parameters
    if name not in parameters:
        raise ExgenError(f"'{name}' is not a parameter. {suggestion(name, parameters)}")
    value, unit = shown.values.name(name), shown.unit_of(name)
    if isinstance(value, str | tuple | bool) or has_letters(value) or not unit:
        return value
    return _Amount(shown.in_unit(value, unit), unit)


@lru_cache(maxsize=256)
def _compiled(source: str) -> tuple[Any, frozenset[str]]:
    import jinja2
    from jinja2 import nodes

    try:
        tree = _environment().parse(source)
        for node in tree.find_all(nodes.Node):
            is_other_filter = isinstance(node, nodes.Filter) and node.name not in ("abs", "round")
            if type(node).__name__ not in _ALLOWED or is_other_filter:
                raise ExgenError(
                    "the text can hold {{ values }}, arithmetic, |abs, |round and {% if %} only."
                )
        names = frozenset(node.name for node in tree.find_all(nodes.Name))
        return _environment().from_string(tree), names
    except jinja2.TemplateSyntaxError as error:
        advice = "In maths, put a space between two braces: { {."
        raise ExgenError(f"line {error.lineno} of the text: {error.message} {advice}") from None
    except (RecursionError, SyntaxError, ValueError, MemoryError):
        raise ExgenError("the text is nested too deep, or has too long a number.") from None


@cache
def _environment() -> Any:
    import jinja2
    from jinja2.sandbox import SandboxedEnvironment

    class Environment(SandboxedEnvironment):
        intercepted_binops = frozenset(_OPERATORS)

        def call_binop(self, context: object, operator: str, left: Any, right: Any) -> float:
            return _combined(operator, left, right)

    @jinja2.pass_context
    def finalize(context: Any, value: object) -> object:
        return context[_MARK].mark(value)

    environment = Environment(finalize=finalize, optimized=False)
    environment.filters["round"] = _rounded
    return environment


def _rounded(value: float, decimals: int = 0) -> float:
    if not isinstance(value, int | float) or decimals not in range(10):
        raise ExgenError("round takes a number and up to 9 decimals, as in {{ h|round(2) }}.")
    if has_letters(value):
        return value
    return _Amount(round(float(value), decimals), getattr(value, "unit", ""))


def _combined(sign: str, left: object, right: object) -> float:
    """A multiple of an amount, or a sum of two in one unit, keeps that unit."""
    if not isinstance(left, int | float) or not isinstance(right, int | float):
        raise ExgenError(f"'{sign}' works on numbers only.")
    numbers = [part if has_letters(part) else float(part) for part in (left, right)]
    result: float = _OPERATORS[sign](*numbers)
    first, second = (getattr(part, "unit", "") for part in (left, right))
    if not first and not second:
        return result
    scales = (sign in "*/" and not second) or (sign == "*" and not first)
    if not has_letters(result) and (scales or (sign in "+-" and first == second)):
        return _Amount(result, first or second)
    raise ExgenError("this arithmetic would lose its unit. Do it in [parameters] instead.")
