import json

import pytest
from click.testing import CliRunner

from exgen.cli.main import exgen
from tests.grading.small_exam import ANA, BEN, CHO, RIGHT, built, long_table


@pytest.fixture
def grade(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    built(tmp_path / "build")
    table = long_table(**{ANA: RIGHT, BEN: {"1a": "-9", "1b": "15", "1c": "?"}})
    (tmp_path / "class.csv").write_text(table, encoding="utf-8")
    (tmp_path / "scan.pdf").write_bytes(b"%PDF")
    return lambda *words: CliRunner().invoke(exgen, ["grade", "build", "--no-feedback", *words])


def test_json_has_a_row_for_each_student_and_question(grade):
    result = grade("class.csv", "scan.pdf", "--json", "--scale", "percent")
    printed = json.loads(result.stdout)
    assert (result.exit_code, len(printed["results"])) == (0, 15)
    expected = {"student": BEN, "question": "1b", "typed": "15", "verdict": "follow_through"}
    assert printed["results"][6].items() >= (expected | {"points": 2}).items()
    assert [total["grade"] for total in printed["totals"]] == [100, 20, 0]
    assert "scan.pdf: is a .pdf file" in result.stderr


def test_the_summary_says_what_is_left_to_do(grade, tmp_path):
    summary = grade("class.csv").stdout
    assert summary.startswith("Graded 2 of 3 students; mean 60%.")
    assert f"No submission   {CHO}" in summary
    assert "review.xlsx" in summary
    assert (tmp_path / "build" / "grades" / "gradebook.csv").exists()


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ((), 1, "Name the answer files"),
        (("scan.pdf",), 1, "scan.pdf: is a .pdf file"),
        (("class.csv", "--drop", "7z"), 1, "no question '7z'"),
        (("class.csv", "--scale", "high"), 2, "such as 10"),
        (("class.csv", "--tolerance", "3%"), 2, "2b=3%"),
    ],
)
def test_faults(grade, words, status, message):
    result = grade(*words)
    assert result.exit_code == status
    assert message in result.stderr
