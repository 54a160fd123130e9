"""Lists and vectors inside a sentence, and sentences inside a paragraph."""

from collections.abc import Iterable

from exgen.documents.blocks import Inline, Text
from exgen.documents.maths import Brackets, Maths, Number, Operator, row
from exgen.documents.notation import Notation
from exgen.mechanics.structure import Vector


def listed(notation: Notation, items: Iterable[Inline | Text]) -> Text:
    """A, B and C"""
    *others, last = [item if isinstance(item, tuple) else (item,) for item in items] or [()]
    joined = [part for item in others for part in (*item, ", ")][:-1]
    return (*joined, f" {notation.phrase('common.and')} ", *last) if others else last


def spaced(sentences: Iterable[Text]) -> Text:
    return tuple(part for sentence in sentences if sentence for part in (" ", *sentence))[1:]


def components(vector: Vector) -> Maths:
    """(0.6; 0.8). A comma would not do where it is the decimal mark."""
    parts = [part for size in vector for part in (Operator(";"), Number(size))]
    return Brackets(row(*parts[1:]))
