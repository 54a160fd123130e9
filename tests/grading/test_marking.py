"""Follow-through, diagnosis and the instructor's decisions."""

import random
import subprocess
import sys

import pytest

from exgen.exams.record import SLIPS, Key, Question, Route, Tolerance
from exgen.grading.decisions import Decisions, Override, fingerprint
from exgen.grading.diagnosis import mistake_name
from exgen.grading.marking import mark_student
from tests.grading.small_exam import ANA, ONE_PERCENT, RIGHT, anas_marks, key, marked, one_problem


def verdicts(marks):
    return [mark.verdict for mark in marks.values()]


def test_the_keys_own_answers_get_full_marks():
    marks = anas_marks(RIGHT)
    assert verdicts(marks) == ["correct"] * 5
    assert sum(mark.points for mark in marks.values()) == 10


def test_one_slip_costs_marks_once():
    marks = anas_marks(RIGHT | {"1a": "9.3", "1b": "-15.5", "1c": "-3.72"})
    assert verdicts(marks)[:3] == ["wrong", "follow_through", "follow_through"]
    assert [marks[label].points for label in ("1a", "1b", "1c")] == [0, 2, 2]
    assert marks["1b"].feedback == "Follows correctly from your own answer to 1a."


def test_the_true_key_comes_first_and_a_second_slip_is_wrong():
    assert anas_marks({"1a": "9.3", "1b": "-12.5"})["1b"].verdict == "correct"
    assert anas_marks({"1a": "9.3", "1b": "-16"})["1b"].verdict == "wrong"
    assert anas_marks({"1b": "-15.5"})["1b"].verdict == "wrong"


def test_the_earlier_answer_is_followed_in_the_questions_unit_and_sign():
    assert anas_marks({"1b": "15500 N (C)", "1c": "3.72 down"})["1c"].verdict == "follow_through"


def test_a_two_way_number_that_would_follow_through_goes_to_review():
    assert anas_marks({"1a": "9", "1b": "-15,000"})["1b"].verdict == "review"


def test_right_earlier_answers_do_not_widen_the_tolerance():
    assert anas_marks({"1a": "7.51", "1b": "-12.64"})["1b"].verdict == "wrong"


def _symmetric(typed):
    questions = [Question(letter, "kN", 1, ONE_PERCENT) for letter in "abc"]
    keys = [key(5), key(5, routes=(Route(("a",), "a"),)), key(10, routes=(Route(("a",), "a 2 *"),))]
    record = one_problem(*zip(questions, keys, strict=True))
    answers = dict(zip(("1a", "1b", "1c"), typed, strict=True))
    return [mark.verdict for mark in mark_student(record, record.students[0], answers)]


@pytest.mark.parametrize("typed", [("0", "0", "0"), ("1", "1", "1"), ("7", "7.0 kN", "")])
def test_filling_every_box_with_one_number_earns_no_follow_through(typed):
    assert "follow_through" not in _symmetric(typed)


def test_equal_answers_among_others_do_follow_through():
    assert _symmetric(("7", "7", "14")) == ["wrong", "follow_through", "follow_through"]


def test_a_wrong_coefficient_in_a_formula_follows_through():
    questions = [Question(letter, "kN", 1, ONE_PERCENT, symbols=("P",)) for letter in "ab"]
    keys = [key(5, formula="P/2"), key(15, formula="3*P/2", routes=(Route(("a",), "a 3 *"),))]
    record = one_problem(*zip(questions, keys, strict=True))
    marks = mark_student(record, record.students[0], {"1a": "2P/3", "1b": "2P"})
    assert [mark.verdict for mark in marks] == ["wrong", "follow_through"]


@pytest.mark.parametrize(
    ("label", "typed", "mistake"),
    [
        ("1c", "-1.85", "heat_left_out"),
        ("1c", "-1.851 mm", "heat_left_out"),
        ("1c", "-1.865", ""),
        ("1c", "-4.4", ""),  # two mistakes lead there
        ("1c", "-0.003", "wrong_unit:m"),
        ("1c", "-30", "power_of_ten"),
        ("1c", "-3 m", "power_of_ten"),
        ("1b", "-12", "rounding"),
        ("1b", "-13", "rounding"),
        ("1c", "-2.88", "rounding"),  # 0.24 × 12
        ("2b", "0.1146", "degrees"),
    ],
)
def test_a_mistake_is_named_only_when_it_alone_matches(label, typed, mistake):
    mark = anas_marks({label: typed})[label]
    assert (mark.verdict, mark.mistake, mark.points) == ("wrong", mistake, 0)


