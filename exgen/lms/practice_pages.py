"""Practice pages: one HTML file a student, which checks answers with no connection."""

from base64 import b64encode
from datetime import datetime
from functools import cache
from hashlib import sha256
from pathlib import Path

import msgspec
from msgspec.structs import replace

from exgen.documents.html_writer import stylesheet
from exgen.errors import ExgenError
from exgen.exams.layout import file_stem
from exgen.exams.parallel import run_in_workers
from exgen.exams.record import Record
from exgen.exams.web_pages import key_sections, render_page, statement_sections
from exgen.files import data_folder, write_atomically
from exgen.lms.page_rules import page_rules

_SCRIPTS = ("reading.js", "routes.js", "marking.js", "page.js")
_WARNING = (
    "each page holds its answers and worked solution, and a determined student can dig them out. "
    "Use the pages for practice, not for marks."
)


def export_html(record: Record, out: Path) -> list[str]:
    """Write the pages and an index to the folder `out`, and return warnings."""
    if record.settings.mode != "homework":
        raise ExgenError(
            "this build is an exam, and practice pages hold the answers. "
            'For practice, set mode = "homework" in an exam file and build it into another folder.'
        )
    if out.is_file():
        raise ExgenError("is a file. Give --out a folder for the pages.", str(out))
    taken = {"index"}
    files = [f"{file_stem(student.stem or student.id, taken)}.html" for student in record.students]
    each_alone = [replace(record, students=(student,)) for student in record.students]
    for file, page in zip(files, run_in_workers(practice_page, each_alone), strict=True):
        write_atomically(out / file, page)
    pages = list(zip(record.students, files, strict=True))
    index = render_page("offline/index.html", record.settings, pages=pages, **_assets())
    write_atomically(out / "index.html", index)
    return [_WARNING]


def practice_page(record: Record) -> str:
    """The page of the record's first student."""
    settings, student = record.settings, record.students[0]
    solution = "".join(
        f'<section class="card document">{section.html}</section>'
        for section in key_sections(record, student)
    )
    return render_page(
        "offline/page.html",
        settings,
        student=student,
        sections=statement_sections(record, student),
        deadline=datetime.fromisoformat(settings.deadline) if settings.deadline else None,
        rules=b64encode(msgspec.json.encode(page_rules(record, student))).decode(),
        solution=b64encode(solution.encode()).decode(),
        **_assets(),
    )


@cache
def _assets() -> dict[str, str]:
    folder = data_folder("templates") / "web"
    style = stylesheet() + (folder / "static" / "site.css").read_text(encoding="utf-8")
    script = "".join((folder / "offline" / name).read_text(encoding="utf-8") for name in _SCRIPTS)
    style_hash, script_hash = (
        b64encode(sha256(text.encode()).digest()).decode() for text in (style, script)
    )
    policy = (
        f"default-src 'none'; img-src data:; form-action 'none'; "
        f"style-src 'sha256-{style_hash}'; script-src 'sha256-{script_hash}'"
    )
    return {"style": style, "script": script, "policy": policy}
