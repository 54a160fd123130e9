"""A number or a piece of arithmetic, with or without a unit → its value in the asked unit."""

import math
import re
from typing import NamedTuple

from exgen.errors import ExgenError
from exgen.grading.typed_units import read_unit
from exgen.mechanics.dimensions import Dimension
from exgen.problems.expressions import parse
from exgen.problems.units import parse_unit, same_dimension

_ARITHMETIC = re.compile(
    r"(?:[0-9.\s+\-*/^()√π]|(?<=[0-9.\s])[eE](?=\s*[+-]?\s*\d)|[xX](?=\s*[\d(√])"
    r"|(?i:sqrt|ra[ií]z|pi(?![a-z])))+"
)
_NUMBER_AND_UNIT = re.compile(r"(-?[0-9.]+)(?: ([kKmMN][A-Za-z*]*))?")
_START_OF_UNIT = re.compile(r"(?: 1/|/|[\s(*]*)$")
_PLAIN = re.compile(r"[+-]?(\d*\.?(\d*))(?:e[+-]?\d+)?")
_TIMES_TEN = re.compile(r"(?<=[\d.])(?:\*| (?=10\^))10(?:\^\(([+-]?\d+)\)|\^([+-]?\d+)|(-\d+))$")
# "12.5 (12500)" is a remark, "12-5" a date and "-12.5/12.5" two guesses, sooner than arithmetic.
_NOT_ARITHMETIC = re.compile(
    r"[\d.)] +[\d.]|[\d.] ?\([-+\d. ]*\)$|[-+]{2}|^\d+(?:[-/]\d+)*-\d+$"
    r"|^[-+]?([\d.]+)/[-+]?\1$"
)
_TRIGONOMETRY = {"sin": math.sin, "sen": math.sin, "cos": math.cos, "tan": math.tan, "tg": math.tan}
_OF_A_NUMBER = re.compile(r"(sin|sen|cos|tan|tg) ?(\()?(\d+(?:\.\d+)?) ?(°?)(?(2)\))", re.I)
# What a calculator's display, or a superscript that was lost, may have meant.
_SLIPS = (
    (re.compile(r"\*10e([+-]?\d+)$"), r"e\1"),
    (re.compile(r"\*10\+?([1-9])$"), r"e\1"),
    (re.compile(r"^\(([\d.]+)\)$"), r"-\1"),
)


class UnknownUnit(ValueError):
    """What follows the number is no unit."""


class Amount(NamedTuple):
    """`values` has the chosen reading first. `rounding` is half its last digit, as a share of it.

    If the unit is of the wrong `kind`, the values are as typed.
    """

    values: list[float]
    unit: str
    rounding: float
    kind: Dimension | None = None


def with_degrees(text: str) -> str:
    """`cos 45` and `sin(30°)` worked out. An angle of more than a turn is not in radians."""

    def worked_out(call: re.Match[str]) -> str:
        angle = float(call[3])
        if not math.isfinite(angle) or not (call[4] or angle > math.tau):
            return call[0]
        return f"({_TRIGONOMETRY[call[1].lower()](math.radians(angle)):.12f})"

    return _OF_A_NUMBER.sub(worked_out, text)


def read_amount(text: str, asked: str) -> Amount:
    """`text` has decimal points and no thousands separators. Raises ValueError if unreadable."""
    arithmetic, unit = _split(text)
    values, rounding = _evaluated(arithmetic)
    if not unit:
        return Amount(values, "", rounding)
    units, wanted = read_unit(unit, asked), parse_unit(asked)
    if not units:
        raise UnknownUnit(unit)
    if not same_dimension(units[0].dimension, wanted.dimension):
        return Amount(values, unit, rounding, units[0].dimension)
    converted = [value * each.factor / wanted.factor for each in units for value in values]
    if not all(map(math.isfinite, converted)):
        raise ValueError(text)
    return Amount(converted, unit, rounding)


def _split(text: str) -> tuple[str, str]:
    if usual := _NUMBER_AND_UNIT.fullmatch(text):
        return usual[1], usual[2] or ""
    text = with_degrees(text)
    match = _ARITHMETIC.match(text)
    if not match:
        raise ValueError(text)
    if match.end() == len(text):
        return text, ""
    arithmetic = _START_OF_UNIT.sub("", match[0], count=1)
    unit = text[len(arithmetic) :].strip(" *")
    if unit[0] + unit[-1] == "()":
        unit = unit[1:-1].strip()
    return arithmetic, unit


def _evaluated(arithmetic: str) -> tuple[list[float], float]:
    text = arithmetic
    if not (plain := _PLAIN.fullmatch(text)):
        text = re.sub(r" ?([-+*/^e]) ?", r"\1", text.strip().lower().replace("x", "*"))
        text = _TIMES_TEN.sub(lambda power: f"e{power[power.lastindex or 0]}", text)
        plain = _PLAIN.fullmatch(text)
    if plain:
        value, digits = float(text), float(plain[1])
        if not math.isfinite(value):
            raise ValueError(text)
        return [value], 0.5 * 10.0 ** -len(plain[2]) / digits if digits else 0.0
    if _NOT_ARITHMETIC.search(text):
        raise ValueError(text)
    spellings = [text, *(slip.sub(meant, text) for slip, meant in _SLIPS if slip.search(text))]
    try:
        readings = [parse(each, (), tight=tight) for each in spellings for tight in (True, False)]
        return list(dict.fromkeys(reading.evaluate({}) for reading in readings)), 0.0
    except ExgenError as error:
        raise ValueError(text) from error
