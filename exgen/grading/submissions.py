"""One file → the sets of answers in it."""

from datetime import datetime

from msgspec import Struct


class Submission(Struct, frozen=True):
    """One set of typed answers, by question label.

    `student` is the roster's id, or what the file says where that fits no one. `time` has a
    time zone. `code` is the variant code that the sheet carries, and `sender` the id of the
    student who is known to have handed it in. `doubt` is why it can't be marked as it stands.
    """

    student: str
    answers: dict[str, str]
    source: str = ""
    time: datetime | None = None
    code: str = ""
    sender: str = ""
    doubt: str = ""
