"""A whole class submits to `exgen serve` at the deadline, on loopback.

    python -m benchmarks.serve [--students 300] [--seconds 10]

Every student opens their page, and later submits at a random moment within the given seconds. A
submission is timed from that moment until the receipt, with its verdicts, has been read. A third
of the answers are wrong. The server is then killed, and the receipts are looked for in its store.
"""

import argparse
import math
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

from exgen.exams.building import build
from exgen.exams.record import Record, Student
from exgen.exams.storage import load_record
from exgen.grading.store import Store, store_path

PROBLEMS = ("warren-deflection", "portal-frame", "tripod")
TARGET_SECONDS = 0.5
_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300, choices=range(1, 1001), metavar="N")
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = built(Path(scratch), options.students)
        record = load_record(folder)
        with served(folder) as address:
            forms, openings = zip(*(opened(address, each) for each in record.students), strict=True)
            receipts, waits = zip(*rush(address, record, forms, options.seconds), strict=True)
        with closing(Store(store_path(folder))) as store:
            kept = {entry.receipt for entry in store.entries()}
    lost = sum(receipt not in kept for receipt in receipts)
    questions = len(record.questions(record.students[0]))
    print(f"{options.students} students, {len(PROBLEMS)} problems, {questions} questions")
    print(f"First opening of a page, one at a time: {summary(openings)}")
    print(f"Submission and receipt, all within {options.seconds:g} s: {summary(waits)}")
    print(f"Lost: {lost}")
    sys.exit(bool(lost) or percentile(waits, 95) >= TARGET_SECONDS)


def built(folder: Path, students: int) -> Path:
    problems = "".join(f'[[problems]]\nuse = "{name}"\n' for name in PROBLEMS)
    exam = folder / "exam.toml"
    exam.write_text(f'mode = "homework"\nseed = 1\n{problems}', encoding="utf-8")
    build(exam, folder / "build", variants=students, pages=False)
    return folder / "build"


@contextmanager
def served(folder: Path) -> Iterator[str]:
    command = [sys.executable, "-c", "from exgen.cli.main import main; main()"]
    command += ["serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield process.stdout.readline().rpartition("http://")[2].strip()
        finally:
            process.kill()


def opened(address: str, student: Student) -> tuple[dict[str, str], float]:
    start = time.perf_counter()
    with closing(HTTPConnection(address, timeout=60)) as connection:
        connection.request("GET", f"/s/{student.token}")
        page = connection.getresponse().read().decode()
    fields = dict(re.findall(r'type="hidden" name="(\w+)" value="([^"]*)"', page))
    return fields, time.perf_counter() - start


def rush(
    address: str, record: Record, forms: tuple[dict[str, str], ...], seconds: float
) -> list[tuple[str, float]]:
    draw, start = random.Random(1), time.perf_counter() + 1
    with ThreadPoolExecutor(len(forms)) as pool:
        waiting = []
        for student, form in zip(record.students, forms, strict=True):
            for label, _, key in record.questions(student):
                factor = draw.choice((1, 1, 1, 1, -1, 1.37))
                form[label] = (
                    f"{factor}*({key.formula})" if key.formula else f"{factor * key.value:.5g}"
                )
            moment = start + draw.uniform(0, seconds)
            waiting.append(pool.submit(submitted, address, student, form, moment))
        return [each.result() for each in waiting]


def submitted(
    address: str, student: Student, form: dict[str, str], moment: float
) -> tuple[str, float]:
    time.sleep(max(0, moment - time.perf_counter()))
    with closing(HTTPConnection(address, timeout=60)) as connection:
        connection.request("POST", f"/s/{student.token}", urlencode(form), _FORM)
        response = connection.getresponse()
        response.read()
        location = response.getheader("Location", "/")
        connection.request("GET", location)
        has_verdicts = b'class="outcome' in connection.getresponse().read()
    return location.rpartition("/")[2] if has_verdicts else "", time.perf_counter() - moment


def percentile(times: tuple[float, ...], percent: int) -> float:
    return sorted(times)[math.ceil(len(times) * percent / 100) - 1]


def summary(times: tuple[float, ...]) -> str:
    named = {"median": 50, "95th percentile": 95, "slowest": 100}
    return ", ".join(f"{name} {1000 * percentile(times, at):.0f} ms" for name, at in named.items())


if __name__ == "__main__":
    main()
