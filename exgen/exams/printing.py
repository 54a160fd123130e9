"""One student's files."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from exgen.documents.pdf import write_document
from exgen.exams.answer_sheets import answer_sheets
from exgen.exams.homework import self_check_file
from exgen.exams.issuing import Issuer
from exgen.exams.layout import BuildFolder
from exgen.exams.pages import key_document, statement_document, variants_of
from exgen.exams.record import Record, Student
from exgen.files import write_atomically
from exgen.problems.variant import Variant

SELF_CHECK_SUFFIX = ".check.json"


@dataclass(frozen=True, slots=True)
class Printer:
    """A worker's job: give a student variants if they have none, and write their files."""

    issuer: Issuer
    folder: BuildFolder | None

    def __call__(self, student: Student, attempts: Sequence[int] = ()) -> Student:
        if student.problems:
            variants = variants_of(self.issuer.exam, student)
        else:
            student, variants = self.issuer.issue(student, attempts)
        if self.folder is not None:
            _write(self.folder, self.issuer.exam, student, variants)
        return student


def files_of(folder: BuildFolder, record: Record, student: Student, with_pdfs: bool) -> list[Path]:
    """Every file that a finished build has for this student."""
    pages = [folder.statement(student), folder.key(student)]
    sources = [page.with_suffix(".tex") for page in pages if record.engine == "latex"]
    suffixes = [".csv", ".xlsx", *[SELF_CHECK_SUFFIX] * (record.settings.mode == "homework")]
    sheets = [folder.handed_out(student, suffix) for suffix in suffixes]
    return [*pages * with_pdfs, *sources, *sheets]


def _write(folder: BuildFolder, exam: Record, student: Student, variants: list[Variant]) -> None:
    statement = statement_document(exam, student, variants)
    write_document(statement, folder.statement(student), exam.engine)
    write_document(key_document(exam, student, variants), folder.key(student), exam.engine)
    for suffix, content in answer_sheets(exam, student).items():
        write_atomically(folder.handed_out(student, suffix), content)
    if exam.settings.mode == "homework":
        path = folder.handed_out(student, SELF_CHECK_SUFFIX)
        write_atomically(path, self_check_file(exam, student))
