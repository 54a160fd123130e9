"""The class report: one HTML file with no script, laid out by templates/report."""

from collections import Counter, defaultdict
from functools import cache, partial
from statistics import fmean, median, pstdev
from typing import NamedTuple, get_args

from jinja2 import Environment
from markupsafe import Markup

from exgen.documents.glyphs import printable
from exgen.documents.html_writer import html_text
from exgen.documents.markup_layouts import layouts_in
from exgen.documents.numerals import MINUS, decimal_mark, format_number
from exgen.grading.diagnosis import mistake_name
from exgen.grading.feedback_pages import asked_symbol
from exgen.grading.marks import Verdict
from exgen.grading.report_statistics import (
    QuestionStatistics,
    histogram,
    percentages,
    question_statistics,
    variant_groups,
)
from exgen.grading.results import Results
from exgen.language import phrase

_MISTAKES_SHOWN = 12
_HARD, _WEAK = 0.3, 0.2


class _Mistake(NamedTuple):
    name: str
    answers: int
    questions: list[str]


def class_report(results: Results) -> str:
    language = results.record.settings.language
    scores = percentages(results)
    questions = question_statistics(results)
    return (
        _layouts(language)
        .get_template("report.html")
        .render(
            results=results,
            settings=results.record.settings,
            names={student.id: student.name for student in results.record.students},
            scores=scores,
            summary=_summary(scores),
            histogram=histogram(scores),
            questions=questions,
            mistakes=_commonest_mistakes(questions, language),
            groups=variant_groups(results),
        )
    )


def _summary(scores: list[float]) -> dict[str, float]:
    if not scores:
        return {}
    return {"mean": fmean(scores), "median": median(scores), "deviation": pstdev(scores)}


def _commonest_mistakes(questions: list[QuestionStatistics], language: str) -> list[_Mistake]:
    by_name: dict[str, Counter[str]] = defaultdict(Counter)
    for question in questions:
        for mistake, count in question.mistakes.items():
            by_name[mistake_name(language, mistake)][question.label] += count
    mistakes = (
        _Mistake(name, counts.total(), [f"{label}\u00a0({n})" for label, n in counts.most_common()])
        for name, counts in by_name.items()
    )
    return sorted(mistakes, key=lambda each: (-each.answers, each.name))[:_MISTAKES_SHOWN]


def _remark(question: QuestionStatistics) -> str:
    """The name of the phrase that draws the instructor's eye to a question, if any should."""
    facility, discrimination = question.facility, question.discrimination
    if facility is None:
        return "" if question.verdicts.keys() == {"review"} else "dropped"
    if facility < _HARD:
        return "hard"
    return "weak" if discrimination is not None and round(discrimination, 2) < _WEAK else ""


def _fixed(value: float, places: int = 0, *, language: str) -> str:
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text.replace(".", decimal_mark(language)).replace("-", MINUS)


def _symbol(question: QuestionStatistics, language: str) -> Markup:
    ask = question.asks.most_common(1)[0][0]
    return Markup(
        html_text((asked_symbol(ask, language), ", …" * (len(question.asks) > 1)), language)
    )


def _plain(value: object) -> object:
    return printable(value) if type(value) is str else value


@cache
def _layouts(language: str) -> Environment:
    layouts = layouts_in("report")
    layouts.finalize = _plain
    layouts.globals.update(
        say=lambda name, /, **values: phrase(language, f"report.{name}", **values),
        verdicts=get_args(Verdict),
    )
    layouts.filters.update(
        number=partial(format_number, language=language),
        fixed=partial(_fixed, language=language),
        symbol=partial(_symbol, language=language),
        remark=_remark,
    )
    return layouts
