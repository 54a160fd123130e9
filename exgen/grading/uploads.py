"""The file that one known student hands in."""

from exgen.errors import ExgenError
from exgen.exams.record import Record, Student
from exgen.grading.choosing import Choice
from exgen.grading.decisions import Decisions
from exgen.grading.submissions import Submission, SubmissionReader
from exgen.grading.unpacking import unpacked


class ForeignSheet(ExgenError):
    """The file carries an id or a variant code that is not this student's."""


def answers_of(record: Record, student: Student, name: str, data: bytes) -> dict[str, str]:
    """The typed answers by label. A question answered in two ways gets both, as `a | b`."""
    reader = SubmissionReader(record)
    submissions: list[Submission] = []
    faults = []
    for inner, content in unpacked(name, data):
        try:
            if isinstance(content, ExgenError):
                raise content.within(inner)
            submissions += reader.read(inner, content, student.id)
        except ExgenError as error:
            faults.append(error)
    if not submissions:
        raise faults[0]
    own = [each for each in submissions if _is_own(each, student, reader)]
    if not own:
        cause = "carries another student's id or variant code. Use your own answer sheet."
        raise ForeignSheet(cause, name)
    if any(submission.shifted for submission in own):
        cause = "has more cells than headings. Put answers that hold a comma in quotation marks."
        raise ExgenError(cause, name)
    typed = Choice(record, own, Decisions()).scripts[student.id].typed
    return {label: typed[label] for label, _, _ in record.questions(student) if label in typed}


def _is_own(submission: Submission, student: Student, reader: SubmissionReader) -> bool:
    fits = not submission.code or reader.directory.has_code(student.id, submission.code)
    return fits and submission.student == student.id
