"""A student's statement and key, from the record."""

import math
from collections.abc import Sequence

from exgen.documents.blocks import Block, Document, Logo, Note, PageBreak
from exgen.documents.markup import read_markup
from exgen.errors import ExgenError
from exgen.exams.issuing import problem_of
from exgen.exams.record import Issued, Record, Student
from exgen.exams.settings import logo_is_png
from exgen.language import phrase
from exgen.problems.pages import conventions, key_blocks, statement_blocks
from exgen.problems.variant import Variant, variant_of


def variants_of(record: Record, student: Student) -> list[Variant]:
    return [_as_issued(record, student, issued) for issued in student.problems]


def statement_document(
    record: Record, student: Student, variants: Sequence[Variant] = ()
) -> Document:
    variants = variants or variants_of(record, student)
    settings = record.settings
    preamble = (*read_markup(settings.instructions), *conventions(variants, settings.language))
    blocks: list[Block] = [Note(preamble)]
    for number, variant in enumerate(variants, 1):
        blocks += statement_blocks(variant, settings.language, number)
    link = f"{settings.address}/s/{student.token}" if settings.address else ""
    return student_document(record, student, blocks, link=link)


def key_document(record: Record, student: Student, variants: Sequence[Variant] = ()) -> Document:
    language = record.settings.language
    blocks: list[Block] = []
    for number, variant in enumerate(variants or variants_of(record, student), 1):
        blocks += [PageBreak()] * (number > 1)
        blocks += key_blocks(variant, language, number)
    return student_document(record, student, blocks, badge=phrase(language, "exam.key"))


def student_document(
    record: Record, student: Student, blocks: Sequence[Block], badge: str = "", link: str = ""
) -> Document:
    """Blocks under the exam's title and the student's name."""
    settings = record.settings
    fields = {"name": student.name, "id": student.id, "variant": student.code}
    logo = Logo(settings.logo, "png" if logo_is_png(settings.logo) else "jpg")
    return Document(
        title=settings.title,
        language=settings.language,
        blocks=tuple(blocks),
        subtitle=" · ".join(filter(None, (settings.course, settings.date))),
        badge=badge,
        fields=tuple((phrase(settings.language, f"exam.{k}"), v) for k, v in fields.items()),
        footer=" · ".join(filter(None, fields.values())),
        paper=settings.paper,
        logo=logo if settings.logo else None,
        link=link,
    )


def _as_issued(record: Record, student: Student, issued: Issued) -> Variant:
    """Refuses to show a page whose answers are not those that will be marked."""
    source, settings = record.sources[issued.source], record.settings
    clockwise = settings.moments == "clockwise"
    variant = variant_of(problem_of(source), issued.values, clockwise, settings.language)
    for answer, key in zip(variant.answers, issued.keys, strict=True):
        if not math.isclose(answer.value, key.value, rel_tol=1e-6, abs_tol=1e-3 * key.tolerance):
            cause = (
                f"{key.ask} is {key.value:g} in the record, but the recorded problem gives "
                f"{answer.value:g}. Restore the record from a backup, or build with --replace."
            )
            raise ExgenError(cause, "record.json", f"student {student.id}, {source.id}")
    return variant
