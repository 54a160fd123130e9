"""Dimension lines: two chains outside the structure, and short ones along sloping members."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from exgen.documents.maths import Maths, Number, Operator, row
from exgen.documents.scene import Stroke
from exgen.drawing import amounts, styles
from exgen.drawing.canvas import BACK, Content
from exgen.drawing.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    cross,
    dot,
    free_stretches,
    readable,
    strip,
    unit,
)
from exgen.drawing.placement import along
from exgen.drawing.sheet import Sheet
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.numbers import has_letters, is_zero
from exgen.mechanics.structure import LineLoad, PointLoad, Structure

_TICK = Stroke(0.3, styles.INK)
_DOTTED = Stroke(0.15, styles.EXTENSION.colour, (0.3, 0.7))
_OVERSHOOT = 1.2
_SAME = 1e-6


class _Station(NamedTuple):
    """A coordinate, and the points of the page that have it."""

    value: float
    points: list[complex]


def draw_chains(sheet: Sheet) -> None:
    """Dimension every node, and every load on a level or upright member, outside all else."""
    low, high = sheet.bounds()
    across, up = _stations(sheet, 0), _needed_heights(sheet, _stations(sheet, 1))
    if len(across) > 1:
        lower, upper = _shared_out(sheet, across, DOWN)
        _draw_chain(sheet, lower, DOWN, -low.imag + 5.2)
        _draw_chain(sheet, upper, UP, high.imag + 2.5)
    if len(up) > 1:
        edges = {LEFT: -low.real + 2.8, RIGHT: high.real + 5.4}
        side = min(edges, key=lambda way: _bother(sheet, up, way, edges[way]))
        near, far = _shared_out(sheet, up, side)
        _draw_chain(sheet, near, side, edges[side])
        _draw_chain(sheet, far, -side, edges[-side])


def draw_member_dimensions(sheet: Sheet) -> None:
    """Distances along a member: to its loads if it slopes, and to the changes of its section."""
    structure = sheet.structure
    for name, member in structure.members.items():
        stops = list(accumulate(part.length for part in member.segments))[:-1]
        if not _is_square(structure, name):
            stops += [stop for loaded, stop in _load_stops(structure) if loaded == name]
        if stops:
            distances = sorted({round(float(stop), 9): stop for stop in stops}.values())
            distances = [0, *distances, structure.length(name)]
            lengths = [_length(sheet, b - a) for a, b in pairwise(distances)]
            _draw_aligned(sheet, [sheet.on_member(name, each) for each in distances], lengths)


def _draw_aligned(sheet: Sheet, points: Sequence[complex], labels: Sequence[Content]) -> None:
    """A chain parallel to points in a line, on its emptier side."""
    start, end = points[0], points[-1]
    outer = sheet.outer_side(start, end)
    near, far = start + (end - start) * 0.25, end - (end - start) * 0.25
    side = min(
        (outer, -outer),
        key=lambda way: sheet.crowding(strip(near + way * 5, far + way * 5, 2.5)),
    )
    for point in points:
        sheet.line([point + side * 1.8, point + side * (5 + _OVERSHOOT)], styles.EXTENSION)
    _draw_line(sheet, [point + side * 5 for point in points], labels, side)


def _load_stops(structure: Structure) -> Iterator[tuple[str, float]]:
    """Where loads stand, start or stop between the ends of members."""
    for load in structure.loads:
        if isinstance(load, PointLoad | LineLoad):
            length = float(structure.length(load.member))
            for stop in (load.at,) if isinstance(load, PointLoad) else (load.start, load.end):
                if _SAME < float(stop) / length < 1 - _SAME:
                    yield load.member, stop


def _is_square(structure: Structure, member: str) -> bool:
    return any(is_zero(part) for part in structure.direction(member))


def _stations(sheet: Sheet, axis: int) -> list[_Station]:
    structure = sheet.structure
    places = [(position[axis], sheet.nodes[node]) for node, position in structure.nodes.items()]
    for member, stop in _load_stops(structure):
        if _is_square(structure, member):
            start = structure.nodes[structure.members[member].start][axis]
            value = start + stop * structure.direction(member)[axis]
            places.append((value, sheet.on_member(member, stop)))
    stations: list[_Station] = []
    for value, point in sorted(places, key=lambda place: float(place[0])):
        if not stations or not _are_equal(sheet, value, stations[-1].value):
            stations.append(_Station(value, []))
        stations[-1].points.append(point)
    return stations


def _are_equal(sheet: Sheet, first: float, second: float) -> bool:
    """Two different letters stay apart, even if this variant gives them one value."""
    gap = first - second
    return abs(float(gap)) * sheet.scale < _SAME and not has_letters(gap)


def _needed_heights(sheet: Sheet, stations: list[_Station]) -> list[_Station]:
    """Where the chain is crowded or untidy, leave out nodes that lie on a straight slope."""
    gaps = [b.value - a.value for a, b in pairwise(stations)]
    lettered = any(map(has_letters, gaps))  # a slope may then be straight by chance
    if lettered or all(_fits(sheet, gap) and amounts.is_tidy(gap) for gap in gaps):
        return stations
    slopes = {point: _slopes_through(sheet, node) for node, point in sheet.nodes.items()}
    fixed = [point for point, ways in slopes.items() if not ways]
    for point, ways in slopes.items():
        if any(sum(abs(cross(way, end - point)) < 1e-4 for end in fixed) < 2 for way in ways):
            return stations  # the slope's own ends would go without a height
    return [each for each in stations if not all(slopes.get(point) for point in each.points)]


def _slopes_through(sheet: Sheet, node: str) -> list[complex]:
    """The directions, to the right, in which sloping members run straight on through a node."""
    ways = sheet.member_directions(node)
    sloping = [way for way in ways if way.real > _SAME and abs(way.imag) > _SAME]
    return [way for way in sloping if any(abs(way + other) < _SAME for other in ways)]


def _bother(sheet: Sheet, stations: list[_Station], side: complex, offset: float) -> float:
    """Extension lines should be short, and not run on into the arrows of level loads."""
    reach = sum(offset - _nearest(each, side) for each in stations)
    arrows = sum(abs(way - side) < _SAME for ways in sheet.spokes.values() for way in ways)
    bars = sum(
        abs(way - side) < _SAME for node in sheet.nodes for way in sheet.member_directions(node)
    )
    return reach + 60 * (arrows - bars)


def _nearest(station: _Station, side: complex) -> float:
    return max(dot(point, side) for point in station.points)


def _shared_out(
    sheet: Sheet, stations: list[_Station], side: complex
) -> tuple[list[_Station], list[_Station]]:
    """One chain, or one on each side if it would be crowded or cut into untidy lengths."""
    middle = dot(sheet.middle, side)
    first, *inner, last = stations
    near = [first, *(each for each in inner if _nearest(each, side) >= middle), last]
    far = [first, *(each for each in inner if _nearest(each, side) < middle), last]
    if len(near) > 2 and len(far) > 2:
        faults = _faults(sheet, stations)
        if faults and _faults(sheet, near) + _faults(sheet, far) < faults:
            return near, far
    return stations, []


def _faults(sheet: Sheet, stations: list[_Station]) -> int:
    """How many lengths are too short for their labels."""
    gaps = [b.value - a.value for a, b in pairwise(stations)]
    return sum(not _fits(sheet, gap) for gap in gaps)


def _fits(sheet: Sheet, gap: float) -> bool:
    width = 2 * sheet.half_size(_length(sheet, gap), styles.SMALL_SIZE).real
    return width + 1.0 < float(gap) * sheet.scale


def _length(sheet: Sheet, value: float) -> Maths:
    return amounts.datum(value, LENGTH, sheet.notation)


def _draw_chain(sheet: Sheet, stations: list[_Station], side: complex, offset: float) -> None:
    if not stations:
        return
    ticks = []
    for station in stations:
        point = max(station.points, key=lambda each: dot(each, side))
        tick = point + side * (offset - dot(point, side))
        _draw_extension(sheet, tick, point)
        ticks.append(tick)
    gaps = [b.value - a.value for a, b in pairwise(stations)]
    above = readable(unit(ticks[-1] - ticks[0])) * UP
    equal = all(_are_equal(sheet, gap, gaps[0]) for gap in gaps)
    if equal and len(gaps) > 2 and not _fits(sheet, gaps[0]):
        text = row(Number(len(gaps)), Operator("×"), _length(sheet, gaps[0]))
        _draw_line(sheet, ticks, [], above)
        spots = along(ticks[0], ticks[-1], side, gaps=(1.8,), turned=True)
        sheet.label(text, (ticks[0] + ticks[-1]) / 2, spots, styles.SMALL_SIZE)
    else:
        _draw_line(sheet, ticks, [_length(sheet, gap) for gap in gaps], above)


def _draw_extension(sheet: Sheet, tick: complex, target: complex) -> None:
    """A line from the chain to its point. It breaks at whatever is in the way, and is dotted
    from there on, so as not to pass for a bar."""
    direction = unit(target - tick)
    stretches = free_stretches(tick, target, sheet.taken)
    reach = stretches.pop(0)[1] if stretches and stretches[0][0] == 0 else 0.0
    line = [tick - direction * _OVERSHOOT, tick + direction * max(reach - 1.0, 0.0)]
    sheet.line(line, styles.EXTENSION, layer=BACK)
    for start, end in stretches:
        if end - start > 5:
            line = [tick + direction * (start + 0.8), tick + direction * (end - 0.8)]
            sheet.line(line, _DOTTED, layer=BACK)


def _draw_line(
    sheet: Sheet, ticks: Sequence[complex], labels: Sequence[Content], side: complex
) -> None:
    axis = unit(ticks[-1] - ticks[0])
    sheet.line([ticks[0] - axis * _OVERSHOOT, ticks[-1] + axis * _OVERSHOOT], styles.THIN)
    slash = readable(axis) * (0.65 + 0.65j)
    for tick in ticks:
        sheet.line([tick - slash, tick + slash], _TICK)
    for (start, end), label in zip(pairwise(ticks), labels, strict=False):
        spots = along(start, end, side, gaps=(0.6, 1.8, 4.8), shares=(0.5,), turned=True)
        sheet.label(label, (start + end) / 2, spots, styles.SMALL_SIZE)
