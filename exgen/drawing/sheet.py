"""A canvas with a structure laid on it at a scale."""

from collections import defaultdict
from typing import NamedTuple

from exgen.documents.notation import Notation
from exgen.drawing.canvas import Canvas
from exgen.drawing.geometry import UP, distance_to_segment, dot, turn, unit
from exgen.drawing.view import View
from exgen.mechanics.structure import Structure, Vector

Place = str | Vector


class Footprint(NamedTuple):
    """A symbol at a node covers `spread` degrees either side of `direction`, out to `depth`."""

    direction: complex
    spread: float
    depth: float


class Sheet(Canvas):
    def __init__(self, structure: Structure, notation: Notation, view: View, scale: float) -> None:
        super().__init__(notation.language)
        self.structure = structure
        self.notation = notation
        self.view = view
        self.scale = scale
        self.nodes = {name: view.project(at) * scale for name, at in structure.nodes.items()}
        self.middle = sum(self.nodes.values()) / len(self.nodes)
        # What already leaves each node, so that symbols, arrows and names can go elsewhere.
        self.spokes: dict[str, list[complex]] = defaultdict(list)
        self.arrows: list[tuple[complex, complex]] = []
        self.footprints: dict[str, list[Footprint]] = defaultdict(list)

    def at(self, place: Place) -> complex:
        if isinstance(place, str):
            return self.nodes[place]
        return self.view.project(place) * self.scale

    def ends(self, member: str) -> tuple[complex, complex]:
        bar = self.structure.members[member]
        return self.nodes[bar.start], self.nodes[bar.end]

    def on_member(self, member: str, distance: float) -> complex:
        start, end = self.ends(member)
        return start + (end - start) * float(distance) / float(self.structure.length(member))

    def direction(self, vector: Vector) -> complex:
        return unit(self.view.project(vector))

    def member_directions(self, node: str) -> list[complex]:
        here = self.nodes[node]
        members = self.structure.members_at(node)
        return [unit(self.nodes[member.other_end(node)] - here) for member in members]

    def spokes_at(self, place: Place) -> list[complex]:
        if isinstance(place, str):
            return self.spokes[place]
        point = self.at(place)
        return [
            unit(end - point)
            for ends in map(self.ends, self.structure.members)
            if distance_to_segment(point, *ends) < 0.01
            for end in ends
            if abs(end - point) > 0.01
        ]

    def depth_at(self, place: Place, direction: complex) -> float:
        """How far the symbols at a place reach in a direction."""
        footprints = self.footprints[place] if isinstance(place, str) else []
        return max(
            (
                depth
                for middle, spread, depth in footprints
                if abs(turn(middle, direction)) < spread
            ),
            default=0.0,
        )

    def outer_side(self, start: complex, end: complex) -> complex:
        """The normal of a line that points away from the structure's middle, or else up."""
        normal = unit(end - start) * UP
        lean = dot(normal, (start + end) / 2 - self.middle + 0.01j - 0.001)
        return normal if lean > 0 else -normal
