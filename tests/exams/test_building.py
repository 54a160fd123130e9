import json
import re
import shutil
import subprocess
import sys

import pytest
from pypdf import PdfReader

import exgen
from exgen.exams.building import build
from exgen.exams.layout import file_stem
from tests.exams.courses import (
    TRIANGLE,
    contents,
    read_table,
    run,
    text_of,
    write_exam,
    write_roster,
    write_table,
)

AWKWARD_NAME = r"Ana_O'Neil & Núñez #2 $x$ \input{a}"


def draws(built):
    return {student.id: [p.values for p in student.problems] for student in built.record.students}


def test_a_build_has_the_documented_files(tmp_path):
    done = run("build", write_exam(tmp_path), "--variants", 2, "--out", tmp_path / "b")
    assert done.exit_code == 0
    assert "copy score" in done.stdout
    handouts = {f"handout/{id}.{kind}" for id in ("001", "002") for kind in ("pdf", "csv", "xlsx")}
    private = {
        f"private/{n}" for n in ("keys/001.pdf", "keys/002.pdf", "answers.csv", "record.json")
    }
    assert contents(tmp_path / "b").keys() == {"print.pdf", *handouts, *private}


def test_the_key_follows_from_the_printed_values(tmp_path):
    build(write_exam(tmp_path), tmp_path / "b", variants=3)
    rows = read_table(tmp_path / "b/private/answers.csv")
    assert list(rows[0]) == ["student", "question", "value", "unit", "tolerance"]
    for force, slide in zip(rows[::2], rows[1::2], strict=True):
        page = text_of(tmp_path / f"b/handout/{force['student']}.pdf")
        load = float(re.search(r"([\d.]+)\s*kN", page)[1])
        span = 2 * float(re.search(r"([\d.]+)\s*m\b", page)[1])
        assert float(force["value"]) == pytest.approx(load / 2)
        assert float(slide["value"]) == pytest.approx(1000 * load * span / (2 * 200e6 * 10e-4))
        assert float(slide["tolerance"]) == pytest.approx(float(slide["value"]) / 100)


def test_every_statement_starts_on_a_new_sheet(tmp_path):
    build(write_exam(tmp_path), tmp_path / "b", write_roster(tmp_path, "zeta9", "alpha1"))
    pages = [page.extract_text() for page in PdfReader(tmp_path / "b/print.pdf").pages]
    assert ["zeta9" in pages[0], pages[1], "alpha1" in pages[2], pages[3]] == [True, "", True, ""]


def test_draws_ignore_the_rosters_order_and_size(tmp_path):
    exam, ids = write_exam(tmp_path), [f"s{n}" for n in range(40)]
    first = draws(build(exam, tmp_path / "a", write_roster(tmp_path, *ids), jobs=1, pages=False))
    turned = build(exam, tmp_path / "b", write_roster(tmp_path, *ids[::-1]), jobs=1, pages=False)
    alone = build(exam, tmp_path / "c", write_roster(tmp_path, "s3"), pages=False)
    assert draws(turned) == first
    assert draws(alone)["s3"] == first["s3"]


def test_without_a_seed_each_build_differs_but_keeps_its_own(tmp_path):
    exam = write_exam(tmp_path, options="")
    first, other, again = (build(exam, tmp_path / n, variants=4, pages=False) for n in "aba")
    assert draws(first) == draws(again) != draws(other)


def test_no_students_answers_earn_full_marks_on_anothers_variant(tmp_path):
    narrow = TRIANGLE.replace("from = 10, to = 200, step = 0.5", "from = 10, to = 30, step = 10")
    built = build(
        write_exam(tmp_path, problem=narrow), tmp_path / "b", None, 40, jobs=1, pages=False
    )
    assert len({tuple(values[0].values()) for values in draws(built).values()}) == 40
    assert "copying from a classmate earns" in built.warnings[0]


def test_a_problem_with_too_few_variants_is_refused(tmp_path):
    few = TRIANGLE.replace("to = 200", "to = 10").replace("to = 8", "to = 2.5")
    done = run("build", write_exam(tmp_path, problem=few), "--variants", 4, "--out", tmp_path / "b")
    assert done.exit_code == 1
    assert "triangle.toml: after 3 students" in done.stderr
    assert "Widen" in done.stderr
    assert contents(tmp_path / "b") == {}


def test_a_problem_with_nothing_random_is_built_with_a_warning(tmp_path):
    fixed = re.sub(r'\{ from = (\d+),.*unit = "(\w+)" \}', r'"\1 \2"', TRIANGLE)
    built = build(write_exam(tmp_path, problem=fixed), tmp_path / "b", variants=3, pages=False)
    assert "no random parameters" in built.warnings[0]
    assert built.copy_scores == (1.0,)


def test_a_list_gives_each_student_one_of_its_problems(tmp_path):
    exam = write_exam(tmp_path, use='use = ["triangle.toml", "tripod"]\npoints = 10')
    record = build(exam, tmp_path / "b", variants=11, pages=False).record
    assert {student.problems[0].source for student in record.students} == {0, 1}
    for student in record.students:
        assert sum(question.points for _, question, _ in record.questions(student)) == 10


