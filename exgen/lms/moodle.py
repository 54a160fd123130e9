"""A Moodle XML question bank: a category a problem, and a cloze question a variant."""

import math
from base64 import b64encode
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, tostring

from msgspec.structs import replace

from exgen.documents.glyphs import printable
from exgen.exams.parallel import run_in_workers
from exgen.exams.record import Key, Question, Record, Student
from exgen.files import write_atomically
from exgen.grading.marking import mark_student
from exgen.grading.typed_units import other_units
from exgen.language import phrase
from exgen.lms.quiz_pages import (
    Page,
    Prompt,
    QuizPrinter,
    QuizVariant,
    check_target,
    shared_warnings,
)

# A gap ends at } and its choices are parted by ~. Moodle turns these back after reading it.
_GAP_SIGNS = str.maketrans({sign: f"&#{ord(sign)};" for sign in "{}~\\"})
_MISTAKE_WIDTH = 0.005
_FINEST_WEIGHT = 100


def export_moodle(record: Record, out: Path) -> list[str]:
    """Write the bank, and return warnings."""
    check_target(out, "questions.xml")
    job = _Questions(replace(record, students=()))
    by_student = list(run_in_workers(job, list(enumerate(record.students, 1))))
    parts = [b'<?xml version="1.0" encoding="UTF-8"?>', b"<quiz>"]
    for number, questions in enumerate(zip(*by_student, strict=True), 1):
        parts += (_xml(_category(record, number)), *questions)
    content = b"\n".join([*parts, b"</quiz>\n"])
    write_atomically(out, content)
    return [*_weight_warnings(record), *shared_warnings(record, len(content))]


@dataclass(frozen=True, slots=True)
class _Questions:
    """A job for a worker: one student's variants, under a number instead of their name."""

    exam: Record

    def __call__(self, numbered: tuple[int, Student]) -> list[bytes]:
        count, student = numbered
        variants = QuizPrinter(self.exam, "svg", "@@PLUGINFILE@@/", with_solutions=True)(student)
        return [_xml(self._cloze(variant, student, count)) for variant in variants]

    def _cloze(self, variant: QuizVariant, student: Student, count: int) -> Element:
        source, language = self.exam.sources[variant.source], self.exam.settings.language
        keys = student.problems[variant.number - 1].keys
        factor = _weight_factor(source.questions)
        html = _outside_gaps(variant.statement.html)
        html += f"\n<p>{escape(phrase(language, 'export.only_numbers'))}</p>"
        for prompt, question, key in zip(variant.prompts, source.questions, keys, strict=True):
            choices = [f"={_range(prompt.value, prompt.tolerance)}"]
            choices += [] if prompt.is_formula else self._mistakes(student, prompt, question, key)
            gap = f"{{{max(round(prompt.points * factor), 1)}:NUMERICAL:{'~'.join(choices)}}}"
            wording, unit = _outside_gaps(prompt.html), _outside_gaps(escape(prompt.unit))
            html += f"\n<p><strong>{question.letter})</strong> {wording}<br>{gap} {unit}</p>"
        cloze = Element("question", type="cloze")
        name = phrase(language, "export.variant", title=source.title, number=f"{count:03}")
        _add_text(SubElement(cloze, "name"), printable(name))
        _add_page(cloze, "questiontext", Page(html, variant.statement.images))
        _add_page(cloze, "generalfeedback", variant.solution)
        return cloze

    def _mistakes(
        self, student: Student, prompt: Prompt, question: Question, key: Key
    ) -> Iterator[str]:
        """Each likely wrong answer that the grader can name, with its words and its credit."""
        slips = (-1, *other_units(question.unit).values(), 10, 0.1, 100, 0.01, 1000, 0.001)
        taken: list[float] = []
        for value in (*key.mistakes.values(), *(key.value * factor for factor in slips)):
            width = key.tolerance if value == -key.value else _MISTAKE_WIDTH * abs(value)
            if any(math.isclose(value, other, rel_tol=1e-6) for other in taken):
                continue
            taken.append(value)
            marks = mark_student(self.exam, student, {prompt.label: f"{value:.8e}"})
            mark = next(mark for mark in marks if mark.question == prompt.label)
            if mark.verdict == "wrong" and mark.mistake:
                credit = round(100 * mark.points / mark.out_of) if mark.out_of else 0
                # Moodle undoes one escaping, and shows what is left as HTML.
                words = escape(escape(mark.feedback, quote=False), quote=False)
                yield f"%{credit}%{_range(value, width)}#{words.translate(_GAP_SIGNS)}"


def _range(value: float, tolerance: float) -> str:
    return f"{value + 0.0:.12g}:{tolerance:.12g}".replace("e+", "e")


def _outside_gaps(html: str) -> str:
    """An author's braces must not be taken for a gap."""
    return html.replace("{", "&#123;")


def _weight_factor(questions: tuple[Question, ...]) -> int:
    """A gap's weight is a whole number."""
    points = (Fraction(each.points).limit_denominator(_FINEST_WEIGHT) for each in questions)
    return math.lcm(*(each.denominator for each in points))


def _weight_warnings(record: Record) -> Iterator[str]:
    for source in record.sources:
        if (factor := _weight_factor(source.questions)) > 1:
            points = sum(question.points for question in source.questions)
            yield (
                f"Moodle's weights are whole numbers, so those of '{source.id}' are multiplied by "
                f"{factor}. Set its mark in the quiz to {points:g}."
            )
        if any(question.points == 0 for question in source.questions):
            yield f"'{source.id}' has a question with no points, which has the weight 1 in Moodle."


def _category(record: Record, number: int) -> Element:
    settings = record.settings
    problem = phrase(settings.language, "export.problem", number=number)
    # A slash inside a name is doubled.
    exam = printable(settings.title).strip("/ ").replace("/", "//") or "exgen"
    question = Element("question", type="category")
    _add_text(SubElement(question, "category"), f"$course$/top/{exam}/{problem}")
    return question


def _add_page(question: Element, field: str, page: Page) -> None:
    element = SubElement(question, field, format="html")
    _add_text(element, page.html)
    for name, content in page.images.items():
        file = SubElement(element, "file", name=name, path="/", encoding="base64")
        file.text = b64encode(content).decode()


def _add_text(parent: Element, text: str) -> None:
    SubElement(parent, "text").text = text


def _xml(element: Element) -> bytes:
    return tostring(element, encoding="unicode").encode("utf-8")
