"""What a student typed → what it says. Nothing here knows the key."""

import math
import re
import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from exgen.documents.numerals import decimal_mark, format_number
from exgen.errors import ExgenError
from exgen.exams.record import Question, Record, Settings, Student
from exgen.grading.amounts import UnknownUnit, read_amount
from exgen.grading.senses import UnclearSense, split_sense
from exgen.grading.separators import TWO_WAYS, habit, with_points
from exgen.grading.symbolic import typical_value
from exgen.grading.typed_formulas import read_formulas
from exgen.language import phrase
from exgen.mechanics.dimensions import Dimension
from exgen.problems.expressions import Expression
from exgen.problems.units import pretty_unit

MOST_CHARACTERS = 300
_FIGURES_SHOWN = 6
_SAME_AMOUNT = 0.02

_RAISED = "⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_RAISED, "-+0123456789")
_SIGNS = str.maketrans(
    "−–—‒‐‑―˗×·⋅∙•∗÷⁄∕’‘´`º˚“”[]≅≃～", "--------******///''''°°\"\"()≈≈~", "$\ufe0e\ufe0f\xad"
)
_ALREADY_NORMAL = re.compile(r"(?:[A-Za-z]+ = )?-?[0-9.]*(?:[0-9] [A-Za-z]+(?:\*[A-Za-z]+)?)?")
_DATE_OR_TIME = re.compile(
    r"\d{1,4}([-/])\d\d?\1\d{2,4}(?:[ T].*)?|\d+/0\d|0\d/\d+|\d+:\d\d.*"
    r"|\d+[-/ ][a-z]{3}\.?[-/ ]\d+|(?:\d+[-/ ]{M}|{M}[-/ ]\d+)".replace(
        "{M}", r"(?:jan|ene|feb|mar|apr|abr|may|jun|jul|aug|ago|sept?|oct|nov|dec|dic)\.?"
    ),
    re.IGNORECASE,
)
_EQUALS = re.compile(r"~=|[=≈~:]|(?i:\b(?:approx(?:imately)?|aprox(?:imadamente)?|about)\b\.?)")
_NAME = re.compile(r"\\?[^\W\d][\w\s(){},.'\\-]*|\d{1,2}[a-z]\)?")
_BRACKETED_WITH_UNIT = re.compile(r"\(([^()]*[^\W\d])\)")
_BARE_T = re.compile(r"\d ?[Tt]$")
# Tension, compression and unit vectors, which pass for units of the wrong kind.
_LETTER_OF_SENSE = re.compile(r"(?:^[CTjk]|[ (][CTctjk])\)?$")
_USUAL = re.compile(r"(-?([0-9]{1,9}(?:\.([0-9]{1,15}))?))(?: (\S+))?")
_ZERO = re.compile(
    r"(?:0(?: ?[a-z]{1,3})?,? \(?)?(?:(?:zero|cero|nil)(?:[- ]force)?(?: member| bar)?"
    r"|(?:barra )?nul[ao])\)?",
    re.IGNORECASE,
)


class Reading(Struct, frozen=True, gc=False):
    """`value` is in the question's unit; `others` are what the text could also have meant.

    A symbolic answer has `formulas` instead, the chosen one first. What can't be read has a
    `doubt`, in the exam's language. A unit of the wrong `kind` leaves no value.
    """

    read_as: str = ""
    value: float | None = None
    others: tuple[float, ...] = ()
    formulas: tuple[Expression, ...] = ()
    doubt: str = ""
    kind: Dimension | None = None
    has_unit: bool = False
    rounding: float = 0.0

    @property
    def blank(self) -> bool:
        return not (self.read_as or self.doubt)


class _Context(NamedTuple):
    question: Question
    settings: Settings
    own_mark: str


def read_answers(record: Record, student: Student, typed: Mapping[str, str]) -> dict[str, Reading]:
    """A reading for each of the student's questions."""
    questions = {label: question for label, question, _ in record.questions(student)}
    texts = {label: normalised(typed.get(label, "")) for label in questions}
    own_mark = habit(text.rpartition("=")[2] for text in texts.values())
    return {
        label: _read(texts[label], _Context(question, record.settings, own_mark))
        for label, question in questions.items()
    }


def normalised(text: str) -> str:
    if _ALREADY_NORMAL.fullmatch(text):
        return text
    text = text[: 10 * MOST_CHARACTERS]
    if not text.isascii():
        text = re.sub(f"[{_RAISED}]+", lambda run: f"^{run[0].translate(_LOWERED)}", text)
        text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)  # 2½ must not become 21/2
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
        text = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    text = " ".join(text.translate(_SIGNS).replace("**", "^").split())
    text = re.sub(r"<--?$", "←", re.sub(r"--?>$", "→", text))
    text = re.sub(r"""^(["'])(.*)\1$|^'()(?=[-+=])""", r"\2", text)
    return re.sub(r"(?<=\d)\.(?=10\^)", "*", text) if "," in text else text


