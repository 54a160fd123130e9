"""Every shape of answer file gives the same submissions."""

import io
import json
from datetime import UTC, datetime

import openpyxl
import pytest

from exgen.errors import ExgenError
from exgen.exams.answer_sheets import answer_sheets
from exgen.grading.labels import label_in_title, read_label
from exgen.grading.submissions import SubmissionReader
from exgen.grading.timestamps import read_times
from exgen.grading.uploads import ForeignSheet, answers_of
from tests.grading.small_exam import ANA, BEN, CHO, RIGHT, exam, lines, saved, workbook, zipped

RECORD = exam()
TWO = {"1a": "7,5", "1b": "-12,5 kN"}


def read(content, name="answers.csv"):
    data = content.encode() if isinstance(content, str) else content
    return [(each.student, each.answers) for each in SubmissionReader(RECORD).read(name, data)]


@pytest.mark.parametrize(
    "text",
    [
        'student,question,answer\n00123,1a,"7,5"\n00123,1b,"-12,5 kN"\n',
        "student,question,answer\n00123,1a,7,5\n00123,1b,-12,5 kN\n",
        "student,question,answer,unit\n00123,1a,7,5\n00123,1b,-12,5 kN,kN\n",
        "Parcial 1\n\nALUMNO;Pregunta;Respuesta\n00123;1.a;7,5\n;;\n;1 b);-12,5 kN\n",
        "Answer\tQuestion\tE-mail\r7,5\tQ1A\tana@example.edu\r-12,5 kN\tq1b\tana@example.edu",
        "id;problem;part;answer\n00123;1;a;7,5\n00123;;b;-12,5 kN\n",
        "Student: 00123\nquestion;answer\n1a;7,5\n1b;-12,5 kN\n",
        "00123;1a;7,5\n00123;1b;-12,5 kN\n",
        "id;1a;1b\n00123;7,5;-12,5 kN\n",
        "sep=;\n;Q1A;Q1B\n00123;7,5;-12,5 kN\n",
        "Nombre;Apellidos;Pregunta 1a (kN);Pregunta 1b\nAna;NUNEZ;7,5;-12,5 kN\n",
        "id: 00123\n1a: 7,5\n1b: -12,5 kN\n",
        "Homework 2\nName: Ana Núñez\n\n1 a) 7,5\n1.b = -12,5 kN\nThanks!\n",
        "Variante: k7qd\nProblema 1\na) 7,5\nb) -12,5 kN\n",
        "1a:\n7,5\n1b:\n-12,5 kN\nStudent: 00123",
        "id: 00123\n1a - 7,5\n1b - -12,5 kN\n",
        "id: 00123\n1.a.-7,5\n1.b.--12,5 kN\n",
        "id: 00123\n1a-7,5\n1b--12,5 kN\n",
        "id: 00123\n1a -> 7,5\n1b → -12,5 kN\n",
        "id: 00123\n1a.7,5\n1b.-12,5 kN\n",
        'id;pregunta;unidad;respuesta,\n00123;1a;kN;,"7,5"\n00123;1b;kN;,"-12,5 kN"\n',
        'id;pregunta;unidad;respuesta\n"00123;1a;kN;7,5"\n"00123;1b;kN;-12,5 kN"\n',
        "id,question,unit,answer;\n00123,1a,kN,;7,5\n00123,1b,kN,;-12,5 kN\n",
        "id;question;unit;answer\n00123;1a;7,5\n00123;1b;kN;;-12,5 kN\n",
        "id: 00123\n1a: 7,5; 1b: -12,5 kN\n",
        "<p>id: 00123</p><p>1a: 7,5<br>1b:&nbsp;-12,5 kN</p>",
        json.dumps({"student": ANA, "answers": TWO}),
        json.dumps({ANA: TWO}),
        json.dumps([{"id": ANA, **TWO}]),
        json.dumps({"id": ANA, "answers": {"1": {"a": "7,5", "b": "-12,5 kN"}}}),
        json.dumps({"results": [{"student": ANA, "question": q, "answer": TWO[q]} for q in TWO]}),
        "\n".join(json.dumps({"student": ANA, "question": q, "answer": TWO[q]}) for q in TWO),
    ],
)
def test_shapes(text):
    assert read(text) == [(ANA, TWO)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(encoding):
    text = "alumno;pregunta;respuesta\r\n00123;1b;12,5 compresión\r\n00123;2a;–40 kN·m\r\n"
    assert read(text.encode(encoding)) == [(ANA, {"1b": "12,5 compresión", "2a": "–40 kN·m"})]


@pytest.mark.parametrize(
    "text", ["1a", "1.a", "1 a)", "Q1A", "(1a)", "1-a", "Problem 1 (a)", "01a"]
)
def test_labels(text):
    assert read_label(text) == "1a"


@pytest.mark.parametrize("title", ["1. A truss has", "1a [Score]", "Points - 1a", "1st try", "10"])
def test_titles_that_are_no_questions(title):
    assert label_in_title(title) is None


def test_a_dash_on_one_line_is_a_minus():
    assert read("1a 7.5\n1b - 12.5") == [("", {"1a": "7.5", "1b": "- 12.5"})]


def test_an_answer_may_go_on_below():
    text = "1a: R = 15/2\n  = 7.5\n1b: 12.5\n(C)\n1c: 3\n(hacia abajo)\nHope this is right"
    assert read(text) == [("", {"1a": "R = 15/2 = 7.5", "1b": "12.5 (C)", "1c": "3 (hacia abajo)"})]


def test_lines_of_several_students():
    text = "student: 00123\n1a: 7.5\nstudent: 00456\n1a: 9\n"
    assert read(text) == [(ANA, {"1a": "7.5"}), (BEN, {"1a": "9"})]


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_sheets_as_handed_out(language):
    record = exam(language=language)
    sheets = answer_sheets(record, record.students[0])
    header, *rows = sheets[".csv"].decode().splitlines()
    text = "\n".join([header, *map(str.__add__, rows, RIGHT.values())])
    book = openpyxl.load_workbook(io.BytesIO(sheets[".xlsx"]))
    for label, box, _ in book.active.iter_rows():
        if label.value in RIGHT:
            assert (box.value, box.number_format) == (None, "@")
            box.value = RIGHT[label.value]
    for data in (text.encode(), saved(book)):
        (submission,) = SubmissionReader(record).read("sheet.csv", data)
        assert (submission.student, submission.code, submission.answers) == (ANA, "K7QD", RIGHT)


def test_a_unit_given_apart_counts_if_it_is_not_the_asked_one():
    long = "id,question,answer,unit\n00123,1a,7500,N\n00123,1b,-12.5 kN,N\n00123,2a,-40,kN·m"
    assert read(long) == [(ANA, {"1a": "7500 N", "1b": "-12.5 kN", "2a": "-40"})]
    wide = "id,1b Force in bar (MN),1c Deflection (cm),2a (bar AB)\n00123,-12.5,-0.3,-40"
    assert read(wide) == [(ANA, {"1b": "-12.5", "1c": "-0.3 cm", "2a": "-40"})]


def test_a_sense_in_a_neighbouring_cell_counts_and_a_note_does_not():
    rows = [
        ["question", "answer", "unit"],
        ["1a", "7.5", "kN", "checked twice", 7.4998],
        ["1b", "12.5", "kN", "C"],
        ["1c", "0,3", "cm (abajo)"],
        ["2a", "40 kNm", "kN*m, clockwise"],
        ["2b", None, "rad", 0.002],
    ]
    texts = ["7.5", "12.5 C", "0,3 cm (abajo)", "40 kNm clockwise", "0.002"]
    assert read(workbook(rows)) == [("", dict(zip(RIGHT, texts, strict=True)))]
    assert read("id,1c Deflection (down)\n00123,-3") == [(ANA, {"1c": "-3"})]


def test_workbook_cells_that_are_not_plain_text():
    cells = [123, 7.5, "=-25/2", "#VALUE!", datetime(2026, 5, 12), 1.234]
    data = workbook([["notes"]], [["id", *RIGHT], cells])
    texts = ["7.5", "=-25/2", "#VALUE!", "2026-05-12", "1.2340"]
    assert read(data, "renamed.csv") == [(ANA, dict(zip(RIGHT, texts, strict=True)))]


def test_an_id_without_its_zeros_matches_with_a_warning():
    reader = SubmissionReader(RECORD)
    (submission,) = reader.read("a.csv", b"id,1a\n123,7.5")
    assert submission.student == ANA
    assert reader.warnings == ["a.csv: row 2: '123' is taken to be the student '00123'."]


@pytest.mark.parametrize(
    "name", ["00123.txt", "in/00123 (1).txt", "hw2_00123.txt", "Ana Nunez.txt", "00123/work.txt"]
)
def test_a_file_without_an_id_goes_by_its_name(name):
    assert read(lines(TWO), name) == [(ANA, TWO)]


def test_google_forms():
    text = (
        '"Timestamp","Email Address","Score","1a) Reaction at B (kN)","1a) [Score]"\n'
        '"2026/03/12 2:05:33 PM GMT+1","ana@example.edu","0 / 0","7.5","-- / 0"\n'
    )
    (submission,) = SubmissionReader(RECORD).read("form.csv", text.encode())
    assert (submission.student, submission.answers) == (ANA, {"1a": "7.5"})
    assert submission.time == datetime(2026, 3, 12, 13, 5, 33, tzinfo=UTC)


def test_microsoft_forms_id_only_counts_responses():
    header = ["ID", "Start time", "Completion time", "Email", "Name", "1a", "Points - 1a"]
    start, end = datetime(2026, 3, 12, 9), datetime(2026, 3, 12, 10)
    data = workbook([header, [123, start, end, "cho@example.edu", "Cho Park", "12.75", 0]])
    (submission,) = SubmissionReader(exam(timezone="UTC")).read("form.xlsx", data)
    assert (submission.student, submission.sender, submission.answers) == (CHO, "", {"1a": "12.75"})
    assert submission.time == end.replace(tzinfo=UTC)


@pytest.mark.parametrize(
    ("column", "days"),
    [
        (["3/4/2026 10:00", "13/4/2026 9:00"], [(4, 3), (4, 13)]),
        (["3/4/26 10:00", "3/14/26 9:00"], [(3, 4), (3, 14)]),
        (["12/03/2026 9:00:00", "01/04/2026 9:00:00"], [(3, 12), (4, 1)]),
        (["2026/03/12 2:05:33 p. m. CET", "soon"], [(3, 12)]),
        (["Friday, 3 April 2026, 2:05 PM", "martes, 7 de abril de 2026, 9:00"], [(4, 3), (4, 7)]),
        (["Mar 12, 2026 10:00", "13-Mar-26"], [(3, 12), (3, 13)]),
        (["46093,5"], [(3, 12)]),
        (["2/3/2026", "1/4/2026", "1/1/2026"], []),
    ],
)
def test_day_and_month_are_settled_by_the_whole_column(column, days):
    times = read_times(column, UTC, day_first=False)
    assert [(time.month, time.day) for time in times.values()] == days


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (b"%PDF-1.7", "is a PDF"),
        (bytes(range(256)), "neither text nor a workbook"),
        (b"PK\x03\x04 cut", "damaged"),
        (b"Dear teacher, see attached.", "no answers to questions 1a to 2b"),
        (b"student,question,answer\n00123,7z,1", "it has '7z'"),
        (b'{"1a": 7,5}', "line 1: is not valid JSON"),
        (b'{"a":' * 100_000, "nested too deeply"),
        (b"student,question,decision,case\n00123,1a,correct,", "--review"),
        (b"Identifier,Full name,Grade\nParticipant 1,Ana,", "--worksheet"),
    ],
    ids=range(10),
)
def test_a_file_without_answers_is_refused_with_its_cause(data, cause):
    with pytest.raises(ExgenError, match=f"^answers.csv: .*{cause}"):
        read(data)


def test_one_students_upload():
    ana = RECORD.students[0]
    assert answers_of(RECORD, ana, "00456.txt", lines(TWO).encode()) == TWO
    upload = zipped({"working.pdf": b"%PDF", "answers.txt": lines(TWO)})
    assert answers_of(RECORD, ana, "all.zip", upload) == TWO
    assert answers_of(RECORD, ana, "a.txt", b"1a: 7\n1a: 8") == {"1a": "7 | 8"}
    for foreign in (b"id: 00456\n1a: 9", b"variant: M3XT\n1a: 9"):
        with pytest.raises(ForeignSheet):
            answers_of(RECORD, ana, "a.txt", foreign)
