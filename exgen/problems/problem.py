"""A problem file once it has been read."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from exgen.errors import ExgenError
from exgen.language import phrase
from exgen.mechanics.structure import Kind, Structure
from exgen.problems.entries import Entry
from exgen.problems.formulas import Pattern
from exgen.problems.model import Model
from exgen.problems.questions import Question, read_question, sample_structure, usual_asks
from exgen.problems.tolerances import Tolerance
from exgen.problems.wording import Wording


@dataclass(frozen=True, eq=False)
class Problem:
    """`symbols` are the parameters that symbolic answers keep as letters.

    Unless it `wants_answers`, its working goes on to what the method usually ends in.
    """

    id: str
    origin: str
    text: str
    model: Model
    method: str | None
    titles: Wording
    statement: Wording
    topic: str
    difficulty: int | None
    minutes: int | None
    symbols: tuple[str, ...]
    requirements: tuple[Pattern, ...]
    tolerance: Tolerance
    written_questions: tuple[Entry, ...]
    changes: Mapping[str, Entry]
    wants_answers: bool = True

    @property
    def kind(self) -> Kind:
        return self.model.kind

    @property
    def is_random(self) -> bool:
        return bool(self.model.drawn)

    @property
    def varies_structure(self) -> bool:
        """Whether more than the numbers is drawn."""
        return not self.model.choices.isdisjoint(self.model.drawn)

    @property
    def is_symbolic(self) -> bool:
        return any(question.symbols for question in self.questions)

    @cached_property
    def questions(self) -> tuple[Question, ...]:
        """Those of the file or, if it has none, a few usual ones."""
        entries = self.written_questions or _as_questions(usual_asks(self.model), self.origin)
        questions = [
            read_question(entry, index, self.model, self.tolerance, self.symbols)
            for index, entry in enumerate(entries)
        ]
        if "tolerance" in self.changes:
            questions = [replace(question, tolerance=self.tolerance) for question in questions]
        if "points" in self.changes:
            points = _shared_points(self.changes["points"], questions)
            questions = [replace(q, points=p) for q, p in zip(questions, points, strict=True)]
        return tuple(questions)

    def title(self, language: str) -> str:
        entry = self.titles.entry(language)
        if entry:
            return entry.text().strip()
        try:
            return phrase(language, f"statement.{everyday_kind(sample_structure(self.model))}")
        except ExgenError:
            return phrase(language, f"statement.{self.kind}")

    def asking(self, asks: Sequence[str]) -> Problem:
        """The same problem with other questions."""
        return replace(self, written_questions=_as_questions(asks, self.origin))

    def __reduce__(self) -> tuple[Callable[..., Problem], tuple[Any, ...]]:
        """A worker reads the text again, once, and then finds it in its cache."""
        from exgen.problems.loading import parse_problem

        changes = {key: entry.value for key, entry in self.changes.items()}
        return parse_problem, (self.text, self.origin, changes)


def everyday_kind(structure: Structure) -> str:
    """A frame whose nodes are all level is called a beam."""
    is_level = len({float(point[1]) for point in structure.nodes.values()}) == 1
    return "beam" if structure.kind == "frame" and is_level else structure.kind


def _as_questions(asks: Sequence[str], origin: str) -> tuple[Entry, ...]:
    return tuple(Entry({"ask": ask}, origin, label=f"asking {ask[:60]}") for ask in asks)


def _shared_points(entry: Entry, questions: list[Question]) -> list[float]:
    """A list gives each question's points; one number is shared out as the file weighs them."""
    if isinstance(entry.value, list):
        if len(entry.value) != len(questions):
            raise entry.error(f"needs {len(questions)} numbers, one a question, or one total.")
        return [item.number(0, 1e6) for item in entry.items()]
    total = entry.number(0, 1e6)
    weights = [question.points for question in questions]
    weights = weights if any(weights) else [1.0] * len(weights)
    running = [round(total * sum(weights[:n]) / sum(weights), 2) for n in range(len(weights))]
    return [round(b - a, 6) for a, b in zip(running, [*running[1:], total], strict=True)]
