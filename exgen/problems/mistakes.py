"""What each known mistake leads to in one variant, and how a student is told of it.

A mistake's id is its name, or `name:detail`, where the detail is the node or member concerned;
what follows a `#` only keeps ids apart. Two that give the same answer are joined by `|`.

To add one, write a function in `mistaken/catalogue.py` and its two phrases in `mistake.toml`.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from exgen.language import catalogue, phrase
from exgen.problems.mistaken.catalogue import CATALOGUE

if TYPE_CHECKING:
    from exgen.problems.variant import Variant

MISTAKES = tuple(CATALOGUE)
_MOST_JOINED = 2


def mistaken_answers(variant: Variant) -> list[dict[str, float]]:
    """For each question, the wrong answer that each mistake gives, by the mistake's id."""
    from exgen.problems.mistaken.resolving import answers_by_mistake

    return answers_by_mistake(variant)


def joint_id(mistakes: Sequence[str]) -> str:
    """One id for mistakes that give the same answer; empty if too many do."""
    by_name: dict[str, str] = {}
    for mistake in mistakes:
        name = mistake.partition(":")[0]
        by_name[name] = name if name in by_name else mistake
    first, *others = by_name.values()
    if not others:
        return first
    return (
        "" if len(by_name) > _MOST_JOINED else "|".join([first + ":" * (":" not in first), *others])
    )


def mistake_names(mistake: str) -> list[str]:
    return [each.partition(":")[0] for each in mistake.split("|")]


def mistake_text(language: str, mistake: str) -> str:
    """A sentence of feedback. It holds no number, so it never reveals the key."""
    first, *others = (_clause(language, each) for each in mistake.split("|"))
    for other in others:
        first = phrase(language, "mistake.either", first=first, second=other)
    return phrase(language, "mistake.matches", what=first)


def mistake_name(language: str, mistake: str) -> str:
    """A few words for a chart or a table."""
    phrases = catalogue(language)
    return " / ".join(phrases.get(f"mistake.name_{name}", name) for name in mistake_names(mistake))


def _clause(language: str, mistake: str) -> str:
    name, _, detail = mistake.partition(":")
    place = detail.partition("#")[0]
    keys = [f"mistake.{name}_at"] * bool(place) + [f"mistake.{name}", "mistake.unknown"]
    return phrase(language, next(key for key in keys if key in catalogue(language)), place=place)
