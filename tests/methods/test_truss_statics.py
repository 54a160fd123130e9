"""What the keys of determinate trusses show, and what they leave out."""

from dataclasses import replace

import pytest

from exgen.documents.notation import Notation
from exgen.mechanics.query import query
from exgen.mechanics.structure import Heat, Restraint
from exgen.methods.task import Task
from tests.mechanics.random_structures import pin, random_truss, roller
from tests.methods.trusses import k_tower, pratt, roof, three_hinged, truss, worked
from tests.methods.workings import page_of, rests_on, value


def bars(*names):
    return tuple(query("N", name) for name in names)


def test_one_cut_gives_the_three_bars_of_a_panel_independently():
    work = worked(Task(pratt(), bars("FG", "CF", "BC")), "sections")
    # The beam's moments at C and B over the depth, and its shear over the diagonal's sine.
    assert value(work, "N", "FG") == pytest.approx(-(45 * 8 - 30 * 4) / 3)
    assert value(work, "N", "BC") == pytest.approx(45 * 4 / 3)
    assert value(work, "N", "CF") == pytest.approx(15 / 0.6)
    page = page_of(work)
    assert page.count("Cut through") == 1
    assert all(step in page for step in ("moments about C", "moments about F", "along y"))
    assert not any(name.startswith("N") for name in rests_on(work.quantities[query("N", "CF")]))
    assert query("N", "DE") not in work.quantities


def test_a_centre_of_moments_off_the_truss_is_placed():
    assert "O at x = −3 m, y = 0, where" in page_of(worked(Task(roof(), bars("CF")), "sections"))


def test_a_k_brace_takes_a_cut_for_the_chord_first():
    work = worked(Task(k_tower(), bars("AD")), "sections")
    assert value(work, "N", "AD") == pytest.approx(15 * 13**0.5 / 2)
    assert page_of(work).count("Cut through") == 2


def test_joints_stops_when_it_has_what_is_asked():
    work = worked(Task(pratt(), bars("DE")), "joints")
    assert value(work, "N", "DE") == pytest.approx(60)
    page = page_of(work)
    assert "Joint E" in page and "Joint A" not in page and "Check." in page


def test_zero_force_bars_are_seen_by_inspection():
    assert "balances CG across it" in page_of(worked(Task(pratt()), "joints"))


def test_a_compound_truss_is_cut_and_a_complex_one_solved_at_once():
    compound, complex_ = (
        page_of(worked(Task(random_truss(1, 0, form)), "joints"))
        for form in ("compound", "complex")
    )
    assert "Cut through AD, BE and CF" in compound and "Simultaneous" not in compound
    assert "Simultaneous equations" in complex_


def test_the_reactions_of_a_three_hinged_truss_use_its_hinge():
    page = page_of(worked(Task(three_hinged(), (query("Rx", "A"),)), "joints"))
    assert "Only the pin at C" in page and "Joint" not in page


def test_a_space_truss_on_six_links():
    nodes = {"A": (0, 0, 0), "B": (4, 0, 0), "C": (0, 0, 3), "D": (1, 3, 1)}
    held = pin("A", "xyz") + pin("B", "xyz")[1:] + pin("C", "xyz")[1:2]
    structure = truss(nodes, "AB AC BC AD BD CD", held, {"D": (0, -24, 0)})
    work = worked(Task(structure, (query("Ry", "B"), query("Ry", "C"))), "joints")
    assert (value(work, "Ry", "B"), value(work, "Ry", "C")) == pytest.approx((6, 8))
    assert "whole truss" in page_of(work)


@pytest.mark.parametrize("method", ["unit_load", "flexibility", "stiffness", "energy"])
def test_a_spring_beside_an_inclined_roller(method):
    spring = Restraint("E", "x", (1.0, 0.0), 8000.0, 0.002)
    structure = replace(pratt(), restraints=(*pin("A"), *roller("E", 30), spring))
    asked = tuple(query(name, "E") for name in ("Rx", "Ry", "Rn", "ux", "uy"))
    work = worked(Task(structure, asked), method)
    assert value(work, "uy", "E") == pytest.approx(value(work, "ux", "E") / 3**0.5)
    assert "Components of the reactions" in page_of(work)


def test_moments_follow_the_course_s_sense():
    task = Task(pratt(), (query("Ry", "E"),), Notation(clockwise=True))
    assert "−16R_Ey + 4·30 + 8·30 + 12·30 = 0" in page_of(worked(task, "joints"))


@pytest.mark.parametrize(
    ("method", "extra", "later", "earlier"),
    [
        ("unit_load", (), query("uy", "C"), {"Ry(A)", "N(FG)", "n(FG)", "dL(FG)"}),
        ("flexibility", roller("C"), query("N", "FG"), {"X(1)", "f(1, 1)", "D(1)", "N0(FG)"}),
        ("stiffness", roller("C"), query("N", "FG"), {"ux(G)", "K(FG)"}),
    ],
)
def test_results_rest_on_earlier_quantities(method, extra, later, earlier):
    structure = replace(pratt(), restraints=pratt().restraints + extra)
    assert earlier <= rests_on(worked(Task(structure, (later,)), method).quantities[later])


@pytest.mark.parametrize("method", ["unit_load", "flexibility", "stiffness", "energy"])
def test_a_heated_bar_between_two_pins(method):
    bar = truss({"A": (0, 0), "B": (3, 4)}, "AB", pin("A") + pin("B"), {})
    work = worked(Task(bar.with_actions([Heat("AB", 50.0)])), method)
    assert value(work, "N", "AB") == pytest.approx(-2e5 * 1.2e-5 * 50)
    assert "= −120 kN" in page_of(work)


def test_heat_is_in_fahrenheit_beside_feet():
    task = Task(pratt().with_actions([Heat("AB", 50.0)]), (query("dL", "AB"),))
    work = worked(replace(task, notation=Notation("en", "kip", "ft")), "joints")
    assert "·90·4 = 0.0024 ft" in page_of(work)


@pytest.mark.parametrize("method", ["unit_load", "stiffness", "energy"])
@pytest.mark.parametrize("times_stiffer", [1e-4, 1e6])
def test_a_bar_far_stiffer_or_softer_than_the_rest(method, times_stiffer):
    structure = replace(pratt(), restraints=pratt().restraints + roller("C"))
    odd = replace(structure.members["CF"], A=1e-3 * times_stiffer)
    task = Task(replace(structure, members={**structure.members, "CF": odd}))
    assert "Check." in page_of(worked(task, method))
