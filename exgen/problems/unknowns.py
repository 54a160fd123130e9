"""Parameters that a condition fixes, such as the turn of a turnbuckle that keeps a joint level."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import cast

from exgen.errors import ExgenError
from exgen.mechanics import linear
from exgen.mechanics.answers import answer
from exgen.mechanics.query import Query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import Structure
from exgen.problems.asks import Asked, asked_of, is_intermediate
from exgen.problems.assembly import assemble
from exgen.problems.expressions import Expression, parse
from exgen.problems.loads import acts, difference
from exgen.problems.parameters import Unknown
from exgen.problems.values import Values

_MOST_STEPS = 60
_MOST_HALVINGS = 20


def at_first_guess(values: Values) -> Values:
    """An unknown action starts from zero, and anything else from one of its unit."""
    guesses = {}
    for name in values.model.unknowns:
        unknown = cast(Unknown, values.model.parameters[name])
        if unknown.guess:
            guesses[name] = unknown.guess.number(values)
        elif name in values.model.actions:
            guesses[name] = values.number(0.0)
        else:
            guesses[name] = values.amount(1.0, unknown.unit)
    return values.having(guesses) if guesses else values


def with_unknowns_solved(values: Values) -> Values:
    """Newton's method. Results are linear in an action, so for one the first step is the last."""
    model = values.model
    if not model.unknowns:
        return values
    values = at_first_guess(values)
    misses, _ = _misses(values)
    first = [abs(miss) for miss in misses]
    for _ in range(_MOST_STEPS if values.letters is None else 1):
        values, misses, sizes = _stepped(values, _newton_step(values, misses))
        bounds = [1e-11 * max(size, start) for size, start in zip(sizes, first, strict=True)]
        if all(abs(miss) <= bound for miss, bound in zip(misses, bounds, strict=True)):
            return values
    advice = "Give a nearer 'guess'." if values.letters is None else "It has no closed form."
    raise model.conditions[0].entry.error(f"no value was found that meets this. {advice}")


def sides_of(name: str, values: Values, structure: Structure) -> tuple[Asked, Asked]:
    """The two sides of the condition that fixes an unknown."""
    condition = cast(Unknown, values.model.parameters[name]).condition
    with condition.entry.blamed():
        whole = parse(condition.one(values))
        if whole.tree.kind != "comparison" or whole.tree.text not in ("=", "=="):
            raise ExgenError('the condition is an equation, such as "uy(C) = 0".')
        asked = asked_of(whole, values, structure)
        for query in asked.queries:
            if is_intermediate(query, values.model):
                raise ExgenError(f"{query} belongs to a working. Set a condition on a result.")
    left, right = (Expression(whole.text, side) for side in whole.tree.operands)
    return asked_of(left, values, structure), asked_of(right, values, structure)


def _misses(values: Values) -> tuple[list[float], list[float]]:
    """By how much each condition fails, and how large its sides are."""
    structure = assemble(values).structure
    solved = partial(answer, solve(structure))

    def result(query: Query) -> float:
        is_unknown = query.name in values.model.unknowns and not query.arguments
        return values.fixed[query.name] if is_unknown else solved(query)

    sides = [sides_of(name, values, structure) for name in values.model.unknowns]
    pairs = [(left.number(result), right.number(result)) for left, right in sides]
    return [a - b for a, b in pairs], [max(abs(a), abs(b)) for a, b in pairs]


def _newton_step(values: Values, misses: list[float]) -> list[float]:
    model, columns = values.model, []
    for name in model.unknowns:
        now = values.fixed[name]
        is_linear = name in model.actions or values.letters is not None
        nudge = values.number(1.0) if is_linear and not now else 1e-6 * abs(now) or 1e-6
        nudged, _ = _misses(values.having({name: now + nudge}))
        changes = [(b - a, max(abs(a), abs(b))) for a, b in zip(misses, nudged, strict=True)]
        columns.append([0.0 if abs(d) <= 1e-12 * size else d / nudge for d, size in changes])
    try:
        return linear.solve([list(row) for row in zip(*columns, strict=True)], [-m for m in misses])
    except linear.SingularError:
        names = " and ".join(model.unknowns)
        cause = f"this doesn't depend on {names}, so it can't fix it. Choose another condition."
        raise model.conditions[0].entry.error(cause) from None


def _stepped(values: Values, step: Sequence[float]) -> tuple[Values, list[float], list[float]]:
    """Take the step, or less of it if the whole leads to no structure, as a negative area does."""

    def taken(share: float) -> tuple[Values, list[float], list[float]]:
        changes = zip(values.model.unknowns, step, strict=True)
        moved = values.having({name: values.fixed[name] + share * by for name, by in changes})
        return moved, *_misses(moved)

    for halvings in range(_MOST_HALVINGS):
        try:
            return taken(0.5**halvings)
        except ExgenError:
            continue
    raise values.model.conditions[0].entry.error("no structure meets this. Check its sign.")


def under_action_alone(name: str, values: Values) -> Structure:
    """The structure under an unknown action of size 1, and under nothing else."""
    zeros = dict.fromkeys(values.model.unknowns, values.number(0.0))
    without = assemble(values.having(zeros)).structure
    with_one = assemble(values.having(zeros | {name: values.number(1.0)})).structure
    loads = [difference(a, b) for a, b in zip(with_one.loads, without.loads, strict=True)]
    restraints = tuple(
        replace(a, imposed=a.imposed - b.imposed)
        for a, b in zip(with_one.restraints, without.restraints, strict=True)
    )
    return replace(with_one, restraints=restraints, loads=tuple(filter(acts, loads)))


def without_unknown_actions(values: Values) -> Structure:
    zeros = dict.fromkeys(values.model.actions, values.number(0.0))
    structure = assemble(values.having(zeros)).structure
    return replace(structure, loads=tuple(filter(acts, structure.loads)))
