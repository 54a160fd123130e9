"""Trusses for the methods' tests, and a way to run a method and check it against the solver."""

import random
from dataclasses import replace
from pathlib import Path

from exgen.documents.notation import Notation
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import Member, NodeLoad, Segment, Structure
from exgen.methods.adjustments import adjusted
from exgen.methods.registry import derive, verify
from exgen.methods.task import Task
from exgen.problems.loading import load_problem
from exgen.problems.variant import Variant
from tests.mechanics.random_structures import E, pin, roller

TRUSS_METHODS = ("joints", "sections", "unit_load", "flexibility", "stiffness", "energy")
TRUSS_CASES = (
    "triangle",
    "warren-settlement",
    "heated-cantilever",
    "two-pin-trapezoid",
    "braced-square",
    "turnbuckle",
    "two-redundants",
    "two-bars",
)


def case(name, exact=False):
    problem = load_problem(Path(__file__).parents[1] / "cases" / f"{name}.toml")
    return Variant(problem, {}, letters=problem.model.data if exact else None)


def case_task(name, *asked, exact=False, language="en", **changes):
    return replace(case(name, exact).task(language), asked=asked, **changes)


def worked(task, method=None):
    """The derivation, once every quantity in it that the solver knows has agreed with it."""
    work = derive(task, method)
    sizes = [work.quantities[query(each.name)].value for each in task.adjustments]
    verify(work, solve(adjusted(task, sizes)))
    return work


def truss(nodes, bars, restraints, loads):
    """`bars` spells each bar's nodes, and `loads` has each loaded node's force."""
    members = {ab: Member(ab, *ab, E=E, A=1e-3, alpha=1.2e-5) for ab in bars.split()}
    places = {node: tuple(map(float, place)) for node, place in nodes.items()}
    forces = tuple(NodeLoad(node, tuple(map(float, force))) for node, force in loads.items())
    kind = "plane_truss" if len(places["A"]) == 2 else "space_truss"
    return Structure(kind, places, members, restraints, forces)


def pratt():
    """Four panels of 4 m by 3 m, with 30 kN at each inner node of the lower chord."""
    nodes = {n: (4 * i, 0) for i, n in enumerate("ABCDE")}
    nodes |= {n: (4 * i, 3) for i, n in enumerate("FGH", 1)}
    bars = "AB BC CD DE FG GH AF EH BF CG DH CF CH"
    return truss(nodes, bars, pin("A") + roller("E"), dict.fromkeys("BCD", (0, -30)))


def roof():
    """A Howe roof truss, whose chords meet at the supports."""
    nodes = {n: (3 * i, 0) for i, n in enumerate("ABCDE")} | {"F": (3, 2), "G": (6, 3), "H": (9, 2)}
    bars = "AB BC CD DE AF FG GH EH BF CG DH CF CH"
    return truss(nodes, bars, pin("A") + roller("E"), dict.fromkeys("FGH", (0, -20)))


def k_tower():
    """Two storeys of K bracing on two pins, pushed sideways at the top."""
    nodes = {"A": (0, 0), "B": (4, 0), "C": (0, 3), "D": (2, 3), "E": (4, 3)}
    nodes |= {"F": (0, 6), "G": (2, 6), "H": (4, 6)}
    bars = "AC BE AD BD CD DE CF EH CG EG FG GH"
    return truss(nodes, bars, pin("A") + pin("B"), {"F": (10, 0), "C": (20, 0)})


def three_hinged():
    """Two triangles that meet at C, on pins at different heights."""
    nodes = {"A": (0, 0), "B": (10, 1), "C": (5, 4), "D": (1, 4), "E": (9, 5)}
    loads = {"D": (10, -20), "E": (0, -30)}
    return truss(nodes, "AD CD AC BE CE BC", pin("A") + pin("B"), loads)


def with_varied_bars(structure):
    """The first bar tapers and steps, and the second is given by its stiffness."""
    first, second, *_ = structure.members.values()
    half = structure.length(first.name) / 2
    segments = (Segment(half, 1e-3, 2e-3), Segment(half, 5e-4, 5e-4))
    varied = {
        first.name: replace(first, A=None, segments=segments),
        second.name: replace(second, A=None, E=None, k=4e4),
    }
    return replace(structure, members={**structure.members, **varied})


def random_task(structure, seed):
    """A few questions of every kind that the structure has, in either language and convention."""
    rng = random.Random(seed)
    nodes, bars = list(structure.nodes), list(structure.members.values())
    bar, support = rng.choice(bars), rng.choice(structure.restraints).node
    questions = [
        query("N", rng.choice(bars).name),
        query("N", rng.choice(bars).name),
        query(f"R{rng.choice(structure.axes)}", support),
        query(f"u{rng.choice(structure.axes)}", rng.choice(nodes)),
        query("apart", *rng.sample(nodes, 2)),
        query("dL", bar.name),
        query("stress", bar.name) if bar.k is None else query("N", bar.name, 0.5),
        query("degree"),
        query("energy"),
    ]
    if structure.kind == "plane_truss":
        questions.append(query("rot", bar.start, bar.name))
    notation = Notation(rng.choice(("en", "es")), clockwise=rng.random() < 0.3)
    return Task(structure, tuple(rng.sample(questions, rng.randint(0, 4))), notation)
