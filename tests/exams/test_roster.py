"""The people here are made up."""

import pytest

from exgen.errors import ExgenError
from exgen.exams.record import Student
from exgen.exams.roster import roster_in
from tests.grading.small_exam import workbook

ANA = Student("00123", "Ana Núñez", "ana@example.edu")


def roster(text):
    return roster_in("class.csv", text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "id,name,email\n00123,Ana Núñez,ana@example.edu\n",
        "Class, 2026\n\n E-Mail ; STUDENT ID ; Name\n\nana@example.edu;00123; Ana  Núñez\n;;",
        "First name,Surname,ID number,Email address,Groups\nAna,Núñez,00123,ana@example.edu,A",
        "Nombre\tApellido(s)\tNúmero de ID\tCorreo\nAna\tNúñez\t00123\tana@example.edu",
        "DNI;Alumno;Correo\n00123;Ana Núñez;ana@example.edu\nTotal;1\nImpreso el 3 de mayo, 9:00",
        "id,name,email\n00123,Ana Núñez,ana@example.edu\n00123,Ana Núñez,ana@example.edu",
    ],
)
def test_the_same_student_however_the_list_is_laid_out(text):
    assert roster(text) == [ANA]


def test_a_workbook_with_a_cover_sheet():
    data = workbook([["Class list"]], [["ID", "Name"], [123, "Ana"], ["007", "Ben"]])
    assert [student.id for student in roster_in("class.csv", data)] == ["123", "007"]


def test_a_sheet_for_each_group():
    data = workbook([["id", "name"], [1, "Ana"]], [["id", "name"], [2, "Ben"]], [["id"], [1]])
    assert roster_in("class.xlsx", data) == [Student("1", "Ana"), Student("2", "Ben")]


def test_addresses_as_a_mail_program_copies_them():
    address = "a1@example.edu"
    assert roster(f"email\nAna María Ruiz Gil <{address}>") == [
        Student(address, "Ana María Ruiz Gil", address)
    ]


def test_stray_quotation_marks_swallow_no_student():
    assert [student.id for student in roster('id,name\n1,"Ana\n2,Ben\n3,Cho"')] == ["1", "2", "3"]
    assert roster('id,name\n1,"Ana\nNúñez"') == [Student("1", "Ana Núñez")]


def test_one_column_is_enough():
    assert roster("id\n1\n2") == [Student("1"), Student("2")]
    assert roster("Código\n1") == [Student("1")]


def test_the_email_serves_where_there_is_no_student_number():
    text = "Nombre,Apellido(s),Dirección de correo\nAna,Núñez,ana@example.edu"
    assert roster(text) == [Student(ANA.email, ANA.name, ANA.email)]


@pytest.mark.parametrize("participant", ["Participant 4711", "Participante4711"])
def test_a_moodle_worksheet(participant):
    text = f"Identifier,Full name,Email address,Grade\n{participant},Ana Núñez,ana@example.edu,"
    assert roster(text) == [Student(ANA.email, ANA.name, ANA.email, ("moodle:4711",))]


def test_a_canvas_gradebook():
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,Midterm (77)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,20.00\n"Núñez, Ana",88,00123,anunez,A,EX\n'
        '"Okafor, Ben",89,,ben@example.edu,A,\n"Student, Test",99,,0a1b2c,A,\n'
    )
    assert roster(text) == [
        Student("00123", "Núñez, Ana", "", ("anunez", "canvas:88")),
        Student("ben@example.edu", "Okafor, Ben", "ben@example.edu", ("canvas:89",)),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "It is empty"),
        ("name,group\nAna,A", "no column headed id or email.*name, group"),
        ("id,name,,id,name\n1,Ana,,2,Ben", "row 1: two columns are headed 'id'"),
        ("id,name\n", "no students"),
        ("id,name\n1,Ana\n\n1,Ben", "row 4: the id '1' is also on row 2"),
        ("id\nab\nAB", "row 3: the id 'AB' is also on row 2"),
        ("id,name\n1,Ana\n,Ben", "row 3: 'Ben' has neither an id nor an email"),
        ("id,name\n1.23457E+11,Ana", "row 2: .*rounded by a spreadsheet"),
        ("name,id\nNúñez, Ana,1", "row 2: there are 3 cells under 2 headings"),
    ],
)
def test_faults_name_the_file_the_row_and_the_cause(text, message):
    with pytest.raises(ExgenError, match=f"^class.csv: .*{message}"):
        roster(text)


@pytest.mark.parametrize(
    "text",
    [
        "1001,Ana\nid,name\n1002,Luis\n",
        "id,name\n1001,Ana\nid,name,email\n1002,Luis,l@example.edu\n",
    ],
)
def test_a_student_above_the_header_is_not_skipped(text):
    with pytest.raises(ExgenError, match="'1001' looks like a student"):
        roster(text)
