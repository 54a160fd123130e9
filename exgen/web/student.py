"""What a private link leads to. Marks reach a page only through `_visible_marks`."""

from http import HTTPStatus
from pathlib import Path

from flask import Blueprint, abort, current_app, redirect, send_file, url_for
from flask.typing import ResponseReturnValue

from exgen.errors import ExgenError
from exgen.exams.record import Student
from exgen.grading.decisions import load_decisions
from exgen.grading.marking import mark_student
from exgen.grading.marks import Mark
from exgen.grading.store import Entry
from exgen.grading.typed import read_answers
from exgen.web import limits
from exgen.web.guards import form_seal, is_own_form
from exgen.web.intake import MEGABYTES, NotReceived, receive, typed_answers
from exgen.web.site import edition, page, record, say, site
from exgen.web.standing import Standing
from exgen.web.statements import bare_boxes

routes = Blueprint("student", __name__, url_prefix="/s/<token>")
_HANDOUTS = {"statement.pdf": ".pdf", "answers.csv": ".csv", "answers.xlsx": ".xlsx"}


@routes.get("", strict_slashes=False)
def statement(token: str) -> str:
    return _statement_page(_holder(token))


@routes.post("")
def submit(token: str) -> ResponseReturnValue:
    now = site().course.now()
    student = _holder(token)
    try:
        entry = receive(student, now)
    except NotReceived as fault:
        return _statement_page(student, str(fault), typed_answers(student)), fault.status
    return redirect(url_for(".receipt", token=token, receipt=entry.receipt), 303)


@routes.post("/readings")
def readings(token: str) -> ResponseReturnValue:
    """How the boxes would be read as they stand, which owes nothing to the key."""
    student = _holder(token, site().limits.readings)
    if not is_own_form(token):
        abort(403)
    return _readings(student, typed_answers(student))


@routes.get("/receipts/<receipt>")
def receipt(token: str, receipt: str) -> str:
    student = _holder(token)
    standing = _standing(student)
    entry = next((entry for entry in standing.entries if entry.receipt == receipt), None)
    if entry is None:
        abort(404)
    marks = _visible_marks(student, standing, entry)
    return page(
        "receipt.html",
        student=student,
        standing=standing,
        entry=entry,
        readings=read_answers(record(), student, entry.answers),
        marks=marks,
        sees_solution=entry is standing.latest and _sees_solution(standing, marks),
    )


@routes.get("/solution")
def solution(token: str) -> str:
    student = _entitled_to_key(token)
    has_pdf = site().course.folder.key(student).is_file()
    return page(
        "solution.html",
        student=student,
        sections=site().statements.key(edition(), student),
        back=url_for(".statement", token=token),
        pdf=url_for(".solution_pdf", token=token) if has_pdf else "",
    )


@routes.get("/solution.pdf")
def solution_pdf(token: str) -> ResponseReturnValue:
    return _sent(site().course.folder.key(_entitled_to_key(token)))


@routes.get("/<any('statement.pdf', 'answers.csv', 'answers.xlsx'):name>")
def handout(token: str, name: str) -> ResponseReturnValue:
    return _sent(site().course.folder.handed_out(_holder(token), _HANDOUTS[name]))


def _holder(token: str, limit: limits.RateLimit | None = None) -> Student:
    student = edition().holder_of(token)
    if student is None:
        abort(404)
    if not (limit or site().limits.pages).allows(student.id):
        abort(429)
    if site().course.controls(edition()).stage == "waiting":
        abort(HTTPStatus.LOCKED)
    return student


def _standing(student: Student) -> Standing:
    return site().course.standing(edition(), student, site().course.now())


def _visible_marks(student: Student, standing: Standing, entry: Entry | None) -> dict[str, Mark]:
    """A refused submission gets no verdicts, or the limit on attempts would limit nothing."""
    if entry is None or entry.refusal or not standing.sees_marks:
        return {}
    try:
        decisions = load_decisions(site().course.folder.root)
    except ExgenError as error:
        current_app.logger.error("%s", error)
        return {}  # The receipt matters more than the marks.
    return {
        mark.question: mark for mark in mark_student(record(), student, entry.answers, decisions)
    }


def _sees_solution(standing: Standing, marks: dict[str, Mark]) -> bool:
    full_marks = bool(marks) and all(mark.points >= mark.out_of for mark in marks.values())
    return standing.sees_solution(full_marks)


def _entitled_to_key(token: str) -> Student:
    student = _holder(token)
    standing = _standing(student)
    if not _sees_solution(standing, _visible_marks(student, standing, standing.latest)):
        abort(404)
    return student


def _readings(student: Student, typed: dict[str, str]) -> dict[str, dict[str, str | bool]]:
    return {
        label: {
            "text": reading.doubt or say("web.read_as", reading=reading.read_as),
            "unread": bool(reading.doubt),
        }
        for label, reading in read_answers(record(), student, typed).items()
        if not reading.blank
    }


def _statement_page(student: Student, fault: str = "", unsent: dict[str, str] | None = None) -> str:
    standing, folder = _standing(student), site().course.folder
    marks = _visible_marks(student, standing, standing.latest)
    typed = unsent or (standing.latest.answers if standing.latest else {})
    sections = site().statements.statement(edition(), student)
    return page(
        "statement.html",
        student=student,
        standing=standing,
        sections=sections or bare_boxes(record(), student),
        is_bare=not sections,
        typed=typed,
        readings=_readings(student, typed),
        marks=marks,
        sees_solution=_sees_solution(standing, marks),
        handouts=[
            name for name, end in _HANDOUTS.items() if folder.handed_out(student, end).is_file()
        ],
        fault=fault,
        seal=form_seal(student.token),
        limits=limits,
        megabytes=MEGABYTES,
    )


def _sent(path: Path) -> ResponseReturnValue:
    if not path.is_file():
        abort(404)
    response = send_file(path, as_attachment=path.suffix != ".pdf", etag=False, max_age=0)
    response.headers["Cache-Control"] = "no-store"
    if path.suffix == ".pdf":
        # Some browsers' own PDF viewers refuse to start under the policy of the pages.
        response.headers["Content-Security-Policy"] = "frame-ancestors 'none'"
    return response
