import errno
import io
import subprocess
import sys
import time
from pathlib import Path

import pytest

from exgen import ExgenError
from exgen.exams import drafts
from exgen.exams.building import build
from exgen.exams.layout import BuildFolder
from exgen.exams.storage import load_record
from tests.exams.courses import TRIANGLE, contents, run, text_of, write_exam, write_roster

JOINT_FILES = {"print.pdf", "private/answers.csv", "private/record.json"}


@pytest.fixture
def out(tmp_path):
    build(write_exam(tmp_path), tmp_path / "b", write_roster(tmp_path, "007", "8"))
    return tmp_path / "b"


def build_again(out, *students, **options):
    return build(out.parent / "exam.toml", out, write_roster(out.parent, *students), **options)


def stamps(out):
    return {name: (out / name).stat().st_mtime_ns for name in contents(out)}


def test_a_late_student_gets_files_and_only_the_joint_ones_change(out):
    before, issued = stamps(out), load_record(out).students
    built = build_again(out, "9", "8", "007")
    assert (built.added, built.reprinted) == (("9",), ())
    assert built.record.students[:0:-1] == issued
    remade = {name for name, stamp in stamps(out).items() if before.get(name) != stamp}
    own = {"handout/9.pdf", "handout/9.csv", "handout/9.xlsx", "private/keys/9.pdf"}
    assert remade == JOINT_FILES | own


def test_building_the_same_again_writes_nothing(out):
    before = stamps(out)
    build_again(out, "007", "8")
    assert stamps(out) == before


def test_a_student_who_left_keeps_their_variant(out):
    built = build_again(out, "8")
    assert [student.id for student in built.record.students] == ["8", "007"]
    assert "no longer on the roster" in built.warnings[0]


def test_an_id_that_lost_its_zeros_is_not_a_new_student(out):
    built = build_again(out, "7", "8")
    assert built.added == ()
    assert "7 is taken to be 007" in built.warnings[0]


def test_a_lost_file_or_a_corrected_name_is_reprinted_with_the_same_variant(out):
    before, issued = contents(out), load_record(out).students
    (out / "private/keys/007.pdf").unlink()
    built = build_again(out, "007", ("8", "Made Up"))
    assert built.reprinted == ("007", "8")
    assert contents(out)["private/keys/007.pdf"] == before["private/keys/007.pdf"]
    assert "Made Up" in text_of(out / "handout/8.pdf")
    assert built.record.students[1].problems == issued[1].problems


def test_a_new_deadline_reprints_no_exam(out):
    write_exam(out.parent, "seed = 7\ndeadline = 2027-03-12T10:00:00Z")
    built = build_again(out, "007", "8")
    assert built.reprinted == ()
    assert load_record(out).settings.deadline == "2027-03-12T10:00:00+00:00"


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"options": "seed = 8"}, "seed has changed"),
        ({"options": 'seed = 7\nmoments = "clockwise"'}, "moments now count clockwise"),
        ({"problem": TRIANGLE.replace("200 GPa", "70 GPa")}, "the problem triangle has changed"),
        ({"use": 'use = "triangle.toml"\npoints = 9'}, "points, tolerance or method"),
        ({"use": 'use = "tripod"'}, "tripod where it had triangle"),
    ],
)
def test_issued_variants_are_not_replaced_unasked(out, change, cause):
    before = contents(out)
    done = run("build", write_exam(out.parent, **change), "--variants", 1, "--out", out)
    assert done.exit_code == 1
    assert cause in done.stderr
    assert "--replace" in done.stderr
    assert contents(out) == before


def test_a_late_student_can_get_the_problem_as_it_was_issued(out):
    write_exam(out.parent, problem=TRIANGLE.replace("200 GPa", "70 GPa"))
    issued = build_again(out, "007", "8", "9", keep_problems=True).record.students[2].problems[0]
    slide = 1000 * issued.values["P"] * issued.values["a"] / (2 * 200e6 * 10e-4)
    assert issued.keys[1].value == pytest.approx(slide)


def test_replacing_keeps_the_old_build_whole(out):
    before = contents(out)
    write_exam(out.parent, "seed = 8")
    build_again(out, "8", replace=True)
    assert contents(out / "private/replaced/1") == before
    assert not (out / "handout/007.pdf").exists()
    assert contents(out)["handout/8.pdf"] != before["handout/8.pdf"]


def test_statements_whose_record_is_lost_are_not_overwritten(out):
    (out / "private/record.json").unlink()
    with pytest.raises(ExgenError, match="Restore the record"):
        build_again(out, "8")


def test_a_full_disk_leaves_the_earlier_build_whole(out, monkeypatch):
    before, real_open = contents(out), Path.open

    class FullDisk(io.FileIO):
        def write(self, data):
            if self.tell() + len(data) > 1000:
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(data)

    def fill_up(path, mode="r", *arguments, **options):
        if mode == "xb" and "print.pdf" in path.name:
            return FullDisk(path, mode)
        return real_open(path, mode, *arguments, **options)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "open", fill_up)
        with pytest.raises(ExgenError, match="No space left"):
            build_again(out, "9", replace=True)
    assert contents(out) == before
    assert build_again(out, "007", "8", "9").added == ("9",)


@pytest.mark.parametrize("moves", [1, 4, 8])
def test_a_run_stopped_while_moving_its_files_is_finished_by_the_next(out, monkeypatch, moves):
    before, real_move, left = contents(out), drafts._move, iter(range(moves))

    def move_a_few(source, target):
        if next(left, None) is None:
            raise KeyboardInterrupt
        real_move(source, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(drafts, "_move", move_a_few)
        build_again(out, "9", replace=True)
    with pytest.raises(ExgenError, match="has not finished"):
        load_record(out)
    built = build_again(out, "9")
    assert (built.added, built.reprinted) == ((), ())
    assert contents(out / "private/replaced/1") == before


def test_a_killed_build_changes_nothing_and_frees_the_folder(out):
    before, drafted = contents(out), BuildFolder(out).draft.handout
    command = ["build", out.parent / "exam.toml", "--variants", "500", "--out", out, "--jobs", "1"]
    with subprocess.Popen([sys.executable, "-m", "exgen", *command]) as running:
        while not any(drafted.glob("*.pdf")) and running.poll() is None:
            time.sleep(0.02)
        try:
            with pytest.raises(ExgenError, match="another exgen run"):
                build_again(out, "9")
        finally:
            running.kill()
    assert contents(out) == before
    assert build_again(out, "007", "8", "9").added == ("9",)
    assert len(list((out / "handout").glob("*.pdf"))) == 3
