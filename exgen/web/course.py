"""The build that is being served: its record, kept fresh, and its store."""

import hashlib
import logging
import os
import secrets
import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path

import msgspec

from exgen.errors import ExgenError
from exgen.exams.layout import BuildFolder
from exgen.exams.record import Record, Student
from exgen.exams.storage import load_record
from exgen.files import read_limited
from exgen.grading.store import Controls, Store, store_path
from exgen.web.standing import Standing, standing_of

_SHORTEST_SECRET = 20
_log = logging.getLogger("exgen.web")


@dataclass(frozen=True, slots=True, eq=False)
class Edition:
    """The record as one run of `exgen build` left it."""

    record: Record
    stamp: tuple[int, ...]
    by_id: dict[str, Student]
    by_token_hash: dict[str, Student]

    def holder_of(self, token: str) -> Student | None:
        return self.by_token_hash.get(_hashed(token))


class Course:
    def __init__(self, build: Path, now: Callable[[], datetime] | None = None) -> None:
        self.folder = BuildFolder((build.parent.parent if build.is_file() else build).absolute())
        self.now = now or (lambda: datetime.now(UTC))
        self._edition = self._load()
        self._reloading = threading.Lock()
        self.secret_file = self.folder.private / "instructor-secret.txt"
        self.secret = _kept_secret(self.secret_file)
        self.store = Store(store_path(self.folder.root))

    def edition(self) -> Edition:
        """The newest whole record: a student who joins needs no restart."""
        with self._reloading:
            if self._stamp() != self._edition.stamp and not self.folder.draft_complete.exists():
                try:
                    self._edition = self._load()
                except ExgenError as error:
                    _log.warning("%s The earlier record is still served.", error)
                    self._edition = replace(self._edition, stamp=self._stamp())
            return self._edition

    def controls(self, edition: Edition) -> Controls:
        """`build --replace` makes new links, and what was released for the old ones lapses."""
        controls = self.store.controls()
        return controls if controls.issue in edition.by_token_hash else Controls()

    def set_controls(self, edition: Edition, controls: Controls) -> None:
        issue = next(iter(edition.by_token_hash))
        self.store.set_controls(msgspec.structs.replace(controls, issue=issue))

    def standing(self, edition: Edition, student: Student, now: datetime) -> Standing:
        """Answers to a variant that has since been replaced use up none of the attempts."""
        entries = [each for each in self.store.entries(student.id) if each.code == student.code]
        extension = self.store.extension(student.id)
        return standing_of(edition.record.settings, self.controls(edition), extension, entries, now)

    def _load(self) -> Edition:
        stamp = self._stamp()
        record = load_record(self.folder.root)
        return Edition(
            record,
            stamp,
            {student.id: student for student in record.students},
            {_hashed(student.token): student for student in record.students if student.token},
        )

    def _stamp(self) -> tuple[int, ...]:
        try:
            status = self.folder.record.stat()
        except OSError:
            return ()
        return status.st_mtime_ns, status.st_size, status.st_ino


def _hashed(token: str) -> str:
    """Looking up the hash takes a time that says nothing of how near a guess was."""
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def _kept_secret(path: Path) -> str:
    """Made on the first run, in a file that only its owner can read."""
    if not path.exists():
        try:
            descriptor = os.open(path, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
            with os.fdopen(descriptor, "w", encoding="utf-8") as stream:
                stream.write(secrets.token_urlsafe(24) + "\n")
        except OSError as error:
            raise ExgenError(f"can't be written: {error.strerror}.", str(path)) from error
    secret = read_limited(path, 1000).decode("utf-8-sig", errors="replace").strip()
    if len(secret) < _SHORTEST_SECRET:
        cause = f"has fewer than {_SHORTEST_SECRET} characters. Delete it, and a new one is made."
        raise ExgenError(cause, str(path))
    return secret
