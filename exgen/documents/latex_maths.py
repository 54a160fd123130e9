"""Atoms as LaTeX's maths."""

import re

from exgen.documents.atoms import (
    Atom,
    Fenced,
    Grid,
    Line,
    Radical,
    Scripted,
    Stack,
    Token,
    is_tall,
)
from exgen.documents.latex_text import MATHS_NAMES, escaped

_SIGNS = {"−": "-", "′": "{}'", ":": r"\colon ", "[": "{[}", "]": "{]}"}
_PAIRS = {"()": "()", "[]": "[]", "||": "||", "{}": (r"\{", r"\}")}


def latex_maths(line: Line) -> str:
    source = "".join(map(_atom, line))
    # After an indent, a plus or minus is still a sum's and a leading minus still a number's.
    return re.sub(r"(\\hspace\{[\d.]+em\})(?= [-+] )", r"\1{}", source).strip()


def _atom(atom: Atom) -> str:
    match atom:
        case Token():
            return _token(atom)
        case Scripted():
            base = latex_maths(atom.base)
            is_plain = bool(atom.base) and isinstance(atom.base[-1], Token) and "'" not in base
            sub = f"_{{{latex_maths(atom.sub)}}}" if atom.sub else ""
            sup = f"^{{{latex_maths(atom.sup)}}}" if atom.sup else ""
            return (base if is_plain else f"{{{base}}}") + sub + sup.replace("{}'", r"\prime ")
        case Stack():
            return rf"\frac{{{latex_maths(atom.top)}}}{{{latex_maths(atom.bottom)}}}"
        case Radical():
            return rf"\sqrt{{{latex_maths(atom.inside)}}}"
        case Fenced():
            opening, closing = _PAIRS.get(atom.pair, "()")[0], _PAIRS.get(atom.pair, "()")[1]
            if is_tall(atom.inside) or opening == "|":
                opening, closing = rf"\left{opening}", rf"\right{closing}"
            return f"{opening}{latex_maths(atom.inside)}{closing}"
        case Grid():
            rows = " \\\\\n  ".join(" & ".join(map(_entry, entries)) for entries in atom.rows)
            array = rf"\begin{{array}}{{@{{}}{'r' * len(atom.rows[0])}@{{}}}}{rows}\end{{array}}"
            return rf"\left{'[' if atom.opens else '.'}{array}\right{']' if atom.closes else '.'}"


def _entry(line: Line) -> str:
    """After a row's end, a bare square bracket would be read as an option."""
    source = latex_maths(line)
    return f"{{{source}}}" if source.startswith("[") else source


def _token(token: Token) -> str:
    match token.kind:
        case "digits":
            return _named(token.text).replace(",", "{,}")
        case "letters":
            return _named(token.text)
        case "words":
            return rf"\text{{{escaped(token.text)}}}"
        case "implied":
            return r"\,"
        case "space":
            return r"\;" if token.width < 0.3 else rf"\hspace{{{token.width:.2f}em}}"
    sign = _SIGNS.get(token.text) or _named(token.text)
    if token.kind == "plain":
        return f"{{{sign.strip()}}}" if token.text in "−×" else sign
    return f" {sign.strip()} "


def _named(text: str) -> str:
    return "".join(f"\\{MATHS_NAMES[c]} " if c in MATHS_NAMES else c for c in text)
