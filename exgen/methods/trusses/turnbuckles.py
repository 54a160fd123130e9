"""Unknown misfits, heat or settlements, each fixed by one more equation."""

from collections.abc import Sequence

from exgen.documents.blocks import Equation
from exgen.documents.markup import symbol_for
from exgen.documents.maths import Maths, Number, Symbol, equals, total
from exgen.mechanics.dimensions import FORCE, LENGTH, NUMBER
from exgen.methods.adjustments import solve_for_sizes
from exgen.methods.arithmetic import times
from exgen.methods.quantity import Quantity, evaluate
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Adjustment, Task
from exgen.methods.trusses import displacements, virtual
from exgen.methods.trusses.compatibility import Gap, index_of
from exgen.methods.trusses.members import imposed_movements, strains
from exgen.methods.trusses.statics import Statics, node_loads
from exgen.methods.trusses.virtual import Case
from exgen.methods.trusses.working import Working

_LENGTHS = ("ux", "uy", "uz", "apart")


def finds_adjustments(task: Task) -> bool:
    """Those that are no loads, and that set a displacement, a bar force or a reaction."""
    if task.structure.kind == "frame":
        return False
    statics = Statics(task.structure)
    return all(
        not node_loads(each.per_unit)
        and (each.query.name in _LENGTHS or (each.query in statics.named and statics.degree > 0))
        for each in task.adjustments
    )


def adjust_determinate(truss: Working) -> None:
    """The forces don't change, so each displacement is what it would be without, plus g·λ."""
    work, adjustments = truss.work, truss.task.adjustments
    queries = [each.query for each in adjustments]
    _state_conditions(truss)
    displacements.introduce_unit_loads(truss, queries)
    without = displacements.apply_virtual_work(truss, queries, mark="0")
    work.say("unit_load.per_adjustment")
    cases = virtual.virtual_cases(truss, queries)
    matrix = [_effects(truss, case, index_of(case)) for case in cases]
    right = [each.target - part for each, part in zip(adjustments, without, strict=True)]
    sizes = solve_for_sizes(truss.task, work, matrix, right)
    work.say("adjustment.condition")
    for each, part, effects in zip(adjustments, without, matrix, strict=True):
        formula = total([part, *(g * size for g, size in zip(effects, sizes, strict=True))])
        movement = work.define(symbol_of(each.query), formula, LENGTH, each.query)
        work.add(Equation(equals(movement, formula, work.notation.measure(each.target, LENGTH))))
    work.show_system(sizes)
    work.results(sizes)
    add_to_actions(truss, sizes)
    truss.elongations = {}


def condition_cases(truss: Working) -> list[Case]:
    """A virtual system for each displacement that an adjustment must bring about."""
    if truss.task.adjustments:
        _state_conditions(truss)
    queries = [each.query for each in truss.task.adjustments if each.query.name in _LENGTHS]
    if queries:
        displacements.introduce_unit_loads(truss, queries)
    return virtual.virtual_cases(truss, queries)


def with_conditions(truss: Working, gaps: list[Gap], cases: list[Case]) -> list[Gap]:
    """The equations with a term for each adjustment, and each condition's target."""
    adjustments, degree = truss.task.adjustments, truss.statics.degree
    if adjustments:
        truss.work.say("flexibility.per_adjustment")
    for gap in gaps:
        gap.f += _effects(truss, gap.case, gap.index)
    equations, of_displacements = gaps[:degree], iter(gaps[degree:])
    for each in adjustments:
        if each.query.name in _LENGTHS:
            equations.append(next(of_displacements))
            equations[-1].right.append(Quantity(symbol_of(each.query), each.target, LENGTH))
        else:
            loaded, *units = (case[truss.statics.named[each.query]] for case in cases)
            nothing = [Quantity(Number(0), 0, NUMBER)] * len(adjustments)
            target = Quantity(symbol_of(each.query), each.target, FORCE)
            equations.append(Gap(cases[0], "", [*units, *nothing], [target, -loaded]))
    return equations


def add_to_actions(truss: Working, sizes: Sequence[Quantity]) -> None:
    """From now on the free elongations and the settlements include the adjustments."""
    members, work = truss.members, truss.work
    for each, size in zip(truss.task.adjustments, sizes, strict=True):
        for letter, present, added in (
            ("e", members.free, strains(truss.statics, each.per_unit)),
            ("c", members.imposed, imposed_movements(truss.statics, each.per_unit)),
        ):
            for link, per_unit in added.items():
                share = times(evaluate(per_unit), size)
                formula = present[link] + share if link in present else share
                symbol = Symbol(letter + "′" * (link in present), link.symbol.sub)
                present[link] = work.compute(symbol, formula, LENGTH)


def _state_conditions(truss: Working) -> None:
    work = truss.work
    work.heading("adjustment.heading")
    for each in truss.task.adjustments:
        dimension = LENGTH if each.query.name in _LENGTHS else FORCE
        condition = equals(symbol_of(each.query), work.notation.measure(each.target, dimension))
        work.say("adjustment.stated", size=symbol_for(each.name), condition=condition)


def _effects(truss: Working, case: Case, index: str) -> list[Quantity]:
    """g: the work of a case's forces on what one unit of each adjustment moves."""
    several = len(truss.task.adjustments) > 1
    return [
        truss.work.compute(
            Symbol("g", index + f",{number}" * several),
            _work_on(truss, case, each),
            LENGTH.per(each.dimension),
        )
        for number, each in enumerate(truss.task.adjustments, 1)
    ]


def _work_on(truss: Working, case: Case, adjustment: Adjustment) -> Maths:
    statics, acting = truss.statics, adjustment.per_unit
    inner = [times(evaluate(e), case[bar]) for bar, e in strains(statics, acting).items()]
    outer = [times(-evaluate(c), case[at]) for at, c in imposed_movements(statics, acting).items()]
    return total([*inner, *outer])
