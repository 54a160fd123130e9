"""A figure of a structure, put together mark by mark in the structure's own coordinates."""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from enum import IntEnum, auto
from typing import Self

from exgen.documents.maths import Maths
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.drawing import annotations, axes, dimensions, forces, members, supports
from exgen.drawing.angles import mark_slopes
from exgen.drawing.annotations import Moved
from exgen.drawing.canvas import Content
from exgen.drawing.geometry import size_of
from exgen.drawing.ground import draw_ground
from exgen.drawing.loads import Actions
from exgen.drawing.sheet import Place, Sheet
from exgen.drawing.styles import LINES, ArrowStyle, LineStyle
from exgen.drawing.view import view_of
from exgen.mechanics.structure import Structure, Vector

PAGE_WIDTH = 174.0
_TALLEST = 125.0
_MARGIN = 22 + 18j  # for supports, arrows and names
_DIMENSION_MARGIN = 20 + 8j
_DEPTH_ALLOWANCE = 6j  # the ground of a space truss takes height of its own
_SHORT_MEMBER = 10.0
_LONG_MEMBER = {"plane_truss": 42.0, "space_truss": 60.0, "frame": 90.0}
_GROWTH = 1.3
_SHRINKS = 3


class Stage(IntEnum):
    """The order of drawing: each stage keeps clear of those before it."""

    MEMBERS = auto()
    SUPPORTS = auto()
    LOADS = auto()
    ARROWS = auto()
    ANGLES = auto()
    NAMES = auto()
    NOTES = auto()
    DIMENSIONS = auto()
    KEY = auto()


