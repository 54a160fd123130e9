"""A student's statement and key as parts of a web page, for the server and the offline pages."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, partial

from jinja2 import Environment

from exgen.documents.blocks import AnswerBox, AnswerBoxes, Block, Heading, PageBreak, Together
from exgen.documents.html_writer import html_blocks, html_text
from exgen.documents.markup_layouts import layouts_in
from exgen.documents.numerals import format_number
from exgen.exams import times
from exgen.exams.pages import key_document, statement_document
from exgen.exams.record import Record, Settings, Student
from exgen.language import phrase
from exgen.problems.units import pretty_unit


@dataclass(frozen=True, slots=True)
class Box:
    """A question that is answered by typing. Of its fields only `html` is markup."""

    label: str
    html: str
    unit: str
    points: str = ""
    wide: bool = False


@dataclass(frozen=True, slots=True)
class Section:
    """The instructions, or one problem."""

    html: str
    boxes: tuple[Box, ...] = ()


def statement_sections(record: Record, student: Student) -> tuple[Section, ...]:
    language = record.settings.language
    sections = []
    for blocks in _by_problem(statement_document(record, student).blocks):
        text = tuple(block for block in blocks if not isinstance(block, AnswerBoxes))
        boxes = tuple(
            Box(box.label, html_text(box.text, language), box.unit, box.points, box.wide)
            for box in _boxes_in(blocks)
        )
        sections.append(Section(html_blocks(text, language), boxes))
    return tuple(sections)


def answer_boxes(record: Record, student: Student) -> list[AnswerBox]:
    return _boxes_in(_unpaged(statement_document(record, student).blocks))


def key_sections(record: Record, student: Student) -> tuple[Section, ...]:
    problems = _by_problem(key_document(record, student).blocks)
    return tuple(Section(html_blocks(tuple(each), record.settings.language)) for each in problems)


def render_page(template: str, settings: Settings, /, **values: object) -> str:
    """A layout of templates/web, in the exam's language and time zone."""
    page = _layouts(settings.language).get_template(template)
    return page.render(settings=settings, **values)


def _boxes_in(blocks: Iterable[Block]) -> list[AnswerBox]:
    return [box for block in blocks if isinstance(block, AnswerBoxes) for box in block.boxes]


def _by_problem(blocks: Iterable[Block]) -> list[list[Block]]:
    groups: list[list[Block]] = []
    for block in _unpaged(blocks):
        if not groups or (isinstance(block, Heading) and block.level == 1):
            groups.append([])
        groups[-1].append(block)
    return groups


def _unpaged(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        if isinstance(block, Together):
            yield from _unpaged(block.blocks)
        elif not isinstance(block, PageBreak):
            yield block


@cache
def _layouts(language: str) -> Environment:
    layouts = layouts_in("web")
    layouts.globals.update(say=partial(phrase, language), times=times)
    layouts.filters["number"] = partial(format_number, language=language)
    layouts.filters["unit"] = pretty_unit
    return layouts
