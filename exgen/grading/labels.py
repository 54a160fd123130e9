"""Question labels such as `2b`, however people write them."""

import re
from functools import lru_cache

from exgen.exams.record import Record
from exgen.tables.headers import fold

_WORD = r"(?:question|problem|exercise|answer|pregunta|problema|ejercicio|respuesta|ej|ex|q|p)"
_PART = r"(?:part|question|apartado|pregunta)"
LABEL = rf"(?:{_WORD}[\s._#-]*)?0*(\d{{1,3}})[\s._,)-]{{0,3}}(?:{_PART}\s*)?\(?([a-z])(?![^\W_])"
_WHOLE = re.compile(rf"\(?{LABEL}[\s.:)]*")
_TITLE = re.compile(rf"[(\[]?{LABEL}")
# "1. A truss carries…" starts with an article, and forms add columns that score each question.
_NOT_A_TITLE = re.compile(r"^\d+[.)]? a [a-z]|\[(score|feedback|puntuacion|comentarios)\]$")


def labels_of(record: Record) -> list[str]:
    """Every question that any student has, in order."""
    drawn = {
        (number, issued.source)
        for student in record.students
        for number, issued in enumerate(student.problems, 1)
    }
    found = {
        (number, question.letter)
        for number, source in drawn
        for question in record.sources[source].questions
    }
    return [f"{number}{letter}" for number, letter in sorted(found)]


@lru_cache(maxsize=4096)
def read_label(text: str) -> str | None:
    """`1a` from `1.a`, `1 a)`, `Q1A` or `Pregunta 1 (a)`."""
    match = _WHOLE.fullmatch(fold(text[:60]))
    return match[1] + match[2] if match else None


def label_in_title(text: str) -> str | None:
    """The label that a longer heading starts with, as in `1a) Force in bar AB (kN)`."""
    title = fold(text)
    match = None if _NOT_A_TITLE.search(title) else _TITLE.match(title)
    return match[1] + match[2] if match else None
