"""The one grammar of formulas, for authors and for students. Text becomes a tree and never runs."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from exgen.errors import ExgenError, suggestion
from exgen.problems.tokens import FUNCTIONS, Token, tokens_of

MOST_CHARACTERS = 4000
MOST_DEPTH = 40
COMPARISONS = ("<", "<=", ">", ">=", "=", "==", "!=")


class Node(NamedTuple):
    """`kind` is an operator, or: number, amount, word, name, function, call.

    `text` is a name, a word or the unit of an amount; a sum, product or comparison keeps there
    the signs between its operands. A call is a query, whose `arguments` stay as they were typed.
    """

    kind: str
    operands: tuple[Node, ...] = ()
    text: str = ""
    number: float = 0.0
    arguments: tuple[str, ...] = ()


def tree_of(text: str, symbols: Collection[str] | None, tight: bool) -> Node:
    if len(text) > MOST_CHARACTERS:
        raise ExgenError(f"the formula is longer than {MOST_CHARACTERS} characters.")
    if not text.strip():
        raise ExgenError("it is empty. Give a number, a quantity or a formula.")
    parser = _Parser(tokens_of(text, symbols), symbols, tight)
    tree = parser.whole()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


class _Parser:
    """Recursive descent, from the loosest operator to the tightest."""

    def __init__(self, tokens: list[Token], symbols: Collection[str] | None, tight: bool) -> None:
        self.tokens = tokens
        self.position = 0
        self.depth = 0
        self.symbols = symbols
        self.tight = tight

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    def take(self, *signs: str) -> str:
        token = self.next
        if token.kind != "sign" or token.text not in signs:
            return ""
        self.position += 1
        return token.text

    def unexpected(self) -> ExgenError:
        if self.next.kind == "end":
            return ExgenError("the formula ends too soon: a value or a bracket is missing.")
        advice = " Write * between factors." if self.starts_factor() and self.position else ""
        if self.next.text == "," and re.fullmatch(r"\d+", self.tokens[self.position - 1].text):
            advice = " Write decimals with a point."
        return ExgenError(f"'{self.next.text}' is out of place in the formula.{advice}")

    def starts_factor(self) -> bool:
        token = self.next
        return token.kind in ("number", "name") or (token.kind == "sign" and token.text in "(√")

    def nested(self, part: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > MOST_DEPTH:
            raise ExgenError(f"the formula is nested more than {MOST_DEPTH} deep.")
        node = part()
        self.depth -= 1
        return node

    def chain(self, kind: str, signs: tuple[str, ...], part: Callable[[], Node]) -> Node:
        operands, between = [part()], []
        while sign := self.take(*signs):
            between.append(sign)
            operands.append(part())
        return Node(kind, tuple(operands), " ".join(between)) if between else operands[0]

    def whole(self) -> Node:
        if self.symbols is not None:
            return self.sum()
        value = self.either()
        if not self.take("if"):
            return value
        condition = self.either()
        if not self.take("else"):
            raise ExgenError("'if' needs an 'else', as in: P if heavy else P/2.")
        return Node("if", (condition, value, self.nested(self.whole)))

    def either(self) -> Node:
        return self.chain("or", ("or",), lambda: self.chain("and", ("and",), self.negation))

    def negation(self) -> Node:
        if self.take("not"):
            return Node("not", (self.nested(self.negation),))
        return self.chain("comparison", (*COMPARISONS, "in"), self.sum)

    def sum(self) -> Node:
        return self.chain("sum", ("+", "-"), self.product)

    def product(self) -> Node:
        """Factors side by side bind tighter than a stroke, so PL/EA is PL/(EA)."""
        operands, signs = [self.signed()], [""]
        while True:
            sign = self.take("*", "/", "%")
            if not sign:
                if self.symbols is None or not self.starts_factor():
                    break
                sign = self.implied_sign(operands, signs)
            signs.append(sign)
            operands.append(self.signed())
        if len(operands) == 1:
            return operands[0]
        return Node("product", tuple(operands), " ".join(signs[1:]))

    def implied_sign(self, operands: list[Node], signs: list[str]) -> str:
        if self.next.kind == "number" and self.tokens[self.position - 1].text != ")":
            raise self.unexpected()
        unsigned = (node.operands[0] if node.kind == "negative" else node for node in operands[-2:])
        is_coefficient = self.next.spaced and all(node.kind == "number" for node in unsigned)
        return "/" if self.tight and signs[-1] == "/" and not is_coefficient else "*"

    def signed(self) -> Node:
        if sign := self.take("-", "+"):
            operand = self.nested(self.signed)
            return Node("negative", (operand,)) if sign == "-" else operand
        base = self.atom()
        return _power(base, self.nested(self.signed)) if self.take("^") else base

    def atom(self) -> Node:
        if self.take("√"):
            return Node("function", (self.nested(self.atom),), "sqrt")
        if self.take("("):
            return self.bracketed(1)[0]
        token = self.next
        if token.kind in ("sign", "end"):
            raise self.unexpected()
        self.position += 1
        if token.kind in ("number", "amount"):
            if not math.isfinite(number := float(token.text)):
                raise ExgenError(f"{token.text[:20]} is too large.")
            return Node(token.kind, text=token.detail, number=number)
        if token.kind == "call":
            return Node("call", text=token.text, arguments=_arguments(token.detail))
        if token.kind == "name" and token.text in FUNCTIONS:
            return self.function(token.text)
        return Node(token.kind, text=token.text)

    def function(self, name: str) -> Node:
        if self.take("("):
            return Node("function", self.bracketed(100 if name in ("max", "min") else 1), name)
        if self.symbols is not None and self.starts_factor():
            return Node("function", (self.nested(self.atom),), name)
        raise ExgenError(f"{name} is a function: write {name}(…).")

    def bracketed(self, most: int) -> tuple[Node, ...]:
        inside = [self.nested(self.whole)]
        while len(inside) < most and self.take(","):
            inside.append(self.nested(self.whole))
        if not self.take(")"):
            raise self.unexpected()
        return tuple(inside)


def unknown_function(name: str, others: Collection[str] = ()) -> ExgenError:
    return ExgenError(f"'{name}(…)' is not known here. {suggestion(name, [*others, *FUNCTIONS])}")


def _power(base: Node, exponent: Node) -> Node:
    """In `10^-6 1/K` the unit belongs to the whole power, and not to its exponent."""
    sign, last = (-1, exponent.operands[0]) if exponent.kind == "negative" else (1, exponent)
    if last.kind != "amount":
        return Node("power", (base, exponent))
    power = Node("power", (base, Node("number", number=sign * last.number)))
    return Node("product", (power, last._replace(number=1.0)), "*")


def _arguments(text: str) -> tuple[str, ...]:
    parts, depth = [""], 0
    for character in text:
        depth += (character == "(") - (character == ")")
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return tuple(part.strip() for part in parts) if text.strip() else ()
