"""Tables of quantities: a row a bar or node, and a column a formula with its unit."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from exgen.documents.blocks import Table, Text
from exgen.documents.maths import FIGURES, Maths, Measure, Number, Operator, Sum, total
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.numbers import any_exact
from exgen.methods.arithmetic import figures_needed, rounded
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity, evaluate

# A column whose largest value lies between these needs no power of ten.
_PLAIN = (0.1, 1e6)
# Columns of one dimension share their power of ten, unless they differ by more than this.
_ALIKE = 30
_MOST_LOST = 3

_Values = Mapping[str, float]


class Column(NamedTuple):
    """`cells` are by the label of their row. A `summed` column has its total at the foot."""

    heading: Maths
    dimension: Dimension
    cells: Mapping[str, Maths]
    summed: bool = False


def tabulate(work: Derivation, corner: str, rows: Iterable[str], columns: Sequence[Column]) -> None:
    """Print a table whose first column, under the phrase `corner`, holds the labels `rows`."""
    labels = list(rows)
    work.add(lambda: _table(work.notation, corner, labels, columns))


def _table(notation: Notation, corner: str, rows: list[str], columns: Sequence[Column]) -> Table:
    first: list[Text] = [notation.text(corner), (), *((label,) for label in rows), (Operator("Σ"),)]
    values = [{k: evaluate(each.cells[k]) for k in rows if k in each.cells} for each in columns]
    powers = _powers_of_ten(columns, values)
    least = [_figures_for(columns[index:], rows) for index in range(len(columns))]
    written = [first] + [
        _written(notation, *parts) for parts in zip(columns, values, powers, least, strict=True)
    ]
    header, units, *body, footer = zip(*written, strict=True)
    has_totals = any(column.summed for column in columns)
    return Table(
        header, tuple(body), footer if has_totals else (), units=units if any(units) else ()
    )


def _written(
    notation: Notation, column: Column, values: _Values, power: int, least: dict[str, int]
) -> list[Text]:
    """The column from its heading to its foot, with its unit second."""
    if power:
        values = {label: value / 10.0**power for label, value in values.items()}
    figures, foot = FIGURES, list[Maths]()
    if column.summed:
        whole = evaluate(total(values.values()))
        figures = figures_needed([whole], lambda n: [sum(rounded(v, n) for v in values.values())])
        foot = [Number(whole)]
    blank = "" if column.summed else "–"
    cells: list[Text] = [
        (Number(values[label], max(figures, fewest)) if label in values else blank,)
        for label, fewest in least.items()
    ]
    return [(column.heading,), _unit(notation, column, values.values(), power), *cells, tuple(foot)]


def _figures_for(columns: Sequence[Column], rows: list[str]) -> dict[str, int]:
    """For each row, the figures that the first column needs if a later one nearly cancels."""
    first, *later = columns
    alike = [column.cells for column in later if column.dimension == first.dimension]
    return {
        label: FIGURES + max((_lost(cells[label]) for cells in alike if label in cells), default=0)
        for label in rows
    }


def _lost(cell: Maths) -> int:
    """The figures that cancel in the sum that gives a cell."""
    if not isinstance(cell, Quantity) or not isinstance(cell.source, Sum) or not cell.value:
        return 0
    largest = max(abs(float(evaluate(term))) for term in cell.source.terms)
    return max(0, min(_MOST_LOST, round(math.log10(largest / abs(float(cell.value))))))


def _unit(notation: Notation, column: Column, values: Collection[float], power: int) -> Text:
    measures = [notation.measure(value, column.dimension) for value in values]
    has_unit = any(values) and all(isinstance(each, Measure) for each in measures)
    unit = notation.unit(column.dimension) if has_unit else ""
    if (unit, power) == ("m", -3):
        unit, power = "mm", 0
    if not unit and not power:
        return ()
    return (Measure(Number(10) ** power, unit) if power else unit,)


def _powers_of_ten(columns: Sequence[Column], values: Sequence[_Values]) -> list[int]:
    if any_exact(value for cells in values for value in cells.values()):
        return [0] * len(columns)
    sizes = [
        (column.dimension, max(map(abs, cells.values()), default=0.0))
        for column, cells in zip(columns, values, strict=True)
    ]
    return [
        _power_of_ten(max(s for d, s in sizes if d == dimension and s <= _ALIKE * size))
        for dimension, size in sizes
    ]


def _power_of_ten(size: float) -> int:
    largest = size * (1 + 1e-9)
    if not size or _PLAIN[0] <= largest < _PLAIN[1]:
        return 0
    return 3 * math.floor(math.log10(largest if largest > 1 else 10 * largest) / 3)
