"""A small made-up course whose answers are known in closed form."""

import math
import re
from datetime import UTC, datetime

from exgen.exams.building import build
from exgen.exams.storage import load_record
from exgen.web.app import create_app
from exgen.web.course import Course
from exgen.web.site import Site
from tests.problems.samples import triangle

TRIANGLE = triangle(
    """
kind = "plane_truss"
units = { force = "kN", length = "m" }
title = { en = "Roof triangle", es = "Cercha triangular" }

[parameters]
a = { from = 2, to = 6, step = 0.25, unit = "m" }
h = { from = 1.3, to = 4.1, step = 0.2, unit = "m" }
P = { from = 21, to = 189, step = 2, unit = "kN" }
E = "200 GPa"
A = "10 cm^2"

[section]
E = "E"
A = "A"

[nodes]
A = [0, 0]
B = ["a", "h"]
C = ["2*a", 0]
""",
    """
[[questions]]
ask = "Ry(A)"

[[questions]]
ask = "N(AB)"

[[questions]]
ask = "ux(C)"
unit = "mm"
points = 2
""",
)
ROSTER = [
    "id,name,email",
    "001,Ana <b>Núñez</b>,ana@example.edu",
    "002,=Ben O'Neil,ben@example.edu",
    "../3,Cho Park,",
]
NOON = datetime(2027, 3, 12, 12, tzinfo=UTC)


def build_course(folder, options="", roster=ROSTER, problems=(TRIANGLE,), **how):
    """Returns the build's folder. Without `pages=True` it has only the record."""
    folder.mkdir(parents=True, exist_ok=True)
    exam = f'title = "Statics & <i>trusses</i>"\n{options}\n' + "seed = 7\n" * (
        "seed" not in options
    )
    for number, text in enumerate(problems):
        (folder / f"problem{number}.toml").write_text(text, encoding="utf-8")
        exam += f'[[problems]]\nuse = "problem{number}.toml"\n'
    (folder / "exam.toml").write_text(exam, encoding="utf-8")
    (folder / "roster.csv").write_text("\n".join(roster), encoding="utf-8")
    how = {"pages": False, "jobs": 1} | how
    build(folder / "exam.toml", folder / "build", roster=folder / "roster.csv", **how)
    return folder / "build"


def right_values(student):
    """By the method of joints; the roller moves as far as the tie stretches."""
    a, h, load = (student.problems[0].values[name] for name in ("a", "h", "P"))
    tie = load * a / (2 * h)
    return {
        "1a": load / 2,
        "1b": -load * math.hypot(a, h) / (2 * h),
        "1c": 1000 * tie * 2 * a / (200e6 * 10e-4),
    }


def right_answers(student):
    return {label: f"{value:.5f}" for label, value in right_values(student).items()}


def hidden_fields(page):
    return dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page))


class Classroom:
    """The application on a build, with a clock that the test sets."""

    def __init__(self, build):
        self.build, self.now = build, NOON
        self.course = Course(build, lambda: self.now)
        self.app = create_app(Site(self.course))
        self.client = self.app.test_client()
        self.ana, self.ben, self.cho = load_record(build).students[:3]

    def open(self, student, path=""):
        return self.client.get(f"/s/{student.token}{path}", buffered=True)

    def submit(self, student, answers, **more):
        fields = hidden_fields(self.open(student).text) | answers | more
        return self.client.post(f"/s/{student.token}", data=fields, follow_redirects=True)

    def instructor(self):
        client = self.app.test_client()
        client.post("/instructor/sign-in", data={"secret": self.course.secret})
        return client

    def instruct(self, action, **fields):
        client = self.instructor()
        seal = hidden_fields(client.get("/instructor").text)["seal"]
        data = {**fields, "seal": seal}
        return client.post(f"/instructor/{action}", data=data, follow_redirects=True)

    def release(self, released, stage="open", deadline=""):
        return self.instruct("controls", released=released, stage=stage, deadline=deadline)
