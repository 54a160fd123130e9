import io
import re
import zipfile
from datetime import UTC, datetime, timedelta

import openpyxl
import pytest

from exgen.errors import ExgenError
from exgen.exams.storage import load_record
from tests.web.courses import (
    ROSTER,
    Classroom,
    build_course,
    hidden_fields,
    right_answers,
    right_values,
)

# 18:00 in Madrid, in winter.
DEADLINE = datetime(2027, 3, 12, 17, tzinfo=UTC)
SECOND = timedelta(seconds=1)


def verdicts(response):
    found = re.findall(r'class="outcome (\w+)" id="outcome-(\w+)"', response.text)
    return {label: verdict for verdict, label in found}


def kept(room, student):
    return [(entry.answers, entry.refusal) for entry in room.course.store.entries(student.id)]


def test_the_link_shows_the_variant_with_a_described_figure_and_its_pdf(exam):
    page = exam.open(exam.ana).text
    assert "Roof triangle" in page and exam.ana.code in page and "<math" in page
    assert re.search(r'<svg[^>]+role="img" aria-label="[^"]{30,}"', page)
    assert "Fri 12 Mar 2027<br>18:00" in page and "Europe/Madrid" in page
    assert not re.search(r'(src|href)="(https?:)?//', page)
    assert (
        exam.open(exam.ana, "/statement.pdf").data == (exam.build / "handout/001.pdf").read_bytes()
    )


def test_names_titles_and_answers_stay_text(homework):
    receipt = homework.submit(homework.ana, {"1a": '"><script>alert(1)</script>{{7*7}}'})
    teacher = homework.instructor()
    pages = [teacher.get(f"/instructor{path}") for path in ("", "/review", "/student?id=001")]
    for page in (receipt, homework.open(homework.ana), *pages):
        assert "Ana &lt;b&gt;Núñez" in page.text
        assert not re.search("<b>|<i>|<script>", page.text)


def test_homework_gives_verdicts_and_a_hint_but_no_key(homework):
    right = right_answers(homework.ana)
    receipt = homework.submit(homework.ana, {"1a": right["1a"], "1b": right["1b"].lstrip("-")})
    assert verdicts(receipt) == {"1a": "correct", "1b": "wrong"}
    assert "sign is reversed" in receipt.text and "Left blank: 1c." in receipt.text
    page = homework.open(homework.ana).text
    assert f'value="{right["1a"]}"' in page and "1 of 3 used" in page
    assert f"{right_values(homework.ana)['1c']:.4g}" not in re.sub("<svg.*?</svg>", "", page)


def test_in_an_exam_right_and_wrong_answers_get_the_same_pages(exam):
    def seen(answers):
        pages = exam.submit(exam.ana, answers).text + exam.open(exam.ana).text
        pages = re.sub(r'(?s)<ol class="list">\s*<li class="row apart">.*?</ol>', "", pages)
        return re.sub(r"\w{4}-\w{4}-\w{4}|\d[\d.,]*", "#", pages)

    right = right_answers(exam.ana)
    # Read the other way this would be right, which the grader sends to review.
    two_ways = f"{right_values(exam.ana)['1c']:.3f}".replace(".", ",")
    wrong = seen({"1a": "987.1", "1b": "-987.1", "1c": "9,871"})
    assert seen(right) == wrong == seen(right | {"1c": two_ways})
    assert "outcome " not in wrong
    assert exam.open(exam.ana, "/solution").status_code == 404
    assert exam.open(exam.ana, "/solution.pdf").status_code == 404


def test_readings_come_without_using_an_attempt(homework):
    fields = hidden_fields(homework.open(homework.ana).text) | {"1a": "12500 N", "1b": "1 or 2"}
    readings = homework.client.post(f"/s/{homework.ana.token}/readings", data=fields).json
    assert readings["1a"] == {"text": "Read as 12.5 kN", "unread": False}
    assert readings["1b"]["unread"] and "1c" not in readings
    assert kept(homework, homework.ana) == []