class Sketch:
    """Marks may be added in any order; `scene` chooses the scale and places every label.

    `width` and `height` are about the largest size wanted, in millimetres. A crowded figure
    grows past them, up to `widest`. One that stands in a row with others should not (`grows`).
    """

    def __init__(
        self,
        structure: Structure,
        notation: Notation,
        width: float = 85,
        height: float = 55,
        widest: float = PAGE_WIDTH,
        grows: bool = True,
    ) -> None:
        self._widest = widest
        self._grows = grows
        self._structure = structure
        self._notation = notation
        self._room = complex(width, height)
        self._margin = _MARGIN
        self._view = view_of(structure)
        self._marks: list[tuple[Stage, Callable[[Sheet], object]]] = []
        self._covered: list[Place] = []

    def add(
        self, stage: Stage, draw: Callable[[Sheet], object], covers: Iterable[Place] = ()
    ) -> Self:
        """Any mark. The scale is chosen to take in the places that it `covers`."""
        self._marks.append((stage, draw))
        self._covered += covers
        return self

    def members(self, only: Iterable[str] | None = None, style: LineStyle = "solid") -> Self:
        bars = self._structure.members
        names = list(bars if only is None else only)
        ends = [node for name in names for node in bars[name].ends]
        return self.add(
            Stage.MEMBERS, lambda sheet: members.draw_members(sheet, names, style), ends
        )

    def supports(self, only: Iterable[str] | None = None, with_values: bool = True) -> Self:
        nodes = self._nodes(only)
        return self.add(
            Stage.SUPPORTS, lambda sheet: supports.draw_supports(sheet, nodes, with_values)
        )

    def loads(
        self,
        only: Collection[str] | None = None,
        of: Structure | None = None,
        symbol: Maths | None = None,
    ) -> Self:
        """The actions on the nodes and members in `only`: the structure's own, or those `of`
        another with its geometry. With a `symbol`, sizes are written as multiples of it."""
        source = of or self._structure
        return self.add(Stage.LOADS, lambda sheet: Actions(sheet, source, only, symbol).draw())

    def node_names(self, only: Iterable[str] | None = None) -> Self:
        nodes = self._nodes(only)
        return self.add(Stage.NAMES, lambda sheet: members.name_nodes(sheet, nodes))

    def dimensions(self) -> Self:
        """Every length and angle. A space truss has a table of coordinates instead."""
        if self._structure.kind == "space_truss":
            self._room += _DEPTH_ALLOWANCE
            return self.add(Stage.MEMBERS, draw_ground)
        self._margin += _DIMENSION_MARGIN
        self.add(Stage.SUPPORTS, supports.mark_roller_angles)
        self.add(Stage.ANGLES, mark_slopes).add(Stage.ANGLES, dimensions.draw_member_dimensions)
        return self.add(Stage.DIMENSIONS, dimensions.draw_chains)

    def axes(self) -> Self:
        return self.add(Stage.KEY, axes.draw_axes)

    def force(
        self, place: Place, direction: Vector, label: Content, style: ArrowStyle = "load"
    ) -> Self:
        def draw(sheet: Sheet) -> None:
            forces.draw_force(sheet, place, sheet.direction(direction), label, style)

        return self.add(Stage.ARROWS, draw, (place,))

    def moment(
        self, place: Place, anticlockwise: bool, label: Content, style: ArrowStyle = "load"
    ) -> Self:
        def draw(sheet: Sheet) -> None:
            forces.draw_couple(sheet, place, anticlockwise, label, style)

        return self.add(Stage.ARROWS, draw, (place,))

    def bar_force(self, member: str, label: Content, style: ArrowStyle = "reaction") -> Self:
        """The pair of arrows with which a released bar in tension pulls on its nodes."""
        return self.add(
            Stage.ARROWS, lambda sheet: forces.draw_bar_force(sheet, member, label, style)
        )

    def stub(self, member: str, node: str, label: Content) -> Self:
        """The piece of a cut bar that stays with `node`, and the tension in it."""
        nodes = self._structure.nodes
        here, there = nodes[node], nodes[self._structure.members[member].other_end(node)]
        reach = tuple(0.4 * float(a) + 0.6 * float(b) for a, b in zip(here, there, strict=True))
        return self.add(
            Stage.MEMBERS, lambda sheet: forces.draw_stub(sheet, member, node, label), (node, reach)
        )

    def line(self, places: Sequence[Place], style: LineStyle = "solid") -> Self:
        def draw(sheet: Sheet) -> None:
            sheet.line([sheet.at(place) for place in places], LINES[style])

        return self.add(Stage.MEMBERS, draw, places)

    def point(self, place: Place, label: Content = "") -> Self:
        self.add(Stage.SUPPORTS, lambda sheet: annotations.draw_point(sheet, place), (place,))
        return self.label(place, label)

    def mechanism(self, pieces: Sequence[Sequence[Moved]]) -> Self:
        """A mechanism or a sway mode, magnified to be seen: lines through points that move."""
        return self.add(Stage.ANGLES, lambda sheet: annotations.draw_mechanism(sheet, pieces))

    def cut(self, members: Iterable[str]) -> Self:
        names = list(members)
        return self.add(Stage.SUPPORTS, lambda sheet: annotations.draw_cut(sheet, names))

    def label(self, place: Place, content: Content) -> Self:
        return self.add(Stage.NOTES, lambda sheet: annotations.label_place(sheet, place, content))

    def label_member(self, name: str, content: Content) -> Self:
        return self.add(Stage.NOTES, lambda sheet: annotations.label_member(sheet, name, content))

    def scene(self, description: str = "") -> Scene:
        points = [self._view.project(self._position(place)) for place in self._covered]
        size = size_of(points or [self._view.project(at) for at in self._structure.nodes.values()])
        wanted = _fitting(size, self._room - self._margin)
        wanted = min(wanted, self._ample_scale()) if self._grows else wanted
        limit = complex(
            self._widest, min(_TALLEST, self._room.imag * self._widest / self._room.real)
        )
        largest = _fitting(size, limit - self._margin)
        sheet = self._draw(min(max(wanted, self._legible_scale()), max(wanted, largest)))
        # Leaders are a last resort: first see whether a larger figure needs fewer.
        if self._grows and sheet.leaders and sheet.scale * 1.2 < largest:
            larger = self._draw(min(sheet.scale * _GROWTH, largest))
            sheet = min(sheet, larger, key=lambda each: each.leaders)
        scene = sheet.scene(description)
        for _ in range(_SHRINKS):
            excess = scene.width - self._widest
            if excess <= 0 or excess > 0.5 * size.real * sheet.scale:
                break
            sheet = self._draw(sheet.scale - (excess + 1) / size.real)
            scene = sheet.scene(description)
        return scene

    def _draw(self, scale: float) -> Sheet:
        sheet = Sheet(self._structure, self._notation, self._view, scale)
        for stage, draw in sorted(self._marks, key=lambda mark: mark[0]):
            if stage >= Stage.DIMENSIONS:
                sheet.place_labels()
            draw(sheet)
        sheet.place_labels()
        return sheet

    def _legible_scale(self) -> float:
        """The scale at which all but the shortest few members have room for their marks."""
        lengths = sorted(float(self._structure.length(name)) for name in self._structure.members)
        return (
            max(_SHORT_MEMBER, self._room.real / 8) / lengths[len(lengths) // 4] if lengths else 0.0
        )

    def _ample_scale(self) -> float:
        """Beyond this scale a structure of few members only wastes paper."""
        lengths = [float(self._structure.length(name)) for name in self._structure.members]
        longest = _LONG_MEMBER[self._structure.kind]
        return longest * len(lengths) / sum(lengths) if lengths else math.inf

    def _nodes(self, only: Iterable[str] | None) -> list[str]:
        return list(self._structure.nodes if only is None else only)

    def _position(self, place: Place) -> Vector:
        return self._structure.nodes[place] if isinstance(place, str) else place


def _fitting(size: complex, room: complex) -> float:
    """The largest scale at which something of this size fits the room."""
    pairs = ((room.real, size.real), (room.imag, size.imag))
    return min((max(space, 12.0) / span for space, span in pairs if span > 1e-12), default=1.0)
