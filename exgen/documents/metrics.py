"""The room that a label takes on the page."""

from exgen.documents.atoms import Grid, Line, Radical, Scripted, Token, width_of
from exgen.documents.glyphs import upright_width
from exgen.documents.layout import lay_out
from exgen.documents.maths import Maths

MM_PER_POINT = 25.4 / 72

# Every writer puts a label's baseline this many ems below its centre.
BASELINE = 0.3
_LINE_HEIGHT = 1.0
_SCRIPTED_HEIGHT = 1.2


def extent(content: str | Maths, size_pt: float, language: str) -> tuple[float, float]:
    """The width and height, in millimetres, of a box about the label's centre that holds it."""
    em = size_pt * MM_PER_POINT
    if isinstance(content, str):
        return upright_width(content) * em, _LINE_HEIGHT * em
    line = lay_out(content, language)
    return width_of(line) * em, _height(line) * em


def _height(line: Line) -> float:
    height = _LINE_HEIGHT
    for atom in line:
        if isinstance(atom, Grid):
            height = max(height, len(atom.rows) * _SCRIPTED_HEIGHT)
        elif isinstance(atom, Scripted | Radical):
            height = max(height, _SCRIPTED_HEIGHT)
        elif not isinstance(atom, Token):
            height = max(height, _height(getattr(atom, "inside", ())))
    return height
