"""A formula once its signs and brackets are settled: what the writers print, left to right.

Every atom knows its width in ems, so that lines are broken once for all the engines.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from exgen.documents.glyphs import italic_width, printable, sign_width, upright_width

# An "implied" token is the multiplication between letters: a thin space in type, a dot in text.
Kind = Literal[
    "digits", "letters", "words", "binary", "relation", "plain", "comma", "implied", "space"
]

SCRIPT_SCALE = 0.8  # Scripts are set at 70%, in wider glyphs.
_THIN = 0.17
_SPACE = 0.25
_AROUND = {"binary": 0.45, "relation": 0.56, "comma": _THIN, "plain": 0.0}


@dataclass(slots=True)
class Token:
    kind: Kind
    text: str
    width: float


@dataclass(slots=True)
class Stack:
    """A fraction with its top above its bottom."""

    top: Line
    bottom: Line
    width: float = field(init=False)

    def __post_init__(self) -> None:
        self.width = max(width_of(self.top), width_of(self.bottom)) + 0.24


@dataclass(slots=True)
class Radical:
    inside: Line
    width: float = field(init=False)

    def __post_init__(self) -> None:
        self.width = width_of(self.inside) + (0.84 if len(self.inside) == 1 else 1.0)


@dataclass(slots=True)
class Scripted:
    base: Line
    sub: Line
    sup: Line
    width: float = field(init=False)

    def __post_init__(self) -> None:
        scripts = max(width_of(self.sub), width_of(self.sup))
        self.width = width_of(self.base) + SCRIPT_SCALE * scripts + 0.05


@dataclass(slots=True)
class Fenced:
    """Brackets that grow with what they hold."""

    pair: str
    inside: Line
    width: float = field(init=False)

    def __post_init__(self) -> None:
        is_raised = Radical in map(type, self.inside)
        brackets = 1.6 if is_tall(self.inside) else 1.05 if is_raised else 0.78
        self.width = width_of(self.inside) + brackets


@dataclass(slots=True)
class Grid:
    """The entries of a matrix, and which of its two square brackets are drawn."""

    rows: tuple[tuple[Line, ...], ...]
    opens: bool = True
    closes: bool = True
    width: float = field(init=False)

    def __post_init__(self) -> None:
        self.width = sum(self.column_widths()) + 0.6

    def column_widths(self) -> list[float]:
        """With the gap that follows each."""
        return [max(map(width_of, column)) + 1.0 for column in zip(*self.rows, strict=True)]


Atom = Token | Stack | Radical | Scripted | Fenced | Grid
Line = tuple[Atom, ...]


@lru_cache(maxsize=2048)
def token(kind: Kind, text: str = "") -> Token:
    if kind == "letters":
        return Token(kind, text, italic_width(text))
    if kind == "digits":
        return Token(kind, text, upright_width(text))
    if kind == "words":
        return Token(kind, printable(text), upright_width(text))
    if kind in ("implied", "space"):
        return Token(kind, text, _THIN if kind == "implied" else _SPACE)
    return Token(kind, text, sign_width(text) + _AROUND[kind])


def gap(width: float) -> Token:
    return Token("space", "", width)


def is_token(atom: Atom, *kinds: Kind) -> bool:
    return isinstance(atom, Token) and atom.kind in kinds


def width_of(line: Line) -> float:
    width = 0.0
    for atom in line:
        width += atom.width
    return width


def is_tall(line: Line) -> bool:
    """Whether it holds a stacked fraction or a matrix."""
    for atom in line:
        if isinstance(atom, Token):
            continue
        if isinstance(atom, Stack | Grid):
            return True
        if is_tall(atom.base if isinstance(atom, Scripted) else atom.inside):
            return True
    return False
