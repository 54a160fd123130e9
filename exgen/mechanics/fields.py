"""The internal forces and the deflection along one member."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from exgen.mechanics.numbers import is_zero
from exgen.mechanics.piecewise import Coefficients, Piece, Piecewise, added, antiderivative
from exgen.mechanics.sections import axial_flexibility, bending_stiffness, free_elongation
from exgen.mechanics.spans import local
from exgen.mechanics.structure import LineLoad, PointLoad, Structure


@dataclass
class MemberFields:
    """M is positive with tension on the −n side, and V = dM/dx.

    `along` and `across` are the displacements in the member's direction and in n. The forces at
    the start are those on the member's very end, before any load placed there.
    """

    structure: Structure
    member: str
    start_forces: tuple[float, float, float]  # N, V, M
    start_movement: Callable[[], tuple[float, float, float]]  # along, across, rotation
    force_scale: float
    shift_scale: float

    @cached_property
    def N(self) -> Piecewise:
        if self._is_unloaded:
            return self._straight(self.force_scale, self.start_forces[0])
        jumps = [(load.at, -self._local(load.force)[0]) for load in self._point_loads]
        slopes = self._intensity(0).times(-1)
        return self._integrated(slopes, self.start_forces[0], jumps, self.force_scale)

    @cached_property
    def V(self) -> Piecewise:
        if self._is_unloaded:
            return self._straight(self.force_scale, self.start_forces[1])
        jumps = [(load.at, self._local(load.force)[1]) for load in self._point_loads]
        return self._integrated(self._intensity(1), self.start_forces[1], jumps, self.force_scale)

    @cached_property
    def M(self) -> Piecewise:
        _, shear, moment = self.start_forces
        scale = self.force_scale * float(self._length)
        if self._is_unloaded:
            return self._straight(scale, moment, shear) if shear else self._straight(scale, moment)
        jumps = [(load.at, -load.moment) for load in self._point_loads]
        return self._integrated(self.V, moment, jumps, scale)

    @cached_property
    def along(self) -> Piecewise:
        """A varying section's elongation is spread evenly between the member's ends."""
        strain = self.N.times(axial_flexibility(self.structure, self.member) / self._length)
        free = (free_elongation(self.structure, self.member) / self._length,)
        pieces = tuple(Piece(a, b, added(terms, free)) for a, b, terms in strain.pieces)
        return Piecewise(pieces).integral(self.start_movement()[0], self.shift_scale)

    @cached_property
    def across(self) -> Piecewise:
        curvature = self.M.times(1 / bending_stiffness(self.structure.members[self.member]))
        _, shift, rotation = self.start_movement()
        return curvature.integral(rotation).integral(shift, self.shift_scale)

    @property
    def _length(self) -> float:
        return self.structure.length(self.member)

    @property
    def _is_unloaded(self) -> bool:
        return not self.structure.span_loads(self.member)

    @property
    def _point_loads(self) -> list[PointLoad]:
        loads = self.structure.span_loads(self.member)
        return [load for load in loads if isinstance(load, PointLoad)]

    @cached_property
    def _breaks(self) -> list[float]:
        """Where one piece ends and the next starts, the member's own ends included."""
        breaks = [0 * self._length, self._length]
        for load in self.structure.span_loads(self.member):
            for x in (load.at,) if isinstance(load, PointLoad) else (load.start, load.end):
                if not any(self._same_place(x, known) for known in breaks):
                    breaks.append(x)
        return sorted(breaks)

    def _straight(self, scale: float, *coefficients: float) -> Piecewise:
        return Piecewise((Piece(0 * self._length, self._length, coefficients),), scale)

    def _same_place(self, first: float, second: float) -> bool:
        return is_zero(float(first) - float(second), 10 * float(self._length))

    def _local(self, vector: tuple[float, ...]) -> tuple[float, float]:
        return local(self.structure, self.member, vector)

    def _intensity(self, component: int) -> Piecewise:
        pieces = []
        for start, end in pairwise(self._breaks):
            terms: Coefficients = ()
            middle = (float(start) + float(end)) / 2
            for load in self.structure.span_loads(self.member):
                if isinstance(load, LineLoad) and load.start < middle < load.end:
                    first = self._local(load.start_intensity)[component]
                    rise = self._local(load.end_intensity)[component] - first
                    slope = rise / (load.end - load.start)
                    terms = added(terms, (first - slope * load.start, slope))
            pieces.append(Piece(start, end, terms))
        return Piecewise(tuple(pieces))

    def _integrated(
        self, slopes: Piecewise, value: float, jumps: list[tuple[float, float]], scale: float
    ) -> Piecewise:
        pieces = []
        for start, end, terms in slopes.pieces:
            value += sum(jump for x, jump in jumps if self._same_place(x, start))
            pieces.append(Piece(start, end, antiderivative(terms, start, value)))
            value = pieces[-1](end)
        return Piecewise(tuple(pieces), scale)
