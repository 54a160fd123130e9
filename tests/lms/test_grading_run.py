"""From files on disk to a folder of results."""

import csv
import errno
import io
import os
import zipfile
from pathlib import Path

import openpyxl
import pytest
from pypdf import PdfReader

from exgen.errors import ExgenError
from exgen.exams.layout import BuildFolder
from exgen.grading import output
from exgen.lms.grading_run import grade_build
from tests.grading.small_exam import (
    ANA,
    BEN,
    CHO,
    RIGHT,
    RIGHT_FOR_BEN,
    built,
    exam,
    lines,
    long_table,
    zipped,
)

CLASS = long_table(**{ANA: RIGHT | {"1b": "see attached"}, BEN: RIGHT_FOR_BEN | {"2a": "-49"}})


@pytest.fixture(autouse=True)
def build(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return built(Path("build"))


def write(name, content):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def run(*paths, build=Path("build"), **options):
    paths = paths or [write("class.csv", CLASS)]
    return grade_build(build, paths, Path("out"), **{"feedback": False} | options)


def table(name, separator=","):
    text = Path("out", name).read_text(encoding="utf-8-sig")
    return list(csv.reader(io.StringIO(text), delimiter=separator))


def contents():
    return {path: path.read_bytes() for path in Path("out").rglob("*") if path.is_file()}


def points(results):
    return [total.points for total in results.totals.values()]


def test_the_gradebook_as_csv_and_workbook():
    run(scale=20)
    assert table("gradebook.csv") == [
        ["student", "name", "email", *RIGHT, "total", "out of", "grade (0-20)", "status"],
        [ANA, "Ana Núñez", "ana@example.edu", *"102328", "10", "16", "1 in review"],
        [BEN, "Ben Okafor", "ben@example.edu", *"122027", "10", "14", "graded"],
        [CHO, "Cho Park", "cho@example.edu", *"000000", "10", "0", "no submission"],
    ]
    row = [cell.value for cell in openpyxl.load_workbook("out/gradebook.xlsx").active[2]]
    assert (row[0], row[3:11]) == (ANA, [1, 0, 2, 3, 2, 8, 10, 16])


def test_feedback_for_each_who_submitted_and_the_same_bytes_on_regrading():
    run(feedback=True)
    first = contents()
    assert sorted(path.stem for path in first if path.suffix == ".pdf") == [ANA, BEN]
    assert "see attached" in PdfReader(f"out/feedback/{ANA}.pdf").pages[0].extract_text()
    run(feedback=True)
    assert contents() == first
    run(write("ana.csv", long_table(**{ANA: RIGHT})), feedback=True)
    assert not Path(f"out/feedback/{BEN}.pdf").exists()


def test_one_bad_file_costs_only_itself():
    write("in/a/00123.txt", lines(RIGHT))
    write("in/broken.xlsx", b"PK\x03\x04 cut short")
    write("in/huge.csv", b"").open("wb").close()
    os.truncate("in/huge.csv", 20_000_001)
    write("in/scan.pdf", b"%PDF")
    write("in/~$open.xlsx", b"lock")
    inner = zipped({"../../00456.txt": lines(RIGHT_FOR_BEN), "__MACOSX/._00456.txt": b"\0"})
    write("in/more.zip", zipped({"inner.zip": inner, "bomb.csv": b"0" * 20_000_001}))
    results = run(Path("in"))
    assert points(results) == [10, 10, 0]
    assert [(file.name, file.fate, bool(file.cause)) for file in results.files] == [
        ("in/a/00123.txt", "graded", False),
        ("in/broken.xlsx", "unreadable", True),
        ("in/huge.csv", "unreadable", True),
        ("in/more.zip/bomb.csv", "unreadable", True),
        ("in/more.zip/inner.zip/../../00456.txt", "graded", False),
        ("in/scan.pdf", "unreadable", True),
    ]
    assert not list(Path().rglob("00456.txt"))


def test_a_zip_that_unpacks_to_gigabytes_is_refused_unopened():
    with zipfile.ZipFile("bomb.zip", "w") as archive:
        for number in range(200):
            archive.writestr(f"{number}.csv", "")
            archive.filelist[-1].file_size = 19_000_000
    with pytest.raises(ExgenError, match=r"bomb.zip: unpacks to more than the limit of 500 MB"):
        run(Path("bomb.zip"))


def test_a_folder_search_skips_the_key_and_earlier_results():
    write("build/private/answers.csv", long_table(**{CHO: {"1a": "12.75"}}))
    run()
    assert [file.name for file in run(Path()).files] == ["class.csv"]


def test_a_mistyped_path_changes_nothing():
    run()
    before = contents()
    with pytest.raises(ExgenError, match=r"clas\.csv: there is no such file"):
        run(Path("class.csv"), Path("clas.csv"))
    assert contents() == before


def test_answers_are_never_overwritten_by_results():
    with pytest.raises(ExgenError, match="would be overwritten"):
        run(write("out/marks.csv", CLASS))
    assert table("marks.csv")[0] == ["student", "question", "answer"]


def test_the_instructors_own_gradebook_is_never_overwritten():
    own = write("out/gradebook.xlsx", b"mine")
    with pytest.raises(ExgenError, match="exgen didn't write it"):
        run()
    assert contents() == {own: b"mine"}


def test_a_gradebook_is_not_taken_for_answers():
    run()
    with pytest.raises(ExgenError, match="is a gradebook"):
        run(write("old.csv", Path("out/gradebook.csv").read_bytes()))


def test_what_students_type_stays_text():
    run(
        write(
            "a.csv", long_table(**{ANA: {"1a": "=cmd|' /C calc'!A0", "1b": "<script>x</script>"}})
        )
    )
    assert table("marks.csv")[1][2] == table("review.csv")[1][3] == "'=cmd|' /C calc'!A0"
    cells = [cell for row in openpyxl.load_workbook("out/review.xlsx").active for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    assert "<script>x" not in Path("out/report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("language", ["en", "es"])
def test_the_review_workbook_filled_in_where_it_lies(language):
    build = built(Path(language), exam(language=language))
    run(build=build)
    book = openpyxl.load_workbook("out/review.xlsx")
    *_, row = book.active.iter_rows()
    row[6].value, row[8].value = "1,5", "Seen on paper."
    book.save("out/review.xlsx")
    for _ in range(2):
        results = run(build=build)
        assert (points(results), results.review) == ([9.5, 7, 0], ())
        assert results.decided[0].endswith("Seen on paper.")


def test_a_review_table_can_restate_override_and_undo():
    run()
    header, row = table("review.csv")
    row[0], row[7] = "123", "12.5 C"  # a spreadsheet has dropped the zeros
    added = [BEN, "", "2a", "", "", "", "correct"]
    write("filled.csv", "\n".join(";".join(cells) for cells in (header, row, added)))
    assert points(run(review=Path("filled.csv"))) == [10, 10, 0]
    assert table("gradebook.csv")[2][-1] == "instructor's decision on 2a"
    assert points(run(review=write("undo.csv", f"id,question,decision\n{BEN},2a,undo"))) == [
        10,
        7,
        0,
    ]
    changed = run(write("later.csv", long_table(**{ANA: RIGHT | {"1b": "5"}})))
    assert changed.totals[ANA].points == 8
    assert "no longer applies" in changed.decided[0]


def test_a_whole_submission_is_settled_in_the_review_table():
    nameless = write("answers.txt", lines(RIGHT))
    run(nameless)
    header, row = table("review.csv")
    row[6] = "ana@example.edu"
    write("out/review.csv", "\n".join("\t".join(cells) for cells in (header, row)))
    assert points(run(nameless)) == [10, 0, 0]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        (f"{ANA},1b,3", "points from 0 to 2"),
        (f"{ANA},1b,maybe", "'maybe' is no decision"),
        (f"{ANA},9z,1", "no question '9z'"),
        ("nobody,1b,1", "no one on the roster"),
        (f"{ANA},,1", "names no question"),
    ],
)
def test_a_faulty_review_table_is_refused_whole(row, message):
    with pytest.raises(ExgenError, match=f"filled.csv: row 3: .*{message}"):
        run(review=write("filled.csv", f"student,question,decision\n{BEN},2a,3\n{row}"))
    assert run().decided == ()


def test_tolerances_and_dropped_questions_survive_regrading_until_restored():
    run(tolerances={"2a": "1000 N·m"}, drop=["1.b"])
    results = run()
    assert [(t.points, t.out_of, t.pending) for t in results.totals.values()][:2] == [(8, 8, 0)] * 2
    assert results.decided == ("Question 1b is dropped.", "The tolerance of question 2a is now ±1.")
    assert (
        openpyxl.load_workbook("out/gradebook.xlsx")["Decisions"]["A2"].value == results.decided[0]
    )
    assert points(run(restore=["1b", "2a"])) == [8, 7, 0]
    assert points(run(tolerances={"2a": "2,5 %"})) == [8, 10, 0]


@pytest.mark.parametrize("text", ["0.02", "2 mm", "-1%", "wide"])
def test_a_tolerance_must_be_unmistakable(text):
    with pytest.raises(ExgenError, match="is no tolerance"):
        run(tolerances={"2a": text})


@pytest.mark.parametrize("fault", [OSError(errno.ENOSPC, "No space left"), KeyboardInterrupt()])
def test_a_full_disk_or_an_interruption_leaves_the_earlier_output_whole(fault, monkeypatch):
    run()
    before, opened = contents(), Path.open

    def failing(path, *arguments, **options):
        if "report" in path.name:
            raise fault
        return opened(path, *arguments, **options)

    with monkeypatch.context() as patch, pytest.raises((ExgenError, KeyboardInterrupt)):
        patch.setattr(Path, "open", failing)
        run(drop=["1a"])
    assert contents() == before
    assert points(run()) == [7, 6, 0]


def test_what_a_killed_run_left_is_cleared():
    write(f"out/.draft/{output.FEEDBACK}/half.pdf", b"%PDF")
    run()
    assert not Path("out/.draft").exists()


def test_a_second_run_on_the_folder_is_turned_away(build):
    with BuildFolder(build).lock(), pytest.raises(ExgenError, match="another exgen run"):
        run()


@pytest.mark.parametrize(
    "pattern",
    [
        "{}_assignsubmission_file/answers.txt",
        "{}_assignsubmission_file_answers.txt",
        "{}_assignsubmission_file_/answers.txt",
    ],
)
def test_a_moodle_zip_and_its_worksheet(pattern):
    text = (
        'Identificador,"Nombre completo","Dirección de correo",Calificación,"Calificación máxima",'
        '"Última modificación (entrega)","Comentarios de retroalimentación"\n'
        'Participante456,"Anita N.",ana@example.edu,,"20,00","lunes, 2 de marzo",\n'
        'Participante 7,"Ben Okafor",ben@example.edu,"1,00","20,00",-,Bien\n'
        'Participante8,=Cho,cho@example.edu,"3,00","20,00",-,\n'
    )
    files = {"Anita N._456": RIGHT | {"1a": ""}, "Ben Okafor_7": RIGHT_FOR_BEN}
    archive = write("all.zip", zipped({pattern.format(who): lines(files[who]) for who in files}))
    assert points(run(archive)) == [0, 10, 0]  # 456 is not the student 00456
    assert points(run(archive, worksheet=write("Notas.csv", text))) == [9, 10, 0]
    expected = list(csv.reader(io.StringIO(text)))
    expected[1][3], expected[2][3], expected[3][1] = "18,00", "20,00", "'=Cho"
    filled = table("Notas-graded.csv")
    assert filled[1][6].startswith("1a: blank (0/1); 1b: correct (2/2)")
    filled[1][6] = ""
    assert filled == expected


@pytest.mark.parametrize("name", ["Nobody_00456_assignsubmission_file/a.txt", "x_00456_1_a.txt"])
def test_an_lms_number_is_never_taken_for_a_student_number(name):
    results = run(write("all.zip", zipped({name: lines(RIGHT)})))
    assert (results.totals[BEN].submitted, len(results.review)) == (False, 1)
    assert "--worksheet" in results.warnings[0]


def test_a_student_who_hands_in_only_a_photograph_goes_to_review():
    files = {
        "Ana Núñez_1_assignsubmission_file/page.jpg": b"",
        "Ben Okafor_2_assignsubmission_file/page.jpg": b"",
        "Ben Okafor_2_assignsubmission_file/.answers.txt": lines(RIGHT_FOR_BEN),
    }
    sheet = "Identifier,Email address,Grade,Maximum grade\nParticipant 1,ana@example.edu,,100.00"
    results = run(write("all.zip", zipped(files)), worksheet=write("w.csv", sheet))
    assert [(t.pending, t.points) for t in results.totals.values()] == [(5, 0), (0, 10), (0, 0)]
    assert {case.source for case in results.review} == {f"all.zip/{next(iter(files))}"}
    assert table("w-graded.csv")[1][2] == ""


def test_a_sheet_sent_through_moodle_cannot_answer_for_someone_else():
    name = "Cho Park_9_assignsubmission_file/00123.csv"
    results = run(write("all.zip", zipped({name: CLASS})))
    assert [total.submitted for total in results.totals.values()] == [False, False, True]
    assert len(results.review) == 2


CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Quiz (5),{} (6),Current Score\n"
    ",,,,,,Manual Posting,\n    Points Possible,,,,,5.00,50.00,(read only)\n"
    '"N., Anita",456,00123,anita,A,4.00,,80\n"Okafor, Ben",7,00456,ben,A,N/A,EX,\n'
    '"Student, Test",9,,0a1b,A,,,\n'
)


