import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from exgen.exams.storage import load_record
from exgen.lms.autograder import run
from exgen.lms.gradescope import export_gradescope
from tests.web.courses import build_course, right_answers, right_values

needs_bash = pytest.mark.skipif(os.name != "posix", reason="the scripts are for Ubuntu")


def unpacked(folder, options=""):
    """A copy of /autograder as Gradescope lays it out, and the record that it came from."""
    record = load_record(build_course(folder, options))
    warnings = export_gradescope(record, folder / "autograder.zip")
    root = folder / "autograder"
    with zipfile.ZipFile(folder / "autograder.zip") as archive:
        for member in archive.infolist():
            archive.extract(member, root / "source")
            (root / "source" / member.filename).chmod(member.external_attr >> 16)
    shutil.copy(root / "source/run_autograder", root)
    return root, record, warnings


def submit(root, email, text, earlier=(), grader=run):
    (root / "submission").mkdir(exist_ok=True)
    (root / "submission/answers.csv").write_text(text, encoding="utf-8")
    previous = [
        {"submission_time": f"2027-03-0{day}T10:00:00-07:00", "results": results}
        for day, results in enumerate(earlier, 1)
    ]
    metadata = {"users": [{"email": email}], "previous_submissions": previous}
    (root / "submission_metadata.json").write_text(json.dumps(metadata), encoding="utf-8")
    grader(root)
    return json.loads((root / "results/results.json").read_bytes())


def lines(answers):
    return "\n".join(f"{label}: {typed}" for label, typed in answers.items())


def script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)


def test_the_zip_has_the_keys_and_tolerances_but_no_private_links(tmp_path):
    root, record, warnings = unpacked(tmp_path)
    text = (root / "source/record.json").read_text(encoding="utf-8")
    for student, written in zip(record.students, json.loads(text)["students"], strict=True):
        right = list(right_values(student).values())
        keys = written["problems"][0]["keys"]
        assert [key[1] for key in keys] == pytest.approx(right)
        assert [key[2] for key in keys] == pytest.approx([abs(value) / 100 for value in right])
        assert student.token not in text
    requirements = (root / "source/requirements.txt").read_text(encoding="utf-8")
    assert "msgspec" in requirements and "pytest" not in requirements
    assert len(warnings) == 1 and "../3" in warnings[0]


@needs_bash
def test_run_autograder_marks_with_the_copy_of_exgen_in_the_zip(tmp_path):
    root, record, _ = unpacked(tmp_path, 'mode = "homework"')
    script(root / "source/venv/bin/python", f'exec "{sys.executable}" "$@"')
    for path in (root / "source/exgen/language").rglob("*.toml"):
        path.write_bytes(path.read_bytes().replace(b"sign is reversed", b"SIGN IS REVERSED"))
    right = right_answers(record.students[0])

    def as_gradescope_does(root):
        subprocess.run([root / "run_autograder"], cwd=root, check=True, timeout=120)

    typed = lines(right | {"1b": right["1b"].lstrip("-")})
    tests = submit(root, "Ana@Example.edu", typed, grader=as_gradescope_does)["tests"]
    scores = [
        (test["name"], test["score"], test["max_score"], test["visibility"]) for test in tests
    ]
    assert scores == [("1a", 1, 1, "visible"), ("1b", 0, 1, "visible"), ("1c", 2, 2, "visible")]
    assert "SIGN IS REVERSED" in tests[1]["output"]


def test_an_exam_shows_how_answers_were_read_and_hides_their_marks(tmp_path):
    root, _, _ = unpacked(tmp_path)
    results = submit(root, "ben@example.edu", "1a: 12500 N")
    assert "1a: 12.5 kN" in results["output"] and "score" not in results
    assert {test["visibility"] for test in results["tests"]} == {"after_published"}


def test_only_a_student_with_no_email_is_known_by_their_sheet_and_its_code(tmp_path):
    root, record, _ = unpacked(tmp_path)
    ana, _, cho = record.students

    def sheet(student, code):
        typed = right_answers(student)["1a"]
        return f"student,variant,question,answer\n{student.id},{code},1a,{typed}"

    assert submit(root, "cho@example.edu", sheet(cho, cho.code))["tests"][0]["score"] == 1
    for text in (sheet(cho, ""), sheet(cho, ana.code), sheet(ana, ana.code)):
        results = submit(root, "cho@example.edu", text)
        assert results["score"] == 0 and "not on this assignment's roster" in results["output"]
    assert "another student" in submit(root, "ben@example.edu", sheet(ana, ana.code))["output"]


def test_attempts_run_out_but_an_unreadable_file_costs_none(tmp_path):
    root, record, _ = unpacked(tmp_path, 'mode = "homework"\nattempts = 2')
    right, earlier = right_answers(record.students[0]), []
    for text in ("1a: 1", "a photo", f"1a: {right['1a']}", lines(right), lines(right)):
        earlier.append(submit(root, "ana@example.edu", text, earlier))
    assert [sum(test["score"] for test in each.get("tests", ())) for each in earlier] == [
        0,
        0,
        1,
        1,
        1,
    ]
    assert (
        "No answers could be read" in earlier[1]["output"]
        and "all your attempts" in earlier[4]["output"]
    )


@needs_bash
def test_setup_gets_a_newer_python_where_the_image_has_only_an_old_one(tmp_path):
    root, _, _ = unpacked(tmp_path)
    tools, log = tmp_path / "bin", tmp_path / "log"
    script(tools / "python3", "exit 1")
    for name in ("dirname", "cp", "mkdir"):
        (tools / name).symlink_to(shutil.which(name))
    make_venv = '[ "$2" != venv ] || { mkdir -p "$3/bin"; cp "$0" "$3/bin/python"; }'
    script(tmp_path / "new", f'echo "$0 $*" >> "{log}"\n{make_venv}')
    script(
        tools / "apt-get",
        f'[ "$3" != python3.11-venv ] || cp "{tmp_path}/new" "{tools}/python3.11"',
    )

    subprocess.run(
        [shutil.which("bash"), root / "source/setup.sh"], env={"PATH": str(tools)}, check=True
    )
    calls = log.read_text(encoding="utf-8")
    assert f"python3.11 -m venv {root}/source/venv" in calls
    assert (
        f"venv/bin/python -m pip install --no-cache-dir -r {root}/source/requirements.txt" in calls
    )