def _read(text: str, context: _Context) -> Reading:
    if not text.strip("-_ "):
        return Reading()
    if usual := _read_usual(text, context):
        return usual
    cause, detail = "unreadable", ""
    if len(text) > MOST_CHARACTERS:
        cause = "too_long"
    elif _DATE_OR_TIME.fullmatch(text):
        cause = "date"
    elif text.startswith("#"):
        cause = "spreadsheet_error"
    else:
        try:
            return _read_statement(text.rstrip(".,; "), context)
        except UnclearSense:
            cause = "unclear_sense"
        except UnknownUnit as error:
            cause, detail = "unknown_unit", str(error)[:40]
        except (ValueError, ExgenError):
            if detail := ", ".join(context.question.symbols):
                cause = "unreadable_formula"
    return Reading(doubt=phrase(context.settings.language, f"marking.{cause}", detail=detail))


def _read_usual(text: str, context: _Context) -> Reading | None:
    """A short cut for most answers of most classes: a decimal point, and perhaps the asked unit."""
    question, usual = context.question, _USUAL.fullmatch(text)
    if not usual or question.symbols or context.own_mark == ",":
        return None
    number, digits, decimals, unit = usual.groups("")
    if unit and unit.lower() != question.unit.lower():
        return None
    value = float(number)
    others = (float(number.replace(".", "")),) if TWO_WAYS.fullmatch(digits) else ()
    rounding = 0.5 * 10.0 ** -len(decimals) / abs(value) if value else 0.0
    return Reading(_shown(value, context), value, others, has_unit=bool(unit), rounding=rounding)


def _shown(value: float, context: _Context, unit: str = "") -> str:
    number = format_number(value, context.settings.language, _FIGURES_SHOWN)
    return f"{number} {unit or printed_unit(context.question.unit)}".strip()


def _read_statement(text: str, context: _Context) -> Reading:
    """`N_AB = -25/2 = -12.5 kN (C)`: a name, steps that must agree, and words of sense."""
    clockwise = context.settings.moments == "clockwise"
    rest, sense = split_sense(text, context.question, clockwise)
    *steps, last = list(filter(None, map(str.strip, _EQUALS.split(rest)))) or [""]
    reading = _read_value(last, sense, context)
    if steps and _NAME.fullmatch(steps[0]):
        del steps[0]
    for step in steps:
        if not _agree(_read_value(step, sense, context), reading):
            raise ValueError(text)
    if context.question.meaning == "axial" and not reading.formulas and _BARE_T.search(text):
        return _as_tonnes_or_tension(reading, last.removesuffix("t").strip(), context)
    return reading


def _as_tonnes_or_tension(reading: Reading, number: str, context: _Context) -> Reading:
    """T is taken for tension and t for tonnes, but each may have been meant as the other."""
    other = _read_value(number if reading.has_unit else f"{number} t", 0, context).value
    if other is None or other < 0:
        return reading
    if reading.kind is not None:
        return _read_value(number, 0, context)
    return replace(reading, others=(*reading.others, other))


def _agree(step: Reading, last: Reading) -> bool:
    first, second = (
        typical_value(each.formulas[0]) if each.formulas else each.value for each in (step, last)
    )
    if first is None or second is None:
        return False
    return math.isclose(first, second, rel_tol=_SAME_AMOUNT)


def _read_value(text: str, sense: int, context: _Context) -> Reading:
    question, language = context.question, context.settings.language
    text = "0" if _ZERO.fullmatch(text) else text
    if bracketed := _BRACKETED_WITH_UNIT.fullmatch(text):
        text = bracketed[1]
    spellings = with_points(text, context.own_mark, decimal_mark(language))
    if question.symbols:
        read_as, formulas = read_formulas(spellings, sense, question)
        return Reading(read_as, formulas=formulas)
    amounts = [read_amount(spelling, question.unit) for spelling in spellings]
    chosen = amounts[0]
    turn = _turn(chosen.values[0], sense)
    value, *others = [turn * value for amount in amounts for value in amount.values]
    if chosen.kind is not None:
        if _LETTER_OF_SENSE.search(chosen.unit):
            raise UnclearSense(text)
        return Reading(_shown(value, context, chosen.unit), kind=chosen.kind, has_unit=True)
    read_as = _shown(value, context)
    return Reading(
        read_as, value, tuple(others), has_unit=bool(chosen.unit), rounding=chosen.rounding
    )


def _turn(value: float, sense: int) -> int:
    """`12.5 C` and `-12.5 C` both mean compression, but `-12.5 T` contradicts itself."""
    if value < 0 and sense > 0:
        raise UnclearSense(value)
    return -1 if value > 0 and sense < 0 else 1


printed_unit = cache(pretty_unit)
