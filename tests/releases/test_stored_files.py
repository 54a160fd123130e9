"""Files that each release wrote must open in every later one. Never remake or edit them.

In release 1, student 001 submitted every key. Student 002 took f₁₁ a quarter too large and went on
from it, reversed the fixed-end moments in 3c, and was given 0.75 points for a remark in 4a.
"""

import shutil
from pathlib import Path

import pytest

import exgen
from exgen.exams.building import build
from exgen.exams.homework import load_self_check
from exgen.exams.storage import load_record


@pytest.fixture
def stored(tmp_path):
    return Path(shutil.copytree(Path(__file__).parent / "1", tmp_path / "1"))


def test_the_record_submissions_and_decisions_give_the_same_marks(stored):
    grades = exgen.grade(stored / "build", feedback=False)
    marks = {mark.question: mark for mark in grades.marks if mark.student == "002"}
    assert grades.totals == {"001": 7 + 6 + 14 + 7, "002": 2 + 0.5 + 0.75}
    verdicts = [marks[label].verdict for label in ("1a", "1b", "1c", "1d", "3c")]
    assert verdicts == ["wrong", "correct", "follow_through", "blank", "wrong"]
    assert "empotramiento" in marks["3c"].feedback


def test_the_self_check_file_holds_its_students_keys(stored):
    (student,) = load_self_check(stored / "build/handout/001.check.json").students
    assert student.problems == load_record(stored / "build").students[0].problems


def test_the_build_is_reprinted_and_takes_a_late_student(stored):
    issued = load_record(stored / "build").students
    built = build(stored / "exam.toml", stored / "build", variants=3)
    assert (built.reprinted, built.added) == (("001", "002"), ("003",))
    assert built.record.students[:2] == issued


def test_the_same_seed_draws_the_same_variants(stored):
    def drawn(record):
        return [(s.code, [issued.values for issued in s.problems]) for s in record.students]

    fresh = build(stored / "exam.toml", stored / "fresh", variants=2, pages=False)
    assert drawn(fresh.record) == drawn(load_record(stored / "build"))


def test_a_record_of_a_newer_format_is_refused(stored):
    path = stored / "build/private/record.json"
    path.write_bytes(path.read_bytes().replace(b'{"format":1,', b'{"format":999,'))
    with pytest.raises(exgen.ExgenError, match="Upgrade exgen"):
        exgen.grade(stored / "build")
