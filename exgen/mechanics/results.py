"""Results that are worked out from a solution's displacements and forces."""

from collections.abc import Iterator

from exgen.errors import ExgenError
from exgen.mechanics.sections import axial_flexibility, bending_stiffness, bends, least_area
from exgen.mechanics.solution import Solution, total
from exgen.mechanics.structure import Load, NodeLoad, PointLoad, Restraint, Structure
from exgen.mechanics.vectors import magnitude


def reaction(solution: Solution, node: str, axis: str) -> float:
    """One component of all that the support and its springs put on the node."""
    shares = reaction_shares(solution.structure, node, axis)
    return total(share * solution.reactions[index] for index, share in shares)


def reaction_shares(structure: Structure, node: str, axis: str) -> Iterator[tuple[int, float]]:
    """The restraints that make up a reaction, by index, each with the part of it that counts."""
    roller = roller_at(structure, node) if axis == "n" else None
    for index, held in enumerate(structure.restraints):
        if held.node != node:
            continue
        if held is roller or held.axis == axis == "rot":
            yield index, 1
        elif axis in structure.axes and held.axis != "rot":
            yield index, held.direction["xyz".index(axis)]


def roller_at(structure: Structure, node: str) -> Restraint | None:
    """The restraint of a support that holds the node in one direction only."""
    holding = [r for r in structure.restraints_at(node) if r.axis != "rot" and r.stiffness is None]
    return holding[0] if len(holding) == 1 else None


def apart(solution: Solution, first: str, second: str) -> float:
    """How much the distance between two nodes grows."""
    nodes = solution.structure.nodes
    span = [b - a for a, b in zip(nodes[first], nodes[second], strict=True)]
    terms = [
        way * u * part
        for way, node in ((-1, first), (1, second))
        for u, part in zip(solution.displacement(node), span, strict=True)
    ]
    return total(terms) / magnitude(span)


def axial_force(solution: Solution, member: str, x: float | None = None) -> float:
    return solution.axial(member) if x is None else solution.fields(member).N(x)


def member_between(structure: Structure, near: str, far: str) -> str:
    names = [m.name for m in structure.members_at(near) if m.other_end(near) == far]
    if not names:
        others = ", ".join(member.other_end(near) for member in structure.members_at(near))
        raise ExgenError(f"no member joins {near} and {far}. From {near} they run to {others}.")
    if len(names) > 1:
        raise ExgenError(f"{' and '.join(names)} both join these nodes. Ask for M({names[0]}, 0).")
    return names[0]


def end_moment(solution: Solution, near: str, far: str) -> float:
    return solution.end_moment(member_between(solution.structure, near, far), near)


def stress(solution: Solution, name: str) -> float:
    """The normal stress that is largest in size, with its sign; of equals, the tension."""
    if bends(solution.structure, name):
        return worst_fibre(solution, name)[1]
    area = least_area(solution.structure.members[name])
    assert area is not None
    return solution.axial(name) / area


def worst_fibre(solution: Solution, name: str) -> tuple[float, float, float]:
    """Where N/A ± M·(depth/2)/I is largest in size, its value, and the factor of M there.

    A member that has no area has no first term.
    """
    member, fields = solution.structure.members[name], solution.fields(name)
    assert member.I is not None and member.depth is not None
    area = least_area(member)
    axial = fields.N.times(1 / area if area else 0)
    factors = [side * member.depth / (2 * member.I) for side in (1, -1)]
    faces = [(*axial.plus(fields.M, factor).extreme(), factor) for factor in factors]
    least, most = sorted(faces, key=lambda face: face[1])
    return least if -float(least[1]) > float(most[1]) * (1 + 1e-9) else most


def strain_energy(solution: Solution) -> float:
    """∫N²/2EA + ∫M²/2EI over the members, and R²/2k of each spring."""
    structure = solution.structure
    twice = 0.0
    for name, member in structure.members.items():
        flexibility = axial_flexibility(structure, name)
        if not bends(structure, name):
            twice += solution.axial(name) ** 2 * flexibility
            continue
        fields = solution.fields(name)
        twice += fields.M.integral_of_square() / bending_stiffness(member)
        if flexibility:
            twice += fields.N.integral_of_square() * flexibility / structure.length(name)
    for held, force in zip(structure.restraints, solution.reactions, strict=True):
        if held.stiffness is not None:
            twice += force**2 / held.stiffness
    return twice / 2


def under_unit_load(solution: Solution, place: str, x: float | None = None) -> Solution:
    """The structure under a unit downward load alone: at a node, or at x along a member.

    A truss takes a load between two nodes as a deck passes it on, by the lever rule.
    """
    structure = solution.structure
    down = tuple(-1 if axis == "y" else 0 for axis in structure.axes)
    loads: list[Load]
    if x is None:
        loads = [NodeLoad(place, down)]
    elif structure.kind == "frame":
        loads = [PointLoad(place, x, down)]
    else:
        member, share = structure.members[place], x / structure.length(place)
        shares = ((member.start, 1 - share), (member.end, share))
        loads = [NodeLoad(node, tuple(part * d for d in down)) for node, part in shares]
    return solution.under(structure.with_actions(loads))
