"""Handing a variant to the hand methods, and checking what they give back."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from exgen.errors import ExgenError
from exgen.mechanics.answers import QUERIES
from exgen.mechanics.query import Query
from exgen.methods.derivation import Derivation
from exgen.methods.registry import Disagreement, derive, verify
from exgen.methods.task import Adjustment, Redundant, Task, UnsuitableMethod
from exgen.problems.asks import asked_of, is_intermediate
from exgen.problems.expressions import parse
from exgen.problems.formulas import Pattern
from exgen.problems.sizes import largest_result
from exgen.problems.units import parse_unit
from exgen.problems.unknowns import sides_of, under_action_alone, without_unknown_actions

if TYPE_CHECKING:
    from exgen.problems.variant import Variant


def task_of(variant: Variant, language: str) -> Task:
    values, working = variant.parameters, variant.assembly.working
    adjustments = _adjustments(variant)
    questions = variant.asked if variant.problem.wants_answers else ()
    asked = [
        query
        for query in dict.fromkeys(query for each in questions for query in each.queries)
        if adjustments or query.name in QUERIES or is_intermediate(query, values.model)
    ]
    nodes = variant.structure.nodes
    return Task(
        without_unknown_actions(values) if adjustments else variant.structure,
        tuple(asked),
        variant.notation(language),
        tuple(r for each in working.get("redundants", ()) for r in _redundants(each, variant)),
        tuple(n for each in working.get("path", ()) for n in each.among(values, nodes, "a node")),
        adjustments,
    )


def checked_derivation(
    variant: Variant, language: str, required: bool = False
) -> Derivation | None:
    problem = variant.problem
    solution, task = variant.solution, task_of(variant, language)
    place = problem.model.entry.child("method", None) if problem.method else problem.model.entry
    try:
        work = derive(task, problem.method)
        verify(work, solution)
        _verify_adjustments(work, task, variant)
    except UnsuitableMethod as error:
        if problem.method or required:
            raise place.blame(error) from None
        return None
    except ExgenError as error:
        raise problem.model.entry.blame(error) from None
    return work


def _verify_adjustments(work: Derivation, task: Task, variant: Variant) -> None:
    for adjustment in task.adjustments:
        found = float(work.quantities[Query(adjustment.name)].value)
        expected = float(variant.parameters.fixed[adjustment.name])
        noise = 1e-9 * largest_result(variant.solution, adjustment.dimension)
        if not math.isclose(found, expected, rel_tol=1e-6, abs_tol=noise):
            raise Disagreement(
                f"'{work.method}' gives {adjustment.name} = {found:.9g} but the reference solver "
                f"gives {expected:.9g}, so no key is printed. Use another method."
            )


def _adjustments(variant: Variant) -> tuple[Adjustment, ...]:
    """The unknowns, if each is an action that sets one result. Otherwise they count as data."""
    values, model = variant.parameters, variant.problem.model
    adjustments = []
    for name in model.unknowns:
        left, right = sides_of(name, values, variant.structure)
        if name not in model.actions or not left.calls or left.query is None or right.queries:
            return ()
        dimension = parse_unit(model.parameters[name].unit).dimension
        per_unit, target = under_action_alone(name, values), right.number(variant.result)
        adjustments.append(Adjustment(name, dimension, per_unit, left.query, target))
    return tuple(adjustments)


def _redundants(pattern: Pattern, variant: Variant) -> list[Redundant]:
    redundants = []
    for text in pattern.all(variant.parameters):
        with pattern.entry.blamed():
            expression = parse(text.removeprefix("-"))
            query = asked_of(expression, variant.parameters, variant.structure).query
            if query is None or query.name not in ("Rx", "Ry", "Rz", "Rn", "Rm", "N"):
                raise ExgenError('a redundant is a reaction or a bar force: "-Ry(B)" or "N(BF)".')
        redundants.append(Redundant(query, -1 if text.startswith("-") else 1))
    return redundants
