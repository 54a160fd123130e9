"""The solver and every query against closed forms that any handbook gives."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from exgen.mechanics.solver import solve
from exgen.mechanics.stability import degree, stability_margin, sways
from exgen.mechanics.structure import Heat, Misfit, NodeLoad, PointLoad, Restraint, Segment
from tests.mechanics.builders import asking, beam, built, downwards
from tests.mechanics.random_structures import fixed, pin, roller

L, P, Q, E, I, A = 6.0, 10.0, 4.0, 2e8, 1e-4, 2e-3
EI, EA = E * I, E * A
SIMPLE, CLAMPED = pin("A") + roller("B"), fixed("A") + fixed("B")
TRIANGLE = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
PORTAL = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}


def triangle(*loads, restraints=None, **section):
    supports = restraints or pin("A") + roller("C")
    return built("plane_truss", TRIANGLE, "AB BC AC", supports, *loads, **section)


def test_simple_beam_under_a_uniform_load():
    structure = beam(L, SIMPLE, downwards("AB", L, Q), E=E, I=I, depth=0.3)
    ask = asking(structure)
    assert ask("Mmax", "AB") == approx(Q * L**2 / 8)
    assert ask("V", "AB", 0) == approx(Q * L / 2)
    assert ask("V", "AB", L / 2) == ask("M", "AB", L) == 0
    assert ask("rot", "A") == approx(-Q * L**3 / (24 * EI))
    assert ask("stress", "AB") == approx(Q * L**2 / 8 * 0.15 / I)
    assert ask("energy") == approx(Q**2 * L**5 / (240 * EI))
    sag = solve(structure).fields("AB").across.extreme()
    assert sag == approx((L / 2, -5 * Q * L**4 / (384 * EI)))


def test_extremes_are_found_and_not_sampled():
    fields = solve(beam(L, SIMPLE, downwards("AB", L, 0, Q), E=E, I=I)).fields("AB")
    assert fields.M.extreme() == approx((L / 3**0.5, Q * L**2 / (9 * 3**0.5)), rel=1e-13)
    assert fields.across.extreme()[0] == approx(L * (1 - (8 / 15) ** 0.5) ** 0.5, rel=1e-12)


def test_beam_fixed_at_both_ends_and_its_points_of_contraflexure():
    solution = solve(beam(L, CLAMPED, downwards("AB", L, Q), E=E, I=I))
    assert solution.end_moment("AB", "A") == approx(Q * L**2 / 12)
    assert solution.axial("AB") == 0
    assert solution.fields("AB").M.zeros() == approx([L * (3 + s * 3**0.5) / 6 for s in (-1, 1)])
    assert solution.fields("AB").M.stationary_points() == approx([L / 2])


def test_members_that_keep_their_length_share_axial_load_as_with_equal_areas():
    nodes = {"A": (0, 0), "C": (2, 0), "B": (L, 0)}
    on_node = asking(built("frame", nodes, "AC CB", CLAMPED, NodeLoad("C", (P, 0)), E=E, I=I))
    on_span = asking(beam(L, CLAMPED, PointLoad("AB", 2, (P, 0)), E=E, I=I))
    assert on_node("Rx", "A") == approx(-P * 4 / L) == on_span("Rx", "A")
    assert on_node("N", "CB") == approx(-P * 2 / L) == on_span("N", "AB", 3)
    assert on_node("ux", "C") == 0


def test_a_jump_has_two_sides_and_is_no_zero():
    fields = solve(beam(L, SIMPLE, PointLoad("AB", 2, (0, 0), 12))).fields("AB")
    assert (fields.M.left(2), fields.M.right(2), fields.M(2)) == approx((4, -8, -8))
    assert fields.M.zeros() == []
    assert fields.M.extreme() == approx((2, -8))


def test_a_zero_at_the_joint_of_two_pieces_is_found():
    loads = [PointLoad("AB", x, (0, f)) for x, f in ((1, -P), (3, 0), (5, P))]
    assert solve(beam(L, SIMPLE, *loads)).fields("AB").M.zeros() == approx([3])


def test_loads_at_the_very_ends_of_a_member():
    ask = asking(beam(L, fixed("A"), PointLoad("AB", L, (0, -P)), PointLoad("AB", 0, (0, -Q))))
    assert (ask("Ry", "A"), ask("V", "AB", 0), ask("V", "AB", L)) == approx((P + Q, P, P))
    assert ask("Rm", "A") == approx(P * L)


def test_cantilever_on_a_spring_and_in_a_soft_clamp():
    k, load = 500.0, NodeLoad("B", (0, -P))
    ask = asking(beam(L, (*fixed("A"), Restraint("B", "y", (0, 1), k)), load, E=E, I=I))
    assert ask("uy", "B") == approx(-P / (k + 3 * EI / L**3))
    assert ask("energy") == approx(-P * ask("uy", "B") / 2)
    ask = asking(beam(L, (*pin("A"), Restraint("A", "rot", (), k)), load, E=E, I=I))
    assert ask("uy", "B") == approx(-P * L**2 / k - P * L**3 / (3 * EI))


def test_a_turned_support():
    structure = beam(L, CLAMPED, E=E, I=I).with_actions([], [0, 0, 0.002, 0, 0, 0])
    assert asking(structure)("Mend", "B", "A") == approx(2 * EI * 0.002 / L)


def test_a_joint_where_every_member_is_hinged():
    members = {"AB": {"hinges": ("B",)}, "BC": {"hinges": ("B",)}}
    nodes = {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)}
    supports = fixed("A") + fixed("C")
    ask = asking(built("frame", nodes, members, supports, NodeLoad("B", (0, -P)), E=E, I=I))
    assert ask("uy", "B") == approx(-P * L**3 / (6 * EI))
    assert ask("rot", "B", "BC") == approx(P * L**2 / (4 * EI)) == -ask("rot", "B", "AB")
    assert ask("degree") == 2


def test_heat_and_misfit_in_a_held_bar():
    loads = Heat("AB", 30), Misfit("AB", -1e-3)
    nodes = {"A": (0, 0), "B": (L, 0)}
    ask = asking(
        built("plane_truss", nodes, "AB", pin("A") + pin("B"), *loads, E=E, A=A, alpha=1e-5)
    )
    assert ask("stress", "AB") == approx(-E * (30e-5 - 1e-3 / L))
    assert ask("dL", "AB") == 0


def test_heat_and_settlement_stress_no_determinate_truss():
    structure = triangle(E=E, A=A, alpha=1e-5).with_actions([Heat("AC", 40)], [0, 0, -0.01])
    ask = asking(structure)
    assert [ask("N", bar) for bar in structure.members] == [0, 0, 0]
    assert ask("apart", "A", "C") == approx(8 * 40e-5)


def test_a_beam_that_keeps_its_length_still_grows_with_heat():
    loads = [Heat("BC", 50)]
    portal = built("frame", PORTAL, "AB BC CD", pin("A") + pin("D"), *loads, E=E, I=I, alpha=1e-5)
    assert asking(portal)("Rx", "A") == approx(EI * 50e-5 * 6 / (2 * 4**3 / 3 + 4**2 * 6))


def test_an_inclined_roller():
    ask = asking(triangle(NodeLoad("B", (0, -P)), restraints=pin("A") + roller("C", 30)))
    assert ask("Rn", "C") == approx(P / 2 / math.cos(math.radians(30)))
    assert ask("Rx", "C") == approx(-P / 2 * math.tan(math.radians(30)))


def test_a_bar_of_varying_section():
    segments = (Segment(2, A, A), Segment(4, A, 3 * A))
    nodes, load = {"A": (0, 0), "B": (L, 0)}, NodeLoad("B", (P, 0))
    ask = asking(built("plane_truss", nodes, "AB", SIMPLE, load, E=E, segments=segments))
    assert ask("ux", "B") == approx(P * (2 + 4 * math.log(3) / 2) / EA)
    assert ask("stress", "AB") == approx(P / A)


def test_stress_in_a_frame_adds_the_axial_force_and_keeps_its_sign():
    ask = asking(beam(L, fixed("A"), NodeLoad("B", (-5 * P, P)), E=E, I=I, A=A, depth=0.2))
    assert ask("stress", "AB") == approx(-5 * P / A - P * L * 0.1 / I)


def test_influence_ordinates_ignore_the_real_loads():
    ask = asking(beam(L, fixed("A") + roller("B"), downwards("AB", L, Q), E=E, I=I))
    assert ask("IL_Ry", "B", "AB", 2) == approx(2**2 * (3 * L - 2) / (2 * L**3))
    assert ask("IL_M", "AB", L / 2, "AB", L / 2) == approx(5 * L / 32)
    ask = asking(triangle(NodeLoad("B", (P, P))))
    assert (ask("IL_N", "AC", "B"), ask("IL_Ry", "C", "AC", 2)) == approx((2 / 3, 1 / 4))


@pytest.mark.parametrize("ratio", [1e-9, 1e6, 1e11])
def test_forces_stay_accurate_beside_a_far_stiffer_bar(ratio):
    structure = triangle(NodeLoad("B", (0, -P)), E=E, A=A)
    members = {**structure.members, "AB": replace(structure.members["AB"], A=A * ratio)}
    ask = asking(replace(structure, members=members))
    assert (ask("N", "AB"), ask("N", "AC")) == approx((-P * 5 / 6, P * 2 / 3), rel=1e-9)


def test_a_small_force_is_not_taken_for_round_off():
    ask = asking(triangle(NodeLoad("B", (1e-7, -P))))
    assert ask("Rx", "A") == approx(-1e-7, rel=1e-6)


def test_degree_and_sways():
    def portal(restraints, nodes=PORTAL, members="AB BC CD"):
        structure = built("frame", nodes, members, restraints)
        return degree(structure), sways(structure)

    feet = fixed("A") + fixed("D")
    assert portal(feet) == portal(feet, PORTAL | {"E": (8, 4)}, "AB BC CD CE") == (3, 1)
    assert portal(feet + pin("C")) == (5, 0)
    assert portal(pin("A") + roller("D")) == (0, 2)
    assert portal(feet, PORTAL | {"E": (3, 6)}, "AB BE EC CD") == (3, 2)
    assert portal(fixed("A")) == (0, 0)


def test_the_margin_falls_to_zero_as_a_truss_flattens():
    def margin(rise, size=1):
        nodes = {"A": (0, 0), "B": (size, rise * size), "C": (2 * size, 0)}
        return stability_margin(built("plane_truss", nodes, "AB BC", pin("A") + pin("C")))

    assert 1 > margin(1) > margin(0.1) > margin(0.001) > margin(0) == 0
    assert margin(0.1, size=1000) == approx(margin(0.1))


def test_pure_bending_has_no_shear_at_all():
    nodes = {"A": (0, 0), "B": (0.3, 0.7), "C": (1.1, 0.9)}
    ask = asking(built("frame", nodes, "AB BC", fixed("A"), NodeLoad("C", (0, 0), 7), E=E, I=I))
    assert (ask("V", "AB", 0.1), ask("N", "BC"), ask("M", "BC", 0.1)) == (0, 0, approx(7))
