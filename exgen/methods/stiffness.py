"""The stiffness method: the equilibrium of each node, written in the nodes' displacements.

A bar from node i to node j has K = EA/L, direction cosines l and m, and a free elongation e:

    ΔL = l·(u_jx − u_ix) + m·(u_jy − u_iy)        N = K·(ΔL − e)

    Σ [K·l²·(u_ix − u_jx) + K·l·m·(u_iy − u_jy)] = F_ix        and the same in y, and in space in z

F is the load on the node, plus what heat, misfit and settlement pull while the nodes are locked.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement

from exgen.documents.blocks import Equation
from exgen.documents.maths import Brackets, Maths, Number, Operator, Symbol, equals, row, total
from exgen.mechanics.dimensions import FORCE, LENGTH, NUMBER, STIFFNESS
from exgen.mechanics.numbers import has_letters
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import combination
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.quantity import Quantity
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.freedoms import Freedom, cosine, freedoms_of, node_displacements
from exgen.methods.trusses.recovery import recover_forces
from exgen.methods.trusses.statics import Bar, Link
from exgen.methods.trusses.working import Working, general_objection

Stiffnesses = Mapping[Link, Quantity]
_K = Symbol("K")


def objection(task: Task) -> str | None:
    return general_objection(task, elastic=True)


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    if truss.asked("degree"):
        truss.classify()
    freedoms = freedoms_of(truss)
    stiffnesses = _bar_stiffnesses(truss)
    locked = _locked_forces(truss, stiffnesses)
    found = _solve_equilibrium(truss, freedoms, stiffnesses, locked) if freedoms else []
    displacements = node_displacements(truss, dict(zip(freedoms, found, strict=True)))
    recover_forces(truss, stiffnesses, displacements)
    finish(truss)


def _bar_stiffnesses(truss: Working) -> Stiffnesses:
    """K of each bar and its products with the direction cosines, and k of each spring."""
    work, members, axes = truss.work, truss.members, truss.statics.axes
    work.heading("stiffness.bars_heading")
    cosines = truss.listed(equals(cosine(axis), Symbol(f"Δ{axis}") / Symbol("L")) for axis in axes)
    work.say(f"stiffness.bars_{_kind_of_bars(truss)}", cosines=cosines)
    members.describe()
    stiffnesses: dict[Link, Quantity] = {
        bar: work.define(Symbol("K", name), members.stiffness(bar), STIFFNESS, Query("K", (name,)))
        for name, bar in truss.statics.bars.items()
    }
    data = [
        *members.section_columns(),
        Column(_K, STIFFNESS, {bar.label: stiffnesses[bar] for bar in members.bars}),
        *(
            Column(cosine(axis), NUMBER, {b.label: Number(b.direction[i]) for b in members.bars})
            for i, axis in enumerate(axes)
        ),
    ]
    products = [
        Column(heading, STIFFNESS, {b.label: _product(stiffnesses, b, pair) for b in members.bars})
        for pair, heading in _product_headings(axes).items()
    ]
    for columns in [[*data, *products]] if len(axes) == 2 else [data, products]:
        tabulate(work, "truss.bar", truss.statics.bars, columns)
    return stiffnesses | {spring: members.spring_stiffness(spring) for spring in members.springs}


def _kind_of_bars(truss: Working) -> str:
    if all(bar.member.k is not None for bar in truss.members.bars):
        return "given"
    return "uniform" if truss.members.are_prismatic else "general"


def _locked_forces(truss: Working, stiffnesses: Stiffnesses) -> dict[Link, Quantity]:
    """What heat, misfit and settlement put in each bar and spring while no free node moves."""
    work, members = truss.work, truss.members
    moved = {link: c for link, c in members.imposed.items() if link not in members.springs}
    formulas: dict[Link, Maths] = {}
    for link, stiffness in stiffnesses.items():
        stretch = [
            (-link.pull_along(node, support.pulls[node]), movement)
            for support, movement in moved.items()
            for node in support.pulls
        ]
        stretch += [(-1, members.free[link])] if link in members.free else []
        stretch += [(1, members.imposed[link])] if link in members.imposed else []
        if pulls := [(share, stiffness * part) for share, part in stretch if share]:
            formulas[link] = combination(pulls)
    if formulas:
        work.heading("stiffness.locked_heading")
        work.say("stiffness.locked")
    return {
        link: work.compute(Symbol(link.symbol.name, link.symbol.sub, "0"), formula, FORCE)
        for link, formula in formulas.items()
    }


def _solve_equilibrium(
    truss: Working, freedoms: Sequence[Freedom], stiffnesses: Stiffnesses, locked: Stiffnesses
) -> list[Quantity]:
    work = truss.work
    right = [_node_force(truss, freedom, locked) for freedom in freedoms]
    shares = [
        {
            link: share
            for link in truss.statics.at[freedom.node]
            if link in stiffnesses and (share := link.pull_along(freedom.node, freedom.direction))
        }
        for freedom in freedoms
    ]
    matrix = [
        [
            combination(
                (one[link] * other[link], stiffnesses[link]) for link in one if link in other
            )
            for other in shares
        ]
        for one in shares
    ]
    found = work.solve(
        [Unknown(each.symbol, LENGTH, each.name) for each in freedoms], matrix, right
    )
    _explain_assembly(truss, freedoms, stiffnesses)
    for index, freedom in enumerate(freedoms):
        if freedom.name is None or any(link in truss.members.springs for link in shares[index]):
            symbol = Symbol("K", freedom.symbol.sub)
            work.compute(symbol, matrix[index][index], STIFFNESS)
    in_letters = any(has_letters(each.value) for each in found)
    key = "flexibility.equations" if in_letters else "stiffness.equations"
    work.say(key, force=work.notation.force, length=work.notation.length)
    work.show_system(found, [(f"{each.node}, ", Symbol(each.axis), ":") for each in freedoms])
    return found


def _node_force(truss: Working, freedom: Freedom, locked: Stiffnesses) -> Maths:
    """The load along a freedom, with the pulls of the locked bars."""
    node, direction = freedom.node, freedom.direction
    load = truss.statics.loads.get(node, ())
    terms: list[tuple[float, Maths]] = [
        (share if part > 0 else -share, Number(abs(part)))
        for share, part in zip(direction, load, strict=False)
        if share and part
    ]
    pulls = [
        (share, f) for link, f in locked.items() if (share := link.pull_along(node, direction))
    ]
    formula = combination([*terms, *pulls])
    if not pulls and (freedom.name or not terms):
        return formula
    return truss.work.compute(Symbol("F", freedom.symbol.sub), formula, FORCE)


def _explain_assembly(
    truss: Working, freedoms: Sequence[Freedom], stiffnesses: Stiffnesses
) -> None:
    """The equations of a node in letters, and the sums that multiply its own displacements."""
    work, axes = truss.work, truss.statics.axes
    work.heading("stiffness.nodes_heading")
    work.say("stiffness.nodes")
    headings = _product_headings(axes)
    for i, axis in enumerate(axes):
        terms = [
            headings[min(i, j), max(i, j)] * (Symbol("u", f"i{other}") - Symbol("u", f"j{other}"))
            for j, other in enumerate(axes)
        ]
        left = row(Operator("Σ"), Brackets(total(terms), "[]"))
        work.add(Equation(equals(left, Symbol("F", f"i{axis}"))))
    work.say("stiffness.sums")
    meeting = {
        freedom.node: [link for link in truss.statics.at[freedom.node] if isinstance(link, Bar)]
        for freedom in freedoms
    }
    columns = [
        Column(
            row(Operator("Σ"), heading),
            STIFFNESS,
            {n: total(_product(stiffnesses, b, pair) for b in bars) for n, bars in meeting.items()},
        )
        for pair, heading in headings.items()
    ]
    tabulate(work, "truss.node", meeting, columns)
    if truss.members.springs:
        work.say("stiffness.springs")
    if any(freedom.name is None for freedom in freedoms):
        work.say("stiffness.roller_row")


def _product_headings(axes: Sequence[str]) -> dict[tuple[int, int], Maths]:
    return {
        (i, j): _K * cosine(axes[i]) ** 2 if i == j else _K * cosine(axes[i]) * cosine(axes[j])
        for i, j in combinations_with_replacement(range(len(axes)), 2)
    }


def _product(stiffnesses: Stiffnesses, bar: Bar, pair: tuple[int, int]) -> Maths:
    return stiffnesses[bar] * bar.direction[pair[0]] * bar.direction[pair[1]]
