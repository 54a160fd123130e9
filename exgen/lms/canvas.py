"""A Canvas quiz as a QTI 1.2 package: for each question, a group that draws one of the variants."""

import io
import math
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import sha256
from html import escape
from pathlib import Path

from msgspec.structs import replace

from exgen.documents.glyphs import printable
from exgen.documents.markup_layouts import layouts_in
from exgen.documents.numerals import SUPERSCRIPTS
from exgen.errors import ExgenError
from exgen.exams.parallel import run_in_workers
from exgen.exams.record import Record
from exgen.files import write_atomically
from exgen.language import phrase
from exgen.lms.quiz_pages import Prompt, QuizPrinter, QuizVariant, check_target, shared_warnings

_IMAGES = "images/"
_FIXED_DATE = (2020, 1, 1, 0, 0, 0)
# Canvas throws away a longer text, and keeps four decimals of a number.
_LONGEST_TEXT = 16_000
_SMALLEST_KEY = 0.05

_Asked = list[tuple[int, QuizVariant, Prompt]]


@dataclass(frozen=True, slots=True)
class _Item:
    title: str
    html: str
    lowest: float
    highest: float


@dataclass(frozen=True, slots=True)
class _Group:
    label: str
    points: float
    items: list[_Item]


def export_canvas(record: Record, out: Path) -> list[str]:
    """Write the package, and return warnings."""
    check_target(out, "quiz.zip")
    job = QuizPrinter(replace(record, students=()), "png", f"$IMS-CC-FILEBASE$/{_IMAGES}", False)
    asked: dict[str, _Asked] = defaultdict(list)
    images: dict[str, bytes] = {}
    for count, variants in enumerate(run_in_workers(job, record.students), 1):
        for variant in variants:
            images |= {_IMAGES + name: data for name, data in variant.statement.images.items()}
            for prompt in variant.prompts:
                asked[prompt.label].append((count, variant, prompt))
    labels = sorted(asked, key=lambda label: (asked[label][0][1].number, label))
    content = _package(record, [_group(record, asked[label]) for label in labels], images)
    write_atomically(out, content)
    return [*_warnings(asked, len(record.students)), *shared_warnings(record, len(content))]


def _group(record: Record, asked: _Asked) -> _Group:
    """Groups draw independently, so every item holds its whole statement."""
    language, items = record.settings.language, []
    powers = {source: _power_of_ten(asked, source) for source in {v.source for _, v, _ in asked}}
    for count, variant, prompt in asked:
        power = powers[variant.source]
        request = f"{_unit_sentence(prompt.unit, power, language)} "
        request += phrase(language, "export.one_question")
        html = f"{variant.statement.html}\n<p><strong>{prompt.html}</strong></p>"
        html = f"<div>{html}\n<p>{escape(request.strip())}</p></div>"
        if len(html) > _LONGEST_TEXT:
            cause = (
                f"its statement makes {len(html)} characters of HTML, and Canvas takes "
                f"{_LONGEST_TEXT}. Shorten it or the instructions, or leave the problem out."
            )
            raise ExgenError(cause, place=record.sources[variant.source].id)
        title = phrase(language, "export.variant", title=prompt.label, number=f"{count:03}")
        ends = (prompt.value - prompt.tolerance, prompt.value + prompt.tolerance)
        items.append(_Item(title, html, *(end * 10**-power for end in ends)))
    return _Group(asked[0][2].label, max(prompt.points for _, _, prompt in asked), items)


def _power_of_ten(asked: _Asked, source: int) -> int:
    """The same for all a question's variants, so that it tells nothing of any one key."""
    sizes = (abs(p.value) for _, variant, p in asked if variant.source == source and p.value)
    smallest = min(sizes, default=1.0)
    return min(0, 3 * math.floor(math.log10(smallest / _SMALLEST_KEY) / 3))


def _unit_sentence(unit: str, power: int, language: str) -> str:
    if power:
        multiple = f"10{str(power).translate(SUPERSCRIPTS)} {unit}".strip()
        return phrase(language, "export.multiples", unit=multiple)
    return phrase(language, "export.answer_in", unit=unit) if unit else ""


def _package(record: Record, groups: list[_Group], images: dict[str, bytes]) -> bytes:
    layouts = layouts_in("canvas")
    # Importing a package again replaces the quiz that has its identifier.
    quiz = "exgen" + sha256(repr((record.settings.title, groups)).encode()).hexdigest()[:24]
    values = {"quiz": quiz, "title": printable(record.settings.title), "groups": groups}
    files = {
        name: layouts.get_template(name).render(values, images=images).encode("utf-8")
        for name in ("imsmanifest.xml", "assessment.xml")
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in (files | images).items():
            archive.writestr(zipfile.ZipInfo(name, _FIXED_DATE), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _warnings(asked: dict[str, _Asked], students: int) -> Iterator[str]:
    for label, variants in asked.items():
        prompts = [prompt for _, _, prompt in variants]
        if zeros := sum(abs(prompt.value) <= prompt.tolerance for prompt in prompts):
            yield (
                f"zero is a right answer to {label} in {zeros} of {len(prompts)} variants, and "
                "Canvas may read text that isn't a number as zero."
            )
        if len(prompts) < students or len({prompt.points for prompt in prompts}) > 1:
            yield (
                f"the problems that {label} is drawn from differ in their questions or points. In "
                f"Canvas everyone gets a {label}, worth {max(p.points for p in prompts):g}."
            )
