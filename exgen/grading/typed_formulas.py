"""The ways in which a formula typed on one line can be meant."""

import re
from contextlib import suppress

from exgen.errors import ExgenError
from exgen.exams.record import Question
from exgen.grading.amounts import with_degrees
from exgen.grading.senses import UnclearSense
from exgen.grading.symbolic import signs_of
from exgen.problems.expressions import Expression, parse

_NUMBER = r"(?:[\d.]+ ?)?(?:√ ?[\d.]+|sqrt\([\d.]+\))|[\d.]+"
# 7/3P is (7/3)P, since nothing else in the term could be above the stroke.
_COEFFICIENT = re.compile(
    rf"(?<![\w.)^/*√])(?<![/*^\d] )(?<!\^-)((?:{_NUMBER}) ?/ ?(?:{_NUMBER})) ?"
    r"(?=(?!sqrt)[^\W\d][\w^]* ?(?:$|[-+/)]))"
)
# In a/(24EI)(P + Q) the brackets have already said where the denominator ends.
_BRACKETED_DENOMINATOR = re.compile(r"(/ ?\([^()]*\)) ?(?=[(\w√])")
_FACTORS_AFTER_STROKE = re.compile(r"/((?:[^-+/()]|\([^()]*\))+)")


def read_formulas(
    spellings: list[str], sense: int, question: Question
) -> tuple[str, tuple[Expression, ...]]:
    """The chosen reading as text, and every reading, that one first. Raises ValueError."""
    if (unit := question.unit or "rad") not in question.symbols:
        spellings = [text.removesuffix(f" {unit}") for text in spellings]
    texts = [each for text in spellings for each in _meanings(with_degrees(text), question.symbols)]
    signs = signs_of(parse(texts[0], question.symbols))
    if not signs:
        raise ValueError(texts[0])
    if signs == {-1} and sense > 0:
        raise UnclearSense(texts[0])
    if 1 in signs and sense < 0:  # a formula of either sign may already include the word's
        texts = [f"-({text})" for text in texts] + (texts if -1 in signs else [])
    formulas = []
    for text in dict.fromkeys(texts):
        with suppress(ExgenError):
            formulas += [parse(text, question.symbols, tight=tight) for tight in (True, False)]
    if not formulas:
        raise ValueError(texts[0])
    return texts[0], tuple(formulas)


def _meanings(text: str, symbols: tuple[str, ...]) -> list[str]:
    likeliest = _COEFFICIENT.sub(r"(\1)", _BRACKETED_DENOMINATOR.sub(r"\1*", text))
    all_below = _FACTORS_AFTER_STROKE.sub(r"/(\1)", text)  # PL/3*E*I
    meanings = [likeliest, text, all_below]
    if "I" in symbols and "El" in text:
        meanings += [meaning.replace("El", "EI") for meaning in meanings]
    return meanings
