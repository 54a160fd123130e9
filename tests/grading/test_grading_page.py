"""What docs/grading.md says is so."""

import re
import shlex
from pathlib import Path

import msgspec
from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.grading.marks import Mark
from exgen.grading.results import FileFate, ReviewCase, Total
from tests.grading.small_exam import ANA, RIGHT, built, lines, marked

PAGE = (Path(__file__).parents[2] / "docs" / "grading.md").read_text(encoding="utf-8")


def test_the_table_of_typed_answers():
    rows = re.findall(r"^\|[^|]*\| (`.*`) \| (correct|wrong|review|blank) \|$", PAGE, re.M)
    expected = {typed: verdict for texts, verdict in rows for typed in texts.split("`")[1::2]}
    assert len(expected) > 20
    assert {typed: marked(typed).verdict for typed in expected} == expected


def test_the_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    built(Path("demo/build"))
    Path("demo/answers").mkdir()
    Path(f"demo/answers/{ANA}.txt").write_text(lines(RIGHT), encoding="utf-8")
    commands = re.findall(r"^\$ exgen (grade .*)", PAGE, re.M)
    summaries = [CliRunner().invoke(exgen, shlex.split(command)).stdout for command in commands]
    assert [summary.count("mean 100%") for summary in summaries] == [1, 1, 1]
    assert [summary.count("Your decisions") for summary in summaries] == [0, 1, 0]


def test_every_field_of_the_json_is_named():
    kinds = (Mark, Total, FileFate, ReviewCase)
    fields = [field.name for kind in kinds for field in msgspec.structs.fields(kind)]
    assert [name for name in fields if f"`{name}`" not in PAGE] == []
