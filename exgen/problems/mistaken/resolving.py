"""Solving a variant again with each known mistake made."""

from collections.abc import Iterator
from math import isclose

from exgen.errors import ExgenError
from exgen.problems.mistaken.attempts import Attempt, Setting
from exgen.problems.mistaken.catalogue import CATALOGUE
from exgen.problems.variant import Answer, Variant

_FIGURES = 6


def answers_by_mistake(variant: Variant) -> list[dict[str, float]]:
    outcomes: dict[str, list[float | None]] = {}
    for mistake, answers in _outcomes(variant):
        name = _name(mistake)
        # Mistakes that no question can tell apart get one name.
        if not any(answers == known and _name(other) != name for other, known in outcomes.items()):
            outcomes[mistake] = answers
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
            answers = [_answer(variant, index, attempt) for index in range(len(variant.asked))]
            if not attempt.is_idle:
                yield f"{name}:{slip.detail}" if slip.detail else name, answers


def _answer(variant: Variant, index: int, attempt: Attempt) -> float | None:
    try:
        return float(f"{variant.answer_from(index, attempt.result):.{_FIGURES}g}") + 0.0
    except ExgenError:
        return None


def _worth_keeping(key: Answer, results: dict[str, float | None]) -> dict[str, float]:
    """Not what is right, or only of the wrong sign; nor a place that the answer can't tell."""
    kept: dict[str, float] = {}
    for mistake, value in results.items():
        if value is None or abs(abs(value) - abs(key.value)) <= key.tolerance:
            continue
        name = _name(mistake)
        twins = [k for k in kept if _name(k) == name and isclose(kept[k], value, rel_tol=5e-3)]
        if not twins:
            kept[mistake] = value
        elif name not in kept or twins == [name]:
            kept[name] = kept.pop(twins[0])
    return kept


def _name(mistake: str) -> str:
    return mistake.partition(":")[0]
