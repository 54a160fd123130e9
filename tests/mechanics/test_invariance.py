"""What must hold of any structure, tried on seeded random ones."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from exgen.mechanics.answers import answer
from exgen.mechanics.forms import balances, form_of, response_to, value_of
from exgen.mechanics.query import query
from exgen.mechanics.solver import solve
from exgen.mechanics.structure import LineLoad, Misfit, NodeLoad, PointLoad, Structure
from tests.mechanics.random_structures import (
    EVERY_ACTION,
    SPAN_ACTIONS,
    random_beam,
    random_frame,
    random_truss,
)

ALL = (*SPAN_ACTIONS, "heat", "misfit", "settlement")
MAKERS = (
    lambda seed: random_truss(
        seed, seed % 4, actions=EVERY_ACTION, springs=seed % 2, inclined=True
    ),
    lambda seed: random_frame(seed, actions=ALL, hinges=True, leaning=True, springs=seed % 2),
    lambda seed: random_frame(seed, actions=ALL, hinges=True, areas=True),
    lambda seed: random_beam(seed, hinges=True),
)


@pytest.fixture(params=range(32))
def structure(request):
    return MAKERS[request.param % 4](request.param // 4)


def physical(structure, force=1.0, length=1.0, angle=0.0, backwards=False):
    """Forces, moments and shifts, brought back to the original's units, axes and directions."""
    solution = solve(structure)
    forces, moments, shifts = [], [], []
    for held, reaction in zip(structure.restraints, solution.reactions, strict=True):
        (moments if held.axis == "rot" else forces).append(reaction)
    for node in structure.nodes:
        shifts += turned(solution.displacement(node), -angle)
    way, share = (-1, 0.7) if backwards else (1, 0.3)
    for name in structure.members:
        fields, x = solution.fields(name), share * structure.length(name)
        forces += [fields.N(x), fields.V(x)]
        moments.append(way * fields.M(x))
        shifts += [way * fields.across(x), way * fields.along(x)]
    return np.array(forces) / force, np.array(moments) / force / length, np.array(shifts) / length


def assert_same(first, second):
    for ours, theirs in zip(first, second, strict=True):
        assert ours == pytest.approx(theirs, abs=1e-8 * abs(theirs).max())


def turned(vector, angle):
    if not vector:
        return vector
    (x, y), c, s = vector, math.cos(angle), math.sin(angle)
    return (c * x - s * y, s * x + c * y)


def changed(part, **changes):
    """Apply each function to the field of that name, if the part has one that is set."""
    present = {name: getattr(part, name, None) for name in changes}
    return replace(part, **{k: changes[k](v) for k, v in present.items() if v is not None})


def test_members_reversed(structure):
    def reversed_load(load):
        if isinstance(load, LineLoad):
            length = structure.length(load.member)
            ends = (length - load.end, length - load.start)
            return LineLoad(load.member, *ends, load.end_intensity, load.start_intensity)
        return changed(load, at=lambda at: structure.length(load.member) - at)

    members = {name: replace(m, start=m.end, end=m.start) for name, m in structure.members.items()}
    other = replace(structure, members=members, loads=tuple(map(reversed_load, structure.loads)))
    assert_same(physical(other, backwards=True), physical(structure))


def test_nodes_renamed_and_reordered(structure):
    order = random.Random(1).sample(list(structure.nodes), len(structure.nodes))
    new = {node: f"n{index}" for index, node in enumerate(order)}
    members = {
        name: changed(member, start=new.get, end=new.get, hinges=lambda h: tuple(map(new.get, h)))
        for name, member in reversed(structure.members.items())
    }
    restraints, loads = (
        tuple(changed(part, node=new.get) for part in parts)
        for parts in (structure.restraints, structure.loads)
    )
    nodes = {new[node]: structure.nodes[node] for node in order}
    first, second = (
        solve(structure),
        solve(Structure(structure.kind, nodes, members, restraints, loads)),
    )
    assert second.reactions == pytest.approx(first.reactions, abs=1e-7)
    for node in structure.nodes:
        assert second.displacement(new[node]) == pytest.approx(first.displacement(node), abs=1e-10)


