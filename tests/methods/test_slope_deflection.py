import random
from dataclasses import replace
from itertools import pairwise

import pytest

from exgen.documents.notation import Notation
from exgen.drawing.collisions import collisions
from exgen.mechanics.query import query
from exgen.mechanics.structure import LineLoad, Member, NodeLoad, PointLoad, Restraint, Structure
from exgen.methods.registry import derive
from exgen.methods.task import Task, UnsuitableMethod
from tests.mechanics.random_structures import fixed, pin, roller
from tests.methods.frame_keys import case, checked, unmet_equations
from tests.methods.frame_samples import EXTREMES, FORCES, MOVEMENTS, questions, sample
from tests.methods.printed import faults, lines_of_arithmetic, scenes
from tests.methods.workings import rests_on, text_of, value

METHOD = "slope_deflection"
EVERYTHING = FORCES + EXTREMES + MOVEMENTS
EI = 2e4


def span(restraints, *loads, **section):
    """One member, 6 m long."""
    member = Member("AB", "A", "B", E=2e8, I=1e-4, **section)
    return Structure("frame", {"A": (0.0, 0.0), "B": (6.0, 0.0)}, {"AB": member}, restraints, loads)


def down(start, end, first, last):
    return LineLoad("AB", start, end, (0.0, -first), (0.0, -last))


def test_two_storey_frame_shows_its_modes_overhang_and_storey_equations():
    work = checked(case("two-storey-frame"), METHOD, [query("Mend", "A", "B")])
    text = text_of(work)
    assert value(work, "sways") == 2
    assert "M_FJ = 30·2 = 60 kN·m" in text
    assert "M_BC^F = qL²/12 = 30·3²/12 = 22.5 kN·m" in text
    assert "M_CB^F = −qL²/12 = −30·3²/12 = −22.5 kN·m" in text
    assert "ΣF_x = 0: 30·3 − V_BA − V_ED − V_HG = 0" in text
    assert "ΣF_x = 0: −V_CB − V_FE = 0" in text
    assert value(work, "Delta", 1) == pytest.approx(0.0028454139)
    assert value(work, "Delta", 2) == pytest.approx(0.0066476758)
    assert value(work, "Mend", "A", "B") == pytest.approx(44.634373)


def test_leaning_frame_adds_the_settlement_to_each_shift():
    text = text_of(checked(case("leaning-frame-settlement"), METHOD))
    assert "AB 5.774 1.732Δ₁ + 0.02 " in text
    assert "BC 5.774 −Δ₁ − 0.03464 " in text
    assert "CD 7.887 Δ₁ " in text
    assert "= 29.33 kN·m M_DC" in text


def test_settled_beam_ends_in_its_stress():
    work = checked(case("beam-settlement"), METHOD, [query("stress", "AB"), query("rot", "C")])
    assert "= 46.29 MPa" in text_of(work)
    assert value(work, "rot", "C") == pytest.approx(0.0051428571)


def test_two_sway_frame_gives_its_equations_in_letters():
    work = checked(case("two-sway-frame", exact=True), METHOD, [query("Mend", "A", "B")])
    text = text_of(work)
    assert "(2EI/3)·θ_B + (2EI/3)·Δ₁" in text
    assert "= 3q/4" in text
    assert "P − V_BA − V_CD = 0" in text
    assert "= P − 3q/2" in text
    assert faults(work.blocks()) == []


def test_closed_form_of_a_settled_beam():
    work = checked(case("beam-settlement", exact=True), METHOD)
    assert str(value(work, "Mend", "A", "B").formula) == "36*E*I*delta/(7*L**2)"


@pytest.mark.parametrize(
    ("load", "first", "last"),
    [
        (down(0, 6, 10, 10), 360 / 12, -360 / 12),
        (down(0, 6, 0, 10), 360 / 30, -360 / 20),
        (down(0, 6, 10, 0), 360 / 20, -360 / 30),
        (down(0, 3, 10, 10), 11 * 360 / 192, -5 * 360 / 192),
        (down(0, 3, 0, 10), 360 / 30, -3 * 360 / 160),
        (PointLoad("AB", 3, (0.0, -8.0)), 6, -6),
        (PointLoad("AB", 2, (0.0, -9.0)), 8, -4),
        (PointLoad("AB", 3, (0.0, 0.0), 8), 2, 2),
    ],
)
def test_fixed_end_moments_are_those_of_the_tables(load, first, last):
    work = checked(span(fixed("A") + fixed("B"), load), METHOD)
    assert value(work, "FEM", "A", "B") == pytest.approx(first)
    assert value(work, "FEM", "B", "A") == pytest.approx(last)


def test_propped_cantilever_needs_no_unknown():
    asked = [query("Mmax", "AB"), query("rot", "B"), query("Ry", "B")]
    work = checked(span(fixed("A") + roller("B"), down(0, 6, 10, 10)), METHOD, asked)
    assert value(work, "Mmax", "AB") == pytest.approx(-10 * 6**2 / 8)
    assert value(work, "rot", "B") == pytest.approx(10 * 6**3 / (48 * EI))
    assert value(work, "Ry", "B") == pytest.approx(3 * 10 * 6 / 8)
    assert "Solution" not in text_of(work)


