import random

import pytest

from exgen.mechanics.query import query
from exgen.mechanics.structure import Member, NodeLoad, Structure
from exgen.methods.registry import derive
from exgen.methods.task import Task, UnsuitableMethod
from tests.mechanics.random_structures import pin, random_space_truss, random_truss, roller
from tests.methods.frame_keys import case, checked, unmet_equations
from tests.methods.frame_samples import FORCES, questions, sample
from tests.methods.printed import faults, scenes
from tests.methods.workings import text_of

METHOD = "virtual_displacement"


def test_hinged_beam_gives_a_reaction_from_one_equation():
    work = checked(case("hinged-beam"), METHOD, [query("Ry", "C")])
    text = text_of(work)
    assert "Part HBCD turns anticlockwise about H by 0.25." in text
    assert "R_Cy − 12·0.5 − 24·1.5 = 0 ⇒ R_Cy = 42 kN" in text
    assert text.count("ΣW") == len(list(scenes(work.blocks()))) == 1
    assert "Check by statics" in text


def test_hinged_beam_in_letters():
    work = checked(case("hinged-beam", exact=True), METHOD, [query("Ry", "C")], "es")
    assert "R_Cy = 7P/2" in text_of(work)


def test_cable_of_a_linkage_carries_four_thirds_of_the_pull_on_its_foot():
    """The middle of a bar of an isosceles linkage moves three quarters as far as its foot."""
    nodes = {"A": (0, 0), "B": (2, 3), "C": (3, 1.5), "D": (4, 0), "F": (-1, 1.5)}
    hinges = {"AB": "B", "BC": "", "CD": "", "FC": "FC"}
    members = {name: Member(name, *name, hinges=tuple(at)) for name, at in hinges.items()}
    supports = pin("A") + roller("D") + pin("F")
    linkage = Structure("frame", nodes, members, supports, (NodeLoad("D", (6.0, 0.0)),))
    work = checked(linkage, METHOD, [query("N", "FC")])
    assert work.quantities[query("N", "FC")].value == pytest.approx(8)
    assert "Part BCD turns clockwise about O, at (4, 6) from A" in text_of(work)


@pytest.mark.parametrize("seed", range(25))
def test_random_frames_agree_with_the_solver(seed):
    structure = sample(seed, determinate=True)
    asked = questions(structure, FORCES)
    work = checked(structure, METHOD, asked, clockwise=seed % 2 == 1)
    assert work.quantities.keys() >= set(asked)


@pytest.mark.parametrize("form", ["simple", "compound", "complex", "space"])
def test_random_trusses_agree_with_the_solver(form):
    truss = random_space_truss(1) if form == "space" else random_truss(1, form=form, inclined=True)
    asked = questions(truss, ("Rx", "Ry")) + tuple(query("N", name) for name in truss.members)
    assert checked(truss, METHOD, asked).quantities.keys() >= set(asked)
    blocks = checked(truss, METHOD, asked[-2:]).blocks()
    assert faults(blocks) == []
    assert len(list(scenes(blocks))) == 2


@pytest.mark.parametrize("seed", range(100, 110))
def test_each_printed_line_follows_from_its_printed_numbers(seed):
    structure, language = sample(seed, determinate=True), ("en", "es")[seed % 2]
    asked = random.Random(seed).sample(questions(structure, FORCES), 3)
    blocks = checked(structure, METHOD, asked, language, clockwise=seed % 3 == 0).blocks()
    assert faults(blocks, language) == []
    assert unmet_equations(blocks) == []


def test_it_says_why_it_does_not_suit():
    with pytest.raises(UnsuitableMethod, match=r"leaves no mechanism\. Use 'flexibility'"):
        derive(Task(case("braced-square")), METHOD)
