"""The size of an unknown action, by superposition, for methods that have no equation for it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from exgen.documents.blocks import Equation
from exgen.documents.markup import symbol_for
from exgen.documents.maths import Maths, Number, Scripts, equals, total
from exgen.errors import ExgenError
from exgen.mechanics import structure as parts
from exgen.mechanics.linear import SingularError
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Load, Structure
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.intermediates import symbol_of
from exgen.methods.quantity import Quantity
from exgen.methods.task import Adjustment, Task

_SIZES = {
    parts.NodeLoad: ("force", "moment"),
    parts.PointLoad: ("force", "moment"),
    parts.LineLoad: ("start_intensity", "end_intensity"),
    parts.Heat: ("dT",),
    parts.Misfit: ("excess",),
}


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


def unknown_of(adjustment: Adjustment) -> Unknown:
    return Unknown(symbol_for(adjustment.name), adjustment.dimension, Query(adjustment.name))


def no_effect(task: Task) -> ExgenError:
    names = ", ".join(adjustment.name for adjustment in task.adjustments)
    results = ", ".join(str(adjustment.query) for adjustment in task.adjustments)
    return ExgenError(
        f"{names} can't set {results}, which doesn't depend on it. Choose another condition."
    )


def adjusted(task: Task, sizes: Sequence[float]) -> Structure:
    """The structure under its own actions and the adjustments at these sizes."""
    loads, restraints = list(task.structure.loads), task.structure.restraints
    for adjustment, size in zip(task.adjustments, sizes, strict=True):
        loads += [_scaled(load, size) for load in adjustment.per_unit.loads]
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
    try:
        sizes = work.solve([unknown_of(each) for each in task.adjustments], matrix, right)
    except SingularError:
        raise no_effect(task) from None
    work.say("adjustment.condition")
    for effect, units, target in zip(without, matrix, targets, strict=True):
        shares = [unit * size for unit, size in zip(units, sizes, strict=True)]
        wanted = work.notation.measure(target, effect.dimension)
        work.add(Equation(equals(total([effect, *shares]), wanted)))
    work.show_system(sizes)
    work.results(sizes, boxed=True)
    return sizes


def _scaled(load: Load, size: float) -> Load:
    def times(value: float | parts.Vector) -> object:
        return tuple(size * part for part in value) if isinstance(value, tuple) else size * value

    changes = {field: times(getattr(load, field)) for field in _SIZES[type(load)]}
    return replace(load, **changes)  # type: ignore[arg-type]
