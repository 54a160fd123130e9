"""Release the redundants, close the gaps, and superpose the cases."""

from collections.abc import Callable, Sequence
from functools import partial

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Number, Symbol, equals, total
from exgen.mechanics.dimensions import FORCE, LENGTH, NUMBER
from exgen.mechanics.query import Query
from exgen.methods.adjustments import solve_for_sizes
from exgen.methods.arithmetic import times
from exgen.methods.derivation import Unknown
from exgen.methods.quantity import Quantity
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.trusses import figures, turnbuckles, virtual
from exgen.methods.trusses.columns import column_of, summed
from exgen.methods.trusses.compatibility import Coefficients, Gap, heading_of, index_of
from exgen.methods.trusses.members import ELONGATION, N
from exgen.methods.trusses.redundants import internal_degree
from exgen.methods.trusses.statics import Bar, Link
from exgen.methods.trusses.virtual import Case
from exgen.methods.trusses.working import Working

# Prints why the equations hold, between their coefficients and their solution.
Argument = Callable[[Working, Sequence[Gap], Sequence[Quantity]], None]

_MOST_SHARES_SHOWN = 3


def solve_by_releasing(truss: Working, heading: str, idea: str, argue: Argument) -> None:
    """Find every force. `heading` and `idea` are the phrases that open the equations."""
    work = truss.work
    _split_degree(truss)
    loaded, *units = _load_cases(truss)
    truss.unit_cases = units
    extra = turnbuckles.condition_cases(truss)
    work.heading(heading)
    work.say(idea)
    if truss.members.springs:
        work.say("flexibility.springs")
    truss.members.describe()
    coefficients = Coefficients(truss, loaded, units, extra)
    coefficients.show()
    redundants = _solve(truss, coefficients.gaps, [loaded, *units], argue)
    _superpose(truss, loaded, units, redundants)
    _show_results(truss, loaded, units, redundants)


def close_gaps(truss: Working, gaps: Sequence[Gap], unknowns: Sequence[Quantity]) -> None:
    """The flexibility method's own argument."""
    truss.work.say("flexibility.equations" if len(gaps) > 1 else "flexibility.equation")
    for gap in gaps:
        left = total(f * unknown for f, unknown in zip(gap.f, unknowns, strict=True))
        truss.work.add(Equation(equals(left, total(gap.right))))


def _split_degree(truss: Working) -> None:
    statics, work = truss.statics, truss.work
    internal = internal_degree(statics)
    needed = len(statics.reactions) - statics.degree + internal
    is_rigid = needed == statics.rigid_movements
    work.say("flexibility.rigid" if is_rigid else "flexibility.not_rigid", needed=needed)
    reactions = work.given(Symbol("r"), len(statics.reactions), NUMBER)
    external = work.compute(Symbol("h", "ext"), reactions - needed, NUMBER)
    work.compute(Symbol("h", "int"), work.quantities[Query("degree")] - external, NUMBER)


def _load_cases(truss: Working) -> list[Case]:
    work, release = truss.work, truss.release
    work.heading("flexibility.release_heading")
    key = "flexibility.release_many" if truss.statics.degree > 1 else "flexibility.release_one"
    work.say(key, redundants=truss.listed(release.definitions()))
    if not truss.statics.loads:
        work.say("flexibility.unloaded")
    solved = release.solve_with_units(truss.statics.loads)
    cases = [_case(truss, number, forces) for number, forces in enumerate(solved)]
    shown = [(j, case) for j, case in enumerate(cases) if j or truss.statics.loads]
    panels = []
    for j, case in shown:
        draw = partial(figures.load_case, truss, case, loaded=not j, among=len(shown))
        key = "flexibility.case" if j else "flexibility.case_0"
        panels.append((draw, work.notation.text(key, j=j, N=heading_of(case))))
    figures.show(truss, panels)
    return cases


def _case(truss: Working, number: int, forces: dict[Link, float]) -> Case:
    # Beside the squares of the energy method, N² can't be the force of case 2.
    mark = f"({number})" if truss.work.method == "energy" else str(number)

    def name(bar: Link) -> Query:
        return Query("Nj", (number, bar.label)) if number else Query("N0", (bar.label,))

    return {
        link: truss.work.given(
            Symbol(link.symbol.name, link.symbol.sub, mark),
            force,
            NUMBER if number else FORCE,
            name(link) if isinstance(link, Bar) else None,
        )
        for link, force in forces.items()
    }


