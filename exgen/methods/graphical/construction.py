"""The order in which a Williot diagram is built: each node from two things already known."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from exgen.mechanics.structure import Vector
from exgen.methods.trusses.statics import Bar, Link, Statics, is_inclined

# Beyond this many nodes, a diagram begun at one end grows too long to read.
_SMALL_TRUSS = 5
_PARALLEL = 1e-6


class Hold(NamedTuple):
    """Along `direction`, a node moves as `base` does plus the give of `link`.

    A support has no base. With no link either, the node is taken not to move that way.
    """

    direction: Vector
    link: Link | None = None
    base: str | None = None


class Construction(NamedTuple):
    """If no bar is known to keep its direction, one is `assumed` to, from the first node."""

    holds: dict[str, tuple[Hold, Hold]]
    assumed: Bar | None = None


def plan_construction(statics: Statics) -> Construction | None:
    """From the supports if they lead to every node, else from a bar taken as fixed."""
    direct = _extended(statics, {}, use_supports=True)
    if len(direct) == len(statics.at):
        return Construction(direct)
    for node, bar in _starts(statics):
        x, y = bar.pulls[node]
        start = {
            node: (Hold((1, 0)), Hold((0, 1))),
            bar.member.other_end(node): (Hold((x, y), bar, node), Hold((-y, x))),
        }
        holds = _extended(statics, start, use_supports=False)
        if len(holds) == len(statics.at):
            return Construction(holds, bar)
    return None


def pivot_of(statics: Statics) -> str | None:
    """A node whose whole displacement its support gives."""
    return next((node for node in statics.supported if _best_pair(_supports(statics, node))), None)


def _starts(statics: Statics) -> Iterator[tuple[str, Bar]]:
    nodes = statics.structure.nodes
    if len(nodes) <= _SMALL_TRUSS and (pivot := pivot_of(statics)):
        at_pivot = [link for link in statics.at[pivot] if isinstance(link, Bar)]
        yield from (
            (pivot, bar) for bar in sorted(at_pivot, key=lambda b: is_inclined(b.direction))
        )
    points = {node: complex(*map(float, place)) for node, place in nodes.items()}
    middle = sum(points.values()) / len(points)

    def remoteness(bar: Bar) -> tuple[bool, float]:
        centre = (points[bar.member.start] + points[bar.member.end]) / 2
        return is_inclined(bar.direction), round(abs(centre - middle), 9)

    yield from ((bar.member.start, bar) for bar in sorted(statics.bars.values(), key=remoteness))


def _extended(
    statics: Statics, start: dict[str, tuple[Hold, Hold]], use_supports: bool
) -> dict[str, tuple[Hold, Hold]]:
    holds, count = dict(start), -1
    while count < (count := len(holds)):
        for node in statics.at:
            if node not in holds:
                supports = _supports(statics, node) if use_supports else []
                bars = [
                    Hold(link.pulls[base], link, base)
                    for link in statics.at[node]
                    if isinstance(link, Bar) and (base := link.member.other_end(node)) in holds
                ]
                if pair := _best_pair(supports + bars):
                    holds[node] = pair
    return holds


def _supports(statics: Statics, node: str) -> list[Hold]:
    return [Hold(reaction.pulls[node], reaction) for reaction in statics.reactions_at(node)]


def _best_pair(holds: list[Hold]) -> tuple[Hold, Hold] | None:
    """Supports before bars, and then the two that meet most squarely."""

    def sine(pair: tuple[Hold, Hold]) -> float:
        (ax, ay), (bx, by) = (map(float, hold.direction) for hold in pair)
        return round(abs(ax * by - ay * bx), 9)

    pairs = [pair for pair in combinations(holds, 2) if sine(pair) > _PARALLEL]
    return max(
        pairs, key=lambda pair: (sum(hold.base is None for hold in pair), sine(pair)), default=None
    )
