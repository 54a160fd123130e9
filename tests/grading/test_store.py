import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from exgen.errors import ExgenError
from exgen.grading.store import (
    Controls,
    Entry,
    Extension,
    Store,
    new_receipt,
    store_path,
    stored_submissions,
)

NOON = datetime(2026, 3, 13, 12, tzinfo=UTC)


@pytest.fixture
def store(tmp_path):
    store_path(tmp_path).parent.mkdir()
    with closing(Store(store_path(tmp_path))) as opened:
        yield opened


def add(store, student, typed, refusal="", file=b""):
    entry = Entry(new_receipt(), student, "K7", NOON, {"1a": typed})
    return store.add(entry, file, lambda: refusal)


def test_the_latest_that_was_not_refused_counts_and_all_are_kept(store, tmp_path):
    add(store, "ana", "1")
    add(store, "ana", "2")
    late = add(store, "ana", "3", "late")
    add(store, "o'neil'); DROP TABLE submissions; --", "−4,5 kN")

    assert [each.answers["1a"] for each in store.entries()] == ["1", "2", "3", "−4,5 kN"]
    assert [each.answers["1a"] for each in stored_submissions(tmp_path)] == ["2", "−4,5 kN"]
    store.accept(late.receipt)
    assert stored_submissions(tmp_path)[0].answers == {"1a": "3"}
    assert stored_submissions(tmp_path)[0].time == NOON


def test_a_build_that_was_never_served_has_no_submissions_and_gains_no_file(tmp_path):
    assert stored_submissions(tmp_path) == []
    assert not store_path(tmp_path).exists()


def test_a_repeat_gets_the_same_receipt_unless_it_changes_something(store):
    first = add(store, "ana", "1")
    assert add(store, "ana", "1", "attempts") == first
    assert add(store, "ana", "1", file=b"1a: 1") != first

    late = add(store, "ben", "1", "late")
    assert add(store, "ben", "1", "late") == late
    assert add(store, "ben", "1").refusal == ""
    assert store.usage("ana") == (2, 5)


def test_a_limit_holds_when_submissions_race(store):
    def judge():
        return "attempts" if sum(not each.refusal for each in store.entries("ana")) >= 3 else ""

    def submit(number):
        return store.add(Entry(new_receipt(), "ana", "K7", NOON, {"1a": str(number)}), b"", judge)

    with ThreadPoolExecutor(8) as pool:
        entries = list(pool.map(submit, range(16)))
    assert sum(not entry.refusal for entry in entries) == 3


def test_a_copy_has_everything(store, tmp_path):
    entry = add(store, "ana", "1", file=b"\x00\xff")
    extension = Extension(NOON + timedelta(days=1), 2)
    store.extend("ana", extension)
    store.set_controls(Controls("closed", "marks", NOON))
    store.copy_to(tmp_path / "copy")

    with closing(Store(tmp_path / "copy")) as copy:
        assert copy.entries() == [entry]
        assert copy.file(entry.receipt) == b"\x00\xff"
        assert (copy.extension("ana"), copy.extension("ben")) == (extension, Extension())
        assert copy.controls() == Controls("closed", "marks", NOON)


def test_a_newer_schema_is_refused(store):
    with closing(sqlite3.connect(store.path)) as database:
        assert database.execute("PRAGMA user_version").fetchone() == (1,)
        database.execute("PRAGMA user_version=2")
    with pytest.raises(ExgenError, match=r"schema version 2.*Upgrade"):
        Store(store.path)


def test_a_damaged_file_is_named_and_left_alone(tmp_path):
    path = tmp_path / "submissions.sqlite3"
    path.write_bytes(b"not a database" * 100)
    with pytest.raises(ExgenError, match=r"submissions\.sqlite3.*backup"):
        Store(path)
    assert path.read_bytes() == b"not a database" * 100