def test_a_problem_used_twice_is_drawn_twice(tmp_path):
    exam = write_exam(tmp_path, use='use = "triangle.toml"\n[[problems]]\nuse = "triangle.toml"')
    first, second = draws(build(exam, tmp_path / "b", variants=1, pages=False))["001"]
    assert first != second


def test_clockwise_moments_change_the_key_and_the_statement(tmp_path):
    keys = {}
    for sense in ("anticlockwise", "clockwise"):
        exam = write_exam(tmp_path, f'seed = 1\nmoments = "{sense}"', use='use = "portal-frame"')
        record = build(exam, tmp_path / sense, variants=1).record
        keys[sense] = {key.ask: key.value for key in record.students[0].problems[0].keys}
        assert re.search(rf"positive\s+{sense}", text_of(tmp_path / sense / "handout/001.pdf"))
    for ask, value in keys["anticlockwise"].items():
        sign = -1 if ask.startswith(("Mend", "rot")) else 1
        assert keys["clockwise"][ask] == pytest.approx(sign * value)


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_names_print_literally_and_ids_stay_inside_the_build(tmp_path, engine):
    if engine == "latex" and not shutil.which("pdflatex"):
        pytest.skip("needs TeX")
    roster = write_roster(tmp_path, ("../x", AWKWARD_NAME))
    build(write_exam(tmp_path), tmp_path / "b", roster, engine=engine)
    (statement,) = (tmp_path / "b/handout").glob("*.pdf")
    printed = "".join(text_of(statement).replace("’", "'").split())
    assert "".join(AWKWARD_NAME.split()) in printed
    assert {path.name for path in tmp_path.iterdir()} == {
        "b",
        "exam.toml",
        "roster.csv",
        "triangle.toml",
    }


def test_without_tex_the_sources_are_still_written(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    out = tmp_path / "b"
    done = run("build", write_exam(tmp_path), "--variants", 1, "--out", out, "--engine", "latex")
    assert done.exit_code == 0
    assert "Install TeX Live" in done.stderr
    assert b"tikzpicture" in contents(out)["private/keys/001.tex"]
    assert not list(out.rglob("*.pdf"))


def test_file_names_are_valid_on_windows_and_distinct_in_any_case():
    taken = set()
    ids = ["ab", "AB", "CON", "nul.txt", "a/b", "a:b", "..", "x.", "Núñez", "李", "王", "y" * 300]
    stems = [file_stem(id, taken) for id in ids]
    assert len({stem.lower() for stem in stems}) == len(ids)
    assert stems[:4] == ["ab", "AB_2", "_CON", "_nul.txt"]
    assert all(re.fullmatch(r"\w([\w.]{0,60}\w)?", stem, re.ASCII) for stem in stems)


def test_a_script_with_no_main_guard_builds_on_several_cores(tmp_path):
    write_exam(tmp_path)
    script = "import exgen\nprint('ran')\nexgen.build('exam.toml', 'two', variants=12, jobs=2)\n"
    (tmp_path / "script.py").write_text(script, encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, "ran\n", "")
    exgen.build(tmp_path / "exam.toml", tmp_path / "one", variants=12, jobs=1)
    one, two = contents(tmp_path / "one"), contents(tmp_path / "two")
    # The record holds each student's secret token, and print.pdf the time it was made.
    assert {name for name in one if one[name] != two[name]} <= {"private/record.json", "print.pdf"}


def test_a_class_of_thirty_is_marked_by_its_keys(tmp_path):
    problems = ("warren-deflection", "portal-frame", "zero-force-bars")
    use = "\n[[problems]]\n".join(f'use = "{id}"' for id in problems)
    exam = write_exam(tmp_path, "seed = 3\ncredit = { follow_through = 0 }", use=use)
    build(exam, tmp_path / "b", variants=30, jobs=1, pages=False)
    keys = read_table(tmp_path / "b/private/answers.csv")

    def marks(factor):
        rows = [(k["student"], k["question"], factor * float(k["value"])) for k in keys]
        answers = write_table(tmp_path / "a.csv", [("student", "question", "answer"), *rows])
        done = run("grade", tmp_path / "b", answers, "--json", "--no-feedback")
        return json.loads(done.stdout)["results"]

    assert [mark["verdict"] for mark in marks(1)] == ["correct"] * len(keys)
    assert [mark["points"] > 0 for mark in marks(1.03)] == [float(k["value"]) == 0 for k in keys]


def test_a_zero_among_zeros_accepts_no_real_value(tmp_path):
    unloaded = TRIANGLE.replace('node = "B"\nfy', 'node = "A"\nfy').replace('"mm"', '"m"')
    record = build(
        write_exam(tmp_path, problem=unloaded), tmp_path / "b", None, 1, pages=False
    ).record
    slide = record.students[0].problems[0].keys[1]
    assert slide.value == 0
    assert slide.tolerance < 1e-5
