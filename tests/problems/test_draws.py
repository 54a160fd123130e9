import hashlib
from collections import Counter
from itertools import pairwise

import pytest

from exgen.errors import ExgenError
from exgen.problems import copying
from exgen.problems.draws import draw, draw_class
from exgen.problems.variant import Answer, variant_of
from tests.problems.samples import CANTILEVER, TRIANGLE, edited, problem_of

RANDOM = edited(TRIANGLE, '"30 kN"', '{ from = 10, to = 90, step = 0.1, unit = "kN" }')
SIDE_LOAD = '[[loads]]\nnode = "B"\nfx = "H"\n'


def drawn(problem, name, count=40):
    tally = Counter()
    values = {draw(problem, str(seed), tally=tally).values[name] for seed in range(count)}
    return values, {cause for cause, _ in tally}


def test_a_draw_is_a_hash_of_the_seed_and_the_name():
    digest = hashlib.sha256(b"ana\n0\n0\nP").digest()
    expected = (100 + int.from_bytes(digest[:16], "big") % 801) / 10
    assert draw(problem_of(RANDOM), "ana").values == {"P": expected}
    another = problem_of(RANDOM, '"8 m"', "{ from = 6, to = 9 }")
    assert draw(another, "ana", clockwise=True, language="es").values["P"] == expected
    assert draw(problem_of(RANDOM), "ana", attempt=1).values["P"] != expected


def test_the_values_alone_give_the_variant_back():
    problem = problem_of(RANDOM, asks=["N(AC)"])
    variant = draw(problem, "x")
    assert variant_of(problem, variant.values).answers == variant.answers
    assert variant.answers[0].value == pytest.approx(variant.values["P"] * 8 / 12)


def test_a_range_has_both_ends_and_tidy_values():
    heights = '{ from = "270 cm", to = "a*3/8", step = 0.1, unit = "m" }'
    assert drawn(problem_of(TRIANGLE, '"3 m"', heights), "h")[0] == {2.7, 2.8, 2.9, 3}


def test_picked_words_differ_and_keep_their_order():
    picked = 'loaded = { choices = ["A", "B", "C"], pick = 2 }\nP ='
    problem = problem_of(TRIANGLE, "P =", picked, 'node = "B"', 'node = "{loaded}"', asks=["Ry(A)"])
    shapes = {draw(problem, str(seed)).shape for seed in range(30)}
    assert shapes == {"loaded=A+B", "loaded=A+C", "loaded=B+C"}


def test_unstable_and_nearly_unstable_draws_are_rejected():
    problem = problem_of(TRIANGLE, '"3 m"', "{ choices = [0, 0.002, 2, 3, 4] }")
    assert drawn(problem, "h") == ({2, 3, 4}, {"unstable", "nearly unstable"})


def test_the_degree_stays_what_it_usually_is():
    kinds = 'end = { choices = ["roller", "roller", "roller", "pin"] }\nP ='
    problem = problem_of(TRIANGLE, '"roller"', '"{end}"', "P =", kinds, asks=["N(AB)"])
    assert drawn(problem, "end") == ({"roller"}, {"degree"})


@pytest.mark.parametrize("condition", ["h > 250 cm", "abs(stress(AC)) < 25 MPa"])
def test_requirements(condition):
    problem = problem_of(TRIANGLE, '"3 m"', "{ from = 1, to = 4 }", top=f'require = "{condition}"')
    assert drawn(problem, "h") == ({3, 4}, {"require"})


def test_an_answer_that_is_zero_or_nearly_so_by_accident_is_rejected():
    # Ry(A) = 15 − 3H/8
    forces = "H = { choices = [0, 10, 20, 39.5, 40, 70] }\nP ="
    problem = problem_of(TRIANGLE, "P =", forces, end=SIDE_LOAD, asks=["Ry(A)"])
    assert drawn(problem, "H") == ({0, 10, 20, 70}, {"nearly zero"})


def test_a_true_zero_is_kept():
    choice = 'axis = { choices = ["x", "y"] }\nP ='
    problem = problem_of(RANDOM, "P =", choice, asks=["R{axis}(A)"])
    assert drawn(problem, "axis") == ({"x", "y"}, set())


