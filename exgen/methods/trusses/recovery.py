"""From the nodes' displacements to the bar forces and the reactions."""

from collections.abc import Iterator, Mapping, Sequence

from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.mechanics.dimensions import FORCE, LENGTH, STIFFNESS
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import combination
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses import figures, virtual
from exgen.methods.trusses.balances import Balance, along_axes
from exgen.methods.trusses.columns import column_of
from exgen.methods.trusses.equations import balance_supports, check_with
from exgen.methods.trusses.freedoms import cosine
from exgen.methods.trusses.members import ELONGATION, N
from exgen.methods.trusses.planning import Plan
from exgen.methods.trusses.statics import Bar, Link, Reaction
from exgen.methods.trusses.working import ENERGIES, Working

Displacements = Mapping[str, Sequence[Quantity]]

# So few bars get a line each, and more a table.
_FEW_BARS = 4


def recover_forces(
    truss: Working, stiffnesses: Mapping[Link, Quantity], displacements: Displacements
) -> None:
    _relative_movements(truss, displacements)
    _bar_forces(truss, stiffnesses, displacements)
    _reactions(truss, displacements)
    figures.show_bar_forces(truss)
    check_with(truss, ((balance, "stiffness.check") for balance in _free_balances(truss)))


def _free_balances(truss: Working) -> Iterator[Balance]:
    """The equations that hold bar forces and loads alone, those of the loaded nodes first."""
    statics = truss.statics
    for node in sorted(statics.at, key=lambda node: node not in statics.loads):
        for balance in reversed(along_axes(statics, (node,))):
            if not any(isinstance(link, Reaction) for link in balance.links):
                yield balance


def _relative_movements(truss: Working, displacements: Displacements) -> None:
    for query in truss.missing("apart", "rot"):
        truss.work.say(f"stiffness.{query.name}")
        formula = combination(
            (share, movement)
            for node, shares in virtual.unit_load(truss, query).items()
            for share, movement in zip(shares, displacements[node], strict=True)
        )
        truss.work.compute(symbol_of(query), formula, virtual.dimension_of(query), query)


def _bar_forces(
    truss: Working, stiffnesses: Mapping[Link, Quantity], displacements: Displacements
) -> None:
    work, members, axes = truss.work, truss.members, truss.statics.axes
    shifts = {bar: _shift(bar, displacements) for bar in members.bars}
    for bar, shift in shifts.items():
        name, parts = bar.label, zip(bar.direction, shift, strict=True)
        formula = combination((share, part) for share, part in parts if part != Number(0))
        stretch = work.define(Symbol("ΔL", name), formula, LENGTH, Query("dL", (name,)))
        elastic = stretch - members.free[bar] if bar in members.free else stretch
        truss.elongations[bar] = stretch
        truss.forces[bar] = work.define(bar.symbol, stiffnesses[bar] * elastic, FORCE, bar.name)
    work.heading("stiffness.forces_heading")
    law = Symbol("K") * (ELONGATION - Symbol("e") if members.free else ELONGATION)
    projected = total(cosine(axis) * Symbol("Δu", axis) for axis in axes)
    work.say("stiffness.forces", stretch=projected, law=law)
    if len(members.bars) <= _FEW_BARS:
        for bar in members.bars:
            work.show(truss.elongations[bar])
            work.show(truss.forces[bar])
        return
    columns = [
        *(
            Column(Symbol("Δu", axis), LENGTH, {bar.label: s[index] for bar, s in shifts.items()})
            for index, axis in enumerate(axes)
        ),
        column_of(ELONGATION, truss.elongations),
        *members.free_columns(),
        Column(Symbol("K"), STIFFNESS, {bar.label: stiffnesses[bar] for bar in members.bars}),
        column_of(N, truss.forces),
    ]
    tabulate(work, "truss.bar", truss.statics.bars, columns)


def _shift(bar: Bar, displacements: Displacements) -> list[Maths]:
    """How the bar's second node moves beside its first, without the components held at zero."""

    def moves(part: Quantity) -> bool:
        return part.source != Number(0)

    pairs = zip(displacements[bar.member.end], displacements[bar.member.start], strict=True)
    return [total([end] * moves(end) + [-start] * moves(start)) for end, start in pairs]


def _reactions(truss: Working, displacements: Displacements) -> None:
    work, statics, members = truss.work, truss.statics, truss.members
    links = [*truss.asked_links(), *(members.springs if truss.asked(*ENERGIES) else ())]
    wanted = [each for each in statics.reactions if each in links or not truss.task.asked]
    if not wanted:
        return
    nodes = dict.fromkeys(reaction.restraint.node for reaction in wanted)
    work.heading("truss.reactions")
    for spring in members.springs:
        if spring.restraint.node in nodes:
            _spring_force(truss, spring, displacements[spring.restraint.node])
    plan = Plan(statics, truss.forces)
    for node in nodes:
        plan.solve_joint(node)
    if steps := plan.leading_to(wanted):
        balance_supports(truss, steps)


def _spring_force(truss: Working, spring: Reaction, displacement: Sequence[Quantity]) -> None:
    members = truss.members
    along = combination(zip(spring.restraint.direction, displacement, strict=True))
    stiffness = members.spring_stiffness(spring)
    foot = members.imposed.get(spring)
    formula = -(stiffness * along) if foot is None else stiffness * (foot - along)
    truss.forces[spring] = truss.work.compute(spring.symbol, formula, FORCE, spring.name)
