"""A record, the class's submissions and the instructor's decisions → results."""

import math
from collections.abc import Iterable, Iterator, Sequence

from exgen.documents.numerals import format_number
from exgen.exams.record import Record, Student, Tolerance
from exgen.grading.choosing import Choice, Script
from exgen.grading.copying import copy_evidence
from exgen.grading.decisions import Decisions, fingerprint
from exgen.grading.marking import mark_student
from exgen.grading.marks import Mark
from exgen.grading.results import Fate, FileFate, Results, ReviewCase, Total
from exgen.grading.submissions import Submission
from exgen.language import phrase

_CAUSES: dict[Fate, str] = {
    "review": "awaits a decision in the review table.",
    "superseded": "another submission of the same student's counts instead.",
    "ignored": "is ignored, as the instructor decided.",
}


def grade(
    record: Record,
    submissions: Iterable[Submission],
    decisions: Decisions | None = None,
    unreadable: Sequence[FileFate] = (),
    warnings: Sequence[str] = (),
) -> Results:
    """`unreadable` files and `warnings` from reading are passed on to the results."""
    decisions = decisions or Decisions()
    choice = Choice(record, submissions, decisions)
    for file in unreadable:
        if file.student:
            choice.add_unreadable(file.student, file.name)
    marks, totals, cases = {}, {}, list(choice.cases)
    for student in record.students:
        script = choice.scripts.get(student.id) or Script()
        doubts = _doubts(record, student, script)
        marks[student.id] = own = mark_student(record, student, script.typed, decisions, doubts)
        totals[student.id] = _total(student, own, student.id in choice.scripts)
        cases += _cases(own, script)
    files = [*(_fate(name, fates) for name, fates in choice.fates.items()), *unreadable]
    return Results(
        record,
        marks,
        totals,
        files=tuple(sorted(files, key=lambda file: file.name)),
        review=tuple(cases),
        copying=tuple(copy_evidence(record, _wrong_values(marks))),
        decided=tuple(_decided(record.settings.language, decisions, choice, marks)),
        warnings=(*warnings, *choice.warnings, *_without_question(choice, marks)),
    )


def _doubts(record: Record, student: Student, script: Script) -> dict[str, str]:
    """What is under a mistyped label, or in an unread file, may answer any missing question."""
    if not script.unplaced:
        return script.doubts
    missing = (label for label, _, _ in record.questions(student) if label not in script.typed)
    return dict.fromkeys(missing, script.unplaced) | script.doubts


def _total(student: Student, marks: list[Mark], has_script: bool) -> Total:
    return Total(
        student.id,
        round(math.fsum(mark.points for mark in marks), 9),
        round(math.fsum(mark.out_of for mark in marks), 9),
        has_script or any(mark.points for mark in marks),
        sum(map(_is_pending, marks)),
    )


def _is_pending(mark: Mark) -> bool:
    return mark.verdict == "review" and mark.out_of > 0


def _cases(marks: list[Mark], script: Script) -> Iterator[ReviewCase]:
    for mark in filter(_is_pending, marks):
        if mark.question not in script.doubts:
            case, source = fingerprint(mark.typed), script.sources.get(mark.question, script.unread)
            yield ReviewCase(case, mark.student, mark.question, mark.typed, mark.feedback, source)


def _wrong_values(marks: dict[str, list[Mark]]) -> dict[str, dict[str, float]]:
    # A copied set of answers is consistent in itself, so much of it follows through.
    return {
        student: {
            mark.question: mark.value
            for mark in own
            if mark.verdict in ("wrong", "follow_through") and mark.value is not None
        }
        for student, own in marks.items()
    }


def _fate(name: str, fates: list[Fate]) -> FileFate:
    if "graded" not in fates:
        fate = next(fate for fate in _CAUSES if fate in fates)
        return FileFate(name, fate, _CAUSES[fate])
    waiting = fates.count("review")
    cause = f"{waiting} of its {len(fates)} submissions must be settled in the review table."
    return FileFate(name, "graded", cause if waiting else "")


def _without_question(choice: Choice, marks: dict[str, list[Mark]]) -> Iterator[str]:
    """Where problems are drawn from a list, one student may have a question that another lacks."""
    for student, script in choice.scripts.items():
        for label in sorted(script.typed.keys() - {mark.question for mark in marks[student]}):
            if script.typed[label]:
                yield f"'{student}' answered {label}, which their variant doesn't ask."


def _decided(
    language: str, decisions: Decisions, choice: Choice, marks: dict[str, list[Mark]]
) -> Iterator[str]:
    def say(name: str, **values: object) -> str:
        return phrase(language, f"review.{name}", **values)

    for label in sorted(decisions.dropped):
        yield say("dropped", question=label)
    for label, tolerance in sorted(decisions.tolerances.items()):
        yield say("tolerance", question=label, tolerance=_written(tolerance, language))
    for submission, owner in choice.settled:
        name = "given" if owner else "ignored"
        yield say(name, source=submission.source, case=submission.case, student=owner)
    for student, overrides in sorted(decisions.overrides.items()):
        for mark in marks.get(student, ()):
            if override := overrides.get(mark.question):
                name = "restated" if override.answer else "commented"
                name = name if override.points is None else "overridden"
                sentence = say(
                    name if override.covers(mark.typed) else "lapsed",
                    student=student,
                    question=mark.question,
                    points=format_number(mark.points, language),
                    out_of=format_number(mark.out_of, language),
                    answer=override.answer,
                )
                yield f"{sentence} {override.comment}".strip()


def _written(tolerance: Tolerance, language: str) -> str:
    if tolerance.relative is not None:
        return f"{format_number(100 * tolerance.relative, language)} %"
    if tolerance.absolute is not None:
        return f"±{format_number(tolerance.absolute, language)}"
    return phrase(language, "review.figures", figures=tolerance.figures)
