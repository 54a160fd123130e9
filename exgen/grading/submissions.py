"""One file → the sets of answers in it, and whose they say they are."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import PurePosixPath

from msgspec import Struct

from exgen.errors import ExgenError
from exgen.exams.record import Record, Student
from exgen.exams.times import zone_of
from exgen.grading.answer_json import looks_like_json, table_in_json
from exgen.grading.answer_lines import lines_in_html
from exgen.grading.answer_tables import ASIDE, entries_in_table
from exgen.grading.asides import with_asides
from exgen.grading.decisions import fingerprint
from exgen.grading.entries import Entry, Questions
from exgen.grading.identities import Directory
from exgen.grading.labels import labels_of
from exgen.grading.timestamps import read_times
from exgen.tables.archives import is_zip
from exgen.tables.headers import ROWS_ABOVE_HEADER, find_columns
from exgen.tables.reading import Table, read_tables, read_text, table_in

_COPY_OF_FILE = re.compile(r"(?: ?\(\d+\)| - cop(?:y|ia)| cop(?:y|ia)|\.csv|\.txt|\.xlsx)+$", re.I)


class Submission(Struct, frozen=True):
    """One set of typed answers, by question label.

    `student` is the roster's id, or what the file says where that fits no one. `time` has a
    time zone. `code` is the variant code that the sheet carries, and `sender` the id of the
    student who is known to have handed it in. `strays` are labels that fit no question, and
    a `shifted` row has more cells than its header.
    """

    student: str
    answers: dict[str, str]
    source: str = ""
    time: datetime | None = None
    code: str = ""
    sender: str = ""
    place: str = ""
    strays: tuple[str, ...] = ()
    shifted: bool = False

    @property
    def case(self) -> str:
        """Its name in the instructor's decisions. It stays the same if the file is moved."""
        content = (self.student, self.sender, self.code, sorted(self.answers.items()))
        return fingerprint(ascii(content))


