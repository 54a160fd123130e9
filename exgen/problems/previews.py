"""One variant's statement and key, or twelve variants at a glance: the job behind `preview`."""

from os import PathLike
from pathlib import Path

from exgen.documents.blocks import (
    Block,
    Document,
    Figure,
    Note,
    PageBreak,
    Panel,
    Table,
    Text,
    Together,
)
from exgen.documents.maths import Number
from exgen.documents.pdf import check_engine, write_document
from exgen.documents.scaling import shrunk_to
from exgen.language import phrase
from exgen.problems.bank import find_problem
from exgen.problems.draws import draw
from exgen.problems.pages import conventions, figure_of, key_blocks, statement_blocks
from exgen.problems.problem import Problem
from exgen.problems.solving import check_language
from exgen.problems.units import pretty_unit
from exgen.problems.variant import Variant

SHEET_VARIANTS = 12
# The number of columns, and a figure's greatest width and height in mm.
_GRID = 3, (54, 46)
_FLAT_GRID = 2, (84, 29)
_FLAT = 0.45


def preview(
    problem: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    seed: int = 1,
    language: str = "en",
    sheet: bool = False,
    engine: str = "typst",
) -> Path:
    """Write one variant's statement and key as a PDF, and return its path.

    With `sheet`, it has instead the figures and answers of twelve variants, from `seed` on.
    If the engine is LaTeX and there is no TeX, the path is that of the .tex file.
    """
    check_language(language)
    check_engine(engine)
    found = find_problem(problem)
    name = f"{found.id}-{'sheet' if sheet else 'preview'}.pdf"
    path = Path(out or name)
    path = path if path.suffix.lower() == ".pdf" else path / name
    document = (contact_sheet if sheet else preview_document)(found, seed, language)
    return path if write_document(document, path, engine) else path.with_suffix(".tex")


def preview_document(problem: Problem, seed: int, language: str) -> Document:
    variant = draw(problem, str(seed), language=language)
    blocks = (
        Note(conventions([variant], language)),
        *statement_blocks(variant, language, 1),
        PageBreak(),
        *key_blocks(variant, language, 1),
    )
    subtitle = f"{problem.id} · {phrase(language, 'statement.seed')} {seed}"
    return Document(
        phrase(language, "statement.preview"), language, blocks, subtitle, footer=subtitle
    )


def contact_sheet(problem: Problem, first_seed: int, language: str) -> Document:
    """The statements' own figures, reduced to fit one page, and then their answers."""
    seeds = range(first_seed, first_seed + (SHEET_VARIANTS if problem.is_random else 1))
    variants = {seed: draw(problem, str(seed), language=language) for seed in seeds}
    word = phrase(language, "statement.seed")
    scenes = {seed: figure_of(variant, language) for seed, variant in variants.items()}
    is_flat = all(scene.height < _FLAT * scene.width for scene in scenes.values())
    columns, cell = _FLAT_GRID if is_flat else _GRID
    panels = tuple(Panel(shrunk_to(scenes[seed], *cell), (f"{word} {seed}",)) for seed in seeds)
    figures = (Figure(panels[start : start + columns]) for start in range(0, len(panels), columns))
    header: tuple[Text, ...] = (
        (word,),
        *((f"{q.letter} ({pretty_unit(q.unit)})".removesuffix(" ()"),) for q in problem.questions),
    )
    rows = tuple(((str(seed),), *_answers(variant)) for seed, variant in variants.items())
    blocks: tuple[Block, ...] = (*figures, Together((Table(header, rows),)))
    subtitle = f"{problem.id} · {phrase(language, 'statement.contact_sheet')}"
    return Document(problem.title(language), language, blocks, subtitle, footer=subtitle)


def _answers(variant: Variant) -> list[Text]:
    return [
        (Number(variant.in_letters.results[index] if answer.formula else answer.value),)
        for index, answer in enumerate(variant.answers)
    ]
