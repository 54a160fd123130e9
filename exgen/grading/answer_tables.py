"""Long tables (a row an answer) and wide ones (a row a student), form exports among them."""

import re
from collections.abc import Iterable, Iterator

from exgen.errors import ExgenError
from exgen.grading.answer_lines import entries_in_lines, fields_in
from exgen.grading.entries import CODES, WHO, Entry, Questions
from exgen.grading.labels import label_in_title, read_label
from exgen.grading.typed_units import read_unit
from exgen.tables.headers import ROWS_ABOVE_HEADER, cell, find_columns, fold
from exgen.tables.reading import Table

# What stands in other cells and may bear on an answer, such as its unit, follows it behind this.
ASIDE = "\x1f"

_FIELDS = (*WHO, *CODES, "time")
_LABEL_ROLES = ("problem", "question", "part")
# Capitals in brackets are sooner a symbol or a bar than a unit: "1a Axial force (N)", "(MN)".
_UNIT_IN_TITLE = re.compile(r"[(\[](?:in |en )?(?![A-Z]+[)\]])([^()\[\]]{1,20})[)\]]\W*$")
_NO_UNIT = re.compile(r"^(?!1/[^\W\d]|1$)(?:[-+−]|.*= ?[-+−]?)?\d")
_WHOLE_NUMBER_AT_END = re.compile(r"(?<![\d.,])\d+$")


def entries_in_table(table: Table, questions: Questions) -> list[Entry]:
    headers = []
    for top, columns in enumerate(map(_columns, table.rows[:ROWS_ABOVE_HEADER])):
        headers.append(columns)
        if "decision" in columns and "question" in columns:
            raise ExgenError("is a review table. Pass it with --review.")
        if "out_of" in columns and "answer" not in columns:
            raise ExgenError("is a gradebook: it holds points, not answers.")
        if "answer" in columns and columns.keys() & _LABEL_ROLES:
            return _long(table, top, columns, _fields_above(table, top), questions)
    for top, columns in enumerate(headers):
        if labelled := _labelled_columns(table.rows[top], columns, questions):
            return list(_wide(table, top, columns, _fields_above(table, top), labelled))
    return entries_in_lines(table, questions)


def _fields_above(table: Table, top: int) -> dict[str, str]:
    return {role: text for row in table.rows[:top] for role, text in fields_in(row).items()}


def _columns(header: list[str]) -> dict[str, int]:
    columns = find_columns(header)
    if "started" in columns:  # Microsoft Forms, whose ID only counts the responses
        return find_columns(["" if fold(heading) == "id" else heading for heading in header])
    return columns


def _long(
    table: Table, top: int, columns: dict[str, int], above: dict[str, str], questions: Questions
) -> list[Entry]:
    header = table.rows[top]
    roles = [role for role in _FIELDS if role in columns]
    label_roles = [role for role in _LABEL_ROLES if role in columns]
    entries: dict[tuple[str, ...], Entry] = {}
    who, problem = ("",) * len(roles), ""
    for index, row in enumerate(table.rows[top + 1 :], top + 1):
        if not row or row == header:
            continue
        row = _rejoined(row, len(header), columns) if table.separator == "," else row
        named = tuple([cell(row, columns, role) for role in roles])
        who = named if any(named) else who  # merged cells name a student once
        *numbers, letter = (cell(row, columns, role) for role in label_roles)
        problem = " ".join(numbers).strip() or problem
        label = questions.find(f"{problem} {letter}".strip()) or questions.find(letter)
        label = label or questions.find(label_in_title(letter) or "")
        answer = _answer_in(row, columns, header)
        if not (label or answer):
            continue
        if who not in entries:
            entries[who] = Entry(above | _filled(zip(roles, who, strict=True)), table.place(index))
        if label:
            entries[who].add(label, answer)
        else:
            entries[who].strays.append(f"{problem} {letter}".strip())
    return list(entries.values())


def _answer_in(row: list[str], columns: dict[str, int], header: list[str]) -> str:
    """With its asides. An answer that has missed its own cell is taken from where it fell."""
    answer, unit = cell(row, columns, "answer"), cell(row, columns, "unit")
    beyond = list(filter(None, row[len(header) :]))
    if not answer:
        fallen = [unit] if _NO_UNIT.search(unit) else []
        return " ".join(fallen + beyond)
    return _with_asides(answer, unit, *beyond)


def _rejoined(row: list[str], width: int, columns: dict[str, int]) -> list[str]:
    """An answer typed in a text editor as -12,5 has fallen into two cells."""
    at = columns["answer"]
    if len(row) <= at + 1:
        return row
    if at == width - 1:
        return [*row[:at], ",".join(row[at:]).lstrip(",")]
    has_spilled = len(row) > width or columns.get("unit") == at + 1
    if has_spilled and _WHOLE_NUMBER_AT_END.search(row[at]) and re.match(r"\d(?!/)", row[at + 1]):
        return [*row[:at], f"{row[at]},{row[at + 1]}", *row[at + 2 :]]
    return row


def _labelled_columns(
    header: list[str], columns: dict[str, int], questions: Questions
) -> dict[int, str]:
    """The question of each column, if this is the header of a wide table."""
    has_fields = any(role in columns for role in _FIELDS)
    read = label_in_title if has_fields else read_label
    labelled = {
        index: label
        for index, heading in enumerate(header)
        if (label := read_label(heading) or read(heading)) and questions.find(label)
    }
    return labelled if has_fields or len(labelled) > 1 else {}


def _wide(
    table: Table, top: int, columns: dict[str, int], above: dict[str, str], labels: dict[int, str]
) -> Iterator[Entry]:
    header = table.rows[top]
    if not columns.keys() & WHO and 0 not in labels and 0 not in columns.values():
        columns = {**columns, "student": 0}
    units = {index: match[1] for index in labels if (match := _UNIT_IN_TITLE.search(header[index]))}
    units = {index: text for index, text in units.items() if read_unit(text, "")}
    for index, row in enumerate(table.rows[top + 1 :], top + 1):
        if not row or row == header:
            continue
        fields = _filled((role, cell(row, columns, role)) for role in _FIELDS)
        entry = Entry(above | fields, table.place(index))
        entry.shifted = table.separator == "," and len(row) > len(header)
        for column, label in labels.items():
            answer = row[column] if column < len(row) else ""
            entry.add(label, _with_asides(answer, units.get(column, "")))
        yield entry


def _with_asides(answer: str, *asides: str) -> str:
    return ASIDE.join(filter(None, (answer, *asides))) if answer else ""


def _filled(fields: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {role: text for role, text in fields if text}
