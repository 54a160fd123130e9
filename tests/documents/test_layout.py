"""Signs, brackets and dots, read from the plain-text writer, which shares them with the rest."""

import math
import re

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from exgen.documents import maths as m
from exgen.documents.atoms import width_of
from exgen.documents.breaking import break_line
from exgen.documents.closed_forms import closed_form
from exgen.documents.layout import lay_out
from exgen.documents.numerals import format_number
from exgen.documents.scaling import shrunk_to
from exgen.documents.scene import Line, Scene, Stroke
from exgen.documents.symbols import sign
from exgen.documents.text_writer import plain_text
from exgen.mechanics.exact import rational, symbol
from exgen.mechanics.numbers import sqrt
from exgen.methods.quantity import evaluate
from tests.documents.samples import A, E, L, N, P, n

_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


@pytest.mark.parametrize(
    ("value", "figures", "printed"),
    [
        (12.5, 4, "12.5"),
        (-2.91421, 4, "−2.914"),
        (0.53125, 4, "0.5313"),
        (-2.675, 3, "−2.68"),
        (-0.0, 4, "0"),
        (9.99996, 4, "10"),
        (210000, 4, "210000"),
        (123456, 4, "123500"),
        (999999, 4, "1×10⁶"),
        (2.1e8, 4, "2.1×10⁸"),
        (0.0012, 4, "0.0012"),
        (-1.2e-5, 4, "−1.2×10⁻⁵"),
        (0.1 + 0.2, 15, "0.3"),
        (-math.inf, 4, "−∞"),
    ],
)
def test_numbers_have_their_figures_and_no_more(value, figures, printed):
    assert format_number(value, "en", figures) == printed
    assert format_number(value, "es", figures) == printed.replace(".", ",")


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        (n(2) + n(-3), "2 − 3"),
        (n(2) - n(-3), "2 − (−3)"),
        (n(2) - n(0), "2 − 0"),
        (-n(-3), "−(−3)"),
        (-n(0.0), "0"),
        (n(1) + n(-3) * n(-2), "1 − 3·(−2)"),
        (n(1) + n(-3) / n(2), "1 − 3/2"),
        (P - (L + E), "P − (L + E)"),
        (n(2) * P * L, "2PL"),
        (P * n(2), "P·2"),
        (N * L, "N_AB·L"),
        (P * L / (E * A), "PL/EA"),
        (P * L / (3 * E * A), "PL/(3EA)"),
        (L / (E * A) * P, "(L/EA)·P"),
        (n(1) / n(2.1e8), "1/(2.1×10⁸)"),
        (n(-3) ** 2, "(−3)²"),
        (n(2e-5) ** 2, "(2×10⁻⁵)²"),
        (m.Symbol("ΔL") ** 2, "(ΔL)²"),
        (m.Symbol("N", "1", "0") ** 2, "(N₁⁰)²"),
        (7 * m.Root(n(2)), "7√2"),
        (m.Call("abs", (n(-3),)), "|−3|"),
        (m.Measure(n(1) + n(2), "kN"), "(1 + 2) kN"),
        (m.Measure(n(30), "°"), "30°"),
        (m.row(P, m.Operator("+"), -3), "P − 3"),
        (m.row(P, m.Operator("−"), -3), "P − (−3)"),
        (m.Named(P, 3.0) * L, "PL"),
    ],
)
def test_formulas_read_as_in_a_textbook(formula, printed):
    assert plain_text(formula, "en") == printed


def test_arguments_are_not_parted_by_the_decimal_mark():
    formula = m.Call("max", (n(1.5), n(2)))
    assert plain_text(formula, "en") == "max(1.5, 2)"
    assert plain_text(formula, "es") == "max(1,5; 2)"


def value_of_printed(text):
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda power: f"**({power[0].translate(_RAISED)})", text)
    text = re.sub(r"√([\d.]+)", r"√(\1)", text)
    text = re.sub(r"(?<=[\d)])(?=[√(])", "*", text).replace("√", "sqrt")
    return eval(text.translate(str.maketrans("−·×", "-**")), {"sqrt": math.sqrt})


