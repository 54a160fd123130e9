"""The size of an unknown action, by superposition, for methods that have no equation for it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from exgen.documents.blocks import Equation
from exgen.documents.markup import symbol_for
from exgen.documents.maths import Maths, Number, Scripts, equals, total
from exgen.errors import ExgenError
from exgen.mechanics.linear import SingularError
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Structure, scaled
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Adjustment, Task


def superpose(task: Task, work: Derivation, derive: Callable[[Task, Derivation], None]) -> Task:
    """Find the adjustments with `derive`, and return the task with them among its actions."""
    conditions = tuple(adjustment.query for adjustment in task.adjustments)

    def effects(structure: Structure, mark: Maths, per: Adjustment | None) -> list[Quantity]:
        aside = Derivation(work.notation)
        derive(replace(task, structure=structure, asked=conditions, adjustments=()), aside)
        found = []
        for condition in conditions:
            effect = aside.quantities[condition]
            dimension = effect.dimension.per(per.dimension) if per else effect.dimension
            symbol = Scripts(symbol_of(condition), sup=mark)
            found.append(work.given(symbol, effect.value, dimension))
        work.results(found)
        return found

    work.heading("adjustment.heading")
    work.say("adjustment.without")
    without = effects(task.structure, Number(0), None)
    per_unit = []
    for adjustment in task.adjustments:
        work.say("adjustment.per_unit", size=symbol_for(adjustment.name))
        per_unit.append(effects(adjustment.per_unit, symbol_for(adjustment.name), adjustment))
    sizes = _meet_conditions(task, work, without, list(zip(*per_unit, strict=True)))
    work.say("adjustment.from_here")
    return replace(task, structure=adjusted(task, [size.value for size in sizes]), adjustments=())


def solve_for_sizes(
    task: Task,
    work: Derivation,
    matrix: Sequence[Sequence[Maths]],
    right: Sequence[Maths],
    redundants: Sequence[Unknown] = (),
) -> list[Quantity]:
    """Solve equations whose unknowns are any redundants, and then the size of each adjustment."""
    sizes = [Unknown(symbol_for(a.name), a.dimension, Query(a.name)) for a in task.adjustments]
    try:
        return work.solve([*redundants, *sizes], matrix, right)
    except SingularError:
        names = ", ".join(adjustment.name for adjustment in task.adjustments)
        results = ", ".join(str(adjustment.query) for adjustment in task.adjustments)
        raise ExgenError(
            f"{names} can't set {results}, which doesn't depend on it. Choose another condition."
        ) from None


def adjusted(task: Task, sizes: Sequence[float]) -> Structure:
    """The structure under its own actions and the adjustments at these sizes."""
    loads, restraints = list(task.structure.loads), task.structure.restraints
    for adjustment, size in zip(task.adjustments, sizes, strict=True):
        loads += [scaled(load, size) for load in adjustment.per_unit.loads]
        restraints = tuple(
            replace(restraint, imposed=restraint.imposed + size * unit.imposed)
            for restraint, unit in zip(restraints, adjustment.per_unit.restraints, strict=True)
        )
    return replace(task.structure, loads=tuple(loads), restraints=restraints)


def _meet_conditions(
    task: Task, work: Derivation, without: list[Quantity], matrix: Sequence[Sequence[Quantity]]
) -> list[Quantity]:
    targets = [
        adjustment.target * (work.notation.turn if adjustment.query.turns else 1)
        for adjustment in task.adjustments
    ]
    right = [Number(target) - effect for target, effect in zip(targets, without, strict=True)]
    sizes = solve_for_sizes(task, work, matrix, right)
    work.say("adjustment.condition")
    for effect, units, target in zip(without, matrix, targets, strict=True):
        shares = [unit * size for unit, size in zip(units, sizes, strict=True)]
        wanted = work.notation.measure(target, effect.dimension)
        work.add(Equation(equals(total([effect, *shares]), wanted)))
    work.show_system(sizes)
    work.results(sizes)
    return sizes
