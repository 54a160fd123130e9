"""A build's variants as a quiz system needs them: plain HTML, image files and numbers to type."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Literal

from exgen.documents import blocks as b
from exgen.documents.glyphs import printable
from exgen.documents.html_writer import html_blocks, html_text
from exgen.documents.markup import read_markup
from exgen.documents.maths import equals
from exgen.documents.notation import Notation
from exgen.documents.pdf import scene_png
from exgen.documents.scene import Scene
from exgen.documents.svg import PIXELS_PER_MM, svg
from exgen.documents.symbols import symbol_for
from exgen.errors import ExgenError
from exgen.exams.pages import variants_of
from exgen.exams.record import Key, Question, Record, Student, Tolerance
from exgen.grading.symbolic import value_at
from exgen.grading.tolerances import around
from exgen.problems.expressions import parse
from exgen.problems.pages import conventions, statement_blocks, working
from exgen.problems.units import pretty_unit

# Neither system takes a stylesheet, and Canvas keeps only these properties of an inline style.
_CELL = "padding:2px 10px;border-bottom:1px solid #ccc;text-align:"
_STYLES = {
    "equation": "margin:0.5em 0 0.5em 1em;overflow-x:auto;overflow-y:hidden",
    "lead": "margin-right:0.8em",
    "note": "border:1px solid #999;padding:0.3em 0.8em;margin:0.8em 0",
    "small": "font-size:90%",
    "scrolls": "overflow-x:auto;margin:0.8em 0",
    "ruled": "border-collapse:collapse;border-top:2px solid;border-bottom:2px solid;margin:auto",
    "left": _CELL + "left",
    "centre": _CELL + "center",
    "right": _CELL + "right",
    "panels": "text-align:center",
    "panel": "display:inline-block;margin:0.5em;max-width:100%;vertical-align:top",
    "scene": "max-width:100%;height:auto;background-color:#fff",
}
# Values for a formula's symbols: unlike, small, and in (0, π/2) at first for any that is an angle.
_TRIAL_VALUES = (1.2, 0.7, 1.5, 0.4, 1.1, 0.9, 1.3, 0.6, 1.4, 0.8, 0.5, 0.3)
_LARGE_FILE = 40e6


@dataclass(frozen=True, slots=True)
class Prompt:
    """A question whose answer is one number. `html` is its wording."""

    label: str
    html: str
    unit: str
    points: float
    value: float
    tolerance: float
    is_formula: bool = False


@dataclass(frozen=True, slots=True)
class Page:
    html: str
    images: dict[str, bytes]


@dataclass(frozen=True, slots=True)
class QuizVariant:
    """`number` is the problem's in the exam."""

    number: int
    source: int
    statement: Page
    prompts: tuple[Prompt, ...]
    solution: Page


@dataclass(frozen=True, slots=True)
class QuizPrinter:
    """A job for a worker. `exam` is the record without its students; `folder` prefixes images."""

    exam: Record
    image_kind: Literal["svg", "png"]
    folder: str
    with_solutions: bool

    def __call__(self, student: Student) -> list[QuizVariant]:
        settings, language = self.exam.settings, self.exam.settings.language
        found = []
        pairs = zip(student.problems, variants_of(self.exam, student), strict=True)
        for number, (issued, variant) in enumerate(pairs, 1):
            blocks = list(_content(statement_blocks(variant, language, number)))
            boxes = [
                box for each in blocks if isinstance(each, b.AnswerBoxes) for box in each.boxes
            ]
            rules = b.Note((*read_markup(settings.instructions), *conventions([variant], language)))
            statement = [each for each in blocks if not isinstance(each, b.AnswerBoxes)]
            asked = zip(boxes, self.exam.sources[issued.source].questions, issued.keys, strict=True)
            prompts = tuple(_prompt(*each, language) for each in asked)
            key = working(variant, language) if self.with_solutions else ()
            pages = self._page([*statement, rules]), self._page(key)
            found.append(QuizVariant(number, issued.source, pages[0], prompts, pages[1]))
        return found

    def _page(self, blocks: Iterable[b.Block]) -> Page:
        images: dict[str, bytes] = {}

        def picture(scene: Scene, language: str) -> str:
            is_svg = self.image_kind == "svg"
            content = svg(scene, language).encode() if is_svg else scene_png(scene, language)
            name = f"figure-{sha256(content).hexdigest()[:16]}.{self.image_kind}"
            images[name] = content
            size = f'width="{scene.width * PIXELS_PER_MM:.0f}"'
            described = escape(printable(scene.description))
            return f'<img class="scene" src="{self.folder}{name}" {size} alt="{described}">'

        return Page(_styled(html_blocks(blocks, self.exam.settings.language, picture)), images)


def check_target(out: Path, example: str) -> None:
    if out.is_dir():
        raise ExgenError(f"is a folder. Give --out a file's name, such as {example}.", str(out))


def shared_warnings(record: Record, size: int) -> list[str]:
    warnings = []
    if any(question.symbols for source in record.sources for question in source.questions):
        warnings.append(
            "formulas can't be marked there, so each symbolic question asks for its formula's "
            "value at given values of the symbols."
        )
    if size > _LARGE_FILE:
        warnings.append(
            f"the file has {size / 1e6:.0f} MB, more than many sites accept. "
            "Export fewer variants with --variants."
        )
    return warnings


def _content(blocks: Iterable[b.Block]) -> Iterator[b.Block]:
    """Without the problem's heading: a quiz numbers its questions and shows their points itself."""
    for block in blocks:
        if isinstance(block, b.Together):
            yield from _content(block.blocks)
        elif not (isinstance(block, b.Heading) and block.level == 1):
            yield block


def _styled(html: str) -> str:
    return re.sub(
        r' class="(\w+)"', lambda m: f' style="{_STYLES[m[1]]}"' if m[1] in _STYLES else "", html
    )


def _prompt(box: b.AnswerBox, question: Question, key: Key, language: str) -> Prompt:
    if not question.symbols:
        wording, unit = html_text(box.text, language), pretty_unit(question.unit)
        return Prompt(box.label, wording, unit, question.points, key.value, key.tolerance)
    point, value = _trial(question, key)
    listed = [part for name in point for part in ("; ", equals(symbol_for(name), point[name]))]
    request = Notation(language).text("export.evaluate", values=tuple(listed[1:]))
    wording = html_text((*box.text, " ", *request), language)
    tolerance = max(around(value, question.tolerance), around(value, Tolerance()))
    return Prompt(box.label, wording, "", question.points, value, tolerance, is_formula=True)


def _trial(question: Question, key: Key) -> tuple[dict[str, float], float]:
    """The first values of the symbols at which the key's formula has a value that isn't zero."""
    formula, count = parse(key.formula), len(_TRIAL_VALUES)
    points = [
        {name: _TRIAL_VALUES[(start + i) % count] for i, name in enumerate(question.symbols)}
        for start in range(count)
    ]
    values = ((point, value_at(formula, point) or 0.0) for point in points)
    return next(((point, value) for point, value in values if abs(value) > 1e-9), (points[0], 0.0))
