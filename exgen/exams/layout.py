"""Where each file of a build lives."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from exgen.errors import ExgenError
from exgen.exams.record import Student

_LONGEST_STEM = 60
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class BuildFolder:
    root: Path

    @property
    def handout(self) -> Path:
        return self.root / "handout"

    @property
    def printout(self) -> Path:
        return self.root / "print.pdf"

    @property
    def private(self) -> Path:
        return self.root / "private"

    @property
    def keys(self) -> Path:
        return self.private / "keys"

    @property
    def answers(self) -> Path:
        return self.private / "answers.csv"

    @property
    def record(self) -> Path:
        return self.private / "record.json"

    @property
    def replaced(self) -> Path:
        return self.private / "replaced"

    @property
    def lock_file(self) -> Path:
        return self.private / ".lock"

    @property
    def draft(self) -> "BuildFolder":
        """Where a build in progress keeps its files until all of them are made."""
        return BuildFolder(self.private / ".draft")

    @property
    def draft_complete(self) -> Path:
        """Exists while a finished draft is being moved into place."""
        return self.private / ".draft-complete"

    def handed_out(self, student: Student, suffix: str) -> Path:
        return self.handout / f"{student.stem}{suffix}"

    def statement(self, student: Student) -> Path:
        return self.handed_out(student, ".pdf")

    def key(self, student: Student) -> Path:
        return self.keys / f"{student.stem}.pdf"

    @contextmanager
    def lock(self) -> Iterator[None]:
        """Hold the folder for one run. The system frees it if that run is killed."""
        from filelock import FileLock, Timeout

        lock = FileLock(self.lock_file, timeout=0)
        try:
            self.private.mkdir(parents=True, exist_ok=True)
            lock.acquire()
        except Timeout:
            cause = "another exgen run is using this folder. Wait for it to end, then try again."
            raise ExgenError(cause, str(self.root)) from None
        except OSError as error:
            raise ExgenError(f"can't be written: {error.strerror}.", str(self.root)) from error
        try:
            yield
        finally:
            lock.release()


def file_stem(student_id: str, taken: set[str]) -> str:
    """A file name for an id that is valid on any system, and new whatever its case.

    `taken` holds the names in use, in lower case, and gains this one.
    """
    letters = unicodedata.normalize("NFKD", student_id)
    unaccented = "".join(letter for letter in letters if not unicodedata.combining(letter))
    base = re.sub(r"[^A-Za-z0-9@._+-]", "_", unaccented)[:_LONGEST_STEM]
    base = re.sub(r"^[.-]+|\.+$", "_", base) or "_"
    if _WINDOWS_DEVICE.match(base):
        base = f"_{base}"
    stem, copy = base, 1
    while stem.lower() in taken:
        copy += 1
        stem = f"{base}_{copy}"
    taken.add(stem.lower())
    return stem
