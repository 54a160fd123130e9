"""The small key to the axes and to the positive sense of moments."""

from exgen.documents.maths import Symbol
from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.arrows import SMALL_HEAD, arrow, turning_arrow
from exgen.drawing.geometry import Box, heading, unit
from exgen.drawing.placement import around
from exgen.drawing.sheet import Sheet

_ARM = 7.0
_STROKE = Stroke(0.2, styles.INK)


def draw_axes(sheet: Sheet) -> None:
    in_space = sheet.structure.kind == "space_truss"
    origin = _free_corner(sheet, 11.0) if in_space else _free_corner(sheet, 7.0) - (4.5 + 4.5j)
    for name, axis in zip(sheet.structure.axes, sheet.view.axes, strict=True):
        tip = origin + unit(axis) * _ARM
        arrow(sheet, origin, tip, _STROKE, SMALL_HEAD)
        sheet.label(Symbol(name), tip, around(tip, unit(axis), 0.7), styles.SMALL_SIZE)
    if sheet.structure.kind == "frame":
        middle = heading(45)
        turning_arrow(sheet, origin, 4.6, middle, 72 * sheet.notation.turn, _STROKE, 1.4)
        corner = origin + middle * 4.6
        sheet.label("+", corner, around(corner, middle, 0.5), styles.SMALL_SIZE)


def _free_corner(sheet: Sheet, half: float) -> complex:
    """The middle of an empty square in an upper corner of the figure, or else beside it."""
    low, high = sheet.bounds()
    level = high.imag - half + 1.5
    for across in (high.real - half + 1.5, low.real + half - 1.5):
        if sheet.is_free(Box(complex(across, level), half + 2.5, half + 2.5)):
            return complex(across, level)
    return complex(high.real + half + 3, max(level, (low.imag + high.imag) / 2))