class SubmissionReader:
    """Reads many files for one exam, and gathers the `warnings`.

    `students` may hold more ids for them than the record does.
    """

    def __init__(self, record: Record, students: Sequence[Student] | None = None) -> None:
        self.record = record
        self.directory = Directory(students or record.students)
        self.questions = Questions(labels_of(record))
        self.warnings: list[str] = []

    def read(
        self, name: str, data: bytes, sender: str = "", own_name: str | None = None
    ) -> list[Submission]:
        """`own_name` is the part of the file's name that the student chose, if not all of it."""
        try:
            tables = _tables(name, data)
            entries = [each for table in tables for each in entries_in_table(table, self.questions)]
        except ExgenError as error:
            raise error.within(name) from error.__cause__
        if not any(entry.answer_sets[0] for entry in entries):
            raise ExgenError(self._why_empty(tables, entries), name)
        settings = self.record.settings
        stamps = (entry.fields.get("time", "") for entry in entries)
        times = read_times(stamps, zone_of(settings), day_first=settings.language != "en")
        owners = [self._identify(entry, name) for entry in entries]
        if len(set(owners)) == 1:
            path = PurePosixPath(name if own_name is None else own_name)
            owners = [self._with_file_name(*owners[0], name, sender, path)] * len(entries)
        return [
            submission
            for entry, (student, own_sender) in zip(entries, owners, strict=True)
            for submission in self._submissions(entry, student, sender or own_sender, name, times)
        ]

    def _submissions(
        self, entry: Entry, student: str, sender: str, name: str, times: dict[str, datetime]
    ) -> Iterator[Submission]:
        time, code = times.get(entry.fields.get("time", "")), self._code(entry)
        strays = tuple(dict.fromkeys(label[:40] for label in entry.strays))[:10]
        if strays:
            listed = ", ".join(f"'{label}'" for label in strays)
            self._warn(name, entry.place, f"answers under {listed} fit no question of this exam.")
        for answers in entry.answer_sets:
            answers = self._with_asides(answers, sender or student)
            yield Submission(
                student, answers, name, time, code, sender, entry.place, strays, entry.shifted
            )

    def _with_asides(self, answers: dict[str, str], student: str) -> dict[str, str]:
        if not any(ASIDE in text for text in answers.values()):
            return answers
        owner = self.directory.students.get(student) or self.record.students[0]
        asked = {label: question for label, question, _ in self.record.questions(owner)}
        parts = {label: text.split(ASIDE) for label, text in answers.items()}
        return {
            label: with_asides(text, asides, asked[label]) if label in asked else text
            for label, (text, *asides) in parts.items()
        }

    def _code(self, entry: Entry) -> str:
        vague = entry.fields.get("any_code", "")
        return entry.fields.get("code") or (
            vague if vague and self.directory.by_code(vague) else ""
        )

    def _identify(self, entry: Entry, name: str) -> tuple[str, str]:
        """The student that the entry names, and another if its email or name is not theirs."""
        fields, directory = entry.fields, self.directory
        roles = ("id", "student", "login", "participant", "any_code")
        claims = [fields[role] for role in roles if role in fields]
        person = f"{fields.get('first') or fields.get('name', '')} {fields.get('last', '')}".strip()
        email = fields.get("email", "")
        witness = (email and directory.by_id(email)) or (person and directory.by_name(person))
        if student := next(filter(None, map(directory.by_id, claims)), None):
            return student, witness if witness and witness != student else ""
        claim = next(filter(None, [*claims, email, person]), "")[:200]
        if alike := next(filter(None, map(directory.by_likeness, [*claims, email])), None):
            witness = witness or alike
        student = (
            alike or witness or directory.by_name(claim) or directory.by_code(self._code(entry))
        )
        if student and claim and not (claim == email and directory.by_id(email)):
            self._warn(name, entry.place, f"'{claim}' is taken to be the student '{student}'.")
        return student or claim, witness if witness and witness != student else ""

    def _with_file_name(
        self, student: str, witness: str, name: str, sender: str, path: PurePosixPath
    ) -> tuple[str, str]:
        """A file that holds one student's answers may be named after them."""
        stem = _COPY_OF_FILE.sub("", path.stem)
        named = sender or self.directory.by_stem(stem) or ""
        if student in self.directory.students:
            return student, witness or (named if named != student else "")
        owner = named or ("" if student else self._hinted_at(stem, path))
        if owner and (student or not named):
            what = f"'{student}'" if student else "the file"
            self._warn(
                name, "", f"{what} is taken to be the student '{owner}', by the file's name."
            )
        return owner or student, ""

    def _hinted_at(self, stem: str, path: PurePosixPath) -> str:
        directory = self.directory
        for text in (stem, path.parent.name):
            if found := directory.by_id(text) or directory.by_name(text):
                return found
            words = [word for word in re.split(r"[\s_-]+", text) if len(word) > 2]
            if len(mentioned := set(filter(None, map(directory.by_id, words)))) == 1:
                return mentioned.pop()
        return directory.by_likeness(stem) or ""

    def _warn(self, name: str, place: str, cause: str) -> None:
        self.warnings.append(str(ExgenError(cause, name, place)))

    def _why_empty(self, tables: list[Table], entries: list[Entry]) -> str:
        rows = [row for table in tables for row in table.rows[:ROWS_ABOVE_HEADER] if row]
        if not rows:
            return "is empty."
        roles = {role for row in rows for role in find_columns(row)}
        if {"participant", "grade"} <= roles or {"login", "section"} <= roles:
            return "is a Moodle worksheet or a Canvas gradebook. Pass it with --worksheet."
        first, last = self.questions.labels[0], self.questions.labels[-1]
        strays = [label for entry in entries for label in entry.strays]
        found = f" (it has '{strays[0][:40]}')" if strays else ""
        return (
            f"has no answers to questions {first} to {last}{found}. Use the columns student, "
            f"question and answer; or head a column with each label; or write lines such as "
            f"'{first}: -12.5 kN'."
        )


def _tables(name: str, data: bytes) -> list[Table]:
    if is_zip(data):
        return read_tables(name, data)
    text = read_text(data)
    if looks_like_json(text):
        return [table_in_json(text)]
    return [lines_in_html(text) if text.lstrip().startswith("<") else table_in(text)]
