"""The two things in a problem file that vary: formulas, and names with `{parts}` to fill in."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import product

from exgen.errors import ExgenError, suggestion
from exgen.problems.entries import Entry
from exgen.problems.expressions import Expression, Scope, Value, as_number, as_truth, parse
from exgen.problems.grammar import Node
from exgen.problems.tokens import NUMBER
from exgen.problems.units import UNITS

WORD = re.compile(r"\w[\w'′-]{0,19}")
_QUANTITY = re.compile(rf"([-+]?{NUMBER})(?:\s+(?=[^\W\d]|1\s*/)|\s*(?=[°%]))([^+]+)")
_POWERS = re.compile(r"^1|(?:\^|\*\*)\s*-?\d|(?<=[^\W\d])\d")
_BRACES = re.compile(r"\{([^{}]*)\}")
_MOST_NAMES = 500


class UnknownName(ExgenError):
    """A slip in the file, which drawing other values would only hide."""


@dataclass(frozen=True, slots=True)
class Formula:
    expression: Expression
    entry: Entry

    def value(self, scope: Scope) -> Value:
        try:
            return self.expression.value(scope)
        except ExgenError as error:
            raise self.entry.blame(error) from None

    def number(self, scope: Scope) -> float:
        try:
            return as_number(self.expression.value(scope))
        except ExgenError as error:
            raise self.entry.blame(error) from None

    def holds(self, scope: Scope) -> bool:
        with self.entry.blamed():
            return as_truth(self.expression.value(scope))

    def count(self, scope: Scope, least: int, most: int) -> int:
        number = float(self.number(scope))
        if abs(number - round(number)) > 1e-9 or not least <= round(number) <= most:
            raise self.entry.error(
                f"must be a whole number from {least} to {most}, not {number:g}."
            )
        return round(number)


@dataclass(frozen=True, slots=True)
class Pattern:
    """Text such as `N({bar})`. A part that stands for several words gives several texts."""

    parts: tuple[str | Formula, ...]
    entry: Entry

    @property
    def formulas(self) -> list[Formula]:
        return [part for part in self.parts if isinstance(part, Formula)]

    def all(self, scope: Scope) -> list[str]:
        if len(self.parts) == 1 and isinstance(self.parts[0], str):
            return [self.parts[0]]
        words = [(p,) if isinstance(p, str) else _words(p.value(scope)) for p in self.parts]
        if math.prod(map(len, words)) > _MOST_NAMES:
            raise self.entry.error(f"stands for more than {_MOST_NAMES} names.")
        return ["".join(parts) for parts in product(*words)]

    def one(self, scope: Scope) -> str:
        texts = self.all(scope)
        if len(texts) != 1:
            raise self.entry.error(f"stands for {len(texts)} names, where one is needed.")
        return texts[0]

    def among(self, scope: Scope, known: Collection[str], what: str) -> list[str]:
        """The names, each of which must be a known `what`."""
        names = self.all(scope)
        for name in names:
            if name not in known:
                cause = f"'{name}' is not {what}. {suggestion(name, known)}"
                raise self.entry.blame(UnknownName(cause))
        return names

    def choice(self, scope: Scope, known: Collection[str], what: str = "known") -> str:
        self.among(scope, known, what)
        return self.one(scope)


def read_formula(entry: Entry) -> Formula:
    """A number, a quantity such as "210 GPa", or an expression."""
    if isinstance(entry.value, bool):
        return Formula(parse(str(entry.value).lower()), entry)
    if not isinstance(entry.value, str):
        number = entry.number()
        return Formula(Expression(f"{number:g}", Node("number", number=number)), entry)
    with entry.blamed():
        return Formula(expression_of(entry.value), entry)


def expression_of(text: str) -> Expression:
    """As `parse`, but a lone quantity may have spaces in its unit, as in "40 kN m"."""
    quantity = _QUANTITY.fullmatch(text.strip().replace("−", "-"))
    if quantity and _is_one_unit(quantity[2]):
        number = float(quantity[1])
        if math.isfinite(number):
            return Expression(text, Node("amount", text=quantity[2].strip(), number=number))
    return parse(text)


def _is_one_unit(text: str) -> bool:
    """ "kN * m" is one, and "m * n" and "m - 2*b" are not."""
    words = re.findall(r"[^\W\d]+", text)
    if re.search(r"[\d<>=]|\s-", _POWERS.sub("", text)) or {"if", "and", "or"} & set(words):
        return False
    return not re.search(r"\s[*/]", text) or UNITS.keys() >= set(words)


def read_pattern(entry: Entry, text: str | None = None) -> Pattern:
    """The entry's text, or else the `text` given, which is its key."""
    if text is None:
        text = str(entry.value) if type(entry.value) is int else entry.text()
    pieces = _BRACES.split(text.strip())
    if any("{" in piece or "}" in piece for piece in pieces):
        raise entry.error("a name to fill in takes one pair of braces, as in N({bar}).")
    with entry.blamed():
        parts = [Formula(parse(piece), entry) if i % 2 else piece for i, piece in enumerate(pieces)]
    return Pattern(tuple(part for part in parts if part != ""), entry)


def read_patterns(entry: Entry | None) -> tuple[Pattern, ...]:
    return tuple(map(read_pattern, entry.one_or_more())) if entry else ()


def _words(value: Value) -> tuple[str, ...]:
    if isinstance(value, str | tuple):
        return (value,) if isinstance(value, str) else value
    return (str(value).lower() if isinstance(value, bool) else f"{float(value):.15g}",)
