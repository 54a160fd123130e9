"""The determinate truss that is left when the redundants are released, and its load cases."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from exgen.documents.blocks import Text
from exgen.documents.maths import Maths, Symbol, equals
from exgen.errors import ExgenError, suggestion
from exgen.mechanics import linear
from exgen.mechanics.structure import Structure, Vector
from exgen.methods.task import Redundant, Task
from exgen.methods.trusses.statics import Bar, Link, Loads, Reaction, Statics, is_inclined
from exgen.methods.trusses.wording import listed

_PLACE = "[working] redundants"
# A link is kept at first only if it braces this well, so that no case has huge forces.
_BRACING = (0.02, 1e-9)


class Release:
    """`redundants` has each released link with the sign in which it is counted."""

    def __init__(self, statics: Statics, chosen: Sequence[Redundant] = ()) -> None:
        self._statics = statics
        self.redundants = _named_links(statics, chosen)
        self.kept = statics.links
        if statics.degree:
            kept = _stable_choice(statics, self.redundants)
            self.kept = [link for link in statics.links if link in kept]
            spare = [
                link for link in (*statics.reactions, *statics.bars.values()) if link not in kept
            ]
            self.redundants |= {link: 1 for link in spare if link not in self.redundants}

    @cached_property
    def structure(self) -> Structure:
        """Without the released supports and all actions. Released bars stay, to be drawn dashed."""
        held = tuple(link.restraint for link in self.kept if isinstance(link, Reaction))
        return replace(self._statics.structure, restraints=held).with_actions(())

    def definitions(self) -> list[Maths]:
        """X₁ = R_By, and so on."""
        return [
            equals(Symbol("X", str(number)), link.symbol if sign > 0 else -link.symbol)
            for number, (link, sign) in enumerate(self.redundants.items(), 1)
        ]

    def solve(self, cases: Sequence[Loads]) -> list[dict[Link, float]]:
        """Every force in each load case; that of a released link is zero."""
        statics = self._statics
        # Force per length as a bar's unknown keeps roots out of the closed forms until the end.
        columns = [_column(statics, _spans(statics, link)) for link in self.kept]
        scales = [
            statics.structure.length(link.label) if isinstance(link, Bar) else 1
            for link in self.kept
        ]
        rights = [[-part for part in _column(statics, loads)] for loads in cases]
        return [
            dict.fromkeys(self.redundants, 0.0)
            | {
                link: size * scale
                for link, size, scale in zip(self.kept, sizes, scales, strict=True)
            }
            for sizes in linear.solve_many(linear.transposed(columns), rights)
        ]

    def solve_with_units(self, loads: Loads) -> list[dict[Link, float]]:
        """Case 0, under the loads, then a case for a unit value of each redundant."""
        units = [
            {node: tuple(sign * part for part in pull) for node, pull in link.pulls.items()}
            for link, sign in self.redundants.items()
        ]
        loaded, *cases = self.solve([loads, *units])
        for case, (link, sign) in zip(cases, self.redundants.items(), strict=True):
            case[link] = sign
        return [loaded, *cases]


def redundants_sentence(task: Task) -> Text:
    """What a statement must say if a question asks for a redundant or for what depends on one."""
    definitions = Release(Statics(task.structure), task.redundants).definitions()
    if not definitions:
        return ()
    key = "flexibility.take_many" if len(definitions) > 1 else "flexibility.take_one"
    return task.notation.text(key, redundants=listed(task.notation, definitions))


def internal_degree(statics: Statics) -> int:
    """How many bars could go with no loss of rigidity, whatever the supports."""
    columns = np.array([_column(statics, bar.pulls) for bar in statics.bars.values()], dtype=float)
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
    columns = {link: np.array(_column(statics, link.pulls), dtype=float) for link in waiting}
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
    better = ", ".join(f'"{link.name}"' for link in Release(statics).redundants)
    raise ExgenError(f"releasing {names} leaves a mechanism. Try [{better}].", place=_PLACE)


def _by_importance(statics: Statics) -> list[Link]:
    """What comes last is released: springs, inner supports, a second pin's thrust, diagonals.

    Where a pin only anchors one bar, the bar is cut and the pin stays.
    """
    structure = statics.structure
    anchors = {node for node in statics.supported if len(structure.members_at(node)) == 1}
    first = structure.nodes[statics.supported[0]]

    def rank(link: Link) -> tuple[float, ...]:
        if isinstance(link, Bar):
            return (1, is_inclined(link.direction) != any(node in anchors for node in link.pulls))
        assert isinstance(link, Reaction)
        held = link.restraint
        if held.stiffness is not None:
            return (4,)
        if held.node in anchors:
            return (0,)
        distance = sum(float(part) ** 2 for part in statics.offset(first, held.node))
        return (3, -distance, held.axis == "x") if distance else (2,)

    return sorted(statics.links, key=rank)


def _spans(statics: Statics, link: Link) -> Loads:
    if not isinstance(link, Bar):
        return link.pulls
    span = statics.span(link)
    return {link.member.start: span, link.member.end: tuple([-part for part in span])}


def _column(statics: Statics, forces: Loads) -> list[float]:
    nothing: Vector = (0,) * len(statics.axes)
    return [part for node in statics.at for part in forces.get(node, nothing)]
