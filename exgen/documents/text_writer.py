"""Blocks as plain text, for a terminal or a spreadsheet's cell."""

import re
import textwrap
from collections.abc import Iterable

from exgen.documents import blocks as b
from exgen.documents.atoms import Fenced, Grid, Line, Radical, Scripted, Stack, Token
from exgen.documents.fitted_tables import table_cells
from exgen.documents.glyphs import printable
from exgen.documents.layout import lay_out
from exgen.documents.maths import Maths
from exgen.documents.numerals import SUPERSCRIPTS
from exgen.documents.runs import Runs

_WIDTH = 100
_INDENT = "    "
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_JUSTIFY = {"l": str.ljust, "c": str.center, "r": str.rjust}


def plain_text(text: b.Text | Maths, language: str) -> str:
    inlines = (text,) if isinstance(text, Maths | str) else text
    return _runs(tuple(lay_out(i, language) if isinstance(i, Maths) else i for i in inlines))


def plain_blocks(blocks: Iterable[b.Block], language: str) -> str:
    """Figures are left out."""
    parts: list[str] = []
    previous = None
    for block in blocks:
        if text := _block(block, language):
            is_run = isinstance(block, b.Equation) and isinstance(
                previous, b.Equation | b.Paragraph
            )
            parts += ("\n" if is_run else "\n\n", text)
            previous = block
    return "".join(parts[1:])


def _block(block: b.Block, language: str) -> str:
    match block:
        case b.Heading():
            title = plain_text(block.text, language)
            title += f" ({printable(block.aside)})" if block.aside else ""
            return f"{title}\n{('=' if block.level == 1 else '-') * min(len(title), _WIDTH)}"
        case b.Paragraph():
            return _wrapped(plain_text(block.text, language), "", "")
        case b.Bullets():
            return "\n".join(
                _wrapped(plain_text(i, language), "  - ", _INDENT) for i in block.items
            )
        case b.Equation():
            return _equation(block, language)
        case b.Table():
            return _table(block, language)
        case b.AnswerBoxes():
            return "\n".join(_answer(box, language) for box in block.boxes)
        case b.Beside() | b.Note() | b.Together():
            return plain_blocks(block.blocks, language)
    return ""


def _wrapped(text: str, first: str, later: str) -> str:
    return textwrap.fill(
        text, _WIDTH, initial_indent=first, subsequent_indent=later, break_on_hyphens=False
    )


def _equation(equation: b.Equation, language: str) -> str:
    line = lay_out(equation.maths, language)
    lead = f"{plain_text(equation.lead, language)}  " if equation.lead else ""
    if any(isinstance(atom, Grid) for atom in line):
        return _side_by_side([[_INDENT + lead], *map(_atom_rows, line)])
    text = lead + _line(line)
    if len(_INDENT + text) <= _WIDTH:
        return _INDENT + text
    first, *sides = re.split(" (?==)", text[len(lead) :])
    sides[:1] = [" ".join([lead + first, *sides[:1]])]
    # A line breaks before a sign, never after it.
    rows = [
        _wrapped(re.sub("([+−=]) ", "\\1\u00a0", side), _INDENT * (2 if i else 1), _INDENT * 3)
        for i, side in enumerate(sides)
    ]
    return "\n".join(rows).replace("\u00a0", " ")


def _atom_rows(atom: object) -> list[str]:
    if not isinstance(atom, Grid):
        return [_line((atom,))]  # type: ignore[arg-type]
    cells = [[_line(entry) for entry in entries] for entries in atom.rows]
    return [f"[ {row} ]" for row in _columns(cells, "r" * len(cells[0]))]


def _side_by_side(pieces: list[list[str]]) -> str:
    height = max(map(len, pieces))
    lines = [""] * height
    for rows in pieces:
        padded = [""] * ((height - len(rows)) // 2) + rows + [""] * height
        lines = [line + row.ljust(len(rows[0])) for line, row in zip(lines, padded, strict=False)]
    return "\n".join(line.rstrip() for line in lines)


def _table(table: b.Table, language: str) -> str:
    cells, align = table_cells(table, language, padded=False)
    header, units, *rows, footer = _columns([[_runs(cell) for cell in row] for row in cells], align)
    rule = "-" * len(header)
    head = [header, *[units] * bool(table.units), rule]
    lines = head * bool(table.header) + rows + [rule, footer] * bool(table.footer)
    return "\n".join((_INDENT + line).rstrip() for line in lines)


def _columns(cells: list[list[str]], align: str) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(
            _JUSTIFY.get(side, str.rjust)(cell, width)
            for cell, side, width in zip(row, align, widths, strict=True)
        )
        for row in cells
    ]


def _answer(box: b.AnswerBox, language: str) -> str:
    text = f"{box.label}  {plain_text(box.text, language)}"
    if box.answer is not None:
        text += f"  →  {plain_text(box.answer, language)} {box.unit}".rstrip()
    elif box.unit:
        text += f" [{box.unit}]"
    return _wrapped(printable(text + f" ({box.points})" * bool(box.points)), "", _INDENT)


def _runs(runs: Runs) -> str:
    return "".join(
        _line(run) if isinstance(run, tuple) else printable(getattr(run, "text", None) or str(run))
        for run in runs
        if isinstance(run, str | tuple) or run.text
    )


def _line(line: Line, *, tight: bool = False) -> str:
    text = ""
    for atom in line:
        match atom:
            case Token():
                text += atom.text if tight and atom.text else _token(atom)
            case Scripted():
                text += _line(atom.base) + _script("_", atom.sub) + _script("^", atom.sup)
            case Radical():
                inside = _line(atom.inside)
                is_short = len(atom.inside) == 1 and re.fullmatch(r"[\d.,]+|\w", inside)
                text += f"√{inside}" if is_short else f"√({inside})"
            case Fenced():
                text += atom.pair[0] + _line(atom.inside) + atom.pair[1]
            case Stack():
                text += f"({_line(atom.top)})/({_line(atom.bottom)})"
            case Grid():
                text += f"[{'; '.join('  '.join(map(_line, row)) for row in atom.rows)}]"
    return text


def _token(token: Token) -> str:
    if token.kind in ("binary", "relation") and token.text != "·":
        return f" {token.text} "
    spaced = {
        "comma": f"{token.text} ",
        "implied": "·",
        "space": " " * max(round(2 * token.width), 1),
    }
    return spaced.get(token.kind, token.text.replace("∑", "Σ"))


def _script(mark: str, line: Line) -> str:
    text = _line(line, tight=True)
    if not text or text in "′″":
        return text
    if re.fullmatch("−?[0-9]+", text) and (mark == "^" or text.isdigit()):
        return text.translate(SUPERSCRIPTS if mark == "^" else _SUBSCRIPTS)
    return mark + (text if re.fullmatch(r"[\w,]+|\(\w+\)|.", text) else f"({text})")
