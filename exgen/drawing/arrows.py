"""Straight and turning arrows."""

from exgen.documents.scene import Stroke
from exgen.drawing.canvas import Canvas
from exgen.drawing.geometry import UP, Box, arc, heading, unit

HEAD = 2.4
SMALL_HEAD = 1.6
_SLENDERNESS = 0.3  # half the width of a head, over its length


def arrowhead(
    canvas: Canvas, tip: complex, direction: complex, colour: str, size: float, blocks: bool = True
) -> None:
    base, wing = tip - direction * size, direction * UP * size * _SLENDERNESS
    canvas.line([tip, base + wing, base - wing], None, colour, closed=True, blocks=False)
    if blocks:
        canvas.reserve(Box((tip + base) / 2, size / 2, size * _SLENDERNESS, direction))


def arrow(
    canvas: Canvas,
    tail: complex,
    tip: complex,
    stroke: Stroke,
    head: float = HEAD,
    blocks: bool = True,
) -> None:
    direction = unit(tip - tail)
    head = min(head, abs(tip - tail))
    canvas.line([tail, tip - direction * head * 0.8], stroke, blocks=blocks)
    arrowhead(canvas, tip, direction, stroke.colour, head, blocks)


def turning_arrow(
    canvas: Canvas,
    centre: complex,
    radius: float,
    middle: complex,
    degrees: float,
    stroke: Stroke,
    head: float = HEAD,
) -> None:
    """An arc that bulges towards `middle`, anticlockwise if `degrees` is positive."""
    start = middle * heading(-degrees / 2)
    under_head = 50 * head / radius * (1 if degrees > 0 else -1)
    shaft = arc(centre, radius, start, degrees - under_head)
    canvas.curve(shaft, stroke)
    tip = centre + radius * middle * heading(degrees / 2)
    arrowhead(canvas, tip, unit(tip - shaft[-1]), stroke.colour, head)
