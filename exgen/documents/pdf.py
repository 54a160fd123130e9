"""PDF files, from Typst, which is built in, or from an installed LaTeX."""

from __future__ import annotations

import shutil
import subprocess
import tempfile
import threading
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

from exgen.documents.blocks import Document
from exgen.documents.scene import Scene
from exgen.documents.typst_writer import typst_scene_source, typst_source
from exgen.errors import ExgenError, suggestion
from exgen.files import data_folder, write_atomically

if TYPE_CHECKING:
    import typst

INSTALL_LATEX = (
    "Install TeX Live, MacTeX or MiKTeX (on Debian or Ubuntu: texlive-latex-recommended, "
    "texlive-pictures, texlive-fonts-recommended and lmodern), or use --engine typst."
)

_ENGINES = ("typst", "latex")
_JOB = "document"
_LATEX_SECONDS = 300
_ONE_AT_A_TIME = threading.Lock()


def typst_pdf(document: Document) -> bytes:
    """The same document always gives the same bytes."""
    return cast(bytes, compile_typst(typst_source(document)))


def scene_png(scene: Scene, language: str, ppi: float = 200) -> bytes:
    return cast(bytes, compile_typst(typst_scene_source(scene, language), format="png", ppi=ppi))


def compile_typst(source: str, **options: Any) -> Any:
    """A PDF, unless `options` ask Typst for another format."""
    import typst

    try:
        with _ONE_AT_A_TIME:
            return _compiler().compile(source.encode("utf-8"), pdf_tags=False, **options)
    except typst.TypstError as error:
        raise ExgenError(
            f"Typst stopped: {error.message}. {_advice(error.message)}".strip()
        ) from error


@cache
def _compiler() -> typst.Compiler:
    """Only the built-in fonts are used, so that pages are the same on every computer."""
    import typst

    fonts = typst.Fonts(include_system_fonts=False)
    return typst.Compiler(root=data_folder("templates") / "documents", font_paths=fonts)


def check_engine(engine: str) -> None:
    if engine not in _ENGINES:
        raise ExgenError(f"there is no engine '{engine}'. {suggestion(engine, _ENGINES)}")


def find_latex() -> str | None:
    return shutil.which("pdflatex")


def write_document(document: Document, path: Path, engine: str = "typst") -> bool:
    """Write the PDF at `path`. LaTeX's source, and any logo, are written beside it.

    False if only those could be written, because no LaTeX is installed.
    """
    if engine == "typst":
        write_atomically(path, typst_pdf(document))
        return True
    files = _latex_files(document)
    for name, content in files.items():
        is_source = name.endswith(".tex")
        write_atomically(path.with_suffix(".tex") if is_source else path.with_name(name), content)
    program = find_latex()
    if program is None:
        return False
    try:
        write_atomically(path, _run_latex(program, files))
    except ExgenError as error:
        raise error.within(path.with_suffix(".tex")) from None
    return True


def _latex_files(document: Document) -> dict[str, bytes]:
    from exgen.documents.latex_writer import latex_source, logo_name

    logo = {logo_name(document.logo): document.logo.content} if document.logo else {}
    return {f"{_JOB}.tex": latex_source(document).encode("utf-8"), **logo}


def _run_latex(program: str, files: dict[str, bytes]) -> bytes:
    command = [program, "-no-shell-escape", "-interaction=batchmode", "-halt-on-error", _JOB]
    with tempfile.TemporaryDirectory(prefix="exgen-") as name:
        folder = Path(name)
        for file, content in files.items():
            write_atomically(folder / file, content)
        try:
            run = subprocess.run(
                command, cwd=folder, capture_output=True, timeout=_LATEX_SECONDS, check=False
            )
        except (OSError, subprocess.TimeoutExpired) as error:
            raise ExgenError(f"pdflatex could not be run ({error}). {INSTALL_LATEX}") from error
        if run.returncode != 0:
            cause = _first_error(folder / f"{_JOB}.log")
            raise ExgenError(f"pdflatex stopped: {cause} {_advice(cause) or INSTALL_LATEX}")
        return (folder / f"{_JOB}.pdf").read_bytes()


def _advice(message: str) -> str:
    """The logo is the only picture that exgen didn't make."""
    is_logo = "image" in message or "logo" in message
    return "The logo may be damaged: save it again as a PNG or JPEG image." if is_logo else ""


def _first_error(log: Path) -> str:
    lines = log.read_text(encoding="utf-8", errors="replace").splitlines() if log.exists() else []
    return next((line[1:].strip() for line in lines if line.startswith("!")), "it gave no cause.")
