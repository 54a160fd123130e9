"""Choosing a method, refusing one, and stopping a key that disagrees with the solver."""

from dataclasses import replace
from pathlib import Path

import pytest

from exgen.documents.text_writer import plain_text
from exgen.errors import ExgenError
from exgen.language import catalogue
from exgen.mechanics.exact import symbol
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.methods.intermediates import INTERMEDIATES
from exgen.methods.registry import METHODS, Disagreement, choose_method, derive, verify
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Redundant, Task, UnsuitableMethod
from exgen.methods.trusses.release import redundants_sentence
from tests.mechanics.random_structures import pin, random_space_truss, random_truss
from tests.methods.trusses import case_task, pratt, truss, worked
from tests.methods.workings import value
from tests.test_manual import follow


def fan():
    nodes = {"A": (-3, 4), "B": (0, 4), "C": (3, 4), "D": (0, 0)}
    return truss(nodes, "AD BD CD", pin("A") + pin("B") + pin("C"), {"D": (0, -10)})


@pytest.mark.parametrize(
    ("task", "method"),
    [
        (Task(pratt()), "joints"),
        (Task(pratt(), (query("N", "CF"),)), "sections"),
        (Task(pratt(), (query("uy", "C"),)), "unit_load"),
        (Task(pratt(), (query("energy"),)), "energy"),
        (Task(pratt(), (query("K", "AB"),)), "stiffness"),
        (Task(pratt(), (query("IL_N", "CF", "B"),)), "influence"),
        (Task(fan(), (query("uy", "D"),)), "stiffness"),
        (Task(fan()), "flexibility"),
        (Task(random_truss(1, 0, "complex"), (query("N", "AD"),)), "joints"),
        (case_task("turnbuckle"), "flexibility"),
        (case_task("hinged-beam"), "equilibrium"),
        (case_task("two-storey-frame"), "slope_deflection"),
    ],
)
def test_the_method_that_a_lecturer_would_pick(task, method):
    assert choose_method(task) == method


@pytest.mark.parametrize(
    ("task", "method", "message"),
    [
        (Task(fan()), "joints", "indeterminate to degree 1.*Use 'flexibility'"),
        (Task(pratt()), "flexibility", "determinate.*Use 'joints'"),
        (Task(random_space_truss(1)), "sections", "plane trusses.*Use 'joints'"),
        (Task(random_truss(1, 0, "complex"), (query("N", "AD"),)), "sections", "isolates AD"),
        (case_task("hinged-beam"), "stiffness", "a frame.*Use 'equilibrium'"),
        (Task(fan(), (query("X", 1),)), "stiffness", r"X\(1\) is no part.*Use 'flexibility'"),
        (Task(fan(), (query("X", 2),)), "flexibility", r"has no X\(2\). It has X\(1\)"),
        (Task(pratt(), (query("n", "AB"),)), "unit_load", "no question asks for one"),
    ],
)
def test_a_method_that_does_not_suit_says_why(task, method, message):
    with pytest.raises(UnsuitableMethod, match=message):
        derive(task, method)


def test_statics_needs_no_stiffness():
    bars = {name: replace(bar, E=None, A=None) for name, bar in pratt().members.items()}
    task = Task(replace(pratt(), members=bars))
    assert value(worked(task), "N", "AB") == pytest.approx(60)
    with pytest.raises(UnsuitableMethod, match=r"AB has no E.*Use 'joints'"):
        derive(task, "unit_load")


def test_a_misspelt_method():
    with pytest.raises(ExgenError, match="Did you mean 'flexibility'"):
        derive(Task(fan()), "flexibilty")


def test_a_disagreement_stops_the_key():
    stiffer = {name: replace(bar, A=1.001e-3) for name, bar in fan().members.items()}
    with pytest.raises(Disagreement, match="no key is printed"):
        verify(derive(Task(fan()), "stiffness"), solve(replace(fan(), members=stiffer)))


@pytest.mark.parametrize(
    ("redundants", "message"),
    [
        ([query("N", "DE")], r"releasing N\(DE\) leaves a mechanism. Try"),
        ([query("Rx", "B")], "no bar force or reaction"),
        ([query("N", "BF")] * 2, "named twice"),
        ([query("N", "BF"), query("Ry", "B"), query("N", "AE")], "degree 2, but the list has 3"),
    ],
)
def test_a_bad_choice_of_redundants(redundants, message):
    task = case_task("two-redundants", redundants=tuple(map(Redundant, redundants)))
    with pytest.raises(ExgenError, match=message):
        derive(task, "flexibility")


def test_a_short_list_of_redundants_is_completed():
    task = case_task("two-redundants", redundants=(Redundant(query("N", "CE"), -1),))
    sentence = plain_text(redundants_sentence(task), "en")
    assert "X₁ = −N_CE and X₂ = R_By" in sentence
    assert value(worked(task), "X", 1) == pytest.approx(3326.0569)


def test_every_intermediate_has_a_method_a_symbol_and_words():
    samples = {"index": 1, "member": "AB", "node": "A"}
    for name, intermediate in INTERMEDIATES.items():
        assert set(intermediate.methods) <= set(METHODS)
        assert plain_text(symbol_of(query(name, *map(samples.get, intermediate.arguments))), "en")
        assert all(f"intermediate.{name}" in catalogue(language) for language in ("en", "es"))


def test_the_manual_names_every_method_and_its_commands_run(tmp_path, monkeypatch):
    page = (Path(__file__).parents[2] / "docs/methods.md").read_text(encoding="utf-8")
    assert [method for method in METHODS if f"| `{method}` |" not in page] == []
    monkeypatch.chdir(tmp_path)
    follow(page)
    assert Path("key.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(("distance", "written"), [(2.5, "M_AB(2,5)"), ("a", "M_AB(a)")])
def test_a_section_s_distance_is_a_number_or_the_question_s_own_text(distance, written):
    assert plain_text(symbol_of(query("M", "AB", distance), "es"), "es") == written


def test_a_position_in_letters_is_written_in_letters():
    x = 2 * symbol("L", 1.5)
    assert plain_text(symbol_of(query("M", "BC", x)), "en") == "M_BC(2L)"
    assert "BC,2L" in plain_text(symbol_of(query("IL_Ry", "A", "BC", x)), "en")
