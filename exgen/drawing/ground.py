"""The ground under a space truss."""

from exgen.drawing import styles
from exgen.drawing.canvas import BACK
from exgen.drawing.sheet import Sheet

_GROUND = "#efefef"
_GROUND_MARGIN = 5.0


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
