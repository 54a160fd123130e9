"""Solving a variant again with each known mistake made."""

from math import isclose

from exgen.errors import ExgenError
from exgen.mechanics.query import Query
from exgen.problems.asks import Asked
from exgen.problems.mistaken.attempts import Attempt, Setting
from exgen.problems.mistaken.catalogue import CATALOGUE
from exgen.problems.mistakes import joint_id
from exgen.problems.variant import Answer, Variant

_FIGURES = 6
_SAME = 1e-3


def answers_by_mistake(variant: Variant) -> list[dict[str, float]]:
    outcomes = _outcomes(variant)
    return [
        _worth_keeping(key, {mistake: answers[index] for mistake, answers in outcomes.items()})
        for index, key in enumerate(variant.answers)
    ]


def _outcomes(variant: Variant) -> dict[str, list[float | None]]:
    setting, outcomes = Setting(variant), dict[str, list[float | None]]()
    is_linear = all(asked.query and _is_linear(asked.query, variant) for asked in variant.asked)
    for name, mistake in CATALOGUE.items():
        for slip in mistake(setting.structure):
            id = f"{name}:{slip.detail}" if slip.detail else name
            without = outcomes.get(id.replace("_reversed", "_left_out", 1))
            if is_linear and without:
                # By superposition, reversing an action changes twice what leaving it out does.
                pairs = zip(without, variant.answers, strict=True)
                outcomes[id] = [v if v is None else 2 * v - key.value for v, key in pairs]
                continue
            try:
                attempt = Attempt(setting, slip)
            except ExgenError:
                continue  # It leaves a mechanism, or no solution: a student would notice.
            if not attempt.is_idle:
                outcomes[id] = [_answer(asked, attempt) for asked in variant.asked]
    return outcomes


def _is_linear(query: Query, variant: Variant) -> bool:
    is_extreme = query.name in ("Mmax", "stress") and variant.structure.kind == "frame"
    return not is_extreme and query.name not in ("energy", "Uc")


def _answer(asked: Asked, attempt: Attempt) -> float | None:
    try:
        query = asked.query
        return (attempt.result(query) if query else asked.number(attempt.result)) * asked.factor
    except ExgenError:
        return None


def _worth_keeping(key: Answer, results: dict[str, float | None]) -> dict[str, float]:
    """Not what is right, or only of the wrong sign. Mistakes with one result share an id."""
    groups: dict[float, list[str]] = {}
    for mistake, value in results.items():
        if value is not None and abs(abs(value) - abs(key.value)) > key.tolerance:
            value = float(f"{value:.{_FIGURES}g}") if abs(value) > 1e-9 * abs(key.value) else 0.0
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
