import random
from dataclasses import replace

import pytest

from exgen.documents.notation import Notation
from exgen.drawing import styles
from exgen.drawing.chord_graphs import BASE_LINE
from exgen.drawing.collisions import collisions
from exgen.mechanics.answers import answer
from exgen.mechanics.query import Query, query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import LineLoad, NodeLoad, PointLoad, Structure
from exgen.methods.registry import choose_method, derive, objection, verify
from exgen.methods.task import Redundant, Task
from tests.drawing.reading import curves, lines, on_curve
from tests.drawing.specimens import bars, busy_truss, gable, pratt, tripod
from tests.mechanics.random_structures import fixed, pin, random_beam, random_truss, roller
from tests.methods.printed import faults, scenes
from tests.methods.trusses import case_task, three_hinged

DOWN = (0.0, -1.0)


def ordinate(effect, *place):
    return Query("IL_" + effect.name, (*effect.arguments, *place))


def assert_matches_a_moving_load(structure, effects, places, notation):
    """Every ordinate against a new solve with the load there, and the given loads' effects too."""
    asked = (*(ordinate(effect, *place) for effect in effects for place in places), *effects)
    work = derive(Task(structure, asked, notation), "influence")
    for place in places:
        load = NodeLoad(*place, DOWN) if len(place) == 1 else PointLoad(*place, DOWN)
        moved = solve(replace(structure, loads=(load,)))
        for effect in effects:
            expected = answer(moved, effect) * (notation.turn if effect.turns else 1)
            noise = 1e-12 if effect.name[0] == "u" else 1e-8
            found = work.quantities[ordinate(effect, *place)].value
            assert found == pytest.approx(expected, abs=noise), (effect, place)
    verify(work, solve(structure))
    blocks = work.blocks()
    assert faults(blocks, notation.language) == []
    assert [hit for scene in scenes(blocks) for hit in collisions(scene, notation.language)] == []