def test_cantilever_is_all_overhang():
    work = checked(span(fixed("A"), NodeLoad("B", (0.0, -5.0))), METHOD, [query("uy", "B")])
    assert value(work, "uy", "B") == pytest.approx(-5 * 6**3 / (3 * EI))
    assert faults(work.blocks()) == []


def test_a_cantilever_follows_its_settling_support():
    across, upright, turning = fixed("A")
    supports = (across, replace(upright, imposed=-0.01), replace(turning, imposed=0.002))
    work = checked(span(supports), METHOD, [query("uy", "B"), query("sways")])
    assert value(work, "uy", "B") == pytest.approx(-0.01 + 0.002 * 6)
    assert faults(work.blocks()) == []


def test_spring_shares_the_load_with_the_beam():
    spring = Restraint("B", "y", (0.0, 1.0), 3 * EI / 6**3)
    work = checked(span((*fixed("A"), spring), NodeLoad("B", (0.0, -10.0))), METHOD)
    assert value(work, "Ry", "B") == pytest.approx(5)


def test_an_area_adds_no_sway_to_a_beam_that_only_bends():
    work = checked(span(fixed("A") + roller("B"), down(0, 6, 10, 10), A=0.005), METHOD)
    assert query("Delta", 1) not in work.quantities


def test_axial_load_between_two_pins_is_shared_by_the_lever_rule():
    work = checked(span(pin("A") + pin("B"), PointLoad("AB", 2, (9.0, 0.0))), METHOD)
    assert value(work, "N", "AB") == pytest.approx(6)
    assert "ΣnNL = 0" in text_of(work)


def test_a_clockwise_course_changes_moments_and_rotations_only():
    structure = case("leaning-frame-settlement")
    usual, clockwise = (checked(structure, METHOD, clockwise=flag) for flag in (False, True))
    for name, quantity in usual.quantities.items():
        sign = -1 if name.name in ("Mend", "FEM", "rot", "psi", "Rm") else 1
        assert clockwise.quantities[name].value == pytest.approx(sign * quantity.value)
    assert "positive clockwise" in text_of(clockwise)


def test_results_rest_on_the_steps_before_them():
    asked = [query("stress", "AB"), query("Ry", "A")]
    frame = case("leaning-frame-settlement")
    members = {name: replace(bar, depth=0.3) for name, bar in frame.members.items()}
    found = checked(replace(frame, members=members), METHOD, asked).quantities
    assert {"FEM(A, B)", "FEM(C, D)"} <= rests_on(found[query("rot", "B")])
    assert {"rot(B)", "ux(C)", "Delta(1)"} <= rests_on(found[query("Mend", "A", "B")])
    assert {"Mend(A, B)", "Mend(B, A)"} <= rests_on(found[query("Ry", "A")])
    assert {"Mmax(AB)", "Mend(A, B)"} <= rests_on(found[query("stress", "AB")])


def test_it_leaves_out_what_is_not_asked():
    text = text_of(checked(case("two-storey-frame"), METHOD, [query("Mend", "A", "B")]))
    assert "N_" not in text
    assert "R_" not in text


@pytest.mark.parametrize("seed", range(70))
def test_random_frames_agree_with_the_solver(seed):
    structure = sample(seed, determinate=seed % 7 == 0)
    asked = questions(structure, EVERYTHING)
    work = checked(structure, METHOD, asked, clockwise=seed % 2 == 1)
    assert work.quantities.keys() >= set(asked)


@pytest.mark.parametrize("seed", range(100, 116))
def test_each_printed_line_follows_from_its_printed_numbers(seed):
    structure, language = sample(seed), ("en", "es")[seed % 2]
    asked = random.Random(seed).sample(questions(structure, EVERYTHING), 6)
    blocks = checked(structure, METHOD, asked, language, clockwise=seed % 3 == 0).blocks()
    assert faults(blocks, language) == []
    assert unmet_equations(blocks) == []
    assert lines_of_arithmetic(blocks) > 3


@pytest.mark.parametrize("name", ["two-storey-frame", "leaning-frame-settlement", "two-sway-frame"])
def test_modes_and_cuts_are_drawn_without_collisions(name):
    drawn = list(scenes(checked(case(name), METHOD).blocks()))
    assert len(drawn) >= 2
    assert [fault for scene in drawn for fault in collisions(scene, "en")] == []


def test_it_refuses_a_frame_too_large_to_write_out():
    nodes = {str(index): (float(index), 0.0) for index in range(102)}
    members = {f"{a}-{b}": Member(f"{a}-{b}", a, b, E=2e8, I=1e-4) for a, b in pairwise(nodes)}
    beam = Structure("frame", nodes, members, fixed("0") + fixed("101"))
    with pytest.raises(UnsuitableMethod, match="at most 100 members"):
        derive(Task(beam), METHOD)


def test_it_says_why_it_does_not_suit():
    with pytest.raises(UnsuitableMethod, match=r"don't bend\. Use '"):
        derive(Task(case("triangle"), (), Notation()), METHOD)
    bare = replace(span(pin("A") + roller("B")), members={"AB": Member("AB", "A", "B")})
    with pytest.raises(UnsuitableMethod, match=r"AB has no E\. Use 'equilibrium'"):
        derive(Task(bare), METHOD)
