"""Random structures solved here and by PyNite, an independent finite element program."""

import pytest
from Pynite import FEModel3D

from exgen.mechanics.answers import answer
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import NodeLoad, PointLoad
from tests.mechanics.random_structures import (
    SPAN_ACTIONS,
    E,
    random_frame,
    random_space_truss,
    random_truss,
)

CASE = "Combo 1"


def pynite_model(structure, rigid_area=None):
    model = FEModel3D()
    model.add_material("steel", E, E / 2.6, 0.3, 0)
    for node, place in structure.nodes.items():
        model.add_node(node, *(*place, 0)[:3])
        add_support(model, structure, node)
    for name, member in structure.members.items():
        model.add_section(name, member.A or rigid_area, *[member.I or 1e-6] * 3)
        model.add_member(name, member.start, member.end, "steel", name)
        first, last = (
            structure.kind != "frame" or node in member.hinges
            for node in (member.start, member.end)
        )
        model.def_releases(name, Ryi=first, Rzi=first, Ryj=last, Rzj=last)
    for load in structure.loads:
        add_load(model, load)
    model.analyze_linear(check_stability=False, sparse=False)
    return model


def add_support(model, structure, node):
    restraints = structure.restraints_at(node)
    held = {r.axis for r in restraints if r.stiffness is None}
    turns = structure.kind == "frame" and any(
        node not in m.hinges for m in structure.members_at(node)
    )
    in_z = "z" in held or structure.kind != "space_truss"
    model.def_support(node, "x" in held, "y" in held, in_z, True, True, "rot" in held or not turns)
    for restraint in restraints:
        freedom = "RZ" if restraint.axis == "rot" else f"D{restraint.axis.upper()}"
        if restraint.stiffness:
            model.def_support_spring(node, freedom, restraint.stiffness)
        elif restraint.imposed:
            model.def_node_disp(node, freedom, restraint.imposed)


def add_load(model, load):
    if isinstance(load, NodeLoad):
        for axis, part in zip(("FX", "FY", "FZ"), load.force, strict=False):
            model.add_node_load(load.node, axis, part)
        model.add_node_load(load.node, "MZ", load.moment)
    elif isinstance(load, PointLoad):
        for axis, part in zip(("FX", "FY", "MZ"), (*load.force, load.moment), strict=True):
            model.add_member_pt_load(load.member, axis, part, load.at)
    else:
        for axis, *ends in zip(("FX", "FY"), load.start_intensity, load.end_intensity, strict=True):
            model.add_member_dist_load(load.member, axis, *ends, load.start, load.end)


def assert_alike(pairs, tolerance):
    ours, theirs = zip(*pairs, strict=True)
    assert ours == pytest.approx(theirs, abs=tolerance * max(map(abs, theirs)) + 1e-12)


def compare(structure, rigid_area=None, tolerance=1e-8):
    solution, model = solve(structure), pynite_model(structure, rigid_area)

    def at_nodes(nodes, ours, theirs):
        return [
            (
                answer(solution, query(ours + axis, node)),
                getattr(model.nodes[node], theirs + axis.upper())[CASE],
            )
            for node in nodes
            for axis in structure.axes
        ]

    assert_alike(at_nodes(structure.nodes, "u", "D"), tolerance)
    forces = at_nodes({held.node for held in structure.restraints}, "R", "RxnF")
    for name in structure.members:
        x = 0.43 * structure.length(name)
        forces.append((answer(solution, query("N", name, x)), -model.members[name].axial(x, CASE)))
    assert_alike(forces, tolerance)
    return solution, model


@pytest.mark.parametrize("seed", range(12))
def test_plane_trusses(seed):
    form = ("simple", "compound", "complex")[seed % 3]
    compare(random_truss(seed, seed % 4, form, ("force", "settlement")))


@pytest.mark.parametrize("seed", range(3))
def test_trusses_on_springs(seed):
    compare(random_truss(seed, 1, springs=True))


@pytest.mark.parametrize("seed", range(6))
def test_space_trusses(seed):
    compare(random_space_truss(seed, seed % 3, ("force", "settlement")))


@pytest.mark.parametrize("seed", range(16))
def test_frames_with_their_diagrams_and_deflections(seed):
    actions = (*SPAN_ACTIONS, "settlement")
    structure = random_frame(seed, None, actions, hinges=seed % 2, areas=True, leaning=True)
    solution, model = compare(structure)
    forces, deflections = [], []
    for name in structure.members:
        fields, theirs = solution.fields(name), model.members[name]
        # PyNite's local y is n or −n, whichever points upwards.
        side = round(theirs.T()[1, :2] @ structure.normal(name))
        for x in (share * structure.length(name) for share in (0.07, 0.43, 0.81)):
            forces.append((fields.M(x), -side * theirs.moment("Mz", x, CASE)))
            forces.append((fields.V(x), side * theirs.shear("Fy", x, CASE)))
            deflections.append((fields.across(x), side * theirs.deflection("dy", x, CASE)))
            deflections.append((fields.along(x), theirs.deflection("dx", x, CASE)))
    assert_alike(forces, 1e-8)
    assert_alike(deflections, 1e-8)


@pytest.mark.parametrize("seed", range(6))
def test_members_with_no_area_are_the_limit_of_a_huge_one(seed):
    compare(random_frame(seed, hinges=True, leaning=seed % 2), rigid_area=1e3, tolerance=1e-4)
