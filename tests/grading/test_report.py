"""The class report and the feedback pages, on made-up classes."""

import io
import random
import re
from dataclasses import replace
from html import unescape

import numpy as np
import pytest
from msgspec import structs
from pypdf import PdfReader

from exgen.documents.pdf import typst_pdf
from exgen.documents.text_writer import plain_blocks, plain_text
from exgen.grading.copying import CopyEvidence, Match
from exgen.grading.decisions import Decisions
from exgen.grading.feedback_pages import asked_symbol, feedback_document
from exgen.grading.grader import grade
from exgen.grading.report import class_report
from exgen.grading.report_statistics import histogram, question_statistics, variant_groups
from exgen.grading.results import FileFate
from exgen.grading.submissions import Submission
from exgen.problems.bank import bank_ids, find_problem
from exgen.problems.draws import draw
from tests.grading.small_exam import ANA, BEN, RIGHT, RIGHT_FOR_BEN, exam

MARKUP = '<img src=x onerror="go()">'
POINTS = np.array([1, 2, 2, 3, 2])


def graded(rights, shapes=None, decisions=None):
    """A student for each row of `rights`, who leaves the other answers blank; and an absentee."""
    record = exam()
    model = record.students[0]
    students, submissions = [], []
    for index, row in enumerate(rights):
        first = structs.replace(model.problems[0], shape=shapes[index] if shapes else "")
        students.append(structs.replace(model, id=str(index), problems=(first, model.problems[1])))
        answers = {label: RIGHT[label] * bool(ok) for label, ok in zip(RIGHT, row, strict=True)}
        submissions.append(Submission(str(index), answers, f"{index}.csv"))
    return grade(structs.replace(record, students=(*students, model)), submissions, decisions)


def small_class(**settings):
    typed = RIGHT | {"1b": "12.5", "1c": "-1.85", "2a": MARKUP}
    submissions = [Submission(ANA, typed, "ana.csv"), Submission(BEN, RIGHT_FOR_BEN, "ben.csv")]
    return grade(exam(**settings), submissions)


def words(html):
    return " ".join(unescape(re.sub(r"(?s)<style>.*</style>|<[^>]+>", " ", html)).split())


def test_facility_and_discrimination_agree_with_numpy_and_leave_absentees_out():
    rights = np.random.default_rng(1).random((30, 5)) < np.linspace(0.2, 0.95, 30)[:, None]
    questions = question_statistics(graded(rights))
    points = rights * POINTS
    for index, question in enumerate(questions):
        rest = points.sum(axis=1) - points[:, index]
        assert question.facility == pytest.approx(rights[:, index].mean())
        assert question.discrimination == pytest.approx(np.corrcoef(rights[:, index], rest)[0, 1])
    assert [question.label for question in questions] == list(RIGHT)


def test_a_question_that_everyone_got_right_or_that_was_dropped_has_no_figure():
    results = graded([[1, i % 2, 0, 1, 1] for i in range(8)], None, Decisions(dropped=("2a",)))
    first, _, _, dropped, _ = question_statistics(results)
    assert (first.facility, first.discrimination, dropped.facility) == (1, None, None)
    assert "does not count" in words(class_report(results))


def test_full_marks_fall_in_the_last_band():
    assert histogram([0, 9.99, 10, 100 * 0.7, 99, 100]) == [2, 1, 0, 0, 0, 0, 0, 1, 0, 2]


def test_a_harder_variant_is_found_and_equal_ones_seldom_are():
    chance = random.Random(2)
    shapes = [f"n={3 + i % 2}, pattern={('pratt', 'howe', 'k')[i % 3]}" for i in range(60)]

    def harder(success_with_k):
        odds = [success_with_k if shape.endswith("=k") else 0.75 for shape in shapes]
        results = graded([[chance.random() < p for _ in RIGHT] for p in odds], shapes)
        return [group.choice for group in variant_groups(results) if group.is_harder]

    assert harder(0.25) == ["pattern=k"]
    assert sum(bool(harder(0.75)) for _ in range(40)) <= 4


def test_the_report_tells_what_happened():
    evidence = CopyEvidence(ANA, BEN, (Match("1a", 9.0, 9.001, 7.5),), 3, 0.002)
    results = replace(
        small_class(),
        copying=(evidence,),
        files=(FileFate("photo.jpg", "unreadable", "is no table."),),
        decided=("Question 9z was dropped.",),
        warnings=("An id was padded.",),
    )
    text = words(class_report(results))
    # Ana has 1 + 2 of 10 points and Ben all 10.
    for expected in (
        "Submitted 2 / 3 Mean 65.0% Median 65.0% Standard deviation 35.0%",
        "Sign reversed 1 1b (1)",
        f"Ana Núñez {ANA} 2a {MARKUP}",
        f"1 of 3 wrong answers fit the key of Ben Okafor {BEN}",
        "1a 9 9.001 7.5",
        "photo.jpg unreadable is no table.",
        "Question 9z was dropped.",
        "An id was padded.",
        "0 / 10 0% nothing submitted",
    ):
        assert expected in text


def test_the_report_is_one_file_in_which_markup_stays_text():
    results = small_class(course=MARKUP)
    html = class_report(replace(results, files=(FileFate(MARKUP + "\udc80", "ignored", MARKUP),)))
    assert not re.search(r"<(img|script|link)|url\(|https?:", html)
    assert html.encode("utf-8").count(b"&lt;img") == 4


def test_the_report_is_in_the_exams_language():
    assert "Media 65,0 %" in words(class_report(small_class(language="es")))


def test_a_class_with_no_submission_has_a_report():
    assert "Nobody has submitted" in class_report(grade(exam(), []))


def test_feedback_explains_each_mark_and_holds_no_key():
    results = small_class()
    document = feedback_document(results, results.record.students[0])
    text = " ".join(plain_blocks(document.blocks, "en").split())
    assert "Total: 3 / 10 points (30%)" in text
    assert "Problem 1. Truss (1 / 5)" in text
    assert "12.5 kN Wrong 0 / 2 This matches what you get if the sign is reversed" in text
    assert not re.search("[−-](12.5 kN|3 mm|40)", text)
    (page,) = PdfReader(io.BytesIO(typst_pdf(document))).pages
    assert "Ana Núñez" in page.extract_text()


@pytest.mark.parametrize("name", bank_ids())
def test_every_question_of_the_bank_has_a_symbol(name):
    for answer in draw(find_problem(name), "1").answers:
        assert not isinstance(asked_symbol(answer.ask, "en"), str), answer.ask


@pytest.mark.parametrize(
    ("ask", "written"),
    [
        ("M(BC, k*L)", "M_BC(x)"),
        ("V(AB, 0)", "V_AB(x)"),
        ("N(AB)", "N_AB"),
        ("IL_M(BC, 0, BC, L2/2)", "η_BC(M_BC(x))"),
        ("IL_Ry(B, AB, a)", "η_AB(R_By)"),
        ("N(AB) - N(BC)", "N(AB) - N(BC)"),
    ],
)
def test_a_symbol_hides_the_authors_distances(ask, written):
    assert plain_text((asked_symbol(ask, "en"),), "en") == written
