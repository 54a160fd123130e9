"""Results → a folder of files. None is replaced until all of them are made."""

import os
import shutil
from collections.abc import Iterator, Mapping
from itertools import chain
from pathlib import Path

from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.exams.parallel import Progress, run_in_workers
from exgen.exams.record import Student
from exgen.files import write_atomically
from exgen.grading.gradebook import gradebook_csv, gradebook_xlsx, marks_csv
from exgen.grading.results import Results
from exgen.grading.review_table import review_files

FEEDBACK = "feedback"
REVIEW_TABLES = ("review.csv", "review.xlsx")
RESULT_FILES = ("gradebook.xlsx", "gradebook.csv", "marks.csv", "report.html")
_MARKER = ".exgen-grades"


def write_results(
    results: Results,
    folder: Path,
    *,
    scale: float | None = None,
    feedback: bool = True,
    others: Mapping[str, bytes] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> None:
    """`others` are further files, by name, to be put in place with the rest."""
    check_is_ours(folder)
    write_atomically(folder / _MARKER, "exgen grade replaces its own files in this folder.\n")
    draft = folder / ".draft"
    shutil.rmtree(draft, ignore_errors=True)
    files = chain(
        _tables(results, scale),
        (others or {}).items(),
        _feedback(results, jobs, progress) if feedback else (),
    )
    try:
        names = []
        for name, content in files:
            _write_draft(draft / name, content, folder / name)
            names.append(name)
        absent = [s for s in results.record.students if not results.totals[s.id].submitted]
        _put_in_place(draft, folder, names, [_feedback_name(s) for s in absent if feedback])
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def check_is_ours(folder: Path) -> None:
    """An instructor may well have a gradebook.xlsx of their own where they send the results."""
    if os.path.lexists(folder / _MARKER):
        return
    for name in (*RESULT_FILES, *REVIEW_TABLES, FEEDBACK):
        if os.path.lexists(folder / name):
            cause = "would be overwritten, and exgen didn't write it. Move it, or change --out."
            raise ExgenError(cause, str(folder / name))


def _tables(results: Results, scale: float | None) -> Iterator[tuple[str, bytes]]:
    from exgen.grading.report import class_report

    yield "gradebook.xlsx", gradebook_xlsx(results, scale)
    yield "gradebook.csv", gradebook_csv(results, scale)
    for suffix, content in review_files(results).items():
        yield f"review{suffix}", content
    yield "marks.csv", marks_csv(results)
    yield "report.html", class_report(results).encode("utf-8")


def _feedback(
    results: Results, jobs: int | None, progress: Progress | None
) -> Iterator[tuple[str, bytes]]:
    students = [each for each in results.record.students if results.totals[each.id].submitted]
    own = [_of_one(results, student) for student in students]
    for done, pdf in enumerate(run_in_workers(_feedback_pdf, own, jobs), 1):
        yield _feedback_name(students[done - 1]), pdf
        if progress:
            progress("Feedback", done, len(students))


def _of_one(results: Results, student: Student) -> Results:
    """No more than a worker needs, and nothing of any other student."""
    marks, total = results.marks[student.id], results.totals[student.id]
    record = replace(results.record, students=(student,))
    return Results(record, {student.id: marks}, {student.id: total})


def _feedback_pdf(results: Results) -> bytes:
    from exgen.documents.pdf import typst_pdf
    from exgen.grading.feedback_pages import feedback_document

    return typst_pdf(feedback_document(results, results.record.students[0]))


def _feedback_name(student: Student) -> str:
    return f"{FEEDBACK}/{student.stem}.pdf"


def _write_draft(path: Path, content: bytes, final: Path) -> None:
    try:
        write_atomically(path, content)
    except ExgenError as error:
        raise ExgenError(f"{error.cause} No earlier result was changed.", str(final)) from error


def _put_in_place(draft: Path, folder: Path, names: list[str], stale: list[str]) -> None:
    name = ""
    try:
        for name in names:
            (folder / name).parent.mkdir(exist_ok=True)
        for name in names:
            (draft / name).replace(folder / name)
        for name in stale:
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        cause = f"can't be replaced: {error.strerror}. Close it if it is open, and grade again."
        raise ExgenError(cause, str(folder / name)) from error
