"""What a worked solution adds to a structure: mechanisms, cuts, points and notes."""

from collections.abc import Sequence
from typing import NamedTuple

from exgen.drawing import styles
from exgen.drawing.arrows import SMALL_HEAD, arrow
from exgen.drawing.canvas import Content
from exgen.drawing.geometry import UP, distance_to_segment, dot, openings, smooth, unit
from exgen.drawing.members import JOINT_RADIUS
from exgen.drawing.placement import along, around, first_of, within
from exgen.drawing.sheet import Place, Sheet
from exgen.mechanics.structure import Vector

_LARGEST_SHIFT = 8.0
_CUT_OVERRUN = 5.0
_DETOUR = 2.6


class Moved(NamedTuple):
    """A point of a mechanism and how it moves. One with a label gets an arrow."""

    place: Place
    shift: Vector
    label: Content = ""


def draw_mechanism(sheet: Sheet, pieces: Sequence[Sequence[Moved]]) -> None:
    points = [point for piece in pieces for point in piece]
    lengths = sorted(abs(end - start) for start, end in map(sheet.ends, sheet.structure.members))
    seen = min(_LARGEST_SHIFT, 0.3 * lengths[len(lengths) // 2])
    largest = max((abs(sheet.view.project(point.shift)) for point in points), default=0.0)

    def moved(point: Moved) -> complex:
        return sheet.at(point.place) + sheet.view.project(point.shift) * seen / (largest or 1.0)

    for piece in pieces:
        sheet.line([moved(point) for point in piece], styles.DISPLACED)
    for point in dict.fromkeys(points):
        start, end = sheet.at(point.place), moved(point)
        if isinstance(point.place, str):
            mark_hinge(sheet, point.place, end)
            if abs(end - start) > 1.0:
                sheet.spokes[point.place].append(unit(end - start))
        if point.label != "":
            _label_shift(sheet, start, end, point.label)


def mark_hinge(sheet: Sheet, node: str, moved: complex) -> None:
    """Show where a node has gone, if members turn freely about it."""
    members = sheet.structure.members_at(node)
    if sheet.structure.kind != "frame" or any(node in member.hinges for member in members):
        sheet.circle(moved, JOINT_RADIUS - 0.1, styles.ARROWS["movement"], styles.WHITE)


def draw_cut(sheet: Sheet, members: Sequence[str]) -> None:
    """A chain line through the members, in their order across the structure."""
    ends = [sheet.ends(name) for name in members]
    middles = [(start + end) / 2 for start, end in ends]
    if not middles:
        return
    spans = (a - b for a in middles for b in middles)
    across = max(spans, key=abs) or (ends[0][1] - ends[0][0]) * UP
    points = sorted(dict.fromkeys(middles), key=lambda point: dot(point, across))
    path = [points[0] - unit(across) * _CUT_OVERRUN]
    for point in points:
        path += [*_detours(sheet, path[-1], point), point]
    sheet.curve(smooth([*path, points[-1] + unit(across) * _CUT_OVERRUN]), styles.CUT)


def _detours(sheet: Sheet, start: complex, end: complex) -> list[complex]:
    """A cut goes round a node in its way, on the side that has no bar."""
    return [
        point + openings(sheet.member_directions(node))[0][1] * _DETOUR
        for node, point in sheet.nodes.items()
        if distance_to_segment(point, start, end) < 1.0
    ]


def draw_point(sheet: Sheet, place: Place) -> None:
    sheet.circle(sheet.at(place), 0.6, None, styles.INK)


def label_place(sheet: Sheet, place: Place, content: Content) -> None:
    point, freest = sheet.at(place), openings(sheet.spokes_at(place))[0][1]
    sheet.label(content, point, first_of(around(point, freest, 1.4), around(point, freest, 4.4)))


def label_member(sheet: Sheet, name: str, content: Content, colour: str = styles.BLACK) -> None:
    start, end = sheet.ends(name)
    spots = along(start, end, sheet.outer_side(start, end), gaps=(1.0, 1.8))
    sheet.label(content, start + (end - start) * 0.42, spots, styles.SMALL_SIZE, colour)


def _label_shift(sheet: Sheet, start: complex, end: complex, label: Content) -> None:
    direction = unit(end - start)
    if abs(end - start) > SMALL_HEAD:
        arrow(sheet, start, end, styles.ARROWS["movement"], SMALL_HEAD)
    sides = sorted((direction * UP, -direction * UP), key=lambda side: -side.imag)
    spots = first_of(within((start + end) / 2, sides, (1.1, 1.8)), around(end, direction, 1.3))
    sheet.label(label, end, spots, colour=styles.BLUE)
