"""The conditions that a drawn variant must meet before a student gets it."""

import itertools
import math
from statistics import median
from typing import NamedTuple

from exgen.errors import ExgenError
from exgen.mechanics.stability import MechanismError, degree, stability_margin
from exgen.mechanics.structure import Kind
from exgen.problems.asks import Asked, asked_of
from exgen.problems.expressions import as_number, as_truth, parse
from exgen.problems.formulas import UnknownName
from exgen.problems.questions import runs_to_the_right
from exgen.problems.sizes import lesser_peak
from exgen.problems.values import Values
from exgen.problems.variant import Variant

LEAST_MARGIN = 0.002
# An answer under this share of its usual size, and of the others of its kind, is nearly zero.
NEARLY_ZERO = 0.05
# Rounding may use up this much of the tolerance: a student's route is never quite the key's.
ROUNDING_SHARE = 0.5
# Moments of opposite sign as close as this leave the sign of the largest in doubt.
NEAR_TIE = 0.98

ADVICE = {
    "invalid": "Narrow the ranges, or rule these values out with 'require'.",
    "unstable": "Narrow the ranges of the geometry, or brace the structure.",
    "nearly unstable": "Keep the geometry further from a flat or collinear one.",
    "degree": "Give every layout the same degree of indeterminacy.",
    "require": "Loosen the condition, or move the ranges to where it holds.",
    "method": "Name another method, or none.",
    "nearly zero": "Move the ranges away from where the effects cancel, or ask something else.",
    "sensitive": "Widen that question's tolerance, or move away from where the effects cancel.",
    "copy": "Widen the ranges, take smaller steps, or draw more parameters.",
}


class Rejection(Exception):
    """`cause` is a key of ADVICE. `detail` tells which condition or question it was."""

    def __init__(self, cause: str, detail: str = "") -> None:
        super().__init__(cause, detail)
        self.cause = cause
        self.detail = detail


class Usual(NamedTuple):
    """What a problem's variants are mostly like. `sizes` has one entry a question."""

    degree: int
    margin: float
    sizes: tuple[float, ...]


def usual_of(variants: list[Variant]) -> Usual:
    degrees = [degree(variant.structure) for variant in variants]
    columns = zip(*(variant.results for variant in variants), strict=True)
    return Usual(
        max(sorted(set(degrees)), key=degrees.count),
        median(stability_margin(variant.structure) for variant in variants),
        tuple(median([abs(size) for size in column if size] or [0.0]) for column in columns),
    )


def check_sound(variant: Variant, with_working: bool = True) -> None:
    """The variant stands, meets the author's conditions, and has an answer to every question."""
    from exgen.methods.registry import Disagreement
    from exgen.methods.task import UnsuitableMethod

    try:
        _check_requirements(variant, on_results=False)
        _ = variant.solution
        _check_requirements(variant, on_results=True)
        _ = variant.results
        if with_working:
            variant.derivation(variant.language)
            _check_formulas(variant)
    except (UnknownName, Disagreement):
        raise
    except ExgenError as error:
        if isinstance(error, MechanismError):
            raise Rejection("unstable", error.cause) from error
        cause = "method" if isinstance(error, UnsuitableMethod) else "invalid"
        raise Rejection(cause, str(ExgenError(error.cause, "", error.place))) from error


def check_fair(variant: Variant, usual: Usual) -> None:
    """The variant is as much work as its fellows, and a careful student can get it right."""
    if stability_margin(variant.structure) < max(LEAST_MARGIN, usual.margin / 10):
        raise Rejection("nearly unstable")
    if degree(variant.structure) != usual.degree:
        raise Rejection("degree", f"not {usual.degree}, as it usually is")
    for index, question in enumerate(variant.problem.questions):
        if _is_nearly_zero(variant, index, usual.sizes[index]):
            raise Rejection("nearly zero", f"question {question.letter}")
        _check_sign_is_plain(variant, index)
    rounded = _with_four_figures(variant)
    for question, answer, found in zip(
        variant.problem.questions, variant.answers, rounded, strict=True
    ):
        allowed = max(ROUNDING_SHARE * answer.tolerance, min(answer.tolerance, 5e-4 * abs(found)))
        if not question.symbols and not abs(found - answer.value) <= allowed:
            raise Rejection("sensitive", f"question {question.letter}")


