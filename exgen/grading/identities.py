"""Who an id, an email, a name or a variant code belongs to."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from exgen.exams.record import Student
from exgen.tables.headers import fold


class Directory:
    """Every look-up gives a student's id, or None unless exactly one student fits."""

    def __init__(self, students: Sequence[Student]) -> None:
        self.students = {student.id: student for student in students}

    def by_id(self, text: str) -> str | None:
        """By id, email or the id in another system, in any case."""
        if text in self.students:
            return text
        folded = text.casefold()
        return self._ids.get(folded) or self._other_ids.get(folded)

    def by_likeness(self, text: str) -> str | None:
        """`123` for `00123`, which spreadsheets bring about, or an email that starts with an id."""
        return self._bare_ids.get(_bare(text)) or self._ids.get(text.casefold().partition("@")[0])

    def by_name(self, text: str) -> str | None:
        """`Ana Ruiz`, `RUIZ, Ana` and `ruizana` are all one name."""
        return self._names.get("".join(_words(text)))

    def by_stem(self, text: str) -> str | None:
        return self._stems.get(text.casefold())

    def by_code(self, text: str) -> str | None:
        return self._codes.get(_bare(text))

    def has_code(self, student: str, code: str) -> bool:
        own = self.students[student].code
        return own == code or _bare(own) == _bare(code)

    @cached_property
    def _ids(self) -> dict[str, str | None]:
        return self._index(lambda student: [student.id.casefold()])

    @cached_property
    def _other_ids(self) -> dict[str, str | None]:
        return self._index(lambda student: map(str.casefold, (student.email, *student.other_ids)))

    @cached_property
    def _bare_ids(self) -> dict[str, str | None]:
        return self._index(lambda student: [_bare(student.id)])

    @cached_property
    def _stems(self) -> dict[str, str | None]:
        return self._index(lambda student: [(student.stem or student.id).casefold()])

    @cached_property
    def _codes(self) -> dict[str, str | None]:
        return self._index(lambda student: [_bare(student.code)])

    @cached_property
    def _names(self) -> dict[str, str | None]:
        return self._index(lambda student: _rotations(_words(student.name)))

    def _index(self, keys_of: Callable[[Student], Iterable[str]]) -> dict[str, str | None]:
        index: dict[str, str | None] = {}
        for student in self.students.values():
            for key in set(keys_of(student)) - {""}:
                index[key] = None if key in index else student.id
        return index


def _bare(text: str) -> str:
    whole = re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", fold(text))
    return re.sub(r"^0+(?=.)", "", re.sub(r"[\s.,-]", "", whole))


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(name))


def _rotations(words: list[str]) -> list[str]:
    return ["".join(words[cut:] + words[:cut]) for cut in range(len(words))]
