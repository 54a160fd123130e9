import json
import tomllib
from collections import Counter
from dataclasses import replace
from pathlib import Path

import jsonschema
import pypdf
import pytest
from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.language import LANGUAGES
from exgen.methods import registry
from exgen.problems import checking, keys, tasks
from exgen.problems.bank import bank_ids, bank_problem, bank_problems
from exgen.problems.reports import report_text
from exgen.problems.schema import schema_text
from tests.problems.samples import CASES, TRIANGLE, edited

LOADS = '{ from = 10, to = 90, step = 0.5, unit = "kN" }'


def run(*arguments):
    return CliRunner().invoke(exgen, ["bank", *map(str, arguments)])


def checked(tmp_path, text):
    (tmp_path / "p.toml").write_text(text, encoding="utf-8")
    return run("check", tmp_path / "p.toml", "--variants", 10, "--keys", 1)


@pytest.mark.parametrize("id", bank_ids())
def test_every_problem_is_complete_and_passes_a_short_check(id):
    problem = bank_problem(id)
    assert all([problem.method, problem.topic, problem.difficulty, problem.minutes])
    assert 3 <= len(problem.written_questions) <= 6
    assert len({problem.statement.entry(language).value for language in LANGUAGES}) == 2
    (report,) = checking.check_problems([id], variants=6, pages=1)
    assert not report.collisions, report_text(report)
    assert report.methods == {problem.method: 6}, report_text(report)
    # Six variants are too few to judge the copy score by.
    assert all(fault.startswith("copying") for fault in report.faults), report_text(report)


def test_the_bank_covers_the_course():
    problems = bank_problems()
    methods = Counter(problem.method for problem in problems)
    assert len(problems) >= 36
    assert keys.METHODS == registry.METHODS
    assert min(methods[method] for method in keys.METHODS) >= 2
    assert 3 * sum(problem.varies_structure for problem in problems) >= len(problems)
    assert {"kN", "kgf", "kip"} <= {problem.model.units.force for problem in problems}
    assert any(problem.is_symbolic for problem in problems)


def test_the_schema_takes_what_the_loader_takes_and_no_unknown_key():
    schema = json.loads(schema_text())
    jsonschema.Draft7Validator.check_schema(schema)
    validator = jsonschema.Draft7Validator(schema)
    cases = [path for path in CASES.glob("*.toml") if path.stem != "expected"]
    texts = [path.read_text(encoding="utf-8") for path in cases]
    for text in (*texts, *(problem.text for problem in bank_problems())):
        validator.validate(tomllib.loads(text))
    for old, new in (("fy", "Fy"), ('"roller"', '"roler"'), ("[0, 0]", "[0]")):
        assert not validator.is_valid(tomllib.loads(edited(TRIANGLE, old, new)))


def test_list_filters():
    listed = json.loads(run("list", "--json", "--method", "unit_load", "--difficulty", 2).stdout)
    assert "warren-deflection" in [entry["id"] for entry in listed]
    assert {(entry["method"], entry["difficulty"]) for entry in listed} == {("unit_load", 2)}
    assert "Trípode" in run("list", "--topic", "SPACE", "--language", "es").stdout
    assert "Did you mean 'frames'" in run("list", "--topic", "frmes").stderr


def test_show_and_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("copy", "tripod").stdout == "tripod.toml\n"
    assert Path("tripod.toml").read_text(encoding="utf-8").endswith(run("show", "tripod").stdout)
    assert json.loads(Path("problem.schema.json").read_bytes())["required"] == ["kind"]
    Path("tripod.toml").write_text("mine", encoding="utf-8")
    assert run("copy", "tripod").exit_code == 1
    assert Path("tripod.toml").read_text(encoding="utf-8") == "mine"
    assert "Did you mean 'tripod'" in run("show", "../tripod").stderr


@pytest.mark.parametrize("id", ["tripod", "symbolic-continuous-beam"])
def test_a_contact_sheet_has_twelve_figures_on_its_first_page(tmp_path, id):
    result = CliRunner().invoke(exgen, ["preview", id, "--sheet", "--out", str(tmp_path)])
    first_page = pypdf.PdfReader(result.stdout.strip()).pages[0].extract_text()
    assert all(f"Seed {seed}" in first_page for seed in range(1, 13))


def test_check_reports_rejections_and_spread(tmp_path):
    text = edited(TRIANGLE, '"30 kN"', LOADS, top='require = "P > 50 kN"', asks=["Ry(A)"])
    result = checked(tmp_path, text)
    assert result.exit_code == 0
    for expected in ("10 distinct", "require: P > 50 kN", "joints agrees with the solver in 10"):
        assert expected in result.stdout
    least, _, most = map(float, result.stdout.split("Ry(A)")[1].split()[1:4])
    assert 25 < least < most <= 45


def test_check_fails_a_problem_that_can_be_copied(tmp_path):
    result = checked(tmp_path, edited(TRIANGLE, '"30 kN"', LOADS, asks=["Ry(A)", "degree()"]))
    assert result.exit_code == 1
    assert "copying earns 50% of the points" in result.stdout
    assert "Question b varies least" in result.stdout


def test_check_fails_a_text_that_cannot_be_printed(tmp_path):
    result = checked(tmp_path, edited(TRIANGLE, top='statement = { es = "{{ Q }}" }'))
    assert result.exit_code == 1
    for expected in ("'Q' is not a parameter", "no random parameters", "no 'en' version"):
        assert expected in result.stdout


def test_check_fails_a_method_that_disagrees(tmp_path, monkeypatch):
    def without_the_load(task, method):
        return registry.derive(replace(task, structure=replace(task.structure, loads=())), method)

    monkeypatch.setattr(tasks, "derive", without_the_load)
    result = checked(tmp_path, edited(TRIANGLE, '"30 kN"', LOADS))
    assert result.exit_code == 1
    assert "the reference solver gives" in result.stdout


def test_check_fails_labels_that_touch(tmp_path, monkeypatch):
    monkeypatch.setattr(checking, "collisions", lambda scene, language: ["A touches B"])
    result = checked(tmp_path, TRIANGLE)
    assert result.exit_code == 1
    assert "seed 1 (en), figure 2: A touches B" in result.stdout
