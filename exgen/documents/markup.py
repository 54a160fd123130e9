"""Phrases and authors' text: `$maths$`, `**strong**`, `*emphasis*`, paragraphs and bullets."""

import re
from collections.abc import Iterator, Mapping
from functools import lru_cache

from exgen.documents.blocks import Block, Bullets, Emphasis, Inline, Paragraph, Strong, Text
from exgen.documents.maths import Maths, Number, Row, Symbol, Words
from exgen.documents.maths_parser import parse_maths
from exgen.documents.symbols import symbol_for

__all__ = ["fill", "parse_maths", "read_markup", "symbol_for"]

Value = Inline | Text | float

_MARKS = re.compile(
    r"\\(?P<escaped>[$*])"
    r"|\$\$?(?P<maths>(?:[^$\\]|\\.)+)\$\$?(?![0-9])"
    r"|\*\*(?P<strong>[^\s*](?:[^*]*[^\s*])?)\*\*"
    r"|(?<![\w*)])\*(?P<emphasis>[^\s*](?:[^*]*[^\s*])?)\*(?![\w*])",
    re.S,
)
_PLACEHOLDER = re.compile(r"\{(\w+)\}")
_BULLET = re.compile(r"\s*[-*•]\s+")
_STYLES: dict[str, type[str | Strong | Emphasis]] = {"strong": Strong, "emphasis": Emphasis}


def fill(template: str, values: Mapping[str, Value]) -> Text:
    """A phrase with `{name}`, or `<name>` in maths, filled in. Values are never read as markup."""
    text: list[Inline] = []
    for style, piece in _pieces(template):
        if style == "maths" and "<" in piece:
            text.append(parse_maths(piece, lambda name: _as_maths(values[name])))
        elif style == "maths":
            text.append(_constant_maths(piece))
        else:
            for index, part in enumerate(_PLACEHOLDER.split(piece)):
                for inline in _as_text(values[part]) if index % 2 else (part,):
                    text.append(_styled(style, inline))
    return _merged(text)


def _paragraph(text: str) -> Text:
    return _merged(
        [
            _constant_maths(piece) if style == "maths" else _styled(style, piece)
            for style, piece in _pieces(" ".join(filter(None, re.split(r"[ \t\r\n]", text))))
        ]
    )


def read_markup(text: str) -> tuple[Block, ...]:
    """An empty line ends a paragraph, and a line that starts with `- ` is a bullet."""
    blocks: list[Block] = []
    for paragraph in re.split(r"\n\s*\n", text):
        opening, *items = re.split(f"(?m)^{_BULLET.pattern}", paragraph)
        if opening.strip():
            blocks.append(Paragraph(_paragraph(opening)))
        if items:
            blocks.append(Bullets(tuple(map(_paragraph, items))))
    return tuple(blocks)


_constant_maths = lru_cache(maxsize=512)(parse_maths)


@lru_cache(maxsize=1024)
def _pieces(text: str) -> tuple[tuple[str, str], ...]:
    return tuple(_split(text, "plain"))


def _split(text: str, style: str) -> Iterator[tuple[str, str]]:
    start = 0
    for mark in _MARKS.finditer(text):
        yield style, text[start : mark.start()]
        kind = str(mark.lastgroup)
        if kind in _STYLES:
            yield from _split(mark[kind], kind)
        else:
            yield (kind if kind == "maths" else style), mark[kind]
        start = mark.end()
    yield style, text[start:]


def _styled(style: str, inline: Inline) -> Inline:
    return _STYLES.get(style, str)(inline) if inline and isinstance(inline, str) else inline


def _as_text(value: Value) -> Text:
    if isinstance(value, tuple):
        return value
    if isinstance(value, int):
        return (str(value),)
    return (Number(value),) if isinstance(value, float) else (value,)


def _as_maths(value: Value) -> Maths:
    if isinstance(value, Maths):
        return value
    if isinstance(value, tuple):
        return Row(tuple(Words(v) if isinstance(v, str) else _as_maths(v) for v in value))
    if isinstance(value, str):
        return Symbol(value)
    return Words(value.text) if isinstance(value, Strong | Emphasis) else Number(value)


def _merged(inlines: list[Inline]) -> Text:
    text: list[Inline] = []
    for inline in inlines:
        if text and isinstance(inline, str) and isinstance(text[-1], str):
            text[-1] += inline
        elif inline != "":
            text.append(inline)
    return tuple(text)
