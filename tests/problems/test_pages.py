import re

import pytest

from exgen.documents.blocks import Paragraph
from exgen.documents.svg import svg
from exgen.documents.text_writer import plain_blocks, plain_text
from exgen.errors import ExgenError
from exgen.language import LANGUAGES
from exgen.mechanics.answers import QUERIES
from exgen.problems import pages
from exgen.problems.loading import load_problem
from exgen.problems.variant import variant_of
from tests.problems.samples import CANTILEVER, CASES, TRIANGLE, problem_of


def statement(problem, language="en", values=None):
    blocks = pages.statement_blocks(variant_of(problem, values), language, 1)
    return " ".join(plain_blocks(blocks, language).split())


def first_paragraph(text, language="en", *changes, values=None):
    problem = problem_of(TRIANGLE, *changes, top=f"statement = '''{text}'''")
    (together,) = pages.statement_blocks(variant_of(problem, values), language, 1)
    paragraph = next(block for block in together.blocks if isinstance(block, Paragraph))
    return " ".join(plain_text(paragraph.text, language).split())


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("Span {{ a }}, half {{ a/16 }}.", "Span 8 m, half 0,5 m."),
        ("{% if P > 20 %}Heavy{% else %}Light{% endif %}: {{ (-P)|abs }}", "Heavy: 30 kN"),
        ("{{ (a/3)|round(1) }}", "2,7 m"),
        ("So $P = {{ P }}$ in {braces}", "So P = 30 kN in {braces}"),
        ('{{ "$x$ **y** {{ a }}" }}', "$x$ **y** {{ a }}"),
    ],
)
def test_values_in_a_text(text, printed):
    assert first_paragraph(text, "es") == printed


def test_words_and_derived_values():
    more = 'loaded = { choices = ["A", "B", "C"], pick = 3 }\ngap = "2*g"\ng = "4 mm"\nP ='
    values = {"loaded": ["A", "B", "C"]}
    printed = first_paragraph("{{ loaded }}: {{ gap }}", "en", "P =", more, values=values)
    assert printed == "A, B and C: 8 mm"


@pytest.mark.parametrize(
    "text",
    [
        "{{ a.__class__ }}",
        "{{ cycler }}",
        "{{ range(10) }}",
        "{% for x in [1, 2] %}x{% endfor %}",
        "{% include 'other' %}",
        "{% set x = 1 %}",
        "{{ 'x' * 1000000000 }}",
        "{{ '%1000000000s' % 1 }}",
        "{{ 9 ** 9 ** 9 }}",
        "{{ 'x'|center(1000000000) }}",
        "{{ a * P }}",
        "{{ 1 / 0 }}",
        "{{ missing }}",
        "{{ a ",
        "{{ " + "(" * 2000 + "1" + ")" * 2000 + " }}",
    ],
    ids=lambda text: text[:25],
)
def test_a_text_can_only_show_values(text):
    with pytest.raises(ExgenError, match=r"^p\.toml: line 1, statement: "):
        first_paragraph(text)


def test_a_generated_statement_has_every_datum_that_the_figure_lacks():
    text = statement(load_problem(CASES / "heated-cantilever.toml"))
    for expected in ("loads and a change of temperature", "E = 200 GPa", "α = 1.2×10⁻⁵ °C⁻¹"):
        assert expected in text
    assert "AB, BC AC, BE BD, CD, DE" in text
    assert "A (cm²) 15 10 5" in text


def test_a_varying_section_is_described():
    bar = 'AC = { segments = [{ length = 2, A = "20 cm^2" }, { A = ["20 cm^2", "5 cm^2"] }] }'
    text = statement(problem_of(TRIANGLE, "AC = {}", bar))
    assert (
        "from A, its area is 20 cm² for 2 m and goes linearly from 20 cm² to 5 cm² over 6 m" in text
    )


def test_an_unknown_is_never_given_away():
    problem = load_problem(CASES / "turnbuckle.toml")
    figure = svg(pages.figure_of(variant_of(problem), "en"), "en")
    assert "2.14" not in figure + statement(problem)
    assert "The value of λ is such that" in statement(problem)
    assert "2.14" in plain_blocks(pages.key_blocks(variant_of(problem), "en", 1), "en")


def test_an_unknown_area_is_never_given_away():
    unknown = 'S = { solve = "ux(C) = 0.5 mm", unit = "cm^2" }\nP ='
    problem = problem_of(TRIANGLE, "P =", unknown, '"10 cm^2"', '"S"', asks=["S"])
    assert "area S" in statement(problem)
    assert "16" not in statement(problem)


def test_numerical_questions_beside_symbolic_ones_get_the_values():
    problem = problem_of(CANTILEVER, asks=["uy(B)", "Rm(A)"], end='answer = "symbolic"')
    assert "For numerical answers take L = 4 m and P = 10 kN" in statement(problem)
    assert "in terms of L and P" in statement(problem)


def test_a_question_on_a_redundant_says_which_it_is():
    text = (CASES / "braced-square.toml").read_text(encoding="utf-8")
    problem = problem_of(text, asks=["X(1)", "f(1, 1)"], end='[working]\nredundants = ["-N(AD)"]')
    assert "as the redundant" in statement(problem)
    found = [answer.value for answer in variant_of(problem).answers]
    assert found == pytest.approx([60 - 30 * 2**0.5, 3 * (2 + 2 * 2**0.5) / 200e3])


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_query_has_its_wording(language):
    sample = {"node": "A", "member": "AB", "distance": "1"}
    asks = [
        f"{name}({', '.join(sample[part] for part in signature)})".replace("A, A)", "A, B)")
        for name, signatures in QUERIES.items()
        for signature in signatures
        if name[-1] != "z" and name != "Rn"
    ]
    problem = problem_of(CANTILEVER, "[nodes]", "depth = 0.3\n[nodes]")
    problem = problem.asking([*asks, "2*uy(B)/L"])
    boxes = pages.answer_boxes(variant_of(problem), language, 1)
    assert len({plain_text(box.text, language) for box in boxes}) == len(asks) + 1


