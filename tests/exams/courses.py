"""Small courses on disk, and ways to look at what a build made of them."""

import csv
from pathlib import Path

from click.testing import CliRunner
from pypdf import PdfReader

from exgen.cli.main import exgen
from tests.problems.samples import triangle

# A right isosceles triangle loaded at its apex: N(AC) = P/2 and N(AB) = -P/sqrt(2).
TRIANGLE = triangle(
    """
kind = "plane_truss"
[parameters]
a = { from = 2, to = 8, step = 0.25, unit = "m" }
P = { from = 10, to = 200, step = 0.5, unit = "kN" }
[section]
E = "200 GPa"
A = "10 cm^2"
[nodes]
A = [0, 0]
B = ["a/2", "a/2"]
C = ["a", 0]
""",
    """
[[questions]]
ask = "N(AC)"
[[questions]]
ask = "ux(C)"
unit = "mm"
points = 2
""",
)


def write_exam(folder, options="seed = 7", problem=TRIANGLE, use='use = "triangle.toml"'):
    (folder / "triangle.toml").write_text(problem, encoding="utf-8")
    path = folder / "exam.toml"
    path.write_text(f'title = "Test"\n{options}\n[[problems]]\n{use}\n', encoding="utf-8")
    return path


def write_table(path, rows):
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    return path


def write_roster(folder, *students):
    """Each student is an id, or an id and a name."""
    rows = [(student, "") if isinstance(student, str) else student for student in students]
    return write_table(folder / "roster.csv", [("id", "name"), *rows])


def read_table(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def contents(folder):
    """Every file that a user sees, by its path within the folder."""
    paths = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    visible = (path for path in paths if not any(part.startswith(".") for part in path.parts))
    return {path.as_posix(): (folder / path).read_bytes() for path in visible}


def text_of(pdf: Path):
    return "\n".join(page.extract_text() for page in PdfReader(pdf).pages)


def run(*arguments):
    return CliRunner().invoke(exgen, [str(argument) for argument in arguments])
