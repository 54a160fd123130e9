"""One way in to all the exports."""

from importlib import import_module
from pathlib import Path

from msgspec.structs import replace

from exgen.errors import ExgenError, suggestion
from exgen.exams.layout import BuildFolder
from exgen.exams.storage import load_record

_MODULES = {
    "moodle": "moodle",
    "canvas": "canvas",
    "gradescope": "gradescope",
    "html": "practice_pages",
}


def export_build(kind: str, build: Path, out: Path, variants: int | None = None) -> list[str]:
    """Write `out`, from all the variants or only the first few, and return warnings."""
    if kind not in _MODULES:
        raise ExgenError(f"there is no export called '{kind}'. {suggestion(kind, _MODULES)}")
    if variants is not None and kind == "gradescope":
        raise ExgenError("an autograder needs every student's variant. Leave out --variants.")
    if variants is not None and variants < 1:
        raise ExgenError("an export needs at least one variant.")
    record, folder = load_record(build), BuildFolder(build)
    if out.resolve().is_relative_to(folder.handout.resolve()):
        cause = "is among the handouts, but an export holds the answers. Choose another place."
        raise ExgenError(cause, str(out))
    if out.resolve() == folder.record.resolve():
        raise ExgenError("is the build's record. Choose another name.", str(out))
    export = getattr(import_module(f"exgen.lms.{_MODULES[kind]}"), f"export_{kind}")
    warnings: list[str] = export(replace(record, students=record.students[:variants]), out)
    return warnings
