"""Displacements as the work of a virtual system on the real elongations."""

from collections.abc import Mapping, Sequence

from exgen.documents.maths import FIGURES, Maths, Number, Symbol, total
from exgen.drawing import amounts
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import rounded, times
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses import virtual
from exgen.methods.trusses.columns import column_of, summed
from exgen.methods.trusses.members import ELONGATION, N
from exgen.methods.trusses.statics import Link, Reaction
from exgen.methods.trusses.virtual import Case
from exgen.methods.trusses.working import MOVEMENTS, Working, subject

_COLUMNS_IN_A_TABLE = 10


def find_by_unit_load(truss: Working) -> None:
    """The displacements that are asked for and not yet given."""
    queries = truss.missing(*MOVEMENTS)
    if queries:
        truss.work.heading("unit_load.heading")
    if queries := settle_held(truss, queries):
        introduce_unit_loads(truss, queries)
        apply_virtual_work(truss, queries)
        interpret(truss, queries)
        _check_virtual_forces(truss, queries[0])


def introduce_unit_loads(truss: Working, queries: Sequence[Query]) -> None:
    """Say what the virtual systems are, and draw those that haven't been drawn."""
    if truss.drawn.issuperset(queries):
        truss.work.say("unit_load.again")
        return
    with virtual.drawing(truss, queries, "unit_load.caption"):
        truss.work.say("unit_load.idea_released" if truss.statics.degree else "unit_load.idea")
        explain_pairs(truss, queries)


def explain_pairs(truss: Working, queries: Sequence[Query]) -> None:
    """A relative displacement or a rotation takes two forces."""
    for name in ("apart", "rot"):
        if any(query.name == name for query in queries):
            truss.work.say(f"unit_load.{name}")


def settle_held(truss: Working, queries: Sequence[Query]) -> list[Query]:
    """Give the displacements that a support or a spring sets, and return the others."""
    work, others = truss.work, []
    with_named_forces = truss.asked(*MOVEMENTS)[:1] if truss.asked("n") else []
    for query in queries:
        support = virtual.support_along(truss, query)
        if support is None or query in with_named_forces:
            others.append(query)
        elif support in truss.members.springs:
            work.say("unit_load.on_spring", node=subject(query))
            work.compute(symbol_of(query), movement_of(truss, support), LENGTH, query)
        else:
            movement = work.define(symbol_of(query), movement_of(truss, support), LENGTH, query)
            work.say("unit_load.held", node=subject(query), result=work.result(movement))
    return others


def movement_of(truss: Working, support: Reaction) -> Maths:
    """Along its reaction: what is imposed, less the give of its spring."""
    members = truss.members
    parts = [members.imposed[support]] if support in members.imposed else []
    if support in members.springs:
        parts.append(-(truss.forces[support] / members.spring_stiffness(support)))
    return total(parts)


def apply_virtual_work(truss: Working, queries: Sequence[Query], mark: str = "") -> list[Quantity]:
    """u = Σ n·ΔL − Σ r·s. With a `mark`, it is only a part of the displacement, and has no name."""
    work, cases = truss.work, virtual.virtual_cases(truss, queries)
    real = [] if truss.elongations else real_columns(truss, named=not mark)
    sums = tabulate_work(truss, real, cases, truss.elongations)
    movements = support_movements(truss, cases)
    found = []
    for query, case, inner in zip(queries, cases, sums, strict=True):
        symbol = symbol_of(query)
        if mark and isinstance(symbol, Symbol):
            symbol = Symbol(symbol.name, symbol.sub, mark)
        outer = [-case[link] * moved for link, moved in movements.items() if case[link].value]
        formula, dimension = total([inner, *outer]), virtual.dimension_of(query)
        found.append(work.compute(symbol, formula, dimension, None if mark else query))
    return found


