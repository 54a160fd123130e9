"""The results that a student gets who makes one mistake and does all the rest right."""

from collections.abc import Sequence
from functools import cached_property
from math import isclose
from typing import Any

from exgen.errors import ExgenError
from exgen.mechanics import linear
from exgen.mechanics.answers import QUERIES
from exgen.mechanics.answers import unchecked_answer as answer
from exgen.mechanics.forms import form_of, response_to
from exgen.mechanics.query import Query
from exgen.mechanics.sections import axial_flexibility
from exgen.mechanics.solver import Solution, solve
from exgen.mechanics.spans import Kinks
from exgen.mechanics.structure import Structure, scaled
from exgen.problems.mistaken.catalogue import Slip
from exgen.problems.variant import Variant

_OF_THE_BUILD_ALONE = ("f", "Nj", "n", "K")
_NO_RESULT = "the mistake gives no such result."


class Setting:
    """What every attempt at a variant starts from."""

    def __init__(self, variant: Variant) -> None:
        self.variant = variant
        self.task = variant.task(variant.language)
        self.structure = self.task.structure
        self.work = variant.derivation(variant.language)
        self._trusted: dict[Query, bool] = {}

    @cached_property
    def redundants(self) -> list[tuple[Query, int]]:
        """The force that each X of the working is, and its sign."""
        if self.work is None or Query("X", (1,)) not in self.work.quantities:
            return []
        from exgen.methods.trusses.release import Release
        from exgen.methods.trusses.statics import Statics

        release = Release(Statics(self.structure), self.task.redundants)
        return [(link.name, sign) for link, sign in release.redundants.items() if link.name]

    def sway(self, query: Query) -> tuple[Query, int]:
        """The displacement that a sway of the working is, and its sign."""
        size = self.variant.result(query)
        for sign in (1, -1):
            for shift in (Query(u, (node,)) for u in ("ux", "uy") for node in self.structure.nodes):
                if size and isclose(sign * answer(self.variant.solution, shift), size):
                    return shift, sign
        raise ExgenError(_NO_RESULT)

    def trusts(self, query: Query) -> bool:
        """Whether an attempt with no mistake gets this quantity of the working as the key does."""
        if query not in self._trusted:
            found = self.faultless.intermediate(query)
            self._trusted[query] = isclose(found, self.variant.result(query), rel_tol=1e-6)
        return self._trusted[query]

    @cached_property
    def faultless(self) -> "Attempt":
        return Attempt(self, Slip(self.structure))