def canvas_run(title, **options):
    files = {"nanita_LATE_456_901_answers.txt": RIGHT | {"1a": ""}, "okaforben_7_902_a.txt": RIGHT}
    archive = write("submissions.zip", zipped({name: lines(files[name]) for name in files}))
    results = run(archive, worksheet=write("Grades.csv", CANVAS.format(title)), **options)
    return results, table("Grades-graded.csv"), list(csv.reader(io.StringIO(CANVAS.format(title))))


@pytest.mark.parametrize(("title", "column"), [("Midterm", None), ("Exam 1", "exam 1")])
def test_a_canvas_zip_and_its_gradebook(title, column):
    _, filled, expected = canvas_run(title, column=column)
    expected[3][6] = "45.00"
    assert filled == expected


def test_no_other_canvas_assignment_is_overwritten():
    results, filled, expected = canvas_run("Exam 1")
    assert [row.pop(5) for row in filled][:4] == ["Midterm", "", "10", "9.00"]
    assert filled == expected
    assert "added as a new assignment" in results.warnings[-1]
    with pytest.raises(ExgenError, match="Did you mean 'Exam 1'"):
        canvas_run("Exam 1", column="Exam1")


def test_students_missing_from_a_worksheet_or_in_review_are_named():
    sheet = "Identifier,Email address,Grade,Maximum grade\nParticipant 1,ana@example.edu,,100.00"
    missing, pending = run(worksheet=write("w.csv", sheet)).warnings
    assert f"no row for {BEN}" in missing
    assert f"grades of {ANA} leave out" in pending
    with pytest.raises(ExgenError, match="neither a Moodle"):
        run(worksheet=Path("class.csv"))
