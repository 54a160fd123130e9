"""Both engines, judged by the PDFs that they make."""

import io
import json
import re
import shutil
import subprocess
from dataclasses import replace

import pytest
import typst
from pypdf import PdfReader

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents import pdf
from exgen.documents.latex_writer import latex_source
from exgen.documents.layout import lay_out
from exgen.documents.markup import parse_maths
from exgen.documents.metrics import extent
from exgen.documents.typst_maths import typst_maths
from exgen.errors import ExgenError
from tests.documents.samples import AWKWARD, N, every_block, long_sum, n, oversized, table, triangle

needs_latex = pytest.mark.skipif(pdf.find_latex() is None, reason="LaTeX is not installed")
engines = pytest.mark.parametrize(
    "make_pdf",
    [
        pytest.param(pdf.typst_pdf, id="typst"),
        pytest.param(pdf.latex_pdf, id="latex", marks=needs_latex),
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
    with pytest.raises(ExgenError, match="Install TeX Live"):
        pdf.latex_pdf(document)


def test_a_damaged_logo_is_named():
    with pytest.raises(ExgenError, match="logo is damaged"):
        pdf.typst_pdf(replace(page_of(), logo=b.Logo(b"\xff\xd8\xff", "jpg")))
