"""Cutting a formula into numbers, names and signs, however it was typed."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from typing import NamedTuple

from exgen.errors import ExgenError, suggestion

FUNCTIONS = (
    *("sqrt", "abs", "min", "max", "floor", "ceil", "round"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "ln", "log", "exp"),
)
CONSTANTS = ("pi", "true", "false")
KEYWORDS = ("and", "or", "not", "if", "else", "in")
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"

_UNIT_FACTOR = r"(?:[^\W\d]+|°[CF]?)(?:\^-?\d|\^\(-?\d\))?"
_UNIT = re.compile(rf"(?:\s+|(?=°))((?:1/)?{_UNIT_FACTOR}(?:[*/]{_UNIT_FACTOR})*)(?![\w(])")
_TOKEN = re.compile(
    rf"""(\s*)(?:(?P<number>{NUMBER})|(?P<name>[^\W\d]\w*)|(?P<word>'[^']*'|"[^"]*")"""
    r"|(?P<sign>[<>=!]=|[-+*/%^(),<>=√]))"
)
_SIGNS = str.maketrans("−–—×·⋅∙÷⁄[]∆", "---****//()Δ") | {
    ord(sign): plain for sign, plain in (("≤", "<="), ("≥", ">="), ("≠", "!="), ("π", " pi "))
}
_RAISED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"
_SPELLINGS = {"sen": "sin", "tg": "tan", "raiz": "sqrt", "raíz": "sqrt", "Abs": "abs"}


class Token(NamedTuple):
    """`detail` is an amount's unit, or what stands between a call's brackets."""

    kind: str
    text: str
    spaced: bool = False
    detail: str = ""


def tokens_of(text: str, symbols: Collection[str] | None) -> list[Token]:
    """With `symbols`, a run of letters is a product of them; without, a number can have a unit."""
    text = _plain(text, "^{}" if symbols is None else "^({})")
    tokens, position = [], 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match or not match.lastgroup:
            raise ExgenError(f"'{text[position:].lstrip()[0]}' can't be used in a formula.")
        kind, position = match.lastgroup, match.end()
        token = Token(kind, match[kind].strip("'\""), bool(match[1]))
        if symbols is None:
            token, position = _as_authored(token, text, position)
            tokens.append(token)
        elif kind == "name":
            tokens.extend(_factors(token, symbols))
        elif kind == "word" or token.text == "%":
            raise ExgenError(f"'{match[kind][0]}' can't be used in an answer.")
        else:
            tokens.append(token)
    return [*tokens, Token("end", "")]


def _plain(text: str, power: str) -> str:
    """`power` is how a whole exponent is written. Without brackets, a unit can follow it."""
    lowered = str.maketrans(_RAISED, "-0123456789")
    text = re.sub(f"[{_RAISED}]+", lambda run: power.format(run[0].translate(lowered)), text)
    text = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")).translate(_SIGNS)
    text = text.replace("**", "^").strip()
    return re.sub(r"\^\((-?\d+)\)(?!\s*\^)(?=\s|$|[*/)])", lambda n: power.format(n[1]), text)


def _as_authored(token: Token, text: str, position: int) -> tuple[Token, int]:
    if token.kind == "number" and (unit := _UNIT.match(text, position)):
        if unit[1] not in KEYWORDS or unit[1] == "in":
            detail = re.sub("[()]", "", unit[1])
            return token._replace(kind="amount", detail=detail), unit.end()
    elif token.kind == "name" and token.text in KEYWORDS:
        return token._replace(kind="sign"), position
    elif token.kind == "name" and token.text not in FUNCTIONS:
        opening = len(text) - len(text[position:].lstrip())
        if text.startswith("(", opening):
            closing = _closing(text, opening)
            return token._replace(kind="call", detail=text[opening + 1 : closing]), closing + 1
    return token, position


def _closing(text: str, opening: int) -> int:
    depth = 0
    for position in range(opening, len(text)):
        depth += (text[position] == "(") - (text[position] == ")")
        if depth == 0:
            return position
    raise ExgenError("a bracket is opened and never closed.")


def _factors(token: Token, symbols: Collection[str]) -> Iterator[Token]:
    """Read `PLsqrt2` as P, L, sqrt, 2. Letters in the wrong case count if nothing else fits."""
    spellings = {name: name for name in (*FUNCTIONS, "pi")} | _SPELLINGS
    spellings |= {spelling: name for name in symbols for spelling in _spellings(name)}
    spellings |= {name: name for name in symbols}
    names = _split(token.text, spellings)
    if names is None:
        lowered = {spelling.lower(): name for spelling, name in spellings.items()}
        if all(lowered[spelling.lower()] == name for spelling, name in spellings.items()):
            names = _split(token.text.lower(), lowered)
    if names is None:
        raise ExgenError(f"'{token.text[:40]}' is not a known symbol. {suggestion('', symbols)}")
    for index, name in enumerate(names):
        yield Token("number" if name.isdigit() else "name", name, token.spaced and index == 0)


def _spellings(name: str) -> set[str]:
    """How a symbol may be typed: `alpha` as α, `dT` as ΔT, `P1` as P_1."""
    stem, index = re.fullmatch(r"(.+?)_?(\d*)", name).groups()  # type: ignore[union-attr]
    stems = {stem}
    if re.fullmatch("d[A-Z]", stem):
        stems |= {prefix + stem[1] for prefix in ("Δ", "Delta", "delta")}
    letter = {"lam": "lamda", "lambda": "lamda"}.get(stem.lower(), stem)
    case = "CAPITAL" if stem[0].isupper() else "SMALL"
    try:
        stems.add(unicodedata.lookup(f"GREEK {case} LETTER {letter.upper()}"))
    except (KeyError, UnicodeError):
        stems.add(stem.replace("_", ""))
    return {stem + joint + index for stem in stems for joint in (("", "_") if index else ("",))}


def _split(text: str, spellings: dict[str, str]) -> list[str] | None:
    """Working back from the end, the longest name at each place that leaves a readable rest."""
    if len(text) > 100:
        return None
    readings: dict[int, list[str]] = {len(text): []}
    for start in reversed(range(len(text))):
        for end in sorted(readings):
            piece = text[start:end]
            if piece in spellings or (piece.isascii() and piece.isdigit()):
                readings[start] = [spellings.get(piece, piece), *readings[end]]
    return readings.get(0)
