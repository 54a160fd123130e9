"""Maxwell's and Betti's theorems, on unit loads that act on the real truss."""

from collections.abc import Mapping
from itertools import pairwise

from exgen.documents.maths import Maths, Symbol, total
from exgen.mechanics.dimensions import FLEXIBILITY, FORCE, LENGTH, NUMBER
from exgen.mechanics.query import Query
from exgen.methods.derivation import Unknown
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.trusses import virtual
from exgen.methods.trusses.columns import column_of
from exgen.methods.trusses.displacements import tabulate_work
from exgen.methods.trusses.statics import Link
from exgen.methods.trusses.virtual import Case, mark_of
from exgen.methods.trusses.working import MOVEMENTS, ORDINATES, Working


def apply_theorems(truss: Working, unasked: bool) -> None:
    """For the displacements asked for under a unit load or, if `unasked`, for the usual two."""
    ordinates = {query: _pair_of(query) for query in truss.asked(*ORDINATES)}
    pairs = list(pairwise(truss.asked(*MOVEMENTS)) if unasked else ordinates.values())
    if not pairs:
        return
    work = truss.work
    places = list(dict.fromkeys(query for pair in pairs for query in pair))
    work.heading("energy.maxwell_heading")
    with virtual.drawing(truss, places, "unit_load.caption"):
        work.say("energy.maxwell")
        if not truss.statics.degree:
            work.say("energy.same_forces")
    truss.members.describe()
    found = [query for query in places if query in work.quantities]
    betti = found[0] if found and truss.statics.loads else None
    at_loads = [query for query in virtual.loaded_movements(truss) if virtual.is_free(truss, query)]
    states, moved = {}, {}
    for query in places:
        seen = [a if b == query else b for a, b in pairs if query in (a, b)]
        states[query] = _real_forces(truss, query)
        moved[query] = _movements(truss, states[query], seen + at_loads * (query == betti))
    for first, second in dict.fromkeys(tuple(sorted(pair)) for pair in pairs if pair[0] != pair[1]):
        work.check_equal(moved[first][second], moved[second][first], "energy.maxwell_check")
    if ordinates:
        work.say("energy.downwards")
    for query, (effect, cause) in ordinates.items():
        work.compute(symbol_of(query), -moved[cause][effect], FLEXIBILITY, query)
    if betti:
        _betti(truss, betti, states[betti], moved[betti])


def _pair_of(ordinate: Query) -> tuple[Query, Query]:
    """The displacement that it measures, and the one along its unit load."""
    node, loaded = ordinate.arguments
    return Query(ordinate.name.removeprefix("IL_"), (node,)), Query("uy", (loaded,))


def _real_forces(truss: Working, query: Query) -> Case:
    """The forces that a unit load causes with the redundants in place."""
    work, case = truss.work, truss.virtual_cases[query]
    mark = mark_of(case)
    work.say("energy.unit_case", mark=Symbol(mark), result=symbol_of(query))
    if not truss.unit_cases:
        return case
    numbers = range(1, len(truss.unit_cases) + 1)
    matrix = [[work.quantities[Query("f", (j, k))] for k in numbers] for j in numbers]
    right = [-_work_between(truss, case, unit) for unit in truss.unit_cases]
    found = work.solve([Unknown(Symbol("X", str(j), mark), NUMBER) for j in numbers], matrix, right)
    work.say("energy.unit_redundants", n=Symbol("n", "", mark), N=Symbol("N", "", mark))
    work.show_system(found)
    work.results(found)
    return {
        link: work.define(
            Symbol(link.symbol.name, link.symbol.sub, mark),
            total([n, *(x * unit[link] for x, unit in zip(found, truss.unit_cases, strict=True))]),
            NUMBER,
        )
        for link, n in case.items()
    }


def _work_between(truss: Working, first: Case, second: Case) -> Maths:
    members = truss.members
    return total(first[k] * second[k] * members.flexibility(k) for k in members.elastic)


def _movements(truss: Working, state: Case, queries: list[Query]) -> dict[Query, Quantity]:
    """δ for each query, under the unit load whose forces are `state`."""
    work, members, mark = truss.work, truss.members, mark_of(state)
    queries, symbol = list(dict.fromkeys(queries)), Symbol("ΔL", "", mark)
    stretches: dict[Link, Quantity] = {
        link: work.define(symbol, state[link] * members.flexibility(link), FLEXIBILITY)
        for link in members.elastic
    }
    real = [
        members.flexibility_column(members.elastic),
        column_of(Symbol("N", "", mark), {link: state[link] for link in members.elastic}),
        column_of(symbol, stretches),
    ]
    cases = virtual.virtual_cases(truss, queries)
    sums = tabulate_work(truss, real, cases, stretches, symbol)
    return {
        query: work.compute(Symbol("δ", mark_of(case) + mark), summed, FLEXIBILITY)
        for query, case, summed in zip(queries, cases, sums, strict=True)
    }


def _betti(truss: Working, query: Query, state: Case, moved: Mapping[Query, Quantity]) -> None:
    work, members = truss.work, truss.members
    terms: list[Maths] = [
        Quantity(Symbol("P", f"{at.arguments[0]}{at.name[1]}"), load, FORCE) * moved[at]
        for at, load in virtual.loaded_movements(truss).items()
        if at in moved
    ]
    terms += [state[bar] * e for bar, e in members.free.items()]
    terms += [-state[link] * c for link, c in members.imposed.items()]
    mark, real = Symbol(mark_of(state)), work.quantities[query]
    work.say("energy.betti_strained" if members.is_strained else "energy.betti", mark=mark)
    done = work.compute(Symbol("W", mark.name), total(terms), LENGTH)
    work.check_equal(done, real, "energy.betti_check")
