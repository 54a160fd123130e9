"""The determinate truss that is left when the redundants are released, and its load cases."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from exgen.documents.blocks import Text
from exgen.documents.maths import Maths, Symbol, equals
from exgen.mechanics import linear
from exgen.mechanics.structure import Structure
from exgen.mechanics.vectors import opposite
from exgen.methods.task import Redundant, Task
from exgen.methods.trusses.redundants import choose_redundants
from exgen.methods.trusses.statics import Bar, Link, Loads, Reaction, Statics
from exgen.methods.wording import listed


class Release:
    """`redundants` has each released link with the sign in which it is counted."""

    def __init__(self, statics: Statics, chosen: Sequence[Redundant] = ()) -> None:
        self._statics = statics
        self.redundants = choose_redundants(statics, chosen)
        self.kept = [link for link in statics.links if link not in self.redundants]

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
        columns = [statics.column(_spans(statics, link)) for link in self.kept]
        scales = [
            statics.structure.length(link.label) if isinstance(link, Bar) else 1
            for link in self.kept
        ]
        rights = [[-part for part in statics.column(loads)] for loads in cases]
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


def _spans(statics: Statics, link: Link) -> Loads:
    if not isinstance(link, Bar):
        return link.pulls
    span = statics.span(link)
    return {link.member.start: span, link.member.end: opposite(span)}
