"""A structure with graphs under it: a deflection polygon, or influence lines."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from exgen.documents.maths import Maths
from exgen.documents.scene import Scene, Stroke
from exgen.drawing import styles
from exgen.drawing.canvas import BACK
from exgen.drawing.geometry import DOWN, LEFT, UP, free_stretches, heading
from exgen.drawing.graphs import bezier, draw_graph
from exgen.drawing.placement import around, within
from exgen.drawing.sheet import Sheet
from exgen.drawing.sketch import Sketch, Stage
from exgen.mechanics.piecewise import Piecewise

BASE_LINE = Stroke(0.3, styles.INK)
_TALLEST_ORDINATE = 12.0
_WIDEST_VALUE = 30.0  # a closed form wider than this is left to the table


class Ordinate(NamedTuple):
    x: float
    value: float
    text: Maths


class Graph(NamedTuple):
    """`shape` is in the structure's own x, and its positive values are drawn upwards."""

    title: Maths
    shape: Piecewise
    ordinates: Sequence[Ordinate]


def with_graphs(sketch: Sketch, graphs: Sequence[Graph], description: str) -> Scene:
    for graph in graphs:
        sketch.add(Stage.KEY, partial(_draw, graph))
    return sketch.scene(description)


def _draw(graph: Graph, sheet: Sheet) -> None:
    title, shape, ordinates = graph
    values = [float(each.value) for each in ordinates]
    # Where every ordinate is zero, the shape holds nothing but round-off.
    values += [float(value) for _, value in shape.candidates()] if any(values) else []
    factor = _TALLEST_ORDINATE / max(map(abs, values)) if any(values) else 0.0
    headroom = factor * max(0.0, *values) + 7.0
    level = UP * (sheet.bounds()[0].imag - headroom)
    pieces = []
    for start, end, terms in shape.pieces:
        rises = [UP * factor * float(term) for term in terms]
        pieces.append(bezier((level, sheet.scale + 0j), rises, float(start), float(end)))
    left, right = level + pieces[0][0].real, level + pieces[-1][-1].real
    draw_graph(sheet, left, right, pieces, styles.BLUE, styles.BLUE_TINT)
    sheet.line([left, right], BASE_LINE)
    sheet.label(title, left, around(left, LEFT, 4.0))
    # The largest values are written first. One that finds no room is left to the table.
    for x, value, text in sorted(ordinates, key=lambda each: -abs(float(each.value))):
        foot = level + float(x) * sheet.scale
        tip = foot + UP * factor * float(value)
        sheet.line([foot - UP * 0.6, foot + UP * 0.6], styles.THIN)
        if abs(tip - foot) > 1e-6:
            sheet.line([foot, tip], styles.THIN)
        if value and sheet.half_size(text, styles.SMALL_SIZE).real < _WIDEST_VALUE / 2:
            ways = [(UP if value > 0 else DOWN) * heading(swing) for swing in (0, 25, -25)]
            spots = within(tip, ways, (0.8, 1.5, 2.4))
            sheet.label(text, tip, spots, styles.SMALL_SIZE, styles.BLUE, optional=True)
    sheet.place_labels()
    for x in dict.fromkeys(float(ordinate.x) for ordinate in ordinates):
        _draw_projection(sheet, level + x * sheet.scale + UP * (headroom - 0.8), headroom)


def _draw_projection(sheet: Sheet, top: complex, length: float) -> None:
    """A faint line down from under the structure, as far as the graph or its value."""
    for start, end in free_stretches(top, top + DOWN * length, sheet.taken)[:1]:
        if start == 0 and end > 1.5:
            sheet.line([top, top + DOWN * (end - 0.5)], styles.EXTENSION, layer=BACK)
