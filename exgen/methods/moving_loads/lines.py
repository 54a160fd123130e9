"""Influence lines as ordinates at a set of stations, each line built from earlier ones."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Brackets, Maths, Number, Symbol, equals, row, total
from exgen.mechanics import linear
from exgen.mechanics.answers import QUERIES, dimension_of
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import is_exact, is_zero
from exgen.mechanics.query import INFLUENCE, Place, Query
from exgen.methods.arithmetic import combination, times
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column, tabulate

_COLUMNS_IN_A_TABLE = 6


class Station(NamedTuple):
    """Where the unit load stands. At a jump, `side` is −1 just left of it and +1 just right."""

    label: str
    x: float
    place: Place = ()
    side: int = 0


Ordinates = Callable[[Station], float]


@dataclass(frozen=True, eq=False)
class Line:
    """`at` gives the ordinate anywhere, for drawing; `ordinates` are those of the working."""

    symbol: Maths
    dimension: Dimension
    at: Ordinates
    ordinates: Mapping[str, Quantity]


Terms = Sequence[tuple[float, Line]]


def line_dimension(effect: Query) -> Dimension:
    return dimension_of(effect).per(dimension_of(Query("N")))


def law(terms: Terms, *others: Maths) -> Maths:
    """A sum of lines, in their symbols."""
    return total([*(times(size, line.symbol) for size, line in terms if size), *others])


class Lines:
    def __init__(self, work: Derivation, stations: Sequence[Station]) -> None:
        self.work = work
        self.stations = stations
        self.of: dict[Query, Line] = {}
        self._untabulated: list[Line] = []

    def read(
        self, symbol: Maths, dimension: Dimension, at: Ordinates, effect: Query | None = None
    ) -> Line:
        """A line whose ordinates come from a curve or a table that has been printed."""
        values = [at(station) for station in self.stations]
        largest = max(abs(float(value)) for value in values)
        ordinates = {
            station.label: self.work.given(
                _ordinate_symbol(symbol, station),
                value if is_exact(value) or not is_zero(value, largest) else 0.0,
                dimension,
                _name(effect, station),
            )
            for station, value in zip(self.stations, values, strict=True)
        }
        return self._keep(Line(symbol, dimension, at, ordinates), effect)

    def superpose(
        self,
        symbol: Maths,
        dimension: Dimension,
        terms: Terms,
        effect: Query | None = None,
        own: Ordinates = lambda _: 0,
        divisor: float = 1,
    ) -> Line:
        """(Σ coefficient·line + the load's `own` part) / divisor"""
        terms = [(size, line) for size, line in terms if size]

        def formula(station: Station) -> Maths:
            parts = [times(size, line.ordinates[station.label]) for size, line in terms]
            summed = total([*parts, *([Number(extra)] if (extra := own(station)) else [])])
            return summed if is_zero(divisor - 1) or summed == Number(0) else summed / divisor

        def at(station: Station) -> float:
            return (sum(size * line.at(station) for size, line in terms) + own(station)) / divisor

        ordinates = {
            station.label: self.work.define(
                _ordinate_symbol(symbol, station),
                formula(station),
                dimension,
                _name(effect, station),
            )
            for station in self.stations
        }
        return self._keep(Line(symbol, dimension, at, ordinates), effect)

    def derive(self, effect: Query, terms: Terms, divisor: float = 1) -> Line:
        """The line of an effect that is a sum of others, with its formula printed."""
        symbol = symbol_of(effect)
        self.show(symbol, law(terms) if is_zero(divisor - 1) else law(terms) / divisor)
        return self.superpose(symbol, line_dimension(effect), terms, effect, divisor=divisor)

    def solve(
        self,
        unknowns: Sequence[tuple[Maths, Dimension, Query | None]],
        matrix: Sequence[Sequence[float]],
        rights: Sequence[Line],
        sign: int = 1,
    ) -> list[Line]:
        """Solve matrix·unknowns = sign·rights once for all positions of the load."""
        count = len(unknowns)
        for entries, right in zip(matrix, rights, strict=True):
            left = combination(zip(entries, (symbol for symbol, _, _ in unknowns), strict=True))
            self.show(left, times(sign, right.symbol))
        if count == 1:
            ((symbol, dimension, effect),), ((divisor,),) = unknowns, matrix
            terms: Terms = [(sign, rights[0])]
            return [self.superpose(symbol, dimension, terms, effect, divisor=divisor)]
        self.work.say("influence.solved")
        units = [[sign if i == j else 0 for i in range(count)] for j in range(count)]
        columns = linear.solve_many([list(entries) for entries in matrix], units)
        found = []
        for index, (symbol, dimension, effect) in enumerate(unknowns):
            terms = [(column[index], right) for column, right in zip(columns, rights, strict=True)]
            self.show(symbol, law(terms))
            found.append(self.superpose(symbol, dimension, terms, effect))
        return found

    def show(self, left: Maths, right: Maths, lead: Text = ()) -> None:
        self.work.add(Equation(equals(left, right), lead))

    def tabulate(self, *first: Column) -> None:
        """Print the ordinates of every line so far."""
        columns = [
            Column(line.symbol, line.dimension, line.ordinates) for line in self._untabulated
        ]
        self._untabulated = []
        labels = [station.label for station in self.stations]
        for start in range(0, len(columns), _COLUMNS_IN_A_TABLE):
            some = columns[start : start + _COLUMNS_IN_A_TABLE]
            tabulate(self.work, "influence.load_at", labels, [*first, *some])

    def _keep(self, line: Line, effect: Query | None) -> Line:
        self._untabulated.append(line)
        if effect is not None:
            self.of[effect] = line
        return line


def _ordinate_symbol(symbol: Maths, station: Station) -> Maths:
    return row(Symbol("η", station.label), Brackets(symbol))


def _name(effect: Query | None, station: Station) -> Query | None:
    """An ordinate has a name, and so is checked, unless it is one side of a jump."""
    if effect is None or INFLUENCE + effect.name not in QUERIES:
        return None
    if station.side and effect.name == "V":
        return None
    return Query(INFLUENCE + effect.name, (*effect.arguments, *station.place))
