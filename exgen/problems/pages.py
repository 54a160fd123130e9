"""A variant's statement and its key, as blocks for any writer."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from exgen.documents.blocks import (
    AnswerBox,
    AnswerBoxes,
    Block,
    Document,
    Figure,
    Heading,
    Panel,
    Paragraph,
    Together,
)
from exgen.documents.maths import FIGURES, Maths, Number, Relation
from exgen.documents.notation import Notation
from exgen.documents.numerals import format_number
from exgen.documents.scene import Scene
from exgen.drawing.figures import coordinate_table, statement_figure
from exgen.mechanics.numbers import has_letters
from exgen.methods.wording import spaced
from exgen.problems.member_data import data_blocks
from exgen.problems.question_texts import authored_text, question_text
from exgen.problems.shown import Shown
from exgen.problems.solver_results import result_blocks
from exgen.problems.statements import instructions, statement_text
from exgen.problems.tolerances import Tolerance
from exgen.problems.units import pretty_unit
from exgen.problems.variant import Variant

_WITHOUT_DIAGRAMS = ("influence", "virtual_displacement")
# A key repeats its statement, so what was laid out for one is kept for the other.
_A_STUDENTS_PROBLEMS = 16


def statement_blocks(variant: Variant, language: str, number: int | None) -> tuple[Block, ...]:
    """The heading, text, figure and data, and an empty box for each answer."""
    boxes = AnswerBoxes(answer_boxes(variant, language, number))
    return (Together((*_setting(variant, language, number), boxes)),)


def key_blocks(variant: Variant, language: str, number: int | None) -> tuple[Block, ...]:
    """The statement with its answers, then the working."""
    boxes = AnswerBoxes(_answered_boxes(variant, language, number))
    return (Together((*_setting(variant, language, number), boxes)), *working(variant, language))


@lru_cache(maxsize=_A_STUDENTS_PROBLEMS)
def answer_boxes(variant: Variant, language: str, number: int | None) -> tuple[AnswerBox, ...]:
    shown, problem = Shown(variant, language), variant.problem
    boxes = []
    for question, asked in zip(problem.questions, shown.asked, strict=True):
        entry = question.text.entry(language)
        text = authored_text(entry, asked, shown) if entry else question_text(asked, shown)
        if question.tolerance != problem.tolerance and not question.symbols:
            own = _tolerance(question.tolerance, question.unit, shown.notation)
            text = spaced([text, shown.notation.text("statement.own_tolerance", tolerance=own)])
        label, unit = f"{number or ''}{question.letter}", pretty_unit(question.unit)
        points = _points(question.points, shown.notation, "_short")
        boxes.append(AnswerBox(label, text, unit, points, wide=bool(question.symbols)))
    return tuple(boxes)


def working(variant: Variant, language: str) -> tuple[Block, ...]:
    """The hand method's steps, or the solver's results if none suits; then a frame's diagrams."""
    lettered, notation = variant.in_letters, variant.notation(language)
    work = lettered.derivation(language)
    blocks = work.blocks() if work else result_blocks(lettered, notation)
    if variant.problem.kind != "frame" or (work and work.method in _WITHOUT_DIAGRAMS):
        return blocks
    from exgen.drawing.diagrams import frame_diagrams

    diagrams = frame_diagrams(lettered.solution, notation)
    heading = Heading(notation.text("statement.diagrams"), level=2)
    return (*blocks, heading, diagrams) if diagrams.panels else blocks


def conventions(variants: Sequence[Variant], language: str) -> tuple[Block, ...]:
    """The sign convention and the tolerance of a student's problems."""
    notation = variants[0].notation(language)
    problems = [variant.problem for variant in variants]
    kinds = {problem.kind for problem in problems}
    questions = [(problem, question) for problem in problems for question in problem.questions]
    signs = [notation.text("statement.signs" + "_space" * ("space_truss" in kinds))]
    if "frame" in kinds or any(question.meaning == "turn" for _, question in questions):
        signs.append(notation.text(f"statement.{'anti' * (not notation.clockwise)}clockwise"))
    stated = [_tolerance(problem.tolerance, "", notation) for problem in problems]
    by_problem = ", ".join(
        notation.phrase("statement.tolerance_in", tolerance=tolerance, number=number)
        for number, tolerance in enumerate(stated, 1)
    )
    differs = any(question.tolerance != problem.tolerance for problem, question in questions)
    tolerance = notation.text(
        "statement.tolerance" + "_unless" * differs,
        tolerance=stated[0] if len(set(stated)) == 1 else by_problem,
    )
    marking = spaced([notation.text("statement.marking"), tolerance])
    if all(question.symbols for _, question in questions):
        marking = notation.text("statement.marking_symbolic")
    return Paragraph(spaced(signs), small=True), Paragraph(marking, small=True)