def test_whole_structure_turned(structure):
    def turn(vector):
        return turned(vector, 2.1)

    vectors = dict.fromkeys(("force", "start_intensity", "end_intensity"), turn)
    other = replace(
        structure,
        nodes={node: turn(place) for node, place in structure.nodes.items()},
        restraints=tuple(changed(held, direction=turn) for held in structure.restraints),
        loads=tuple(changed(load, **vectors) for load in structure.loads),
    )
    assert_same(physical(other, angle=2.1), physical(structure))


@pytest.mark.parametrize(("force", "length"), [(1e3, 1e3), (1e-6, 1e6), (1e6, 1e-5)])
def test_other_units(structure, force, length):
    def by(forces, lengths):
        factor = force**forces * length**lengths
        return lambda v: tuple(factor * part for part in v) if isinstance(v, tuple) else factor * v

    def restraint(held):
        if held.axis == "rot":
            return changed(held, stiffness=by(1, 1))
        return changed(held, stiffness=by(1, -1), imposed=by(0, 1))

    sizes = dict.fromkeys(("at", "start", "end", "excess"), by(0, 1))
    sizes |= {"force": by(1, 0), "moment": by(1, 1)}
    sizes |= {"start_intensity": by(1, -1), "end_intensity": by(1, -1)}
    other = Structure(
        structure.kind,
        {node: by(0, 1)(place) for node, place in structure.nodes.items()},
        {k: changed(m, E=by(1, -2), A=by(0, 2), I=by(0, 4)) for k, m in structure.members.items()},
        tuple(map(restraint, structure.restraints)),
        tuple(changed(load, **sizes) for load in structure.loads),
    )
    assert_same(physical(other, force, length), physical(structure))


def test_maxwell_betti(structure):
    solution = solve(structure)
    places = [(node, axis) for node in structure.nodes for axis in (0, 1)]
    matrix = []
    for node, axis in places:
        unit = solution.under(structure.with_actions([NodeLoad(node, (1 - axis, axis))]))
        matrix.append([unit.displacement(other)[index] for other, index in places])
    matrix = np.array(matrix)
    assert matrix == pytest.approx(matrix.T, abs=1e-9 * abs(matrix).max())


def test_clapeyron_the_energy_is_half_the_work_of_the_load(structure):
    name = next(iter(structure.members))
    node, x = structure.members[name].end, 0.4 * structure.length(name)
    if structure.kind == "frame":
        solution = solve(structure.with_actions([PointLoad(name, x, structure.normal(name))]))
        work = solution.fields(name).across(x)
    else:
        solution = solve(structure.with_actions([NodeLoad(node, (0, 1))]))
        work = solution.displacement(node)[1]
    assert answer(solution, query("energy")) == pytest.approx(work / 2)


def test_linear_forms_give_the_results_and_every_joint_balances(structure):
    name, member = next(iter(structure.members.items()))
    response = solve(structure.with_actions([NodeLoad(member.end, (3, -5))]))
    asked = [query("Ry", "A"), query("N", name), query("stress", name), query("apart", "A", "C")]
    if structure.kind == "frame":
        asked += [query("V", name, 1), query("M", name, 1), query("Mend", *member.ends)]
    for each in asked:
        found = value_of(form_of(response, each), response)
        assert found == pytest.approx(answer(response, each), abs=1e-9)
    for node in structure.nodes:
        sums = [value_of(form, response) for form in balances(structure, node)]
        assert sums == pytest.approx([-3, 5, 0] if node == member.end else [0, 0, 0], abs=1e-8)


def test_the_response_to_a_bar_force_is_that_to_a_unit_misfit():
    solution = solve(random_truss(3, degree=2))
    response = response_to(form_of(solution, query("N", "AB")), solution)
    assert response.structure.loads == (Misfit("AB", 1.0),)
