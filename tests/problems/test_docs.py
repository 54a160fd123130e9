"""The examples in the docs, run as a reader would run them."""

import re
import shlex
from pathlib import Path

from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.mechanics.answers import QUERIES
from exgen.methods.intermediates import INTERMEDIATES
from exgen.problems import keys
from exgen.problems.bank import bank_ids
from exgen.problems.draws import draw
from exgen.problems.gate import ADVICE
from exgen.problems.loading import parse_problem
from tests.problems.samples import DOCS


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def examples(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.S)


def run_session(session):
    for command, shown in re.findall(r"\$ exgen (.*)\n((?:[^$].*\n)*)", session):
        result = CliRunner().invoke(exgen, shlex.split(command))
        assert result.exit_code == 0, result.output
        assert result.stdout.startswith(shown)


def test_the_tutorial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    first, parameters, ending, top, exam = examples("tutorial.md", "toml")
    solving, looking, building = examples("tutorial.md", "console")
    Path("bracket.toml").write_text(first, encoding="utf-8")
    run_session(solving)
    varied = re.sub(r"\[parameters\]\n(.+\n)+", parameters, first)
    Path("bracket.toml").write_text(top + varied + ending, encoding="utf-8")
    run_session(looking)
    Path("exam.toml").write_text(exam, encoding="utf-8")
    run_session(building)
    assert Path("quiz/private/keys/002.pdf").read_bytes().startswith(b"%PDF")


def test_the_examples_of_the_reference(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    whole = [text for text in examples("problem-files.md", "toml") if text.startswith("kind")]
    assert len(whole) == 2
    for text in whole:
        assert draw(parse_problem(text, "example.toml"), "1").derivation("en")
    run_session(*examples("problem-files.md", "console"))


def test_the_reference_names_every_key_and_query():
    tables = [keys.PROBLEM, keys.PARAMETER, keys.MEMBER, keys.SUPPORT, keys.LOAD, keys.PANELS]
    tables += [keys.QUESTION, keys.WORKING, keys.TOLERANCE, keys.PATTERNS, QUERIES, INTERMEDIATES]
    in_code = " ".join(re.findall(r"`[^`\n]+`", page("problem-files.md")))
    assert {name for table in tables for name in table} <= set(re.findall(r"\w+", in_code))
    assert all(f"| `{cause}` |" in page("variants.md") for cause in ADVICE)


def test_the_gallery_shows_the_whole_bank():
    shown = sorted(re.findall(r"gallery/(.+)\.svg", page("bank.md")))
    assert shown == bank_ids(), "run python docs/make_gallery.py"
    assert sorted(path.stem for path in (DOCS / "gallery").iterdir()) == shown
