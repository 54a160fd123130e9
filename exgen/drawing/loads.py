"""Everything that acts on a structure: loads, heat, misfit and the movements of supports."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from exgen.documents.maths import Maths, Number, Symbol, equals
from exgen.documents.scene import Stroke
from exgen.drawing import amounts, styles
from exgen.drawing.angles import mark_angle, mark_right_angle
from exgen.drawing.arrows import SMALL_HEAD, arrow
from exgen.drawing.canvas import FRONT
from exgen.drawing.combs import draw_combs
from exgen.drawing.forces import draw_couple, draw_force
from exgen.drawing.geometry import DOWN, LEFT, RIGHT, UP, Box, dot, smooth, strip, unit
from exgen.drawing.placement import along, around, first_of, within
from exgen.drawing.sheet import Place, Sheet
from exgen.mechanics.dimensions import ANGLE, FORCE, LENGTH, LINE_LOAD, MOMENT, Dimension
from exgen.mechanics.numbers import has_letters, is_zero, sqrt
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
    Vector,
)

_WAVE = Stroke(0.3, styles.RED)
_BESIDE_HINGE = 5.5
_MARK_SHARES = (0.5, 0.3, 0.7)


@dataclass(frozen=True, slots=True)
class Actions:
    """The actions of `source` on the nodes and members in `only`, as multiples of any `symbol`."""

    sheet: Sheet
    source: Structure
    only: Collection[str] | None = None
    symbol: Maths | None = None

    def draw(self) -> None:
        loads = [load for load in self.source.loads if self._shows(_carrier(load))]
        for place, (force, moment) in self._point_loads(loads).items():
            self._draw_force(place, force)
            if moment:
                draw_couple(self.sheet, place, moment > 0, self._size(moment, MOMENT), "load")
        line_loads = [load for load in loads if isinstance(load, LineLoad)]
        draw_combs(self.sheet, line_loads, lambda value: self._size(value, LINE_LOAD))
        for member, change in _totals((e.member, e.dT) for e in loads if isinstance(e, Heat)):
            self._draw_heat(member, change)
        for member, excess in _totals((e.member, e.excess) for e in loads if isinstance(e, Misfit)):
            self._draw_misfit(member, excess)
        for restraint in self.source.restraints:
            if restraint.imposed and self._shows(restraint.node):
                self._draw_movement(restraint)

    def _shows(self, name: str) -> bool:
        return self.only is None or name in self.only

    def _size(self, value: float, dimension: Dimension) -> Maths:
        size = abs(value)
        if self.symbol is not None:
            return _multiple(size, self.symbol)
        if dimension == LENGTH:
            return amounts.movement(size, self.sheet.notation)
        return amounts.datum(size, dimension, self.sheet.notation)

    def _point_loads(self, loads: list[Load]) -> dict[Place, tuple[Vector, float]]:
        totals: dict[Place, tuple[Vector, float]] = {}
        for load in loads:
            if isinstance(load, NodeLoad | PointLoad):
                place = load.node if isinstance(load, NodeLoad) else self._place(load)
                force, moment = totals.get(place, ((0,) * len(load.force), 0))
                force = tuple(a + b for a, b in zip(force, load.force, strict=True))
                totals[place] = (force, moment + load.moment)
        return totals

    def _place(self, load: PointLoad) -> Place:
        """A load on a member's end is at the node, but a couple stays on its side of a hinge."""
        structure, member = self.source, self.source.members[load.member]
        length, distance = float(structure.length(load.member)), float(load.at)
        aside = min(_BESIDE_HINGE / self.sheet.scale, length / 4)
        for node, end, beside in ((member.start, 0.0, aside), (member.end, length, length - aside)):
            if is_zero(float(load.at) - end, length):
                hinged = any(node in each.hinges for each in structure.members_at(node))
                if not (hinged and load.moment):
                    return node
                distance = beside
        start, direction = structure.nodes[member.start], structure.direction(load.member)
        return tuple(float(a) + distance * float(b) for a, b in zip(start, direction, strict=True))

    def _draw_force(self, place: Place, force: Vector) -> None:
        """A force given by size and angle is drawn so; any other, as its components."""
        sheet = self.sheet
        size = math.hypot(*force)
        parts = [(axis, part) for axis, part in enumerate(force) if not is_zero(part, size)]
        if len(parts) == len(force) == 2 and (square := self._is_square(place, force)) is not None:
            label = self._size(sqrt(force[0] * force[0] + force[1] * force[1]), FORCE)
            near, far = draw_force(sheet, place, sheet.direction(force), label, "load")
            outwards = unit(far - near)
            if square:
                mark_right_angle(sheet, sheet.at(place), sheet.spokes_at(place)[0], outwards)
            else:
                mark_angle(sheet, sheet.at(place), RIGHT if outwards.real > 0 else LEFT, outwards)
            return
        for axis, part in reversed(parts):
            direction = unit(sheet.view.axes[axis]) * (1 if part > 0 else -1)
            draw_force(sheet, place, direction, self._size(part, FORCE), "load")

    def _is_square(self, place: Place, force: Vector) -> bool | None:
        """Whether a slanting force is square to its member; None if components say it better."""
        if amounts.has_lettered_slope(force):
            return None
        if all(amounts.is_tidy(part) for part in force) or not amounts.is_tidy(math.hypot(*force)):
            return None
        if amounts.is_tidy(math.degrees(math.atan2(abs(force[1]), abs(force[0]))), 3):
            return False
        direction, spokes = self.sheet.direction(force), self.sheet.spokes_at(place)
        return True if spokes and all(abs(dot(direction, way)) < 1e-9 for way in spokes) else None

    def _draw_heat(self, member: str, change: float) -> None:
        middle, direction = self._free_stretch(member)
        wave = [
            middle + direction * complex(step - 4, (0, 1, 0, -1)[step % 4]) for step in range(9)
        ]
        self.sheet.curve(smooth(wave), _WAVE, blocks=False)
        self.sheet.reserve(Box(middle, 4.3, 1.2, direction))
        amount = amounts.temperature_change(change, self.sheet.notation)
        self._label_member(member, middle, Symbol("ΔT"), amount, change)

    def _draw_misfit(self, member: str, excess: float) -> None:
        """A turnbuckle marks the bar."""
        middle, direction = self._free_stretch(member)
        corners = (2.2 + 0.8j, -2.2 + 0.8j, -2.2 - 0.8j, 2.2 - 0.8j)
        outline = [middle + direction * corner for corner in corners]
        self.sheet.line(outline, _WAVE, styles.WHITE, closed=True, layer=FRONT)
        amount = amounts.movement(excess, self.sheet.notation)
        self._label_member(member, middle, Symbol("λ"), amount, excess)

    def _free_stretch(self, member: str) -> tuple[complex, complex]:
        """Where along a bar to put a mark: off the bars that cross it, and off other marks."""
        start, end = self.sheet.ends(member)
        direction = unit(end - start)
        points = [start + (end - start) * share for share in _MARK_SHARES]
        freest = min(points, key=lambda point: self.sheet.crowding(Box(point, 3.0, 1.0, direction)))
        return freest, direction

    def _label_member(
        self, member: str, mark: complex, name: Symbol, amount: Maths, value: float
    ) -> None:
        start, end = self.sheet.ends(member)
        if self.symbol is not None:
            text = _multiple(value, self.symbol)
        elif has_letters(value):
            text = amounts.with_plus(amount, value)
        else:
            text = amounts.with_plus(amount, value)
            width = 2 * self.sheet.half_size(equals(name, text), styles.SMALL_SIZE).real
            text = equals(name, text) if width < 0.6 * abs(end - start) else text
        share = abs(mark - start) / abs(end - start)
        shares = [share + shift for shift in (0, -0.07, 0.07, -0.14, 0.14)]
        spots = along(start, end, self.sheet.outer_side(start, end), (1.7, 2.6), shares)
        self.sheet.label(text, mark, spots, styles.SMALL_SIZE, styles.RED)

    def _draw_movement(self, restraint: Restraint) -> None:
        """A dashed arrow from a short line, just clear of the support that moves."""
        sheet, node, value = self.sheet, restraint.node, restraint.imposed
        if restraint.axis == "rot":
            draw_couple(sheet, node, value > 0, self._size(value, ANGLE), "imposed")
            return
        direction = sheet.direction(restraint.direction) * (1 if value > 0 else -1)
        away = sheet.footprints[node][0].direction if sheet.footprints[node] else DOWN
        behind = sheet.depth_at(node, away) + 1.2
        middles = [
            sheet.nodes[node] + way * (distance + 3 * abs(dot(way, direction)))
            for distance in (behind, behind + 4, behind + 8)
            for way in (away, away * unit(1 + 1j), away * unit(1 - 1j))
        ]
        half = direction * 3
        middle = min(middles, key=lambda at: sheet.crowding(strip(at - half, at + half, 1)))
        tail, stroke = middle - half, styles.ARROWS["imposed"]
        sheet.line([tail + direction * UP * 1.2, tail + direction * DOWN * 1.2], _WAVE)
        arrow(sheet, tail, middle + half, stroke, SMALL_HEAD + 0.3)
        sides = [direction * UP, direction * DOWN]
        spots = first_of(within(middle, sides, (1.7,)), around(middle + half, direction))
        sheet.label(self._size(value, LENGTH), middle, spots, colour=styles.RED)


def _carrier(load: Load) -> str:
    return load.node if isinstance(load, NodeLoad) else load.member


def _multiple(value: float, symbol: Maths) -> Maths:
    if is_zero(abs(float(value)) - 1):
        return symbol if value > 0 else -symbol
    return Number(value) * symbol


def _totals(amounts_by_member: Iterator[tuple[str, float]]) -> list[tuple[str, float]]:
    totals: dict[str, float] = {}
    for member, amount in amounts_by_member:
        totals[member] = totals.get(member, 0) + amount
    return [(member, amount) for member, amount in totals.items() if amount]
