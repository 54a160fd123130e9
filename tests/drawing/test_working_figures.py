import pytest

from exgen.documents.notation import Notation
from exgen.documents.scene import Line
from exgen.drawing import styles
from exgen.drawing.annotations import Moved
from exgen.drawing.collisions import collisions
from exgen.drawing.figures import bar_forces_figure
from exgen.drawing.free_bodies import cut_figure, joint_figure
from exgen.drawing.geometry import distance_to_segment
from exgen.drawing.sketch import Sketch
from tests.drawing.reading import arrowheads, label_at, lines, texts
from tests.drawing.specimens import gable, pratt

PLAIN = Notation()


def test_the_bars_of_a_joint_pull_away_from_it():
    scene = joint_figure(pratt(), PLAIN, "A", {"AB": "N1", "AN": "N2"}, [((0, 1), "R")])
    assert [way for _, way in arrowheads(scene, styles.BLUE)] == pytest.approx([1, 0.6 + 0.8j])
    assert [way for _, way in arrowheads(scene, styles.RED)] == pytest.approx([1j])


def test_a_cut_shows_only_its_own_part_with_its_loads_and_the_centre_of_moments():
    cut = {"BC": "N1", "NO": "N2", "NC": "N3"}
    scene = cut_figure(pratt(), PLAIN, {"A", "B", "N"}, cut, [("A", (0, 1), "R")], centre="C")
    assert sorted(texts(scene)) == ["10 kN", "A", "B", "C", "N", "N1", "N2", "N3", "R"]
    assert [way for _, way in arrowheads(scene, styles.BLUE)] == pytest.approx(
        [1, 1, 0.6 - 0.8j, 1j]
    )
    assert collisions(scene, "en") == []


@pytest.mark.parametrize("width", [50, 60, 72, 85])
def test_the_labels_of_converging_bars_stay_by_their_own_arrows(width):
    cut = {"BC": "N1", "NC": "N2", "NO": "N3"}
    scene = cut_figure(pratt(height=1.2), PLAIN, {"A", "B", "N"}, cut, width=width)
    shafts = lines(scene, styles.ARROWS["reaction"])
    for own, text in zip(shafts, cut.values(), strict=True):
        centre = label_at(scene, text)
        assert min(shafts, key=lambda shaft: distance_to_segment(centre, *shaft)) == own


def test_tension_and_compression_differ_without_colour():
    scene = bar_forces_figure(pratt(), PLAIN, {"AB": 7.5, "AN": -12.5, "BN": 1e-15})
    pens = {s.stroke.colour: s.stroke for s in scene.shapes if isinstance(s, Line) and s.stroke}
    assert pens[styles.RED].width > 2 * pens[styles.BLUE].width
    assert {"+7.5", "−12.5", "0", "tension", "compression", "no force"} <= set(texts(scene))


def test_a_sway_mode_keeps_the_proportions_of_its_shifts():
    shifts = {"A": 0, "B": 1e-3, "C": 1e-3, "D": 2e-3, "E": 0}
    pieces = [[Moved(node, (shifts[node], 0)) for node in name] for name in gable().members]
    scene = Sketch(gable(), PLAIN).members(style="faint").mechanism(pieces).scene()
    before, after = lines(scene, styles.LINES["faint"]), lines(scene, styles.DISPLACED)
    a, b, c, d = (new[0] - old[0] for old, new in zip(before, after, strict=True))
    assert b.real > 2
    assert (a, c, d) == pytest.approx((0, b, 2 * b))


def test_labels_that_cannot_all_stand_at_a_node_are_all_kept():
    sketch = Sketch(pratt(), PLAIN).members()
    for index in range(12):
        sketch.label("D", f"note {index}")
    scene = sketch.scene()
    assert len(scene.labels) == 12
    assert collisions(scene, "en") == []
