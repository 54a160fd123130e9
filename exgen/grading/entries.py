"""Answers as a file gives them, before anyone is identified."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from exgen.errors import ExgenError
from exgen.grading.labels import read_label
from exgen.grading.typed import MOST_CHARACTERS

# The roles of the columns, or of the lines above them, that say whose answers these are.
WHO = ("id", "student", "login", "participant", "email", "name", "first", "last")
CODES = ("code", "any_code")
_MOST_REPEATS = 100


@dataclass(slots=True)
class Entry:
    """`fields` go by role. A question that is answered again starts another set of answers.

    `strays` are the labels of answers that fit no question.
    """

    fields: dict[str, str]
    place: str = ""
    answer_sets: list[dict[str, str]] = field(default_factory=lambda: [{}])
    strays: list[str] = field(default_factory=list)
    shifted: bool = False

    def add(self, label: str, text: str) -> None:
        if len(text) > MOST_CHARACTERS:
            text = text[:MOST_CHARACTERS] + "…"
        for answers in self.answer_sets:
            if answers.setdefault(label, text) == text:
                return
        if len(self.answer_sets) == _MOST_REPEATS:
            cause = f"answers {label} more than {_MOST_REPEATS} times. Add a column of student ids."
            raise ExgenError(cause, place=self.place)
        self.answer_sets.append({label: text})


class Questions:
    """The exam's labels, and the shorter ways to write them that leave no doubt."""

    def __init__(self, labels: Sequence[str]) -> None:
        self.labels = labels
        self._known = {label: label for label in labels}
        sizes = Counter(label[:-1] for label in labels)
        self._known |= {label[:-1]: label for label in labels if sizes[label[:-1]] == 1}
        if len(sizes) == 1:
            self._known |= {label[-1]: label for label in labels}

    def find(self, text: str) -> str | None:
        if text in self._known:
            return self._known[text]
        return self._known.get(read_label(text) or text.strip("().: ").lower())
