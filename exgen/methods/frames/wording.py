"""Words, lists and paragraphs in the working of a beam or frame."""

from collections.abc import Iterable, Sequence

from exgen.documents.blocks import Inline, Paragraph, Text
from exgen.documents.maths import Maths
from exgen.documents.notation import Notation
from exgen.methods.derivation import Derivation
from exgen.methods.wording import spaced


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def sense(notation: Notation, clockwise: bool | None = None) -> str:
    """The word for a sense of turning: by default the course's positive one."""
    is_clockwise = notation.clockwise if clockwise is None else clockwise
    return notation.phrase("frames.clockwise" if is_clockwise else "frames.anticlockwise")


def with_commas(items: Sequence[Maths]) -> Text:
    return tuple(part for item in items for part in (", ", item))[1:]


def spelled(nodes: Sequence[str]) -> str:
    """ABC, or A1–A2–B where names are longer than a letter."""
    return ("" if all(len(node) == 1 for node in nodes) else "–").join(nodes)


def say_together(work: Derivation, keys: Iterable[str], **values: Inline | Text) -> None:
    """Several phrases as one paragraph."""
    phrases = list(keys)

    def paragraph() -> Paragraph:
        return Paragraph(spaced(work.notation.text(key, **values) for key in phrases))

    if phrases:
        work.add(paragraph)
