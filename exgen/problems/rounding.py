"""A working done again as a student would do it, writing each step down to four figures."""

from exgen.documents.maths import FIGURES, Named
from exgen.mechanics import linear
from exgen.mechanics.query import Query
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import LinearSystem, Quantity, Solved, evaluate
from exgen.problems.asks import Results


class RoundedWorking:
    """`otherwise` gives the results that the working doesn't."""

    def __init__(self, work: Derivation, otherwise: Results) -> None:
        self.work = work
        self.otherwise = otherwise
        self._written: dict[Named, float] = {}
        self._solutions: dict[LinearSystem, list[float]] = {}

    def result(self, query: Query) -> float:
        if query in self.work.quantities:
            return self._value(self.work.quantities[query])
        return _rounded(self.otherwise(query))

    def _value(self, named: Named) -> float:
        if named not in self._written:
            source = named.source if isinstance(named, Quantity) else None
            if source is None or named.value == 0:
                value = named.value
            elif isinstance(source, Solved):
                value = self._solution(source.system)[source.index]
            else:
                value = evaluate(source, self._value)
            self._written[named] = _rounded(value)
        return self._written[named]

    def _solution(self, system: LinearSystem) -> list[float]:
        if system not in self._solutions:
            *matrix, right = (
                [_rounded(evaluate(entry, self._value)) for entry in entries]
                for entries in (*system.matrix, system.right)
            )
            self._solutions[system] = linear.solve(matrix, right)
        return self._solutions[system]


def _rounded(value: float) -> float:
    return float(f"{float(value):.{FIGURES}g}")
