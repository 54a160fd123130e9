"""Which known mistake, if just one, leads to a wrong answer."""

import math
from collections.abc import Iterator

from exgen.exams.record import Key, Question
from exgen.grading.tolerances import within
from exgen.grading.typed import Reading, printed_unit
from exgen.grading.typed_units import other_units
from exgen.language import phrase
from exgen.mechanics.dimensions import ANGLE
from exgen.problems import mistakes
from exgen.problems.units import parse_unit

SLIPS = ("sign", "power_of_ten", "wrong_unit", "degrees", "rounding", "wrong_kind")

# A mistake must fit the digits that were typed, give or take the round-off of a hand calculation.
# The marking tolerance would be too wide: among a dozen mistakes, some would fit by chance.
_ROUND_OFF = 0.0012
_LOOSEST = 0.005
_MOST_POWERS_OF_TEN = 9


def diagnose(reading: Reading, question: Question, key: Key) -> str:
    """The mistake's id, or nothing."""
    value = reading.value
    if value is None:
        return "wrong_kind" if reading.kind else ""
    # Reversing the only load changes the sign too, and the sign is the plainer account.
    if within(-value, key.value, key.tolerance):
        return "sign"
    slack = abs(value) * min(reading.rounding + _ROUND_OFF, _LOOSEST)
    matches = [mistake for mistake, result in key.mistakes.items() if within(value, result, slack)]
    if value and key.value and not question.symbols:
        matches += _slips(value, slack, reading, question, key.value)
    return matches[0] if len(matches) == 1 else ""


def _slips(
    value: float, slack: float, reading: Reading, question: Question, right: float
) -> Iterator[str]:
    units = {} if reading.has_unit else other_units(question.unit)
    fitting = [unit for unit, size in units.items() if within(value, right * size, slack)]
    power = round(math.log10(abs(value)) - math.log10(abs(right)))
    if fitting and fitting[0] != "deg":
        yield f"wrong_unit:{fitting[0]}"
    elif parse_unit(question.unit).dimension == ANGLE and any(
        within(value, right * size, slack) for size in (180 / math.pi, math.pi / 180)
    ):
        yield "degrees"
    elif 0 < abs(power) <= _MOST_POWERS_OF_TEN and within(value, right * 10.0**power, slack):
        yield "power_of_ten"
    if any(within(value, float(f"{right:.{figures}g}"), 0) for figures in (1, 2)):
        yield "rounding"


def explanation(language: str, mistake: str, question: Question) -> str:
    """What the student is told. It never holds the key."""
    name, _, detail = mistake.partition(":")
    if name not in SLIPS:
        return mistakes.mistake_text(language, mistake)
    units = {"typed": printed_unit(detail), "asked": printed_unit(question.unit)}
    return phrase(language, f"marking.{name}", **units)


def mistake_name(language: str, mistake: str) -> str:
    """A few words for a chart or a table."""
    name = mistake.partition(":")[0]
    if name in SLIPS:
        return phrase(language, f"marking.name_{name}")
    return mistakes.mistake_name(language, mistake)
