"""Polynomials plotted along a line, as true curves."""

from collections.abc import Callable, Sequence
from itertools import pairwise, zip_longest

from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.canvas import BACK, Canvas
from exgen.drawing.geometry import flatten

Polynomial = Sequence[complex]  # the coefficients of a point on the page, lowest power first


def bezier(base: Polynomial, rise: Polynomial, start: float, end: float) -> list[complex]:
    """The Bézier points of a base line plus a rise: exact up to cubics, in four parts beyond."""
    path = [a + b for a, b in zip_longest(base, rise, fillvalue=0j)]
    point = _evaluator(path)
    slope = _evaluator([power * term for power, term in enumerate(path)][1:])
    parts = 1 if len(path) <= 4 else 4
    step = (end - start) / parts
    points = [point(start)]
    for a, b in pairwise(start + step * index for index in range(parts + 1)):
        points += [point(a) + slope(a) * step / 3, point(b) - slope(b) * step / 3, point(b)]
    return points


def straight(start: complex, end: complex) -> list[complex]:
    """The Bézier points that continue a curve from `start` in a straight line."""
    return [start + (end - start) / 3, end - (end - start) / 3, end]


def draw_graph(
    canvas: Canvas,
    start: complex,
    end: complex,
    pieces: Sequence[list[complex]],
    colour: str,
    tint: str,
) -> None:
    """The area between a base line and curves that follow one another, with any jumps between."""
    outline = [start]
    for piece in [*pieces, [end]]:
        if abs(piece[0] - outline[-1]) > 1e-6:
            outline += straight(outline[-1], piece[0])
        outline += piece[1:]
    canvas.line(flatten(outline, 0.02), None, tint, closed=True, blocks=False, layer=BACK)
    canvas.curve(outline, Stroke(styles.GRAPH_WIDTH, colour))


def _evaluator(terms: Polynomial) -> Callable[[float], complex]:
    def value(x: float) -> complex:
        result = 0j
        for term in reversed(terms):
            result = result * x + term
        return result

    return value
