"""What a student gets back: each answer, how it was read, its points and why. It holds no key."""

import re
from collections.abc import Iterator
from functools import lru_cache

from exgen.documents.blocks import Block, Document, Heading, Note, Paragraph, Strong, Table, Text
from exgen.documents.maths import Maths
from exgen.documents.numerals import format_number
from exgen.documents.symbols import symbol_for
from exgen.exams.pages import student_document
from exgen.exams.record import Issued, Student
from exgen.grading.marks import Mark
from exgen.grading.report_statistics import marks_by_problem
from exgen.grading.results import Results, Total
from exgen.language import phrase
from exgen.mechanics.query import Query
from exgen.methods.symbols import symbol_of

_LONGEST_ANSWER = 200
_QUERY = re.compile(r"(\w+)\(([^()]*)\)")
_ALONG_A_MEMBER = ("N", "V", "M", "IL_V", "IL_M")


def feedback_document(results: Results, student: Student) -> Document:
    record, language = results.record, results.record.settings.language
    blocks: list[Block] = [Note(tuple(_summary(results.totals[student.id], language)))]
    problems = zip(student.problems, marks_by_problem(results, student), strict=True)
    for number, (issued, marks) in enumerate(problems, 1):
        title = _say(language, "problem", number=number, title=record.sources[issued.source].title)
        points = _score(sum(m.points for m in marks), sum(m.out_of for m in marks), language)
        blocks += (Heading((title,), aside=points), _table(issued, marks, language))
    if any(mark.mistake for mark in results.marks[student.id]):
        blocks.append(Paragraph((_say(language, "only_evidence"),), small=True))
    return student_document(record, student, blocks, _say(language, "badge"))


@lru_cache(maxsize=1024)
def asked_symbol(ask: str, language: str) -> Maths | str:
    """The symbol of one query or parameter. A longer expression stays as the author wrote it."""
    if ask.isidentifier():
        return symbol_for(ask)
    match = _QUERY.fullmatch(ask)
    if match is None:
        return ask
    arguments = list(filter(None, (part.strip() for part in match[2].split(","))))
    try:
        return symbol_of(_without_distances(match[1], arguments), language)
    except (LookupError, ValueError):
        return ask


def _without_distances(name: str, arguments: list[str]) -> Query:
    """The author's distances are in parameters and units that the student never saw."""
    has_section = name in _ALONG_A_MEMBER and len(arguments) > 1
    if has_section:
        arguments[1] = "x"
    kept = 2 + has_section if name.startswith("IL_") else len(arguments)
    return Query(name, tuple(arguments[:kept]))


def _say(language: str, name: str, /, **values: object) -> str:
    return phrase(language, f"feedback.{name}", **values)


def _score(points: float, out_of: float, language: str) -> str:
    return f"{format_number(points, language)} / {format_number(out_of, language)}"


def _summary(total: Total, language: str) -> Iterator[Block]:
    score = _score(total.points, total.out_of, language)
    percent = format_number(round(total.scaled(100), 1), language)
    yield Paragraph((Strong(_say(language, "total", score=score, percent=percent)),))
    if total.pending:
        yield Paragraph((_say(language, "pending", count=total.pending),))


def _table(issued: Issued, marks: list[Mark], language: str) -> Table:
    header = ("question", "typed", "read_as", "verdict", "points", "comment")
    rows: list[tuple[Text, ...]] = []
    for key, mark in zip(issued.keys, marks, strict=True):
        verdict = phrase(language, f"report.{mark.verdict}")
        is_plain = mark.verdict in ("correct", "blank") and mark.out_of and not mark.decided
        typed = mark.typed[:_LONGEST_ANSWER] + "…" * (len(mark.typed) > _LONGEST_ANSWER)
        rows.append(
            (
                (Strong(mark.question), "\u00a0\u00a0", asked_symbol(key.ask, language)),
                (typed,),
                (mark.read_as,),
                (verdict if mark.verdict == "correct" else Strong(verdict),),
                (_score(mark.points, mark.out_of, language),),
                () if is_plain else (mark.feedback,),
            )
        )
    names = tuple((_say(language, name),) for name in header)
    return Table(names, tuple(rows), align="llllcl", shares=(15, 20, 22, 18, 11, 55))
