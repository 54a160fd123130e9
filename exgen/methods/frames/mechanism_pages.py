"""A mechanism on the page: its figure, and how each of its rigid parts moves."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from exgen.documents.blocks import Beside, Block, Bullets, Figure, Panel, Paragraph, Text, Together
from exgen.documents.maths import Brackets, Maths, Number, Operator, row
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.drawing.annotations import Moved
from exgen.drawing.sketch import Sketch
from exgen.mechanics.dimensions import FORCE, MOMENT
from exgen.mechanics.numbers import difference, dot
from exgen.mechanics.sections import bends
from exgen.mechanics.structure import Vector
from exgen.methods.frames.actions import Action, point_on
from exgen.methods.frames.mechanisms import Mechanism, Piece
from exgen.methods.frames.pictures import draw_reaction
from exgen.methods.frames.symbols import unused_name
from exgen.methods.frames.virtual_work import WorkingLoad
from exgen.methods.frames.wording import capitalised, sense, spelled
from exgen.methods.quantity import evaluate

_SAME = 1e-7
# A centre further than this from the structure, in its own sizes, is left out of the figure.
_FAR = 0.6
_TALL = 0.45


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

    def block(self, loads: list[WorkingLoad], release: Block, *equation: Block) -> Block:
        """A tall figure has the rest at its side, and a long one has it below."""
        rest = (*self._movements(loads), *equation) if loads else equation
        width, height, *_ = (
            float(max(axis) - min(axis))
            for axis in zip(*self._structure.nodes.values(), strict=True)
        )
        if height > _TALL * width:
            return Beside(self._figure(loads, 72), (release, *rest))
        return Together((release, Figure((Panel(self._figure(loads, 125)),)), *rest))

    def _figure(self, loads: list[WorkingLoad], width: float) -> Scene:
        structure, cut, index = self._structure.with_actions(()), self._cut, self._released
        kept = tuple(held for at, held in enumerate(structure.restraints) if at != index)
        sketch = Sketch(replace(structure, restraints=kept), self._notation, width, 56, 1.2 * width)
        removed = [cut.member] if cut and not bends(structure, cut.member) else []
        lines = {name: self._lines(name) for name in structure.members if name not in removed}
        sketch.members((name for name in lines if lines[name]), "faint")
        sketch.members(name for name in lines if not lines[name])
        sketch.supports(with_values=False).node_names()
        for load in loads:
            self._draw_load(sketch, load)
        if index is not None:
            draw_reaction(sketch, structure.restraints[index].node, self._force)
        elif cut and removed:
            sketch.members(removed, "dashed").bar_force(cut.member, self._force.size)
        elif cut:
            sketch.point(
                self._force.point, "" if self._node_at(self._force.point) else self.section
            )
        for name, centre in self._centres(self._parts(loads)).items():
            if min(math.dist(centre, at) for at in structure.nodes.values()) < _FAR * self._size:
                sketch.point(centre, name)
        sketch.mechanism([line for each in lines.values() for line in each] + self._arrows(loads))
        return sketch.scene(self._notation.phrase("virtual_displacement.figure"))

    def _draw_load(self, sketch: Sketch, load: WorkingLoad) -> None:
        size, point, direction, couple = load.action
        label = self._notation.measure(evaluate(size), MOMENT if couple else FORCE)
        if couple:
            sketch.moment(load.node or point, couple > 0, label)
        else:
            sketch.force(load.node or point, direction, label)

    def _movements(self, loads: list[WorkingLoad]) -> list[Block]:
        text = self._notation.text
        if not self._is_plane:
            moved = {self._notation.phrase("frames.joint", name=e.node): e.shift for e in loads}
            return [Bullets(tuple(self._translation(*each) for each in moved.items()))]
        parts, reasons = self._parts(loads), []
        if centres := self._centres(parts):
            reasons.append(text("virtual_displacement.centres"))
        described = {piece.member for part in parts for piece in part.pieces}
        if links := [p.member for p in self._moving_pieces() if p.member not in described]:
            reasons.append(text("virtual_displacement.links", members=", ".join(links)))
        movements = tuple(self._described(part, centres) for part in parts)
        return [*map(Paragraph, reasons), Bullets(movements)]

    @property
    def section(self) -> str:
        return unused_name("S", self._structure.nodes)

    def _lines(self, member: str) -> list[list[Moved]]:
        """Where a member goes, or nothing if it stays."""
        mechanism, bar = self._mechanism, self._structure.members[member]
        start, end = (Moved(node, mechanism.shifts[node]) for node in bar.ends)
        if self._cut is None or member != self._cut.member:
            return [[start, end]] if any((*start.shift, *end.shift)) else []
        before, after = mechanism.pieces(member)
        face = Moved(self._force.point, mechanism.shift_of(before, before.end))
        return [[start, face], [face._replace(shift=after.shift), end]]

    def _arrows(self, loads: list[WorkingLoad]) -> list[list[Moved]]:
        """How far each working force's point moves along it."""
        forces = [(load.action, load.shift) for load in loads]
        if self._released is not None:
            node = self._structure.restraints[self._released].node
            forces.insert(0, (self._force, self._mechanism.shifts[node]))
        arrows = {}
        for action, shift in forces:
            if action.direction:
                movement = dot(action.direction, shift)
                along = tuple(float(movement) * float(part) for part in action.direction)
                arrows[action.point, along] = Moved(action.point, along, Number(abs(movement)))
        return [[arrow] for arrow in arrows.values()]

    def _parts(self, loads: list[WorkingLoad]) -> list[_Part]:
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
        name = self._name_of(part)
        if not piece.rotation:
            return self._translation(name, piece.shift)
        centre = self._mechanism.centre_of(piece)
        place: Text = (self._node_at(centre),)
        if not place[0]:
            node, origin = next(iter(self._structure.nodes.items()))
            offset = self._vector(tuple(map(difference, centre, origin)))
            name_of_centre = self._among(centre, centres)[0]
            place = notation.text(
                "virtual_displacement.centre", name=name_of_centre, offset=offset, node=node
            )
        return notation.text(
            "virtual_displacement.turns",
            part=capitalised(name),
            centre=place,
            angle=Number(abs(piece.rotation)),
            sense=sense(notation, piece.rotation < 0),
        )

    def _name_of(self, part: _Part) -> str:
        nodes = self._structure.nodes
        if part.points.keys() == nodes.keys():
            return self._notation.phrase("virtual_displacement.whole")
        names = [node for node in nodes if node in part.points]
        if self._structure.kind == "frame":
            names = sorted(part.points, key=lambda name: tuple(map(float, part.points[name])))
        return self._notation.phrase("frames.part", name=spelled(names))

    def _translation(self, name: str, shift: Vector) -> Text:
        return self._notation.text(
            "virtual_displacement.shifts", part=capitalised(name), shift=self._vector(shift)
        )

    def _vector(self, vector: Vector) -> Maths:
        comma = Operator(";" if self._notation.phrase("common.decimal_mark") == "," else ",")
        return Brackets(row(*[item for part in vector for item in (comma, Number(part))][1:]))

    def _node_at(self, point: Vector) -> str:
        return next(iter(self._among(point, self._structure.nodes)), "")

    def _among(self, point: Vector, points: Mapping[str, Vector]) -> list[str]:
        return [name for name, at in points.items() if math.dist(at, point) <= _SAME * self._size]
