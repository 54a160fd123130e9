import zipfile

import pytest
from click.testing import CliRunner

from exgen.cli.main import exgen
from tests.grading.small_exam import built
from tests.lms.quizzes import quiz_record


@pytest.fixture
def export(tmp_path, monkeypatch):
    built(tmp_path / "build", quiz_record())
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(exgen, ["export", *line.split()])


def test_warnings_go_to_standard_error_and_variants_can_be_limited(export, tmp_path):
    result = export("moodle build --out bank.xml --variants 1")
    assert (result.exit_code, result.stdout) == (0, "Wrote bank.xml\n")
    assert "Warning: Moodle's weights" in result.stderr
    assert (tmp_path / "bank.xml").read_bytes().count(b'type="cloze"') == 2


@pytest.mark.parametrize(
    ("kind", "member"), [("canvas", "imsmanifest.xml"), ("gradescope", "run_autograder")]
)
def test_packages_are_written(export, tmp_path, kind, member):
    assert export(f"{kind} build --out new/package.zip").exit_code == 0
    with zipfile.ZipFile(tmp_path / "new" / "package.zip") as archive:
        assert member in archive.namelist()


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("moodle build --out build", "is a folder"),
        ("moodle build --out build/handout/bank.xml", "holds the answers"),
        ("canvas build --out build/private/record.json", "is the build's record"),
        ("gradescope build --out a.zip --variants 1", "every student's variant"),
        ("html build --out pages", "this build is an exam"),
        ("moodle nowhere --out bank.xml", "nowhere"),
    ],
)
def test_what_would_do_harm_is_refused(export, tmp_path, line, cause):
    result = export(line)
    assert (result.exit_code, cause in result.stderr) == (1, True)
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["record.json"]
