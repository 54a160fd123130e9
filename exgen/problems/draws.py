"""Drawing a variant from a seed, again and again until it passes the gate."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from exgen.errors import ExgenError
from exgen.problems.copying import CopyGuard, answer_set
from exgen.problems.formulas import UnknownName
from exgen.problems.gate import ADVICE, Rejection, Usual, check_fair, check_sound, usual_of
from exgen.problems.problem import Problem
from exgen.problems.values import Drawn, Values, described
from exgen.problems.variant import Variant

MOST_TRIES = 400
MOST_ATTEMPTS = 100
_USUAL_SAMPLE = 15

# How many draws were rejected, by cause and detail.
Tally = Counter[tuple[str, str]]


def draw(
    problem: Problem,
    seed: str,
    clockwise: bool = False,
    attempt: int = 0,
    language: str = "en",
    tally: Tally | None = None,
) -> Variant:
    """The same seed and attempt give the same variant, on any machine and in any language."""
    if not problem.is_random:
        return _only_variant(problem, clockwise, language)
    usual = _usual(problem)
    rejected: Tally = Counter()
    for number in range(MOST_TRIES):
        try:
            variant = _sound_variant(problem, f"{seed}\n{attempt}\n{number}", clockwise, language)
            check_fair(variant, usual)
        except Rejection as rejection:
            rejected[rejection.cause, rejection.detail] += 1
            continue
        if tally is not None:
            tally.update(rejected)
        return variant
    raise _hopeless(problem, rejected)


def draw_class(problem: Problem, seeds: Iterable[str], tally: Tally | None = None) -> list[Variant]:
    """A variant a seed, none of whose answers earn full marks on another's."""
    guard = CopyGuard()
    variants: list[Variant] = []
    for seed in seeds:
        for attempt in range(MOST_ATTEMPTS):
            variant = draw(problem, seed, attempt=attempt, tally=tally)
            if guard.admit(answer_set(variant.answers)) or not problem.is_random:
                break
            if tally is not None:
                tally["copy", "its answers earn full marks on another variant"] += 1
        else:
            raise too_few_variants(problem, len(variants))
        variants.append(variant)
    return variants


def too_few_variants(problem: Problem, served: int) -> ExgenError:
    return ExgenError(
        f"after {served} students, {MOST_ATTEMPTS} draws in a row had answers that earn full marks "
        f"on another student's variant. {widening_advice(problem)}",
        problem.origin,
    )


def widening_advice(problem: Problem) -> str:
    values = Values(problem.model, {}, "sample")
    counts = {name: values.count_of(name) for name in problem.model.drawn}
    listed = (f"{name} {counts[name]}" for name in sorted(counts, key=counts.__getitem__))
    return f"{ADVICE['copy']} The parameters have so many values: {', '.join(listed)}."


def _only_variant(problem: Problem, clockwise: bool, language: str) -> Variant:
    variant = Variant(problem, {}, clockwise, language)
    try:
        check_sound(variant)
    except Rejection as rejection:
        if isinstance(rejection.__cause__, ExgenError):
            raise rejection.__cause__.within(problem.origin) from None
        cause = f"'{rejection.detail}' doesn't hold, and there is nothing to draw again."
        raise problem.model.entry.child("require", None).error(cause) from None
    return variant


def _sound_variant(
    problem: Problem, seed: str, clockwise: bool, language: str, with_working: bool = True
) -> Variant:
    drawn: Drawn = {}
    values = Values(problem.model, drawn, seed)
    try:
        for name in problem.model.drawn:
            values.name(name)
    except ExgenError as error:
        raise Rejection("invalid", str(ExgenError(error.cause, "", error.place))) from error
    variant = Variant(
        problem, {name: drawn[name] for name in problem.model.drawn}, clockwise, language
    )
    try:
        check_sound(variant, with_working)
    except UnknownName as error:
        choices = f" This is with {variant.shape}." if variant.shape else ""
        raise UnknownName(error.cause + choices, error.file, error.place) from None
    except ExgenError as error:
        cause = f"{error.cause} This is with {described(drawn)}."
        raise type(error)(cause, error.file, error.place) from None
    return variant


@lru_cache(maxsize=128)
def _usual(problem: Problem) -> Usual:
    """From a sample of its own, so that it depends on no student."""
    variants = []
    rejected: Tally = Counter()
    for number in range(MOST_TRIES):
        try:
            variants.append(_sound_variant(problem, f"usual\n{number}", False, "en", False))
        except Rejection as rejection:
            rejected[rejection.cause, rejection.detail] += 1
        if len(variants) == _USUAL_SAMPLE:
            break
    if not variants:
        raise _hopeless(problem, rejected)
    return usual_of(variants)


def _hopeless(problem: Problem, rejected: Tally) -> ExgenError:
    lines = [f"none of {rejected.total()} draws gave a usable variant."]
    for (cause, detail), count in rejected.most_common(4):
        what = f"{cause} ({detail.rstrip('.')})" if detail else cause
        lines.append(f"  {count} times: {what}. {ADVICE[cause]}")
    return ExgenError("\n".join(lines), problem.origin)
