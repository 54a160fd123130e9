from pathlib import Path

import pytest

from exgen.documents.notation import Notation
from exgen.documents.scene import Circle, Curve, Label, Line, Scene, Stroke
from exgen.drawing.collisions import collisions
from exgen.drawing.diagrams import frame_diagrams
from exgen.drawing.figures import bar_forces_figure, loaded_figure, statement_figure
from exgen.drawing.free_bodies import joint_figure
from exgen.drawing.sketch import PAGE_WIDTH
from exgen.mechanics.solver import solve
from exgen.problems.loading import load_problem
from exgen.problems.pages import figure_of
from exgen.problems.variant import Variant
from tests.drawing.specimens import SPECIMENS, pratt
from tests.mechanics import random_structures as random

CASES = sorted(
    path for path in (Path(__file__).parents[1] / "cases").glob("*.toml") if path.stem != "expected"
)
WORD = Label((20, 10), "a long word")


def scene_with(*shapes, labels=(WORD,)):
    return Scene(40, 20, shapes, labels)


@pytest.mark.parametrize(
    "shape",
    [
        Line(((20, 0), (21, 20)), Stroke()),
        Line(((0, 12), (40, 12)), Stroke(1.5)),
        Line(((0, 0), (40, 0), (40, 20), (0, 20)), None, "#000000", closed=True),
        Circle((20, 10), 0.3, Stroke()),
        Curve(((0, 0), (10, 14), (30, 14), (40, 0)), Stroke()),
    ],
)
def test_the_check_finds_ink_under_a_label(shape):
    assert collisions(scene_with(shape), "en") == ["label 'a long word' touches a line or a symbol"]


def test_the_check_passes_ink_that_is_only_near():
    near = Line(((0, 12), (40, 12)), Stroke(0.2))
    tint = Line(((0, 0), (40, 0), (40, 20), (0, 20)), None, "#f0f0f0", closed=True)
    assert collisions(scene_with(near, tint), "en") == []


def test_the_check_follows_a_turned_label():
    level = Line(((0, 15), (40, 15)), Stroke())
    assert not collisions(scene_with(level), "en")
    assert collisions(scene_with(level, labels=(Label((20, 10), "a long word", degrees=90),)), "en")


def test_the_check_finds_labels_on_each_other_and_off_the_figure():
    found = collisions(scene_with(labels=(WORD, Label((22, 11), "B"), Label((0, 0), "C"))), "en")
    assert found == ["label 'C' leaves the figure", "label 'a long word' touches label 'B'"]


def assert_clean(scene, language="en"):
    assert collisions(scene, language) == []
    assert scene.width <= PAGE_WIDTH


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("specimen", SPECIMENS)
def test_every_symbol_leaves_the_labels_clear(specimen, language):
    assert_clean(statement_figure(specimen(), Notation(language)), language)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_the_course_examples_have_clear_labels_in_numbers_and_in_letters(path):
    problem = load_problem(path)
    for letters in (None, problem.model.data):
        assert_clean(figure_of(Variant(problem, {}, letters=letters), "en"))


@pytest.mark.parametrize("seed", range(30))
def test_random_trusses_have_clear_labels(seed):
    form = ("simple", "compound", "complex")[seed % 3]
    truss = random.random_truss(seed, seed % 4, form, random.EVERY_ACTION, seed % 2, seed % 5 == 0)
    solution = solve(truss)
    forces = {name: solution.axial(name) for name in truss.members}
    assert_clean(statement_figure(truss, Notation()))
    assert_clean(loaded_figure(truss, Notation(), 56))
    assert_clean(bar_forces_figure(truss, Notation("es"), forces), "es")
    bars = {member.name: member.name for member in truss.members_at("B")}
    assert_clean(joint_figure(truss, Notation(), "B", bars, [((0, -1), "P"), ((1, 0), "H")]))


@pytest.mark.parametrize("seed", range(10))
def test_random_space_trusses_have_clear_labels(seed):
    truss = random.random_space_truss(seed, seed % 3, random.EVERY_ACTION)
    assert_clean(statement_figure(truss, Notation()))


@pytest.mark.parametrize("seed", range(20))
def test_random_frames_and_their_diagrams_have_clear_labels(seed):
    if seed % 3:
        frame = random.random_frame(seed, hinges=seed % 2, leaning=seed % 4 < 2, springs=seed > 12)
    else:
        frame = random.random_beam(seed, hinges=seed % 2)
    assert_clean(statement_figure(frame, Notation()))
    for panel in frame_diagrams(solve(frame), Notation()).panels:
        assert_clean(panel.scene)


def test_a_long_truss_still_fits_the_page():
    assert_clean(statement_figure(pratt(12, 2.125), Notation()))
