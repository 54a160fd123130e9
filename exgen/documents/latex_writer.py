"""A document as editable LaTeX. Its look is in templates/documents/page.tex."""

from collections.abc import Sequence
from functools import cache
from itertools import dropwhile

import pylatex
from pylatex import Command, NoEscape

from exgen.documents.blocks import Document, Logo, PageBreak, Strong
from exgen.documents.emblems import logo_size, qr_code, running_footer
from exgen.documents.fitted import (
    AnswerRow,
    Cells,
    Display,
    Fitted,
    FittedTable,
    Group,
    PanelRow,
    Prose,
    Title,
)
from exgen.documents.fitting import fit
from exgen.documents.latex_maths import latex_maths
from exgen.documents.latex_text import character_declarations, escaped
from exgen.documents.page import PANEL_GAP, TEXT_WIDTH
from exgen.documents.runs import Runs
from exgen.documents.tikz import tikz_picture
from exgen.files import data_folder

_PACKAGES = ("amsmath", "array", "booktabs", "longtable", "graphicx", "tikz", "fancyhdr")
_KEPT = ("kept", "keptproblem", "keptstep")
_WRAPPING = {"l": r"\raggedright", "c": r"\centering", "r": r"\raggedleft"}


def latex_source(document: Document) -> str:
    """For pdfLaTeX, in one run. A logo is read from the file that `logo_name` names."""
    blocks = _blocks(fit(document.blocks, document.language), document.language)
    body = f"\n{_title_block(document)}\n\n{blocks}\n"
    footer = _macro("runningfooter", escaped(running_footer(document.footer)))
    source = pylatex.Document(
        document_options=["10pt", "letterpaper" if document.paper == "letter" else "a4paper"],
        geometry_options=[f"textwidth={TEXT_WIDTH:g}mm", "top=16mm", "bottom=19mm", "footskip=9mm"],
        page_numbers=True,
    )
    source.packages.discard(pylatex.Package("lastpage"))
    for name in _PACKAGES:
        source.packages.append(pylatex.Package(name))
    preamble = (_template(), *character_declarations(body + footer), footer)
    source.preamble.extend(map(NoEscape, preamble))
    source.append(NoEscape(body))
    return f"% !TeX program = pdflatex\n{source.dumps()}\n"


def logo_name(logo: Logo) -> str:
    return f"exgen-logo.{logo.format}"


@cache
def _template() -> str:
    return (data_folder("templates") / "documents" / "page.tex").read_text(encoding="utf-8")


def _macro(name: str, *arguments: str) -> str:
    """Its arguments are LaTeX already."""
    return str(Command(name, [NoEscape(argument) for argument in arguments]).dumps())


def _title_block(document: Document) -> str:
    logo = code = ""
    if document.logo:
        width, _ = logo_size(document.logo)
        logo = rf"\includegraphics[width={width:.1f}mm]{{{logo_name(document.logo)}}}"
    if document.link:
        code = tikz_picture(qr_code(document.link), document.language)
    words = map(escaped, (document.title, document.subtitle, document.badge))
    title = _macro("titleblock", *words, logo, code)
    # The first field, the name, has the most room.
    shares = [2.4 if index == 0 else 1.0 for index in range(len(document.fields))]
    unit = (TEXT_WIDTH - PANEL_GAP * (len(shares) - 1)) / max(sum(shares), 1)
    fields = "\\hfill\n".join(
        _macro("field", f"{share * unit:.1f}mm", escaped(name), escaped(value))
        for share, (name, value) in zip(shares, document.fields, strict=True)
    )
    return f"{title}\n{_macro('fieldrow', fields)}" if fields else title


def _blocks(blocks: Sequence[Fitted], language: str, *, boxed: bool = False) -> str:
    """`boxed` blocks are inside something that never breaks across pages."""
    parts = []
    for index, block in enumerate(blocks):
        if _is_sticky(block) and not boxed and not (index and _is_sticky(blocks[index - 1])):
            # A long table may start a page whatever stands before it, so room is asked for ahead.
            following = next(dropwhile(_is_sticky, blocks[index:]), None)
            parts += [r"\needroom{55mm}"] * isinstance(following, FittedTable)
        parts.append(_block(block, language, boxed))
    return "\n\n".join(parts)


