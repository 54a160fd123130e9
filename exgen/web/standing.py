"""What one student may do and see at a given moment."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from exgen.exams.record import Settings
from exgen.grading.store import Controls, Entry, Extension, Refusal


@dataclass(frozen=True, slots=True)
class Standing:
    """`refusal` is why a submission sent now would not count. `attempts` is the limit, if any."""

    entries: Sequence[Entry]
    deadline: datetime | None
    attempts: int | None
    used: int
    refusal: Refusal
    sees_marks: bool
    solutions_released: bool

    @property
    def latest(self) -> Entry | None:
        """The submission that counts."""
        return next((entry for entry in reversed(self.entries) if not entry.refusal), None)

    @property
    def attempts_left(self) -> int | None:
        return None if self.attempts is None else max(self.attempts - self.used, 0)

    def sees_solution(self, has_full_marks: bool) -> bool:
        """Only a student with nothing to gain from it."""
        return self.solutions_released and (bool(self.refusal) or has_full_marks)


def class_deadline(settings: Settings, controls: Controls) -> datetime | None:
    in_exam_file = datetime.fromisoformat(settings.deadline) if settings.deadline else None
    return controls.deadline or in_exam_file


def is_closed(settings: Settings, controls: Controls) -> bool:
    """Releasing an exam's marks closes it, or students could mend their answers."""
    return controls.stage != "open" or (settings.mode == "exam" and controls.released != "nothing")


def standing_of(
    settings: Settings,
    controls: Controls,
    extension: Extension,
    entries: Sequence[Entry],
    now: datetime,
) -> Standing:
    """An extension only ever adds time, and it holds even when the class is closed."""
    deadline = class_deadline(settings, controls)
    late = is_closed(settings, controls) or (deadline is not None and now > deadline)
    if extension.deadline and (late or (deadline and extension.deadline > deadline)):
        deadline, late = extension.deadline, now > extension.deadline
    attempts = None if settings.attempts is None else settings.attempts + extension.attempts
    used = sum(not entry.refusal for entry in entries)
    spent = attempts is not None and used >= attempts
    refusal: Refusal = "late" if late else "attempts" if spent else ""
    sees_marks = settings.mode == "homework" or (controls.released != "nothing" and late)
    solutions = sees_marks and controls.released == "solutions"
    return Standing(entries, deadline, attempts, used, refusal, sees_marks, solutions)
