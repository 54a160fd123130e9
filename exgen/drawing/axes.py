"""The small key to the axes and to the positive sense of moments."""

from exgen.documents.maths import Symbol
from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.arrows import SMALL_HEAD, arrow, turning_arrow
from exgen.drawing.canvas import BACK
from exgen.drawing.geometry import Box, heading, unit
from exgen.drawing.placement import around
from exgen.drawing.sheet import Sheet

_ARM = 7.0
_GROUND = "#efefef"
_GROUND_MARGIN = 5.0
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


def draw_ground(sheet: Sheet) -> None:
    """Give depth to a space truss: the plane of its supports, and where its top stands over it."""
    nodes = sheet.structure.nodes
    feet = list(dict.fromkeys(each.node for each in sheet.structure.restraints))
    levels = [{round(float(nodes[foot][axis]), 9) for foot in feet} for axis in range(3)]
    flat = [axis for axis in range(3) if len(levels[axis]) == 1]
    if len(flat) != 1:
        return
    normal, (level,) = flat[0], levels[flat[0]]
    first, second = (axis for axis in range(3) if axis != normal)
    raised = [node for node, at in nodes.items() if round(float(at[normal]), 9) != level]
    tops = raised if len(raised) <= 2 else []

    def on_plane(a: float, b: float) -> complex:
        axes = sheet.view.axes
        return (axes[first] * a + axes[second] * b + axes[normal] * level) * sheet.scale

    edge = _GROUND_MARGIN / sheet.scale
    a, b = ([float(nodes[node][axis]) for node in (*feet, *tops)] for axis in (first, second))
    (a0, a1), (b0, b1) = ((min(each) - edge, max(each) + edge) for each in (a, b))
    corners = [on_plane(*corner) for corner in ((a0, b0), (a1, b0), (a1, b1), (a0, b1))]
    sheet.line(corners, None, _GROUND, closed=True, blocks=False, layer=BACK)
    sheet.include(corners)
    for node in tops:
        foot = on_plane(float(nodes[node][first]), float(nodes[node][second]))
        if all(abs(foot - point) > 0.01 for point in sheet.nodes.values()):
            sheet.line([sheet.nodes[node], foot], styles.LINES["guide"], layer=BACK)
            for axis in (sheet.view.axes[first], sheet.view.axes[second]):
                sheet.line([foot - axis * 2, foot + axis * 2], styles.THIN, layer=BACK)


def _free_corner(sheet: Sheet, half: float) -> complex:
    """The middle of an empty square in an upper corner of the figure, or else beside it."""
    low, high = sheet.bounds()
    level = high.imag - half + 1.5
    for across in (high.real - half + 1.5, low.real + half - 1.5):
        if sheet.is_free(Box(complex(across, level), half + 2.5, half + 2.5)):
            return complex(across, level)
    return complex(high.real + half + 3, max(level, (low.imag + high.imag) / 2))