def test_releasing_an_exam_closes_it_and_shows_marks_then_solutions(exam):
    exam.submit(exam.ana, right_answers(exam.ana))
    exam.release("marks")
    assert set(verdicts(exam.open(exam.ana)).values()) == {"correct"}
    assert exam.open(exam.ana, "/solution.pdf").status_code == 404
    assert "it doesn&#39;t count" in exam.submit(exam.ben, right_answers(exam.ben)).text

    exam.release("solutions")
    assert (
        exam.open(exam.ana, "/solution.pdf").data
        == (exam.build / "private/keys/001.pdf").read_bytes()
    )
    assert "<math" in exam.open(exam.ana, "/solution").text


def test_links_show_nothing_until_the_exam_is_opened(exam):
    exam.release("solutions", stage="waiting")
    for path in ("", "/statement.pdf", "/solution"):
        response = exam.open(exam.ana, path)
        assert response.status_code == 423 and "Not open yet" in response.text
    exam.release("nothing", stage="open")
    assert "Roof triangle" in exam.open(exam.ana).text


def test_a_student_can_submit_even_if_the_statement_cannot_be_drawn(exam):
    record = exam.build / "private/record.json"
    record.write_bytes(record.read_bytes().replace(b"plane_truss", b"plane_trust"))
    assert "Use the PDF" in (page := exam.open(exam.ana).text) and 'id="answer-1c"' in page
    assert "have been received" in exam.submit(exam.ana, {"1c": "1"}).text


def test_a_student_with_an_extension_sees_nothing_released_until_it_ends(exam):
    exam.instruct("extension", id=exam.ben.id, deadline="2027-03-13T10:00")
    exam.release("solutions")
    assert verdicts(exam.submit(exam.ben, right_answers(exam.ben))) == {}
    assert kept(exam, exam.ben) == [(right_answers(exam.ben), "")]
    assert exam.open(exam.ben, "/solution").status_code == 404

    exam.now = datetime(2027, 3, 13, 9, tzinfo=UTC) + SECOND
    assert exam.open(exam.ben, "/solution").status_code == 200


def test_the_deadline_holds_to_the_second_and_a_late_submission_is_kept(homework):
    homework.now = DEADLINE
    homework.submit(homework.ana, {"1a": "1"})
    homework.now = DEADLINE + SECOND
    late = homework.submit(homework.ana, right_answers(homework.ana))
    assert "after the close" in late.text and verdicts(late) == {}
    assert [refusal for _, refusal in kept(homework, homework.ana)] == ["", "late"]
    assert 'id="send"' not in homework.open(homework.ana).text

    homework.release("marks", deadline="2027-03-12T19:00")
    assert verdicts(homework.submit(homework.ben, {"1a": "1"})) == {"1a": "wrong"}


def test_attempts_run_out_and_can_be_added(homework):
    for guess in "123":
        assert verdicts(homework.submit(homework.ana, {"1a": guess})) == {"1a": "wrong"}
    assert verdicts(homework.submit(homework.ana, right_answers(homework.ana))) == {}
    homework.instruct("extension", id=homework.ana.id, attempts="1")
    assert verdicts(homework.submit(homework.ana, right_answers(homework.ana)))["1a"] == "correct"


def test_a_double_click_uses_one_attempt(homework):
    first, second = (homework.submit(homework.ana, {"1a": "1"}) for _ in range(2))
    assert first.request.path == second.request.path and len(kept(homework, homework.ana)) == 1


def test_homework_solutions_go_only_to_those_with_nothing_to_gain(homework):
    homework.submit(homework.ana, right_answers(homework.ana))
    homework.submit(homework.ben, {"1a": "1"})
    assert homework.open(homework.ana, "/solution").status_code == 404
    homework.release("solutions")
    assert homework.open(homework.ana, "/solution").status_code == 200
    assert homework.open(homework.ben, "/solution").status_code == 404
    homework.now = DEADLINE + SECOND
    assert homework.open(homework.ben, "/solution").status_code == 200


