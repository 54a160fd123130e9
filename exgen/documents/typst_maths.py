"""Atoms as Typst's maths."""

import re
from functools import lru_cache

from exgen.documents.atoms import Fenced, Grid, Line, Radical, Scripted, Stack, Token

# Typst prints a space that touches a string, so this mark removes those on either side of it.
_TIGHT = "\0"
_EMPTY = f'{_TIGHT}""{_TIGHT}'
_SIGNS = {"·": "⋅", "∑": "Σ"} | {sign: "\\" + sign for sign in "/,;:<>()[]{}|!"}
# Typst's own mark for a missing character is blank in bold type.
_NOT_IN_THE_FONTS = re.compile("[\u0700-\u1cff\u2e80-\ufaff\ufe00-\ufffc\U00010000-\U0010ffff]")
_FENCES = {"()": "({})", "[]": "[{}]", "{}": "{{{}}}", "||": "abs({})"}


def quoted(text: str) -> str:
    """A string literal, in which Typst reads no markup."""
    # The text font's middle dot is as wide as a letter.
    text = text.replace("\\", "\\\\").replace('"', '\\"').replace("·", "⋅")
    return f'"{text if text.isascii() else _NOT_IN_THE_FONTS.sub("□", text)}"'


def typst_maths(line: Line) -> str:
    source = _source(line)
    if _TIGHT in source:
        return source.replace(_TIGHT + " ", "").replace(" " + _TIGHT, "").replace(_TIGHT, "")
    return source


def _source(line: Line) -> str:
    parts: list[str] = []
    after_gap = False
    for atom in line:
        if type(atom) is not Token:
            parts.append(_compound(atom))
        elif atom.kind == "space" and atom.width > 0.3:
            parts.append(f"gap(#{atom.width:.2f})")
            after_gap = True
            continue
        else:
            # A sign that opens a line is spaced as if something stood before it.
            source = _token(atom.kind, atom.text)
            parts.append(_EMPTY + source if after_gap and atom.kind == "binary" else source)
        after_gap = False
    return " ".join(parts) or _EMPTY


def _compound(atom: object) -> str:
    match atom:
        case Scripted():
            sub = f"_({_source(atom.sub)})" if atom.sub else ""
            sup = f"^({_source(atom.sup)})" if atom.sup else ""
            return _source(atom.base) + sub + sup
        case Stack():
            return f"frac({_source(atom.top)},{_source(atom.bottom)})"
        case Fenced():
            return _FENCES.get(atom.pair, "({})").format(_source(atom.inside))
        case Radical():
            return f"sqrt({_source(atom.inside)})"
    assert isinstance(atom, Grid)
    rows = ";".join(",".join(map(_source, entries)) for entries in atom.rows)
    left, right = '"["' if atom.opens else "none", '"]"' if atom.closes else "none"
    return f"mat(delim:#({left},{right}),{rows})"


@lru_cache(maxsize=8192)
def _token(kind: str, text: str) -> str:
    if kind == "letters":
        return " ".join(text)
    if kind == "digits" and text.replace(".", "").isdigit():
        return text
    if kind in ("digits", "words") or (kind, text) == ("plain", "×"):
        return f"{_TIGHT}{quoted(text)}{_TIGHT}"
    return {"implied": "thin", "space": "sp"}.get(kind) or _SIGNS.get(text, text)
