"""Trying a problem on a whole class before any student sees it: the job behind `bank check`."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import median
from typing import Any, NamedTuple

from exgen.documents.blocks import Beside, Block, Figure, Note, Together
from exgen.documents.scene import Scene
from exgen.drawing.collisions import collisions
from exgen.errors import ExgenError
from exgen.language import LANGUAGES
from exgen.problems import copying
from exgen.problems.bank import find_problem
from exgen.problems.draws import Tally, draw_class, widening_advice
from exgen.problems.gate import ADVICE
from exgen.problems.pages import key_blocks
from exgen.problems.problem import Problem
from exgen.problems.values import Drawn
from exgen.problems.variant import Variant, variant_of

# Applies a function to each item, in order, perhaps on several cores.
Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]

_PAGES_A_JOB = 10


class Spread(NamedTuple):
    """The sizes of one question's answers, and how often a classmate's would be marked right."""

    letter: str
    ask: str
    unit: str
    least: float
    median: float
    most: float
    zeros: int
    copied: float


@dataclass
class Report:
    """`steps` is the least and the most quantities in a working: a measure of the hand work."""

    name: str
    variants: int = 0
    distinct: int = 0
    shapes: int = 0
    rejections: Tally = field(default_factory=Counter)
    spreads: list[Spread] = field(default_factory=list)
    copy_score: float = 0.0
    methods: Counter[str] = field(default_factory=Counter)
    steps: tuple[int, int] = (0, 0)
    pages: int = 0
    collisions: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return not self.faults and not self.collisions


def check_problems(
    names: Sequence[str],
    variants: int,
    pages: int | None = None,
    mapper: Mapper = map,
    progress: Callable[[str, int, int], None] = lambda stage, done, total: None,
) -> list[Report]:
    """Draw a class for each bank id or file, and lay out the key of the first `pages` of it."""
    reports, jobs = [], []
    for report, drawn in mapper(_check_draws, [(name, variants) for name in names]):
        numbered = list(enumerate(drawn[:pages], 1))
        report.pages = len(numbered)
        starts = range(0, len(numbered), _PAGES_A_JOB)
        jobs += [(report, numbered[start : start + _PAGES_A_JOB]) for start in starts]
        reports.append(report)
        progress("Drawing", len(reports), len(names))
    found = mapper(_check_pages, [(report.name, numbered) for report, numbered in jobs])
    for done, ((report, _), (touching, faults)) in enumerate(zip(jobs, found, strict=True), 1):
        report.collisions += touching
        report.faults += faults
        progress("Laying out", done, len(jobs))
    return reports


def scenes_in(blocks: Iterable[Block]) -> Iterator[Scene]:
    for block in blocks:
        if isinstance(block, Figure):
            yield from (panel.scene for panel in block.panels)
        if isinstance(block, Beside):
            yield block.scene
        if isinstance(block, Beside | Note | Together):
            yield from scenes_in(block.blocks)


def _check_draws(job: tuple[str, int]) -> tuple[Report, list[Drawn]]:
    """Variant n is the one that `preview --seed n` shows, unless that one could be copied."""
    name, count = job
    report = Report(name)
    try:
        problem = find_problem(name)
        seeds = map(str, range(1, (count if problem.is_random else 1) + 1))
        variants = draw_class(problem, seeds, tally=report.rejections)
    except ExgenError as error:
        report.faults.append(str(error))
        return report, []
    report.variants = len(variants)
    report.distinct = len({str(variant.values) for variant in variants})
    report.shapes = len({variant.shape for variant in variants})
    _measure_answers(report, problem, variants)
    _measure_workings(report, variants)
    report.warnings += _warnings(report, problem)
    return report, [variant.values for variant in variants]


def _measure_answers(report: Report, problem: Problem, variants: list[Variant]) -> None:
    sets = [copying.answer_set(variant.answers) for variant in variants]
    shares = copying.copy_shares(sets)
    for index, (question, share) in enumerate(zip(problem.questions, shares, strict=True)):
        values = [variant.answers[index].value for variant in variants]
        unit = "symbolic" if question.symbols else question.unit
        sizes = (min(values), median(values), max(values), values.count(0))
        report.spreads.append(
            Spread(question.letter, question.ask.entry.value, unit, *sizes, share)
        )
    report.copy_score = copying.copy_score(sets, [each.points for each in problem.questions])
    if report.copy_score >= copying.MOST_COPY_SCORE:
        worst = max(report.spreads, key=lambda spread: spread.copied)
        report.faults.append(
            f"copying earns {report.copy_score:.0%} of the points, and the limit is "
            f"{copying.MOST_COPY_SCORE:.0%}. Question {worst.letter} varies least. "
            + widening_advice(problem)
        )


def _measure_workings(report: Report, variants: list[Variant]) -> None:
    workings = [work for variant in variants if (work := variant.derivation(variant.language))]
    report.methods = Counter(work.method for work in workings)
    if workings:
        counts = [len(work.quantities) for work in workings]
        report.steps = (min(counts), max(counts))
    if unworked := len(variants) - len(workings):
        report.warnings.append(
            f"no hand method suits {unworked} variants: their keys have no working."
        )


def _warnings(report: Report, problem: Problem) -> Iterator[str]:
    if not problem.is_random:
        yield "it has no random parameters, so every student gets the same problem."
    if not problem.written_questions:
        yield "it has no [[questions]], so a few usual ones are asked."
    if report.rejections.total() > report.variants:
        cause = report.rejections.most_common(1)[0][0][0]
        yield f"most draws are rejected, mostly as '{cause}'. {ADVICE[cause]}"
    texts = [problem.titles, problem.statement, *(question.text for question in problem.questions)]
    for language in LANGUAGES:
        if any(text.entries and language not in text.entries for text in texts):
            yield f"some of its text has no '{language}' version, so another will be printed."


def _check_pages(job: tuple[str, list[tuple[int, Drawn]]]) -> tuple[list[str], list[str]]:
    """The languages take turns, except in the first variant, which has them all."""
    name, numbered = job
    problem = find_problem(name)
    touching: list[str] = []
    for number, values in numbered:
        for language in LANGUAGES if number == 1 else [LANGUAGES[number % len(LANGUAGES)]]:
            variant = variant_of(problem, values, language=language)
            try:
                scenes = list(scenes_in(key_blocks(variant, language, 1)))
            except ExgenError as error:
                return touching, [str(error)]
            touching += [
                f"seed {number} ({language}), figure {figure}: {collision}"
                for figure, scene in enumerate(scenes, 1)
                for collision in collisions(scene, language)
            ]
    return touching, []
