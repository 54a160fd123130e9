"""Distributed loads, as combs of arrows that follow their members."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from exgen.documents.maths import Maths
from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.arrows import SMALL_HEAD, arrow
from exgen.drawing.geometry import UP, Box, cross, distance_to_segment, dot, heading, strip, unit
from exgen.drawing.placement import along, around, first_of
from exgen.drawing.sheet import Sheet
from exgen.mechanics.numbers import is_zero
from exgen.mechanics.structure import LineLoad

_HEIGHT = 6.0
_LEAST_HEIGHT = 3.6
_SPACING = 3.4
_STANDOFF = 0.6
_STOREY = 4.6  # room for the label of one comb under the next
_STROKE = Stroke(0.22, styles.RED)


class _Comb(NamedTuple):
    start: complex
    end: complex
    direction: complex
    first: float
    last: float

    @property
    def peak(self) -> float:
        return max(float(self.first), float(self.last), key=abs)

    @property
    def uniform(self) -> bool:
        return is_zero(self.first - self.last, self.peak)


def draw_combs(sheet: Sheet, loads: Iterable[LineLoad], write: Callable[[float], Maths]) -> None:
    combs = _joined([comb for load in loads for comb in _components(sheet, load)])
    heaviest = max((abs(comb.peak) for comb in combs), default=1.0)
    drawn: list[tuple[_Comb, complex, float]] = []
    for comb in sorted(combs, key=lambda comb: -round(abs(comb.end - comb.start), 6)):
        side = _side(sheet, comb)
        below = [top for other, way, top in drawn if dot(way, side) > 0 and _overlap(comb, other)]
        base = max(below) + _STOREY if below else _STANDOFF
        if abs(cross(unit(comb.end - comb.start), comb.direction)) < 0.25:
            height = _draw_lengthwise(sheet, comb, side, base, write)
        else:
            height = max(_LEAST_HEIGHT, _HEIGHT * abs(comb.peak) / heaviest)
            _draw_comb(sheet, comb, side, base, height, write)
        drawn.append((comb, side, base + height))


def _components(sheet: Sheet, load: LineLoad) -> Iterator[_Comb]:
    """The load as one comb across or along its member if it is that, else one for each axis."""
    structure = sheet.structure
    ends = sheet.on_member(load.member, load.start), sheet.on_member(load.member, load.end)
    intensities = (load.start_intensity, load.end_intensity)
    size = max(abs(float(part)) for intensity in intensities for part in intensity)
    choices = []
    for axes in (
        ((1, 0), (0, 1)),
        (structure.normal(load.member), structure.direction(load.member)),
    ):
        parts = [(axis, [x * axis[0] + y * axis[1] for x, y in intensities]) for axis in axes]
        choices.append([part for part in parts if not all(is_zero(q, size) for q in part[1])])
    for axis, (first, last) in min(choices, key=len):
        yield _Comb(*ends, sheet.direction(axis), first, last)


def _joined(combs: list[_Comb]) -> list[_Comb]:
    """One comb for a uniform load that runs on over several members in line."""
    joined: list[_Comb] = []
    for comb in combs:
        for other in [other for other in joined if _continues(comb, other)]:
            joined.remove(other)
            axis = comb.end - comb.start
            ends = sorted((*comb[:2], *other[:2]), key=lambda point: dot(point, axis))
            comb = comb._replace(start=ends[0], end=ends[-1])
        joined.append(comb)
    return joined


def _continues(comb: _Comb, other: _Comb) -> bool:
    same = dot(unit(comb.direction * comb.peak), unit(other.direction * other.peak)) > 1 - 1e-12
    same = same and is_zero(abs(comb.first) - abs(other.first), 100 * comb.peak)
    touching = any(abs(a - b) < 1e-6 for a in comb[:2] for b in other[:2])
    level = comb.uniform and other.uniform
    return same and touching and level and _in_line(comb, other) and not _overlap(comb, other)


def _in_line(comb: _Comb, other: _Comb) -> bool:
    axis = unit(comb.end - comb.start)
    return all(abs(cross(axis, point - comb.start)) < 1e-6 for point in other[:2])


def _overlap(comb: _Comb, other: _Comb) -> bool:
    axis = unit(comb.end - comb.start)
    low, high = sorted(dot(point - comb.start, axis) for point in other[:2])
    return _in_line(comb, other) and high > 1e-6 and low < abs(comb.end - comb.start) - 1e-6


def _side(sheet: Sheet, comb: _Comb) -> complex:
    """Weights press from above; other loads stand outside the structure, pushing or pulling."""
    outer = sheet.outer_side(comb.start, comb.end)
    behind = -comb.direction if comb.peak > 0 else comb.direction
    if abs(dot(behind, outer)) < 0.25:
        return outer
    inside = dot(outer, (comb.start + comb.end) / 2 - sheet.middle) > 5 and dot(behind, outer) < 0
    return -behind if inside and behind.imag < 0.5 else behind


def _draw_comb(
    sheet: Sheet,
    comb: _Comb,
    side: complex,
    base: float,
    height: float,
    write: Callable[[float], Maths],
) -> None:
    normal = unit(comb.end - comb.start) * UP
    slant = abs(dot(normal, side))
    start, end = comb.start + side * base / slant, comb.end + side * base / slant
    first, last = (side * height * float(q) / comb.peak for q in (comb.first, comb.last))
    pushes = dot(comb.direction * comb.peak, side) < 0
    crossing = strip(start + first / 2, end + last / 2, 1.0).hits(sheet.taken)
    in_the_way = [each for each in crossing if abs(cross(each.axis, side)) < 0.1]
    sheet.line([start, start + first, end + last, end], _STROKE)
    if base > _STANDOFF:
        sheet.line([start, end], _STROKE)
    teeth = max(2, round(abs(end - start) / _SPACING))
    for index in range(teeth + 1):
        share = index / teeth
        foot, rise = start + (end - start) * share, first + (last - first) * share
        if abs(rise) > SMALL_HEAD and not Box(foot + rise / 2, 0.9, 0.9).first_hit(in_the_way):
            tail, tip = (foot + rise, foot) if pushes else (foot, foot + rise)
            arrow(sheet, tail, tip, _STROKE, SMALL_HEAD, blocks=False)
            sheet.reserve(strip(tail, tip, 0.5))
    for node, point in sheet.nodes.items():
        if distance_to_segment(point, comb.start, comb.end) < 1e-6:
            sheet.spokes[node].append(side * heading(20))
    _label(sheet, comb, start + first, end + last, side, write)


def _draw_lengthwise(
    sheet: Sheet, comb: _Comb, side: complex, base: float, write: Callable[[float], Maths]
) -> float:
    """A load along its member is a file of arrows beside it."""
    start, end = comb.start + side * (base + 1.2), comb.end + side * (base + 1.2)
    arrows = max(1, round(abs(end - start) / 5.5))
    for index in range(arrows):
        share = (index + 0.5) / arrows
        intensity = float(comb.first) * (1 - share) + float(comb.last) * share
        half = comb.direction * (2.0 if intensity > 0 else -2.0)
        middle = start + (end - start) * share
        arrow(sheet, middle - half, middle + half, _STROKE, SMALL_HEAD)
    _label(sheet, comb, start + side * 0.4, end + side * 0.4, side, write)
    return 2.0


def _label(
    sheet: Sheet,
    comb: _Comb,
    start: complex,
    end: complex,
    side: complex,
    write: Callable[[float], Maths],
) -> None:
    if comb.uniform:
        middle = (start + end) / 2
        spots = first_of(along(start, end, side, gaps=(1.0, 1.8)), around(middle, side))
        sheet.label(write(abs(comb.first)), middle, spots, colour=styles.RED)
        return
    for point, intensity in ((start, comb.first), (end, comb.last)):
        if not is_zero(intensity, comb.peak):
            outwards = side if float(intensity) * comb.peak > 0 else -side
            spots = around(point, outwards)
            sheet.label(write(abs(intensity)), point, spots, colour=styles.RED)
