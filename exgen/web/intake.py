"""A posted form → a kept submission."""

import logging
import re
import threading
from datetime import datetime

from flask import request

from exgen.errors import ExgenError
from exgen.exams.record import Student
from exgen.grading.store import Entry, new_receipt
from exgen.grading.uploads import ForeignSheet, answers_of
from exgen.tables.archives import is_zip, open_zip
from exgen.tables.workbooks import is_workbook
from exgen.web import limits
from exgen.web.guards import is_own_form
from exgen.web.site import edition, record, say, site

MEGABYTES = limits.MOST_UPLOAD_BYTES // 1_000_000
# One file at a time, since a workbook can take far more memory than its size.
_reading = threading.Lock()
_log = logging.getLogger("exgen.web")


class NotReceived(Exception):
    """Nothing was kept. The student gets their form back, with the reason."""

    def __init__(self, status: int, fault: str, **values: object) -> None:
        super().__init__(say(f"web.fault_{fault}", **values))
        self.status = status


def typed_answers(student: Student) -> dict[str, str]:
    labels = [label for label, _, _ in record().questions(student)]
    return {label: request.form.get(label, "").strip() for label in labels}


def receive(student: Student, now: datetime) -> Entry:
    """Keep the typed answers, with those of an uploaded file laid over them."""
    _check_form(student)
    answers = typed_answers(student)
    name, content = _upload()
    _check_quota(student, len(content))
    if name:
        uploaded = _answers_in(student, name, content)
        answers = {label: uploaded.get(label) or typed for label, typed in answers.items()}
    _check_answers(answers)
    course, issued = site().course, edition()
    entry = Entry(new_receipt(), student.id, student.code, now, answers, name)
    try:
        return course.store.add(
            entry, content, lambda: course.standing(issued, student, now).refusal
        )
    except ExgenError as error:
        _log.error("A submission of student %s was not saved: %s", student.id, error)
        raise NotReceived(503, "store") from error


def _check_form(student: Student) -> None:
    if not is_own_form(student.token):
        raise NotReceived(403, "seal")
    if not site().limits.submissions.allows(student.id):
        raise NotReceived(429, "rate")


def _check_quota(student: Student, more_bytes: int) -> None:
    count, size = site().course.store.usage(student.id)
    too_large = more_bytes and size + more_bytes > limits.MOST_BYTES_A_STUDENT
    if too_large or count >= limits.MOST_SUBMISSIONS_A_STUDENT:
        raise NotReceived(413, "quota")


def _check_answers(answers: dict[str, str]) -> None:
    if not any(answers.values()):
        raise NotReceived(400, "empty")
    for label, typed in answers.items():
        if len(typed) > limits.LONGEST_ANSWER:
            raise NotReceived(400, "long", label=label, most=limits.LONGEST_ANSWER)


def _upload() -> tuple[str, bytes]:
    upload = request.files.get("file")
    if upload is None or not upload.filename:
        return "", b""
    content = upload.read(limits.MOST_UPLOAD_BYTES + 1)
    if len(content) > limits.MOST_UPLOAD_BYTES:
        raise NotReceived(413, "large", megabytes=MEGABYTES)
    name = re.split(r"[/\\]", upload.filename)[-1]
    return "".join(filter(str.isprintable, name))[-100:] or "file", content


def _answers_in(student: Student, name: str, content: bytes) -> dict[str, str]:
    try:
        _check_packing(content)
        with _reading:
            answers = answers_of(record(), student, name, content)
    except ForeignSheet as error:
        raise NotReceived(400, "other", name=name) from error
    except ExgenError as error:
        raise NotReceived(400, "file", name=name) from error
    if not any(typed.strip() for typed in answers.values()):
        raise NotReceived(400, "file", name=name)
    return {label: typed.strip() for label, typed in answers.items()}


def _check_packing(content: bytes) -> None:
    """The grader's own limits allow for a whole class's zip, which one student doesn't need."""
    if is_zip(content):
        with open_zip(content) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            if not is_workbook(archive) or unpacked > limits.MOST_UPLOAD_BYTES:
                raise ExgenError("is a zip, or too large a workbook to be an answer sheet.")
