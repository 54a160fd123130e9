"""Formulas that have been read, and their values."""

import math
import operator
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import Any

from exgen.errors import ExgenError, suggestion
from exgen.mechanics import numbers
from exgen.problems.grammar import Node, tree_of, unknown_function
from exgen.problems.tokens import CONSTANTS

Value = float | bool | str | tuple[str, ...]

_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": lambda a, b: a - b * math.floor(a / b),
}
_WHOLE: dict[str, Callable[[float], int]] = {
    "floor": lambda x: math.floor(x + 1e-9),
    "ceil": lambda x: math.ceil(x - 1e-9),
    "round": lambda x: math.floor(x + 0.5),
}


class Scope:
    """What the names in a formula stand for. This one knows plain numbers and nothing else."""

    def __init__(self, values: Mapping[str, Value]) -> None:
        self.values = values

    def name(self, name: str) -> Value:
        if name not in self.values:
            raise ExgenError(f"'{name}' is not known. {suggestion(name, self.values)}")
        return self.values[name]

    def number(self, number: float) -> float:
        return number

    def pi(self) -> float:
        return math.pi

    def angle(self, angle: float) -> float:
        """What a sine, cosine or tangent is taken of."""
        return angle

    def amount(self, number: float, unit: str) -> float:
        raise ExgenError(f"'{number:g} {unit}' needs a * between its factors.")

    def call(self, name: str, arguments: tuple[str, ...]) -> Value:
        raise unknown_function(name)


@dataclass(frozen=True)
class Expression:
    text: str
    tree: Node

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(node.text for node in self.nodes("name")).difference(CONSTANTS)

    def nodes(self, kind: str) -> Iterator[Node]:
        waiting = [self.tree]
        while waiting:
            node = waiting.pop()
            waiting.extend(reversed(node.operands))
            if node.kind == kind:
                yield node

    def evaluate(self, values: Mapping[str, Value] | Scope) -> float:
        """The formula's value, which must be a finite number."""
        return as_number(self.value(values if isinstance(values, Scope) else Scope(values)))

    def value(self, scope: Scope) -> Value:
        """The formula's value: a number, a word, or true or false."""
        try:
            value = _value(self.tree, scope)
        except ZeroDivisionError:
            raise ExgenError(f"'{self.text[:60]}' divides by zero.") from None
        except OverflowError:
            value = math.nan
        if isinstance(value, float) and not math.isfinite(value):
            raise ExgenError(f"'{self.text[:60]}' has no real, finite value.")
        return value


def parse(text: str, symbols: Collection[str] | None = None, *, tight: bool = True) -> Expression:
    """Read a formula.

    With `symbols` it is read as students type it: `7PL/(3EA)`, `2√2 αΔT`. Factors side by side
    then bind tighter than a stroke, unless `tight` is false.
    """
    return _parsed(text, None if symbols is None else tuple(symbols), tight)


def as_number(value: Value) -> float:
    if isinstance(value, str | tuple):
        raise ExgenError(f"a number is needed here, but {value!r} is a word.")
    return value


def as_truth(value: Value) -> bool:
    if not isinstance(value, bool):
        raise ExgenError("a condition is needed here, such as n > 3 or pattern == 'pratt'.")
    return value


@lru_cache(maxsize=4096)
def _parsed(text: str, symbols: tuple[str, ...] | None, tight: bool) -> Expression:
    return Expression(text, tree_of(text, symbols, tight))


def _value(node: Node, scope: Scope) -> Value:
    match node.kind:
        case "name" if node.text not in CONSTANTS:
            return scope.name(node.text)
        case "name":
            return scope.pi() if node.text == "pi" else node.text == "true"
        case "number":
            return scope.number(node.number)
        case "amount":
            return scope.amount(node.number, node.text)
        case "word":
            return node.text
        case "call":
            return scope.call(node.text, node.arguments)
        case "if" | "and" | "or" | "not" | "comparison":
            return _decided(node, scope)
    operands = [as_number(_value(part, scope)) for part in node.operands]
    try:
        return _worked_out(node, operands, scope)
    except ValueError as error:  # outside a function's domain
        raise OverflowError from error


def _worked_out(node: Node, operands: list[float], scope: Scope) -> float:
    result = operands[0]
    if node.kind == "negative":
        return -result
    if node.kind == "power":
        plain = math.pow(result, operands[1])  # refuses what is not real, or is too large
        return pow(result, operands[1]) if any(map(numbers.is_exact, operands)) else plain
    if node.kind == "function":
        if node.text in _WHOLE:
            return scope.number(float(_WHOLE[node.text](result)))
        if node.text in ("max", "min"):
            return max(operands) if node.text == "max" else min(operands)
        if node.text == "abs":
            return abs(result)
        function: Callable[[float], float] = getattr(numbers, node.text.replace("ln", "log"))
        return function(scope.angle(result) if node.text in ("sin", "cos", "tan") else result)
    for sign, operand in zip(node.text.split(), operands[1:], strict=True):
        result = _ARITHMETIC[sign](result, operand)
    return result


def _decided(node: Node, scope: Scope) -> Value:
    if node.kind == "comparison":
        pairs = pairwise(_value(operand, scope) for operand in node.operands)
        return all(
            _holds(a, sign, b) for sign, (a, b) in zip(node.text.split(), pairs, strict=True)
        )
    truths = (as_truth(_value(operand, scope)) for operand in node.operands)
    if node.kind == "if":
        return _value(node.operands[1 if next(truths) else 2], scope)
    if node.kind == "not":
        return not next(truths)
    return all(truths) if node.kind == "and" else any(truths)


def _holds(left: Any, sign: str, right: Any) -> bool:
    if sign == "in":
        return left in right if isinstance(right, tuple) else bool(left == right)
    if isinstance(left, str | tuple) and isinstance(right, str | tuple):
        if sign in ("=", "==", "!="):
            return (left == right) != (sign == "!=")
        raise ExgenError("words can only be compared with == and !=.")
    left, right = as_number(left), as_number(right)
    if math.isclose(left, right, rel_tol=1e-9):
        return sign in ("=", "==", "<=", ">=")
    return sign in (("<", "<=", "!=") if left < right else (">", ">=", "!="))
