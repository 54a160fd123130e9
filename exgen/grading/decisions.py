"""The instructor's last word, kept beside the record so that it survives regrading."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct
from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.exams.record import Tolerance
from exgen.files import read_limited, write_atomically

DECISIONS_FORMAT = 1
_MOST_BYTES = 100_000_000


class Override(Struct, frozen=True, omit_defaults=True):
    """Either the `points` to give, or the `answer` to mark in place of what was typed.

    `seen` is the fingerprint of the typed text that was judged: if the student later hands in
    something else, the override lapses. Without it the override holds whatever is typed.
    """

    points: Annotated[float, Meta(ge=0)] | None = None
    answer: str = ""
    comment: str = ""
    seen: str = ""

    def covers(self, typed: str) -> bool:
        return not self.seen or self.seen == fingerprint(typed)


class Decisions(Struct, frozen=True, forbid_unknown_fields=True):
    """`overrides` go by student and then question; `tolerances` and `dropped` by question.

    `owners` gives a doubtful submission, by its fingerprint, to a student, or to no one ("").
    """

    format: int = DECISIONS_FORMAT
    overrides: dict[str, dict[str, Override]] = {}
    tolerances: dict[str, Tolerance] = {}
    dropped: tuple[str, ...] = ()
    owners: dict[str, str] = {}

    def overriding(self, student: str, question: str, override: Override | None) -> "Decisions":
        """These decisions with one override set, or taken back if it is None."""
        own = {**self.overrides.get(student, {}), question: override}
        kept = {label: entry for label, entry in own.items() if entry is not None}
        overrides = {**self.overrides, student: kept}
        if not kept:
            del overrides[student]
        return replace(self, overrides=overrides)


def fingerprint(text: str) -> str:
    """A short name for a text. It starts with a letter, so a spreadsheet leaves it alone."""
    return "k" + hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:10]


def decisions_path(build: Path) -> Path:
    return build / "private" / "decisions.json"


def load_decisions(build: Path) -> Decisions:
    path = decisions_path(build)
    if not path.exists():
        return Decisions()
    try:
        decisions = msgspec.json.decode(read_limited(path, _MOST_BYTES), type=Decisions)
    except (msgspec.DecodeError, UnicodeError) as error:
        cause = f"is damaged ({error}). Restore it from a backup, or delete it to start afresh."
        raise ExgenError(cause, str(path)) from error
    if decisions.format > DECISIONS_FORMAT:
        raise ExgenError("was written by a newer exgen. Upgrade exgen.", str(path))
    return decisions


def change_decisions(build: Path, change: Callable[[Decisions], Decisions]) -> Decisions:
    """Store a change. The web page and the command line may both be making one."""
    from filelock import FileLock

    path = decisions_path(build)
    with FileLock(path.with_suffix(".lock")):
        before = load_decisions(build)
        after = change(before)
        if after != before:
            content = msgspec.json.encode(after, order="deterministic")
            write_atomically(path, msgspec.json.format(content), durable=True)
    return after
