"""The energy theorems, against closed forms and against loads that are really applied."""

from dataclasses import replace

import pytest

from exgen.documents.text_writer import plain_blocks
from exgen.mechanics.query import query
from exgen.methods.task import Task
from tests.mechanics.random_structures import EVERY_ACTION, random_truss
from tests.methods.printed import faults
from tests.methods.trusses import case_task, worked
from tests.methods.workings import value


def page_of(task):
    return plain_blocks(worked(task, "energy").blocks(), "en")


def test_the_energy_of_the_triangle_is_half_the_load_times_its_deflection():
    work = worked(case_task("triangle", query("energy")), "energy")
    deflection = (1 + 2 * 2**0.5) * 30 * 4 / (4 * 2e5)
    assert value(work, "energy") == pytest.approx(30 * deflection / 2)


def test_heat_parts_the_complementary_energy_from_the_strain_energy():
    work = worked(case_task("heated-cantilever", query("Uc"), query("energy")), "energy")
    assert value(work, "Uc") - value(work, "energy") == pytest.approx(2 * -25 * 1.2e-5 * 30 * 2)


def test_each_theorem_is_named_where_it_holds():
    loads_only = page_of(case_task("braced-square"))
    assert all(
        n in loads_only for n in ("Menabrea", "Castigliano", "Clapeyron", "Maxwell", "Betti")
    )
    strained = page_of(Task(random_truss(2, 1, actions=EVERY_ACTION)))
    assert "Engesser's form" in strained.replace("’", "'") and "Crotti" in strained
    assert "Menabrea" not in strained and "Castigliano" not in strained


def test_a_question_on_a_force_needs_no_displacement():
    assert "Clapeyron" not in page_of(case_task("braced-square", query("N", "CD")))


@pytest.mark.parametrize("degree", range(3))
def test_maxwell_gives_displacements_under_a_unit_load(degree):
    structure = random_truss(degree, degree, actions=EVERY_ACTION, springs=True)
    task = Task(structure, (query("IL_uy", "B", "D"), query("IL_uy", "D", "B")))
    work = worked(task, "energy")
    assert value(work, "IL_uy", "B", "D") == pytest.approx(value(work, "IL_uy", "D", "B"))
    with_betti = replace(task, asked=(query("IL_ux", "C", "D"), query("uy", "D")))
    assert faults(worked(with_betti, "energy").blocks()) == []
