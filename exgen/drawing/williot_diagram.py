"""The Williot diagram, with Mohr's figure, drawn to scale."""

import math
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from exgen.documents.maths import Maths, Operator, Scripts, Words, row
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene, Stroke
from exgen.drawing import amounts, styles
from exgen.drawing.arrows import arrow
from exgen.drawing.canvas import BACK, Canvas
from exgen.drawing.geometry import DOWN, UP, openings, size_of, unit
from exgen.drawing.placement import along, around, first_of, within

ELONGATION = Stroke(0.7, styles.BLUE)
SHORTENING = Stroke(0.7, styles.RED)
SUPPORT_MOVEMENT = Stroke(0.7, styles.GREY)
NORMAL = Stroke(0.18, styles.INK)
_MOHR = Stroke(0.3, "#808080", (1.4, 0.8))
_RESULT = Stroke(0.35, styles.GREEN)
_ROOM = 135 + 112j
_COINCIDENT = 0.25
_RIGHT_ANGLE = 1.3


class Leg(NamedTuple):
    """From `start`, a bar's change of length (or a support's movement), then a normal to `node`."""

    node: str
    start: complex
    step: complex
    bar: str = ""
    lengthens: bool = True


class WilliotDiagram(NamedTuple):
    """In units of length, with the pole at 0. `turned` is Mohr's figure, if there is one."""

    points: Mapping[str, complex]
    legs: Sequence[Leg]
    turned: Mapping[str, complex]
    bars: Sequence[tuple[str, str]]


def williot_figure(
    diagram: WilliotDiagram, notation: Notation, shown: Collection[str], to_scale: bool = True
) -> Scene:
    """Arrows give the displacements of the nodes `shown`. Letters have no scale bar to give."""
    corners = [leg.start + leg.step for leg in diagram.legs]
    size = size_of([0j, *diagram.points.values(), *diagram.turned.values(), *corners])
    scale = 1 / (max(size.real / _ROOM.real, size.imag / _ROOM.imag) or 1.0)
    canvas = Canvas(notation.language)
    for start, end in diagram.bars if diagram.turned else ():
        canvas.line([diagram.turned[start] * scale, diagram.turned[end] * scale], _MOHR, layer=BACK)
    for leg in diagram.legs:
        _draw_leg(canvas, leg, diagram.points[leg.node] * scale, scale)
    for node in shown:
        tail, tip = diagram.turned.get(node, 0j) * scale, diagram.points[node] * scale
        if abs(tip - tail) > 3:
            arrow(canvas, tail, tip - unit(tip - tail) * 0.6, _RESULT)
    _name_points(canvas, diagram, scale, notation.phrase("figure.pole"))
    for leg in diagram.legs:
        _name_leg(canvas, leg, scale)
    canvas.place_labels()
    if to_scale and size:
        _draw_scale_bar(canvas, scale, notation)
    return canvas.scene(notation.phrase("figure.williot"))


def _draw_leg(canvas: Canvas, leg: Leg, target: complex, scale: float) -> None:
    start, corner = leg.start * scale, (leg.start + leg.step) * scale
    if abs(corner - start) > 1e-6:
        canvas.line([start, corner], _pen(leg))
    if abs(target - corner) > 1e-6:
        canvas.line([corner, target], NORMAL, layer=BACK)
    if min(abs(corner - start), abs(target - corner)) > 2 * _RIGHT_ANGLE:
        back, on = unit(start - corner) * _RIGHT_ANGLE, unit(target - corner) * _RIGHT_ANGLE
        canvas.line([corner + back, corner + back + on, corner + on], styles.HATCH, layer=BACK)


def _pen(leg: Leg) -> Stroke:
    if not leg.bar:
        return SUPPORT_MOVEMENT
    return ELONGATION if leg.lengthens else SHORTENING


def _name_leg(canvas: Canvas, leg: Leg, scale: float) -> None:
    start, end = leg.start * scale, (leg.start + leg.step) * scale
    if leg.bar and abs(end - start) > 1.5:
        text = ("+" if leg.lengthens else "−") + leg.bar
        spots = along(start, end, gaps=(0.8, 1.6), turned=True)
        canvas.label(
            text, (start + end) / 2, spots, styles.TINY_SIZE, _pen(leg).colour, optional=True
        )


def _name_points(canvas: Canvas, diagram: WilliotDiagram, scale: float, pole: str) -> None:
    """Points that coincide share a dot and a label."""
    named = [(node, "′", point * scale) for node, point in diagram.points.items()]
    named += [(node, "″", point * scale) for node, point in diagram.turned.items()]
    groups: dict[complex, list[Maths]] = {0j: [Words(pole)]}
    solid = {0j}
    for node, mark, point in named:
        spot = next((at for at in groups if abs(at - point) < _COINCIDENT), point)
        groups.setdefault(spot, []).append(Scripts(Words(node), sup=Operator(mark)))
        solid |= {spot} if mark == "′" else set()
    ends = [(leg.start, leg.start + leg.step, diagram.points[leg.node]) for leg in diagram.legs]
    for point, names in groups.items():
        primed = point in solid
        canvas.circle(point, 0.6, styles.SYMBOL, styles.INK if primed else styles.WHITE)
        spokes = [
            corner * scale - point
            for (start, corner, target) in ends
            if abs(corner * scale - point) > _COINCIDENT
            and min(abs(start * scale - point), abs(target * scale - point)) < _COINCIDENT
        ]
        ways = [way for _, way in openings(spokes)]
        spots = first_of(within(point, ways[:2], (1.2,)), around(point, ways[0], 1.2))
        text = row(*[part for name in names for part in (Operator(","), name)][1:])
        canvas.label(text, point, spots, colour=styles.BLACK if primed else styles.GREY)


def _draw_scale_bar(canvas: Canvas, scale: float, notation: Notation) -> None:
    _, factor = amounts.small_unit(notation)
    longest = 40 / scale * factor
    power = math.floor(math.log10(longest))
    size = max(n * 10.0**power for n in (1, 2, 5) if n * 10.0**power <= longest * (1 + 1e-9))
    low, _ = canvas.bounds()
    start = complex(low.real + 1, low.imag - 5)
    end = start + size / factor * scale
    canvas.line([start + UP, start, end, end + UP], styles.SYMBOL)
    middle = (start + end) / 2
    text = amounts.movement(size / factor, notation)
    canvas.label(text, middle, around(middle, DOWN, 0.7), styles.SMALL_SIZE)