def _combined(parts):
    several = st.lists(parts, min_size=2, max_size=3).map(tuple)
    return st.one_of(
        several.map(m.Sum),
        several.map(m.Product),
        parts.map(m.Negative),
        st.builds(m.Fraction, parts, parts),
        parts.map(lambda base: base**2),
        parts.map(lambda inside: m.Root(inside**2)),
    )


@given(
    st.recursive(
        st.sampled_from([-3, 2, 0, 0.5, -7.25, 2e6, -4e-4]).map(n), _combined, max_leaves=9
    )
)
def test_printed_arithmetic_has_the_value_of_its_formula(formula):
    try:
        expected = evaluate(formula)
    except ZeroDivisionError:
        assume(False)
    printed = plain_text(formula, "en")
    assert not re.search(r"[+−·/] ?−", printed)
    assert value_of_printed(printed) == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_closed_forms_gather_their_surds():
    p, l, e, a, k, alpha, heat, q, i = sympy.symbols("P L E A k alpha dT q I", positive=True)
    root = sympy.sqrt(2)
    textbook = {
        sympy.expand(-(5 + 7 * root / 3) * p * l / (e * a)) + 2 * alpha * heat * l: (
            "−(5 + 7√2/3)·PL/EA + 2α·ΔT·L"
        ),
        l * (6 * a * e * alpha * heat - 15 * p) / (3 * a * e): "−5PL/EA + 2α·ΔT·L",
        -5 * q * l**4 / (384 * e * i): "−5qL⁴/(384EI)",
        p * root - p: "(√2 − 1)·P",
        p * k * l / (e * a + k * l): "PkL/(EA + kL)",
        127 * p / 47 - 96 * root * p / 47: "(127 − 96√2)·P/47",
        -root / 4 - sympy.S.Half: "−(2 + √2)/4",
        sympy.Rational(3, 2500): "0.0012",
        sympy.Rational(-1, 2): "−1/2",
        163 * p / (100 * k): "163P/(100k)",
        sympy.Integer(210_000_000): "2.1×10⁸",
        1140880 * p: "1140880P",
    }
    assert [plain_text(closed_form(f), "en") for f in textbook] == list(textbook.values())


def test_an_exact_number_prints_its_formula_and_is_bracketed_like_one():
    value = (rational(1) - sqrt(rational(2))) * symbol("P", 10.0)
    assert plain_text(n(value), "en") == "−(√2 − 1)·P"
    assert plain_text(L + n(value), "en") == "L − (√2 − 1)·P"
    assert plain_text(L * n(1 + sqrt(rational(2))), "en") == "L·(1 + √2)"


def test_signs_are_settled_alike_after_a_whole_class_has_filled_the_caches():
    for count in range(9000):
        plain_text(m.row(n(count + 0.5), m.Words(f"w{count}"), m.Operator(f"o{count}")), "en")
    assert plain_text(-n(0), "en") == "0"
    assert plain_text(m.row(P, m.Operator("+"), -3), "en") == "P − 3"


def test_a_deduction_breaks_before_its_arrow_and_keeps_its_result_whole():
    balance, result = m.equals(N * n(0.6) + n(30), 0), m.equals(N, m.Measure(n(-50), "kN"))
    line = lay_out(m.Relation((balance, result), "⇒"), "en")
    _, second = break_line(line, width_of(line) - 1)
    assert second == (sign("⇒"), *lay_out(result, "en"))


def test_a_reduced_figure_has_thinner_lines_and_shorter_dashes():
    bars = tuple(Line(((0, 0), (80, 40)), Stroke(width, dashes=(2, 1))) for width in (0.6, 0.1))
    heavy, fine = shrunk_to(Scene(80, 40, bars, ()), 40, 40).shapes
    assert heavy == Line(((0, 0), (40, 20)), Stroke(0.3, dashes=(1, 0.5)))
    assert fine.stroke.width == 0.1