def test_an_answer_that_four_figures_would_miss_is_rejected():
    # Only a height of 3 gives a bar force, of −25, that has no fifth figure.
    heights = "{ choices = [3, 3, 3, 2, 5] }"
    problem = problem_of(TRIANGLE, '"3 m"', heights, asks=["N(AB)"], end='tolerance = "0.0001%"')
    assert drawn(problem, "h", 15) == ({3}, {"sensitive"})


def test_a_hopeless_problem_says_what_failed_and_how_often():
    with pytest.raises(ExgenError, match=r"400 times: require \(P > 1 MN\)\. Loosen"):
        draw(problem_of(RANDOM, top='require = ["P > 1 MN"]'), "x")


def test_a_slip_in_one_choice_is_not_hidden_by_drawing_again():
    bars = 'bar = { choices = ["AB", "AX"] }\nP ='
    with pytest.raises(ExgenError, match=r"no member 'AX'.*with bar=AX"):
        draw(problem_of(TRIANGLE, "P =", bars, asks=["N({bar})"]), "x")


def test_a_class_has_no_two_alike():
    variants = draw_class(problem_of(RANDOM, asks=["N(AB)"]), map(str, range(60)))
    loads = sorted(variant.values["P"] for variant in variants)
    assert all(b - a > 0.01 * b for a, b in pairwise(loads))


def test_too_few_variants_is_an_error_and_never_a_repeat():
    problem = problem_of(TRIANGLE, '"3 m"', "{ from = 2, to = 4 }")
    with pytest.raises(ExgenError, match=r"after 3 students.*Widen the ranges.*h 3"):
        draw_class(problem, "abcd")


def test_symbolic_answers_are_formulas_in_the_symbols():
    factor = ("P =", "j = { from = 2, to = 9 }\nP =", '"-P"', '"-j*P"')
    problem = problem_of(CANTILEVER, *factor, asks=["Rm(A)"], end='answer = "symbolic"')
    variant = draw(problem, "x")
    assert problem.questions[0].symbols == ("L", "P")
    assert variant.answers[0].formula == f"{variant.values['j']}*L*P"


def test_a_formula_that_holds_only_for_some_sizes_is_refused():
    end = 'answer = "symbolic"'
    assert (
        draw(problem_of(CANTILEVER, asks=["Mmax(AB)"], end=end), "x").answers[0].formula == "-L*P"
    )
    with_couple = ("P =", 'C = "5 kN*m"\nP =', 'fy = "-P"', 'fy = "-P"\nm = "C"')
    with pytest.raises(ExgenError, match="depends on how large"):
        draw(problem_of(CANTILEVER, *with_couple, asks=["Mmax(AB)"], end=end), "x")


def test_a_largest_moment_of_doubtful_sign_is_rejected():
    # The moment runs from C − 40 at the wall to C at the tip.
    couples = ("P =", "C = { choices = [10, 19.9, 30] }\nP =", 'fy = "-P"', 'fy = "-P"\nm = "C"')
    problem = problem_of(CANTILEVER, *couples, asks=["Mmax(AB)"])
    assert problem.questions[0].meaning == "bending"
    assert drawn(problem, "C", 15) == ({10, 30}, {"sensitive"})


def test_copy_score():
    sets = [[(10, 0.1), (1, 0.01)], [(10.1, 0.101), (2, 0.02)], [(20, 0.2), (3, 0.03)]]
    assert copying.copy_shares(sets) == pytest.approx([2 / 6, 0])
    assert copying.copy_score(sets, [3, 1]) == pytest.approx(2 / 6 * 3 / 4)


def test_the_guard_keeps_out_a_clash_in_either_direction():
    assert not copying.CopyGuard([[(100, 1)]]).admit([(101.005, 1.01)])
    assert not copying.CopyGuard([[(101.005, 1.01)]]).admit([(100, 1)])
    assert copying.CopyGuard([[(100, 1), (5, 0.05)]]).admit([(100, 1), (6, 0.06)])


def test_the_guard_compares_formulas_and_not_their_sample_values():
    guard = copying.CopyGuard([copying.answer_set([Answer("", 1, 0.01, "P*L/2")])])
    assert not guard.admit(copying.answer_set([Answer("", 7, 0.07, "L*P*0.5")]))
    assert guard.admit(copying.answer_set([Answer("", 1, 0.01, "P*L/3")]))
