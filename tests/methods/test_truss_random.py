"""Every truss method against the reference solver, and every printed line against a calculator."""

import pytest

from exgen.documents.scene import Scene
from exgen.drawing.sketch import Sketch
from exgen.methods.registry import objection
from exgen.methods.task import Task
from tests.mechanics.random_structures import EVERY_ACTION, random_space_truss, random_truss
from tests.methods.printed import faults, lines_of_arithmetic
from tests.methods.trusses import TRUSS_METHODS, random_task, with_varied_bars, worked

ACTIONS = [EVERY_ACTION, ("force",), ("heat", "misfit", "settlement")]


@pytest.fixture(autouse=True)
def without_figures(monkeypatch):
    """Placing labels takes most of the time, and the arithmetic doesn't depend on it."""
    monkeypatch.setattr(Sketch, "scene", lambda self, description="": Scene(1, 1, (), ()))


def check_every_method(task):
    suited = [method for method in TRUSS_METHODS if objection(task, method) is None]
    assert {"unit_load", "stiffness", "energy"} <= set(suited)
    assert ("joints" in suited) != ("flexibility" in suited)
    for method in suited:
        work = worked(task, method)
        assert set(task.asked) <= set(work.quantities)
        blocks = work.blocks()
        assert faults(blocks, task.notation.language) == [], method
        assert lines_of_arithmetic(blocks) > 0


@pytest.mark.parametrize("degree", range(4))
@pytest.mark.parametrize("form", ["simple", "compound", "complex"])
def test_plane_trusses(form, degree):
    for index, actions in enumerate(ACTIONS):
        seed = 10 * degree + index + len(form)
        structure = random_truss(seed, degree, form, actions, seed % 3 == 0, seed % 3 == 1)
        if seed % 2:
            structure = with_varied_bars(structure)
        check_every_method(random_task(structure, seed) if index else Task(structure))


@pytest.mark.parametrize("degree", range(4))
def test_space_trusses(degree):
    for index, actions in enumerate(ACTIONS):
        structure = random_space_truss(10 * degree + index, degree, actions)
        check_every_method(random_task(structure, degree + index) if index else Task(structure))
