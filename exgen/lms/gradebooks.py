"""The instructor's own Moodle grading worksheet or Canvas gradebook, filled in."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from exgen.documents.numerals import format_number
from exgen.errors import ExgenError, suggestion
from exgen.exams.record import Student
from exgen.exams.roster import canvas_id_column, find_header, person_in
from exgen.files import read_limited
from exgen.grading.gradebook import rounded
from exgen.grading.identities import Directory
from exgen.grading.results import Results
from exgen.language import phrase
from exgen.tables.archives import is_zip
from exgen.tables.delimited import separator_of, split_rows
from exgen.tables.headers import find_columns, fold
from exgen.tables.reading import MOST_BYTES, read_tables, read_text, tidy
from exgen.tables.writing import as_text, joined

_ASSIGNMENT = re.compile(r"(.*) \(\d+\)")
_POINTS_POSSIBLE = ("points possible", "puntos posibles")
_LISTED = 5


@dataclass(frozen=True, slots=True)
class Worksheet:
    """`rows` are as the file has them, and `students` gives the id that each row belongs to."""

    name: str
    rows: list[list[str]]
    separator: str
    top: int
    students: dict[int, str]
    people: dict[int, Student]

    @property
    def header(self) -> list[str]:
        return self.rows[self.top]


def read_worksheet(path: Path, students: Sequence[Student]) -> Worksheet:
    try:
        rows, separator = _rows(read_limited(path, MOST_BYTES))
    except ExgenError as error:
        raise error.within(path) from error.__cause__
    top = find_header(rows)
    header = rows[top] if top is not None else []
    columns, canvas_column = find_columns(header), canvas_id_column(header)
    if top is None or (canvas_column is None and not {"participant", "grade"} <= columns.keys()):
        cause = (
            "is neither a Moodle grading worksheet (with Identifier and Grade) nor a Canvas "
            "gradebook (with Student, ID and SIS Login ID). Download it again."
        )
        raise ExgenError(cause, str(path))
    directory = Directory(students)
    people = {
        index: person_in(list(map(tidy, row)), columns, canvas_column)
        for index, row in enumerate(rows[top + 1 :], top + 1)
    }
    return Worksheet(str(path), rows, separator, top, _matched(people, directory), people)


def with_lms_ids(students: Sequence[Student], worksheet: Worksheet) -> list[Student]:
    """The students, known also by the numbers in the names of their submitted files."""
    people = {student: worksheet.people[row] for row, student in worksheet.students.items()}
    return [
        replace(student, other_ids=(*student.other_ids, person.id, *person.other_ids))
        if (person := people.get(student.id))
        else student
        for student in students
    ]


def filled(
    worksheet: Worksheet, results: Results, column: str | None, scale: float | None
) -> tuple[bytes, list[str]]:
    """The file with its grades, and warnings. Those with nothing marked keep their cell."""
    rows = [list(row) for row in worksheet.rows]
    graded = {row: id_ for row, id_ in worksheet.students.items() if _has_grade(results, id_)}
    for index in graded:
        rows[index] += [""] * (len(worksheet.header) - len(rows[index]))
    if canvas_id_column(worksheet.header) is None:
        warnings = _fill_moodle(worksheet, rows, graded, results)
    else:
        warnings = _fill_canvas(worksheet, rows, graded, results, column, scale)
    for index, person in worksheet.people.items():
        rows[index] = [as_text(text) if text == person.name else text for text in rows[index]]
    warnings += _left_out(worksheet.students, results)
    return joined(rows, worksheet.separator), [f"{worksheet.name}: {text}" for text in warnings]


def _has_grade(results: Results, student: str) -> bool:
    total = results.totals[student]
    return total.submitted and bool(total.points or not total.pending)


def _rows(data: bytes) -> tuple[list[list[str]], str]:
    if is_zip(data):  # saved as a workbook, though both systems take only CSV back
        return next((table.rows for table in read_tables("", data) if any(table.rows)), []), ","
    text = read_text(data)
    separator = separator_of(text)
    return split_rows(text, separator, keep_spaces=True), separator


def _matched(people: dict[int, Student], directory: Directory) -> dict[int, str]:
    """By any id; and by name only where that student has no row otherwise, nor a namesake."""
    matched, by_name = {}, {}
    for index, person in people.items():
        ids = filter(None, (person.id, person.email, *person.other_ids))
        known = next(filter(None, map(directory.by_id, ids)), None)
        if student := known or directory.by_likeness(person.id):
            matched[index] = student
        elif person.id and (student := directory.by_name(person.name)):
            by_name[index] = student
    claims = Counter([*matched.values(), *by_name.values()])
    return matched | {index: student for index, student in by_name.items() if claims[student] == 1}


def _fill_moodle(
    worksheet: Worksheet, rows: list[list[str]], graded: dict[int, str], results: Results
) -> list[str]:
    columns = find_columns(worksheet.header)
    for index, student in graded.items():
        row = rows[index]
        maximum = row[columns["maximum"]] if "maximum" in columns else ""
        if (top := _number(maximum)) is None:
            cause = "has no maximum grade. In Moodle, set the assignment's grade type to points."
            raise ExgenError(cause, worksheet.name, f"row {index + 1}")
        row[columns["grade"]] = _written(results.totals[student].scaled(top), like=maximum)
        if "feedback" in columns and not row[columns["feedback"]].strip():
            row[columns["feedback"]] = _summary(results, student)
    return []


def _fill_canvas(
    worksheet: Worksheet,
    rows: list[list[str]],
    graded: dict[int, str],
    results: Results,
    column: str | None,
    scale: float | None,
) -> list[str]:
    title = results.record.settings.title
    possible = next((row for row in rows if row and fold(row[0]) in _POINTS_POSSIBLE), [])
    out_of = scale or max(total.out_of for total in results.totals.values())
    at, warnings = _assignment(worksheet, column, title), []
    if at is None:
        at = find_columns(worksheet.header).get("section", len(worksheet.header) - 1) + 1
        for row in filter(None, rows[worksheet.top :]):
            row.insert(at, f"{out_of:g}" if row is possible else "")
        rows[worksheet.top][at] = as_text(title)
        warnings.append(f"'{title}' is added as a new assignment. Pick another with --column.")
    maximum = possible[at] if at < len(possible) else ""
    for index, student in graded.items():
        if fold(rows[index][at]) != "ex":  # excused
            grade = results.totals[student].scaled(_number(maximum) or out_of)
            rows[index][at] = _written(grade, like=maximum)
    return warnings


def _assignment(worksheet: Worksheet, column: str | None, title: str) -> int | None:
    """The column that is named, or has the exam's title, or is the only one and still empty."""
    names = {
        index: match[1]
        for index, heading in enumerate(worksheet.header)
        if (match := _ASSIGNMENT.fullmatch(heading.strip()))
    }
    wanted = fold(column or title)
    found = [at for at, name in names.items() if wanted in (fold(name), fold(worksheet.header[at]))]
    if len(found) == 1:
        return found[0]
    if column:
        known = [worksheet.header[at] for at in found] or names.values()
        cause = f"has no single assignment '{column}'. {suggestion(column, known)}"
        raise ExgenError(cause, worksheet.name)
    if len(names) == 1:
        (at,) = names
        cells = ("".join(worksheet.rows[index][at : at + 1]) for index in worksheet.students)
        return at if all(_number(text) is None for text in cells) else None
    return None


