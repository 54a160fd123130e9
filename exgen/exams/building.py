"""`exgen build`: an exam file and a roster → the record, and every student's files."""

import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec

from exgen.documents.pdf import INSTALL_LATEX, check_engine, find_latex
from exgen.errors import ExgenError
from exgen.exams import rebuilding
from exgen.exams.drafts import drafting, settle
from exgen.exams.enrolment import MOST_STUDENTS, enrol, numbered_students, stable_number
from exgen.exams.exam_file import load_exam
from exgen.exams.fairness import ClassGuard, copy_scores, copy_warnings
from exgen.exams.issuing import issuer_for
from exgen.exams.joint_files import answer_table, write_printout
from exgen.exams.layout import BuildFolder
from exgen.exams.parallel import Progress, run_in_workers
from exgen.exams.printing import Printer, files_of
from exgen.exams.record import Record, Student
from exgen.exams.roster import read_roster
from exgen.exams.storage import encode_record, load_record
from exgen.files import write_atomically

_NO_TEX = f"no TeX was found, so the .tex files are written but no PDF is made. {INSTALL_LATEX}"


@dataclass(frozen=True, slots=True)
class Built:
    """`added` and `reprinted` are students' ids. `copy_scores` go with the record's sources."""

    folder: Path
    record: Record
    added: tuple[str, ...]
    reprinted: tuple[str, ...]
    copy_scores: tuple[float, ...]
    warnings: tuple[str, ...]


def build(
    exam_path: Path,
    out: Path,
    roster: Path | None = None,
    variants: int | None = None,
    engine: str = "typst",
    jobs: int | None = None,
    replace: bool = False,
    keep_problems: bool = False,
    pages: bool = True,
    progress: Progress | None = None,
) -> Built:
    """Without `pages`, only the record and the table of answers are written."""
    check_engine(engine)
    exam, listed, folder = load_exam(exam_path), _class_list(roster, variants), BuildFolder(out)
    with folder.lock():
        settle(folder)
        replacing = replace and folder.record.exists()
        earlier = None if replacing else _issued_before(folder)
        if earlier is None:
            issuer = issuer_for(exam, exam.seed or secrets.token_hex(8), engine)
        else:
            try:
                issuer = rebuilding.continued(earlier, exam, engine, keep_problems)
            except ExgenError as error:
                raise error.within(out) from None
        enrolment = enrol(listed, earlier.students if earlier else ())
        with_pdfs = pages and (engine != "latex" or find_latex() is not None)
        record = msgspec.structs.replace(issuer.exam, students=enrolment.students)
        added = [student for student in record.students if not student.problems]
        stale = _out_of_date(folder, earlier, record, with_pdfs) if pages and earlier else []
        with drafting(folder, replacing=replacing) as draft:
            printer = Printer(issuer, draft if pages else None)
            record = _with_files_made(record, printer, stale + added, jobs, progress)
            if record != earlier or stale or not _has_joint_files(folder, with_pdfs):
                _write_joint_files(folder, record, with_pdfs)
    scores = copy_scores(record)
    warnings = [*enrolment.warnings, *copy_warnings(issuer, scores, len(record.students))]
    warnings += [_NO_TEX] * (pages and not with_pdfs)
    return Built(out, record, _ids(added), _ids(stale), tuple(scores), tuple(warnings))


def _class_list(roster: Path | None, variants: int | None) -> list[Student]:
    if (roster is None) == (variants is None):
        raise ExgenError("give either a roster or a number of variants.")
    students = read_roster(roster) if roster else []
    if not 1 <= (len(students) or variants or 0) <= MOST_STUDENTS:
        cause = f"a build serves from 1 to {MOST_STUDENTS:,} students. Split a larger class in two."
        raise ExgenError(cause, str(roster or ""))
    return students or numbered_students(variants or 0)


def _issued_before(folder: BuildFolder) -> Record | None:
    if folder.record.exists():
        return load_record(folder.root)
    if folder.printout.exists() or any(folder.handout.glob("*")):
        cause = (
            "has statements but no private/record.json, without which they can't be graded. "
            "Restore the record, or build into another folder."
        )
        raise ExgenError(cause, str(folder.root))
    return None


def _out_of_date(
    folder: BuildFolder, earlier: Record, record: Record, with_pdfs: bool
) -> list[Student]:
    """The students with variants whose files are missing, or would now come out otherwise."""
    current = earlier.students if rebuilding.look_alike(earlier, record) else ()
    names = {student.id: student.name for student in current}
    return [
        student
        for student in record.students
        if student.problems
        and not (
            names.get(student.id) == student.name
            and all(path.exists() for path in files_of(folder, record, student, with_pdfs))
        )
    ]


def _with_files_made(
    record: Record,
    printer: Printer,
    waiting: list[Student],
    jobs: int | None,
    progress: Progress | None,
) -> Record:
    guard = ClassGuard(printer.issuer, record.students)
    # Where two draws clash the later is drawn again, so the order can't be the roster's.
    waiting = sorted(waiting, key=lambda student: stable_number(record.seed, student.id))
    made: dict[str, Student] = {}
    for index, student in enumerate(run_in_workers(printer, waiting, jobs)):
        if not waiting[index].problems and any(attempts := guard.attempts_for(student)):
            student = printer(waiting[index], attempts)
        made[student.id] = student
        if progress:
            progress("Statements and keys", index + 1, len(waiting))
    students = tuple(made.get(student.id, student) for student in record.students)
    return msgspec.structs.replace(record, students=students)


def _has_joint_files(folder: BuildFolder, with_pdfs: bool) -> bool:
    return folder.answers.exists() and (folder.printout.exists() or not with_pdfs)


def _write_joint_files(folder: BuildFolder, record: Record, with_pdfs: bool) -> None:
    draft = folder.draft
    write_atomically(draft.record, encode_record(record), durable=True)
    write_atomically(draft.answers, answer_table(record))
    if with_pdfs:
        statements = (
            (draft if draft.statement(student).exists() else folder).statement(student)
            for student in record.students
        )
        write_printout(statements, draft.printout)


def _ids(students: Sequence[Student]) -> tuple[str, ...]:
    return tuple(student.id for student in students)
