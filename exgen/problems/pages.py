"""A variant's statement and its key, as blocks for any writer."""

from collections.abc import Sequence
from dataclasses import replace

from exgen.documents.blocks import (
    AnswerBox,
    AnswerBoxes,
    Block,
    Document,
    Figure,
    Heading,
    Panel,
    Paragraph,
    Table,
    Text,
    Together,
)
from exgen.documents.maths import Maths, Number, Relation
from exgen.documents.notation import Notation
from exgen.documents.numerals import format_number
from exgen.documents.scene import Scene
from exgen.drawing.amounts import has_letters
from exgen.drawing.figures import bar_forces_figure, coordinate_table, statement_figure
from exgen.mechanics.answers import dimension_of
from exgen.mechanics.query import Query
from exgen.methods.intermediates import symbol_of
from exgen.problems.member_data import data_blocks, spaced
from exgen.problems.question_texts import question_text
from exgen.problems.shown import Shown
from exgen.problems.statements import instructions, statement_text
from exgen.problems.templates import filled_text
from exgen.problems.tolerances import Tolerance
from exgen.problems.units import pretty_unit
from exgen.problems.variant import Variant


def statement_blocks(
    variant: Variant, language: str, number: int | None, boxes: bool = True
) -> tuple[Block, ...]:
    """The heading, text, figure and data, and with `boxes` an empty box for each answer."""
    shown = Shown(variant, language)
    questions = (AnswerBoxes(answer_boxes(variant, language, number)),) if boxes else ()
    return (Together((*_setting(shown, number), *questions)),)


def key_blocks(variant: Variant, language: str, number: int | None) -> tuple[Block, ...]:
    """The statement with its answers, then the working."""
    boxes = AnswerBoxes(answer_boxes(variant, language, number, answered=True))
    return (
        Together((*_setting(Shown(variant, language), number), boxes)),
        *working(variant, language),
    )


def answer_boxes(
    variant: Variant, language: str, number: int | None, answered: bool = False
) -> tuple[AnswerBox, ...]:
    shown, problem = Shown(variant, language), variant.problem
    boxes = []
    for index, question in enumerate(problem.questions):
        entry = question.text.entry(language)
        asked = variant.in_letters.asked[index]
        text = filled_text(entry, shown) if entry else question_text(asked, shown)
        if question.tolerance != problem.tolerance and not question.symbols:
            own = _tolerance(question.tolerance, question.unit, shown.notation)
            text = spaced([text, shown.notation.text("statement.own_tolerance", tolerance=own)])
        boxes.append(
            AnswerBox(
                f"{number or ''}{question.letter}",
                text,
                pretty_unit(question.unit),
                _points(question.points, shown.notation, "_short"),
                _answer(variant, index) if answered else None,
                wide=bool(question.symbols),
            )
        )
    return tuple(boxes)


def working(variant: Variant, language: str) -> tuple[Block, ...]:
    """The hand method's steps, or the solver's results if none suits; then a frame's diagrams."""
    lettered, notation = variant.in_letters, variant.notation(language)
    work = lettered.derivation(language)
    blocks = work.blocks() if work else _results(lettered, notation)
    if variant.problem.kind != "frame" or (work and work.method == "influence"):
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
    return Paragraph(spaced(signs), small=True), Paragraph(marking, small=True)


def figure_of(variant: Variant, language: str, width: float = 135, height: float = 72) -> Scene:
    shown = Shown(variant, language)
    structure, unknowns = shown.known_structure, shown.unknown_actions
    return statement_figure(structure, shown.notation, unknowns, width, height)


def solution_document(variant: Variant) -> Document:
    """A key on its own, for a structure that is in no exam."""
    language, problem = variant.language, variant.problem
    shown = Shown(variant, language)
    blocks = [Figure((Panel(figure_of(variant, language)),)), *_data(shown)]
    if problem.statement.entries or problem.model.unknowns:
        blocks[:0] = statement_text(shown)
    blocks.append(conventions([variant], language)[0])
    if problem.wants_answers:
        boxes = answer_boxes(variant, language, None, answered=True)
        blocks.append(AnswerBoxes(tuple(replace(box, points="") for box in boxes)))
    blocks += working(variant, language)
    badge = shown.notation.phrase("statement.key")
    return Document(
        problem.title(language), language, tuple(blocks), badge=badge, footer=problem.id
    )


def _setting(shown: Shown, number: int | None) -> list[Block]:
    variant, notation = shown.variant, shown.notation
    title = variant.problem.title(notation.language)
    if number:
        title = notation.phrase("statement.heading", number=number, title=title)
    total = sum(question.points for question in variant.problem.questions)
    return [
        Heading((title,), aside=_points(total, notation)),
        *statement_text(shown),
        Figure((Panel(figure_of(variant, notation.language)),)),
        *_data(shown),
        *instructions(shown),
    ]


def _data(shown: Shown) -> list[Block]:
    structure = shown.assembly.structure
    if structure.kind == "space_truss":
        return [coordinate_table(structure, shown.notation), *data_blocks(shown)]
    return data_blocks(shown)


def _answer(variant: Variant, index: int) -> Maths:
    question = variant.problem.questions[index]
    if question.symbols or variant.letters is not None:
        closed = variant.in_letters.results[index]
        if question.symbols or (variant.asked[index].factor == 1 and not has_letters(closed)):
            return Number(closed)
        return Relation((Number(closed), Number(variant.answers[index].value)), "→")
    return Number(variant.answers[index].value, max(4, (question.tolerance.figures or 0)))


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


def _results(variant: Variant, notation: Notation) -> tuple[Block, ...]:
    structure = variant.structure
    queries = [Query(f"R{r.axis.replace('rot', 'm')}", (r.node,)) for r in structure.restraints]
    for name, member in structure.members.items():
        queries.append(Query("N", (name,)))
        if structure.kind == "frame":
            ends = (member.start, member.end)
            queries += [Query("Mend", ends), Query("Mend", ends[::-1])]
    rows: list[tuple[Text, ...]] = [
        (
            (symbol_of(q, notation.language),),
            (notation.measure(variant.result(q), dimension_of(q)),),
        )
        for q in queries
    ]
    header = (notation.text("statement.result"), notation.text("statement.value"))
    blocks: list[Block] = [Heading(notation.text("statement.results"), 2), Table(header, (*rows,))]
    if structure.kind != "frame":
        forces = {name: variant.solution.axial(name) for name in structure.members}
        blocks.append(Figure((Panel(bar_forces_figure(structure, notation, forces)),)))
    return tuple(blocks)
