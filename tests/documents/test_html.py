from xml.etree import ElementTree

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents.html_writer import html_blocks
from exgen.documents.svg import svg
from exgen.documents.text_writer import plain_blocks
from tests.documents.samples import N, every_block, long_sum, matrix, n, table, triangle

MARKUP = "<script>\"'&</p>\x00"


def parsed(blocks, language="en"):
    return ElementTree.fromstring(f"<div>{html_blocks(blocks, language)}</div>")


def test_markup_in_any_text_stays_text():
    document = every_block(MARKUP)
    elements = list(parsed(document.blocks).iter())
    assert not [e for e in elements if e.tag.endswith("script") or "style" in e.attrib]
    assert "".join(elements[0].itertext()).count("<script>\"'&</p>\ufffd") >= 10


def test_fractions_and_scripts_are_mathml():
    page = parsed([b.Equation(m.equals(N, n(1.5) / n(2)))], "es")
    assert [number.text for number in page.iterfind(".//math/mfrac//mn")] == ["1,5", "2"]
    assert "".join(page.find(".//msub").itertext()) == "NAB"


def test_a_long_sum_comes_in_pieces_that_a_browser_can_wrap():
    page = parsed([b.Equation(long_sum(12))])
    assert len(page.findall(".//math")) >= 4
    assert len(page.findall(".//mfrac")) == 12


def test_a_figure_is_described_and_has_y_upwards():
    picture = ElementTree.fromstring(svg(triangle(), "en"))
    assert (picture.get("role"), picture.get("aria-label")) == ("img", "A triangle A")
    apex, force, _ = picture.iterfind(".//{*}text")
    assert float(apex.get("y")) < float(force.get("y"))
    assert "".join(force.itertext()).split() == ["NAB", "=", "−12.5", "kN·m"]


def test_plain_text_aligns_tables_and_matrices():
    blocks = [table(2, 3), b.Equation(m.equals(m.Symbol("K"), matrix(2, 2)))]
    assert plain_blocks(blocks, "en").splitlines() == [
        "    Bar       N₁        N₂",
        "            (kN)      (kN)",
        "    ----------------------",
        "    row0       0         0",
        "    row1  −1.371     2.742",
        "    ----------------------",
        "    Σ             1.5×10⁻⁵",
        "",
        "    K = [    0  −1234 ]",
        "        [ 1234  −2468 ]",
    ]
