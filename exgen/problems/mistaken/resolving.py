"""Solving a variant again with each known mistake made."""

from collections.abc import Iterator
from math import isclose

from exgen.errors import ExgenError
from exgen.problems.mistaken.attempts import Attempt, Setting
from exgen.problems.mistaken.catalogue import CATALOGUE
from exgen.problems.mistakes import joint_id
from exgen.problems.variant import Answer, Variant

_FIGURES = 6
_SAME = 1e-3


def answers_by_mistake(variant: Variant) -> list[dict[str, float]]:
    outcomes = dict(_outcomes(variant))
    return [
        _worth_keeping(key, {mistake: answers[index] for mistake, answers in outcomes.items()})
        for index, key in enumerate(variant.answers)
    ]


def _outcomes(variant: Variant) -> Iterator[tuple[str, list[float | None]]]:
    setting = Setting(variant)
    for name, mistake in CATALOGUE.items():
        for slip in mistake(setting.structure):
            try:
                attempt = Attempt(setting, slip)
            except ExgenError:
                continue  # It leaves a mechanism, or no solution: a student would notice.
            if not attempt.is_idle:
                answers = [_answer(variant, index, attempt) for index in range(len(variant.asked))]
                yield f"{name}:{slip.detail}" if slip.detail else name, answers


def _answer(variant: Variant, index: int, attempt: Attempt) -> float | None:
    try:
        return float(f"{variant.answer_from(index, attempt.result):.{_FIGURES}g}") + 0.0
    except ExgenError:
        return None


def _worth_keeping(key: Answer, results: dict[str, float | None]) -> dict[str, float]:
    """Not what is right, or only of the wrong sign. Mistakes with one result share an id."""
    groups: dict[float, list[str]] = {}
    for mistake, value in results.items():
        if value is not None and abs(abs(value) - abs(key.value)) > key.tolerance:
            same = next((known for known in groups if isclose(known, value, rel_tol=_SAME)), value)
            groups.setdefault(same, []).append(mistake)
    kept: dict[str, float] = {}
    for value, mistakes in groups.items():
        mistake = joint_id(mistakes)
        while mistake and mistake in kept:
            mistake += "#" if ":" in mistake else ":#"
        if mistake:
            kept[mistake] = value
    return kept
