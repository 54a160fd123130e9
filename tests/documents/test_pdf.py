"""Both engines, judged by the PDFs that they make."""

import io
import json
import random
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
import typst
from pypdf import PdfReader

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents import pdf
from exgen.documents.fitted_tables import table_cells
from exgen.documents.glyphs import upright_width
from exgen.documents.html_writer import html_blocks
from exgen.documents.latex_writer import latex_source
from exgen.documents.layout import lay_out
from exgen.documents.markup import parse_maths
from exgen.documents.metrics import extent
from exgen.documents.runs import runs_width
from exgen.documents.scene import Scene
from exgen.documents.text_writer import plain_blocks
from exgen.documents.typst_maths import typst_maths
from exgen.errors import ExgenError
from tests.documents.samples import (
    AWKWARD,
    N,
    every_block,
    long_sum,
    n,
    oversized,
    png,
    table,
    triangle,
)


def latex_pdf(document):
    with TemporaryDirectory() as folder:
        path = Path(folder) / "page.pdf"
        assert pdf.write_document(document, path, "latex")
        return path.read_bytes()


needs_latex = pytest.mark.skipif(pdf.find_latex() is None, reason="LaTeX is not installed")
engines = pytest.mark.parametrize(
    "make_pdf",
    [
        pytest.param(pdf.typst_pdf, id="typst"),
        pytest.param(latex_pdf, id="latex", marks=needs_latex),
    ],
)


def pages(content):
    """Without spaces, which a PDF doesn't keep."""
    return [re.sub(r"\s", "", page.extract_text()) for page in PdfReader(io.BytesIO(content)).pages]


def page_of(*blocks):
    return b.Document("Title", "en", blocks)


@engines
def test_awkward_text_prints_literally_everywhere(make_pdf):
    text = "".join(pages(make_pdf(every_block(AWKWARD))))
    # Title, subtitle, name, note, heading, paragraph (3), caption, box, cells (2), equation (2).
    assert text.count(AWKWARD.replace(" ", "")) >= 14
    assert "−1.786" in text


@engines
def test_any_character_prints_or_leaves_a_mark(make_pdf):
    every_ascii = "".join(map(chr, range(128)))
    words = f"{every_ascii} Иван 李明 😀 مرحبا Nguyễn \ud800 \u202e ^^5c ]] */ // α ≤ ⁴ ₁ Ħ"
    formulas = (
        *(parse_maths(f"{c}_{c}^{c} {c}") for c in every_ascii[32:]),
        m.Symbol(words[30:], words[:60], "'"),
        m.Matrix(((m.Operator("["),), (m.Brackets(N, "[]"),), (m.Operator("*"),))),
    )
    document = every_block(words)
    blocks = (*document.blocks, b.Paragraph(formulas), *map(b.Equation, formulas[-2:]))
    text = "".join(pages(make_pdf(replace(document, blocks=blocks))))
    assert "Иван" in text or "Ivan" in text
    assert "#$%&'()*+,-./0123456789:;<=>?@ABC" in text.replace("\u200b", "")


@engines
@pytest.mark.skipif(shutil.which("pdftotext") is None, reason="Poppler is not installed")
@pytest.mark.parametrize(("paper", "width", "height"), [("a4", 210, 297), ("letter", 215.9, 279.4)])
def test_nothing_leaves_the_page(make_pdf, paper, width, height):
    boxes = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"],
        input=make_pdf(oversized(paper)),
        capture_output=True,
        check=True,
    ).stdout.decode()
    pattern = r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax=".+?">(.*?)<'
    words = [
        (*(float(x) * 25.4 / 72 for x in found[:3]), found[3])
        for found in re.findall(pattern, boxes)
    ]
    margin = (width - 174) / 2 - 0.5
    assert [w for w in words if w[0] < margin or w[2] > width - margin or w[1] > height - 10] == []
    # The last entry of the matrix, of the long table and of the wide one, and the last word.
    assert {"−75270", "−473", "−79,52", "end"} <= {
        word[3].strip("\u2007\u2008\u200b") for word in words
    }


@engines
def test_a_long_table_repeats_its_header(make_pdf):
    texts = pages(make_pdf(page_of(table(130, 3))))
    assert len(texts) == 3
    assert all(text.count("Bar") == 1 for text in texts)
    assert re.findall(r"row", "".join(texts)) == ["row"] * 130


