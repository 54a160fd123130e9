"""Lines carry the figures that a reader needs, and `printed` catches those that do not."""

from exgen.documents.blocks import Equation, Paragraph, Table
from exgen.documents.maths import Number, Symbol, equals
from exgen.documents.notation import Notation
from exgen.mechanics.dimensions import FORCE, LENGTH, STRESS
from exgen.mechanics.query import query
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.tabulation import Column, tabulate
from tests.methods.printed import faults
from tests.methods.workings import page_of

A, B = Symbol("a"), Symbol("b")


def test_a_difference_of_near_numbers_gets_more_figures():
    work = Derivation(Notation())
    work.compute(A, Number(1000.12345) - Number(1000), FORCE)
    assert "1000.1235 − 1000 = 0.1235 kN" in page_of(work)


def test_simultaneous_equations_can_be_solved_from_the_page():
    work = Derivation(Notation())
    matrix = [[Number(1), Number(1)], [Number(1), Number(1.0000123)]]
    work.show_system(work.solve([Unknown(A, FORCE), Unknown(B, FORCE)], matrix, matrix[1]))
    assert "a + 1.00001b = 1.00001" in page_of(work)


def test_an_answer_ends_in_a_handy_unit():
    asked = query("stress", "AB")
    work = Derivation(Notation(), asked=[asked])
    work.compute(A, Number(103.8) / 0.001, STRESS, asked)
    assert page_of(work).endswith("103800 kN/m² = 103.8 MPa")


def test_small_lengths_are_tabulated_in_millimetres():
    work = Derivation(Notation())
    cells = {"AB": Number(0.0012), "BC": Number(-0.0002)}
    tabulate(work, "truss.bar", cells, [Column(A, LENGTH, cells, summed=True)])
    assert page_of(work).replace("-", "").split() == [
        "Bar",
        "a",
        "mm",
        "AB",
        "1.2",
        "BC",
        "−0.2",
        "Σ",
        "1",
    ]


def test_the_reader_catches_a_line_that_was_rounded_too_early():
    assert faults([Equation(equals(A, Number(1000.12345) - 1000, 0.12345))])
    assert faults([Equation(equals(A, Number(2) * 3.333, 6.667))])
    assert not faults([Equation(equals(A, Number(2) * 3.333, 6.666))])


def test_the_reader_catches_wrong_tables():
    def table(product, whole):
        row = (("AB",), (Number(2),), (Number(3),), (Number(product),))
        return Table((("",), (A,), (B,), (A * B,)), (row,), ((), (), (), (Number(whole),)))

    assert [len(faults([table(*cells)])) for cells in ((6, 6), (6, 7), (7, 7))] == [0, 1, 1]


def test_the_reader_catches_ugly_signs():
    assert all(faults([Paragraph((text,))]) for text in ("2 + −3", "x = −0.00 m"))
    assert not faults([Paragraph(("x = −0.003 m",))])
