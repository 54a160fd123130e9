"""Whatever is in a problem file, the outcome is a page or a message, never a crash."""

import contextlib
import random
import re

import pytest

from exgen.errors import ExgenError
from exgen.problems import keys
from exgen.problems.bank import bank_problem
from exgen.problems.loading import load_problem, parse_problem
from exgen.problems.pages import statement_blocks
from exgen.problems.values import Values
from exgen.problems.variant import variant_of
from tests.problems.samples import CASES
from tests.problems.test_panels import TRUSS

VALUES = [
    *("0", "-1", "1e300", "1e-300", "inf", "nan", "9" * 400, "true", "1979-05-27", "[]", "{}"),
    *("[1, 2]", "[[1]]", "[{}]", '["A", 1]', "{ a = 1 }", "{ choices = [] }", "{ choices = {} }"),
    *("{ from = 1, to = 1e90 }", '{ solve = "1" }', '{ solve = "Ry(A) = 1" }', '{ value = "P" }'),
    *('{ choices = ["A", "B"], pick = 2 }', "{ choices = { a = {} } }", "{ choices = [true] }"),
    *(
        '""',
        '"A"',
        '"AB"',
        '"{P}"',
        '"{"',
        '"{{ E }}"',
        '"P"',
        '"-E^E"',
        '"1/0"',
        '"3 m"',
        '"1 > 0"',
    ),
    *(
        "\"'w'\"",
        '"N(AB)"',
        '"top(1)"',
        '"{top(1, 1e9)}"',
        '"X(1e99)"',
        '"sqrt(N(AB)^2)"',
        '"\\u0000"',
    ),
    *('"1e300 km^9"', '"0 kN"', '"f(1, 1)"', '"M(AB, -1)"', '"m^0"', '"sqrt(b)"', '"pin"'),
]
KEYS = [*keys.PROBLEM, *keys.MEMBER, *keys.SUPPORT, *keys.LOAD, *keys.QUESTION, *keys.PARAMETER]
VALUE = re.compile(r'(?<== )("[^"\n]*"|[-\w.]+|\[[^\]\n]*\]|\{[^}\n]*\})')


def seeds():
    cases = ("turnbuckle", "leaning-frame-settlement", "heated-cantilever", "hinged-beam")
    texts = [(CASES / f"{name}.toml").read_text(encoding="utf-8") for name in cases]
    ids = ("warren-deflection", "tripod", "portal-frame")
    return [TRUSS, *texts, *(bank_problem(id).text for id in ids)]


def mutated(text, chance):
    lines = text.splitlines()
    line = chance.randrange(len(lines))
    match chance.randrange(5):
        case 0:
            del lines[line]
        case 1:
            lines.insert(line, f"{chance.choice(KEYS)} = {chance.choice(VALUES)}")
        case _:
            found = chance.choice(list(VALUE.finditer(text)))
            return text[: found.start()] + chance.choice(VALUES) + text[found.end() :]
    return "\n".join(lines)


def outcome(text):
    try:
        problem = parse_problem(text, "p.toml")
        values = Values(problem.model, {}, "seed")
        for name in problem.model.drawn:
            values.name(name)
        variant = variant_of(problem, values.drawn)
        assert variant.answers
        statement_blocks(variant, "en", 1)
    except ExgenError as error:
        return error.file
    return "page"


def test_changed_files():
    chance, texts = random.Random(2026), seeds()
    outcomes = {outcome(mutated(chance.choice(texts), chance)) for _ in range(250)}
    assert outcomes == {"page", "p.toml"}


def test_any_bytes(tmp_path):
    chance, path = random.Random(1), tmp_path / "p.toml"
    whole = (CASES / "triangle.toml").read_bytes()
    for _ in range(100):
        cut = chance.randrange(len(whole))
        path.write_bytes(whole[:cut] + chance.randbytes(3) + whole[cut + chance.randrange(9) :])
        with contextlib.suppress(ExgenError):
            assert load_problem(path).kind == "plane_truss"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("a = " + "[" * 5000, "nested too deep"),
        ("#" * 1_100_000, "larger than the limit"),
        ("PK\3\4\24\0\6\0\10", "Save it as plain text"),
        ("", "'kind' is missing"),
        ("[[problems]]", "is an exam file"),
    ],
    ids=lambda text: repr(text[:12]),
)
def test_files_that_are_no_problem(tmp_path, content, cause):
    path = tmp_path / "p.toml"
    path.write_text(content, encoding="utf-8")
    with pytest.raises(ExgenError, match=cause):
        load_problem(path)