def _check_requirements(variant: Variant, on_results: bool) -> None:
    """Those on the drawn values come first, as they may rule out what can't be built."""
    model = variant.problem.model
    values = variant.parameters if on_results else Values(model, variant.values)
    for requirement in variant.problem.requirements:
        with requirement.entry.blamed():
            for text in requirement.all(values):
                condition = parse(text)
                if on_results != model.needs_results(condition):
                    continue
                if on_results:
                    truth = asked_of(condition, values, variant.structure).value(
                        variant.anticlockwise_result
                    )
                else:
                    truth = condition.value(values)
                if not as_truth(truth):
                    raise Rejection("require", str(requirement.entry.value))


def _check_formulas(variant: Variant) -> None:
    """Students who see only letters can't tell which of two formulas is the larger."""
    problem = variant.problem
    if not all(question.symbols for question in problem.questions):
        return
    for index, asked in enumerate(variant.asked):
        if not _picks_the_larger(asked, problem.kind):
            continue
        formula = parse(variant.answers[index].formula)
        values = {name: as_number(variant.parameters.name(name)) for name in problem.symbols}
        for name, factor in itertools.product(values, (0.03, 30)):
            changed = values | {name: values[name] * factor}
            other = Variant(problem, variant.values, variant.clockwise, overrides=changed)
            try:
                is_same = math.isclose(
                    formula.evaluate(changed), other.results[index], rel_tol=1e-6
                )
            except ExgenError:
                continue
            if not is_same:
                raise problem.questions[index].ask.entry.error(
                    f"which formula is right depends on how large {name} is, and students see "
                    "only letters. Ask at a fixed place, or give the loads as multiples of one."
                )


def _picks_the_larger(asked: Asked, kind: Kind) -> bool:
    names = {node.text for part in ("call", "function") for node in asked.expression.nodes(part)}
    return bool(names & {"Mmax", "abs", "max", "min"}) or ("stress" in names and kind == "frame")


def _check_sign_is_plain(variant: Variant, index: int) -> None:
    question = variant.problem.questions[index]
    for name, arguments in variant.asked[index].queries:
        member = str(arguments[0]) if arguments else ""
        if name == "Mmax" and NEAR_TIE < lesser_peak(variant.solution, member) <= 1 - 1e-9:
            raise Rejection("sensitive", f"question {question.letter}: two moments nearly tie")
        if question.meaning == "bending" and not runs_to_the_right(variant.structure, member):
            raise Rejection("invalid", f"{member} runs from right to left, unlike in most variants")


def _is_nearly_zero(variant: Variant, index: int, usual_size: float) -> bool:
    """A true zero, such as a zero-force bar's, stays zero when the data are disturbed."""
    size = abs(variant.results[index])
    if size >= NEARLY_ZERO * usual_size:
        return False
    if size == 0:
        return any(other.results[index] != 0 for other in _disturbed(variant, 1e-3, 1))
    largest = variant.largest_like(variant.asked[index])
    return not largest or size < NEARLY_ZERO * largest


def _disturbed(variant: Variant, share: float, count: int) -> list[Variant]:
    """The same structure with each of its data changed a little, and each differently."""
    model, others = variant.problem.model, []
    for turn in range(count):
        changed = {
            name: value * (1 + share * math.sin((turn + 1.7) * place**2))
            for place, name in enumerate(model.data, 1)
            if name in model.drawn and isinstance(value := variant.parameters.name(name), float)
        }
        other = Variant(variant.problem, variant.values, variant.clockwise, overrides=changed)
        try:
            _ = other.results
        except ExgenError:
            continue
        others.append(other)
    return others


def _with_four_figures(variant: Variant) -> list[float]:
    """The answers of a student who rounds every step of the working to four figures."""
    work = variant.derivation(variant.language)
    exact = [answer.value for answer in variant.answers]
    if work is None:
        tries = [[a.value for a in other.answers] for other in _disturbed(variant, 2.5e-4, 3)]
        return [
            max((each[index] for each in tries), key=lambda x: abs(x - value), default=value)
            for index, value in enumerate(exact)
        ]
    from exgen.problems.rounding import RoundedWorking

    rounded = RoundedWorking(work, variant.result)
    try:
        return [variant.answer_from(index, rounded.result) for index in range(len(exact))]
    except (ExgenError, ArithmeticError, ValueError):
        return [math.inf] * len(exact)