def test_a_diagnosis_is_worded_as_a_match():
    assert "matches what you get if" in anas_marks({"1c": "-1.85"})["1c"].feedback
    assert "Coincide" in anas_marks({"1b": "12,5"}, language="es")["1b"].feedback


def test_few_random_answers_get_a_diagnosis():
    draw = random.Random(1)
    typed = (f"{draw.choice((-3, 3)) * draw.uniform(0.2, 3):.4g}" for _ in range(1500))
    marks = [anas_marks({"1c": text})["1c"] for text in typed]
    assert sum(bool(mark.mistake) for mark in marks) < 0.02 * len(marks)


def test_partial_credit():
    credit = {"sign": 0.5, "heat_left_out": 0.25, "follow_through": 0.75}
    marks = anas_marks({"1a": "-7.5", "1b": "12.5", "1c": "-1.85"}, credit=credit)
    assert [marks[label].points for label in ("1a", "1b", "1c")] == [0.5, 1.5, 0.5]


def test_filling_with_zeros_earns_no_partial_credit():
    parts = [
        (Question(letter, "kN", 1, ONE_PERCENT), Key("X", 8, 0.08, mistakes={"redundant_zero": 0}))
        for letter in "ab"
    ]
    record = one_problem(*parts, credit={"redundant_zero": 0.5})
    marks = mark_student(record, record.students[0], {"1a": "0", "1b": "0"})
    assert [mark.points for mark in marks] == [0, 0]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize(
    "typed", ["47.3", "-47300", "-4.73", "-47", "-47.3 mm", "1", "x", "-47,300"]
)
def test_feedback_never_reveals_the_key(language, typed):
    assert "47" not in marked(typed, -47.3, language=language, tolerance=0.01).feedback


def test_every_slip_has_a_name_in_both_languages():
    assert len({mistake_name(language, name) for language in ("en", "es") for name in SLIPS}) == 12


def test_an_override_holds_until_the_answer_changes():
    override = Override(points=1.5, comment="Right method.", seen=fingerprint("see attached"))
    decisions = Decisions().overriding(ANA, "1b", override)
    mark = anas_marks({"1b": "see attached"}, decisions)["1b"]
    assert (mark.points, mark.decided) == (1.5, True)
    assert mark.feedback.endswith("Right method.")
    assert anas_marks({"1b": "99"}, decisions)["1b"].points == 0
    assert decisions.overriding(ANA, "1b", None) == Decisions()


def test_a_restated_answer_is_marked_and_followed():
    decisions = Decisions().overriding(ANA, "1a", Override(answer="9.3"))
    marks = anas_marks({"1a": "9.3 I think", "1b": "-15.5"}, decisions)
    assert (marks["1a"].typed, marks["1a"].verdict) == ("9.3 I think", "wrong")
    assert marks["1b"].verdict == "follow_through"


@pytest.mark.parametrize(
    ("tolerance", "inside", "outside"),
    [
        (Tolerance(relative=0.04), "-13", "-13.01"),
        (Tolerance(absolute=0.01), "-12.51", "-12.52"),
        (Tolerance(figures=2), "-12.9", "-13.1"),
    ],
)
def test_a_changed_tolerance(tolerance, inside, outside):
    decisions = Decisions(tolerances={"1b": tolerance})
    assert anas_marks({"1b": inside}, decisions)["1b"].verdict == "correct"
    assert anas_marks({"1b": outside}, decisions)["1b"].verdict == "wrong"


def test_a_dropped_question_counts_for_nothing():
    mark = anas_marks(RIGHT, Decisions(dropped=("2a",)))["2a"]
    assert (mark.points, mark.out_of) == (0, 0)


def test_marking_loads_no_heavy_library():
    script = (
        "import sys, exgen.grading.marking, exgen.grading.uploads;"
        "print(*{'numpy', 'sympy', 'pint', 'typst'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""
