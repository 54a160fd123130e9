"""The movement left to a determinate structure when one of its restraints is taken away."""

from collections.abc import Iterator
from typing import NamedTuple

from exgen.mechanics import linear
from exgen.mechanics.numbers import difference
from exgen.mechanics.structure import Structure, Vector
from exgen.mechanics.vectors import opposite
from exgen.methods.frames.actions import Force, point_on
from exgen.methods.frames.sway_modes import Shifts, relative_shift


class Cut(NamedTuple):
    """A member parted at x, so that one force on the faces does a work of `sign` times itself.

    Loads that stand right at x belong to the part before it if the cut lies `past` them.
    """

    member: str
    x: float
    force: Force
    sign: int = 1
    past: bool = True

    def gap(self, force: Force) -> int:
        """How the later face moves from the earlier: along the member, across it, or turning."""
        return 0 if force != self.force else self.sign if force == "V" else -self.sign


class Piece(NamedTuple):
    """A rigid length of a member, whose start moves by `shift`, and which turns anticlockwise."""

    member: str
    start: float
    end: float
    shift: Vector
    rotation: float


class Mechanism(NamedTuple):
    structure: Structure
    shifts: Shifts
    rotations: dict[str, float]
    cut: Cut | None

    def pieces(self, member: str) -> list[Piece]:
        """One, or two if the member is cut. Only for a plane structure."""
        structure, cut = self.structure, self.cut
        length, normal = structure.length(member), structure.normal(member)
        shift = self.shifts[structure.members[member].start]
        across = relative_shift(structure, member, self.shifts, normal)
        if cut is None or cut.member != member:
            return [Piece(member, 0, length, shift, across / length)]
        rotation = difference(across, _drift(structure, cut)) / length
        before = Piece(member, 0, cut.x, shift, rotation)
        parts = zip(self.shift_of(before, cut.x), structure.direction(member), normal, strict=True)
        beyond = tuple(difference(u, -cut.gap("N") * t - cut.gap("V") * n) for u, t, n in parts)
        return [before, Piece(member, cut.x, length, beyond, difference(rotation, -cut.gap("M")))]

    def shift_of(self, piece: Piece, x: float) -> Vector:
        swing = piece.rotation * (x - piece.start)
        pairs = zip(piece.shift, self.structure.normal(piece.member), strict=True)
        return tuple(difference(part, -swing * n) for part, n in pairs)

    def centre_of(self, piece: Piece) -> Vector:
        """The point that a turning piece turns about."""
        x, y = point_on(self.structure, piece.member, piece.start)
        u, v = (part / piece.rotation for part in piece.shift)
        return difference(x, v), difference(y, -u)


class Linkage:
    """A structure's restraints, as equations in the movements of its nodes."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        size = len(structure.axes)
        self._first = {node: size * index for index, node in enumerate(structure.nodes)}
        turning = [node for _, node in self._rigid_ends()]
        turning += [held.node for held in structure.restraints if held.axis == "rot"]
        self._turns = {
            node: column
            for column, node in enumerate(dict.fromkeys(turning), size * len(self._first))
        }
        self._width = size * len(self._first) + len(self._turns)
        self._rows = list(self._equations())

    def without_support(self, index: int, movement: int) -> Mechanism:
        supports = range(len(self._structure.restraints))
        return self._move([movement * (other == index) for other in supports], None)

    def parted(self, cut: Cut) -> Mechanism:
        structure = self._structure
        gaps: list[float] = [0] * len(structure.restraints)
        gaps += [cut.gap("N") * (member == cut.member) for member in structure.members]
        for member, node in self._rigid_ends():
            kink = cut.gap("M") * (node == structure.members[member].end)
            is_cut = member == cut.member
            gaps.append(kink - _drift(structure, cut) / structure.length(member) if is_cut else 0)
        return self._move(gaps, cut)

    def _move(self, gaps: list[float], cut: Cut | None) -> Mechanism:
        found = linear.solve(self._rows, gaps + [0] * (len(self._rows) - len(gaps)))
        size = len(self._structure.axes)
        shifts = {node: tuple(found[first : first + size]) for node, first in self._first.items()}
        rotations = {node: found[column] for node, column in self._turns.items()}
        return Mechanism(self._structure, shifts, rotations, cut)

    def _rigid_ends(self) -> list[tuple[str, str]]:
        return [
            (name, node)
            for name, bar in self._structure.members.items()
            for node in bar.ends
            if self._structure.kind == "frame" and node not in bar.hinges
        ]

    def _equations(self) -> Iterator[list[float]]:
        """Supports hold, members keep their length, and a rigid end turns with its chord."""
        structure = self._structure
        for held in structure.restraints:
            yield self._row({held.node: held.direction}, "" if held.direction else held.node)
        for name in structure.members:
            yield self._row(self._between(name, structure.direction(name), 1))
        for name, node in self._rigid_ends():
            yield self._row(
                self._between(name, structure.normal(name), -1 / structure.length(name)), node
            )

    def _between(self, member: str, direction: Vector, scale: float) -> dict[str, Vector]:
        bar, forward = self._structure.members[member], tuple(scale * d for d in direction)
        return {bar.start: opposite(forward), bar.end: forward}

    def _row(self, weights: dict[str, Vector], turning: str = "") -> list[float]:
        row: list[float] = [0] * self._width
        for node, vector in weights.items():
            row[self._first[node] : self._first[node] + len(vector)] = vector
        if turning:
            row[self._turns[turning]] = 1
        return row


def _drift(structure: Structure, cut: Cut) -> float:
    """How far the cut alone moves the member's end across it."""
    return cut.gap("V") + cut.gap("M") * (structure.length(cut.member) - cut.x)
