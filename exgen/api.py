"""The jobs of the command line as functions, with results that stay the same between releases."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from exgen.exams.building import Built
    from exgen.grading.results import Results

AnyPath = str | PathLike[str]


@dataclass(frozen=True)
class Build:
    """`students` and `added` are ids. `copy_scores` go by problem id, from 0 to 1."""

    folder: Path
    students: tuple[str, ...] = field(repr=False)
    added: tuple[str, ...] = field(repr=False)
    copy_scores: dict[str, float]
    warnings: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Mark:
    """One student's answer to one question, as in a row of `exgen grade --json`."""

    student: str
    question: str
    typed: str
    verdict: str
    points: float
    out_of: float
    feedback: str


@dataclass(frozen=True)
class Grades:
    """`totals` are points by student id. `to_review` counts the cases left to the instructor."""

    folder: Path
    marks: tuple[Mark, ...] = field(repr=False)
    totals: dict[str, float] = field(repr=False)
    to_review: int
    warnings: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class BankProblem:
    id: str
    kind: str
    method: str | None
    title: str
    topic: str
    difficulty: int | None
    minutes: int | None


def build(
    exam: AnyPath,
    out: AnyPath,
    *,
    roster: AnyPath | None = None,
    variants: int | None = None,
    engine: str = "typst",
    jobs: int | None = None,
    replace: bool = False,
    keep_problems: bool = False,
) -> Build:
    """Make each student's statement and key, for a `roster` or for a number of `variants`."""
    from exgen.exams import building

    listed = _optional(roster)
    return _build_of(
        building.build(
            Path(exam), Path(out), listed, variants, engine, jobs, replace, keep_problems
        )
    )


def grade(
    build: AnyPath,
    answers: AnyPath | Sequence[AnyPath] = (),
    out: AnyPath | None = None,
    *,
    scale: float | None = None,
    review: AnyPath | None = None,
    tolerances: Mapping[str, str] | None = None,
    drop: Sequence[str] = (),
    restore: Sequence[str] = (),
    worksheet: AnyPath | None = None,
    column: str | None = None,
    feedback: bool = True,
    jobs: int | None = None,
) -> Grades:
    """Mark files, folders and zips of `answers`, and whatever the web page has received."""
    from exgen.lms.grading_run import grade_build, results_folder

    paths = [answers] if isinstance(answers, str | PathLike) else answers
    results = grade_build(
        Path(build),
        [Path(path) for path in paths],
        _optional(out),
        scale=scale,
        review=_optional(review),
        tolerances=tolerances,
        drop=[drop] if isinstance(drop, str) else drop,
        restore=[restore] if isinstance(restore, str) else restore,
        worksheet=_optional(worksheet),
        column=column,
        feedback=feedback,
        jobs=jobs,
    )
    return _grades_of(results, results_folder(Path(build), _optional(out)))


def export(kind: str, build: AnyPath, out: AnyPath, *, variants: int | None = None) -> list[str]:
    """Write a build for `moodle`, `canvas`, `gradescope` or as `html`, and return any warnings."""
    from exgen.lms.exporting import export_build

    return export_build(kind, Path(build), Path(out), variants)


def bank(
    *, topic: str | None = None, method: str | None = None, difficulty: int | None = None
) -> list[BankProblem]:
    """The problems that come with exgen, or those that match every filter given."""
    from exgen.problems.bank import bank_problems

    return [
        BankProblem(p.id, p.kind, p.method, p.title("en"), p.topic, p.difficulty, p.minutes)
        for p in bank_problems(topic, method, difficulty)
    ]


def check_problem(problem: AnyPath, *, variants: int = 200) -> list[str]:
    """The faults that `exgen bank check` finds in a problem; none if it is fit for a class."""
    from exgen.problems.checking import check_problems

    (report,) = check_problems([str(problem)], variants)
    return [*report.faults, *report.collisions]


def init(folder: AnyPath) -> list[Path]:
    """Write an exam file, a roster and one problem, ready to edit."""
    from exgen.samples.starter import start_course

    return start_course(Path(folder))


def demo(folder: AnyPath = "exgen-demo", *, language: str = "en") -> tuple[Build, Grades]:
    """Build a sample exam, and grade a simulated class."""
    from exgen.lms.grading_run import results_folder
    from exgen.samples.demo import run_demo

    built, results = run_demo(Path(folder), language)
    return _build_of(built), _grades_of(results, results_folder(built.folder, None))


def _optional(path: AnyPath | None) -> Path | None:
    return None if path is None else Path(path)


def _build_of(built: Built) -> Build:
    record = built.record
    scores = {s.id: score for s, score in zip(record.sources, built.copy_scores, strict=True)}
    students = tuple(student.id for student in record.students)
    return Build(built.folder, students, built.added, scores, built.warnings)


def _grades_of(results: Results, folder: Path) -> Grades:
    marks = tuple(
        Mark(m.student, m.question, m.typed, m.verdict, m.points, m.out_of, m.feedback)
        for own in results.marks.values()
        for m in own
    )
    totals = {student: total.points for student, total in results.totals.items()}
    unread = (f"{file.name}: {file.cause}" for file in results.files if file.fate == "unreadable")
    return Grades(folder, marks, totals, len(results.review), (*unread, *results.warnings))
