"""A mechanism on the page: its figure, and how each of its rigid parts moves."""

import math
from collections.abc import Container, Mapping
from dataclasses import replace
from typing import NamedTuple

from exgen.documents.blocks import Block, Bullets, Figure, Panel, Text
from exgen.documents.maths import Brackets, Maths, Number, Operator, row
from exgen.documents.notation import Notation
from exgen.drawing.annotations import Moved
from exgen.drawing.sketch import Sketch
from exgen.mechanics.numbers import dot
from exgen.mechanics.sections import bends
from exgen.mechanics.structure import Vector
from exgen.methods.frames.actions import Action, magnitude, point_on
from exgen.methods.frames.lines import sense, spelled
from exgen.methods.frames.mechanisms import Mechanism, Piece
from exgen.methods.frames.pictures import draw_reaction, only_forces
from exgen.methods.frames.virtual_work import Working

_SAME = 1e-7
# A centre further than this from the structure, in its own sizes, is left out of the figure.
_FAR = 0.6


class _Part(NamedTuple):
    pieces: list[Piece]
    points: dict[str, Vector]


class MechanismPage:
    """`released` is the index of the restraint that was taken away, or None for a cut."""

    def __init__(
        self, mechanism: Mechanism, notation: Notation, force: Action, released: int | None
    ) -> None:
        self._mechanism, self._notation = mechanism, notation
        self._structure, self._cut = mechanism.structure, mechanism.cut
        self._force, self._released = force, released
        places = list(self._structure.nodes.values())
        self._size = max(math.dist(places[0], place) for place in places)
        self._is_plane = len(self._structure.axes) == 2

    def figure(self, loads: list[Working]) -> Block:
        structure, cut, index = only_forces(self._structure), self._cut, self._released
        kept = tuple(held for at, held in enumerate(structure.restraints) if at != index)
        sketch = Sketch(replace(structure, restraints=kept), self._notation, 125, 58)
        removed = [cut.member] if cut and not bends(structure, cut.member) else []
        sketch.members(name for name in structure.members if name not in removed)
        sketch.supports(with_values=False).loads().node_names()
        if index is not None:
            draw_reaction(sketch, structure.restraints[index].node, self._force)
        elif cut and removed:
            sketch.members(removed, "faint").bar_force(cut.member, self._force.size)
        elif cut:
            sketch.point(
                self._force.point, "" if self._node_at(self._force.point) else self.section
            )
        for name, centre in self._centres(self._parts(loads)).items():
            if min(math.dist(centre, at) for at in structure.nodes.values()) < _FAR * self._size:
                sketch.point(centre, name)
        sketch.mechanism([*self._lines(removed), *self._arrows(loads)])
        return Figure((Panel(sketch.scene(self._notation.phrase("virtual_displacement.figure"))),))

    def movements(self, loads: list[Working]) -> Block:
        if not self._is_plane:
            shifts = {load.node: load.shift for load in loads}
            return Bullets(tuple(self._translation(node, u) for node, u in shifts.items()))
        parts = self._parts(loads)
        centres = self._centres(parts)
        return Bullets(tuple(self._described(part, centres) for part in parts))

    @property
    def section(self) -> str:
        return unused_name("S", self._structure.nodes)

    def _lines(self, removed: list[str]) -> list[list[Moved]]:
        mechanism, lines = self._mechanism, []
        for name, bar in self._structure.members.items():
            start, end = (Moved(node, mechanism.shifts[node]) for node in (bar.start, bar.end))
            if name in removed:
                continue
            if self._cut is None or name != self._cut.member:
                lines.append([start, end])
                continue
            before, after = mechanism.pieces(name)
            place = self._force.point
            lines.append([start, Moved(place, mechanism.shift_of(before, before.end))])
            lines.append([Moved(place, after.shift), end])
        return [line for line in lines if any(any(point.shift) for point in line)]

    def _arrows(self, loads: list[Working]) -> list[list[Moved]]:
        """How far each working force's point moves along it."""
        forces = [(load.node or load.action.point, load.action, load.shift) for load in loads]
        if self._released is not None:
            node = self._structure.restraints[self._released].node
            forces.insert(0, (node, self._force, self._mechanism.shifts[node]))
        arrows = {}
        for place, action, shift in forces:
            if action.direction:
                movement = dot(action.direction, shift)
                along = tuple(float(movement) * float(part) for part in action.direction)
                arrows[place, along] = Moved(place, along, Number(magnitude(movement)))
        return [[arrow] for arrow in arrows.values()]

    def _parts(self, loads: list[Working]) -> list[_Part]:
        """The parts that move. A lone link is left out unless a load moves with it alone."""
        parts: list[_Part] = []
        for piece in self._moving_pieces() if self._is_plane else ():
            part = next((part for part in parts if self._move_as_one(part.pieces[0], piece)), None)
            if part is None:
                parts.append(part := _Part([], {}))
            part.pieces.append(piece)
            for x in (piece.start, piece.end):
                point = point_on(self._structure, piece.member, x)
                part.points[self._node_at(point) or self.section] = point
        kept = [p for p in parts if p.pieces[1:] or bends(self._structure, p.pieces[0].member)]
        for node in (load.node for load in loads):
            if node and not any(node in part.points for part in kept):
                kept += [part for part in parts if node in part.points][:1]
        return kept

    def _moving_pieces(self) -> list[Piece]:
        structure, cut = self._structure, self._cut
        return [
            piece
            for member in structure.members
            if cut is None or member != cut.member or bends(structure, member)
            for piece in self._mechanism.pieces(member)
            if piece.end - piece.start > _SAME * self._size and (piece.rotation or any(piece.shift))
        ]

    def _move_as_one(self, first: Piece, second: Piece) -> bool:
        if not math.isclose(first.rotation, second.rotation, rel_tol=_SAME):
            return False
        if not first.rotation:
            return math.dist(first.shift, second.shift) <= _SAME * math.hypot(*first.shift)
        centre_of = self._mechanism.centre_of
        return math.dist(centre_of(first), centre_of(second)) <= _SAME * self._size

    def _centres(self, parts: list[_Part]) -> dict[str, Vector]:
        """The centres of rotation that are no nodes, by the names given to them."""
        centres: dict[str, Vector] = {}
        for piece in (part.pieces[0] for part in parts if part.pieces[0].rotation):
            centre, named = self._mechanism.centre_of(piece), {**self._structure.nodes, **centres}
            if not self._among(centre, named):
                centres[unused_name("O", named)] = centre
        return centres

    def _described(self, part: _Part, centres: dict[str, Vector]) -> Text:
        piece, notation = part.pieces[0], self._notation
        name = spelled(sorted(part.points, key=lambda n: tuple(map(float, part.points[n]))))
        if not piece.rotation:
            return self._translation(name, piece.shift)
        centre = self._mechanism.centre_of(piece)
        place: Text = (self._node_at(centre),)
        if not place[0]:
            place = (self._among(centre, centres)[0], " ", self._vector(centre))
        return notation.text(
            "virtual_displacement.turns",
            part=name,
            centre=place,
            angle=Number(magnitude(piece.rotation)),
            sense=sense(notation, piece.rotation < 0),
        )

    def _translation(self, name: str, shift: Vector) -> Text:
        return self._notation.text(
            "virtual_displacement.shifts", part=name, shift=self._vector(shift)
        )

    def _vector(self, vector: Vector) -> Maths:
        comma = Operator(";" if self._notation.phrase("common.decimal_mark") == "," else ",")
        return Brackets(row(*[item for part in vector for item in (comma, Number(part))][1:]))

    def _node_at(self, point: Vector) -> str:
        return next(iter(self._among(point, self._structure.nodes)), "")

    def _among(self, point: Vector, points: Mapping[str, Vector]) -> list[str]:
        return [name for name, at in points.items() if math.dist(at, point) <= _SAME * self._size]


def unused_name(letter: str, taken: Container[str]) -> str:
    return unused_name(letter + "′", taken) if letter in taken else letter
