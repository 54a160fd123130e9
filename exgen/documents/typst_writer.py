"""A document as Typst source. Its look is in templates/documents/page.typ."""

from base64 import b64encode
from collections.abc import Iterable
from functools import cache, lru_cache

from exgen.documents.atoms import Line, width_of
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
from exgen.documents.glyphs import breakable, printable
from exgen.documents.layout import lay_out
from exgen.documents.runs import Runs, upright_text
from exgen.documents.scene import Label, Scene
from exgen.documents.svg import NAMESPACE, svg_shapes
from exgen.documents.typst_maths import quoted, typst_maths
from exgen.files import data_folder

_ALIGN = {"l": "left", "c": "center", "r": "right"}
_KEPT = ("kept", "kept-problem", "kept-step")
_WIDEST_UNBROKEN = 20.0
_LABEL_SIZE = 8.5
# Strokes on a scene's very edge must not be clipped.
_BLEED = 1


def typst_source(document: Document) -> str:
    """Self-contained: it reads no file and uses no package."""
    fields = "".join(f"({_string(name)},{_string(value)})," for name, value in document.fields)
    settings = {
        "title": _string(document.title),
        "subtitle": _string(document.subtitle),
        "badge": _string(document.badge),
        "fields": f"({fields})",
        "footer": _string(running_footer(document.footer)),
        "language": quoted(document.language),
        "paper": '"us-letter"' if document.paper == "letter" else '"a4"',
        "logo": _logo(document.logo) if document.logo else "none",
        "code": _scene(qr_code(document.link), document.language) if document.link else "none",
    }
    arguments = ",".join(f"{name}:{value}" for name, value in settings.items())
    body = _blocks(fit(document.blocks, document.language), document.language)
    return f"{_template()}\n#show: sheet.with({arguments})\n{body}\n"


def typst_scene_source(scene: Scene, language: str) -> str:
    """One figure on a page of its own size."""
    return f"{_template()}\n#show: alone\n#{_scene(scene, language)}\n"


@cache
def _template() -> str:
    return (data_folder("templates") / "documents" / "page.typ").read_text(encoding="utf-8")


def _blocks(blocks: Iterable[Fitted], language: str) -> str:
    return "\n".join(_block(block, language) for block in blocks)


def _block(block: Fitted, language: str) -> str:
    match block:
        case Display():
            return f"#lead-in[{_display(block)}]" if block.introduces else _display(block)
        case Prose():
            return _prose(block)
        case Title():
            name = "problem" if block.level == 1 else "step"
            return f"#{name}({_content(block.runs)},{_string(block.aside)})"
        case FittedTable():
            return _table(block)
        case PanelRow():
            panels = ",".join(
                f"({width:.1f}mm,{_scene(scene, language)},{_content(caption)})"
                for scene, caption, width in block.panels
            )
            return f"#panels({panels})"
        case AnswerRow():
            return _answer_row(block)
        case Group(scene=Scene() as scene):
            inner = _blocks(block.blocks, language)
            name = "illustrated" if block.scene_at_right else "beside"
            return f"#{name}({block.column:.1f}mm,{_scene(scene, language)})[\n{inner}\n]"
        case Group():
            name = "note" if block.framed else _KEPT[min(block.opening_level, 2)]
            return f"#{name}[\n{_blocks(block.blocks, language)}\n]"
        case PageBreak():
            return "#pagebreak(weak:true)"


@lru_cache(maxsize=4096)
def _string(text: str) -> str:
    return quoted(breakable(text))


def _content(runs: Runs, *, flowing: bool = False) -> str:
    """A plain string wherever one will do: Typst sets it in half the time of a formula."""
    parts = []
    for run in runs:
        if isinstance(run, str):
            parts.append(_string(run))
        elif isinstance(run, tuple):
            parts.append(_formula(run, flowing))
        else:
            parts.append(f"{'strong' if isinstance(run, Strong) else 'emph'}({_string(run.text)})")
    return parts[0] if len(parts) == 1 else f"{{{';'.join(parts)}}}" if parts else '""'