class Attempt:
    def __init__(self, setting: Setting, slip: Slip) -> None:
        self._setting, self._slip = setting, slip
        if slip.released and not setting.redundants:
            raise ExgenError(_NO_RESULT)
        structure, right = slip.structure, setting.variant.solution
        self._is_same_build = _same_build(structure, setting.structure)
        if self._is_same_build:
            self._plain = right.under(structure, slip.kinks)
        else:
            self._plain = solve(structure)
        adjustments = setting.task.adjustments
        zeroed = [setting.redundants[index][0] for index in slip.released]
        units = [
            self._plain.under(_superposed(structure, [(1, a.per_unit)], 0)) for a in adjustments
        ]
        units += [setting.faultless.openings[index] for index in slip.released]
        conditions = [(a.query, a.target) for a in adjustments] + [(query, 0) for query in zeroed]
        self.solution, sizes = _meeting(self._plain, units, conditions, slip.kinks)
        self._sizes = {Query(a.name): size for a, size in zip(adjustments, sizes, strict=False)}

    @property
    def is_idle(self) -> bool:
        """Whether nothing is left that acts on the structure, which no student would believe."""
        shifts = map(self.solution.displacement, self._slip.structure.nodes)
        return not any(self.solution.reactions) and not any(map(any, shifts))

    def result(self, query: Query) -> float:
        """In the file's units and the course's sign."""
        if query.name in QUERIES:
            return answer(self.solution, query) * (self._turn if query.turns else 1)
        if query in self._sizes:
            return self._sizes[query]
        if self._is_same_build and query.name in _OF_THE_BUILD_ALONE:
            return self._setting.variant.result(query)
        if not query.arguments or not self._setting.trusts(query):
            raise ExgenError(_NO_RESULT)
        return self.intermediate(query)

    def intermediate(self, query: Query) -> float:
        """A quantity of the working, found from solutions, which is quicker than deriving it."""
        structure, setting = self._slip.structure, self._setting
        arguments: tuple[Any, ...] = query.arguments
        if query.name in ("X", "Delta"):
            is_force = query.name == "X"
            result, sign = setting.redundants[arguments[0] - 1] if is_force else setting.sway(query)
            return sign * answer(self.solution, result)
        if query.name == "K":
            return 1 / axial_flexibility(structure, arguments[0])
        if query.name == "psi":
            return self._turn * self.solution.chord_rotation(arguments[0])
        if query.name == "N0":
            return self._released[0].axial(arguments[0])
        if query.name in ("D", "f"):
            row: int = arguments[0] - 1
            gaps = self._released[1] if query.name == "D" else self._gaps_under(arguments[1] - 1)
            return setting.redundants[row][1] * gaps[row]
        raise ExgenError(_NO_RESULT)

    @property
    def _turn(self) -> int:
        return self._setting.task.notation.turn

    @cached_property
    def openings(self) -> list[Solution]:
        """The response to a unit gap at each redundant."""
        if self._is_same_build and self is not self._setting.faultless:
            return self._setting.faultless.openings
        forms = [form_of(self._plain, query) for query, _ in self._setting.redundants]
        return [response_to(form, self._plain) for form in forms]

    @cached_property
    def _released(self) -> tuple[Solution, list[float]]:
        """The structure on still supports with its redundants at zero, and the gaps that open."""
        structure, still = self._slip.structure, self._plain
        if any(held.imposed for held in structure.restraints):
            still = still.under(structure.with_actions(structure.loads))
        return _meeting(still, self.openings, [(q, 0) for q, _ in self._setting.redundants])

    def _gaps_under(self, index: int) -> list[float]:
        """The gaps that a unit value of one redundant closes."""
        redundants = self._setting.redundants
        matrix = [[answer(unit, query) for unit in self.openings] for query, _ in redundants]
        return linear.solve(matrix, [-s * (j == index) for j, (_, s) in enumerate(redundants)])


def _same_build(first: Structure, second: Structure) -> bool:
    def supports(structure: Structure) -> list[object]:
        return [(held.node, held.direction, held.stiffness) for held in structure.restraints]

    alike = type(first) is type(second) and first.members is second.members
    return alike and supports(first) == supports(second)


def _meeting(
    plain: Solution,
    units: Sequence[Solution],
    conditions: Sequence[tuple[Query, float]],
    kinks: Kinks = (),
) -> tuple[Solution, list[float]]:
    """Add as much of each unit's action as brings each result to its target."""
    if not units:
        return plain, []
    matrix = [[answer(unit, query) for unit in units] for query, _ in conditions]
    sizes = linear.solve(matrix, [target - answer(plain, query) for query, target in conditions])
    extras = [(size, unit.structure) for size, unit in zip(sizes, units, strict=True)]
    return plain.under(_superposed(plain.structure, extras, 1), kinks), sizes


def _superposed(base: Structure, extras: list[tuple[float, Structure]], share: int) -> Structure:
    """`base`, with `share` of its own actions and a multiple of those of each other structure."""
    loads = list(base.loads) * share
    imposed = [share * held.imposed for held in base.restraints]
    # A prop against sway may stand beside a spring. It comes later, and stays still.
    places = [(held.node, held.axis) for held in base.restraints]
    for size, extra in extras:
        loads += [scaled(load, size) for load in extra.loads]
        for held in extra.restraints:
            if (held.node, held.axis) in places:
                imposed[places.index((held.node, held.axis))] += size * held.imposed
    return base.with_actions(loads, imposed)
