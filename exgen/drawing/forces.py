"""Forces and couples at a point, each on the side where there is room."""

from collections.abc import Iterator

from exgen.drawing import styles
from exgen.drawing.arrows import HEAD, SMALL_HEAD, arrow, turning_arrow
from exgen.drawing.canvas import Content
from exgen.drawing.geometry import (
    DOWN,
    UP,
    Box,
    clearance,
    distance_to_segment,
    heading,
    openings,
    strip,
    unit,
)
from exgen.drawing.members import JOINT_RADIUS
from exgen.drawing.placement import Spot, Spots, along, around, first_of, within
from exgen.drawing.sheet import Place, Sheet
from exgen.drawing.styles import ArrowStyle
from exgen.mechanics.structure import LineLoad

_LENGTH = 9.0
_LENGTH_OVER_COMBS = 12.5
_CROWDED = 14.0  # degrees within which an arrow would hide a member
_SIDESTEP = 2.0
_COUPLE_RADIUS = 4.2


def draw_force(
    sheet: Sheet, place: Place, direction: complex, label: Content, style: ArrowStyle
) -> tuple[complex, complex]:
    """Draw an arrow that pushes or pulls at a place. Return its near and far ends."""
    spokes = sheet.spokes_at(place)
    side = max((-direction, direction), key=lambda way: _room(sheet, place, way, spokes, style))
    gap = JOINT_RADIUS + 0.2 if isinstance(place, str) and sheet.structure.kind != "frame" else 0.5
    near = sheet.at(place) + side * max(gap, sheet.depth_at(place, side) + 0.5)
    combs = style == "load" and any(isinstance(load, LineLoad) for load in sheet.structure.loads)
    length = _LENGTH_OVER_COMBS if combs else _LENGTH
    if clearance(side, spokes) < _CROWDED:
        near += _sidestep(sheet, near, side, length)
    # An arrow that ended on a member would seem to act there.
    ends = [near + side * (length + extra) for extra in (0.0, -2.0, -3.5, 3.0)]
    far = next((end for end in ends if sheet.is_free(Box(end, 1.0, 1.0))), ends[0])
    stroke = styles.ARROWS[style]
    tail, tip = (near, far) if side == direction else (far, near)
    arrow(sheet, tail, tip, stroke, SMALL_HEAD if style == "movement" else HEAD)
    spokes.append(side)
    label_arrow(sheet, near, far, label, stroke.colour)
    return near, far


def draw_couple(
    sheet: Sheet, place: Place, anticlockwise: bool, label: Content, style: ArrowStyle
) -> None:
    point, spokes = sheet.at(place), sheet.spokes_at(place)
    footprints = sheet.footprints[place] if isinstance(place, str) else []
    walled = any(footprint.spread > 90 for footprint in footprints)
    if walled:
        middle, sweep, radius = -footprints[0].direction, 140.0, _COUPLE_RADIUS + 1.3
    else:
        middle = openings([*spokes, *(footprint.direction for footprint in footprints)])[0][1]
        sweep, radius = 200.0, _COUPLE_RADIUS
    stroke = styles.ARROWS[style]
    head = SMALL_HEAD if style in ("movement", "imposed") else HEAD - 0.2
    turning_arrow(sheet, point, radius, middle, sweep if anticlockwise else -sweep, stroke, head)
    if not isinstance(place, str):
        sheet.circle(point, 0.7, None, stroke.colour)
    ways = [middle * heading(swing) for swing in (0, -40, 40, -75, 75)]
    spots = first_of(
        within(point, ways, (radius + 0.9, radius + 1.8)), around(point, middle, radius + 2.6)
    )
    sheet.label(label, point + middle * radius, spots, colour=stroke.colour)


def draw_bar_force(sheet: Sheet, member: str, label: Content, style: ArrowStyle) -> None:
    """The pulls of a bar in tension on its two nodes."""
    start, end = sheet.ends(member)
    direction, stroke = unit(end - start), styles.ARROWS[style]
    length = min(_LENGTH, abs(end - start) * 0.36)
    for node, way in ((start, direction), (end, -direction)):
        arrow(sheet, node + way * JOINT_RADIUS, node + way * (JOINT_RADIUS + length), stroke)
    spots = along(start, end, sheet.outer_side(start, end), gaps=(1.2, 2.2))
    sheet.label(label, start + direction * length, spots, colour=stroke.colour)


def draw_stub(sheet: Sheet, member: str, node: str, label: Content) -> None:
    """What a cut leaves of a bar, with its force drawn as a tension."""
    start = sheet.nodes[node]
    span = sheet.nodes[sheet.structure.members[member].other_end(node)] - start
    direction, cut = unit(span), start + span * 0.35
    sheet.line([start, cut], styles.BAR)
    sheet.line([cut + direction * UP * 0.9, cut + direction * DOWN * 0.9], styles.SYMBOL)
    tip = cut + direction * max(5.0, min(_LENGTH, abs(span) * 0.4))
    arrow(sheet, cut, tip, styles.ARROWS["reaction"])
    sheet.spokes[node].append(direction)
    label_arrow(sheet, cut, tip, label, styles.BLUE)


def label_arrow(sheet: Sheet, near: complex, far: complex, label: Content, colour: str) -> None:
    """Write at an arrow's far end; over a level one, since that saves width."""
    side = unit(far - near)
    beyond, beside = around(far, side, 0.9), along(near, far, gaps=(1.2,))
    spots = first_of(beyond, beside)
    if abs(side.imag) < 0.2:
        over = within(far - side * 3, [unit(UP + side * 0.25)], (1.2,))
        spots = first_of(over, within(far, [side], (0.9,)), beside, beyond)
    sheet.arrows.append((near, far))
    sheet.label(label, (near + far) / 2, _nearest_to(sheet, (near, far), spots), colour=colour)


def _nearest_to(sheet: Sheet, own: tuple[complex, complex], spots: Spots) -> Spots:
    """Only the spots where a label can't be taken for another arrow's."""

    def kept(half: complex) -> Iterator[Spot]:
        for centre, axis in spots(half):
            mine = distance_to_segment(centre, *own)
            if all(distance_to_segment(centre, *other) >= mine for other in sheet.arrows):
                yield centre, axis

    return kept


def _room(
    sheet: Sheet, place: Place, side: complex, spokes: list[complex], style: ArrowStyle
) -> float:
    room = min(clearance(side, spokes), 90.0)
    if sheet.depth_at(place, side) and room > _CROWDED:
        # A reaction belongs behind its support; a load goes there only if it must.
        return room + 1 if style in ("reaction", "movement") else 25.0
    return round(room)


def _sidestep(sheet: Sheet, near: complex, side: complex, length: float) -> complex:
    """Move an arrow that would lie on a member to the freer side of it."""
    steps = sorted((side * UP * _SIDESTEP, side * DOWN * _SIDESTEP), key=lambda step: -step.imag)
    return min(
        steps,
        key=lambda step: sheet.crowding(strip(near + step, near + step + side * length, 0.7)),
    )
