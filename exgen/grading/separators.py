"""Decimal marks and thousands separators, as students of any country write them."""

import re
from collections.abc import Iterable

_LITERAL = re.compile(r"(?<![\d.,'])(?:\d{1,3}(?: \d{3})+(?!\d)|\d+|(?=[.,]\d))(?:[.,']\d+)*")
TWO_WAYS = re.compile(r"[1-9]\d{0,2}([.,'])\d{3}")
_NOT_YET_PLAIN = re.compile(r"[,']|\d \d|\.\d*\.|(?<!\d)[1-9]\d{0,2}\.\d{3}(?!\d)")
_EXPONENT = re.compile(r"\s*(?:[eE]\s*[+-]?\s*\d|[*xX·×]\s*10)")
_DECIMAL = re.compile(r"\d*(?:([.,'])\d+)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,'])\d+)?")


def habit(answers: Iterable[str]) -> str:
    """The decimal mark that a student's unambiguous numbers agree on, or none."""
    text = "\n;".join(answers)
    if not re.search(r"[,']|\.\d*\.", text):
        return ""  # points alone, which are decimal anyway
    marks = {
        "." if mark == "." else ","
        for literal in _LITERAL.finditer(text)
        if not _is_ambiguous(literal) and (mark := _decimal_mark(literal[0]))
    }
    return marks.pop() if len(marks) == 1 else ""


def with_points(text: str, own_mark: str, language_mark: str) -> list[str]:
    """The text with bare digits and decimal points: the chosen reading, then the other, if any.

    `1,234` goes by the student's own mark, else by the language's, where a point is decimal too.
    Raises ValueError for digits that are no number either way.
    """
    if not _NOT_YET_PLAIN.search(text):
        return [text]
    decimal = own_mark or f".{language_mark}"

    def plain(literal: re.Match[str], contrary: bool) -> str:
        if not _is_ambiguous(literal):
            return _plain(literal[0], _decimal_mark(literal[0]))
        mark = literal[0][-4]
        is_decimal = mark.replace("'", ",") in decimal
        return _plain(literal[0], mark if is_decimal != contrary else "")

    chosen = _LITERAL.sub(lambda literal: plain(literal, False), text)
    if not TWO_WAYS.search(text):
        return [chosen]
    return list(dict.fromkeys([chosen, _LITERAL.sub(lambda literal: plain(literal, True), text)]))


def _is_ambiguous(literal: re.Match[str]) -> bool:
    if not TWO_WAYS.fullmatch(literal[0]):
        return False
    is_mantissa = len(literal[0]) == 5 and _EXPONENT.match(literal.string, literal.end())
    return not is_mantissa


def _decimal_mark(literal: str) -> str | None:
    """Empty for a whole number that doesn't show it; None if the digits are no number."""
    if plain := _DECIMAL.fullmatch(literal):
        return plain[1] or ""
    if grouped := _GROUPED.fullmatch(literal):
        return grouped[2] or {".": ",", ",": "."}.get(grouped[1], "")
    return None


def _plain(literal: str, mark: str | None) -> str:
    if mark is None:
        raise ValueError(literal)
    whole, found, fraction = literal.partition(mark) if mark else (literal, "", "")
    return re.sub(r"\D", "", whole) + (f".{fraction}" if found else "")
