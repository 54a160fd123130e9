"""Answers as JSON, in whichever nesting a script would think of."""

import json
from collections.abc import Iterator

from exgen.errors import ExgenError
from exgen.grading.entries import CODES, WHO
from exgen.grading.labels import read_label
from exgen.tables.headers import role_of
from exgen.tables.reading import Table, tidy
from exgen.tables.workbooks import number_as_text

_ROLES = (*WHO, *CODES, "time", "problem", "question", "part", "unit", "answer")
_HEADINGS = {"login": "username", "participant": "identifier", "any_code": "code"}
_HEADINGS |= {"first": "first name", "last": "last name", "code": "variant"}
_DEEPEST = 8


class _Object(list[tuple[str, object]]):
    """An object's members, with those of the same name kept."""


def looks_like_json(text: str) -> bool:
    start = "".join(text[:200].split())
    return start.startswith(("{", "[{", "[]"))


def table_in_json(text: str) -> Table:
    """A long table, with a row for each answer."""
    header = [_HEADINGS.get(role, role) for role in _ROLES]
    found = (fields for value in _values(text) for fields in _answers(value, {}, 0))
    return Table([header, *([fields.get(role, "") for role in _ROLES] for fields in found)])


def _values(text: str) -> Iterator[object]:
    """One value, or one to a line."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_Object, parse_int=str, parse_constant=str, strict=False
    )
    text, position = text.strip(), 0
    while position < len(text):
        try:
            value, position = decoder.raw_decode(text, position)
        except json.JSONDecodeError as error:
            cause = f"is not valid JSON: {error.msg}. Put each answer in quotation marks."
            raise ExgenError(cause, place=f"line {error.lineno}") from error
        except RecursionError as error:
            raise ExgenError("is JSON that is nested too deeply.") from error
        yield value
        while text[position : position + 1].isspace():
            position += 1


def _answers(value: object, known: dict[str, str], depth: int) -> Iterator[dict[str, str]]:
    if depth > _DEEPEST:
        return
    if isinstance(value, _Object):
        yield from _in_object(value, known, depth + 1)
    elif isinstance(value, list) and "question" not in known:
        for item in value:
            yield from _answers(item, known, depth + 1)
    elif "question" in known:
        yield known | {"answer": _text(value)}


def _in_object(members: _Object, known: dict[str, str], depth: int) -> Iterator[dict[str, str]]:
    plain = {name: _text(value) for name, value in members if not isinstance(value, list)}
    known = known | {role: text for name, text in plain.items() if (role := role_of(name))}
    if "answer" in known:
        yield known
        return
    for name, value in members:
        if read_label(name) or (len(name) == 1 and name.isalpha() and name not in "qQ"):
            yield from _answers(value, known | {"question": tidy(name)}, depth)
        elif isinstance(value, list):
            yield from _answers(value, known | _meaning_of(name, known), depth)


def _meaning_of(name: str, known: dict[str, str]) -> dict[str, str]:
    """A name with answers under it is a student's, or, within a student's, a problem's number."""
    if role_of(name) or name.lower() in ("results", "submissions", "students", "data", "entregas"):
        return {}
    if known.keys() & WHO:
        return {"problem": name} if name.isdigit() else {}
    return {"student": _text(name)}


def _text(value: object) -> str:
    if isinstance(value, float):
        return number_as_text(value)
    if isinstance(value, list):
        return "[…]"
    return "" if value is None else tidy(str(value).encode("utf-8", "replace").decode())
