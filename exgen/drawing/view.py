"""From a structure's coordinates to the plane of the page: as they are, or in axonometry."""

import math
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from exgen.drawing.geometry import RIGHT, UP, distance_to_segment, size_of
from exgen.mechanics.structure import Structure, Vector

# Degrees around the upright axis and above the ground, the most familiar first.
_VIEWPOINTS = [(around, above) for above in (22, 32, 15) for around in (30, 20, 40, 55, 65, 12, 75)]
_CLEAR_ENOUGH = 0.1


class View(NamedTuple):
    """Where each axis points on the page, and how much each comes towards the reader."""

    axes: tuple[complex, ...]
    nearness: Vector = ()

    def project(self, vector: Vector) -> complex:
        if len(vector) == 2:
            return complex(float(vector[0]), float(vector[1]))
        return sum((float(part) * axis for part, axis in zip(vector, self.axes, strict=True)), 0j)

    def depth(self, vector: Vector) -> float:
        return -sum(float(part) * near for part, near in zip(vector, self.nearness, strict=False))


_PLANE = View((RIGHT, UP))


def view_of(structure: Structure) -> View:
    if structure.kind != "space_truss":
        return _PLANE
    index = {name: place for place, name in enumerate(structure.nodes)}
    nodes = tuple(tuple(map(float, position)) for position in structure.nodes.values())
    bars = tuple((index[bar.start], index[bar.end]) for bar in structure.members.values())
    return _clearest(nodes, bars, _upright_axis(structure))


def _upright_axis(structure: Structure) -> int:
    """z is up if the supports stand on a plane of constant z and not of constant y."""
    feet = [structure.nodes[restraint.node] for restraint in structure.restraints]
    levels = [len({round(float(foot[axis]), 9) for foot in feet}) for axis in range(3)]
    return 2 if levels[2] == 1 and levels[1] > 1 else 1


@lru_cache(maxsize=64)
def _clearest(nodes: tuple[Vector, ...], bars: tuple[tuple[int, int], ...], upright: int) -> View:
    """The first view in which no node hides another or seems to lie on a bar; else the best."""
    tried = []
    for around, above in _VIEWPOINTS:
        view = _axonometry(around, above, upright)
        clarity = _clarity([view.project(node) for node in nodes], bars)
        if clarity >= _CLEAR_ENOUGH:
            return view
        tried.append((clarity, view))
    return max(tried, key=lambda option: option[0])[1]


def _axonometry(around: float, above: float, upright: int) -> View:
    cos, sin = math.cos(math.radians(around)), math.sin(math.radians(around))
    level, tilt = math.cos(math.radians(above)), math.sin(math.radians(above))
    rightwards = (complex(cos, -sin * tilt), sin * level)
    upwards = (complex(0, level), tilt)
    forwards = (complex(-sin, -cos * tilt), cos * level)
    axes = (rightwards, upwards, forwards) if upright == 1 else (forwards, rightwards, upwards)
    return View(tuple(axis for axis, _ in axes), tuple(near for _, near in axes))


def _clarity(points: list[complex], bars: tuple[tuple[int, int], ...]) -> float:
    """The least distance from a node to another or to a strange bar, over the figure's size."""
    gaps = [abs(a - b) / 2 for a, b in combinations(points, 2)]
    gaps += [
        distance_to_segment(point, points[start], points[end])
        for start, end in bars
        for node, point in enumerate(points)
        if node not in (start, end)
    ]
    size = size_of(points)
    return min(gaps, default=0.0) / (max(size.real, size.imag) or 1.0)
