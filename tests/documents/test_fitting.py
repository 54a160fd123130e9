"""What shares a line or a page, in both engines."""

import pypdfium2
import pytest

from exgen.documents import blocks as b
from exgen.documents import maths as m
from exgen.documents.atoms import width_of
from exgen.documents.breaking import break_line
from exgen.documents.fitting import fit
from exgen.documents.layout import lay_out
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.documents.text_writer import plain_text
from exgen.mechanics.dimensions import FORCE
from tests.documents.samples import N, long_sum, n, table
from tests.documents.test_pdf import engines, page_of, pages


def figure(*widths, height=60):
    return b.Figure(tuple(b.Panel(Scene(width, height, (), ())) for width in widths))


def problem(width, *data):
    boxes = b.AnswerBoxes((b.AnswerBox("1a", ("Force",), "kN", "1 pt"),) * 5)
    words = b.Paragraph(("Find the forces in the bars. " * 7,))
    return b.Together((b.Heading(("Problem",)), words, figure(width), words, *data, boxes))


def result(letter, name, value=None):
    return b.Equation(m.equals(m.Symbol(letter, name), value or n(12.5)))


@engines
@pytest.mark.parametrize(("width", "counts"), [(80, [2]), (150, [1, 1])])
def test_two_problems_share_a_page_if_their_text_fits_beside_their_figures(make_pdf, width, counts):
    _, *printed = pages(make_pdf(page_of(b.PageBreak(), problem(width), problem(width))))
    assert [page.count("Problem") for page in printed] == counts
    assert "".join(printed).count("Findtheforces") == 28


def test_a_wide_table_goes_under_the_figure_and_keeps_its_size():
    ((_, pair, wide, *_),) = [group.blocks for group in fit([problem(80, table(2, 9))], "en")]
    assert (pair.scene.width, len(pair.blocks), wide.size) == (80, 2, 9)


def test_only_short_results_of_one_kind_go_two_to_a_line():
    def paired(*equations):
        return [bool(line.partner) for line in fit(equations, "en")]

    assert paired(result("M", "AB"), result("M", "BA"), result("M", "BC")) == [True, False]
    assert paired(result("M", "AB"), result("V", "AB")) == [False, False]
    assert paired(result("M", "AB"), result("M", "BA", long_sum(5))) == [False, False]


@engines
def test_both_results_of_a_line_are_printed_in_order(make_pdf):
    (page,) = pages(make_pdf(page_of(*(result("f", str(i), n(i * 111)) for i in (1, 2, 3)))))
    assert page.index("111") < page.index("222") < page.index("333")


@engines
def test_a_check_never_starts_a_page(make_pdf):
    check = b.Note((b.Paragraph(("Check",)),))
    steps = []
    for height in range(36, 56, 3):
        steps += b.PageBreak(), figure(50, height=190), figure(50, height=height)
        steps += result("R", "A", n(777)), check
    printed = pages(make_pdf(page_of(*steps)))
    assert len(printed) > 8
    assert all(("Check" in page) == ("777" in page) for page in printed)


def test_panels_shrink_a_little_to_save_a_row_and_their_rows_stay_together():
    (row,) = fit([figure(58, 58, 58)], "en")
    assert [scene.width for scene, _, _ in row.panels] == pytest.approx([0.9 * 58] * 3)
    (group,) = fit([figure(80, 80, 80, 80)], "en")
    assert [scene.width for row in group.blocks for scene, _, _ in row.panels] == [80] * 4


def test_equals_zero_takes_the_last_term_to_its_line():
    line = lay_out(m.equals(m.total(N * n(i) for i in (2, 3, 4, 5)), 0), "en")
    _, (_, *second) = break_line(line, width_of(line) - 1)
    assert tuple(second[1:]) == lay_out(m.equals(N * n(5), 0), "en")


def test_a_bracket_of_symbols_needs_no_dot_but_one_of_numbers_does():
    assert plain_text(n(3) * (n(2) * N + N), "en") == "3(2N_AB + N_AB)"
    assert plain_text(n(3) * (n(2) + n(1)), "en") == "3·(2 + 1)"


def test_a_gap_that_does_not_fit_leaves_no_empty_line():
    balance = m.equals(long_sum(2), 0)
    line = lay_out(m.row(balance, m.Words("     "), m.Operator("⇒"), long_sum(3)), "en")
    lines = break_line(line, width_of(lay_out(balance, "en")) + 0.1)
    assert all(width_of(each) > 4 for each in lines)


def test_a_zero_has_a_unit_for_the_heading_of_its_column_but_prints_none():
    assert Notation().measure(0.0, FORCE).unit == "kN"
    printed = [plain_text(m.Measure(n(value), "kN"), "en").split() for value in (0, 0.5)]
    assert printed == [["0"], ["0.5", "kN"]]


@engines
def test_a_double_prime_is_not_a_single_one(make_pdf):
    (page,) = pages(make_pdf(page_of(b.Paragraph(("A′ and B″ differ",)))))
    assert "A′andB′′differ" in page.replace("″", "′′")


@engines
def test_boxes_line_up_with_or_without_a_unit(make_pdf):
    boxes = tuple(b.AnswerBox("1a", ("Force",), unit, "1 pt", n(77)) for unit in ("kN", ""))
    text = pypdfium2.PdfDocument(make_pdf(page_of(b.AnswerBoxes(boxes))))[0].get_textpage()
    search = text.search("77")
    first, second = (text.get_charbox(search.get_next()[0])[0] for _ in boxes)
    assert first == pytest.approx(second, abs=0.1)
