"""A paragraph's or a cell's text with its formulas laid out."""

from exgen.documents.atoms import Line, Token, width_of
from exgen.documents.blocks import Emphasis, Strong, Text
from exgen.documents.breaking import break_line
from exgen.documents.glyphs import BREAK, upright_width
from exgen.documents.layout import lay_out
from exgen.documents.maths import Maths

Run = str | Strong | Emphasis | Line
Runs = tuple[Run, ...]

BOLD_SCALE = 1.16
_WIDEST_INLINE = 40.0


def runs_of(text: Text, language: str, room: float = _WIDEST_INLINE) -> Runs:
    """A formula wider than `room` ems comes in pieces, between which the line can break."""
    runs: list[Run] = []
    for inline in (text,) if isinstance(text, str) else text:
        if isinstance(inline, Maths):
            runs += _pieces(lay_out(inline, language), room)
        else:
            runs.append(inline)
    return tuple(runs)


def narrowed(runs: Runs, room: float) -> Runs:
    """With places to break each formula and each word that is wider than `room` ems."""
    pieces: list[Run] = []
    for run in runs:
        if isinstance(run, tuple):
            pieces += _pieces(run, room)
        elif isinstance(run, str):
            words = run.split(" ")
            pieces.append(" ".join(BREAK.join(w) if upright_width(w) > room else w for w in words))
        else:
            pieces.append(run)
    return tuple(pieces)


def runs_width(runs: Runs) -> float:
    width = 0.0
    for run in runs:
        if isinstance(run, tuple):
            width += width_of(run)
        else:
            width += upright_width(run) if isinstance(run, str) else _styled_width(run)
    return width


def upright_text(line: Line) -> str | None:
    """The text of a line such as `−12.5 kN`, which needs no maths to be printed."""
    text = ""
    for atom in line:
        if not isinstance(atom, Token):
            return None
        if atom.kind in ("digits", "words") or (atom.kind == "plain" and atom.text == "−"):
            text += atom.text
        elif atom.kind == "space" and atom.width < 0.4:
            text += "\u00a0"
        else:
            return None
    return text


def _pieces(line: Line, room: float) -> list[Run]:
    if width_of(line) <= room:
        return [line]
    pieces: list[Run] = []
    for part in break_line(line, room):
        is_indented = isinstance(part[0], Token) and part[0].kind == "space"
        pieces += (" ", part[1:] if is_indented else part)
    return pieces[1:]


def _styled_width(run: Strong | Emphasis) -> float:
    return upright_width(run.text) * BOLD_SCALE
