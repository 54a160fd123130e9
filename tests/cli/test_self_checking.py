import base64
import json
import zlib

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from exgen.cli.main import exgen
from exgen.errors import ExgenError
from exgen.exams.homework import self_check_file
from exgen.exams.issuing import practice_record
from exgen.exams.storage import load_record
from exgen.problems.loading import load_problem
from tests.web.courses import TRIANGLE, build_course, right_answers


def run(*arguments, typing=()):
    lines = "".join(f"{line}\n" for line in typing)
    return CliRunner().invoke(exgen, list(map(str, arguments)), input=lines)


def handed_out(folder, options=""):
    record = load_record(build_course(folder, f'mode = "homework"\n{options}'))
    path = folder / "001.check.json"
    path.write_bytes(self_check_file(record, record.students[0]))
    return path, record


def test_practice_diagnoses_lets_one_try_again_and_writes_the_solution(tmp_path):
    problem = tmp_path / "roof.toml"
    problem.write_text(TRIANGLE, encoding="utf-8")
    a, b, c = right_answers(practice_record(load_problem(problem), "5", "en").students[0]).values()
    typing = [a, b.lstrip("-"), c, "y", b, "y"]
    result = run("practice", problem, "--seed", 5, "--out", tmp_path, typing=typing)

    assert result.exit_code == 0, result.output
    assert "sign is reversed" in result.stdout and result.stdout.count("Score: ") == 2
    assert "Score: 4 of 4" in result.stdout
    statement, key = (PdfReader(tmp_path / name) for name in ("roof-5.pdf", "roof-5-solution.pdf"))
    assert "Roof triangle" in statement.pages[0].extract_text()
    assert len(key.pages[0].extract_text()) > len(statement.pages[0].extract_text())


def test_practice_ends_calmly_when_the_input_does(tmp_path):
    (tmp_path / "roof.toml").write_text(TRIANGLE, encoding="utf-8")
    result = run("practice", tmp_path / "roof.toml", "--language", "es", "--out", tmp_path)
    assert result.exit_code == 0 and "Puntuación: 0 de 4" in result.stdout
    assert len(list(tmp_path.glob("*.pdf"))) == 1


def test_check_marks_a_file_of_answers_and_keeps_the_key_to_itself(tmp_path):
    path, record = handed_out(tmp_path)
    right = right_answers(record.students[0])
    answers = tmp_path / "answers.txt"
    answers.write_text(f"1a: {right['1a']} kN\n1b: {right['1b'][1:]}\n1c: 999", encoding="utf-8")
    result = run("check", path, answers, typing=["y"])

    assert result.exit_code == 0, result.output
    assert "1a  ✓ Correct" in result.stdout and "sign is reversed" in result.stdout
    assert "Score: 1 of 4" in result.stdout and right["1c"][:4] not in result.stdout
    assert not list(tmp_path.glob("*.pdf"))


@pytest.mark.parametrize(
    ("deadline", "is_right", "is_offered"),
    [("2999", False, False), ("2999", True, True), ("2001", False, True)],
)
def test_check_offers_the_solution_when_it_can_do_no_harm(tmp_path, deadline, is_right, is_offered):
    path, record = handed_out(tmp_path, f"deadline = {deadline}-01-01T00:00:00Z")
    typing = right_answers(record.students[0]).values() if is_right else ["1", "", "", "n"]
    assert run("check", path, typing=[*typing, "y"]).exit_code == 0
    assert (tmp_path / "001-solution.pdf").exists() == is_offered


def test_the_file_says_what_it_holds_and_holds_nothing_of_the_class(tmp_path):
    path, record = handed_out(tmp_path, "seed = 987654321")
    content = json.loads(path.read_bytes())
    assert content["format"] == 1 and "determined student" in content["notice"]
    inside = zlib.decompress(base64.b64decode(content["record"])).decode()
    ana, ben, _ = record.students
    assert ana.code in inside
    assert not any(secret in inside for secret in (ana.token, ben.code, ben.email, "987654321"))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[:-200], "is damaged"),
        (lambda data: data[:-60] + b"AAAA" + data[-56:], "is damaged"),
        (lambda data: data.replace(b'"format": 1', b'"format": 2'), "Upgrade exgen"),
        (lambda data: b"%PDF-1.7", "not a self-check file"),
    ],
)
def test_a_spoilt_file_is_explained(tmp_path, spoil, message):
    path, _ = handed_out(tmp_path)
    path.write_bytes(spoil(path.read_bytes()))
    result = run("check", path)
    assert result.exit_code == 1 and message in result.stderr and path.name in result.stderr


def test_an_exam_has_no_self_check_file(tmp_path):
    record = load_record(build_course(tmp_path))
    with pytest.raises(ExgenError, match="homework"):
        self_check_file(record, record.students[0])