def test_the_side_in_tension_follows_the_member():
    for tip, side in (('["L", 0]', "lower"), ('["-L", 0]', "upper"), ('[0, "L"]', "right")):
        problem = problem_of(CANTILEVER, '["L", 0]', tip, asks=["M(AB, 1)"])
        assert f"tension on the {side} face" in statement(problem)


def test_a_section_under_a_point_load_has_its_side_named():
    problem = problem_of(
        CANTILEVER, 'node = "B"', 'member = "AB"\nat = 2', asks=["V(AB, 2)", "M(AB, 2)"]
    )
    shear, moment = pages.answer_boxes(variant_of(problem), "en", 1)
    assert "just past 2 m from A, on the side of B" in " ".join(
        plain_text(shear.text, "en").split()
    )
    assert "just past" not in plain_text(moment.text, "en")


@pytest.mark.parametrize(
    ("changes", "ask", "said"),
    [
        (
            ('["L", 0]', "[4, 3]", 'node = "B"\nfy = "-P"', 'member = "AB"\nqy = -2'),
            "Ry(A)",
            "not of its projection",
        ),
        (
            ('A = "fixed"', 'A = "fixed"\nB = { type = "fixed", uy = -0.01 }'),
            "Mmax(AB)",
            "with tension on the lower face",
        ),
        (
            ('A = "fixed"', 'A = "fixed"\nB = { type = "roller", angle = "90 deg" }'),
            "Rn(B)",
            "Horizontal reaction",
        ),
        (
            ("AB = {}", 'AB = {}\ntie = { from = "A", to = "B", hinges = ["B"] }'),
            "rot(B)",
            "member AB at its end B",
        ),
        (
            ("P =", 'f = "2 kN*m"\nP ='),
            "M(AB, 1)/f",
            "with f = 2 kN·m. The meaning of M_AB(1) is: Bending",
        ),
    ],
)
def test_a_generated_question_leaves_no_doubt(changes, ask, said):
    assert said in statement(problem_of(CANTILEVER, *changes, asks=[ask]))


def test_an_author_cannot_leave_out_what_the_answers_rest_on():
    more = (
        "P =",
        'H = { solve = "Rx(A) = 2 kN", unit = "kN" }\nf = "7 kN"\nP =',
        "fy =",
        'fx = "H"\nfy =',
    )
    parts = {"top": 'statement = "Study it."', "asks": ["N(AB)/f"], "end": 'text = "Its use"'}
    text = statement(problem_of(TRIANGLE, *more, **parts))
    assert "The value of H is such that R_Ax = 2 kN" in text
    assert "Its use, with f = 7 kN" in text


def test_a_formula_with_numbers_in_it_has_its_units_told():
    parts = {"asks": ["Rm(A)"], "end": 'answer = "symbolic"'}
    bare = ('[section]\nE = "200 GPa"\nI = "1e-4 m^4"\n', "")
    told = "Take forces in kN and lengths in m"
    assert told in statement(problem_of(CANTILEVER, *bare, top='symbols = ["P"]', **parts))
    assert told not in statement(problem_of(CANTILEVER, *bare, **parts))


def test_a_virtual_force_names_its_displacement():
    text = statement(problem_of(TRIANGLE, asks=["n(AB)", "-uy(B)"]))
    assert "for a unit load in the sense of a positive u_By" in text


def test_a_sway_is_named_as_a_displacement():
    problem = load_problem(CASES / "two-storey-frame.toml").asking(["Delta(2)"])
    node = re.search(r"Sway Δ₂ = u_(\w)x", statement(problem))[1]
    assert node in "CF"
    assert variant_of(problem).answers[0].value == pytest.approx(0.0066476758)


def test_a_condition_is_printed_in_the_signs_of_the_course():
    unknown = ("P =", 'C = { solve = "rot(B) = t", unit = "kN*m" }\nt = "2 mrad"\nP =')
    problem = problem_of(CANTILEVER, *unknown, end='m = "C"')
    for clockwise, side in ((False, "that θ"), (True, "that −θ")):
        blocks = pages.statement_blocks(variant_of(problem, clockwise=clockwise), "en", 1)
        text = " ".join(plain_blocks(blocks, "en").split())
        assert side in text
        assert "with t = 2 mrad" in text


def test_a_later_question_does_not_give_an_unknown_away():
    unknown = ("P =", 'x = { solve = "Rm(A) = 17", unit = "m" }\nP =')
    problem = problem_of(
        CANTILEVER, *unknown, 'node = "B"', 'member = "AB"\nat = "x"', asks=["x", "M(AB, x/2)"]
    )
    assert variant_of(problem).answers[0].value == pytest.approx(1.7)
    assert not {"1.7", "0.85"} & set(re.findall(r"[\d.]+", statement(problem)))


def test_conventions_tell_the_sense_of_moments_and_each_tolerance():
    beam = problem_of(CANTILEVER, top='tolerance = "2.5%"')
    variants = [variant_of(problem, clockwise=True) for problem in (problem_of(TRIANGLE), beam)]
    text = " ".join(plain_blocks(pages.conventions(variants, "es"), "es").split())
    assert "sentido horario" in text
    assert "±1 % en el problema 1, ±2,5 % en el problema 2" in text