def _number(text: str) -> float | None:
    is_number = re.fullmatch(r"[0-9]+([.,][0-9]+)?", text.strip())
    return float(text.replace(",", ".")) if is_number else None


def _written(grade: float, like: str) -> str:
    return f"{rounded(grade):.2f}".replace(".", "," if "," in like else ".")


def _summary(results: Results, student: str) -> str:
    language = results.record.settings.language
    return "; ".join(
        f"{mark.question}: {phrase(language, f'review.verdict_{mark.verdict}')} "
        f"({format_number(mark.points, language)}/{format_number(mark.out_of, language)})"
        for mark in results.marks[student]
        if mark.out_of
    )


def _left_out(students: dict[int, str], results: Results) -> list[str]:
    listed = set(students.values())
    totals = [total for total in results.totals.values() if total.submitted]
    groups = {
        "has no row for {}, so those grades are not in it.": [
            total.student for total in totals if total.student not in listed
        ],
        "the grades of {} leave out answers that await review. Settle those before uploading.": [
            total.student for total in totals if total.pending and total.student in listed
        ],
    }
    return [
        sentence.format(
            ", ".join(ids[:_LISTED]) + f" and {len(ids) - _LISTED} more" * (len(ids) > _LISTED)
        )
        for sentence, ids in groups.items()
        if ids
    ]
