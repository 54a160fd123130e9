import base64
import json
import math
import random
import re
from collections import Counter

import pytest

from exgen.errors import ExgenError
from exgen.exams.storage import load_record
from exgen.grading.marking import mark_student
from exgen.lms.practice_pages import export_html
from tests.web.courses import ROSTER, TRIANGLE, build_course, right_answers, right_values
from tests.web.running import chromium, layout_faults, resize

SYMBOLIC = (
    TRIANGLE.replace('"ux(C)"\nunit = "mm"', '"ux(C)"\nanswer = "symbolic"')
    .replace('"Ry(A)"', '"N(AB)"\nanswer = "symbolic" ')
    .replace('"N(AB)"\n\n', '"N(AC)"\nanswer = "symbolic"\n\n')
)
FORMULAS = {
    "2a": ["-P*sqrt(a^2+h^2)/(2*h)", "-P√(a²+h²)/2h", "−0,5P√(1+a^2/h^2)", "P sqrt(a^2+h^2)/(2h)"],
    "2b": [
        "Pa/(2h)",
        "Pa/2h",
        "1/2 Pa/h",
        "P/2h a",
        "0.5*P*a/h",
        "P*a/2*h",
        "1/4Pa/h+Pa/4h",
        "Pa/h",
        "Pa/2h (T)",
        "pa/2h",
        "7",
    ],
    "2c": [
        "Pa^2/(hEA)",
        "P a²/hEA",
        "P·a^2/h·E·A",
        "2Pa^2/(hEA)",
        "Pa2/hEA",
        "1,000Pa^2/h/E/A",
        "P(a/(hEA)",
        "Pa/0",
    ],
}
UNITS = {"kN": {"kN": 1, "KN": 1, "N": 1e3, "kip": 0.2248089, "t": 0.1019716, "mm": 1}}
UNITS["mm"] = {"mm": 1, "cm": 0.1, "m": 1e-3, "milímetros": 1, "kN": 1}
ODD = ["", "-", "see attached", "3/04", "1 234,5", "12.5 or 13", "0", "1,234", "2.345", "__proto__"]


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("browser")) as started:
        yield started


def exported(folder, options="", **how):
    record = load_record(build_course(folder, f'mode = "homework"\n{options}', **how))
    assert "determined student" in export_html(record, folder / "pages")[0]
    return record, folder / "pages"


def spelt(value, unit, draw):
    """One of the many ways in which a student might write a value."""
    name, size = draw.choice([("", 1), ("", 1), *UNITS[unit].items()])
    senses = ("C", "(C)", "compression", "←", "down") if value < 0 else ("T", "tension", "up", "→")
    sense = draw.choice(senses) if draw.random() < 0.2 else ""
    value = size * (abs(value) if sense and draw.random() < 0.8 else value)
    plain = [format(value, style) for style in (".4g", ".6g", ".3f", ".3e", ",.2f", ".0f")]
    worked = [f"{3 * value:.2f}/3", f"{value / 100:.4f}×10²", f"N = {value:.5g}"]
    number = draw.choice(plain + worked)
    number = number.translate(str.maketrans(*draw.choice([("", ""), (".,-", ",.−")])))
    return f"{number}{draw.choice(['', ' '])}{name} {sense}"


def attempt(student, draw):
    """Right answers, slips, and slips that are carried on consistently."""
    values = right_values(student)
    factor = draw.choice([1, 1, -1, 2, 1000, 1.0099, 1.0102, math.sqrt(2)])
    first = draw.choice(list(values))
    typed = {}
    for label, value in values.items():
        slip = factor if label == first or (label > first and draw.random() < 0.7) else 1
        text = spelt(value * slip, "mm" if label == "1c" else "kN", draw)
        typed[label] = draw.choice(ODD) if draw.random() < 0.08 else text
    return typed | {label: draw.choice([*texts, ""]) for label, texts in FORMULAS.items()}


def test_an_exam_makes_no_pages(tmp_path):
    with pytest.raises(ExgenError, match='mode = "homework"'):
        export_html(load_record(build_course(tmp_path)), tmp_path / "pages")
    assert not (tmp_path / "pages").exists()


def test_each_page_holds_its_own_keys_and_needs_nothing_else(tmp_path):
    record, pages = exported(tmp_path, roster=[*ROSTER, "index,,"])
    links = re.findall(r'class="button" href="([^"]+)"', (pages / "index.html").read_text("utf-8"))
    assert sorted([*links, "index.html"]) == sorted(path.name for path in pages.iterdir())
    for student, link in zip(record.students, links, strict=True):
        page = (pages / link).read_text(encoding="utf-8")
        packed = re.search(r'id="rules" type="text/plain">([^<]+)', page)[1]
        (questions,) = json.loads(base64.b64decode(packed))["problems"]
        right = right_values(student)
        assert {each["label"]: each["value"] for each in questions} == pytest.approx(right)
        assert [each["tolerance"] for each in questions] == pytest.approx(
            [abs(value) / 100 for value in right.values()]
        )
        assert not re.search(r'(src|href)="(?!data:|#)', page) and student.token not in page


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_page_agrees_with_the_grader_or_says_that_it_cannot_read(browser, tmp_path, language):
    options = f'language = "{language}"'
    record, pages = exported(tmp_path, options, roster=ROSTER[:2], problems=(TRIANGLE, SYMBOLIC))
    student, draw = record.students[0], random.Random(language)
    attempts = [attempt(student, draw) for _ in range(500)]
    browser.get((pages / "001.html").as_uri())
    on_page = browser.execute_script("return arguments[0].map((a) => markAll(rules, a))", attempts)

    seen = Counter()
    for typed, outcomes in zip(attempts, on_page, strict=True):
        for mark in mark_student(record, student, typed):
            verdict = outcomes[mark.question]["verdict"]
            seen[mark.question[0], verdict] += 1
            # Unreadable answers can hide which decimal mark a student uses; that is all.
            may_differ = mark.verdict == "review" and verdict != "wrong"
            assert verdict in (mark.verdict, "unread") or may_differ, (mark, typed)
    assert all(seen[number, verdict] > 100 for number in "12" for verdict in ("correct", "wrong"))
    assert seen["1", "follow_through"] > 20

    # 2x + y = a and x - y = 1, the second equation first so that a pivot is needed.
    route = "1 -1 1 2 1 a 2 0 SOLVE ABS 2 ^"
    assert browser.execute_script("return follow(arguments[0], {a: 8})", route) == pytest.approx(9)


def test_a_student_checks_mends_and_then_sees_the_solution(browser, tmp_path):
    record, pages = exported(tmp_path, "deadline = 2999-01-01T00:00:00Z", roster=ROSTER[:2])
    right = right_answers(record.students[0])

    def find(selector):
        return browser.find_element("css selector", selector)

    def check(answers):
        for label, typed in answers.items():
            find(f"#answer-{label}").clear()
            find(f"#answer-{label}").send_keys(typed)
        find("form button").click()

    resize(browser, 360)
    browser.get((pages / "001.html").as_uri())
    check({"1a": right["1a"], "1b": right["1b"].lstrip("-"), "1c": "about three"})
    assert "Correct" in find("#outcome-1a").text and "sign is reversed" in find("#outcome-1b").text
    assert "can't read" in find("#outcome-1c").text and find("output").text == "1 of 3 right."
    assert not find("#reveal").is_displayed()

    check(right)
    find("#reveal").click()
    assert find("#worked math").is_displayed()
    assert layout_faults(browser) == []
