"""Routes from earlier answers to later ones, against the equations that a student would write."""

from pathlib import Path

import pytest
from pytest import approx

from exgen.problems.bank import bank_ids, find_problem
from exgen.problems.draws import draw
from exgen.problems.follow_through import follow, routes
from exgen.problems.loading import parse_problem
from exgen.problems.variant import variant_of

CASES = Path(__file__).parents[1] / "cases"
ROOT_2, ROOT_3 = 2**0.5, 3**0.5
BEAM = """
kind = "frame"
section = { E = 2e8, I = 1e-4, depth = 0.2 }
nodes = { A = [0, 0], B = [8, 0] }
members = { AB = {} }
supports = { A = "pin", B = "roller" }
loads = [{ member = "AB", qy = -6 }]
"""
CLAMPED = BEAM.replace('"pin"', '"fixed"')


def case(name):
    return (CASES / f"{name}.toml").read_text(encoding="utf-8")


def reached(text, answers, ask, method=None, clockwise=False):
    """What the routes to `ask` give from these earlier answers, where None is a right one."""
    questions = "".join(
        f'[[questions]]\nask = "{each.partition(" in ")[0]}"\n'
        + (f'unit = "{each.partition(" in ")[2]}"\n' if " in " in each else "")
        for each in [*answers, ask]
    )
    problem = parse_problem(text + questions, "problem.toml", {"method": method} if method else {})
    variant = variant_of(problem, clockwise=clockwise)
    values = {
        letter: key.value if value is None else value
        for letter, value, key in zip("abcdef", answers.values(), variant.answers, strict=False)
    }
    return [follow(formula, values) for _, formula in routes(variant)[-1]]


def near(value):
    return approx(value, rel=1e-5)


@pytest.mark.parametrize("method", ["joints", "stiffness", "virtual_displacement"])
def test_reaction_to_bar_force_whatever_the_keys_method(method):
    assert near(-20 * ROOT_2) in reached(case("triangle"), {"Ry(A)": 20}, "N(AB)", method)
    assert near(30 - 20) in reached(case("triangle"), {"Ry(A)": 20}, "Ry(C)", method)


def test_bar_force_to_bar_force_and_to_stress_in_another_unit():
    assert near(10 / ROOT_2) in reached(case("triangle"), {"N(BC)": -10}, "N(AC)")
    assert near(-10) in reached(case("triangle"), {"N(BC) in N": -10_000}, "stress(BC) in MPa")


@pytest.mark.parametrize("method", ["unit_load", "stiffness"])
def test_bar_forces_to_displacement(method):
    forces = {"N(AB)": -25, "N(BC)": -18, "N(AC)": 11}
    sag = (-25 - 18) * 2 * ROOT_2 / ROOT_2 - 11 * 4 / 2
    assert near(sag / 2e5 * 1000) in reached(case("triangle"), forces, "uy(B) in mm", method)


def test_a_slip_carries_through_a_question_left_blank():
    answers = {"Ry(A)": 50, "N(AD)": None}
    assert near(50 / ROOT_3) in reached(case("warren-settlement"), answers, "N(AC)")


@pytest.mark.parametrize("method", ["flexibility", "stiffness"])
def test_any_force_taken_as_the_redundant(method):
    assert near(-60 + 20) in reached(case("braced-square"), {"N(CD)": 20}, "N(AC)", method)
    assert near(-20 * ROOT_2) in reached(case("braced-square"), {"N(CD)": 20}, "N(AD)", method)


def test_coefficients_to_redundants_through_the_system():
    text = case("two-redundants")
    asks = ["f(1, 1)", "f(1, 2)", "f(2, 2)", "D(1)", "D(2)"]
    answers = dict(zip(asks, (2, 1, 3, 5, 10), strict=True))
    assert near(1) in reached(text, answers, "X(1)")
    assert near(3) in reached(text, answers, "X(2)")
    assert near((5 - 2 * 4) / 1) in reached(text, answers | {"X(1)": 4}, "X(2)")
    assert near((10 - 1 * 4) / 3) in reached(text, answers | {"X(1)": 4}, "X(2)")


@pytest.mark.parametrize("method", ["stiffness", "unit_load"])
def test_displacements_to_bar_force(method):
    answers = {"ux(O)": 0.004, "uy(O)": 0.001}
    assert near(1e4 * (0.004 + ROOT_3 * 0.001) / 2) in reached(
        case("two-bars"), answers, "N(OA)", method
    )


@pytest.mark.parametrize("clockwise", [False, True])
def test_rotation_to_end_moment_to_shear_and_stress(clockwise):
    turn = -1 if clockwise else 1

    def from_(answers, ask):
        return reached(CLAMPED, {k: turn * v for k, v in answers.items()}, ask, None, clockwise)

    assert near(turn * (32 + 2 * 2e4 / 8 * 0.005)) in from_({"rot(B)": 0.005}, "Mend(A, B)")
    assert near(24 + 60 / 8) in from_({"Mend(A, B)": 60}, "V(AB, 0)")
    assert near(60 * 0.1 / 1e-4) in from_({"Mend(A, B)": 60}, "stress(AB)")


def test_either_reaction_to_an_internal_moment():
    assert near(30 * 2 - 6 * 2**2 / 2) in reached(BEAM, {"Ry(A)": 30}, "M(AB, 2)")
    assert near(30 * 6 - 6 * 6**2 / 2) in reached(BEAM, {"Ry(B)": 30}, "M(AB, 2)")


def test_expressions_serve_as_sources_and_targets():
    assert near(2 * 20 * ROOT_2) in reached(case("triangle"), {"-Ry(A)": -20}, "2*abs(N(AB))")


def test_reciprocal_theorems():
    text = case("triangle")
    assert near(7e-6) in reached(text, {"IL_uy(B, C)": 7e-6}, "IL_uy(C, B)")
    assert near(30 * 0.4) in reached(text, {"IL_N(AC, B)": 0.4}, "N(AC)")
    assert near(30 * 0.002 / 2) in reached(text, {"uy(B)": -0.002}, "energy()")


def test_an_answer_that_owes_nothing_to_the_earlier_ones_has_no_route():
    assert reached(case("triangle"), {"degree()": 1}, "N(AB)") == []


@pytest.mark.parametrize("id", bank_ids())
def test_in_the_bank_right_answers_lead_to_the_key_and_only_earlier_ones_are_used(id):
    problem = find_problem(id)
    variant = draw(problem, "routes", clockwise=True)
    earlier = {}
    for question, key, ways in zip(
        problem.questions, variant.answers, routes(variant), strict=True
    ):
        for uses, formula in ways:
            assert set(uses) <= earlier.keys()
            assert follow(formula, earlier) == approx(key.value, abs=key.tolerance / 20)
        earlier[question.letter] = key.value


@pytest.mark.parametrize(
    "formula",
    ["", "1 +", "1 2", "z", "1 a /", "-1 0.5 ^", "9 1e9 ^", "inf", "0 1 1 0 SOLVE", "9e9 0 SOLVE"],
)
def test_a_formula_with_no_value_gives_none(formula):
    assert follow(formula, {"a": 0.0}) is None
