"""Changes to a whole question: a new tolerance, or dropping it."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress

from msgspec.structs import replace

from exgen.errors import ExgenError, suggestion
from exgen.exams.record import Record, Tolerance
from exgen.grading.amounts import read_amount
from exgen.grading.decisions import Decisions
from exgen.grading.labels import labels_of, read_label

_SHARE = re.compile(r"(\d*\.?\d+) ?%")
_FIGURES = re.compile(r"([1-9]) ?(?:figures?|cifras?|sf)")


def adjusted(
    decisions: Decisions,
    record: Record,
    tolerances: Mapping[str, str],
    drop: Iterable[str],
    restore: Iterable[str],
) -> Decisions:
    """`restore` puts a question back as it was issued, with its first tolerance."""
    labels = labels_of(record)
    restored = {_label(text, labels) for text in restore}
    dropped = set(decisions.dropped) - restored | {_label(text, labels) for text in drop}
    changed = {label: old for label, old in decisions.tolerances.items() if label not in restored}
    for written, text in tolerances.items():
        label = _label(written, labels)
        changed[label] = _tolerance(text, label, record)
    return replace(decisions, tolerances=changed, dropped=tuple(sorted(dropped)))


def _label(text: str, labels: list[str]) -> str:
    label = read_label(text)
    if label is None or label not in labels:
        raise ExgenError(f"the exam has no question '{text}'. {suggestion('', labels)}")
    return label


def _tolerance(written: str, label: str, record: Record) -> Tolerance:
    text = written.strip().lstrip("±").replace(",", ".")
    if (share := _SHARE.fullmatch(text)) and 0 < float(share[1]) < 100:
        return Tolerance(relative=float(share[1]) / 100)
    if figures := _FIGURES.fullmatch(text):
        return Tolerance(figures=int(figures[1]))
    units = {
        question.unit
        for student in record.students
        for each, question, _ in record.questions(student)
        if each == label
    }
    place, unit = f"tolerance of {label}", min(units)
    if len(units) > 1:
        cause = "its unit differs from student to student. Give a percentage, such as 2%."
        raise ExgenError(cause, place=place)
    with suppress(ValueError):
        amount = read_amount(text, unit)
        if amount.kind is None and amount.values[0] > 0 and bool(amount.unit) == bool(unit):
            return Tolerance(absolute=amount.values[0])
    example = f"0.1 {unit}".strip()
    cause = f"'{written}' is no tolerance. Write 2%, '{example}' or '3 figures'."
    raise ExgenError(cause, place=place)
