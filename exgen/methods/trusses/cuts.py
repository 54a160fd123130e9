"""Cuts through a plane truss, and the one equation that isolates a cut bar."""

from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache

from exgen.documents.maths import Symbol
from exgen.mechanics.numbers import is_zero
from exgen.mechanics.vectors import cleaned, cross
from exgen.methods.trusses.balances import Balance, Part, about, about_node, along, along_axes
from exgen.methods.trusses.statics import Bar, Graph, Statics, is_inclined

# A K truss needs four.
_MOST_CUT = 4
_CENTRE_NAMES = ("O", "Q", "Z", "O′")


def parts_cut_off(statics: Statics, bar: Bar) -> tuple[Part, ...]:
    """Both sides of every cut through the bar and at most three others.

    The ground joins the supports too, so a cut may also part the truss from all of them.
    """
    ends = (bar.label, bar.member.start, bar.member.end)
    free, grounded = statics.graph, _grounded(statics.graph, tuple(statics.supported))
    return tuple(dict.fromkeys((*_sides(free, *ends), *_sides(grounded, *ends))))


def parts_by_effort(statics: Statics, bar: Bar, wanted: Collection[Bar] = ()) -> list[Part]:
    """The free bodies as a person would prefer them: true cuts, through what is wanted, simple."""
    supported = set(statics.supported)

    def effort(part: Part) -> tuple[int, ...]:
        cut, rest = cut_bars(statics, part), len(statics.at) - len(part)
        slopes = {round(abs(float(each.direction[0])), 6) for each in cut}
        return (
            rest == 1,
            len(cut) > 3,
            len(part) == 1,
            -sum(each in wanted for each in cut),
            len(cut),
            not supported.isdisjoint(part),
            len(slopes),
            len(statics.loads.keys() & part),
            len(part),
        )

    return sorted(parts_cut_off(statics, bar), key=effort)


def hinged_parts(statics: Statics) -> Iterator[tuple[str, Part]]:
    """Each node that alone joins two pieces of the truss, with one of those pieces."""
    neighbours = dict(statics.graph)
    for hinge, joined in neighbours.items():
        removed = {name for name, _ in joined}
        reached = _reach(neighbours, joined[0][1], removed) if joined else {}
        if 0 < len(reached) < len(neighbours) - 1:
            yield hinge, tuple(node for node in neighbours if node in reached)


def cut_bars(statics: Statics, part: Part) -> list[Bar]:
    return [statics.bars[name] for name in _cut_names(statics.graph, part)]


def isolating(statics: Statics, part: Part, bar: Bar, others: Sequence[Bar]) -> Balance | None:
    """An equation of the part that holds the bar and none of the `others`."""
    for balance in _candidates(statics, part, others):
        if bar in balance.links and not any(other in balance.links for other in others):
            return balance
    return None


def _candidates(statics: Statics, part: Part, others: Sequence[Bar]) -> Iterator[Balance]:
    crossing = [other for other in others if cross(others[0].direction, other.direction)]
    if crossing:
        yield _about_meeting(statics, part, others[0], crossing[0])
        return
    if not others or not is_inclined(others[0].direction):
        yield from along_axes(statics, part)
    if others:
        for node in (others[0].member.start, others[0].member.end):
            yield from about_node(statics, part, node)
        x, y = others[0].direction
        yield along(statics, part, (-y, x) if x > 0 else (y, -x), "n")


def _about_meeting(statics: Statics, part: Part, first: Bar, second: Bar) -> Balance:
    """Moments about the point where the lines of two bars meet."""
    start = statics.structure.nodes[first.member.start]
    gap = statics.offset(start, second.member.start)
    reach = cross(gap, second.direction) / cross(first.direction, second.direction)
    centre = tuple(a + reach * step for a, step in zip(start, first.direction, strict=True))
    size = statics.structure.length(first.label)
    for node in statics.at:
        if all(is_zero(apart, size) for apart in statics.offset(centre, node)):
            return next(about_node(statics, part, node))
    name = next((name for name in _CENTRE_NAMES if name not in statics.at), "Ω")
    return about(statics, part, cleaned(centre, size), Symbol("ΣM", name))


@lru_cache(maxsize=4096)
def _cut_names(graph: Graph, part: Part) -> tuple[str, ...]:
    return tuple(
        bar for node, bars in graph if node in part for bar, other in bars if other not in part
    )


@lru_cache(maxsize=64)
def _grounded(graph: Graph, supported: Part) -> Graph:
    """With the supports joined by bars that have no name, which can't be cut."""
    ground = tuple(("", node) for node in supported)
    return tuple((node, ground + bars if node in supported else bars) for node, bars in graph)


@lru_cache(maxsize=1024)
def _sides(graph: Graph, bar: str, start: str, end: str) -> tuple[Part, ...]:
    """Every cut between the bar's ends takes a bar of each path between them, so try each."""
    neighbours = dict(graph)
    sides: dict[Part, None] = {}
    waiting, seen = [frozenset([bar])], set()
    for removed in waiting:
        reached = _reach(neighbours, start, removed)
        if end not in reached:
            sides[tuple(node for node in neighbours if node in reached)] = None
            sides[tuple(node for node in neighbours if node not in reached)] = None
            continue
        node = end
        while len(removed) < _MOST_CUT and node != start:
            through, node = reached[node]
            if through and (wider := removed | {through}) not in seen:
                seen.add(wider)
                waiting.append(wider)
    return tuple(sides)


def _reach(
    neighbours: dict[str, tuple[tuple[str, str], ...]], start: str, removed: Collection[str]
) -> dict[str, tuple[str, str]]:
    """The nodes still joined to `start`, each with the bar and node that lead back to it."""
    reached, waiting = {start: ("", start)}, [start]
    for node in waiting:
        for bar, other in neighbours[node]:
            if other not in reached and bar not in removed:
                reached[other] = (bar, node)
                waiting.append(other)
    return reached
