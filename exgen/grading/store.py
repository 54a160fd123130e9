"""What the class's web page has received, and what its instructor has set, in SQLite.

A write is on disk when its method returns, and no submission is ever deleted.
"""

import secrets
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any, Literal

import msgspec
from msgspec import Struct

from exgen.errors import ExgenError
from exgen.grading.submissions import Submission

SCHEMA_VERSION = 1
_SCHEMA = (
    """CREATE TABLE submissions (
        number INTEGER PRIMARY KEY, receipt TEXT NOT NULL UNIQUE, student TEXT NOT NULL,
        code TEXT NOT NULL, time TEXT NOT NULL, answers TEXT NOT NULL, file_name TEXT NOT NULL,
        refusal TEXT NOT NULL)""",
    "CREATE INDEX by_student ON submissions (student)",
    "CREATE TABLE files (receipt TEXT PRIMARY KEY, content BLOB NOT NULL)",
    "CREATE TABLE extensions (student TEXT PRIMARY KEY, deadline TEXT, attempts INTEGER NOT NULL)",
    "CREATE TABLE controls (number INTEGER PRIMARY KEY, controls TEXT NOT NULL)",
)
# No letters that are mistaken for one another when a receipt is read out or copied by hand.
_RECEIPT_LETTERS = "23456789ABCDEFGHJKMNPQRSTUVWXYZ"

Refusal = Literal["", "late", "attempts"]


class Entry(Struct, frozen=True):
    """One submission, to the variant `code`. With a `refusal` it is kept but doesn't count."""

    receipt: str
    student: str
    code: str
    time: datetime
    answers: dict[str, str]
    file_name: str = ""
    refusal: Refusal = ""

    def as_submission(self) -> Submission:
        source = f"web page {self.receipt}"
        return Submission(self.student, self.answers, source, self.time, self.code, self.student)


class Extension(Struct, frozen=True):
    """One student's own deadline, and their attempts beyond those of the class."""

    deadline: datetime | None = None
    attempts: int = 0


class Controls(Struct, frozen=True):
    """The instructor's switches for the class. A `deadline` here replaces the exam file's.

    `issue` tells which issue of variants they were set for.
    """

    stage: Literal["waiting", "open", "closed"] = "open"
    released: Literal["nothing", "marks", "solutions"] = "nothing"
    deadline: datetime | None = None
    issue: str = ""


def store_path(build: Path) -> Path:
    return build / "private" / "submissions.sqlite3"


def stored_submissions(build: Path) -> list[Submission]:
    """What counts of all that the build's web page has received, if it was ever served."""
    if not store_path(build).exists():
        return []
    with closing(Store(store_path(build))) as store:
        return store.counting()


def new_receipt() -> str:
    groups = ("".join(secrets.choice(_RECEIPT_LETTERS) for _ in range(4)) for _ in range(3))
    return "-".join(groups)


