"""The same steps in closed form."""

import pytest
import sympy

from exgen.documents.text_writer import plain_blocks
from exgen.mechanics.exact import exactly
from exgen.mechanics.query import query
from exgen.methods.registry import derive, objection
from tests.methods.printed import faults
from tests.methods.test_truss_texts import EXPECTED, TEXT_REDUNDANTS, parsed
from tests.methods.trusses import TRUSS_CASES, TRUSS_METHODS, case_task
from tests.methods.workings import value


def same(found, text):
    formula = exactly(found).formula
    letters = {symbol.name: symbol for symbol in formula.free_symbols}
    wanted = sympy.sympify(text, locals={name: sympy.Symbol(name) for name in "EI"} | letters)
    return not formula.has(sympy.Float) and sympy.simplify(formula - wanted) == 0


@pytest.mark.parametrize("name", [name for name in TRUSS_CASES if "exact" in EXPECTED[name]])
def test_every_method_reaches_the_published_closed_forms(name):
    expected = {parsed(text): formula for text, formula in EXPECTED[name]["exact"].items()}
    task = case_task(name, *expected, exact=True)
    for method in TRUSS_METHODS:
        if objection(task, method) is None:
            quantities = derive(task, method).quantities
            assert all(same(quantities[asked].value, text) for asked, text in expected.items())


def test_the_coefficients_of_two_redundants():
    work = derive(case_task("two-redundants", exact=True, redundants=TEXT_REDUNDANTS))
    assert same(value(work, "f", 1, 1), "(3/2 + sqrt(2))*L/(E*A)")
    assert same(value(work, "f", 1, 2), "-(1 + 3*sqrt(2)/4)*L/(E*A)")
    assert same(value(work, "f", 2, 2), "(2 + 2*sqrt(2))*L/(E*A)")


@pytest.mark.parametrize("name", TRUSS_CASES)
def test_an_exact_key_holds_no_decimal(name):
    asked = [query("uy", "E")] if name == "heated-cantilever" else []
    blocks = derive(case_task(name, *asked, exact=True)).blocks()
    assert faults(blocks) == []
    page = plain_blocks(blocks, "en")
    assert not any(f"{a}.{b}" in page for a in range(10) for b in range(10))