def real_columns(truss: Working, named: bool = True) -> list[Column]:
    """Work out every bar's elongation, and return the columns that show how."""
    members = truss.members
    key = "truss.elongation" if members.are_prismatic else "truss.elongation_general"
    truss.work.say(key, law=members.elongation_law())
    members.describe()
    truss.elongations = members.elongations(truss.forces, named)
    return [
        *members.section_columns(),
        *([] if members.are_prismatic else [members.flexibility_column(members.bars)]),
        column_of(N, {bar: truss.forces[bar] for bar in members.bars}),
        *members.free_columns(),
        column_of(ELONGATION, truss.elongations),
    ]


def tabulate_work(
    truss: Working,
    real: list[Column],
    cases: Sequence[Case],
    elongations: Mapping[Link, Quantity],
    symbol: Maths = ELONGATION,
) -> list[Quantity]:
    """Tables of n and n·ΔL for each case, after the `real` columns. The sums."""
    pairs, sums = [], []
    for case in cases:
        n = Symbol("n", "", virtual.mark_of(case))
        forces = column_of(n, {link: case[link] for link in elongations})
        dimension = forces.dimension.times(next(iter(elongations.values())).dimension)
        products = {link.label: case[link] * stretch for link, stretch in elongations.items()}
        pairs.append([forces, Column(n * symbol, dimension, products, summed=True)])
        sums.append(truss.work.define(summed(n, symbol), total(products.values()), dimension))
    labels = [link.label for link in elongations]
    columns = real or [column_of(symbol, elongations)]
    for pair in pairs:
        if len(columns) + len(pair) > _COLUMNS_IN_A_TABLE:
            tabulate(truss.work, "truss.bar", labels, columns)
            columns = [column_of(symbol, elongations)]
        columns = [*columns, *pair]
    tabulate(truss.work, "truss.bar", labels, columns)
    return sums


def support_movements(truss: Working, cases: Sequence[Case]) -> dict[Link, Maths]:
    """How far each support that a virtual reaction works on really moves along that reaction."""
    members, work = truss.members, truss.work
    working = [link for link in truss.statics.reactions if any(case[link].value for case in cases)]
    movements: dict[Link, Maths] = {
        link: members.imposed[link] for link in working if link in members.imposed
    }
    springs = [link for link in working if link in members.springs]
    if movements or springs:
        work.say("unit_load.supports_and_springs" if springs else "unit_load.supports")
    for spring in springs:
        formula = movement_of(truss, spring)
        movements[spring] = work.compute(Symbol("s", spring.symbol.sub), formula, LENGTH)
    return movements


def interpret(truss: Working, queries: Sequence[Query]) -> None:
    """Say which way each node goes. A formula in letters has no fixed sign to speak of."""
    work = truss.work
    for query in queries:
        value = work.quantities[query].value
        if query.name == "rot" or is_exact(value) or not value:
            continue
        size = amounts.movement(rounded(abs(value), FIGURES), work.notation)
        way = f"{query.name}_{'less' if value < 0 else 'more'}"
        if truss.structure.kind == "space_truss" and query.name != "apart":
            way = "along_less" if value < 0 else "along_more"
        nodes = truss.listed(map(str, query.arguments))
        work.say(f"unit_load.{way}", nodes=nodes, size=size, axis=Symbol(query.name[-1]))


def _check_virtual_forces(truss: Working, query: Query) -> None:
    statics, case = truss.statics, truss.virtual_cases[query]
    loads = virtual.unit_load(truss, query)
    for node, load in loads.items():
        for index, axis in enumerate(statics.axes):
            shares = [(link.pulls[node][index], case[link]) for link in statics.at[node]]
            terms = [times(share, force) for share, force in shares if share and force.value]
            if load[index] and terms:
                symbol = Symbol("ΣF", axis)
                truss.work.check(
                    symbol, [*terms, Number(load[index])], "unit_load.check", node=node
                )
                return


def show_elongations(truss: Working) -> None:
    """The table of every bar's elongation, if it hasn't been printed."""
    if not truss.elongations:
        truss.work.heading("truss.elongations")
        tabulate(truss.work, "truss.bar", truss.statics.bars, real_columns(truss))