class Store:
    """Safe to share between threads, and to open while another process has it open."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.RLock()
        with self._guarded():
            self._database = sqlite3.connect(
                path, timeout=20, isolation_level=None, check_same_thread=False
            )
            try:
                self._prepare()
            except BaseException:
                self._database.close()
                raise

    def close(self) -> None:
        with self._lock:
            self._database.close()

    def add(self, entry: Entry, file: bytes, judge: Callable[[], Refusal]) -> Entry:
        """Keep a submission. `judge` runs while no other can come in, so that limits hold.

        One that only repeats the last, as after a double click, gets that one's receipt.
        """
        with self._transaction():
            entry = msgspec.structs.replace(entry, refusal=judge())
            for last in self.entries(entry.student)[-1:]:
                repeats = (last.code, last.answers) == (entry.code, entry.answers)
                same_file = not file or file == self.file(last.receipt)
                if repeats and same_file and last.refusal in ("", entry.refusal):
                    return last
            answers = msgspec.json.encode(entry.answers).decode()
            row = msgspec.structs.replace(entry, time=entry.time.isoformat(), answers=answers)
            self._database.execute(
                "INSERT INTO submissions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
                msgspec.structs.astuple(row),
            )
            if file:
                self._database.execute("INSERT INTO files VALUES (?, ?)", (entry.receipt, file))
        return entry

    def entries(self, student: str | None = None) -> list[Entry]:
        """A student's submissions, or everyone's, oldest first."""
        if student is None:
            rows = self._rows("SELECT * FROM submissions ORDER BY number")
        else:
            rows = self._rows("SELECT * FROM submissions WHERE student=? ORDER BY number", student)
        return [
            Entry(
                receipt, who, code, datetime.fromisoformat(time), msgspec.json.decode(text), *rest
            )
            for _, receipt, who, code, time, text, *rest in rows
        ]

    def counting(self) -> list[Submission]:
        """Each student's latest submission that wasn't refused."""
        latest = {entry.student: entry for entry in self.entries() if not entry.refusal}
        return [entry.as_submission() for entry in latest.values()]

    def accept(self, receipt: str) -> None:
        """Let a refused submission count after all."""
        self._rows("UPDATE submissions SET refusal='' WHERE receipt=?", receipt)

    def file(self, receipt: str) -> bytes:
        rows = self._rows("SELECT content FROM files WHERE receipt=?", receipt)
        return bytes(rows[0][0]) if rows else b""

    def usage(self, student: str) -> tuple[int, int]:
        """How many submissions a student has made, and how many bytes they have uploaded."""
        query = (
            "SELECT count(*), total(length(content)) "
            "FROM submissions LEFT JOIN files USING (receipt) WHERE student=?"
        )
        count, size = self._rows(query, student)[0]
        return count, int(size)

    def extension(self, student: str) -> Extension:
        for deadline, attempts in self._rows(
            "SELECT deadline, attempts FROM extensions WHERE student=?", student
        ):
            return Extension(datetime.fromisoformat(deadline) if deadline else None, attempts)
        return Extension()

    def extended(self) -> set[str]:
        query = "SELECT student FROM extensions WHERE deadline IS NOT NULL OR attempts > 0"
        return {student for (student,) in self._rows(query)}

    def extend(self, student: str, extension: Extension) -> None:
        deadline = extension.deadline.isoformat() if extension.deadline else None
        self._rows(
            "REPLACE INTO extensions VALUES (?, ?, ?)", student, deadline, extension.attempts
        )

    def controls(self) -> Controls:
        rows = self._rows("SELECT controls FROM controls ORDER BY number DESC LIMIT 1")
        return msgspec.json.decode(rows[0][0], type=Controls) if rows else Controls()

    def set_controls(self, controls: Controls) -> None:
        self._rows("INSERT INTO controls VALUES (NULL, ?)", msgspec.json.encode(controls).decode())

    def copy_to(self, path: Path) -> None:
        """A whole and consistent copy, even while submissions come in."""
        with self._guarded(), closing(sqlite3.connect(path)) as copy:
            self._database.backup(copy)

    def _prepare(self) -> None:
        # FULL flushes the log at every commit; macOS needs fullfsync for that to reach the disk.
        for pragma in ("journal_mode=WAL", "synchronous=FULL", "fullfsync=ON"):
            self._database.execute(f"PRAGMA {pragma}")
        with self._transaction():
            version = self._rows("PRAGMA user_version")[0][0]
            if version > SCHEMA_VERSION:
                cause = (
                    f"has schema version {version}, and this exgen reads up to {SCHEMA_VERSION}. "
                    "Upgrade exgen."
                )
                raise ExgenError(cause, str(self.path))
            if version == 0:
                for statement in (*_SCHEMA, f"PRAGMA user_version={SCHEMA_VERSION}"):
                    self._database.execute(statement)

    def _rows(self, statement: str, *values: object) -> list[Any]:
        with self._guarded():
            return self._database.execute(statement, values).fetchall()

    @contextmanager
    def _transaction(self) -> Iterator[None]:
        with self._guarded(), self._database:
            self._database.execute("BEGIN IMMEDIATE")
            yield

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            with self._lock:
                yield
        except sqlite3.Error as error:
            cause = (
                f"can't be used: {error}. Check that the disk has room and the folder can be "
                "written; if the file is damaged, put a backup in its place."
            )
            raise ExgenError(cause, str(self.path)) from error
