"""What an offline page needs in order to mark. All of it comes from asking the real grader."""

import math
from contextlib import suppress
from functools import lru_cache
from itertools import product
from typing import Any

from msgspec import to_builtins
from msgspec.structs import asdict

from exgen.documents.numerals import decimal_mark
from exgen.documents.symbols import symbol_for
from exgen.documents.text_writer import plain_text
from exgen.errors import ExgenError
from exgen.exams.record import Issued, Key, Question, Record, Settings, Source, Student
from exgen.grading import symbolic
from exgen.grading.diagnosis import diagnose, explanation
from exgen.grading.typed import Reading, read_answers
from exgen.grading.typed_units import other_units
from exgen.language import phrase
from exgen.problems.expressions import parse
from exgen.problems.units import pretty_unit

_SENSES = {
    "axial": ("T", "C", "tension", "compression", "tracción", "compresión"),
    "x": ("right", "left", "→", "←", "derecha", "izquierda"),
    "y": ("up", "down", "↑", "↓", "arriba", "abajo", "hacia arriba", "hacia abajo"),
    "turn": ("clockwise", "anticlockwise", "counterclockwise", "horario", "antihorario"),
}
_WORDS = {
    "sign": "marking.sign",
    "followsOne": "marking.follows_one",
    "followsSeveral": "marking.follows_several",
    "twoWays": "offline.two_ways",
    "waits": "offline.waits",
    "summary": "offline.summary",
}
_VERDICTS = ("correct", "follow_through", "wrong", "blank", "unread")
_FILLED_IN_BY_THE_PAGE = {name: f"{{{name}}}" for name in ("labels", "right", "total")}
_AS_THE_PAGE_SPELLS = str.maketrans({"·": "*", "²": "^2", "³": "^3", "⁴": "^4"})


def page_rules(record: Record, student: Student) -> dict[str, Any]:
    settings, language = record.settings, record.settings.language
    problems: dict[str, list[dict[str, Any]]] = {}
    endings = {}
    for label, question, key in record.questions(student):
        rules = _question_rules(label, question, key, language)
        problems.setdefault(label.removesuffix(question.letter), []).append(rules)
        if not question.symbols:
            rules["endings"] = f"{question.unit} {question.meaning}"
            endings[rules["endings"]] = _endings(question, settings.moments == "clockwise")
    return {
        "code": student.code,
        "deadline": settings.deadline,
        "decimalMark": decimal_mark(language),
        "sameRatio": symbolic.SAME_RATIO,
        "problems": list(problems.values()),
        "endings": endings,
        "verdicts": {name: phrase(language, f"web.verdict_{name}") for name in _VERDICTS},
        "words": {
            name: phrase(language, key, **_FILLED_IN_BY_THE_PAGE) for name, key in _WORDS.items()
        },
    }


def _question_rules(label: str, question: Question, key: Key, language: str) -> dict[str, Any]:
    rules = {
        "label": label,
        "letter": question.letter,
        "value": key.value,
        "tolerance": key.tolerance,
        "rule": to_builtins(question.tolerance),
        "routes": [asdict(route) for route in key.routes],
        "hints": _hints(question, key, language),
        "wrong": phrase(language, "marking.wrong"),
        "unread": phrase(language, "offline.unread"),
    }
    if not question.symbols:
        return rules
    return rules | {
        "samples": symbolic.samples_of(key.formula, question.symbols),
        "spellings": _spellings(question.symbols, language),
        "wrong": phrase(language, "marking.wrong_formula"),
        "unread": phrase(language, "offline.unread_formula", symbols=", ".join(question.symbols)),
    }


def _hints(question: Question, key: Key, language: str) -> list[dict[str, Any]]:
    """The grader's diagnosis of each value that a known mistake leads to."""
    factors = [10.0**power for power in range(-9, 10) if power] + [180 / math.pi, math.pi / 180]
    values = [
        *key.mistakes.values(),
        *(key.value * factor for factor in (*factors, *other_units(question.unit).values())),
        *(float(f"{key.value:.{figures}g}") for figures in (1, 2)),
    ]
    return [
        {"value": value, "hasUnit": has_unit, "text": explanation(language, mistake, question)}
        for value, has_unit in product(dict.fromkeys(values), (False, True))
        if (mistake := diagnose(Reading(value=value, has_unit=has_unit), question, key))
    ]


@lru_cache(maxsize=256)
def _endings(question: Question, clockwise: bool) -> dict[str, dict[str, Any]]:
    """What the grader reads `1 kN (C)` and `-1 kN (C)` as, for the usual units and words."""
    names = [pretty_unit(unit) for unit in (question.unit, *other_units(question.unit))]
    units = {"", *(name.translate(_AS_THE_PAGE_SPELLS) for name in names)}
    units |= {unit.replace("*", joint) for unit in units for joint in ("", " ", ".", "-")}
    units |= {unit.replace("kN", case) for unit in units for case in ("KN", "kn")}
    senses = [form for word in _SENSES.get(question.meaning, ()) for form in (word, f"({word})")]
    endings = {}
    for unit, sense in product(sorted(units), ("", *senses)):
        ending = f"{unit} {sense}".strip()
        readings = [_read(f"{one} {ending}", question, clockwise) for one in ("1", "-1")]
        factors = [() if each.value is None else (each.value, *each.others) for each in readings]
        if any(factors):
            endings[ending] = {"factors": factors, "hasUnit": readings[0].has_unit}
    return endings


def _read(text: str, question: Question, clockwise: bool) -> Reading:
    student = Student("", problems=(Issued(0, {}, (Key("", 0, 0),)),))
    settings = Settings("", moments="clockwise" if clockwise else "anticlockwise")
    record = Record(0, "", settings, (Source("", "", "", "", (question,)),), (student,))
    label = f"1{question.letter}"
    return read_answers(record, student, {label: text})[label]


def _spellings(symbols: tuple[str, ...], language: str) -> dict[str, str]:
    """Each symbol by its name, and as it is printed where the grader reads that the same."""
    spellings = {"sqrt": "√", "pi": "pi", "π": "pi"}
    for name in symbols:
        printed = plain_text(symbol_for(name), language)
        with suppress(ExgenError):
            if parse(printed, symbols).tree.text == name:
                spellings[printed] = name
    return spellings | {name: name for name in symbols}
