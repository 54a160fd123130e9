"""Every fault in a structure or a query gets an error that names the place and the cause."""

from dataclasses import replace

import pytest

from exgen.errors import ExgenError
from exgen.mechanics.solver import solve
from exgen.mechanics.stability import MechanismError, degree, stability_margin
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Member,
    NodeLoad,
    PointLoad,
    Restraint,
    Segment,
)
from exgen.mechanics.validity import MOST_NODES
from tests.mechanics.builders import asking, beam, built
from tests.mechanics.random_structures import fixed, pin, roller

NODES = {"A": (0, 0), "B": (4, 3), "C": (8, 0)}
TRUSS = built("plane_truss", NODES, "AB BC AC", pin("A") + roller("C"), E=1, A=1)
BEAM = beam(6, fixed("A") + fixed("B"), E=1, I=1, alpha=1e-5)
HINGED = built("frame", NODES, "AB BC", pin("A") + pin("C"), E=1, I=1)
HINGED = replace(HINGED, members={n: replace(m, hinges=("B",)) for n, m in HINGED.members.items()})


def with_bar(**changes):
    return replace(TRUSS, members={**TRUSS.members, "AB": replace(TRUSS.members["AB"], **changes)})


def loaded(structure, load):
    return replace(structure, loads=(load,))


def supported(*restraints):
    return replace(TRUSS, restraints=TRUSS.restraints + restraints)


@pytest.mark.parametrize(
    ("structure", "message"),
    [
        (replace(TRUSS, members={}), "no members"),
        (replace(TRUSS, nodes=NODES | {"B": (0, 0)}), "member AB: it has no length"),
        (replace(TRUSS, nodes=NODES | {"D": (1, 1)}), "node D: no member meets it"),
        (replace(TRUSS, nodes=NODES | {"B": (1, 1, 1)}), "node B: a plane truss needs 2"),
        (replace(TRUSS, nodes=NODES | {"B": (1, float("nan"))}), "node B: nan is no usable"),
        (replace(TRUSS, nodes={str(i): (i, 0) for i in range(MOST_NODES + 1)}), "the limit is"),
        (with_bar(end="b"), "member AB: there is no node 'b'. Did you mean 'B'"),
        (with_bar(A=0), "member AB: A is 0"),
        (with_bar(E=-2), "member AB: E is -2"),
        (with_bar(E=float("inf")), "member AB: inf is no usable"),
        (with_bar(hinges=("C",)), "can't have a hinge at 'C'"),
        (with_bar(segments=(Segment(4, 1, 1),)), "segments add up to 4"),
        (with_bar(segments=(Segment(5, 1, 0),)), "area is zero or negative"),
        (supported(*pin("Z")), "support Z: there is no node"),
        (supported(*roller("A", 30)), "support A: it holds the same movement twice"),
        (supported(Restraint("A", "rot", ())), "joints turn freely"),
        (supported(Restraint("B", "y", (0, 1), -1)), "support B: its spring's stiffness is -1"),
        (loaded(TRUSS, NodeLoad("Q", (0, 1))), "load on node Q: there is no node"),
        (loaded(TRUSS, NodeLoad("B", (0, 1), 5)), "takes no moment"),
        (loaded(TRUSS, PointLoad("AB", 1, (0, 1))), "loaded only at its nodes"),
        (loaded(TRUSS, Heat("AB", 10)), "has no alpha"),
        (loaded(BEAM, PointLoad("AB", 6.1, (0, 1))), "member AB: the distance 6.1 is off"),
        (loaded(BEAM, LineLoad("AB", 3, 2, (0, 1), (0, 1))), "must end further along"),
        (loaded(HINGED, NodeLoad("B", (0, 0), 1)), "node B: nothing resists the moment"),
        (loaded(BEAM, Heat("AB", 10)), "without stretching or shortening AB"),
        (BEAM.with_actions([], [0.01, 0, 0, 0, 0, 0]), "Give them an area"),
        (beam(6, fixed("A") + roller("B"), E=1), "member AB: it has no I"),
        (loaded(with_bar(A=1e22), NodeLoad("B", (1, 1))), "can't be solved accurately"),
    ],
)
def test_faulty_structures(structure, message):
    with pytest.raises(ExgenError, match=message):
        solve(structure)


def test_a_mechanism_is_refused_unloaded_and_though_the_count_is_right():
    nodes = {"A": (0, 0), "B": (2, 0), "C": (2, 2), "D": (0, 2), "E": (4, 0), "F": (4, 2)}
    bars = "AB BC CD AD AC BD BE CF EF"
    structure = built("plane_truss", nodes, bars, pin("A") + roller("B"))
    assert degree(structure) == 0
    assert stability_margin(structure) == 0
    with pytest.raises(MechanismError, match=r"nodes E, F can move.*enough in number"):
        solve(structure)


@pytest.mark.parametrize(
    "structure",
    [
        replace(TRUSS, restraints=()),
        replace(TRUSS, restraints=roller("A") + roller("B") + roller("C")),
        replace(TRUSS, restraints=pin("A") + roller("C", 90)),
        replace(HINGED, nodes={"A": (0, 0), "B": (0.1, 0.3), "C": (0.3, 0.9)}),
        replace(BEAM, members={"AB": Member("AB", "A", "B", hinges=("A",))}, restraints=fixed("A")),
    ],
)
def test_mechanisms(structure):
    with pytest.raises(MechanismError):
        solve(structure)


@pytest.mark.parametrize(
    ("structure", "asked", "message"),
    [
        (TRUSS, ("Ryy", "A"), "Did you mean 'Ry'"),
        (TRUSS, ("Ry", "B"), "has no support"),
        (TRUSS, ("Rn", "A"), "is no roller"),
        (TRUSS, ("N", "AD"), "there is no member 'AD'"),
        (TRUSS, ("N",), r"Write N\(member\) or N\(member, distance\)"),
        (TRUSS, ("uz", "B"), "no z direction"),
        (TRUSS, ("M", "AB", 1), "carries no moment"),
        (TRUSS, ("apart", "A", "A"), "same place"),
        (with_bar(E=None), ("uy", "B"), "member AB has no E"),
        (with_bar(k=5, A=None), ("stress", "AB"), "member AB has no A"),
        (BEAM, ("stress", "AB"), "has no depth"),
        (BEAM, ("M", "AB", -1), "off the member"),
        (BEAM, ("IL_Ry", "A", "AB", 7), "off the member"),
        (HINGED, ("rot", "B"), r"Name one: rot\(B, AB\)"),
        (HINGED, ("rot", "A", "BC"), "doesn't end at A"),
        (HINGED, ("Mend", "A", "C"), "no member joins"),
    ],
)
def test_faulty_queries(structure, asked, message):
    with pytest.raises(ExgenError, match=message):
        asking(structure)(*asked)
