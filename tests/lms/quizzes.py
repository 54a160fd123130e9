"""A made-up exam for the quiz exports, with awkward text, half points and a formula."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from exgen.exams.building import build
from tests.problems.samples import triangle

AWKWARD = "Mind {1:NUMERICAL:=5} and {#1} ]]> <script>x</script> & ~"
PROBLEM = triangle(
    """
kind = "plane_truss"
units = { force = "kN", length = "m" }
title = "Roof <b>triangle</b>"

[parameters]
a = { from = 2, to = 6, step = 0.25, unit = "m" }
h = { from = 1.3, to = 4.1, step = 0.2, unit = "m" }
P = { from = 21, to = 189, step = 2, unit = "kN" }
H = { from = 5, to = 12, step = 1, unit = "kN" }

[section]
E = "200 GPa"
A = "100 cm^2"

[nodes]
A = [0, 0]
B = ["a", "h"]
C = ["2*a", 0]
""",
    """
[[loads]]
node = "C"
fx = "H"

[[questions]]
ask = "N(AC)"
points = 1.5

[[questions]]
ask = "ux(C)"
unit = "m"

[[questions]]
ask = "Ry(A) - Ry(C)"
unit = "kN"
""",
)
IN_LETTERS = """
kind = "plane_truss"
units = { force = "kN", length = "m" }
symbols = ["P"]
parameters = { P = "10 kN" }
section = { E = "200 GPa", A = "10 cm^2" }
nodes = { A = [0, 0], B = [4, 3], C = [8, 0] }
members = { AB = {}, BC = {}, AC = {} }
supports = { A = "pin", C = "roller" }
loads = [{ node = "B", fy = "-P" }]
questions = [{ ask = "N(AB)", answer = "symbolic" }]
"""
EXAM = f"""
title = "Statics 1/2 <i>"
instructions = '{AWKWARD}'
seed = 7
credit = {{ sign = 0.5 }}
problems = [{{ use = "roof.toml" }}, {{ use = "letters.toml" }}]
"""
ROSTER = "id,name\n00917,Ana Núñez\n00918,Ben Okafor\n"


@cache
def quiz_record():
    files = {"roof.toml": PROBLEM, "letters.toml": IN_LETTERS, "exam.toml": EXAM, "r.csv": ROSTER}
    with TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in files.items():
            (folder / file).write_text(text, encoding="utf-8")
        return build(folder / "exam.toml", folder / "out", folder / "r.csv", pages=False).record
