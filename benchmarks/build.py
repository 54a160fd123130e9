"""`exgen build` against its baseline and against Typst alone: `python -m benchmarks.build`.

The exam is the demo's: four problems, with statements and full worked keys.
"""

import argparse
import os
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from benchmarks.processes import EXGEN, Cost, cost_of
from exgen.documents.blocks import Document
from exgen.documents.latex_writer import latex_source
from exgen.documents.pdf import compile_typst
from exgen.documents.typst_writer import typst_source
from exgen.exams.pages import key_document, statement_document, variants_of
from exgen.exams.record import Record, Student
from exgen.exams.storage import load_record
from exgen.files import data_folder

EXAM = data_folder("templates") / "demo" / "exam-en.toml"


def build(students: int, out: Path, jobs: int) -> Cost:
    return cost_of(*EXGEN, "build", EXAM, "--variants", students, "--out", out, "--jobs", jobs)


def documents(record: Record, student: Student) -> list[Document]:
    variants = variants_of(record, student)
    return [page(record, student, variants) for page in (statement_document, key_document)]


def typeset(source: str) -> int:
    return len(compile_typst(source))


def in_workers(job: Callable[[Any], Any], items: list[Any], jobs: int) -> tuple[float, list[Any]]:
    """The seconds taken and the results, once the workers have started and loaded their code."""
    with ProcessPoolExecutor(jobs, get_context("spawn")) as pool:
        list(pool.map(job, items[-jobs:]))
        start = time.perf_counter()
        results = list(pool.map(job, items))
        return time.perf_counter() - start, results


def typst_seconds(record: Record, jobs: int) -> float:
    sources = [typst_source(page) for each in record.students for page in documents(record, each)]
    return in_workers(typeset, sources, jobs)[0]


def baseline_seconds(record: Record, sample: int, jobs: int) -> tuple[float, Counter[str]]:
    """Timed on a sample of the class, and scaled to all of it."""
    from benchmarks.baseline import Paper, make

    papers = [
        Paper(
            [variant.structure for variant in variants_of(record, student)],
            [latex_source(page) for page in documents(record, student)],
        )
        for student in record.students[:sample]
    ]
    seconds, parts = in_workers(make, papers, jobs)
    return seconds * len(record.students) / len(papers), sum(parts, Counter())


def compare_tenfold(before: Cost, students: int, jobs: int) -> None:
    """A shared machine's speed drifts, so the small class is timed before and after."""
    with tempfile.TemporaryDirectory() as name:
        large = build(10 * students, Path(name) / "large", jobs)
        after = build(students, Path(name) / "small", jobs)
    ratio = 2 * large.seconds / (before.seconds + after.seconds)
    print(f"ten times the class: {large}; the small one again: {after}; {ratio:.1f}× the time")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--sample", type=int, default=20, help="students for the baseline")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--tenfold", action="store_true", help="also build ten times the class")
    options = parser.parse_args()
    students, jobs = options.students, options.jobs
    os.environ.update(OPENBLAS_NUM_THREADS="1", RAYON_NUM_THREADS="1")
    with tempfile.TemporaryDirectory() as name:
        out = Path(name) / "class"
        ours = build(students, out, jobs)
        print(f"exgen, {students} students, {jobs} workers: {ours}")
        record = load_record(out)
        print(f"one more student: {build(students + 1, out, jobs).seconds:.1f} s")
    alone = typst_seconds(record, jobs)
    print(f"Typst alone: {alone:.1f} s; exgen takes {ours.seconds / alone:.2f}× that")
    theirs, parts = baseline_seconds(record, options.sample, jobs)
    shares = ", ".join(f"{part} {spent / parts.total():.0%}" for part, spent in parts.items())
    print(f"baseline: {theirs:.0f} s ({shares}); exgen is {theirs / ours.seconds:.1f}× as fast")
    if options.tenfold:
        compare_tenfold(ours, students, jobs)


if __name__ == "__main__":
    main()
