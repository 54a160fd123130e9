"""What each known mistake leads to, against answers worked by hand or from an edited file."""

import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from exgen.language import LANGUAGES, catalogue
from exgen.problems.loading import parse_problem
from exgen.problems.mistakes import (
    MISTAKES,
    joint_id,
    mistake_name,
    mistake_names,
    mistake_text,
    mistaken_answers,
)
from exgen.problems.variant import variant_of

CASES = Path(__file__).parents[1] / "cases"
PROPPED = """
kind = "frame"
section = { E = 2e8, I = 1e-4 }
nodes = { A = [0, 0], B = [8, 0] }
members = { AB = {} }
supports = { A = "fixed", B = { ky = 300 } }
loads = [{ member = "AB", qy = -6 }]
"""
HANGER = """
kind = "plane_truss"
nodes = { A = [0, 0], B = [4, 3], C = [4, 0] }
members = { AB = {}, AC = {} }
supports = { B = "pin", C = "pin" }
loads = [{ node = "A", fx = -2, fy = -12 }]
"""


def case(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def variant(text, asks, clockwise=False):
    return variant_of(parse_problem(text, "problem.toml").asking(asks), clockwise=clockwise)


def by_mistake(answers):
    """With each of the mistakes that share an id under its own."""
    return {part.rstrip(":"): value for id, value in answers.items() for part in id.split("|")}


def found(text, ask, clockwise=False):
    return by_mistake(mistaken_answers(variant(text, [ask], clockwise))[0])


@pytest.mark.parametrize(
    ("name", "asks", "mistake", "old", "new"),
    [
        ("heated-cantilever", ["uy(E)"], "heat_left_out", '"30 K"', '"0 K"'),
        ("heated-cantilever", ["uy(E)"], "heat_reversed", '"30 K"', '"-30 K"'),
        ("heated-cantilever", ["uy(E)"], "load_reversed:D", 'D"\nfy = "-P"', 'D"\nfy = "P"'),
        ("warren-settlement", ["uy(C)"], "settlement_reversed", '"-delta"', '"delta"'),
        ("leaning-frame-settlement", ["Mend(A, B)", "Delta(1)", "psi(AB)"], "load_left_out:CD",
         'fx = "-P"', "fx = 0"),
        ("leaning-frame-settlement", ["Mend(A, B)"], "fixed_as_pinned:D",
         'D = "fixed"', 'D = "pin"'),
        ("two-sway-frame", ["Mend(C, D)"], "sway_ignored", 'E = "pin"',
         'E = "pin"\nB = { holds = ["ux"] }\nC = { holds = ["ux"] }'),
        ("two-pin-trapezoid", ["N(BC)"], "redundant_zero", 'D = "pin"', 'D = "roller"'),
        ("two-pin-trapezoid", ["X(1)", "D(1)", "N0(BC)"], "load_left_out:B", 'B"\nfy = "-P"',
         'B"\nfy = 0'),
    ],
)  # fmt: skip
def test_a_mistake_gives_the_answers_of_the_file_edited_to_make_it(name, asks, mistake, old, new):
    text = case(name)
    assert old in text
    edited = [answer.value for answer in variant(text.replace(old, new), asks).answers]
    stored = [by_mistake(each) for each in mistaken_answers(variant(text, asks))]
    family = mistake.partition(":")[0]
    assert [each.get(mistake, each.get(family)) for each in stored] == approx(edited, rel=1e-5)


def test_one_area_for_all_bars():
    text = case("heated-cantilever")
    uniform = text.replace('{ A = "3*A" }', "{}").replace('{ A = "2*A" }', "{}")
    assert found(text, "uy(E)")["one_area:BD"] == approx(
        variant(uniform, ["uy(E)"]).results[0], rel=1e-5
    )


def test_a_turnbuckle_is_set_again_under_each_mistake():
    text = case("turnbuckle") + '[[loads]]\nnode = "B"\nfx = 4\n'
    assert found(text, "lam")["load_left_out:B"] == approx(2.1401711, rel=1e-5)


def test_frames_supports_and_fixed_end_moments():
    mistakes = found(PROPPED, "Ry(B)")
    assert mistakes["spring_as_rigid"] == approx(3 * 6 * 8 / 8)
    assert mistakes["fixed_as_pinned:A"] == approx(6 * 8 / 2)
    rigid = PROPPED.replace("{ ky = 300 }", '"roller"')
    assert found(rigid, "Ry(B)")["fixed_end_moments_reversed"] == approx(6 * 8 * (1 / 2 + 1 / 8))


def test_a_clockwise_course_gets_its_own_signs():
    assert found(PROPPED, "Rm(A)", clockwise=True)["spring_as_rigid"] == approx(-6 * 8**2 / 8)


def test_sine_and_cosine_swapped_in_a_bar_and_in_a_load():
    mistakes = found(HANGER, "N(AB)")
    assert mistakes["sine_cosine_swapped"] == approx(12 / 0.8)
    assert mistakes["sine_cosine_swapped:#loads"] == approx(2 / 0.6, rel=1e-5)


def test_what_is_right_or_only_of_the_wrong_sign_is_not_kept():
    assert found(case("triangle"), "N(AB)") == {}
    assert "settlement_left_out" not in found(case("warren-settlement"), "N(AD)")


def test_mistakes_with_one_answer_are_named_together():
    mistake = joint_id(["sway_ignored", "load_left_out:C"])
    assert mistake.partition(":")[0] == "sway_ignored"
    assert mistake_names(mistake) == ["sway_ignored", "load_left_out"]
    assert mistake_text("en", mistake).endswith("of the joints, or if you leave out a load on C.")
    assert joint_id(["load_left_out:B", "load_left_out:C"]) == "load_left_out"
    assert joint_id(["load_left_out:B", "sway_ignored", "fixed_as_pinned"]) == ""


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_mistake_has_its_words(language):
    for name in MISTAKES:
        assert f"mistake.{name}" in catalogue(language)
        assert mistake_name(language, name) != name
        assert "{" not in mistake_text(language, f"{name}:AB#2")
    assert mistake_text(language, "from_a_later_version")


def test_marking_needs_no_solver():
    code = (
        "import sys, exgen.problems.mistakes, exgen.problems.follow_through\n"
        "sys.exit('numpy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_sway_is_ignored_at_a_spring_when_a_load_is_unknown():
    text = PROPPED.replace("-6 }]", '-6 }, { member = "AB", at = 4, fy = "W" }]')
    text += 'parameters = { W = { solve = "Ry(A) = 30", unit = "kN" } }'
    # On a rigid prop R_A = 5qL/8 = 30 with no W, and then M_A = qL²/8.
    assert found(text, "Rm(A)")["sway_ignored"] == approx(6 * 8**2 / 8)
