"""The chord of a truss on which a load travels, or whose deflection is drawn."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from exgen.errors import ExgenError
from exgen.mechanics.piecewise import Piece, Piecewise
from exgen.mechanics.structure import Structure
from exgen.mechanics.validity import check_name
from exgen.methods.task import Task

_PLACE = "[working] path"


def chord_of(task: Task, named: Collection[str]) -> list[str]:
    """The author's path from left to right; else the chord with more of the `named` nodes."""
    structure = task.structure
    if not task.path:
        chords = (_outline(structure, lower=True), _outline(structure, lower=False))
        return max(chords, key=lambda chord: sum(node in named for node in chord))
    try:
        for node in task.path:
            check_name(node, structure.nodes, "node")
    except ExgenError as error:
        raise error.within(place=_PLACE) from None
    path = sorted(task.path, key=lambda node: float(structure.nodes[node][0]))
    if len(path) < 2 or not all(_is_ahead(structure, a, b) for a, b in pairwise(path)):
        raise ExgenError(
            "a path needs two or more nodes, none above another. Name a chord.", "", _PLACE
        )
    return path


def polygon(structure: Structure, chord: Sequence[str], values: Sequence[float]) -> Piecewise:
    """Straight lines between the values at the chord's nodes."""
    corners = zip((structure.nodes[node][0] for node in chord), values, strict=True)
    pieces = []
    for (start, first), (end, last) in pairwise((float(x), float(y)) for x, y in corners):
        slope = (last - first) / (end - start)
        pieces.append(Piece(start, end, (first - slope * start, slope)))
    return Piecewise(tuple(pieces))


def _outline(structure: Structure, lower: bool) -> list[str]:
    """Follow the bars to the right, always by the lowest or always by the highest."""
    sense = 1 if lower else -1
    points = {node: (float(x), sense * float(y)) for node, (x, y) in structure.nodes.items()}
    chord = [min(points, key=lambda node: (round(points[node][0], 9), points[node][1]))]
    while True:
        here = chord[-1]
        x, y = points[here]
        ends = (member.other_end(here) for member in structure.members_at(here))
        ahead = [node for node in ends if _is_ahead(structure, here, node)]
        if not ahead:
            return chord
        chord.append(min(ahead, key=lambda node: (points[node][1] - y) / (points[node][0] - x)))


def _is_ahead(structure: Structure, node: str, other: str) -> bool:
    (x, y), (other_x, other_y) = (map(float, structure.nodes[each]) for each in (node, other))
    return other_x - x > 1e-9 * abs(other_y - y)
