"""Gaussian elimination on lists of floats or exact values, for systems of a hand method's size."""

from collections.abc import Sequence
from itertools import chain

from exgen.errors import ExgenError
from exgen.mechanics.numbers import any_exact

Matrix = Sequence[Sequence[float]]
_Row = dict[int, float]

# An entry this much smaller than its neighbours is the likes of cos 90°.
_NOISE = 1e-14
# A difference this much smaller than the terms that made it is round-off, in any units.
_CANCELLED = 1e-11


class SingularError(ExgenError):
    """The equations have no single solution."""


def solve(matrix: Matrix, right: Sequence[float]) -> list[float]:
    return solve_many(matrix, [right])[0]


def solve_many(matrix: Matrix, rights: Matrix) -> list[list[float]]:
    """One solution for each right-hand side. Spare equations are allowed if they agree."""
    echelon = Echelon(matrix, rights)
    if echelon.free or not echelon.consistent:
        raise SingularError("the equations have no single solution.")
    return [echelon.solution(index) for index in range(len(rights))]


def rank(matrix: Matrix) -> int:
    return len(independent_columns(matrix))


def independent_columns(matrix: Matrix) -> list[int]:
    """The columns that are no combination of those before them."""
    return list(Echelon(matrix).pivots)


def nullspace(matrix: Matrix) -> list[list[float]]:
    """For each dependent column, the solution of `matrix · x = 0` with 1 there, 0 at the others."""
    echelon = Echelon(matrix)
    return [echelon.null_vector(column) for column in echelon.free]


def transposed(matrix: Matrix) -> list[list[float]]:
    return [list(column) for column in zip(*matrix, strict=True)]


class Echelon:
    """A system in row echelon form, with its columns in the order given."""

    def __init__(self, matrix: Matrix, rights: Matrix = ()) -> None:
        self._width = len(matrix[0]) if matrix else 0
        self._exact = any_exact(chain(*matrix, *rights))
        rows = self._sparse(matrix, rights)
        self._sizes = [{column: abs(float(entry)) for column, entry in row.items()} for row in rows]
        self._rows = rows
        self.pivots: dict[int, _Row] = {}
        waiting = list(range(len(rows)))
        for column in range(self._width):
            self._eliminate(column, waiting)
        self.free = [column for column in range(self._width) if column not in self.pivots]
        self.consistent = not any(rows[index] for index in waiting)

    def solution(self, right: int) -> list[float]:
        """A solution for one of the right-hand sides, with every free unknown zero."""
        return self._substitute_back({self._width + right: -1})

    def null_vector(self, free: int) -> list[float]:
        return self._substitute_back({free: 1})

    def _number(self, value: float) -> float:
        if not self._exact:
            return float(value)
        from exgen.mechanics.exact import rational

        return rational(value)

    def _sparse(self, matrix: Matrix, rights: Matrix) -> list[_Row]:
        rows = [{j: self._number(entry) for j, entry in enumerate(row) if entry} for row in matrix]
        if not self._exact:
            tallest = [max(map(abs, column)) for column in zip(*matrix, strict=True)]
            for row in rows:
                widest = max(map(abs, row.values()), default=0.0)
                for j in [j for j in row if abs(row[j]) < _NOISE * max(widest, tallest[j])]:
                    del row[j]
        for column, right in enumerate(rights, self._width):
            for row, entry in zip(rows, right, strict=True):
                if entry:
                    row[column] = self._number(entry)
        return rows

    def _eliminate(self, column: int, waiting: list[int]) -> None:
        holders = [index for index in waiting if column in self._rows[index]]
        usable = [index for index in holders if float(self._rows[index][column])]
        if not usable:
            for index in holders:
                del self._rows[index][column]
            return
        chosen = min(usable, key=lambda index: self._cost(self._rows[index], column))
        waiting.remove(chosen)
        self.pivots[column] = self._rows[chosen]
        for index in holders:
            if index != chosen:
                self._subtract(index, chosen, column)

    def _cost(self, row: _Row, column: int) -> tuple[float, int]:
        """Floats want the largest pivot for its row; formulas want the simplest."""
        if self._exact:
            return row[column].size, len(row)  # type: ignore[attr-defined]
        widest = max(abs(entry) for j, entry in row.items() if j < self._width)
        return -abs(row[column]) / widest, len(row)

    def _subtract(self, index: int, chosen: int, column: int) -> None:
        row, sizes = self._rows[index], self._sizes[index]
        pivot_row, pivot_sizes = self._rows[chosen], self._sizes[chosen]
        factor = row.pop(column) / pivot_row[column]
        for j, entry in pivot_row.items():
            if j == column:
                continue
            row[j] = row.get(j, 0) - factor * entry
            if not self._exact:
                sizes[j] = max(sizes.get(j, 0.0), abs(factor) * pivot_sizes[j])
            if self._vanishes(row[j], sizes.get(j, 0.0)):
                del row[j]

    def _vanishes(self, value: float, size: float) -> bool:
        return not value if self._exact else abs(value) <= _CANCELLED * size

    def _substitute_back(self, known: _Row) -> list[float]:
        for column, row in reversed(self.pivots.items()):
            terms = [entry * known[j] for j, entry in row.items() if j in known]
            total = sum(terms)
            if terms and not self._vanishes(total, max(abs(float(term)) for term in terms)):
                known[column] = -total / row[column]
        return [self._number(known.get(column, 0)) for column in range(self._width)]
