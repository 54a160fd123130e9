"""Blocks as HTML with MathML and SVG, and no script or inline style."""

import math
from collections.abc import Callable, Iterable
from functools import cache
from html import escape

from exgen.documents import blocks as b
from exgen.documents.atoms import Line
from exgen.documents.breaking import wrapping_pieces
from exgen.documents.fitted import Cells
from exgen.documents.fitted_equations import equation_lines
from exgen.documents.fitted_tables import table_cells
from exgen.documents.glyphs import printable
from exgen.documents.layout import lay_out
from exgen.documents.mathml import mathml
from exgen.documents.runs import Runs, runs_of, upright_text
from exgen.documents.scene import Scene
from exgen.documents.svg import svg
from exgen.files import data_folder

Picture = Callable[[Scene, str], str]

# A formula comes in pieces no wider than a phone, in ems, and the browser wraps between them.
_PHONE = 18.0
_ALIGN = {"l": "left", "c": "centre", "r": "right"}


@cache
def stylesheet() -> str:
    """Its rules apply only inside an element of the class `document`."""
    return (data_folder("templates") / "documents" / "page.css").read_text(encoding="utf-8")


def html_text(text: b.Text, language: str) -> str:
    return _runs(runs_of(text, language, math.inf))


def html_blocks(blocks: Iterable[b.Block], language: str, picture: Picture = svg) -> str:
    """`picture` makes a figure's element, for systems that take no inline SVG."""
    return "\n".join(_block(block, language, picture) for block in blocks)


def _block(block: b.Block, language: str, picture: Picture) -> str:
    match block:
        case b.Heading():
            tag = f"h{min(block.level + 1, 6)}"
            aside = f" {_tag('small', block.aside)}" if block.aside else ""
            return f"<{tag}><span>{html_text(block.text, language)}</span>{aside}</{tag}>"
        case b.Paragraph():
            opening = '<p class="small">' if block.small else "<p>"
            return f"{opening}{html_text(block.text, language)}</p>"
        case b.Bullets():
            items = "".join(f"<li>{html_text(item, language)}</li>" for item in block.items)
            return f"<ul>{items}</ul>"
        case b.Equation():
            return _equation(block, language)
        case b.Table():
            return _table(block, language)
        case b.Figure():
            panels = "".join(_panel(panel, language, picture) for panel in block.panels)
            return f'<div class="panels">{panels}</div>'
        case b.Beside():
            inner = html_blocks(block.blocks, language, picture)
            return f'<div class="beside">{picture(block.scene, language)}<div>{inner}</div></div>'
        case b.Note():
            return f'<div class="note">{html_blocks(block.blocks, language, picture)}</div>'
        case b.Together():
            return html_blocks(block.blocks, language, picture)
        case b.AnswerBoxes():
            return "\n".join(_answer(box, language) for box in block.boxes)
        case b.PageBreak():
            return ""


def _escaped(text: str) -> str:
    return escape(printable(text))


def _tag(name: str, text: str) -> str:
    return f"<{name}>{_escaped(text)}</{name}>" if text else ""


def _runs(runs: Runs) -> str:
    parts = []
    for run in runs:
        if isinstance(run, str):
            parts.append(_escaped(run))
        elif isinstance(run, tuple):
            text = upright_text(run)
            parts.append(_formula(run) if text is None else escape(text))
        else:
            parts.append(_tag("strong" if isinstance(run, b.Strong) else "em", run.text))
    return "".join(parts)


def _formula(line: Line, *, displayed: bool = False) -> str:
    pieces = wrapping_pieces(line, _PHONE)
    return "\u200b".join(mathml(piece, displayed=displayed) for piece in pieces)


def _equation(equation: b.Equation, language: str) -> str:
    _, line = equation_lines(equation, language)
    lead = html_text(equation.lead, language)
    lead = lead and f'<span class="lead">{lead}</span> '
    return f'<div class="equation">{lead}{_formula(line, displayed=True)}</div>'


def _table(table: b.Table, language: str) -> str:
    (header, units, *rows, footer), align = table_cells(table, language)

    def section(name: str, lines: list[Cells]) -> str:
        tag, scope = ("th", ' scope="col"') if name == "thead" else ("td", "")
        cells = (
            "".join(
                f'<{tag}{scope} class="{_ALIGN.get(side, "right")}">{_runs(cell)}</{tag}>'
                for cell, side in zip(line, align, strict=True)
            )
            for line in lines
        )
        return f"<{name}>{''.join(f'<tr>{line}</tr>' for line in cells)}</{name}>"

    head = section("thead", [header] + [units] * bool(table.units)) if table.header else ""
    foot = section("tfoot", [footer]) if table.footer else ""
    body = section("tbody", rows)
    return f'<div class="scrolls"><table class="ruled">{head}{body}{foot}</table></div>'


def _panel(panel: b.Panel, language: str, picture: Picture) -> str:
    caption = html_text(panel.caption, language)
    caption = caption and f"<figcaption>{caption}</figcaption>"
    return f'<figure class="panel">{picture(panel.scene, language)}{caption}</figure>'


def _answer(box: b.AnswerBox, language: str) -> str:
    value = "" if box.answer is None else _runs((lay_out(box.answer, language),))
    return (
        f'<div class="answer">{_tag("strong", box.label)} '
        f'<span class="asked">{html_text(box.text, language)}</span> '
        f'<span class="box">{value}</span> <span class="unit">{_escaped(box.unit)}</span> '
        f"{_tag('small', box.points)}</div>"
    )
