"""What Gradescope runs for each submission: `python -m exgen.lms.autograder /autograder`."""

import sys
from contextlib import suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any

import msgspec

from exgen.errors import ExgenError
from exgen.exams.record import Record, Student
from exgen.exams.storage import load_record
from exgen.files import write_atomically
from exgen.grading.choosing import Choice
from exgen.grading.decisions import Decisions
from exgen.grading.identities import Directory
from exgen.grading.marking import mark_student
from exgen.grading.marks import Mark
from exgen.grading.submissions import Submission, SubmissionReader
from exgen.grading.typed import read_answers
from exgen.grading.unpacking import files_in
from exgen.grading.uploads import ForeignSheet, answers_of
from exgen.language import phrase

Json = dict[str, Any]
# Gradescope hands back earlier results, and this tells those that used an attempt.
_MARKED = {"exgen": "marked"}
_AS_TEXT = {"output_format": "text", "test_output_format": "text", "test_name_format": "text"}


def run(root: Path) -> None:
    record = load_record(root / "source" / "record.json")
    metadata = msgspec.json.decode((root / "submission_metadata.json").read_bytes())
    submitted = root / "submission"
    files = {
        name.removeprefix(f"{submitted}/"): content
        for name, content in files_in([submitted])
        if isinstance(content, bytes)
    }
    results = _results(record, metadata, files) | _AS_TEXT
    write_atomically(root / "results" / "results.json", msgspec.json.encode(results))


def _results(record: Record, metadata: Json, files: dict[str, bytes]) -> Json:
    say = partial(phrase, record.settings.language)
    marked = _marked_before(metadata)
    if record.settings.attempts is not None and len(marked) >= record.settings.attempts:
        return marked[-1] | {"output": say("autograder.no_attempts"), "extra_data": {}}
    emails = [user.get("email") or "" for user in metadata.get("users") or ()]
    student = _by_email(record, emails) or _by_sheet(record, files)
    if student is None:
        return {"score": 0, "output": say("autograder.unknown", email=", ".join(emails))}
    typed, faults = _answers(record, student, files)
    if not any(typed.values()):
        return {"score": 0, "output": "\n".join(faults) or say("autograder.no_answers")}
    visibility = "visible" if record.settings.mode == "homework" else "after_published"
    return {
        "output": "\n".join([*faults, *_as_read(record, student, typed)]),
        "tests": [_test(mark, visibility) for mark in mark_student(record, student, typed)],
        "extra_data": _MARKED,
    }


def _marked_before(metadata: Json) -> list[Json]:
    earlier = sorted(
        metadata.get("previous_submissions") or (),
        key=lambda each: datetime.fromisoformat(each["submission_time"]),
    )
    results = [each.get("results") or {} for each in earlier]
    return [each for each in results if each.get("extra_data") == _MARKED]


def _by_email(record: Record, emails: list[str]) -> Student | None:
    directory = Directory(record.students)
    found = next(filter(None, map(directory.by_id, emails)), None)
    return directory.students[found] if found else None


def _by_sheet(record: Record, files: dict[str, bytes]) -> Student | None:
    """Only for students with no email on the roster, and only with their variant's code."""
    reader = SubmissionReader(record)
    for name, content in files.items():
        with suppress(ExgenError):
            for sheet in reader.read(name, content):
                student = reader.directory.students.get(sheet.student)
                has_no_email = student and not student.email and "@" not in student.id
                if has_no_email and reader.directory.has_code(sheet.student, sheet.code):
                    return student
    return None


def _answers(
    record: Record, student: Student, files: dict[str, bytes]
) -> tuple[dict[str, str], list[str]]:
    """What the files say together, and a sentence for each one that says nothing."""
    submissions, faults = [], []
    for name, content in files.items():
        try:
            submissions.append(Submission(student.id, answers_of(record, student, name, content)))
        except ExgenError as error:
            fault = "web.fault_other" if isinstance(error, ForeignSheet) else "autograder.unread"
            faults.append(phrase(record.settings.language, fault, name=name))
    script = Choice(record, submissions, Decisions()).scripts.get(student.id)
    return script.typed if script else {}, faults


def _as_read(record: Record, student: Student, typed: dict[str, str]) -> list[str]:
    """Shown at once, in an exam too, since it owes nothing to the key."""
    say = partial(phrase, record.settings.language)
    lines = [
        f"{label}: {reading.doubt or reading.read_as or say('web.no_answer')}"
        for label, reading in read_answers(record, student, typed).items()
    ]
    return [f"{say('web.how_read')} ({say('web.variant', code=student.code)}):", *lines]


def _test(mark: Mark, visibility: str) -> Json:
    return {
        "name": mark.question,
        "score": mark.points,
        "max_score": mark.out_of,
        "output": f"{mark.typed}\n{mark.feedback}".strip(),
        "visibility": visibility,
        "tags": [mark.verdict],
    }


if __name__ == "__main__":
    run(Path(sys.argv[1]))
