"""Influence lines of a truss's displacements and redundants, by Maxwell's theorem.

The movement along a unit force when the load is at P is the deflection of P under that force.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Maths, Number, Symbol, equals, total
from exgen.documents.scene import Scene
from exgen.drawing.figures import Force, loaded_figure
from exgen.mechanics.dimensions import FLEXIBILITY, NUMBER
from exgen.mechanics.query import Query
from exgen.methods.moving_loads.lines import Line, Lines, law
from exgen.methods.quantity import evaluate
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses.members import RHO
from exgen.methods.trusses.statics import Bar, Link
from exgen.methods.trusses.working import Working, subject

_CASE_WIDTH = 80
_COLUMNS_IN_A_TABLE = 7

Forces = Mapping[Link, float]


class _Case(NamedTuple):
    """A unit value of a redundant, or a unit force along a displacement, on the released truss."""

    mark: str
    cause: Link | Query
    forces: Forces

    @property
    def symbol(self) -> Symbol:
        return Symbol("N", "", self.mark)


class Reciprocity:
    def __init__(self, truss: Working, lines: Lines, movements: Sequence[Query]) -> None:
        self.truss, self.lines = truss, lines
        self.found: dict[Link, Line] = {}
        release = truss.release
        causes: list[Link | Query] = [*release.redundants, *movements]
        loads = [
            {subject(cause): (1, 0) if cause.name == "ux" else (0, 1)}
            if isinstance(cause, Query)
            else cause.pulls
            for cause in causes
        ]
        solved = release.solve([*loads, *({each.label: (0, -1)} for each in lines.stations)])
        self.cases = [
            _Case(str(number), cause, forces | ({} if isinstance(cause, Query) else {cause: 1}))
            for number, (cause, forces) in enumerate(zip(causes, solved, strict=False), 1)
        ]
        labels = (station.label for station in lines.stations)
        self.loaded = dict(zip(labels, solved[len(causes) :], strict=True))
        self.elastic = truss.members.elastic

    def find(self, wanted: Sequence[Link]) -> None:
        self._introduce()
        self._tabulate_forces()
        deflections = [self._deflections(case) for case in self.cases]
        count = len(self.truss.release.redundants)
        redundants = self.cases[:count]
        flexibilities = self._flexibilities(redundants) if count else []
        if count:
            self._find_redundants(flexibilities[:count], deflections[:count])
            self._find_forces(redundants, wanted)
        if len(self.cases) > count:
            self.truss.work.say("influence.movement_redundants" if count else "influence.movement")
        for index, case in enumerate(self.cases[count:], count):
            assert isinstance(case.cause, Query)
            sizes = flexibilities[index] if count else []
            terms = list(zip(sizes, self.found.values(), strict=False)) if count else []
            self.lines.derive(case.cause, [(1, deflections[index]), *terms])

    def _introduce(self) -> None:
        truss, work = self.truss, self.truss.work
        work.heading("influence.maxwell_heading")
        if released := truss.release.redundants:
            work.say("influence.release", redundants=truss.listed(link.symbol for link in released))
        work.say("influence.maxwell_truss")
        work.add(
            lambda: Figure(
                tuple(
                    Panel(self._draw(case), work.notation.text("influence.case", number=case.mark))
                    for case in self.cases
                )
            )
        )
        truss.members.describe()

    def _draw(self, case: _Case) -> Scene:
        release, cause = self.truss.release, case.cause
        gone = {link.label for link in release.redundants if link is not cause}
        bars = {name: bar for name, bar in release.structure.members.items() if name not in gone}
        draw = partial(
            loaded_figure,
            replace(release.structure, members=bars),
            self.truss.work.notation,
            _CASE_WIDTH,
        )
        if isinstance(cause, Query):
            return draw(
                [Force(subject(cause), (1, 0) if cause.name == "ux" else (0, 1), Number(1))]
            )
        if isinstance(cause, Bar):
            return draw(bar_forces={cause.label: equals(cause.symbol, 1)})
        return draw(
            [Force(node, way, equals(cause.symbol, 1)) for node, way in cause.pulls.items()]
        )

    def _tabulate_forces(self) -> None:
        """Each case, and the load at each station where it strains anything."""
        truss = self.truss
        links = truss.statics.links if truss.statics.degree else self.elastic

        def column(symbol: Maths, forces: Forces) -> Column:
            return Column(symbol, NUMBER, {link.label: Number(forces[link]) for link in links})

        columns = [truss.members.flexibility_column(self.elastic)]
        columns += [column(case.symbol, case.forces) for case in self.cases]
        columns += [
            column(_load_symbol(label), forces)
            for label, forces in self.loaded.items()
            if any(forces[link] for link in links)
        ]
        self._tabulate(links, columns)

    def _deflections(self, case: _Case) -> Line:
        """δ = Σ N·n·ρ at each station."""
        others = [(_load_symbol(label), forces) for label, forces in self.loaded.items()]
        key = "influence.sums" if case is self.cases[0] else "influence.sums_again"
        self.truss.work.say(key, number=case.mark, symbol=Symbol("δ", case.mark))
        sums = dict(zip(self.loaded, self._products(case, others), strict=True))
        return self.lines.read(Symbol("δ", case.mark), FLEXIBILITY, lambda at: sums[at.label])

    def _flexibilities(self, redundants: Sequence[_Case]) -> list[list[float]]:
        """f = Σ N·N·ρ of every case with every redundant's; the matrix is symmetric."""
        self.truss.work.say("influence.flexibilities")
        rows: list[list[float]] = [[] for _ in self.cases]
        for index, case in enumerate(redundants):
            later = self.cases[index:]
            sums = self._products(case, [(other.symbol, other.forces) for other in later])
            for other, value in enumerate(sums, index):
                rows[other].append(value)
            rows[index] += sums[1 : len(redundants) - index]
        return rows

    def _products(self, case: _Case, others: Sequence[tuple[Maths, Forces]]) -> list[float]:
        flexibility = self.truss.members.flexibility
        links = [link for link in self.elastic if case.forces[link]]
        columns, sums = [], []
        for symbol, forces in others:
            cells = {
                link.label: flexibility(link) * case.forces[link] * forces[link] for link in links
            }
            sums.append(evaluate(total(cells.values())))
            if any(forces[link] for link in links):
                columns.append(Column(case.symbol * symbol * RHO, FLEXIBILITY, cells, summed=True))
        self._tabulate(links, columns, _COLUMNS_IN_A_TABLE - 2)
        return sums

    def _tabulate(
        self, links: Sequence[Link], columns: Sequence[Column], most: int = _COLUMNS_IN_A_TABLE
    ) -> None:
        for start in range(0, len(columns), most):
            labels = (link.label for link in links)
            tabulate(self.truss.work, "truss.bar", labels, columns[start : start + most])

    def _find_redundants(self, matrix: list[list[float]], deflections: Sequence[Line]) -> None:
        self.truss.work.say("influence.compatibility_truss")
        links = list(self.truss.release.redundants)
        unknowns = [(link.symbol, NUMBER, link.name) for link in links]
        self.found |= zip(links, self.lines.solve(unknowns, matrix, deflections, -1), strict=True)

    def _find_forces(self, cases: Sequence[_Case], wanted: Sequence[Link]) -> None:
        """A force is that of the released truss, plus what the redundants add."""
        redundants = list(self.found.values())
        others = [link for link in dict.fromkeys(wanted) if link not in self.found]
        if others:
            self.truss.work.say("influence.superposition_truss")
        for link in others:
            terms = [
                (case.forces[link], line) for case, line in zip(cases, redundants, strict=True)
            ]
            self.lines.show(link.symbol, law(terms, Symbol("n", link.symbol.sub, "P")))
            own = partial(lambda each, station: self.loaded[station.label][each], link)
            self.found[link] = self.lines.superpose(link.symbol, NUMBER, terms, link.name, own)


def _load_symbol(node: str) -> Symbol:
    return Symbol("n", "", node)
