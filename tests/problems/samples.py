"""Small problem files that tests change a line of."""

from pathlib import Path

from exgen.problems.loading import parse_problem
from exgen.problems.variant import variant_of

CASES = Path(__file__).parents[1] / "cases"
DOCS = Path(__file__).parents[2] / "docs"


def triangle(head, tail=""):
    """Three bars on a pin and a roller, with P down at the apex B. `head` places the nodes."""
    return f"""{head}
[members]
AB = {{}}
BC = {{}}
AC = {{}}

[supports]
A = "pin"
C = "roller"

[[loads]]
node = "B"
fy = "-P"
{tail}"""


# N(AB) = −P·l/(2h), N(AC) = P·a/(4h), where l is the length of AB.
TRIANGLE = triangle("""\
kind = "plane_truss"

[parameters]
a = "8 m"
h = "3 m"
P = "30 kN"

[section]
E = "200 GPa"
A = "10 cm^2"

[nodes]
A = [0, 0]
B = ["a/2", "h"]
C = ["a", 0]
""")

# EI = 20000 kN·m²
CANTILEVER = """\
kind = "frame"

[parameters]
L = "4 m"
P = "10 kN"

[section]
E = "200 GPa"
I = "1e-4 m^4"

[nodes]
A = [0, 0]
B = ["L", 0]

[members]
AB = {}

[supports]
A = "fixed"

[[loads]]
node = "B"
fy = "-P"
"""


def edited(text, *changes, top="", end="", asks=()):
    """`changes` alternate old and new text. `top` adds top-level keys, and `end` tables."""
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text
        text = text.replace(old, new, 1)
    questions = "".join(f'\n[[questions]]\nask = "{ask}"\n' for ask in asks)
    return f"{top}\n{text}\n{questions}{end}" if top else f"{text}\n{questions}{end}"


def problem_of(text, *changes, **parts):
    return parse_problem(edited(text, *changes, **parts), "p.toml")


def answers_of(text, *changes, values=None, **parts):
    variant = variant_of(problem_of(text, *changes, **parts), values)
    return [answer.value for answer in variant.answers]
