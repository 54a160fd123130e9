"""A graded class."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from msgspec import Struct

from exgen.exams.record import Record
from exgen.grading.labels import labels_of
from exgen.grading.marks import Mark

if TYPE_CHECKING:
    from exgen.grading.copying import CopyEvidence

Fate = Literal["graded", "superseded", "review", "ignored", "unreadable"]


class Total(Struct, frozen=True, gc=False):
    """`pending` counts the answers that await review, and so have no points yet."""

    student: str
    points: float
    out_of: float
    submitted: bool
    pending: int = 0

    def scaled(self, top: float) -> float:
        """The grade on a scale from 0 to `top`."""
        return top * self.points / self.out_of if self.out_of else 0.0


class FileFate(Struct, frozen=True):
    """What became of one file. `cause` is given for every fate but `graded`.

    An unreadable file has its `student`, where its name tells.
    """

    name: str
    fate: Fate
    cause: str = ""
    student: str = ""


class ReviewCase(Struct, frozen=True):
    """One answer, or a whole submission if there is no `question`, for the instructor to settle.

    `case` is the fingerprint of what is to be judged, and `cause` is in the exam's language.
    """

    case: str
    student: str
    question: str
    typed: str
    cause: str
    source: str = ""


@dataclass(frozen=True, slots=True, repr=False)
class Results:
    """`marks` and `totals` go by student id, and hold every student in the record's order.

    `decided` has a sentence, in the exam's language, for each decision of the instructor's.
    """

    record: Record
    marks: dict[str, list[Mark]]
    totals: dict[str, Total]
    files: tuple[FileFate, ...] = ()
    review: tuple[ReviewCase, ...] = ()
    copying: tuple[CopyEvidence, ...] = ()
    decided: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def labels(self) -> list[str]:
        """Every question that any student has, in order."""
        return labels_of(self.record)

    def __repr__(self) -> str:
        return f"<Results of {len(self.totals)} students, {len(self.review)} cases for review>"
