"""Results as tables: a row a student, or a row an answer."""

import math
from collections.abc import Iterator
from functools import cache, partial

import msgspec

from exgen.exams.answer_sheets import separator_for
from exgen.grading.results import Results, Total
from exgen.language import phrase
from exgen.tables.writing import Row, Sheet, csv_bytes, xlsx_bytes


def rounded(grade: float) -> float:
    """To two decimals, with halves going the student's way."""
    return math.floor(grade * 100 + 0.5 + 1e-7) / 100


def gradebook_csv(results: Results, scale: float | None = None) -> bytes:
    """With a `scale`, each student also gets a grade from 0 to that."""
    return csv_bytes(_gradebook(results, scale), separator_for(results.record.settings.language))


def gradebook_xlsx(results: Results, scale: float | None = None) -> bytes:
    say = partial(phrase, results.record.settings.language)
    sheets = [Sheet(say("review.grades"), _gradebook(results, scale))]
    if results.decided:
        title = say("review.decisions")
        sheets.append(Sheet(title, [[title], *([sentence] for sentence in results.decided)]))
    return xlsx_bytes(*sheets)


def marks_csv(results: Results) -> bytes:
    return csv_bytes(_marks(results), separator_for(results.record.settings.language))


def results_json(results: Results, scale: float | None = None) -> bytes:
    totals = [
        msgspec.structs.asdict(total) | ({"grade": rounded(total.scaled(scale))} if scale else {})
        for total in results.totals.values()
    ]
    content = {
        "results": [mark for marks in results.marks.values() for mark in marks],
        "totals": totals,
        "files": results.files,
        "review": results.review,
        "copying": results.copying,
        "decisions": results.decided,
        "warnings": results.warnings,
    }
    return msgspec.json.encode(content)


def _gradebook(results: Results, scale: float | None) -> list[Row]:
    say = partial(phrase, results.record.settings.language)
    labels = results.labels
    graded = [f"{say('review.grade')} (0-{scale:g})"] if scale else []
    first = [say(f"sheet.{name}") for name in ("student", "name", "email")]
    rows: list[Row] = [
        [*first, *labels, say("review.total"), say("review.out_of"), *graded, say("review.status")]
    ]
    for student in results.record.students:
        total = results.totals[student.id]
        points = {mark.question: mark.points for mark in results.marks[student.id] if mark.out_of}
        grade = [rounded(total.scaled(scale))] if scale else []
        sums: Row = (total.points, total.out_of, *grade, _status(results, total))
        rows.append([student.id, student.name, student.email, *map(points.get, labels), *sums])
    return rows


def _status(results: Results, total: Total) -> str:
    say = partial(phrase, results.record.settings.language)
    if not total.submitted:
        return say("review.status_absent")
    marks = results.marks[total.student]
    notes = [say("review.status_pending", count=total.pending)] if total.pending else []
    if decided := [mark.question for mark in marks if mark.decided]:
        notes.append(say("review.status_decided", labels=", ".join(decided)))
    return "; ".join(notes) or say("review.status_graded")


def _marks(results: Results) -> Iterator[Row]:
    say = cache(partial(phrase, results.record.settings.language))
    names = ("typed", "read_as", "verdict", "points", "out_of", "feedback")
    yield [say("sheet.student"), say("sheet.question"), *(say(f"review.{name}") for name in names)]
    for marks in results.marks.values():
        for mark in marks:
            verdict = say(f"review.verdict_{mark.verdict}")
            earned = (verdict, mark.points, mark.out_of, mark.feedback)
            yield [mark.student, mark.question, mark.typed, mark.read_as, *earned]
