"""Time and memory of `exgen grade`: `python -m benchmarks.grade [STUDENTS ...]`. Needs Unix.

Each student has 15 answers in mixed spellings, a third of them wrong. Diagnosis, follow-through,
copy evidence, the gradebooks and the report are timed; feedback PDFs are not. To save building
thousands of variants, 100 are built, and each further student gets one with its results scaled.
"""

import argparse
import os
import random
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

from msgspec.structs import replace

from benchmarks.processes import EXGEN, cost_of
from exgen.exams.building import build
from exgen.exams.layout import BuildFolder
from exgen.exams.record import Issued, Key, Question, Record, Student
from exgen.exams.storage import encode_record
from exgen.files import write_atomically
from exgen.tables.writing import csv_bytes

PROBLEMS = ("warren-deflection", "two-redundants", "continuous-beam")
BUILT = 100


def small_class(folder: Path) -> Record:
    exam = folder / "exam.toml"
    uses = "".join(f'[[problems]]\nuse = "{problem}"\n' for problem in PROBLEMS)
    write_atomically(exam, f'title = "Benchmark"\nseed = 1\n{uses}')
    return build(exam, folder / "small", variants=BUILT, pages=False).record


def enlarged(record: Record, count: int, draw: random.Random) -> Record:
    def student(number: int) -> Student:
        problems = draw.choice(record.students).problems
        scaled = tuple(_scaled(issued, draw.uniform(0.7, 1.4)) for issued in problems)
        name = f"{number:05d}"
        return Student(name, f"Student {number}", stem=name, code=f"V{name}", problems=scaled)

    return replace(record, students=tuple(map(student, range(count))))


def _scaled(issued: Issued, factor: float) -> Issued:
    keys = tuple(
        replace(
            key,
            value=key.value * factor,
            tolerance=key.tolerance * factor,
            mistakes={name: value * factor for name, value in key.mistakes.items()},
        )
        for key in issued.keys
    )
    return replace(issued, keys=keys)


def typed(question: Question, key: Key, draw: random.Random) -> str:
    value = key.value
    if draw.random() < 1 / 3:
        stray = value * draw.uniform(1.1, 3)
        value = draw.choice([-value, stray, stray, draw.choice([stray, *key.mistakes.values()])])
    number = f"{value:.5g}"
    with_unit = f"{number} {question.unit}"
    return draw.choice([number, number, with_unit, with_unit.upper(), f"R = {with_unit}"])


def write_class(folder: Path, small: Record, count: int, separate_files: bool) -> None:
    draw = random.Random(count)
    record = enlarged(small, count, draw)
    write_atomically(BuildFolder(folder / "build").record, encode_record(record))
    rows = {
        student.id: [
            (student.id, label, typed(question, key, draw))
            for label, question, key in record.questions(student)
        ]
        for student in record.students
    }
    files = rows if separate_files else {"all": [row for own in rows.values() for row in own]}
    for name, own in files.items():
        table = csv_bytes([("student", "question", "answer"), *own])
        write_atomically(folder / "answers" / f"{name}.csv", table)


def measure(folder: Path) -> tuple[float, float, float]:
    """Seconds on the clock, seconds of processor time, and the peak memory in MB."""
    before = os.times()
    cost = cost_of(*EXGEN, "grade", folder / "build", folder / "answers", "--no-feedback")
    after = os.times()
    user = after.children_user - before.children_user
    return cost.seconds, user + after.children_system - before.children_system, cost.megabytes


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("students", nargs="*", type=int, default=[300, 3000, 10_000])
    sizes = parser.parse_args().students
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(1) as helper:
        # Made apart, since a child's peak memory starts from its parent's.
        record = helper.submit(small_class, Path(scratch)).result()
        print(f"{len(record.questions(record.students[0]))} answers a student")
        print(f"{'students':>8}  {'answers in':<14}{'clock s':>8}{'CPU s':>8}{'peak MB':>9}")
        for count, separate_files in product(sizes, (False, True)):
            folder = Path(scratch, f"{count}-{separate_files}")
            helper.submit(write_class, folder, record, count, separate_files).result()
            clock, processor, megabytes = measure(folder)
            shape = "a file each" if separate_files else "one table"
            print(f"{count:>8}  {shape:<14}{clock:>8.1f}{processor:>8.1f}{megabytes:>9.0f}")


if __name__ == "__main__":
    main()
