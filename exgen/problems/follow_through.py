"""Formulas that give an answer from a student's own earlier answers, and their evaluation.

A formula is stored in postfix order, as in `3.5 a 0.25 * +`, with the earlier answers called by
their letters. It needs no parser, and marking evaluates hundreds of thousands of them.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from exgen.mechanics import linear

if TYPE_CHECKING:
    from exgen.problems.variant import Variant

_BINARY: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "MAX": max,
    "MIN": min,
}
_UNARY: dict[str, Callable[[float], float]] = {
    "ABS": abs,
    "SIN": math.sin,
    "COS": math.cos,
    "TAN": math.tan,
    "LN": math.log,
}


def routes(variant: Variant) -> list[list[tuple[tuple[str, ...], str]]]:
    """For each question, the letters that each route uses and its formula, the likeliest first."""
    from exgen.problems.routing.collecting import routes_of

    return routes_of(variant)


def follow(formula: str, answers: Mapping[str, float]) -> float | None:
    """The formula's value, or None if these answers give it none."""
    stack: list[float] = []
    try:
        for token in formula.split():
            if token in _BINARY:
                second = stack.pop()
                stack[-1] = _BINARY[token](stack[-1], second)
            elif token in answers:
                stack.append(answers[token])
            elif token in _UNARY:
                stack[-1] = _UNARY[token](stack[-1])
            elif token == "SOLVE":
                _solve(stack)
            else:
                stack.append(float(token))
        (value,) = stack
    except (ArithmeticError, LookupError, ValueError, linear.SingularError):
        return None
    return value if math.isfinite(value) else None


def _solve(stack: list[float]) -> None:
    """Take n equations (each its coefficients, then its right side), n, and an unknown's index."""
    index, count = int(stack.pop()), int(stack.pop())
    if not 0 < count * (count + 1) <= len(stack):
        raise IndexError(count)
    rows = [[stack.pop() for _ in range(count + 1)][::-1] for _ in range(count)]
    stack.append(linear.solve([row[:-1] for row in rows], [row[-1] for row in rows])[index])