def test_an_uploaded_sheet_is_laid_over_the_typed_answers_and_kept(homework):
    right = right_answers(homework.ana)
    book = openpyxl.load_workbook(io.BytesIO(homework.open(homework.ana, "/answers.xlsx").data))
    cells = {cell.value: cell for row in book.active.iter_rows() for cell in row}
    book.active.cell(cells["1b"].row, cells["Answer"].column, right["1b"])
    book.save(sheet := io.BytesIO())
    content = sheet.getvalue()

    typed = {"1a": right["1a"], "1b": "5"}
    receipt = homework.submit(homework.ana, typed, file=(io.BytesIO(content), "../../mine.xlsx"))
    assert verdicts(receipt) == {"1a": "correct", "1b": "correct"}
    (entry,) = homework.course.store.entries()
    assert entry.file_name == "mine.xlsx"
    assert homework.instructor().get(f"/instructor/uploads/{entry.receipt}").data == content


def _zipped():
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("answers.txt", "1a: 5\n" + " " * 5_000_000)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "status", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0", 400, "No answers could be read"),
        (b"", 400, "No answers could be read"),
        (_zipped(), 400, "No answers could be read"),
        (b"student,question,answer\n002,1a,5", 400, "another student"),
        (b"1a: " + b"5" * 250, 400, "longer than 200"),
        (b" " * 2_000_001, 413, "larger than 2 MB"),
    ],
    ids=["picture", "empty", "zip", "classmate", "long", "large"],
)
def test_a_bad_upload_costs_no_attempt_and_no_typing(homework, content, status, message):
    response = homework.submit(homework.ana, {"1b": "-77.7"}, file=(io.BytesIO(content), "a.csv"))
    assert response.status_code == status and message in response.text
    assert 'value="-77.7"' in response.text and kept(homework, homework.ana) == []


def test_no_receipt_is_given_for_what_could_not_be_saved(homework, monkeypatch):
    def full_disk(*_):
        raise ExgenError("database or disk is full")

    monkeypatch.setattr(homework.course.store, "add", full_disk)
    response = homework.submit(homework.ana, {"1a": "42"})
    assert response.status_code == 503 and "Nothing was submitted" in response.text
    assert 'value="42"' in response.text


def test_a_student_who_joins_is_served_without_a_restart(tmp_path):
    room = Classroom(build_course(tmp_path))
    room.submit(room.ana, {"1a": "1"})
    build_course(tmp_path, roster=[*ROSTER, "004,Dee,"])
    assert "Dee" in room.open(load_record(room.build).students[3]).text
    assert 'value="1"' in room.open(room.ana).text

    (room.build / "private/record.json").write_text("{", encoding="utf-8")
    assert room.open(room.ana).status_code == 200


def test_a_replaced_build_inherits_neither_answers_nor_what_was_released(tmp_path):
    room = Classroom(build_course(tmp_path))
    room.submit(room.ana, {"1a": "1"})
    room.release("solutions")
    build_course(tmp_path, "seed = 8", replace=True)
    ana = load_record(room.build).students[0]
    assert room.open(ana, "/solution").status_code == 404
    assert 'id="send"' in (page := room.open(ana).text) and 'value="1"' not in page

    queue = room.instructor().get("/instructor/review").text
    assert "1a: 1" in queue
    assert "nothing to review" in room.instruct("settle", **hidden_fields(queue), ignore="").text


def test_the_pages_are_in_the_exams_language(tmp_path):
    room = Classroom(build_course(tmp_path, 'language = "es"\nmode = "homework"'))
    assert '<html lang="es">' in (page := room.open(room.ana).text) and "Cercha triangular" in page
    receipt = room.submit(room.ana, {"1a": "12500 N"}).text
    assert "Hemos recibido" in receipt and "12,5 kN" in receipt and "Incorrecta" in receipt
    assert "Esta página no existe" in room.client.get("/s/nobody").text
    assert "Han entregado" in room.instructor().get("/instructor").text
