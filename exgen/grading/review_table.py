"""The table of cases that the instructor fills in and passes back."""

import re
from functools import partial

from msgspec.structs import replace

from exgen.documents.numerals import format_number
from exgen.errors import ExgenError
from exgen.exams.answer_sheets import separator_for
from exgen.exams.record import Record
from exgen.grading.decisions import Decisions, Override
from exgen.grading.identities import Directory
from exgen.grading.labels import read_label
from exgen.grading.results import Results, ReviewCase
from exgen.grading.typed import printed_unit
from exgen.language import phrase
from exgen.tables.headers import ROWS_ABOVE_HEADER, cell, find_columns, fold
from exgen.tables.reading import read_tables
from exgen.tables.writing import Row, Sheet, csv_bytes, xlsx_bytes

_HEADINGS = (
    *("sheet.student", "sheet.name", "sheet.question", "review.typed", "review.key"),
    *("review.out_of", "review.decision", "review.read_as", "review.comment"),
    *("review.cause", "review.file", "review.case"),
)
_TO_FILL = (6, 7, 8)
_WORDS = {
    word: meaning
    for meaning, words in {
        "correct": "correct right ok correcta correcto bien",
        "wrong": "wrong incorrect incorrecta incorrecto mal",
        "use": "use accept usar aceptar",
        "ignore": "ignore descartar ignorar",
        "undo": "undo deshacer",
    }.items()
    for word in words.split()
}
_CASE = re.compile(r"k[0-9a-f]{10}")


def review_files(results: Results) -> dict[str, bytes]:
    """The table by file suffix."""
    language = results.record.settings.language
    say = partial(phrase, language)
    directory = Directory(results.record.students)
    rows: list[Row] = [[say(heading) for heading in _HEADINGS]]
    rows += [_row(case, results.record, directory) for case in results.review]
    helps = ("title", "help_answer", "help_submission", "help_more")
    above: list[Row] = [*([say(f"review.{name}")] for name in helps), []]
    return {
        ".csv": csv_bytes(rows, separator_for(language)),
        ".xlsx": xlsx_bytes(Sheet(say("review.title"), rows, above, _TO_FILL)),
    }


def _row(case: ReviewCase, record: Record, directory: Directory) -> Row:
    student = directory.students.get(case.student)
    shown, out_of = "", None
    for label, question, key in record.questions(student) if student else ():
        if label == case.question:
            number = format_number(key.value, record.settings.language)
            shown = key.formula if question.symbols else f"{number} {printed_unit(question.unit)}"
            out_of = question.points
    said = (case.student, student.name if student else "", case.question, case.typed, shown.strip())
    return [*said, out_of, "", "", "", case.cause, case.source, case.case]


def with_review(decisions: Decisions, record: Record, name: str, data: bytes) -> Decisions:
    """The decisions, with those of a filled-in table added. Unfilled rows change nothing."""
    directory = Directory(record.students)
    for table in read_tables(name, data):
        headers = (
            (top, find_columns(row)) for top, row in enumerate(table.rows[:ROWS_ABOVE_HEADER])
        )
        for top, columns in headers:
            if "decision" not in columns or not columns.keys() & {"student", "id"}:
                continue
            for index, row in enumerate(table.rows[top + 1 :], top + 1):
                cells = {role: cell(row, columns, role) for role in columns}
                try:
                    decisions = _with_row(decisions, record, directory, cells)
                except ExgenError as error:
                    raise error.within(name, table.place(index)) from None
            return decisions
    cause = "is not a review table: it needs the columns student, question and decision."
    raise ExgenError(cause, name)


def _with_row(
    decisions: Decisions, record: Record, directory: Directory, cells: dict[str, str]
) -> Decisions:
    decision, case = cells["decision"], cells.get("case", "").lower()
    named = cells.get("student") or cells.get("id", "")
    answer, comment = cells.get("read_as", ""), cells.get("comment", "")
    if not (decision or answer or (comment and cells.get("question"))):
        return decisions
    if case and not _CASE.fullmatch(case):
        raise ExgenError(
            f"'{case[:40]}' is no case of exgen's. Leave that cell as it was, or empty."
        )
    if not cells.get("question"):
        return _with_owner(decisions, directory, case, named, decision)
    student = _student(directory, named)
    out_of = {
        label: question.points
        for label, question, _ in record.questions(directory.students[student])
    }
    label = read_label(cells["question"]) or ""
    if label not in out_of:
        raise ExgenError(f"there is no question '{cells['question']}'. Use {', '.join(out_of)}.")
    if _WORDS.get(fold(decision)) == "undo":
        return decisions.overriding(student, label, None)
    points = _points(decision, out_of[label]) if decision else None
    return decisions.overriding(student, label, Override(points, answer, comment, case))


def _with_owner(
    decisions: Decisions, directory: Directory, case: str, named: str, decision: str
) -> Decisions:
    word = _WORDS.get(fold(decision))
    if not case:
        raise ExgenError("names no question. Add the question whose mark is to change.")
    if not decision or word in ("correct", "wrong"):
        raise ExgenError("is about a whole submission. Decide use, ignore, or a student's id.")
    owners = {other: owner for other, owner in decisions.owners.items() if other != case}
    if word != "undo":
        owners[case] = "" if word == "ignore" else _student(directory, named if word else decision)
    return replace(decisions, owners=owners)


def _student(directory: Directory, text: str) -> str:
    student = directory.by_id(text) or directory.by_likeness(text) or directory.by_name(text)
    if not student:
        raise ExgenError(f"'{text[:80]}' is no one on the roster. Enter a student's id.")
    return student


def _points(decision: str, out_of: float) -> float:
    word = _WORDS.get(fold(decision))
    if word in ("correct", "wrong"):
        return out_of if word == "correct" else 0.0
    if re.fullmatch(r"[0-9]*[.,]?[0-9]+", decision):
        points = float(decision.replace(",", "."))
        if points <= out_of:
            return points
    raise ExgenError(
        f"'{decision[:40]}' is no decision. Enter correct, wrong, undo, or points from 0 to "
        f"{out_of:g}."
    )
