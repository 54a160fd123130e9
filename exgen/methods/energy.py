"""The energy theorems: least work, Castigliano and Crotti–Engesser, and Clapeyron.

With ρ = L/EA for each bar, e its free elongation, X a redundant and Q a force along u:

    U = ½ Σ N²·ρ        U* = U + Σ N·e        ∂U*/∂X = 0        u = ∂U*/∂Q        U = ½ Σ P·u

Supports that move add their work to the last three, and heat and misfit add theirs to the last.
"""

from collections.abc import Sequence
from dataclasses import replace

from exgen.documents.blocks import Equation
from exgen.documents.maths import Fraction, Maths, Number, Operator, Symbol, equals, row, total
from exgen.mechanics.dimensions import ENERGY, FORCE
from exgen.mechanics.query import Query
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Task
from exgen.methods.trusses import displacements, reciprocity, virtual
from exgen.methods.trusses.answers import find_energy, finish
from exgen.methods.trusses.columns import summed
from exgen.methods.trusses.compatibility import Gap, heading_of
from exgen.methods.trusses.determinate import solve_by_joints
from exgen.methods.trusses.indeterminate import solve_by_releasing
from exgen.methods.trusses.members import FREE, N
from exgen.methods.trusses.working import ENERGIES, MOVEMENTS, ORDINATES, Working, general_objection

_HALF = Fraction(Number(1), Number(2))


def objection(task: Task) -> str | None:
    for query in task.asked:
        if query.name in ORDINATES and len(query.arguments) > 2:
            return f"it puts unit loads on nodes only, and {query} has one between two"
    return general_objection(task, elastic=True, also=ORDINATES)


def derive(task: Task, work: Derivation) -> None:
    truss = Working(task, work)
    if not task.asked:
        usual = dict.fromkeys((*virtual.usual_movements(truss), *virtual.free_movements(truss)))
        truss.task = replace(task, asked=(*list(usual)[:2], Query("energy")))
    truss.classify()
    if truss.statics.degree:
        idea = "energy.engesser" if truss.members.is_strained else "energy.menabrea"
        solve_by_releasing(truss, "energy.least_work_heading", idea, _least_work)
    else:
        solve_by_joints(truss, truss.wanted_links())
    if truss.asked(*MOVEMENTS, *ENERGIES):
        energy = find_energy(truss, truss.members.is_strained or bool(truss.asked("Uc")))
        _castigliano(truss, truss.asked(*MOVEMENTS))
        _clapeyron(truss, energy)
    reciprocity.apply_theorems(truss, unasked=not task.asked)
    finish(truss)


def _least_work(truss: Working, gaps: Sequence[Gap], redundants: Sequence[Quantity]) -> None:
    """The energy as a function of the redundants, and its derivatives."""
    work, energy = truss.work, _energy_symbol(truss)
    terms: list[Maths] = [Symbol("U", "0", energy.sup)]
    for index, (gap, x) in enumerate(zip(gaps, redundants, strict=True)):
        terms.append(_HALF * gap.f[index] * x**2)
        terms += [gap.f[k] * x * redundants[k] for k in range(index + 1, len(gaps))]
    terms += [-gap.right[0] * x for gap, x in zip(gaps, redundants, strict=True)]
    work.say("energy.quadratic", constant=terms[0])
    work.add(Equation(equals(energy, total(terms))))
    work.say("energy.derivatives_moved" if truss.members.imposed else "energy.derivatives")
    for gap, x in zip(gaps, redundants, strict=True):
        load_term, *settlement = gap.right
        slope = total([*(f * each for f, each in zip(gap.f, redundants, strict=True)), -load_term])
        work.add(Equation(equals(_derivative(energy, x.symbol), slope, total(settlement))))


def _castigliano(truss: Working, asked: list[Query]) -> None:
    """The displacements that are asked for, and those of the loads, which Clapeyron needs."""
    work, members = truss.work, truss.members
    loaded = [query for query in virtual.loaded_movements(truss) if query not in asked]
    if not asked and not loaded:
        return
    work.heading("energy.crotti_heading" if members.is_strained else "energy.castigliano_heading")
    queries = displacements.settle_held(truss, [*asked, *loaded])
    if not queries:
        return
    cases = virtual.virtual_cases(truss, queries)
    drawn = [query for query in queries if query in asked] or queries[:1]
    with virtual.drawing(truss, drawn, "energy.caption"):
        work.say("energy.crotti" if members.is_strained else "energy.castigliano")
        _show_derivative(truss)
        if truss.statics.degree:
            work.say("energy.released")
        displacements.explain_pairs(truss, drawn)
    others = [
        work.notation.text("energy.case_for", n=heading_of(case), result=symbol_of(query))
        for query, case in zip(queries, cases, strict=True)
        if query not in drawn
    ]
    if others:
        work.say("energy.also", cases=truss.listed(others))
    displacements.apply_virtual_work(truss, queries)
    displacements.interpret(truss, [query for query in queries if query in asked])


def _show_derivative(truss: Working) -> None:
    dummy, rho = Symbol("Q"), Symbol("ρ")
    stretch = N * rho + FREE if truss.members.free else N * rho
    sides = (
        _derivative(_energy_symbol(truss), dummy),
        summed(_derivative(N, dummy), stretch),
        summed(Symbol("n"), Symbol("ΔL")),
    )
    has_supports = truss.members.imposed or truss.members.springs
    truss.work.add(Equation(equals(*sides[1:]) if has_supports else equals(Symbol("u"), *sides)))


def _clapeyron(truss: Working, energy: Quantity) -> None:
    work, members, forces = truss.work, truss.members, truss.forces
    pairs: list[tuple[Maths, Maths]] = [
        (Quantity(Symbol("P", f"{q.arguments[0]}{q.name[1]}"), load, FORCE), work.quantities[q])
        for q, load in virtual.loaded_movements(truss).items()
    ]
    pairs += [(forces[link], movement) for link, movement in members.imposed.items()]
    if not energy.value:
        return
    work.heading("energy.clapeyron_heading")
    work.say("energy.clapeyron_strained" if members.is_strained else "energy.clapeyron")
    terms = [force * movement for force, movement in pairs]
    terms += [-forces[bar] * e for bar, e in members.free.items()]
    done = work.compute(Symbol("W"), _HALF * total(terms), ENERGY)
    work.check_equal(done, energy, "energy.clapeyron_check")


def _energy_symbol(truss: Working) -> Symbol:
    return Symbol("U", "", "*" if truss.members.is_strained else "")


def _derivative(of: Maths, by: Maths) -> Maths:
    return Fraction(row(Operator("∂"), of), row(Operator("∂"), by))
