import csv
import io
import json
import zipfile

import openpyxl
import pytest
from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.grading.decisions import fingerprint
from tests.web.courses import Classroom, build_course, hidden_fields, right_answers


def graded(build, out):
    result = CliRunner().invoke(exgen, ["grade", str(build), "--out", str(out), "--json"])
    assert result.exit_code == 0, result.output
    rows = json.loads(result.stdout)["results"]
    return {(row["student"], row["question"]): row["points"] for row in rows}


def test_an_override_from_the_queue_reaches_the_student_and_exgen_grade(homework, tmp_path):
    homework.submit(homework.ana, right_answers(homework.ana) | {"1c": "see attached"})
    homework.submit(homework.ben, {"1a": "1"})
    teacher = homework.instructor()
    assert "2 of 3" in teacher.get("/instructor").text

    queue = teacher.get("/instructor/review").text
    assert "see attached" in queue
    fields = hidden_fields(queue) | {"points": "1,5", "comment": "Right on paper"}
    done = teacher.post("/instructor/override", data=fields, follow_redirects=True)
    assert "nothing to review" in done.text
    assert "Right on paper" in (page := homework.open(homework.ana).text) and "3.5 of 4" in page

    points = graded(homework.build, tmp_path / "out")
    assert [points["001", label] for label in ("1a", "1b", "1c")] == [1, 1, 1.5]
    assert (
        teacher.get("/instructor/gradebook.csv").data
        == (tmp_path / "out/gradebook.csv").read_bytes()
    )

    teacher.post("/instructor/override", data=fields | {"undo": ""})
    assert "see attached" in teacher.get("/instructor/review").text


@pytest.mark.parametrize(
    ("action", "fields", "message"),
    [
        ("override", {"points": "2"}, "from 0 to 1"),
        ("override", {"points": "nan"}, "from 0 to 1"),
        ("override", {"points": "1", "seen": fingerprint("earlier")}, "has changed that answer"),
        ("extension", {"deadline": "Friday"}, "date and time"),
        ("extension", {"deadline": "0001-01-01T00:00"}, "date and time"),
        ("extension", {"attempts": "-1"}, "whole number"),
    ],
)
def test_a_bad_field_is_explained_and_changes_nothing(exam, action, fields, message):
    usual = {"id": "../3", "question": "1a", "seen": fingerprint("")}
    assert message in exam.instruct(action, **usual | fields).text
    assert not exam.course.store.extended() and not (exam.build / "private/decisions.json").exists()


def test_damaged_decisions_are_named_to_the_instructor_and_stop_no_receipt(homework):
    (homework.build / "private/decisions.json").write_text("{", encoding="utf-8")
    assert "have been received" in homework.submit(homework.ana, {"1a": "1"}).text
    assert "decisions.json: is damaged" in homework.instructor().get("/instructor").text


def test_a_late_submission_can_be_counted(exam, tmp_path):
    exam.release("nothing", stage="closed")
    exam.submit(exam.ana, right_answers(exam.ana))
    assert "Late" in exam.instructor().get("/instructor").text
    (entry,) = exam.course.store.entries()
    exam.instruct("accept", id="001", receipt=entry.receipt)
    assert graded(exam.build, tmp_path / "out")["001", "1c"] == 2


def test_the_links_use_the_exams_address_and_names_stay_text(tmp_path):
    room = Classroom(build_course(tmp_path, 'address = "https://exams.example.edu/statics"'))
    text = room.instructor().get("/instructor/links.csv").data.decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))
    assert rows[1]["link"] == f"https://exams.example.edu/statics/s/{room.ben.token}"
    assert len(rows) == 3 and not rows[1]["name"].startswith("=")


def test_the_report_the_workbook_and_the_backup(exam, tmp_path):
    exam.submit(exam.ben, right_answers(exam.ben))
    teacher = exam.instructor()
    assert "Ben O" in teacher.get("/instructor/report").text
    assert "<math" in teacher.get("/instructor/solution?id=../3").text
    book = openpyxl.load_workbook(io.BytesIO(teacher.get("/instructor/gradebook.xlsx").data))
    assert 4 in next(row for row in book.active.values if "002" in row)

    zipfile.ZipFile(io.BytesIO(teacher.get("/instructor/backup.zip").data)).extractall(
        tmp_path / "b"
    )
    assert graded(tmp_path / "b", tmp_path / "out")["002", "1c"] == 2
