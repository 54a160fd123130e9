"""What one answer earned, and why."""

from typing import Literal

from msgspec import Struct

Verdict = Literal["correct", "follow_through", "wrong", "blank", "review"]


class Mark(Struct, frozen=True, gc=False):
    """`read_as` and `feedback` are plain text in the exam's language, and never hold the key.

    `mistake` is the id of the diagnosed mistake, and `value` the answer in the question's unit.
    `decided` marks carry the instructor's word. A dropped question is `out_of` zero.
    """

    student: str
    question: str
    typed: str
    read_as: str
    verdict: Verdict
    points: float
    out_of: float
    feedback: str
    mistake: str = ""
    value: float | None = None
    decided: bool = False
