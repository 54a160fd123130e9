"""What each known mistake leads to in one variant, and how a student is told of it.

A mistake's id is its name, or `name:detail`, where the detail is the node or member concerned.
To add one, write a function in `mistaken/catalogue.py` and its two phrases in `mistake.toml`.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from exgen.language import catalogue, phrase
from exgen.problems.mistaken.catalogue import CATALOGUE

if TYPE_CHECKING:
    from exgen.problems.variant import Variant

MISTAKES = tuple(CATALOGUE)


def mistaken_answers(variant: Variant) -> list[dict[str, float]]:
    """For each question, the wrong answer that each mistake gives, by the mistake's id."""
    from exgen.problems.mistaken.resolving import answers_by_mistake

    return answers_by_mistake(variant)


def mistake_text(language: str, mistake: str) -> str:
    """A sentence of feedback. It holds no number, so it never reveals the key."""
    name, _, detail = mistake.partition(":")
    place = detail.partition("#")[0]
    phrases = catalogue(language)
    keys = [f"mistake.{name}_at"] * bool(place) + [f"mistake.{name}", "mistake.unknown"]
    what = phrase(language, next(key for key in keys if key in phrases), place=place)
    return phrase(language, "mistake.matches", what=what)


def mistake_name(language: str, mistake: str) -> str:
    """A few words for a chart or a table."""
    name = mistake.partition(":")[0]
    return catalogue(language).get(f"mistake.name_{name}", name)
