"""What a student would earn by copying a classmate's answers."""

import zlib
from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from exgen.problems.expressions import parse

# On average, copying from a classmate must earn less than this share of the points.
MOST_COPY_SCORE = 0.10

# One student's keys to one problem, each as (value, tolerance).
AnswerSet = Sequence[tuple[float, float]]
_EDGE = 1 + 1e-9


class Keyed(Protocol):
    @property
    def value(self) -> float: ...
    @property
    def tolerance(self) -> float: ...
    @property
    def formula(self) -> str: ...


def answer_set(keys: Iterable[Keyed]) -> AnswerSet:
    """From a variant's answers or a record's keys. Equal formulas get equal numbers."""
    return [
        _fingerprint(key.formula) if key.formula else (key.value, key.tolerance) for key in keys
    ]


class CopyGuard:
    """Keeps out a variant whose answers earn full marks on an earlier one, or the reverse."""

    def __init__(self, issued: Iterable[AnswerSet] = ()) -> None:
        self._sets = np.array(list(issued), dtype=float)

    def admit(self, answers: AnswerSet) -> bool:
        """Add the set, unless it clashes with one already there."""
        new = np.array([answers], dtype=float)
        if not len(self._sets):
            self._sets = new
            return True
        gaps = np.abs(self._sets[..., 0] - new[..., 0])
        if any((gaps <= _EDGE * sets[..., 1]).all(axis=1).any() for sets in (self._sets, new)):
            return False
        self._sets = np.concatenate([self._sets, new])
        return True


def copy_shares(sets: Sequence[AnswerSet]) -> list[float]:
    """For each question, how often a random classmate's answer to it is marked right."""
    if len(sets) < 2:
        return [0.0] * len(sets[0]) if sets else []
    keys = np.array(sets, dtype=float)
    right = sum(_accepted(keys, student).sum(axis=0) for student in range(len(keys)))
    return [float(count) / (len(sets) * (len(sets) - 1)) for count in np.asarray(right)]


def copy_score(sets: Sequence[AnswerSet], points: Sequence[float] | None = None) -> float:
    """The share of the points earned, on average, by copying from a random classmate."""
    shares = copy_shares(sets)
    weights = points if points and any(points) else [1.0] * len(shares)
    return float(np.dot(shares, weights) / sum(weights)) if shares else 0.0


def _accepted(keys: NDArray[np.float64], student: int) -> NDArray[np.bool_]:
    """Which of every classmate's answers are right for this student."""
    accepted: NDArray[np.bool_] = (
        np.abs(keys[..., 0] - keys[student, :, 0]) <= _EDGE * keys[student, :, 1]
    )
    accepted[student] = False
    return accepted


def _fingerprint(formula: str) -> tuple[float, float]:
    expression = parse(formula)
    letters = {name: 1 + zlib.crc32(name.encode()) / 2**34 for name in expression.names}
    value = expression.evaluate(letters)
    return value, 1e-9 * abs(value)
