import pytest
from hypothesis import given
from hypothesis import strategies as st

from exgen.documents.blocks import Bullets, Emphasis, Paragraph, Strong
from exgen.documents.markup import fill, parse_maths, read_markup, symbol_for
from exgen.documents.maths import Number, Symbol
from exgen.documents.text_writer import plain_blocks, plain_text
from tests.documents.samples import AWKWARD


@pytest.mark.parametrize(
    ("source", "printed"),
    [
        (r"M_{AB} = \frac{q L^2}{12}", "M_AB = qL²/12"),
        (r"\alpha \Delta T \le 2.5", "αΔT ≤ 2,5"),
        (r"\sqrt{2} + \sqrt{a + b}", "√2 + √(a + b)"),
        (r"\left( a - b \right)^2", "(a − b)²"),
        (r"P = -10 kN", "P = −10 kN"),
        (r"f_{01} = 2,5 \text{ per m}", "f₀₁ = 2,5 per m"),
        (r"30^\circ", "30°"),
        (r"\input{a}", r"\inputa"),
        (r"(a", "(a"),
        ("{" * 50, "{" * 50),
    ],
)
def test_maths_is_read_or_shown_as_typed(source, printed):
    assert plain_text(parse_maths(source), "es") == printed


def test_placeholders_are_filled_in_text_and_in_maths():
    values = {"node": "A", "far": "B", "count": 2, "size": Number(-1.5)}
    text = fill("**Joint {node}** has {count}: $M_{<node><far>} = 3 + <size>$", values)
    assert text[:3] == (Strong("Joint "), Strong("A"), " has 2: ")
    assert plain_text(text, "en") == "Joint A has 2: M_AB = 3 − 1.5"


def test_values_are_never_read_as_markup():
    words = AWKWARD + " **{name}**"
    assert fill("Hello {name}", {"name": words}) == ("Hello " + words,)


def test_prices_are_not_maths():
    assert read_markup("From $5 to $10") == (Paragraph(("From $5 to $10",)),)


def test_paragraphs_and_bullets():
    assert read_markup("One\nline *here*.\n\nCosts \\$5, 2*3*4:\n- a\n  b\n- $x$") == (
        Paragraph(("One line ", Emphasis("here"), ".")),
        Paragraph(("Costs $5, 2*3*4:",)),
        Bullets((("a b",), (Symbol("x"),))),
    )


@given(st.lists(st.sampled_from([*"$$*\\{}_^()<>a1.- \n", r"\frac", r"\sqrt"])).map("".join))
def test_no_markup_loses_the_words_that_follow(text):
    assert plain_blocks(read_markup(text + "\n\nEnd"), "en").endswith("End")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("delta", Symbol("δ")),
        ("lam", Symbol("λ")),
        ("dT", Symbol("ΔT")),
        ("P1", Symbol("P", "1")),
        ("A_chord", Symbol("A", "chord")),
        ("theta2", Symbol("θ", "2")),
        ("EI", Symbol("EI")),
    ],
)
def test_parameters_have_their_usual_symbols(name, expected):
    assert symbol_for(name) == expected
