"""Arcs that give the slopes of members."""

from exgen.drawing import amounts, styles
from exgen.drawing.canvas import BACK
from exgen.drawing.geometry import LEFT, RIGHT, arc, clearance, heading, turn, unit
from exgen.drawing.placement import around, first_of, within
from exgen.drawing.sheet import Sheet

_RADIUS = 5.5
_SQUARE = 2.4


def mark_angle(sheet: Sheet, corner: complex, level: complex, sloping: complex) -> None:
    degrees = turn(level, sloping)
    radius = _RADIUS if abs(degrees) > 35 else _RADIUS + 2
    sheet.line([corner + level * 1.2, corner + level * (radius + 1.5)], styles.THIN, layer=BACK)
    sheet.curve(arc(corner, radius, level, degrees), styles.THIN)
    middle = level * heading(degrees / 2)
    on_arc = corner + middle * radius
    inside = [middle, level * heading(degrees * 0.35), level * heading(degrees * 0.2)]
    gaps = [radius + extra for extra in (0.6, 1.3, 2.2, 3.4, 5.0)]
    spots = first_of(within(corner, inside, gaps), around(on_arc, middle))
    sheet.label(amounts.degrees(abs(degrees)), on_arc, spots, styles.SMALL_SIZE)


def mark_right_angle(sheet: Sheet, corner: complex, first: complex, second: complex) -> None:
    sides = (first, first + second, second)
    sheet.line([corner + side * _SQUARE for side in sides], styles.THIN)


def mark_slopes(sheet: Sheet) -> None:
    """Mark each round angle once, where the lengths that it leads to are not round."""
    corners: dict[float, list[tuple[float, str, complex, complex]]] = {}
    for member in sheet.structure.members.values():
        start, end = sheet.ends(member.name)
        span = (end - start) / sheet.scale
        slope = round(abs(turn(RIGHT, complex(abs(span.real), span.imag))), 7)
        if slope in (0, 90) or slope * 2 != round(slope * 2):
            continue
        if amounts.is_tidy(span.real) and amounts.is_tidy(span.imag) and slope == 45:
            continue
        first, last = (sheet.structure.nodes[node] for node in member.ends)
        if amounts.has_lettered_slope([b - a for a, b in zip(first, last, strict=True)]):
            continue
        for node, sloping in ((member.start, unit(span)), (member.end, -unit(span))):
            level = RIGHT if sloping.real > 0 else LEFT
            merit = _merit(sheet, node, level, sloping)
            corners.setdefault(slope, []).append((merit, node, level, sloping))
    for options in corners.values():
        _, node, level, sloping = max(options, key=lambda option: option[0])
        mark_angle(sheet, sheet.nodes[node], level, sloping)
        sheet.spokes[node] += [level, unit(level + sloping)]


def _merit(sheet: Sheet, node: str, level: complex, sloping: complex) -> float:
    """An arc reads best in an empty corner, above a level member, at a quiet node."""
    spokes = sheet.spokes[node]
    empty = clearance(unit(level + sloping), spokes) > abs(turn(level, sloping)) / 2 - 1
    on_member = clearance(level, spokes) < 0.01
    return 8 * empty + 2 * on_member + 2 * (sloping.imag > 0) - 0.1 * len(spokes)
