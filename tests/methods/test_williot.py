from dataclasses import replace

import pytest

from exgen.documents.notation import Notation
from exgen.documents.scene import Circle
from exgen.drawing import styles
from exgen.drawing.collisions import collisions
from exgen.drawing.williot_diagram import ELONGATION, NORMAL, SHORTENING
from exgen.errors import ExgenError
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.methods.registry import derive, objection, verify
from exgen.methods.task import Task, UnsuitableMethod
from tests.drawing.reading import lines, texts
from tests.drawing.specimens import gable, pratt, tripod
from tests.mechanics.random_structures import EVERY_ACTION, random_truss
from tests.methods.printed import faults, scenes
from tests.methods.trusses import case, case_task


def truss_for(seed):
    return random_truss(seed, seed % 3, "simple", EVERY_ACTION, seed % 4 == 1, seed % 5 == 2)


def diagram_of(structure):
    blocks = derive(Task(structure), "williot").blocks()
    return next(scene for scene in scenes(blocks) if scene.description.startswith("Williot"))


def millimetres_per_metre(scene):
    """Read from the scale bar."""
    ((_, start, end, _),) = lines(scene, styles.SYMBOL)
    size, unit = texts(scene)[-1].split()
    assert unit == "mm"
    return abs(end - start) / (float(size) / 1000)


def measured(scene):
    """Each node's displacement: from its ″ point, or else from the pole, to its ′ point."""
    dots = [complex(*shape.centre) for shape in scene.shapes if isinstance(shape, Circle)]
    names = [
        text.replace("^", "")
        for text in texts(scene)
        if "′" in text or "″" in text or "pole" in text
    ]
    assert len(names) == len(dots)
    points = {
        name: dot for dot, group in zip(dots, names, strict=True) for name in group.split(", ")
    }
    return {
        name[:-1]: (point - points.get(name[:-1] + "″", points["pole"]))
        / millimetres_per_metre(scene)
        for name, point in points.items()
        if name.endswith("′")
    }


@pytest.mark.parametrize("seed", range(24))
def test_displacements_measured_on_the_drawing_are_the_solvers(seed):
    truss = truss_for(seed)
    scene, solution = diagram_of(truss), solve(truss)
    expected = {node: complex(*solution.displacement(node)) for node in truss.nodes}
    half_a_millimetre = 0.5 / millimetres_per_metre(scene)
    assert measured(scene) == pytest.approx(expected, abs=half_a_millimetre)
    assert collisions(scene, "en") == []


def test_the_drawing_is_a_true_construction():
    truss = pratt(4)
    scene, solution = diagram_of(truss), solve(truss)
    steps = lines(scene, ELONGATION) + lines(scene, SHORTENING)
    drawn = sorted(abs(end - start) / millimetres_per_metre(scene) for start, end in steps)
    stretches = [abs(solution.elongation(name)) for name in truss.members]
    assert drawn == pytest.approx(sorted(filter(None, stretches)))
    normals = lines(scene, NORMAL)
    square = [
        any(
            abs(corner - end) < 1e-6 and abs(((tip - corner) / (end - start)).real) < 1e-6
            for corner, tip in normals
        )
        for start, end in steps
    ]
    assert square.count(False) <= 1  # the bar that is taken not to turn has no normal


@pytest.mark.parametrize("seed", range(12))
def test_the_working_agrees_with_the_solver_and_every_line_can_be_redone(seed):
    truss, language = truss_for(seed), ("en", "es")[seed % 2]
    asked = (query("uy", "C"), query("ux", "D"), query("apart", "A", "D"), query("Rx", "A"))
    work = derive(Task(truss, asked, Notation(language, clockwise=seed % 3 == 0)), "williot")
    verify(work, solve(truss))
    assert all(query("uy", node) in work.quantities for node in truss.nodes)
    assert faults(work.blocks(), language) == []


def test_a_truss_built_out_from_its_supports_needs_no_rotation():
    variant = case("heated-cantilever")
    scene = diagram_of(variant.structure)
    assert not any("″" in text for text in texts(scene))
    expected = complex(*variant.solution.displacement("E"))
    assert measured(scene)["E"] == pytest.approx(expected)


def test_the_elastic_weights_bend_a_simple_beam_into_the_deflection_polygon():
    truss = pratt(6, width=3.0)
    work, solution = derive(Task(truss), "williot"), solve(truss)
    weights = {
        3.0 * k: work.quantities[query("W", node)].value for k, node in enumerate("BCDEF", 1)
    }
    left = sum(weight * (18 - x) / 18 for x, weight in weights.items())
    for node, at in zip("BCDEF", weights, strict=True):
        moment = left * at - sum(weight * (at - x) for x, weight in weights.items() if x < at)
        assert moment == pytest.approx(-solution.displacement(node)[1])


def test_closed_forms_are_kept():
    import sympy

    work = derive(case_task("triangle", query("uy", "B"), exact=True), "williot")
    formula = work.quantities[query("uy", "B")].value.formula
    a, p, e, area = (next(s for s in formula.free_symbols if s.name == name) for name in "aPEA")
    assert sympy.simplify(formula + (1 + 2 * sympy.sqrt(2)) * p * a / (4 * e * area)) == 0
    assert [hit for scene in scenes(work.blocks()) for hit in collisions(scene, "en")] == []


@pytest.mark.parametrize(
    ("structure", "reason"),
    [(gable(), "frame"), (tripod(), "space truss"), (random_truss(1, 0, "complex"), "one by one")],
)
def test_it_says_why_it_does_not_suit(structure, reason):
    assert reason in objection(Task(structure), "williot")
    with pytest.raises(UnsuitableMethod, match="Use '"):
        derive(Task(structure), "williot")


def test_the_author_may_name_the_chord():
    task = Task(pratt(4), (query("W", "O"),), path=("N", "O", "P"))
    assert derive(task, "williot").quantities[query("W", "O")].value > 0
    with pytest.raises(ExgenError, match="none above another"):
        derive(replace(task, path=("B", "N")), "williot")
