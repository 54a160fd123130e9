"""Which links to release, so that a stable and determinate truss is left."""

from collections.abc import Collection, Sequence
from itertools import combinations

import numpy as np

from exgen.errors import ExgenError, suggestion
from exgen.mechanics.structure import Structure
from exgen.methods.task import Redundant
from exgen.methods.trusses.statics import Bar, Link, Reaction, Statics, is_inclined

_PLACE = "[working] redundants"
# A link is kept at first only if it braces this well.
_BRACING = (0.02, 1e-9)
# Beyond this, the released truss is so near a mechanism that its cases all but cancel.
_LARGE_FORCE = 3.1


def choose_redundants(statics: Statics, chosen: Sequence[Redundant] = ()) -> dict[Link, int]:
    """The author's, then as many more as it takes, each with the sign in which it is counted."""
    named = _named_links(statics, chosen)
    if not statics.degree:
        return named
    kept = _stable_choice(statics, named)
    _swap_weak(statics, kept, named)
    links = (*statics.reactions, *statics.bars.values())
    return named | {link: 1 for link in links if link not in kept and link not in named}


def internal_degree(statics: Statics) -> int:
    """How many bars could go with no loss of rigidity, whatever the supports."""
    columns = np.array([statics.column(bar.pulls) for bar in statics.bars.values()], dtype=float)
    return len(statics.bars) - int(np.linalg.matrix_rank(columns, tol=_BRACING[-1]))


def _named_links(statics: Statics, chosen: Sequence[Redundant]) -> dict[Link, int]:
    links: dict[Link, int] = {}
    for redundant in chosen:
        link = statics.named.get(redundant.query)
        if link is None:
            advice = suggestion(str(redundant.query), map(str, statics.named))
            raise ExgenError(f"{redundant.query} is no bar force or reaction. {advice}", "", _PLACE)
        if link in links:
            raise ExgenError(f"{redundant.query} is named twice. Leave one out.", "", _PLACE)
        links[link] = redundant.sign
    if len(links) > statics.degree:
        raise ExgenError(
            f"the truss is indeterminate to degree {statics.degree}, but the list has "
            f"{len(links)}. Name no more than the degree.",
            place=_PLACE,
        )
    return links


def _stable_choice(statics: Statics, released: dict[Link, int]) -> set[Link]:
    """Keep link after link, the most obvious first, if it holds a movement that is still free."""
    size = len(statics.axes) * len(statics.at)
    waiting = [link for link in _by_importance(statics) if link not in released]
    columns = {link: np.array(statics.column(link.pulls), dtype=float) for link in waiting}
    held, kept = np.zeros((size, size)), set[Link]()
    for least in _BRACING:
        for link in waiting:
            if link not in kept and len(kept) < size:
                new = columns[link] - held.T @ (held @ columns[link])
                if (share := float(np.sqrt(new @ new))) > least:
                    held[len(kept)] = new / share
                    kept.add(link)
    if len(kept) == size:
        return kept
    if not released:
        raise ExgenError("the truss is unstable. Add a bar or a support.")
    names = ", ".join(str(link.name) for link in released)
    better = ", ".join(f'"{link.name}"' for link in choose_redundants(statics))
    raise ExgenError(f"releasing {names} leaves a mechanism. Try [{better}].", place=_PLACE)


def _swap_weak(statics: Statics, kept: set[Link], named: Collection[Link]) -> None:
    """If a unit redundant puts a large force in another link of its kind, release that instead."""
    columns = {k: np.array(statics.column(k.pulls), dtype=float) for k in statics.links}
    for spare in [link for link in statics.links if link not in kept and link not in named]:
        links = [link for link in statics.links if link in kept]
        forces = np.linalg.solve(np.transpose([columns[link] for link in links]), columns[spare])
        sizes = {k: abs(f) for k, f in zip(links, forces, strict=True) if type(k) is type(spare)}
        worst = max(sizes, key=lambda link: round(sizes[link], 6), default=None)
        if worst is not None and sizes[worst] > _LARGE_FORCE:
            kept ^= {spare, worst}


def _by_importance(statics: Statics) -> list[Link]:
    """What comes last is released: springs, inner supports, a second pin's thrust, cross braces.

    Where a pin only anchors one bar, the bar is cut and the pin stays.
    """
    structure = statics.structure
    anchors = {node for node in statics.supported if len(structure.members_at(node)) == 1}
    first, crossing = structure.nodes[statics.supported[0]], _crossing(structure)

    def rank(link: Link) -> tuple[float, ...]:
        if isinstance(link, Bar):
            is_anchored = any(node in anchors for node in link.pulls)
            return (1, link.label in crossing, is_inclined(link.direction) != is_anchored)
        assert isinstance(link, Reaction)
        held = link.restraint
        if held.stiffness is not None:
            return (4,)
        if held.node in anchors:
            return (0,)
        distance = sum(float(part) ** 2 for part in statics.offset(first, held.node))
        return (3, -distance, held.axis == "x") if distance else (2,)

    return sorted(statics.links, key=rank)


def _crossing(structure: Structure) -> set[str]:
    """The bars of a plane truss that pass another with no joint."""
    if structure.kind != "plane_truss":
        return set()
    at = {node: complex(float(x), float(y)) for node, (x, y) in structure.nodes.items()}
    ends = {name: (at[bar.start], at[bar.end]) for name, bar in structure.members.items()}

    def parts(line: str, other: str) -> bool:
        start, end = ends[line]
        left, right = (((point - start) / (end - start)).imag for point in ends[other])
        return left * right < -1e-9

    pairs = [(a, b) for a, b in combinations(ends, 2) if parts(a, b) and parts(b, a)]
    return {name for pair in pairs for name in pair}