@pytest.mark.parametrize("seed", range(18))
def test_a_truss_has_the_ordinates_of_a_load_really_moved(seed):
    rng, form = random.Random(seed), ("simple", "compound", "complex")[seed // 6]
    truss = random_truss(seed, seed % 3, form, springs=seed % 4 == 1, inclined=seed % 5 == 0)
    truss = replace(truss, loads=(NodeLoad("B", (0.0, -20.0)), NodeLoad("C", (0.0, 35.0))))
    support = truss.restraints[-1].node
    effects = [query("N", name) for name in rng.sample(sorted(truss.members), 2)]
    effects += [query("Ry", support), query("Rx", support), query(rng.choice(["ux", "uy"]), "C")]
    places = [(node,) for node in truss.nodes]
    notation = Notation(("en", "es")[seed % 2], clockwise=seed % 4 > 1)
    assert_matches_a_moving_load(truss, effects, places, notation)


def test_a_three_hinged_truss_has_the_ordinates_of_a_load_really_moved():
    truss = replace(three_hinged(), loads=())
    effects, places = [query("Rx", "A"), query("N", "AC")], [(node,) for node in "DCE"]
    assert_matches_a_moving_load(truss, effects, places, Notation(clockwise=True))


def weighted_beam(seed):
    """Some members run from right to left, and some supports are springs."""
    rng, beam = random.Random(seed), random_beam(seed, None if seed % 3 else 0, hinges=seed % 2)
    members = {
        name: replace(member, start=member.end, end=member.start) if rng.random() < 0.3 else member
        for name, member in beam.members.items()
    }
    held = [
        replace(each, stiffness=5e3) if each.axis != "x" and rng.random() < 0.15 else each
        for each in beam.restraints
    ]
    first, *_, last = members
    loads = (
        NodeLoad("B", (0.0, -20.0)),
        PointLoad(first, 1.0, (0.0, -15.0)),
        LineLoad(first, 0.0, beam.length(first), (0.0, -8.0), (0.0, -8.0)),
        LineLoad(last, 0.5, 1.75, (0.0, -4.0), (0.0, -12.0)),
    )
    return replace(beam, members=members, restraints=tuple(held), loads=loads)


@pytest.mark.parametrize("seed", [*range(16), 26, 29, 75])
def test_a_beam_has_the_ordinates_of_a_load_really_moved(seed):
    rng, beam = random.Random(seed), weighted_beam(seed)
    first, other = next(iter(beam.members)), rng.choice(sorted(beam.members))
    end = rng.choice([0.0, beam.length(other)])
    effects = [
        query("V", first, 1.0),
        query("V", other, end),
        query("M", other, rng.choice([1.5, end])),
    ]
    effects += [query("Ry", beam.restraints[-1].node), query("Rm", "A"), query("uy", "B")]
    places = [*((node,) for node in beam.nodes), (first, 1.0), (other, 0.7)]
    notation = Notation(("en", "es")[seed % 2], clockwise=seed % 4 < 2)
    assert_matches_a_moving_load(beam, effects, places, notation)


def propped_cantilever():
    return Structure("frame", {"A": (0, 0), "B": (8, 0)}, bars("AB"), fixed("A") + roller("B"))


@pytest.mark.parametrize("redundants", [(), (Redundant(query("Rm", "A")),)])
def test_a_prop_has_the_textbook_cubic_whichever_support_is_released(redundants):
    asked = (query("IL_Ry", "B", "AB", 2.0),)
    work = derive(Task(propped_cantilever(), asked, redundants=redundants), "influence")
    assert work.quantities[asked[0]].value == pytest.approx(11 / 128)
    *_, scene = scenes(work.blocks())
    start, end = lines(scene, BASE_LINE)[-1]
    points = [(point - start) for point in on_curve(curves(scene, styles.BLUE)[-1][:4])]
    for point in points:
        t = point.real / abs(end - start)
        assert point.imag / points[-1].imag == pytest.approx(t * t * (3 - t) / 2, abs=1e-9)


def test_a_load_between_two_nodes_of_a_truss_is_shared_by_the_lever_rule():
    asked = query("IL_N", "OP", "BC", 1.0)
    # The load is 4 m from A, and the centre of moments D is at midspan, 4 m under the bar.
    assert derive(Task(pratt(), (asked,))).quantities[asked].value == pytest.approx(-4 / 2 / 4)


def test_the_given_loads_are_read_from_the_lines_by_default():
    work = derive(Task(pratt(3)), "influence")
    assert work.quantities[query("Ry", "A")].value == pytest.approx(10 * 2 / 3 + 20 / 3)


def test_an_ordinate_calls_for_this_method():
    beam = Structure("frame", {"A": (0, 0), "B": (8, 0)}, bars("AB"), pin("A") + roller("B"))
    assert choose_method(Task(beam, (query("IL_M", "AB", 4.0, "AB", 4.0),))) == "influence"


@pytest.mark.parametrize(
    ("case", "asked", "expected"),
    [
        ("hinged-beam", query("Ry", "C"), "7*P/2"),
        ("braced-square", query("N", "CD"), "P/(2 + 2*sqrt(2))"),
    ],
)
def test_closed_forms_are_kept(case, asked, expected):
    import sympy

    task = case_task(case, asked, exact=True)
    work = derive(task, "influence")
    formula = work.quantities[task.asked[0]].value.formula
    letters = {symbol.name: symbol for symbol in formula.free_symbols}
    assert sympy.simplify(formula - sympy.sympify(expected, letters)) == 0
    assert [hit for scene in scenes(work.blocks()) for hit in collisions(scene, "en")] == []


@pytest.mark.parametrize(
    ("structure", "asked", "reason"),
    [
        (gable(), (), "level beam"),
        (tripod(), (), "space truss"),
        (busy_truss(), (query("N", "AB"),), "only under vertical forces"),
        (propped_cantilever(), (query("Mmax", "AB"),), "doesn't give Mmax(AB)"),
    ],
)
def test_it_says_why_it_does_not_suit(structure, asked, reason):
    assert reason in objection(Task(structure, asked), "influence")


def test_it_does_not_take_on_a_turnbuckle():
    assert "lam is none" in objection(case_task("turnbuckle"), "influence")
