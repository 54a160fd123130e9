"""The course examples in tests/cases, against an independent solver's figures and closed forms."""

import tomllib
from pathlib import Path

import pytest
import sympy

from exgen.problems.loading import load_problem
from exgen.problems.variant import Variant

CASES = Path(__file__).parents[1] / "cases"
EXPECTED = tomllib.loads((CASES / "expected.toml").read_text(encoding="utf-8"))


def results(name, asks, exact=False):
    problem = load_problem(CASES / f"{name}.toml").asking(list(asks))
    variant = Variant(problem, {}, letters=problem.model.data if exact else None)
    return dict(zip(asks, variant.results, strict=True))


def test_there_are_88_values():
    assert sum(len(case["values"]) for case in EXPECTED.values()) == 88


@pytest.mark.parametrize("name", EXPECTED)
def test_values(name):
    wanted = EXPECTED[name]["values"]
    assert results(name, wanted) == pytest.approx(wanted, rel=1e-6, abs=0)


@pytest.mark.parametrize("name", EXPECTED)
def test_closed_forms(name):
    """Each equals the published one if there is one, and gives the figure when evaluated."""
    case = EXPECTED[name]
    problem = load_problem(CASES / f"{name}.toml")
    parameters = Variant(problem, {}).parameters
    symbols = {letter: sympy.Symbol(letter, positive=True) for letter in problem.model.data}
    numbers = {symbol: parameters.name(letter) for letter, symbol in symbols.items()}
    for ask, value in results(name, case["values"], exact=True).items():
        formula = value.formula
        assert not formula.has(sympy.Float)
        assert float(formula.xreplace(numbers)) == pytest.approx(case["values"][ask], rel=1e-6)
        if published := case.get("exact", {}).get(ask):
            assert sympy.simplify(formula - sympy.sympify(published, locals=symbols)) == 0
