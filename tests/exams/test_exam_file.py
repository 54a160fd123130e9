import pytest

from exgen import ExgenError
from exgen.exams.building import build
from exgen.exams.exam_file import load_exam
from tests.exams.courses import run, text_of, write_exam


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            'langauge = "es"',
            "line 2, langauge: 'langauge' is not a known key. Did you mean 'language'?",
        ),
        ('mode = "quiz"', "line 2, mode: 'quiz' is not known."),
        ("seed = 1.5", "line 2, seed: a whole number"),
        ('timezone = "Europe/Madird"', "Did you mean 'Europe/Madrid'?"),
        ("deadline = 2027-03-12 10:00:00", "line 2, deadline: has no time zone."),
        ('deadline = "Friday"', "a date and time are needed"),
        ('address = "exams.example.edu"', "a web address is needed"),
        ('logo = "none.png"', "line 2, logo: there is no file"),
        ('logo = "triangle.toml"', "is not a PNG or JPEG"),
        ("credit = { sing = 0.5 }", "Did you mean 'sign'?"),
        ("credit = { sign = 50 }", "must be a number from 0 to 1"),
        ('tolerance = "-3%"', "line 2, tolerance: for triangle,"),
    ],
)
def test_a_bad_option_is_named_with_its_place(tmp_path, options, message):
    done = run("build", write_exam(tmp_path, options), "--variants", 1, "--out", tmp_path / "b")
    assert done.exit_code == 1
    assert "exam.toml" in done.stderr
    assert message in done.stderr
    assert not (tmp_path / "b").exists()


@pytest.mark.parametrize(
    ("use", "message"),
    [
        ('use = "warren-deflecton"', "line 4, problems #1.use: .*Did you mean 'warren-deflection'"),
        ('use = ["triangle.toml", "tripod"]', "different points"),
        ("use = []", "name at least one"),
        (
            'use = "triangle.toml"\nparameters = { Q = 3 }',
            "line 5, problems #1.parameters: for triangle",
        ),
        ('use = "triangle.toml"\npoints = [1, 2, 3]', "needs 2 numbers"),
    ],
)
def test_a_bad_problem_entry_is_named_with_its_place(tmp_path, use, message):
    with pytest.raises(ExgenError, match=message):
        load_exam(write_exam(tmp_path, use=use))


def test_a_day_alone_ends_at_midnight_in_the_exams_zone(tmp_path):
    exam = load_exam(write_exam(tmp_path, 'deadline = 2027-07-01\ntimezone = "Europe/Madrid"'))
    assert exam.settings.deadline == "2027-07-01T23:59:59+02:00"


def test_the_exam_changes_a_problems_parameters_points_and_tolerance(tmp_path):
    use = 'use = "triangle.toml"\npoints = 6\nparameters = { P = "40 kN" }'
    exam = write_exam(tmp_path, 'tolerance = "5%"', use=use)
    record = build(exam, tmp_path / "b", variants=1, pages=False).record
    (_, question, key), _ = record.questions(record.students[0])
    assert (question.points, key.value, key.tolerance) == pytest.approx((2, 20, 1))


def test_a_spanish_exam_has_its_date_and_decimal_commas(tmp_path):
    use = 'use = "triangle.toml"\nparameters = { P = "42.5 kN" }'
    exam = write_exam(
        tmp_path, 'language = "es"\ndate = 2027-03-12\ncourse = "Estructuras"', use=use
    )
    build(exam, tmp_path / "b", variants=1)
    page = text_of(tmp_path / "b/handout/001.pdf")
    assert "12 de marzo de 2027" in page
    assert "42,5" in page
    assert "21,25" not in page
    assert "21,25" in text_of(tmp_path / "b/private/keys/001.pdf")


@pytest.mark.parametrize(
    "arguments", [(), ("--variants", 2, "--roster", "r.csv"), ("--variants", 0)]
)
def test_bad_usage_exits_with_two(tmp_path, arguments):
    assert run("build", write_exam(tmp_path), "--out", tmp_path / "b", *arguments).exit_code == 2


def test_too_large_a_class_is_refused(tmp_path):
    with pytest.raises(ExgenError, match="20,000 students"):
        build(write_exam(tmp_path), tmp_path / "b", variants=20_001)
