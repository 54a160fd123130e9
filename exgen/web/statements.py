"""Statements and keys as HTML, made once and remembered, since figures take time to draw."""

import logging
import threading
import time
from collections.abc import Callable

from exgen.exams.record import Record, Student
from exgen.exams.web_pages import Box, Section, key_sections, statement_sections
from exgen.problems.units import pretty_unit
from exgen.web.course import Edition

_MOST_STATEMENTS = 1500
_MOST_KEYS = 50
_QUIET_SECONDS = 0.3
_log = logging.getLogger("exgen.web")
_Maker = Callable[[Record, Student], tuple[Section, ...]]


class _Shelf:
    """Holds the pages that were used last."""

    def __init__(self, make: _Maker, most: int, making: threading.Lock) -> None:
        self._make, self._most, self._making = make, most, making
        self._pages: dict[tuple[object, str], tuple[Section, ...]] = {}

    def get(self, edition: Edition, student: Student) -> tuple[Section, ...]:
        """Empty if the page can't be made: the PDF that was handed out is still there."""
        name = (edition.stamp, student.id)
        if (sections := self._pages.get(name)) is not None:
            return sections
        with self._making:
            if name not in self._pages:
                if len(self._pages) >= self._most:
                    del self._pages[next(iter(self._pages))]
                self._pages[name] = self._made(edition.record, student)
            return self._pages[name]

    def _made(self, record: Record, student: Student) -> tuple[Section, ...]:
        try:
            return self._make(record, student)
        except Exception as error:
            _log.warning("The page of student %s can't be drawn: %s", student.id, error)
            return ()


class Statements:
    def __init__(self) -> None:
        # One at a time: the layers that solve and draw keep caches that threads must not share.
        making = threading.Lock()
        self.statement = _Shelf(statement_sections, _MOST_STATEMENTS, making).get
        self.key = _Shelf(key_sections, _MOST_KEYS, making).get
        self._busy_until = 0.0

    def note_request(self) -> None:
        self._busy_until = time.monotonic() + _QUIET_SECONDS

    def draw_ahead(self, edition: Edition) -> None:
        """Use quiet moments, so that a class that opens its links together doesn't queue."""
        for student in edition.record.students[:_MOST_STATEMENTS]:
            while (pause := self._busy_until - time.monotonic()) > 0:
                time.sleep(pause)
            self.statement(edition, student)
            time.sleep(0.001)  # Lets a waiting request take the lock.


def bare_boxes(record: Record, student: Student) -> tuple[Section, ...]:
    """Boxes with no statement, so that a student can always submit."""
    boxes = tuple(
        Box(label, "", pretty_unit(question.unit), wide=bool(question.symbols))
        for label, question, _ in record.questions(student)
    )
    return (Section("", boxes),)
