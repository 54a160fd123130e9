"""Which known mistake, if just one, leads to a wrong answer."""

import math
from collections.abc import Iterator, Mapping

from exgen.exams.record import SLIPS, Key, Question, Tolerance
from exgen.grading.tolerances import around, within
from exgen.grading.typed import Reading, printed_unit
from exgen.grading.typed_units import other_units
from exgen.language import phrase
from exgen.mechanics.dimensions import ANGLE
from exgen.problems import mistakes
from exgen.problems.follow_through import follow
from exgen.problems.units import parse_unit

# A mistake must fit the digits that were typed, give or take the round-off of a hand calculation.
# The marking tolerance would be too wide: among a dozen mistakes, some would fit by chance.
_ROUND_OFF = 0.0012
_LOOSEST = 0.005
_MOST_POWERS_OF_TEN = 9
_FARTHEST_ROUNDING = 0.2


def diagnose(
    reading: Reading, question: Question, key: Key, keys: Mapping[str, float] | None = None
) -> str:
    """The mistake's id, or nothing. `keys` are the problem's right answers, by letter."""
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
        if _is_rounded_early(value, slack, key, keys or {}):
            matches.append("rounding")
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


def _is_rounded_early(value: float, slack: float, key: Key, keys: Mapping[str, float]) -> bool:
    """Whether it is the key in two figures, or comes of earlier answers cut to two."""
    if not within(value, key.value, _FARTHEST_ROUNDING * abs(key.value)):
        return False
    half_a_digit = around(key.value, Tolerance(figures=2))
    if value == float(f"{value:.2g}") and within(value, key.value, half_a_digit):
        return True
    cut = {letter: float(f"{right:.2g}") for letter, right in keys.items()}
    reached = (follow(route.formula, cut) for route in key.routes)
    return any(result is not None and within(value, result, slack) for result in reached)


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
