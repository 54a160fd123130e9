import re
import shlex
from pathlib import Path

from click.testing import CliRunner
from msgspec.structs import replace

from exgen.cli.main import exgen
from exgen.exams.storage import load_record
from exgen.grading.marking import mark_student
from tests.web.courses import build_course


def examples(page, kind):
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"(?s)```{kind}\n(.*?)```", text)


def test_the_settings_for_serving(tmp_path):
    settings = load_record(build_course(tmp_path, examples("serving.md", "toml")[0])).settings
    assert (settings.deadline, settings.attempts) == ("2027-03-12T23:59:00+01:00", 3)


def test_the_ways_to_write_an_answer(builds):
    record = load_record(builds["homework"])
    (issued,) = record.students[0].problems
    keys = tuple(replace(key, value=-12.5, tolerance=0.125) for key in issued.keys)
    student = replace(record.students[0], problems=(replace(issued, keys=keys),))
    spellings = examples("students.md", "text")[0].splitlines()
    verdicts = {mark_student(record, student, {"1b": typed})[1].verdict for typed in spellings}
    assert verdicts == {"correct"}


def test_the_students_commands(homework, monkeypatch):
    monkeypatch.chdir(homework.build / "handout")
    commands = "".join(examples("students.md", "sh")).splitlines()
    assert commands
    for command in commands:
        result = CliRunner().invoke(exgen, shlex.split(command, comments=True)[1:], input="")
        assert result.exit_code == 0, (command, result.output)
