"""The README and the manual, followed as a newcomer would."""

import inspect
import re
import shlex
from pathlib import Path

import pytest

import exgen
from exgen.exams.settings import SETTING_KEYS
from tests.exams.courses import read_table, run

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def examples(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def follow(*sessions):
    commands = re.findall(r"^\$ exgen (.*?)(?: +#.*)?$", "".join(sessions), re.M)
    assert commands
    for command in commands:
        done = run(*shlex.split(command))
        assert done.exit_code == 0, done.output


def test_the_demo_builds_and_grades_a_class():
    built, grades = exgen.demo("demo")
    assert len(built.students) == len(grades.totals) == 24
    verdicts = {mark.verdict for mark in grades.marks}
    assert verdicts == {"correct", "follow_through", "wrong", "blank", "review"}
    again = run("demo", "demo")
    assert "24 kept" in again.stdout
    assert re.search(rf"Copy evidence +{built.students[-2]} ", again.stdout)
    assert re.search(rf"No submission +{built.students[-1]}$", again.stdout, re.M)


@pytest.mark.parametrize("command", ["demo", "init"])
def test_samples_never_replace_a_users_files(command):
    Path("roster.csv").write_text("id\nmine\n", encoding="utf-8")
    done = run(command, ".")
    assert (done.exit_code, [path.name for path in Path().iterdir()]) == (1, ["roster.csv"])
    assert "roster.csv: is already there" in done.stderr


def test_the_page_on_exams():
    follow(*examples("docs/exams.md", "console"))
    assert Path("build/private/keys/1003.pdf").exists()
    Path("exam.toml").write_text(examples("docs/exams.md", "toml")[0], encoding="utf-8")
    exgen.build("exam.toml", "other", variants=1)
    for key in read_table(Path("other/private/answers.csv")):
        assert float(key["tolerance"]) == pytest.approx(0.02 * abs(float(key["value"])))
    page = (ROOT / "docs/exams.md").read_text(encoding="utf-8")
    assert [key for key in SETTING_KEYS if f"`{key}`" not in page] == []


def test_the_spanish_quick_start():
    page = "docs/inicio-rapido.md"
    files = (*examples(page, "toml"), *examples(page, "csv"))
    for name, text in zip(("examen.toml", "lista.csv", "respuestas.csv"), files, strict=True):
        Path(name).write_text(text, encoding="utf-8")
    follow(*examples(page, "console"))
    marks = exgen.grade("parcial", "respuestas.csv", feedback=False).marks
    read = [mark.verdict not in ("blank", "review") for mark in marks if mark.typed]
    assert read == [True] * 3


def test_the_page_on_python(capsys):
    exec(examples("docs/python.md", "python")[0], {})
    printed = capsys.readouterr().out
    assert "('1001', '1002', '1003')" in printed
    assert "1001 1b blank 0" in printed
    assert "neither a file nor a problem of the bank" in printed


def test_every_public_name_is_documented():
    page = (ROOT / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in exgen.__all__ if not re.search(rf"`{name}[`(]", page)] == []
    assert all(inspect.getdoc(getattr(exgen, name)) for name in exgen.__all__)


def test_ci_runs_the_readmes_test_command():
    (command,) = (
        line for line in "".join(examples("README.md", "sh")).splitlines() if "pytest" in line
    )
    assert command in (ROOT / ".ci/run").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(
        r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
    ):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
