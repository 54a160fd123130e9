"""What a sheet says of an answer in other cells: its unit, or its sense."""

import re

from exgen.exams.record import Question
from exgen.grading.senses import UnclearSense, split_sense
from exgen.grading.typed import normalised
from exgen.grading.typed_units import read_unit
from exgen.problems.units import parse_unit, same_dimension

_MOST_ASIDES = 3
_LONGEST = 40
_LETTERS = re.compile(r"[^\W\deE]")


def with_asides(text: str, asides: list[str], question: Question) -> str:
    """The answer, followed by those that change its meaning. Notes and working are left out."""
    for aside in asides[:_MOST_ASIDES]:
        if aside != question.unit and len(aside) <= _LONGEST:
            text = f"{text} {_bearing(normalised(aside), text, question)}".strip()
    return text


def _bearing(aside: str, answer: str, question: Question) -> str:
    try:
        rest, sense = split_sense(f"0 {aside}", question, clockwise=False)
    except UnclearSense:
        return ""
    unit = rest[1:].strip()
    units, asked = read_unit(unit.strip("()"), question.unit), parse_unit(question.unit)
    if unit and not (units and same_dimension(units[0].dimension, asked.dimension)):
        return ""
    if unit and units[0] != asked and not _LETTERS.search(answer):
        return aside
    return aside.replace(unit, "", 1).strip(", ") if sense else ""
