"""Who is in the class: the roster, set against the students that already have a variant."""

import hashlib
import secrets
from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from exgen.exams.layout import file_stem
from exgen.exams.record import Student

MOST_STUDENTS = 20_000
_MOST_NAMED = 5


@dataclass(frozen=True, slots=True)
class Enrolment:
    """Roster order, then those who have left it. New students have no problems yet."""

    students: tuple[Student, ...]
    warnings: tuple[str, ...]


def numbered_students(count: int) -> list[Student]:
    return [Student(f"{number:03d}") for number in range(1, count + 1)]


def enrol(roster: Sequence[Student], issued: Sequence[Student]) -> Enrolment:
    known, warnings = _match(roster, issued)
    taken = {student.stem.lower() for student in issued}
    # In order of id, so that the roster's order never decides who gets a contested name.
    stems = {id: file_stem(id, taken) for id in sorted({s.id for s in roster} - known.keys())}
    students = [
        _refreshed(known[listed.id], listed)
        if listed.id in known
        else replace(listed, stem=stems[listed.id], token=secrets.token_urlsafe(16))
        for listed in roster
    ]
    staying = {student.id for student in known.values()}
    if left := [student for student in issued if student.id not in staying]:
        names = ", ".join(s.id for s in left[:_MOST_NAMED]) + ", …" * (len(left) > _MOST_NAMED)
        warnings.append(f"no longer on the roster, but kept with their variants: {names}.")
    return Enrolment((*students, *left), tuple(warnings))


def stable_number(*parts: object) -> int:
    """The same on every machine and in every release."""
    digest = hashlib.sha256("\x1f".join(map(str, parts)).encode("utf-8", "replace")).digest()
    return int.from_bytes(digest[:8], "big")


def _match(
    roster: Sequence[Student], issued: Sequence[Student]
) -> tuple[dict[str, Student], list[str]]:
    """The issued student for each roster id, even where a spreadsheet has eaten leading zeros."""
    by_id = {student.id: student for student in issued}
    known = {listed.id: by_id.pop(listed.id) for listed in roster if listed.id in by_id}
    alike: dict[str, list[Student]] = {}
    for student in by_id.values():
        alike.setdefault(_loosely(student.id), []).append(student)
    warnings = []
    for listed in roster:
        if listed.id not in known and len(alike.get(_loosely(listed.id), ())) == 1:
            known[listed.id] = same = alike.pop(_loosely(listed.id))[0]
            warnings.append(f"the roster's {listed.id} is taken to be {same.id}, already issued.")
    return known, warnings


def _loosely(student_id: str) -> str:
    return student_id.casefold().lstrip("0")


def _refreshed(issued: Student, listed: Student) -> Student:
    return replace(
        issued,
        name=listed.name or issued.name,
        email=listed.email or issued.email,
        other_ids=listed.other_ids or issued.other_ids,
    )
