from dataclasses import replace

import pytest

from exgen.documents.notation import Notation
from exgen.documents.text_writer import plain_text
from exgen.drawing import styles
from exgen.drawing.amounts import brief
from exgen.drawing.diagrams import deflected_figure, frame_diagrams
from exgen.mechanics.exact import symbol
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import LineLoad, Member, Structure
from tests.drawing.reading import curves, lines, on_curve, texts
from tests.drawing.specimens import bars
from tests.mechanics.random_structures import fixed, pin, roller

SPAN, LOAD, EI = 8.0, 10.0, 2e4


def uniformly_loaded(left, member="AB"):
    load = LineLoad(member, 0, SPAN, (0, -LOAD), (0, -LOAD))
    nodes = {"A": (0, 0), "B": (SPAN, 0)}
    return solve(Structure("frame", nodes, bars(member), left("A") + roller("B"), (load,)))


def test_a_propped_cantilever_shows_its_ends_extreme_and_zeros():
    moment, shear, _ = frame_diagrams(uniformly_loaded(fixed), Notation()).panels
    # qL²/8, 9qL²/128 and L/4; 5qL/8, 3qL/8 and 5L/8
    assert {"80", "45"} <= set(texts(moment.scene))
    assert any(text.endswith("= 2") for text in texts(moment.scene))
    assert {"+50", "−30"} <= set(texts(shear.scene))
    assert any(text.endswith("= 5") for text in texts(shear.scene))


@pytest.mark.parametrize("member", ["AB", "BA"])
def test_a_sagging_moment_is_a_parabola_under_the_beam(member):
    scene = frame_diagrams(uniformly_loaded(pin, member), Notation()).panels[0].scene
    ((start, end),) = lines(scene, styles.BAR)
    (outline,) = curves(scene, styles.RED)
    points = on_curve(outline)
    depth = start.imag - min(point.imag for point in points)
    assert depth > 5
    for point in points:
        share = (point - start).real / (end - start).real
        assert start.imag - point.imag == pytest.approx(4 * depth * share * (1 - share), abs=1e-6)


def test_a_beam_with_no_section_has_a_deflected_shape_but_no_size():
    beam = uniformly_loaded(pin).structure
    bare = replace(beam, members={"AB": Member("AB", "A", "B")})
    assert texts(deflected_figure(solve(bare), Notation())) == ["A", "B"]


def test_the_deflected_shape_is_the_true_quartic():
    scene = deflected_figure(uniformly_loaded(pin), Notation())
    ((start, end),) = lines(scene, styles.LINES["faint"])
    (shape,) = curves(scene, styles.BLUE)
    points = on_curve(shape)
    depth = start.imag - min(point.imag for point in points)
    for point in points:
        t = (point - start).real / (end - start).real
        expected = depth * 16 / 5 * (t - 2 * t**3 + t**4)
        assert start.imag - point.imag == pytest.approx(expected, abs=0.01)
    assert f"δ = {5000 * LOAD * SPAN**4 / (384 * EI):.4g} mm" in texts(scene)


def test_a_long_exact_factor_is_written_as_a_decimal():
    load = symbol("q", 2.0)
    long, short = brief(load * 35676729 / 3364000), brief(load * 9 / 128)
    assert [plain_text((each,), "en") for each in (long, short)] == ["10.61q", "9q/128"]
