import random

import pytest

from exgen.mechanics.query import query
from exgen.mechanics.structure import LineLoad, Member, NodeLoad, Structure
from exgen.methods.registry import derive
from exgen.methods.task import Task, UnsuitableMethod
from tests.mechanics.builders import downwards
from tests.mechanics.random_structures import pin, roller
from tests.methods.frame_keys import case, checked, unmet_equations
from tests.methods.frame_samples import EXTREMES, FORCES, questions, sample
from tests.methods.printed import faults
from tests.methods.workings import text_of

METHOD = "equilibrium"


def frame(nodes, hinges, restraints, *loads):
    members = {name: Member(name, *name, hinges=tuple(at)) for name, at in hinges.items()}
    return Structure("frame", nodes, members, restraints, loads)


def test_hinged_beam_starts_at_its_hinge():
    text = text_of(checked(case("hinged-beam"), METHOD))
    assert "Part HBCD, ΣM_H = 0: R_Cy·4 − 12·2 − 24·6 = 0 ⇒ R_Cy = 42 kN" in text
    assert "V(x) = 24; M(x) = −48 + 24x" in text
    assert "Check with an equation that was not used" in text


def test_hinged_beam_in_letters():
    work = checked(case("hinged-beam", exact=True), METHOD, [query("Mend", "C", "D")], "es")
    assert "R_Cy = 7P/2" in text_of(work)
    assert str(work.quantities[query("Mend", "C", "D")].value.formula) == "2*L*P"


def test_triangular_load_peaks_where_the_shear_is_zero():
    load = LineLoad("AB", 0, 6, (0, 0), (0, -10))
    beam = frame({"A": (0, 0), "B": (6, 0)}, {"AB": ""}, pin("A") + roller("B"), load)
    work = checked(beam, METHOD, [query("Mmax", "AB")])
    assert work.quantities[query("Mmax", "AB")].value == pytest.approx(10 * 36 / (9 * 3**0.5))
    assert "x₀ = 3.464 m" in text_of(work)


@pytest.mark.parametrize("tied", [False, True])
def test_three_hinged_portal_has_the_thrust_of_its_closed_form(tied):
    nodes = {"A": (0, 0), "B": (0, 4), "C": (3, 4), "D": (6, 4), "E": (6, 0)}
    members = {"AB": "", "BC": "C", "CD": "", "DE": ""} | ({"AE": "AE"} if tied else {})
    supports = pin("A") + (roller("E") if tied else pin("E"))
    work = checked(
        frame(nodes, members, supports, downwards("BC", 3, 8), downwards("CD", 3, 8)), METHOD
    )
    thrust = work.quantities[query("N", "AE") if tied else query("Rx", "A")]
    assert thrust.value == pytest.approx(8 * 6**2 / (8 * 4))


def test_a_closed_loop_is_opened_at_a_hinge():
    nodes = {"A": (0, 0), "B": (3, 4), "C": (6, 0)}
    loads = (
        downwards("AB", 5, 2),
        downwards("BC", 5, 2),
        downwards("AC", 6, 4),
        NodeLoad("B", (3, 0)),
    )
    ring = frame(nodes, {"AB": "AB", "BC": "BC", "AC": "AC"}, pin("A") + roller("C"), *loads)
    work = checked(ring, METHOD, [query("Mmax", "AC")])
    assert work.quantities[query("Mmax", "AC")].value == pytest.approx(4 * 6**2 / 8)
    assert "The closed loop is opened at the hinge" in text_of(work)


def test_reactions_alone_need_no_internal_forces():
    assert "M(x)" not in text_of(checked(case("hinged-beam"), METHOD, [query("Ry", "A")]))


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_agree_with_the_solver(seed):
    structure = sample(seed, determinate=True)
    asked = questions(structure, FORCES + EXTREMES)
    work = checked(structure, METHOD, asked, clockwise=seed % 2 == 1)
    assert work.quantities.keys() >= set(asked)


@pytest.mark.parametrize("seed", range(100, 112))
def test_each_printed_line_follows_from_its_printed_numbers(seed):
    structure, language = sample(seed, determinate=True), ("en", "es")[seed % 2]
    asked = random.Random(seed).sample(questions(structure, FORCES + EXTREMES), 5)
    blocks = checked(structure, METHOD, asked, language, clockwise=seed % 3 == 0).blocks()
    assert faults(blocks, language) == []
    assert unmet_equations(blocks) == []


def test_it_says_why_it_does_not_suit():
    with pytest.raises(UnsuitableMethod, match=r"degree 2.*Use 'slope_deflection'"):
        derive(Task(case("beam-settlement")), METHOD)
    with pytest.raises(UnsuitableMethod, match=r"uy\(D\) is neither\. Use 'slope_deflection'"):
        derive(Task(case("hinged-beam"), (query("uy", "D"),)), METHOD)
