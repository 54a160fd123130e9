"""The whole job: a build and answer files go in, and a folder of results comes out."""

import dataclasses
import os
from collections.abc import Mapping, Sequence
from pathlib import Path

from exgen.errors import ExgenError
from exgen.exams.layout import BuildFolder
from exgen.exams.parallel import Progress
from exgen.exams.record import Record
from exgen.exams.storage import load_record
from exgen.files import read_limited
from exgen.grading.adjustments import adjusted
from exgen.grading.decisions import Decisions, change_decisions
from exgen.grading.grader import grade
from exgen.grading.output import (
    FEEDBACK,
    RESULT_FILES,
    REVIEW_TABLES,
    check_is_ours,
    write_results,
)
from exgen.grading.results import FileFate, Results
from exgen.grading.review_table import with_review
from exgen.grading.store import stored_submissions
from exgen.grading.submissions import SubmissionReader
from exgen.lms.gradebooks import filled, read_worksheet, with_lms_ids
from exgen.lms.submissions import read_files
from exgen.tables.reading import MOST_BYTES

_FILES_NAMED = 10


def results_folder(build: Path, out: Path | None) -> Path:
    return out or build / "grades"


def filled_name(worksheet: Path) -> str:
    return f"{worksheet.stem}-graded.csv"


def grade_build(
    build: Path,
    paths: Sequence[Path] = (),
    out: Path | None = None,
    *,
    scale: float | None = None,
    review: Path | None = None,
    tolerances: Mapping[str, str] | None = None,
    drop: Sequence[str] = (),
    restore: Sequence[str] = (),
    worksheet: Path | None = None,
    column: str | None = None,
    feedback: bool = True,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Results:
    """Grade the files, folders and zips, and whatever the build's web page has received.

    The `review` table, `tolerances`, `drop` and `restore` are stored, and hold in later runs.
    """
    record, out = load_record(build), results_folder(build, out)
    leave_out = _not_answers(build, paths, out, [path for path in (review, worksheet) if path])
    with BuildFolder(build).lock():
        check_is_ours(out)
        sheet = read_worksheet(worksheet, record.students) if worksheet else None
        reader = SubmissionReader(record, with_lms_ids(record.students, sheet) if sheet else None)
        submissions, unreadable = read_files(reader, paths, leave_out)
        submissions += stored_submissions(build)
        if not submissions:
            raise _nothing_to_grade(build, paths, unreadable)

        def decide(decisions: Decisions) -> Decisions:
            decisions = _reviewed(decisions, record, out, review)
            return adjusted(decisions, record, tolerances or {}, drop, restore)

        decisions = change_decisions(build, decide)
        results = grade(record, submissions, decisions, unreadable, reader.warnings)
        others: dict[str, bytes] = {}
        warnings: list[str] = []
        if worksheet and sheet:
            others[filled_name(worksheet)], warnings = filled(sheet, results, column, scale)
        if not feedback and (out / FEEDBACK).is_dir():
            warnings.append(f"{out / FEEDBACK}: is from an earlier run, and may be out of date.")
        results = dataclasses.replace(results, warnings=(*results.warnings, *warnings))
        write_results(
            results,
            out,
            scale=scale,
            feedback=feedback,
            others=others,
            jobs=jobs,
            progress=progress,
        )
    return results


def _not_answers(build: Path, paths: Sequence[Path], out: Path, own: list[Path]) -> list[Path]:
    """What a search of the folders must skip. Refuses paths that would lose someone's work."""
    written = [out / name for name in (*RESULT_FILES, *REVIEW_TABLES, FEEDBACK)]
    overwritten = set(map(os.path.realpath, written))
    if not build.is_dir():
        raise ExgenError("is a file. Give the folder that `exgen build --out` made.", str(build))
    for path in paths:
        if not os.path.lexists(path):
            raise ExgenError("there is no such file or folder. Check its name.", str(path))
        if os.path.realpath(path) in overwritten:
            cause = "would be overwritten by the results. Rename it, or choose another --out."
            raise ExgenError(cause, str(path))
    folder = BuildFolder(build)
    return [out, *written, folder.private, folder.handout, folder.printout, *own]


def _reviewed(decisions: Decisions, record: Record, out: Path, review: Path | None) -> Decisions:
    # A table that was filled in where it lay is about to be replaced, so it is read unasked.
    in_place = [out / name for name in REVIEW_TABLES if (out / name).is_file()]
    for path in [*in_place, *filter(None, [review])]:
        decisions = with_review(decisions, record, str(path), read_limited(path, MOST_BYTES))
    return decisions


def _nothing_to_grade(build: Path, paths: Sequence[Path], unreadable: list[FileFate]) -> ExgenError:
    if not paths:
        cause = "its web page has received no answers. Name the answer files, folders or zips."
        return ExgenError(cause, str(build))
    if not unreadable:
        return ExgenError("holds no answer files.", ", ".join(map(str, paths)))
    if len(unreadable) == 1:
        return ExgenError(unreadable[0].cause, unreadable[0].name)
    listed = "".join(f"\n  {file.name}: {file.cause}" for file in unreadable[:_FILES_NAMED])
    return ExgenError(f"none of the {len(unreadable)} files holds answers.{listed}")
