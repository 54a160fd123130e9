"""The points of a beam at which ordinates are worked out, and how loads are read from them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.mechanics.dimensions import FORCE, LENGTH
from exgen.mechanics.numbers import is_zero
from exgen.mechanics.query import Place, Query
from exgen.mechanics.structure import LineLoad, Load, NodeLoad, PointLoad, Structure
from exgen.methods.arithmetic import times
from exgen.methods.derivation import Derivation
from exgen.methods.moving_loads.lines import Line, Station

# The trapezoid, Simpson's and Boole's rules: exact for degrees 1, 3 and 5.
_RULES = ((1, 1), (1, 4, 1), (7, 32, 12, 32, 7))


class Section(NamedTuple):
    """Where M or V is asked. What acts at the section itself counts as on its `takes` side."""

    x: float
    takes: int
    rightwards: bool

    def is_left(self, x: float, side: int = 0) -> bool:
        if same(x, self.x):
            return (side or self.takes) < 0
        return x < self.x


def same(first: float, second: float) -> bool:
    return is_zero(float(first) - float(second), 10 * max(abs(float(first)), abs(float(second))))


def x_of(structure: Structure, place: Place) -> float:
    name, *along = place
    if not along:
        return structure.nodes[str(name)][0]
    (distance,) = along
    assert not isinstance(distance, str)
    start = structure.nodes[structure.members[str(name)].start][0]
    return start + distance if structure.direction(str(name))[0] > 0 else start - distance


def section_of(structure: Structure, effect: Query) -> Section:
    """A section lies just past its point, going along the member, but never off the member."""
    member, x = structure.members[str(effect.arguments[0])], x_of(structure, effect.arguments)
    rightwards = structure.direction(member.name)[0] > 0
    at_end = same(x, structure.nodes[member.end][0])
    return Section(x, 1 if rightwards == at_end else -1, rightwards)


class Stations:
    """Nodes, sections, loads and asked points; and between them, enough to follow a curve."""

    def __init__(
        self,
        structure: Structure,
        effects: Sequence[Query],
        places: Sequence[Place],
        loads: Sequence[Load],
        curved: bool,
    ) -> None:
        self._structure, self._loads, self._curved = structure, loads, curved
        self._integrals = count(1)
        sections = [effect for effect in effects if effect.name in ("M", "V")]
        corners = [(node,) for node in structure.nodes]
        self.breaks = _distinct(
            x_of(structure, p) for p in (*corners, *(e.arguments for e in sections))
        )
        xs = [*self.breaks, *(x_of(structure, place) for place in places)]
        xs += [(a + b) / 2 for a, b in pairwise(self.breaks)] if curved else []
        for load in loads:
            if isinstance(load, PointLoad):
                xs.append(x_of(structure, (load.member, load.at)))
            elif isinstance(load, LineLoad):
                xs += [x for points in self._stretches(load) for x in points]
        jumps = [x_of(structure, effect.arguments) for effect in sections if effect.name == "V"]
        self.all = list(self._labelled(_distinct(xs), jumps))

    def at(self, x: float, side: int) -> Station:
        return next(each for each in self.all if same(each.x, x) and each.side in (0, side))

    def load_terms(self, work: Derivation, line: Line, side: int) -> Iterator[Maths]:
        """P·η for each force, and q·Ω for each stretch of a distributed load."""
        for load in self._loads:
            if isinstance(load, NodeLoad | PointLoad) and load.force[1]:
                place = (load.node,) if isinstance(load, NodeLoad) else (load.member, load.at)
                station = self.at(x_of(self._structure, place), side)
                yield Number(-load.force[1]) * line.ordinates[station.label]
            elif isinstance(load, LineLoad):
                for points in self._stretches(load):
                    yield self._integral(work, line, load, points, str(next(self._integrals)))

    def _integral(
        self, work: Derivation, line: Line, load: LineLoad, points: list[float], number: str
    ) -> Maths:
        weights = next(rule for rule in _RULES if len(rule) == len(points))
        stations = [self.at(x, 1 if x is points[0] else -1) for x in points]
        parts: list[Maths] = [line.ordinates[station.label] for station in stations]
        width = Number(points[-1] - points[0]) / sum(weights)
        if is_uniform(load):
            formula = width * total(map(times, weights, parts))
            area = work.compute(Symbol("Ω", number), formula, line.dimension.times(LENGTH))
            return Number(-load.start_intensity[1]) * area
        parts = [
            Number(self._intensity(load, x)) * part for x, part in zip(points, parts, strict=True)
        ]
        formula = width * total(map(times, weights, parts))
        return work.compute(Symbol("I", number), formula, line.dimension.times(FORCE))

    def _intensity(self, load: LineLoad, x: float) -> float:
        start, end = (x_of(self._structure, (load.member, at)) for at in (load.start, load.end))
        first, last = -load.start_intensity[1], -load.end_intensity[1]
        return first + (last - first) * (x - start) / (end - start)

    def _stretches(self, load: LineLoad) -> Iterator[list[float]]:
        """The load's length cut where the lines break, each part with its rule's points."""
        low, high = sorted(
            x_of(self._structure, (load.member, at)) for at in (load.start, load.end)
        )
        steps = len(_RULES[self._curved + (not is_uniform(load))]) - 1
        for a, b in pairwise(_distinct([low, high, *(x for x in self.breaks if low < x < high)])):
            yield [a, *(a + (b - a) * step / steps for step in range(1, steps)), b]

    def _labelled(self, xs: list[float], jumps: list[float]) -> Iterator[Station]:
        structure = self._structure
        numbers = (str(number) for number in count(1) if str(number) not in structure.nodes)
        for x in xs:
            node = next((name for name, at in structure.nodes.items() if same(at[0], x)), None)
            label, place = (node, (node,)) if node else (next(numbers), self._place(x))
            if any(same(x, jump) for jump in jumps):
                yield Station(label + "−", x, place, -1)
                yield Station(label + "+", x, place, 1)
            else:
                yield Station(label, x, place)

    def _place(self, x: float) -> Place:
        nodes = self._structure.nodes
        for name, member in self._structure.members.items():
            start, end = nodes[member.start][0], nodes[member.end][0]
            if min(start, end) < x < max(start, end):
                return (name, abs(x - start))
        raise AssertionError("a station lies off the beam")


def is_uniform(load: LineLoad) -> bool:
    return same(load.start_intensity[1], load.end_intensity[1])


def _distinct(values: Iterable[float]) -> list[float]:
    kept: list[float] = []
    for value in sorted(values, key=float):
        if not kept or not same(value, kept[-1]):
            kept.append(value)
    return kept
