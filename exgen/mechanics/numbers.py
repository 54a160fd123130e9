"""Arithmetic that serves plain floats and exact values alike."""

import math
from collections.abc import Callable, Iterable, Sequence

_PLAIN = frozenset((float, int))


def is_exact(value: float) -> bool:
    """Whether the value carries a closed form."""
    return type(value) not in _PLAIN and hasattr(type(value), "formula")


def has_letters(value: float) -> bool:
    """Whether it is a closed form with a parameter in it."""
    return is_exact(value) and bool(value.formula.free_symbols)  # type: ignore[attr-defined]


def any_exact(values: Iterable[object]) -> bool:
    return any(hasattr(kind, "formula") for kind in set(map(type, values)) - _PLAIN)


def is_zero(value: float, scale: float = 1.0) -> bool:
    """Zero but for round-off, beside quantities of the size of `scale`.

    An exact value is zero only if its formula is, whatever the values of its parameters.
    """
    if is_exact(value):
        return not value
    return abs(value) <= 1e-10 * abs(float(scale))


def difference(first: float, second: float) -> float:
    """`first − second`, which is plain zero where only round-off parts them."""
    gap = first - second
    return 0 if is_zero(gap, abs(float(first)) + abs(float(second))) else gap


def sign_of(value: float) -> int:
    return -1 if value < 0 else 1


def dot(first: Sequence[float], second: Sequence[float]) -> float:
    return sum([a * b for a, b in zip(first, second, strict=True)])


def _function(name: str) -> Callable[[float], float]:
    plain: Callable[[float], float] = getattr(math, name)

    def function(value: float) -> float:
        if type(value) is float or not is_exact(value):
            return plain(value)
        from exgen.mechanics.exact import apply

        return apply(name, value)

    return function


sqrt = _function("sqrt")
sin = _function("sin")
cos = _function("cos")
tan = _function("tan")
asin = _function("asin")
acos = _function("acos")
atan = _function("atan")
exp = _function("exp")
log = _function("log")

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": sin,
    "cos": cos,
    "tan": tan,
    "ln": log,
    "abs": abs,
    "max": lambda *values: max(values),
    "min": lambda *values: min(values),
}
