"""Copy evidence on made-up classes, whose keys are those of a few random parameters."""

import random

from exgen.exams.record import Issued, Key, Question, Record, Settings, Source, Student, Tolerance
from exgen.grading.copying import copy_evidence

QUESTIONS = tuple(Question(letter, "kN", 1, Tolerance()) for letter in "abcd")


def made_up_class(size, problems=3, choices=15):
    rng = random.Random(size)

    def issued():
        P, Q, b = (rng.randint(5, 4 + choices) for _ in range(3))
        values = (P + Q / 3, -P * b / 7, Q * b**0.5, (P + 2 * Q) * b**2 / 90)
        return Issued(0, {}, tuple(Key("", value, abs(value) / 100) for value in values))

    students = tuple(
        Student(str(n), problems=tuple(issued() for _ in range(problems))) for n in range(size)
    )
    return Record(1, "", Settings(""), (Source("", "", "", "", QUESTIONS),), students)


def keys(record, student):
    questions = record.questions(record.students[student])
    return {label: float(f"{key.value:.3g}") for label, _, key in questions}


def pairs(record, values):
    return [(each.student, each.source) for each in copy_evidence(record, values)]


def test_a_copier_is_flagged_with_the_evidence():
    record = made_up_class(30)
    (evidence,) = copy_evidence(record, {"4": keys(record, 17)})
    assert (evidence.student, evidence.source, evidence.wrong) == ("4", "17", 12)
    first = evidence.matches[0]
    assert (first.question, first.answer) == ("1a", keys(record, 17)["1a"])
    assert first.own_key == record.students[4].problems[0].keys[0].value
    assert 0 < evidence.chance < 1e-4


def test_copying_two_problems_is_enough_in_a_class_of_300():
    record = made_up_class(300)
    values = keys(record, 17) | {"3a": 1.234, "3b": -777, "3c": 0.0}
    assert pairs(record, {"4": values}) == [("4", "17")]


def test_a_large_honest_class_with_stray_numbers_is_left_alone():
    record, rng = made_up_class(2000), random.Random(1)
    values = {
        str(n): {label: key * rng.uniform(0.5, 1.5) for label, key in keys(record, n).items()}
        for n in range(2000)
    }
    assert pairs(record, values | {"4": keys(record, 17)}) == [("4", "17")]


def test_solving_another_variant_of_a_problem_that_has_few_is_no_evidence():
    record = made_up_class(100, choices=4)
    one_problem = {label: key for label, key in keys(record, 17).items() if label[0] == "1"}
    assert pairs(record, {"4": one_problem}) == []


def test_two_matches_or_zeros_are_no_evidence():
    record = made_up_class(30)
    assert pairs(record, {"4": dict(list(keys(record, 17).items())[:2])}) == []
    assert pairs(record, {"4": dict.fromkeys(keys(record, 4), 0.0), "nobody": {}}) == []


def test_a_class_of_one():
    record = made_up_class(1)
    assert pairs(record, {"0": keys(record, 0)}) == []
