"""What `bank list` and `bank check` print."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from exgen.problems.problem import Problem
from exgen.problems.units import pretty_unit

if TYPE_CHECKING:
    from exgen.problems.checking import Report

_MOST_LISTED = 5


def summary_of(problem: Problem, language: str) -> dict[str, object]:
    return {
        "id": problem.id,
        "title": problem.title(language),
        "kind": problem.kind,
        "method": problem.method,
        "topic": problem.topic,
        "difficulty": problem.difficulty,
        "minutes": problem.minutes,
        "questions": len(problem.questions),
        "points": sum(question.points for question in problem.questions),
        "symbolic": problem.is_symbolic,
        "varies_structure": problem.varies_structure,
    }


def listing(problems: Sequence[Problem], language: str) -> str:
    keys = ("id", "topic", "method", "difficulty", "minutes", "title")
    summaries = [summary_of(problem, language) for problem in problems]
    rows = [[str(summary[key] or "") for key in keys] for summary in summaries]
    return "\n".join(_aligned([list(keys), *rows], "<<<>><"))


def report_text(report: "Report") -> str:
    lines = list(_findings(report)) if report.variants else []
    lines += [f"warning: {warning}" for warning in report.warnings]
    lines += [f"FAULT: {fault}" for fault in dict.fromkeys(report.faults)]
    lines += [f"FAULT: {collision}" for collision in report.collisions[:_MOST_LISTED]]
    return "\n  ".join([f"{report.name}: {'passed' if report.passed else 'FAILED'}", *lines])


def _findings(report: "Report") -> Iterator[str]:
    rejected = report.rejections.total()
    yield f"variants    {report.variants}: {report.distinct} distinct, in {report.shapes} shapes"
    yield f"rejected    {rejected} of {rejected + report.variants} draws"
    for (cause, detail), count in report.rejections.most_common(2 * _MOST_LISTED):
        yield f"{count:>14}  {cause}{': ' * bool(detail)}{detail}"
    yield f"copy score  {report.copy_score:.1%}; no answers earn full marks on another variant"
    for method, count in report.methods.items():
        yield f"method      {method} agrees with the solver in {count} of {count}"
    if report.methods:
        yield f"hand work   {report.steps[0]} to {report.steps[1]} named results"
    yield f"labels      {len(report.collisions)} collisions in {report.pages} keys"
    rows = [["", "answer", "unit", "least", "median", "most", "zeros", "copied"]]
    for spread in report.spreads:
        sizes = (f"{size:.4g}" for size in (spread.least, spread.median, spread.most))
        counts = (str(spread.zeros), f"{spread.copied:.1%}")
        rows.append([spread.letter, spread.ask, pretty_unit(spread.unit), *sizes, *counts])
    yield from _aligned(rows, "<<<>>>>>")


def _aligned(rows: list[list[str]], sides: str) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, sides, widths, strict=True)
        yield "  ".join(f"{cell:{side}{width}}" for cell, side, width in cells).rstrip()
