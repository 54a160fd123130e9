"""Which submission counts, and what becomes of the rest."""

from datetime import UTC, datetime

from exgen.grading.decisions import Decisions
from exgen.grading.grader import grade
from exgen.grading.submissions import Submission, SubmissionReader
from tests.grading.small_exam import ANA, BEN, CHO, RIGHT, RIGHT_FOR_BEN, exam, lines

RECORD = exam()


def at(hour):
    return datetime(2026, 3, 12, hour, tzinfo=UTC)


def verdicts(results, student):
    return [mark.verdict for mark in results.marks[student]]


def fates(results):
    return {file.name: file.fate for file in results.files}


def graded(files, decisions=None):
    found = [SubmissionReader(RECORD).read(name, text.encode()) for name, text in files.items()]
    return grade(RECORD, [submission for each in found for submission in each], decisions)


def test_every_student_has_a_row():
    results = grade(RECORD, [Submission(ANA, RIGHT)])
    assert [(t.student, t.points, t.out_of, t.submitted) for t in results.totals.values()] == [
        (ANA, 10, 10, True),
        (BEN, 0, 10, False),
        (CHO, 0, 10, False),
    ]
    assert verdicts(results, CHO) == ["blank"] * 5


def test_the_latest_counts_whatever_the_order():
    late = Submission(ANA, RIGHT | {"2b": ""}, "late", at(11))
    early = Submission(ANA, RIGHT | {"1a": "1"}, "early", at(9))
    for submissions in ([early, late], [late, early]):
        results = grade(RECORD, submissions)
        assert verdicts(results, ANA) == ["correct"] * 4 + ["blank"]
        assert fates(results) == {"early": "superseded", "late": "graded"}
        assert "leaves 2b blank" in results.warnings[0]


def test_without_times_a_conflict_goes_to_review_until_one_is_picked():
    submissions = [Submission(ANA, RIGHT | {"1a": "1"}, "one"), Submission(ANA, RIGHT, "two")]
    results = grade(RECORD, submissions)
    assert verdicts(results, ANA) == ["review"] + ["correct"] * 4
    assert [case.source for case in results.review] == ["one", "two"]
    settled = grade(RECORD, submissions, Decisions(owners={results.review[1].case: ANA}))
    assert (settled.totals[ANA].points, settled.review) == (10, ())
    assert fates(settled) == {"one": "superseded", "two": "graded"}


def test_files_that_agree_or_complete_each_other_are_no_conflict():
    parts = [RIGHT | {"2a": ""}, {"1a": "7.5", "2a": "-40"}, dict.fromkeys(RIGHT, "")]
    results = grade(RECORD, [Submission(ANA, answers) for answers in parts])
    assert (results.totals[ANA].points, results.review) == (10, ())


def test_a_question_answered_twice_in_one_table():
    results = graded({"a.csv": "student,question,answer\n00123,1a,7.5\n00123,1a,8"})
    assert (results.marks[ANA][0].typed, results.marks[ANA][0].verdict) == ("7.5 | 8", "review")


def test_a_sheet_with_anothers_id_goes_to_review_and_costs_the_other_nothing():
    bens = f"id: {BEN}\n{lines(RIGHT_FOR_BEN)}"
    results = graded({f"{ANA}.txt": bens, f"{BEN}.txt": bens})
    assert verdicts(results, ANA) == ["review"] * 5
    assert verdicts(results, BEN) == ["correct"] * 5
    assert [case.cause for case in results.review] == [
        f"It comes from {ANA}, but carries the id {BEN}."
    ]


def test_a_sheet_with_anothers_variant_code_goes_to_review():
    for code, cause in (("M3XT", f"belongs to {BEN}"), ("ZZZZ", "not of this exam")):
        results = graded({"a.txt": f"id: {ANA}\nvariant: {code}\n{lines(RIGHT)}"})
        assert verdicts(results, ANA) == ["review"] * 5
        assert cause in results.review[0].cause
        assert fates(results) == {"a.txt": "review"}


def test_an_id_mistyped_as_a_classmates_is_caught_by_the_email():
    results = graded({"form.csv": f"Email,Student ID,1a\nana@example.edu,{BEN},7.5"})
    assert (verdicts(results, ANA)[0], results.totals[BEN].submitted) == ("review", False)


def test_a_doubtful_submission_holds_back_the_marks_only_if_it_may_be_the_latest():
    sound = Submission(ANA, RIGHT, time=at(10))
    for hour, first in ((9, "correct"), (11, "review")):
        doubtful = Submission(ANA, RIGHT | {"1a": "8"}, time=at(hour), code="typo")
        assert verdicts(grade(RECORD, [sound, doubtful]), ANA)[:2] == [first, "correct"]


def test_a_classmates_sheet_with_my_id_on_it_leaves_my_marks_alone():
    results = grade(RECORD, [Submission(ANA, RIGHT), Submission(ANA, RIGHT_FOR_BEN, code="M3XT")])
    assert (results.totals[ANA].points, results.totals[BEN].pending) == (10, 5)


def test_answers_of_no_known_student_are_listed_and_can_be_given_to_one():
    files = {"a.txt": lines(RIGHT), "b.txt": f"id: 999\n{lines(RIGHT)}"}
    nameless, stranger = graded(files).review
    assert "999" in stranger.cause
    results = graded(files, Decisions(owners={nameless.case: ANA, stranger.case: ""}))
    assert (results.totals[ANA].points, results.review) == (10, ())
    assert fates(results) == {"a.txt": "graded", "b.txt": "ignored"}
    assert len(results.decided) == 2


def test_a_row_shifted_by_a_decimal_comma_is_not_marked():
    results = graded({"a.csv": f"id,1a,1b\n{ANA},7,5,-12,5\n{BEN},9,-15"})
    assert verdicts(results, ANA)[:2] == ["review", "review"]
    assert verdicts(results, BEN)[:2] == ["correct", "correct"]


def test_an_answer_under_a_mistyped_label_is_not_taken_for_blank():
    results = graded({f"{ANA}.txt": lines(RIGHT).replace("1b", "lb")})
    assert verdicts(results, ANA) == ["correct", "review", "correct", "correct", "correct"]
    assert "lb" in results.review[0].cause
