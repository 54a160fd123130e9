"""The hand methods by name: choosing one, running it and checking its results."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from typing import Protocol, cast

from exgen.errors import ExgenError, suggestion
from exgen.mechanics.answers import QUERIES, answer
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import INFLUENCE, Query
from exgen.mechanics.solver import Solution
from exgen.mechanics.stability import degree
from exgen.methods.derivation import Derivation
from exgen.methods.intermediates import INTERMEDIATES
from exgen.methods.task import Task, UnsuitableMethod

METHODS = (
    "joints",
    "sections",
    "virtual_displacement",
    "unit_load",
    "flexibility",
    "stiffness",
    "energy",
    "williot",
    "influence",
    "equilibrium",
    "slope_deflection",
)

_AGREEMENT = 1e-6
_ROUND_OFF = 1e-8
_MOVEMENTS = ("ux", "uy", "uz", "apart", "rot")
# In a smaller truss the joints are as quick as a cut, and one cut gives at most three bars.
_BARS_WORTH_A_CUT = 9
_BARS_IN_A_CUT = 3


class Method(Protocol):
    """A method's module. One with `finds_adjustments(task)` may take on the task's adjustments."""

    def objection(self, task: Task) -> str | None: ...

    def derive(self, task: Task, work: Derivation) -> None: ...


class Disagreement(ExgenError):
    """A hand method and the reference solver differ, so no key may be printed."""


def derive(task: Task, method: str | None = None) -> Derivation:
    """The working by the named method, or by the one that a lecturer would pick."""
    if method is None:
        method = choose_method(task)
    elif reason := objection(task, method):
        other = next(_suitable(task), None)
        advice = f"Use '{other}'." if other else "No other hand method suits it either."
        raise UnsuitableMethod(f"'{method}' doesn't suit: {reason.rstrip('.')}. {advice}")
    sizes = [Query(adjustment.name) for adjustment in task.adjustments]
    module, work = _load(method), Derivation(task.notation, method, {*task.asked, *sizes})
    if _needs_superposition(task, module):
        from exgen.methods.adjustments import superpose

        task = superpose(_without_sizes(task), work, module.derive)
    module.derive(_without_sizes(task), work)
    for query in task.asked:
        if query not in work.quantities:
            raise _not_found(query, method, work)
    return work


def choose_method(task: Task) -> str:
    for method in _suitable(task):
        return method
    nearest = _preferences(task)[0]
    reason = (objection(task, nearest) or "").rstrip(".")
    raise UnsuitableMethod(f"No hand method suits. The nearest is '{nearest}', but {reason}.")


def objection(task: Task, method: str) -> str | None:
    """Why the method doesn't suit the task, if it doesn't."""
    if method not in METHODS:
        raise ExgenError(f"There is no method '{method}'. {suggestion(method, METHODS)}")
    task = _without_sizes(task)
    for query in task.asked:
        if query.name in INTERMEDIATES and method not in INTERMEDIATES[query.name].methods:
            return f"{query} is no part of its working"
    module = _load(method)
    if _needs_superposition(task, module):
        conditions = tuple(adjustment.query for adjustment in task.adjustments)
        task = replace(task, adjustments=())
        return module.objection(task) or module.objection(replace(task, asked=conditions))
    return module.objection(task)


def verify(work: Derivation, solution: Solution) -> None:
    """Compare every named quantity that the reference solver knows with the solver's value."""
    largest: dict[Dimension, float] = {}
    for quantity in work.quantities.values():
        size = abs(float(quantity.value))
        largest[quantity.dimension] = max(size, largest.get(quantity.dimension, 0.0))
    for query, quantity in work.quantities.items():
        if query.name not in QUERIES:
            continue
        found = float(quantity.value)
        expected = float(answer(solution, query)) * (work.notation.turn if query.turns else 1)
        noise = _ROUND_OFF * (largest[quantity.dimension] or 1.0)
        if not abs(found - expected) <= _AGREEMENT * abs(expected) + noise:
            raise Disagreement(
                f"'{work.method}' gives {query} = {found:.9g} but the reference solver gives "
                f"{expected:.9g}, so no key is printed. If the structure is nearly unstable, "
                "brace it. If not, this is a fault in exgen: report it, and use another method."
            )


def _load(method: str) -> Method:
    return cast(Method, import_module(f"exgen.methods.{method}"))


def _needs_superposition(task: Task, module: Method) -> bool:
    finds = getattr(module, "finds_adjustments", None)
    return bool(task.adjustments) and not (finds and finds(task))


def _without_sizes(task: Task) -> Task:
    """Adjustments are always found, so a method need not see them among the questions."""
    sizes = {Query(adjustment.name) for adjustment in task.adjustments}
    asked = tuple(query for query in task.asked if query not in sizes)
    if sizes and task.asked and not asked:
        asked = tuple(adjustment.query for adjustment in task.adjustments)
    return replace(task, asked=asked)


def _not_found(query: Query, method: str, work: Derivation) -> UnsuitableMethod:
    alike = [str(name) for name in work.quantities if name.name == query.name]
    advice = f"It has {', '.join(alike[:12])}." if alike else "Ask for something else."
    return UnsuitableMethod(f"The working by '{method}' has no {query}. {advice}")


def _suitable(task: Task) -> Iterator[str]:
    candidates = dict.fromkeys((*_preferences(task), *METHODS))
    return (method for method in candidates if objection(task, method) is None)


def _preferences(task: Task) -> list[str]:
    """The methods that a lecturer would think of, the likeliest first."""
    names = [query.name for query in task.asked]
    liked = [INTERMEDIATES[name].methods[0] for name in names if name in INTERMEDIATES]
    if any(name.startswith(INFLUENCE) for name in names):
        liked.append("influence")
    redundancy = degree(task.structure)
    if task.structure.kind == "frame":
        return [*liked, *(["equilibrium"] if redundancy == 0 else []), "slope_deflection"]
    if "energy" in names:
        liked.append("energy")
    if redundancy > 0:
        return [*liked, *_for_indeterminate_truss(task, redundancy)]
    names += [adjustment.query.name for adjustment in task.adjustments]
    if any(name in _MOVEMENTS for name in names):
        liked.append("unit_load")
    bars = {query.arguments[0] for query in task.asked if query.name in ("N", "stress", "dL")}
    if 0 < len(bars) <= _BARS_IN_A_CUT and len(task.structure.members) >= _BARS_WORTH_A_CUT:
        liked.append("sections")
    return [*liked, "joints"]


def _for_indeterminate_truss(task: Task, redundancy: int) -> list[str]:
    """The method with fewer simultaneous equations comes first."""
    structure = task.structure
    held = sum(restraint.stiffness is None for restraint in structure.restraints)
    movements = len(structure.nodes) * len(structure.axes) - held
    asks_movements = any(query.name in _MOVEMENTS for query in task.asked)
    few_movements = movements <= redundancy + asks_movements
    if few_movements and not task.redundants and not task.adjustments:
        return ["stiffness", "flexibility"]
    return ["flexibility", "stiffness"]
