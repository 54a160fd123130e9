"""A record written out in full, so that the grader is tested apart from the solver.

Problem 1 is a 3-4-5 truss, where N = −(5/3) Ry and uy = 0.24 N. The people are made up.
"""

import io
import zipfile

import openpyxl

from exgen.exams.record import (
    Issued,
    Key,
    Question,
    Record,
    Route,
    Settings,
    Source,
    Student,
    Tolerance,
)
from exgen.exams.storage import encode_record
from exgen.grading.marking import mark_student

ONE_PERCENT = Tolerance(relative=0.01)
ANA, BEN, CHO = "00123", "00456", "00789"
RIGHT = {"1a": "7.5", "1b": "-12.5", "1c": "-3", "2a": "-40", "2b": "0.002"}
RIGHT_FOR_BEN = {"1a": "9", "1b": "-15", "1c": "-3.6", "2a": "-48", "2b": "0.0024"}
_PEOPLE = (
    (ANA, "Ana Núñez", "ana@example.edu", "K7QD", 1.0),
    (BEN, "Ben Okafor", "ben@example.edu", "M3XT", 1.2),
    (CHO, "Cho Park", "cho@example.edu", "R9WA", 1.7),
)


def key(value, **more):
    return Key("ask", value, abs(value) / 100, **more)


def exam(**settings):
    truss = (
        Question("a", "kN", 1, ONE_PERCENT, "y"),
        Question("b", "kN", 2, ONE_PERCENT, "axial"),
        Question("c", "mm", 2, ONE_PERCENT, "y"),
    )
    frame = (Question("a", "kN*m", 3, ONE_PERCENT, "turn"), Question("b", "rad", 2, ONE_PERCENT))
    sources = (Source("truss", "Truss", "", "{}", truss), Source("frame", "Frame", "", "{}", frame))
    students = tuple(
        Student(id_, name, email, stem=id_, code=code, problems=_problems(size))
        for id_, name, email, code, size in _PEOPLE
    )
    return Record(1, "seed", Settings("Midterm", **settings), sources, students)


def _problems(size):
    mistakes = {"heat_left_out": -1.85 * size, "misfit_left_out": -4.4 * size}
    mistakes["settlement_reversed"] = -4.401 * size
    truss = (
        key(7.5 * size),
        key(-12.5 * size, routes=(Route(("a",), "a -5 * 3 /"),)),
        key(-3 * size, mistakes=mistakes, routes=(Route(("b",), "b 0.24 *"),)),
    )
    return Issued(0, {}, truss), Issued(1, {}, (key(-40 * size), key(0.002 * size)))


def one_problem(*parts, **settings):
    """One student, and a problem of (question, key) pairs."""
    source = Source("p", "Problem", "", "{}", tuple(question for question, _ in parts))
    student = Student("1", problems=(Issued(0, {}, tuple(each for _, each in parts)),))
    return Record(1, "seed", Settings("Quiz", **settings), (source,), (student,))


def marked(typed, value=-12.5, unit="kN", meaning="axial", tolerance=None, **settings):
    width = abs(value) / 100 if tolerance is None else tolerance
    part = (Question("a", unit, 1, ONE_PERCENT, meaning), Key("ask", value, width))
    record = one_problem(part, **settings)
    return mark_student(record, record.students[0], {"1a": typed})[0]


def anas_marks(typed, decisions=None, **settings):
    record = exam(**settings)
    marks = mark_student(record, record.students[0], typed, decisions)
    return {mark.question: mark for mark in marks}


def built(folder, record=None):
    """A build folder that holds the record alone."""
    (folder / "private").mkdir(parents=True)
    (folder / "private" / "record.json").write_bytes(encode_record(record or exam()))
    return folder


def long_table(**answers_by_id):
    rows = [
        f"{student},{label},{text}"
        for student, answers in answers_by_id.items()
        for label, text in answers.items()
    ]
    return "\n".join(["student,question,answer", *rows, ""])


def lines(answers):
    return "".join(f"{label}: {text}\n" for label, text in answers.items())


def workbook(*sheets):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        page = book.create_sheet() if number else book.active
        for row in rows:
            page.append(row)
    return saved(book)


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()
