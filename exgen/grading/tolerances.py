"""How near is near enough."""

from exgen.exams.record import Key, Tolerance
from exgen.problems import tolerances as authored


def within(value: float, target: float, tolerance: float) -> bool:
    """Edges included, even where binary fractions put them a hair outside."""
    return abs(value - target) <= tolerance * (1 + 1e-9) + abs(target) * 1e-12


def around(target: float, tolerance: Tolerance) -> float:
    """The absolute tolerance about a value that isn't zero."""
    rule = authored.Tolerance(tolerance.relative, tolerance.absolute, tolerance.figures)
    return (rule if any(rule) else authored.DEFAULT).around(target, largest=0.0)


def changed(key: Key, tolerance: Tolerance) -> float:
    """The key's absolute tolerance under a new rule. A share of a zero key would be nothing."""
    return around(key.value, tolerance) if key.value or tolerance.absolute else key.tolerance
