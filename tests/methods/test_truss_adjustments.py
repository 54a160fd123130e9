"""Actions of unknown size, found by an equation of the method's own or by superposition."""

from dataclasses import replace

import pytest

from exgen.errors import ExgenError
from exgen.mechanics.dimensions import FORCE, LENGTH, TEMPERATURE
from exgen.mechanics.query import query
from exgen.mechanics.structure import Heat, Misfit, NodeLoad
from exgen.methods.task import Adjustment, Task
from tests.mechanics.random_structures import EVERY_ACTION, random_truss, roller
from tests.methods.printed import faults
from tests.methods.trusses import case_task, pratt, worked
from tests.methods.workings import value


def misfit(structure, bar, condition, target, name="lam"):
    per_unit = structure.with_actions([Misfit(bar, 1.0)])
    return Adjustment(name, LENGTH, per_unit, condition, target)


def checked(structure, method, *adjustments):
    asked = tuple(each.query for each in adjustments)
    work = worked(Task(structure, asked, adjustments=adjustments), method)
    for each in adjustments:
        assert work.quantities[each.query].value == pytest.approx(each.target, abs=1e-9)
    assert faults(work.blocks()) == []
    return work


@pytest.mark.parametrize("method", ["flexibility", "unit_load", "stiffness", "energy"])
def test_the_turnbuckle(method):
    work = worked(case_task("turnbuckle", query("lam")), method)
    assert value(work, "lam") == pytest.approx(28.54 * 10 * 1.5 / 2e5, rel=2e-4)


@pytest.mark.parametrize("method", ["joints", "sections", "unit_load"])
def test_a_misfit_takes_the_sag_out_of_a_determinate_truss(method):
    sag = value(worked(Task(pratt(), (query("uy", "C"),)), "stiffness"), "uy", "C")
    work = checked(pratt(), method, misfit(pratt(), "FG", query("uy", "C"), 0.0))
    # A unit load at midspan has a moment of 4 m, over a depth of 3 m.
    assert value(work, "lam") == pytest.approx(-sag / (4 / 3))


def test_a_jack_sets_a_reaction():
    structure = replace(pratt(), restraints=pratt().restraints + roller("C"))
    jack = Adjustment("c", LENGTH, structure.with_actions([], [0, 0, 0, 1.0]), query("Ry", "C"), 0)
    sag = value(worked(Task(pratt(), (query("uy", "C"),))), "uy", "C")
    assert value(checked(structure, "flexibility", jack), "c") == pytest.approx(sag)


def test_two_adjustments_at_once():
    structure = random_truss(4, 2, actions=EVERY_ACTION, springs=True)
    first, *_, last = structure.members
    warm = structure.with_actions([Heat(last, 1.0)])
    adjustments = (
        misfit(structure, first, query("ux", "B"), 0.001),
        Adjustment("dT", TEMPERATURE, warm, query("N", last), 10.0),
    )
    own, superposed = (checked(structure, m, *adjustments) for m in ("flexibility", "stiffness"))
    assert value(own, "dT") == pytest.approx(value(superposed, "dT"))


def test_an_unknown_load():
    unloaded = pratt().with_actions([])
    per_unit = unloaded.with_actions([NodeLoad("C", (0.0, -1.0))])
    load = Adjustment("P", FORCE, per_unit, query("stress", "FG"), -1e5)
    assert value(checked(unloaded, "sections", load), "P") == pytest.approx(100 / (4 / 3))


@pytest.mark.parametrize("condition", [query("N", "AB"), query("ux", "B")])
def test_a_condition_that_the_action_cannot_meet_is_refused(condition):
    with pytest.raises(ExgenError, match="lam can't set"):
        checked(pratt(), "unit_load", misfit(pratt(), "FG", condition, 1.0))
