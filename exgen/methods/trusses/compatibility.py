"""The coefficients of the compatibility equations, from the load cases of the released truss."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Number, Relation, Symbol, total
from exgen.mechanics.dimensions import FLEXIBILITY, FORCE, LENGTH, Dimension
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.query import Query
from exgen.methods.quantity import Quantity, evaluate
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses.columns import column_of, summed
from exgen.methods.trusses.members import EA, FREE, RHO
from exgen.methods.trusses.statics import Link
from exgen.methods.trusses.virtual import Case, mark_of
from exgen.methods.trusses.working import Working

_COLUMNS_IN_A_TABLE = 9
_FIGURES_OF_A_RATIO = 5


@dataclass
class Gap:
    """One equation: Σ f·X = D + Δ, on the work that the forces of `case` do."""

    case: Case
    index: str
    f: list[Quantity] = field(default_factory=list)
    right: list[Maths] = field(default_factory=list)


class Coefficients:
    """f, D and Δ for each redundant's case, and for any `extra` virtual case."""

    def __init__(self, truss: Working, loaded: Case, units: list[Case], extra: list[Case]) -> None:
        self._truss, self._loaded, self._units = truss, loaded, units
        self._links = truss.members.elastic
        self._flexibility = {link: truss.members.flexibility(link) for link in self._links}
        self._columns: list[Column] = []
        self._lines: list[Quantity] = []
        self.gaps = [Gap(case, index_of(case)) for case in (*units, *extra)]
        for row, gap in enumerate(self.gaps):
            gap.f = [self._coefficient(row, column) for column in range(len(units))]
        for row, gap in enumerate(self.gaps):
            gap.right = [self._load_term(row)]

    def show(self) -> None:
        truss, work = self._truss, self._truss.work
        self._tabulate()
        reference = self._reference_length()
        if reference is not None:
            work.say("flexibility.reference", length=work.notation.measure(reference, LENGTH))
        for quantity in self._lines:
            work.add(self._line(quantity, reference if quantity.dimension == FLEXIBILITY else None))
        if truss.members.imposed:
            work.say("flexibility.settlement")
            for gap in self.gaps:
                formula = work_at_supports(gap.case, truss.members.imposed)
                gap.right.append(work.compute(Symbol("Δ", gap.index), formula, LENGTH))

    def _coefficient(self, row: int, column: int) -> Quantity:
        gap, work = self.gaps[row], self._truss.work
        is_redundant = row < len(self._units)
        name = Query("f", (row + 1, column + 1)) if is_redundant else None
        symbol = Symbol("f", f"{gap.index}{',' * (max(row, column) > 8)}{column + 1}")
        if is_redundant and column < row:
            return work.define(symbol, self.gaps[column].f[row], FLEXIBILITY, name)
        products = self._sum(gap.case, self._units[column], FLEXIBILITY)
        self._lines.append(work.define(symbol, products, FLEXIBILITY, name))
        return self._lines[-1]

    def _load_term(self, row: int) -> Quantity:
        gap, truss = self.gaps[row], self._truss
        sums = [self._sum(self._loaded, gap.case, LENGTH)] if truss.statics.loads else []
        if free := truss.members.free:
            cells = {bar.label: gap.case[bar] * e for bar, e in free.items() if gap.case[bar].value}
            sums.append(self._column((heading_of(gap.case), FREE), cells, LENGTH))
        name = Query("D", (row + 1,)) if row < len(self._units) else None
        formula = total(-each for each in sums)
        self._lines.append(truss.work.define(Symbol("D", gap.index), formula, LENGTH, name))
        return self._lines[-1]

    def _sum(self, first: Case, second: Case, dimension: Dimension) -> Quantity:
        cells = {
            link.label: first[link] * second[link] * self._flexibility[link]
            for link in self._links
            if first[link].value and second[link].value
        }
        return self._column((heading_of(first), heading_of(second), RHO), cells, dimension)

    def _column(
        self, factors: Sequence[Maths], cells: Mapping[str, Maths], dimension: Dimension
    ) -> Quantity:
        heading = summed(*factors)
        self._columns.append(Column(heading.items[1], dimension, cells, summed=True))
        return self._truss.work.define(heading, total(cells.values()), dimension)

    def _tabulate(self) -> None:
        members, work = self._truss.members, self._truss.work
        cases = [self._loaded] * bool(self._truss.statics.loads) + [gap.case for gap in self.gaps]
        data = [
            *members.section_columns(),
            members.flexibility_column(self._links),
            *members.free_columns(),
            *(column_of(heading_of(case), {k: case[k] for k in self._links}) for case in cases),
        ]
        labels = [link.label for link in self._links]
        if len(data) + len(self._columns) <= _COLUMNS_IN_A_TABLE:
            tabulate(work, "truss.bar", labels, [*data, *self._columns])
            return
        tabulate(work, "truss.bar", labels, data)
        tables = -(-len(self._columns) // _COLUMNS_IN_A_TABLE)
        width = -(-len(self._columns) // tables)
        for start in range(0, len(self._columns), width):
            columns = self._columns[start : start + width]
            rows = [label for label in labels if any(label in each.cells for each in columns)]
            tabulate(work, "truss.bar", rows, columns)

    def _reference_length(self) -> float | None:
        """The length of most bars, if all have one EA: courses give f in its L/EA."""
        members, structure = self._truss.members, self._truss.structure
        rigidities = {(bar.member.E, bar.member.A) for bar in members.bars}
        if members.springs or not members.are_prismatic or len(rigidities) > 1:
            return None
        lengths = [structure.length(bar.label) for bar in members.bars]
        ((commonest, count),) = Counter(f"{float(each):.9g}" for each in lengths).most_common(1)
        is_usual = 2 * count > len(lengths) and not is_exact(lengths[0])
        return float(commonest) if is_usual else None

    def _line(self, quantity: Quantity, reference: float | None) -> Callable[[], Equation]:
        def line() -> Equation:
            worked = self._truss.work.worked_line(quantity)
            if reference is None or not quantity.value:
                return Equation(worked)
            member = self._truss.members.bars[0].member
            length = Quantity(Symbol("L", "0"), reference, LENGTH)
            unit = length / Quantity(EA, (member.E or 0) * (member.A or 0), FORCE)
            multiple = Number(quantity.value / evaluate(unit), _FIGURES_OF_A_RATIO) * unit
            return Equation(Relation((*worked.sides, multiple)))

        return line


def heading_of(case: Case) -> Symbol:
    """N⁰, N¹ or n, as a column of the case's forces is headed."""
    return Symbol("N" if index_of(case).isdigit() else "n", "", mark_of(case))


def index_of(case: Case) -> str:
    """The subscript of a case's coefficients."""
    return mark_of(case).strip("()") or "n"


def work_at_supports(case: Case, imposed: Mapping[Link, Maths]) -> Maths:
    return total(case[link] * movement for link, movement in imposed.items() if case[link].value)
