"""Arithmetic that serves plain floats and exact values alike."""

import math


def sqrt(value: float) -> float:
    return math.sqrt(value)


def is_exact(value: float) -> bool:
    """Whether the value carries a closed form."""
    return hasattr(value, "formula")


def is_zero(value: float, scale: float = 1.0) -> bool:
    """Zero but for round-off, beside quantities of the size of `scale`."""
    return abs(value) <= 1e-10 * abs(scale)
