"""The bank, read back by the rules of Moodle's importer."""

import re
from base64 import b64decode
from html import unescape
from typing import NamedTuple
from xml.etree import ElementTree

import pytest

from exgen.lms.moodle import export_moodle
from tests.lms.quizzes import AWKWARD, quiz_record

NUMBER = r"-?\d+\.?\d*(?:e-?\d+)?"


class Choice(NamedTuple):
    credit: int
    value: float
    tolerance: float
    feedback: str


def gaps_of(question):
    """Each gap's weight and choices."""
    gaps = []
    for weight, body in re.findall(
        r"\{(\d*):[A-Z]+:(.*?)\}", question.findtext("questiontext/text")
    ):
        choices = []
        for choice in body.split("~"):
            parts = re.fullmatch(rf"(?:=|%(\d+)%)({NUMBER}):({NUMBER})(?:#(.*))?", choice).groups()
            credit, value, tolerance, feedback = parts
            choices.append(Choice(int(credit or 100), float(value), float(tolerance), feedback))
        gaps.append((int(weight), choices))
    return gaps


def marked(choices, answer):
    return next((each for each in choices if abs(answer - each.value) <= each.tolerance), None)


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("moodle") / "bank.xml"
    return export_moodle(quiz_record(), path), path.read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def bank(exported):
    categories = {}
    for question in ElementTree.fromstring(exported[1].encode()):
        if question.get("type") == "category":
            names = re.split("(?<!/)/(?!/)", question.findtext("category/text"))
            questions = categories[tuple(name.replace("//", "/") for name in names)] = []
        else:
            assert question.get("type") == "cloze"
            questions.append(question)
    return categories


def test_each_problem_is_a_category_of_variants_that_name_no_student(bank, exported):
    place = ("$course$", "top", "Statics 1/2 <i>")
    assert {path: len(questions) for path, questions in bank.items()} == {
        (*place, "Problem 1"): 2,
        (*place, "Problem 2"): 2,
    }
    student = quiz_record().students[0]
    assert not [word for word in ("Núñez", student.code, student.token) if word in exported[1]]


def test_gaps_hold_the_records_keys_and_tolerances(bank):
    for question, student in zip(next(iter(bank.values())), quiz_record().students, strict=True):
        gaps, keys = gaps_of(question), student.problems[0].keys
        assert [weight for weight, _ in gaps] == [3, 2, 2]
        for (_, (right, *_)), key in zip(gaps, keys, strict=True):
            assert right[:3] == pytest.approx((100, key.value, key.tolerance), rel=1e-10, abs=0)


def test_mistakes_have_their_words_and_credit(bank):
    _, choices = gaps_of(next(iter(bank.values()))[0])[0]
    given = quiz_record().students[0].problems[0].values
    of_the_weight = given["P"] * given["a"] / (2 * given["h"])
    right = of_the_weight + given["H"]
    assert marked(choices, right).credit == 100
    assert marked(choices, -right).credit == 50
    assert "sign" in marked(choices, -right).feedback
    assert "looks like N where kN" in marked(choices, 1000 * right).feedback
    assert marked(choices, of_the_weight).credit == 0
    assert re.search("load.*C", marked(choices, of_the_weight).feedback)
    assert marked(choices, 3.21 * right) is None


def test_a_formula_is_asked_for_at_given_values(bank, exported):
    question = list(bank.values())[1][0]
    text = re.sub("<.*?>", "", question.findtext("questiontext/text"))
    load = float(re.search(r"its value for P=([\d.]+\d)", text)[1])
    ((_, (right,)),) = gaps_of(question)
    assert (right.value, right.tolerance) == pytest.approx((-5 * load / 6, 0.05 * load / 6))
    assert [warning.split()[0] for warning in exported[0]] == ["Moodle's", "formulas"]


def test_each_text_has_its_own_figures_and_the_feedback_has_the_working(bank):
    question = next(iter(bank.values()))[0]
    for field in ("questiontext", "generalfeedback"):
        used = set(re.findall('src="@@PLUGINFILE@@/(.*?)"', question.findtext(f"{field}/text")))
        files = {file.get("name"): file.text for file in question.iterfind(f"{field}/file")}
        assert used and used == files.keys()
        assert all(ElementTree.fromstring(b64decode(f)).tag.endswith("svg") for f in files.values())
    assert question.findtext("generalfeedback/text").count("<math") > 20


def test_an_authors_text_is_neither_a_gap_nor_markup(bank):
    html = next(iter(bank.values()))[0].findtext("questiontext/text")
    assert AWKWARD in unescape(html)
    assert not re.search(r"<script|\{#1\}|\]\]>", html)