def _formula(line: Line, flowing: bool) -> str:
    if (text := upright_text(line)) is not None:
        return _string(text)
    # Typst would end a line at any sign, even inside brackets.
    is_kept_whole = flowing and len(line) > 2 and width_of(line) < _WIDEST_UNBROKEN
    return f"box(${typst_maths(line)}$)" if is_kept_whole else f"${typst_maths(line)}$"


def _prose(prose: Prose) -> str:
    name = "bullet" if prose.bullet else "lead-in" if prose.introduces else "para"
    content = _content(prose.runs, flowing=True)
    return f"#{name}({f'small({content})' if prose.small else content})"


def _display(display: Display) -> str:
    if display.partner:
        left, right = (f"$display({typst_maths(x)})$" for x in (*display.lines, display.partner))
        return f"#paired({left},{right})"
    lines = " \\\n  & ".join(map(typst_maths, display.lines))
    source = f"$ & {lines} $" if len(display.lines) > 1 else f"$ {lines} $"
    return source if display.scale == 1 else f"#text(size:{display.scale:.3f}em,{source})"


def _table(table: FittedTable) -> str:
    def cells(row: Cells) -> str:
        return "".join([_content(cell) + "," for cell in row])

    widths = "".join(f"{width:.1f}mm," for width in table.widths)
    align = "".join(f"{_ALIGN.get(letter, 'right')}," for letter in table.align)
    wraps = str(bool(table.wrapped)).lower()
    header = "".join(map(cells, table.header))
    rows = "\n".join(map(cells, table.rows))
    return (
        f"#ruled({table.size}pt,({widths}),{table.gap:.1f}mm,({align}),{wraps},"
        f"({header}),({cells(table.footer)}),(\n{rows}))"
    )


def _answer_row(row: AnswerRow) -> str:
    answer = "none"
    if row.answer:
        text = upright_text(row.answer.lines[0]) if len(row.answer.lines) == 1 else None
        answer = f"[{_display(row.answer)}]" if text is None else quoted(text)
    return (
        f"#answer({_string(row.box.label)},{_content(row.question)},{answer},"
        f"{_string(row.box.unit)},{_string(row.box.points)},"
        f"{row.box_width:.1f}mm,{row.unit_width:.1f}mm,{str(row.is_first).lower()})"
    )


def _scene(scene: Scene, language: str) -> str:
    """The shapes go as one SVG image, which Typst reads several times faster than its curves."""
    view = f"{-_BLEED} {-_BLEED} {scene.width + 2 * _BLEED:.2f} {scene.height + 2 * _BLEED:.2f}"
    image = f"\"<svg xmlns='{NAMESPACE}' viewBox='{view}'>{svg_shapes(scene)}</svg>\""
    labels = ";".join([_label(label, scene, language) for label in scene.labels])
    return f"scene({scene.width:.2f}mm,{scene.height:.2f}mm,{image},{{{labels}}})"


def _label(label: Label, scene: Scene, language: str) -> str:
    if isinstance(label.content, str):
        content = quoted(printable(label.content))
    else:
        content = _formula(lay_out(label.content, language), flowing=False)
    if label.size != _LABEL_SIZE or label.colour != "#000000":
        content = f"text({label.size:.2f}pt,rgb({_string(label.colour)}),{content})"
    if label.degrees:
        content = f"rotate({-label.degrees:.1f}deg,{content})"
    x, y = label.centre[0] - scene.width / 2, scene.height / 2 - label.centre[1]
    return f"place(middle,dx:{x:.2f}mm,dy:{y:.2f}mm,{content})"


def _logo(logo: Logo) -> str:
    """Inside an SVG, since that lets the source carry the image as text."""
    width, height = logo_size(logo)
    size = f"width='{width:.2f}mm' height='{height:.2f}mm'"
    kind = "png" if logo.format == "png" else "jpeg"
    data = f"data:image/{kind};base64,{b64encode(logo.content).decode()}"
    image = f"<svg xmlns='{NAMESPACE}' {size}><image {size} href='{data}'/></svg>"
    return f'image(bytes("{image}"),format:"svg",width:{width:.2f}mm)'
