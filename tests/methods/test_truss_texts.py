"""The figures that the course texts publish for the truss cases."""

import math
import tomllib
from pathlib import Path

import pytest

from exgen.documents.text_writer import plain_blocks
from exgen.drawing.collisions import collisions
from exgen.mechanics.query import query
from exgen.methods.registry import objection
from exgen.methods.task import Redundant
from exgen.problems.bank import bank_ids, find_problem
from exgen.problems.draws import draw
from tests.methods.printed import faults, scenes
from tests.methods.trusses import TRUSS_CASES, TRUSS_METHODS, case_task, worked
from tests.methods.workings import value

ROOT2 = math.sqrt(2)
EXPECTED = tomllib.loads((Path(__file__).parents[1] / "cases/expected.toml").read_text("utf-8"))
TEXT_REDUNDANTS = (Redundant(query("Ry", "B"), -1), Redundant(query("N", "BF")))


def parsed(text):
    name, _, argument = text.rstrip(")").partition("(")
    return query(name, argument) if argument else query(name)


def test_two_redundants_has_the_published_coefficients():
    work = worked(case_task("two-redundants", redundants=TEXT_REDUNDANTS), "flexibility")
    l_over_ea = 400 / (2e6 * 10)
    for pair, multiple in {(1, 1): 2.9142, (1, 2): -2.0607, (2, 2): 4.8284}.items():
        assert value(work, "f", *pair) / l_over_ea == pytest.approx(multiple, abs=5e-5)
    assert value(work, "f", 2, 1) == value(work, "f", 1, 2)
    assert value(work, "X", 1) == pytest.approx(1864.8, abs=0.05)
    assert value(work, "X", 2) == pytest.approx(5063.6, abs=0.05)
    page = plain_blocks(work.blocks(), "en")
    assert all(f"= {shown}" in page for shown in ("2.9142", "−2.0607", "4.8284"))


def test_the_redundants_chosen_unasked_are_those_of_the_texts():
    for name, released in {
        "two-redundants": [query("Ry", "B"), query("N", "BF")],
        "two-pin-trapezoid": [query("Rx", "D")],
    }.items():
        work = worked(case_task(name), "flexibility")
        for number, force in enumerate(released, 1):
            assert value(work, "X", number) == work.quantities[force].value


# Bar: N/P, ΔL as multiples of PL/EA and of αΔT·L, and n for downward unit loads at E and at D.
TABLE_3 = {
    "AB": (3, 1, 0, 2, 1),
    "AC": (2, 1, 0, 1, 1),
    "BC": (-2 * ROOT2, -4 / 3, 0, -ROOT2, -ROOT2),
    "BD": (1, 1, 0, 0, 1),
    "BE": (ROOT2, 1, 0, ROOT2, 0),
    "CD": (-1, -1, 1, -1, 0),
    "DE": (-1, -1, 1, -1, 0),
}


def test_heated_cantilever_gives_the_published_table():
    at_e, at_d = (worked(case_task("heated-cantilever", query("uy", n)), "unit_load") for n in "ED")
    load, elastic, thermal = 25, 25 * 2 / (2e8 * 5e-4), 1.2e-5 * 30 * 2
    for bar, (force, stretch, heat, n_e, n_d) in TABLE_3.items():
        assert value(at_e, "N", bar) == pytest.approx(force * load)
        assert value(at_e, "dL", bar) == pytest.approx(stretch * elastic + heat * thermal)
        assert -value(at_e, "n", bar) == pytest.approx(n_e)
        assert -value(at_d, "n", bar) == pytest.approx(n_d)
    assert value(at_e, "uy", "E") == pytest.approx(2 * thermal - (5 + 7 * ROOT2 / 3) * elastic)
    assert value(at_d, "uy", "D") == pytest.approx(-(3 + 4 * ROOT2 / 3) * elastic)


@pytest.mark.parametrize("name", TRUSS_CASES)
def test_every_method_that_suits_gives_the_expected_values(name):
    expected = {parsed(text): number for text, number in EXPECTED[name]["values"].items()}
    task = case_task(name, *expected)
    suited = [method for method in TRUSS_METHODS if objection(task, method) is None]
    assert len(suited) >= 4
    for method in suited:
        work = worked(task, method)
        for asked, number in expected.items():
            assert work.quantities[asked].value == pytest.approx(number, rel=1e-6, abs=1e-12)


@pytest.mark.parametrize("name", TRUSS_CASES)
def test_the_keys_of_the_cases_read_well(name):
    for index, method in enumerate(TRUSS_METHODS):
        language = ("en", "es")[(index + len(name)) % 2]
        task = case_task(name, language=language)
        if objection(task, method) is None:
            blocks = worked(task, method).blocks()
            assert faults(blocks, language) == []
            figures = list(scenes(blocks))
            assert figures
            assert [hit for scene in figures for hit in collisions(scene, language)] == []


def test_the_truss_keys_of_the_bank_can_be_recomputed():
    problems = [each for each in map(find_problem, bank_ids()) if each.method in TRUSS_METHODS]
    assert {problem.method for problem in problems} == set(TRUSS_METHODS)
    for problem in problems:
        assert faults(draw(problem, "keys").derivation("es").blocks(), "es") == [], problem.id
