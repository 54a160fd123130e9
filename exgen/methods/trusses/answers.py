"""What follows from the forces: components of reactions, stresses, displacements and energy."""

from exgen.documents.maths import Symbol, total
from exgen.mechanics.dimensions import AREA, ENERGY, FORCE, LENGTH, STRESS
from exgen.mechanics.query import Query
from exgen.mechanics.sections import least_area
from exgen.methods.arithmetic import combination
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses.columns import column_of, summed
from exgen.methods.trusses.displacements import find_by_unit_load
from exgen.methods.trusses.members import FREE, RHO, N
from exgen.methods.trusses.working import REACTIONS, Working, subject


def finish(truss: Working) -> None:
    """Answer the questions that the method's own steps have left."""
    answer_forces(truss)
    find_by_unit_load(truss)
    _find_elongations(truss)
    if truss.missing("energy"):
        find_energy(truss)


def answer_forces(truss: Working) -> None:
    """The reactions, bar forces and stresses that are asked for and not yet given."""
    _resolve_reactions(truss)
    for query in truss.missing("N"):
        force = truss.forces[truss.statics.bars[subject(query)]]
        truss.work.define(symbol_of(query), force, FORCE, query)
    _find_stresses(truss)


def find_energy(truss: Working, complementary: bool = False) -> Quantity:
    """U = ½ Σ N²ρ over bars and springs, and if wanted U* = U + Σ N·e."""
    work, members, forces = truss.work, truss.members, truss.forces
    work.heading("energy.strain_heading")
    work.say("energy.strain_springs" if members.springs else "energy.strain")
    members.describe()
    links = members.elastic
    stored = {link.label: forces[link] ** 2 * members.flexibility(link) for link in links}
    columns = [
        *([] if truss.elongations else members.section_columns()),
        members.flexibility_column(links),
        column_of(N, {link: forces[link] for link in links}),
        Column(N**2 * RHO, ENERGY, stored, summed=True),
    ]
    free = {bar.label: forces[bar] * e for bar, e in members.free.items()} if complementary else {}
    if free:
        columns += [*members.free_columns(), Column(N * FREE, ENERGY, free, summed=True)]
    tabulate(work, "truss.bar", stored, columns)
    twice = work.define(summed(N**2, RHO), total(stored.values()), ENERGY)
    energy = work.compute(Symbol("U"), twice / 2, ENERGY, Query("energy"))
    if complementary:
        work.say("energy.complementary" if free else "energy.complementary_same")
        extra = [work.define(summed(N, FREE), total(free.values()), ENERGY)] if free else []
        work.compute(symbol_of(Query("Uc")), total([energy, *extra]), ENERGY, Query("Uc"))
    return energy


def _resolve_reactions(truss: Working) -> None:
    """The components of an inclined roller's reaction, and those that a support can't give."""
    work, queries = truss.work, truss.missing(*REACTIONS)
    if queries:
        work.heading("truss.components")
    for query in queries:
        shares = truss.statics.shares_in(query)
        if not shares:
            work.say("truss.not_held", node=subject(query), axis=Symbol(query.name[1]))
        formula = combination((share, truss.forces[link]) for link, share in shares.items())
        work.compute(symbol_of(query), formula, FORCE, query)


def _find_stresses(truss: Working) -> None:
    work, queries = truss.work, truss.missing("stress")
    if queries:
        work.heading("truss.stresses")
    for query in queries:
        bar = truss.statics.bars[subject(query)]
        if bar.member.segments:
            work.say("truss.least_area", bar=bar.label)
        symbol = Symbol("A", "min" if bar.member.segments else bar.label)
        area = Quantity(symbol, least_area(bar.member) or 0, AREA)
        work.compute(symbol_of(query), truss.forces[bar] / area, STRESS, query)


def _find_elongations(truss: Working) -> None:
    queries, members = truss.missing("dL"), truss.members
    bars = [truss.statics.bars[subject(query)] for query in queries]
    if bars:
        truss.work.heading("truss.elongations")
        members.describe(bars)
    for query, bar in zip(queries, bars, strict=True):
        formula = members.elongation(bar, truss.forces[bar])
        truss.work.compute(symbol_of(query), formula, LENGTH, query)
