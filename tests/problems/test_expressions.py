import contextlib
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exgen.errors import ExgenError
from exgen.problems.expressions import Scope, parse

SYMBOLS = {"P": 2.0, "L": 3.0, "E": 5.0, "A": 7.0, "alpha": 11.0, "dT": 13.0, "P1": 17.0}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1 + 2*3 - 4/8", 6.5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("12/3/2", 2),
        ("7 % 3", 1),
        ("sqrt(2)*cos(pi/4)", 1),
        ("max(1, P, -5) + abs(-1) + floor(2.5) + ceil(2.5) + round(2.5)", 11),
        ("ln(exp(2)) + atan(1)", 2 + math.pi / 4),
        ("P if L > 2 and not E < 1 else 1/0", 2),
        ("2 × 3 − 1", 5),
    ],
)
def test_arithmetic(text, value):
    assert parse(text).evaluate(SYMBOLS) == pytest.approx(value)


def test_names_that_mean_something_elsewhere_are_ordinary():
    names = dict.fromkeys(["E", "I", "S", "N", "gamma", "lambda"], 2.0)
    expression = parse("E*I*S*N*gamma*lambda*pi")
    assert expression.names == set(names)
    assert expression.evaluate(names) == pytest.approx(64 * math.pi)


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("1 < 2 < 3", True),
        ("1 < 3 < 2", False),
        ("0.1 + 0.2 == 0.3", True),
        ("0.1 + 0.2 > 0.3", False),
        ("side == 'left' or false", True),
        ("'B' in loaded and not 'C' in loaded", True),
    ],
)
def test_conditions(text, truth):
    assert parse(text).value(Scope({"side": "left", "loaded": ("B", "D")})) is truth


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("7PL/(3EA)", 7 * 2 * 3 / (3 * 5 * 7)),
        ("7PL/3EA", 7 * 2 * 3 / (3 * 5 * 7)),
        ("-7/3 PL/EA", -7 * 2 * 3 / (3 * 5 * 7)),
        ("P/(2+2√2)", 2 / (2 + 2 * math.sqrt(2))),
        ("√2P", 2 * math.sqrt(2)),
        ("Psqrt2", 2 * math.sqrt(2)),
        ("PL³/3E", 2 * 27 / 15),
        ("2αΔT·L", 2 * 11 * 13 * 3),
        ("P_1 + P₁ + P1L", 17 + 17 + 51),
        ("(1+P)(1+L)", 12),
        ("pl/ea", 6 / 35),
        ("-1.25×10^1", -12.5),
    ],
)
def test_as_students_type(typed, value):
    assert parse(typed, SYMBOLS).evaluate(SYMBOLS) == pytest.approx(value)


def test_the_other_reading_goes_from_left_to_right():
    assert parse("P/2L", SYMBOLS).evaluate(SYMBOLS) == pytest.approx(1 / 3)
    assert parse("P/2L", SYMBOLS, tight=False).evaluate(SYMBOLS) == pytest.approx(3)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("__import__('os').getcwd()", "can't be used"),
        ("P.real", "can't be used"),
        ("open('x')", "not known"),
        ("9^9^9^9", "no real, finite value"),
        ("(-8)^(1/3)", "no real, finite value"),
        ("1e999", "too large"),
        ("1/(P - 2)", "divides by zero"),
        ("2P", r"Write \* between"),
        ("1,5", "decimals with a point"),
        ("1 +", "ends too soon"),
        ("alfa", "Did you mean 'alpha'"),
        ("'a' * 1000", "is a word"),
        ("(" * 500 + "1" + ")" * 500, "nested"),
        ("-" * 500 + "1", "nested"),
        ("1+" * 3000 + "1", "longer than"),
    ],
    ids=lambda text: text[:20],
)
def test_refusals(text, cause):
    with pytest.raises(ExgenError, match=cause):
        parse(text).evaluate(SYMBOLS)


PIECES = [*"0129.eE+-*/^%(),<=√²π' PL_α", "sqrt", "max", " if ", " else ", " in ", "not ", "1e308"]


@settings(max_examples=600)
@given(st.lists(st.sampled_from(PIECES) | st.characters(), max_size=14), st.booleans())
def test_any_text_gives_a_finite_number_or_a_message(pieces, typed):
    with contextlib.suppress(ExgenError):
        assert math.isfinite(parse("".join(pieces), SYMBOLS if typed else None).evaluate(SYMBOLS))