def _solve(truss: Working, gaps: list[Gap], cases: list[Case], argue: Argument) -> list[Quantity]:
    work, degree = truss.work, truss.statics.degree
    unknowns = [Unknown(Symbol("X", str(j)), FORCE, Query("X", (j,))) for j in range(1, degree + 1)]
    gaps = turnbuckles.with_conditions(truss, gaps, cases)
    if len(gaps) == 1:
        ((symbol, _, name),), (gap,) = unknowns, gaps
        found = [work.define(symbol, total(gap.right) / gap.f[0], FORCE, name)]
        argue(truss, gaps, found)
        work.show(found[0])
        return found
    matrix, right = [gap.f for gap in gaps], [total(gap.right) for gap in gaps]
    found = solve_for_sizes(truss.task, work, matrix, right, unknowns)
    argue(truss, gaps, found)
    work.say("flexibility.in_numbers")
    work.show_system(found)
    work.results(found)
    turnbuckles.add_to_actions(truss, found[degree:])
    return found[:degree]


def _superpose(truss: Working, loaded: Case, units: list[Case], redundants: list[Quantity]) -> None:
    work = truss.work
    pairs = list(zip(redundants, units, strict=True))
    signs = truss.release.redundants
    released = {link: times(signs[link], x) for link, x in zip(signs, redundants, strict=True)}
    for link in truss.statics.links:
        shares = [x * case[link] for x, case in pairs if case[link].value]
        formula = total([loaded[link], *shares] if truss.statics.loads else shares)
        if link in released:
            formula = released[link]
        truss.forces[link] = work.define(link.symbol, formula, FORCE, link.name)
    truss.elongations = truss.members.elongations(truss.forces)


def _show_results(
    truss: Working, loaded: Case, units: list[Case], redundants: list[Quantity]
) -> None:
    work, members = truss.work, truss.members
    pairs = list(zip(redundants, units, strict=True))
    work.heading("flexibility.forces_heading")
    law = total([heading_of(loaded), *(x.symbol * heading_of(case) for x, case in pairs)])
    work.say("flexibility.superpose", law=law, elongation=members.elongation_law())
    columns = [column_of(heading_of(loaded), loaded)] if truss.statics.loads else []
    for x, case in pairs if len(pairs) <= _MOST_SHARES_SHOWN else ():
        cells = {bar.label: x * case[bar] for bar in members.bars}
        columns.append(Column(x * heading_of(case), FORCE, cells))
    columns += [column_of(N, truss.forces), column_of(ELONGATION, truss.elongations)]
    products = {bar.label: units[0][bar] * stretch for bar, stretch in truss.elongations.items()}
    inner = Column(heading_of(units[0]) * ELONGATION, LENGTH, products, summed=True)
    tabulate(work, "truss.bar", truss.statics.bars, [*columns, inner])
    _show_reactions(truss)
    figures.show_bar_forces(truss)
    _check(truss, units[0], inner)


def _show_reactions(truss: Working) -> None:
    """Those that are asked for, and those of springs, which the check needs."""
    statics, work = truss.statics, truss.work
    wanted = [*truss.asked_links(), *truss.members.springs] if truss.task.asked else statics.links
    shown = [reaction for reaction in statics.reactions if reaction in wanted]
    if any(reaction not in truss.release.redundants for reaction in shown):
        work.say("flexibility.reactions")
    for reaction in shown:
        work.show(truss.forces[reaction])


def _check(truss: Working, case: Case, inner: Column) -> None:
    """With the final elongations a unit case does no work but at the supports: its gap is shut."""
    members, work = truss.members, truss.work
    done = work.define(summed(inner.heading), total(inner.cells.values()), LENGTH)
    outer: list[Maths] = [
        times(case[spring].value, truss.forces[spring] / members.spring_stiffness(spring))
        for spring in members.springs
        if case[spring].value
    ]
    outer += [
        times(-case[link].value, c) for link, c in members.imposed.items() if case[link].value
    ]
    if outer:
        moved = Symbol("s" if members.springs else "c")
        left = done - summed(Symbol("R", "", virtual.mark_of(case)), moved)
        work.check(left, [done, *outer], "flexibility.check_supports", j=index_of(case), s=moved)
    else:
        work.note(lambda: equals(done, Number(done.value)), "flexibility.check", j=index_of(case))