def _is_sticky(block: Fitted) -> bool:
    return isinstance(block, Title) or (isinstance(block, Prose | Display) and block.introduces)


def _block(block: Fitted, language: str, boxed: bool) -> str:
    match block:
        case Title():
            name = "problem" if block.level == 1 else "step"
            return _macro(name, _runs(block.runs), escaped(block.aside))
        case Prose():
            text = _macro("smallprint", _runs(block.runs)) if block.small else _runs(block.runs)
            name = "point" if block.bullet else "leadin" if block.introduces else ""
            return _macro(name, text) if name else text
        case Display():
            return _display(block) + "\\glued" * (block.introduces and not boxed)
        case FittedTable():
            return _table(block, boxed)
        case PanelRow():
            return _panels(block, language)
        case AnswerRow():
            return "\\gap{2mm}\n" * block.is_first + _answer_row(block)
        case Group():
            inner = f"%\n{_blocks(block.blocks, language, boxed=True)}\n"
            if block.scene:
                picture = tikz_picture(block.scene, language)
                name = "illustrated" if block.scene_at_right else "beside"
                return _macro(name, f"{block.column:.1f}mm", picture, inner)
            return _macro("note" if block.framed else _KEPT[min(block.opening_level, 2)], inner)
        case PageBreak():
            return r"\clearpage"


def _runs(runs: Runs) -> str:
    parts = []
    for run in runs:
        if isinstance(run, str):
            parts.append(escaped(run))
        elif isinstance(run, tuple):
            parts.append(rf"\({latex_maths(run)}\)")
        else:
            parts.append(_macro("textbf" if isinstance(run, Strong) else "emph", escaped(run.text)))
    return "".join(parts)


def _panels(row: PanelRow, language: str) -> str:
    height = f"{max(scene.height for scene, _, _ in row.panels):.1f}mm"
    panels = (
        _macro("panel", f"{width - 0.1:.1f}mm", height, tikz_picture(scene, language), _runs(words))
        for scene, words, width in row.panels
    )
    return _macro("kept", "\\hfill\n".join(panels))


def _display(display: Display) -> str:
    if display.partner:
        return _macro("paired", *_lines(display), latex_maths(display.partner))
    return "\n".join(_macro("formula", line) for line in _lines(display))


def _lines(display: Display) -> list[str]:
    lines = [latex_maths(line) for line in display.lines]
    if display.scale == 1:
        return lines
    return [_macro("shrunk", f"{display.scale:.3f}", line) for line in lines]


def _table(table: FittedTable, boxed: bool) -> str:
    """Every column has a fixed width, so one run of LaTeX is enough."""
    columns = "".join(
        rf">{{{_WRAPPING[side]}\arraybackslash}}m{{{width:.1f}mm}}"
        if index in table.wrapped
        else f"w{{{side}}}{{{width:.1f}mm}}"
        for index, (side, width) in enumerate(zip(table.align, table.widths, strict=True))
    )
    kind = pylatex.Tabular if boxed else pylatex.LongTable
    body = kind(NoEscape(columns), width=len(table.widths))
    body.content_separator = "\n"

    def add_row(cells: Cells) -> None:
        body.add_row([NoEscape(_runs(cell)) for cell in cells])

    body.append(Command("toprule"))
    for cells in table.header:
        add_row(cells)
    if table.header:
        body.append(Command("midrule"))
    if not boxed:
        body.append(Command("endhead"))
    for cells in table.rows:
        add_row(cells)
    if table.footer:
        body.append(Command("midrule"))
        add_row(table.footer)
    body.append(Command("bottomrule"))
    return _macro("ruled", f"{table.size:g}", f"{table.gap / 2 - 0.05:.2f}mm", body.dumps())


def _answer_row(row: AnswerRow) -> str:
    lines = _lines(row.answer) if row.answer else ()
    answer = r" \\ ".join(rf"\({line}\)" for line in lines)
    return _macro(
        "answer",
        f"{row.box_width:.1f}mm",
        f"{row.unit_width:.1f}mm",
        escaped(row.box.label),
        _runs(row.question),
        answer,
        escaped(row.box.unit),
        escaped(row.box.points),
    )