def figure_of(variant: Variant, language: str, width: float = 130, height: float = 64) -> Scene:
    shown = Shown(variant, language)
    structure, unknowns = shown.known_structure, shown.unknown_actions
    return statement_figure(structure, shown.notation, unknowns, width, height)


def solution_document(variant: Variant) -> Document:
    """A key on its own, for a structure that is in no exam."""
    language, problem = variant.language, variant.problem
    shown = Shown(variant, language)
    blocks = [Figure((Panel(figure_of(variant, language)),)), *_data(shown)]
    blocks += instructions(shown)
    if problem.statement.entries:
        blocks[:0] = statement_text(shown)
    blocks.append(conventions([variant], language)[0])
    if problem.wants_answers:
        boxes = _answered_boxes(variant, language, None)
        blocks.append(AnswerBoxes(tuple(replace(box, points="") for box in boxes)))
    blocks += working(variant, language)
    badge = shown.notation.phrase("statement.key")
    return Document(
        problem.title(language), language, tuple(blocks), badge=badge, footer=problem.id
    )


@lru_cache(maxsize=_A_STUDENTS_PROBLEMS)
def _setting(variant: Variant, language: str, number: int | None) -> tuple[Block, ...]:
    shown = Shown(variant, language)
    notation = shown.notation
    title = variant.problem.title(notation.language)
    if number:
        title = notation.phrase("statement.heading", number=number, title=title)
    total = sum(question.points for question in variant.problem.questions)
    return (
        Heading((title,), aside=_points(total, notation)),
        *statement_text(shown),
        Figure((Panel(figure_of(variant, notation.language)),)),
        *_data(shown),
        *instructions(shown),
    )


def _data(shown: Shown) -> list[Block]:
    structure = shown.assembly.structure
    if structure.kind == "space_truss":
        return [coordinate_table(structure, shown.notation), *data_blocks(shown)]
    return data_blocks(shown)


def _answered_boxes(variant: Variant, language: str, number: int | None) -> tuple[AnswerBox, ...]:
    is_exact = variant.letters is not None
    return tuple(
        replace(box, answer=_answer(variant, index), wide=box.wide or is_exact)
        for index, box in enumerate(answer_boxes(variant, language, number))
    )


def _answer(variant: Variant, index: int) -> Maths:
    """A number has as many figures as it needs to be well within its own tolerance."""
    if variant.problem.questions[index].symbols:
        return Number(variant.in_letters.results[index])
    _, value, tolerance, _ = variant.answers[index]
    needed = math.ceil(math.log10(abs(value) / tolerance)) + 1 if value else 0
    number = Number(value, min(max(FIGURES, needed), 12))
    closed = variant.results[index]
    return Relation((Number(closed), number), "→") if has_letters(closed) else number


def _points(points: float, notation: Notation, form: str = "") -> str:
    key = f"statement.point{'s' * (points != 1)}{form}"
    return notation.phrase(key, points=format_number(points, notation.language, 6))


def _tolerance(tolerance: Tolerance, unit: str, notation: Notation) -> str:
    def written(number: float) -> str:
        return format_number(number, notation.language, 6)

    parts = [
        tolerance.relative and f"±{written(100 * tolerance.relative)}\u00a0%",
        tolerance.absolute and f"±{written(tolerance.absolute)}\u00a0{pretty_unit(unit)}".strip(),
        tolerance.figures and notation.phrase("statement.figures", figures=tolerance.figures),
    ]
    return f" {notation.phrase('statement.or')} ".join(str(part) for part in parts if part)