@engines
def test_a_heading_stays_with_what_follows(make_pdf):
    blocks = []
    followers = (
        b.Figure((b.Panel(triangle(name="Body")),)),
        replace(table(30, 2), header=(("Body",), ()), units=()),
    )
    for lines in range(40, 50):
        blocks += [b.Paragraph(("Filler",))] * lines
        blocks += (b.Heading(("Head",), 1 + lines % 3 // 2), b.Paragraph(("Lead",)))
        blocks += (followers[lines % 2], b.PageBreak())
    texts = [text for text in pages(make_pdf(page_of(*blocks))) if "Head" in text]
    assert len(texts) == 10
    assert all("HeadLeadBody" in text for text in texts)


@engines
def test_the_same_document_gives_the_same_bytes(make_pdf):
    document = page_of(b.Equation(long_sum(3)))
    first = make_pdf(document)
    assert make_pdf(document) == first
    assert "/CreationDate" not in (PdfReader(io.BytesIO(first)).metadata or {})


def test_measured_widths_are_those_that_typst_prints():
    formulas = [
        m.equals(N, m.Measure(n(-12.5), "kN·m")),
        m.Measure(n(2.1e-8), "mm²"),
        m.Symbol("ΔT") * m.Root(n(2)) / 3,
        m.Words("Wavy Zebras jump; ñandú"),
        *map(m.Symbol, ("ABCDEFGHIJKLM", "NOPQRSTUVWXYZ", "abcdefgh", "αβγδθλσφψ")),
    ]
    sources = (typst_maths(lay_out(formula, "en")) for formula in formulas)
    measured = "".join(f"measure(${source}$).width.mm()," for source in sources)
    source = f"#set text(8.5pt)\n#let sp = h(0.25em)\n#context [#metadata(({measured}))<w>]"
    compiler = typst.Compiler(source.encode(), font_paths=typst.Fonts(include_system_fonts=False))
    printed = json.loads(compiler.query("<w>", field="value", one=True))
    for formula, width in zip(formulas, printed, strict=True):
        assert 0.98 * width < extent(formula, 8.5, "en")[0] < 1.1 * width


def test_without_latex_the_source_and_logo_are_still_written(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    document = every_block()
    assert pdf.write_document(document, tmp_path / "ana.pdf", "latex") is False
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ana.tex", "exgen-logo.png"]
    assert (tmp_path / "ana.tex").read_text(encoding="utf-8") == latex_source(document)


def test_a_damaged_logo_is_named():
    with pytest.raises(ExgenError, match="logo is damaged"):
        pdf.typst_pdf(replace(page_of(), logo=b.Logo(b"\xff\xd8\xff", "jpg")))
    with pytest.raises(ExgenError, match="logo may be damaged"):
        pdf.typst_pdf(replace(page_of(), logo=b.Logo(png()[:50], "png")))


def random_formula(chance, depth):
    leaves = (
        N, n(-2.5), n(3e-9), n(0), m.Symbol("N'"), m.Symbol("ΔL", "A B", "*"), m.Symbol(""),
        m.Words(""), m.Words("a b"), m.Words("   "), m.Row(()), *map(m.Operator, "−=,|)[<>∫∑!"),
    )  # fmt: skip
    if depth == 0:
        return chance.choice(leaves)
    x, y, z = (random_formula(chance, chance.randrange(depth)) for _ in range(3))
    return chance.choice(
        (
            x + y - z, x * y * z, x / y, x**y, -x, m.Root(x), m.Call("abs", (x,)), m.row(x, y, z),
            m.Call("max", (x, y)), m.Measure(x, "kN"), m.equals(x, y, z), m.Scripts(x, y, z),
            m.Brackets(x, chance.choice(("[]", "{}", "||"))), m.Matrix(((x, y), (z, x))),
        )
    )  # fmt: skip


@engines
def test_any_formula_and_any_empty_block_can_be_printed(make_pdf):
    chance = random.Random(1)
    formulas = [random_formula(chance, 4) for _ in range(150)]
    empty = (
        b.Heading(()), b.Paragraph(()), b.Bullets(()), b.Table((), ()), b.Table((("a",),), ()),
        b.Table((), (((),),)), b.Figure(()), b.Figure((b.Panel(Scene(0, 0, (), ())),)),
        b.Note(()), b.Together(()), b.AnswerBoxes(()), b.Beside(triangle(), ()),
        b.Equation(m.Row(())), b.Equation(m.Matrix(())), b.Together((b.PageBreak(),)),
    )  # fmt: skip
    equations = map(b.Equation, formulas)
    blocks = (*equations, b.Paragraph(tuple(formulas[:50])), *empty, b.Paragraph(("End",)))
    assert "End" in pages(make_pdf(page_of(*blocks)))[-1]
    assert html_blocks(blocks, "en").endswith("<p>End</p>")
    assert plain_blocks(blocks, "en").endswith("End")


def test_numbers_in_a_column_line_up_on_their_decimal_marks():
    column = tuple(((n(value),),) for value in (-12.5, 3, 0.125))
    cells, _ = table_cells(b.Table((("x",),), column, align="r"), "es")
    before_the_mark = [upright_width(digits) for digits in ("−12", "3", "0")]
    after = [
        runs_width(row[0]) - width for row, width in zip(cells[2:5], before_the_mark, strict=True)
    ]
    assert after == pytest.approx([upright_width(",125")] * 3, abs=0.02)


def test_threads_can_share_the_compiler():
    documents = [page_of(b.Paragraph((f"Page{index}",))) for index in range(6)]
    with ThreadPoolExecutor(3) as pool:
        texts = [pages(content)[0] for content in pool.map(pdf.typst_pdf, documents)]
    assert all(f"Page{index}" in text for index, text in enumerate(texts))
