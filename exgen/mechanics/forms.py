"""How results change together while the loads stay the same: linear forms in a few variables."""

from collections.abc import Iterable
from operator import sub
from typing import Any, Literal, NamedTuple

from exgen.mechanics import results
from exgen.mechanics.query import Query
from exgen.mechanics.sections import axial_flexibility, bends, least_area
from exgen.mechanics.solution import Solution, total
from exgen.mechanics.structure import Load, Misfit, NodeLoad, Structure
from exgen.mechanics.vectors import magnitude


class Variable(NamedTuple):
    """A node's shift along an axis or its rotation; a member's axial force, or its moment at end
    0 or 1; or the reaction of the restraint with this index."""

    kind: Literal["u", "rot", "N", "M", "R"]
    name: str
    which: int = 0

    @property
    def is_force(self) -> bool:
        return self.kind not in ("u", "rot")


Form = dict[Variable, float]


def form_of(solution: Solution, query: Query) -> Form:
    """How a result changes with the variables; empty if it is not linear in them.

    An extreme is taken to stay where it is.
    """
    structure, name = solution.structure, query.name
    arguments: tuple[Any, ...] = query.arguments
    if name in ("Rx", "Ry", "Rz", "Rn", "Rm"):
        shares = results.reaction_shares(structure, arguments[0], name[1].replace("m", "rot"))
        return _form((Variable("R", arguments[0], index), part) for index, part in shares)
    if name in ("ux", "uy", "uz"):
        return {Variable("u", arguments[0], "xyz".index(name[1])): 1.0}
    if name == "rot" and len(arguments) == 1 and _is_rigid_joint(structure, arguments[0]):
        return {Variable("rot", arguments[0]): 1.0}
    if name == "apart":
        return separation(structure, *arguments)
    if name == "Mend":
        member = structure.members[results.member_between(structure, *arguments)]
        return _end_moments(structure, member.name, *(arguments[0] == n for n in member.ends))
    if name in ("N", "dL", "stress", "V", "M", "Mmax"):
        return _member_form(solution, name, *arguments)
    return {}


def separation(structure: Structure, first: str, second: str) -> Form:
    """How far two nodes move apart."""
    span = [b - a for a, b in zip(structure.nodes[first], structure.nodes[second], strict=True)]
    length = magnitude(span)
    return _form(
        (Variable("u", node, axis), way * part / length)
        for way, node in ((-1, first), (1, second))
        for axis, part in enumerate(span)
    )


def balances(structure: Structure, node: str) -> list[Form]:
    """The forms that a joint's equilibrium keeps at zero: one an axis, then that of moments."""
    forces: list[list[tuple[Variable, float]]] = [[] for _ in structure.axes]
    moments: Form = {}
    for member in structure.members_at(node):
        name, way = member.name, 1 if node == member.start else -1
        for axis, part in enumerate(structure.direction(name)):
            forces[axis].append((Variable("N", name), way * part))
        moments |= _end_moments(structure, name, *(-(node == end) for end in member.ends))
        for variable in _end_moments(structure, name, 1, 1):
            for axis, part in enumerate(structure.normal(name)):
                forces[axis].append((variable, -way * part / structure.length(name)))
    for index, held in enumerate(structure.restraints):
        if held.node == node and held.axis == "rot":
            moments[Variable("R", node, index)] = 1.0
        for axis, part in enumerate(held.direction if held.node == node else ()):
            forces[axis].append((Variable("R", node, index), part))
    return [*map(_form, forces), moments]


def overall_balances(structure: Structure, about: str) -> list[Form]:
    """The same for the whole structure, with moments in the x–y plane about a node."""
    forces: list[Form] = [{} for _ in structure.axes]
    moments: Form = {}
    for index, held in enumerate(structure.restraints):
        reaction = Variable("R", held.node, index)
        for axis, part in enumerate(held.direction):
            forces[axis][reaction] = part
        x, y, *_ = map(sub, structure.nodes[held.node], structure.nodes[about])
        moments[reaction] = x * held.direction[1] - y * held.direction[0] if held.direction else 1
    return [_form(form.items()) for form in (*forces, moments)]


def value_of(form: Form, response: Solution) -> float:
    return total(part * _variable_value(variable, response) for variable, part in form.items())


def response_to(form: Form, solution: Solution) -> Solution:
    """The structure under nothing but the unit action that does work on this result.

    For a displacement that is a force. For a force it is a gap, a kink or a support's movement.
    """
    structure = solution.structure
    loads: list[Load] = []
    imposed, kinks = [0.0] * len(structure.restraints), []
    for (kind, name, index), part in form.items():
        if kind == "N":
            loads.append(Misfit(name, part))
        elif kind == "M":
            kinks.append((name, structure.members[name].ends[index], part))
        elif kind == "R":
            imposed[index] = -part
        else:
            force = tuple(part * (kind == "u" and i == index) for i in range(len(structure.axes)))
            loads.append(NodeLoad(name, force, part * (kind == "rot")))
    return solution.under(structure.with_actions(loads, imposed), tuple(kinks))


def _variable_value(variable: Variable, solution: Solution) -> float:
    kind, name, index = variable
    if kind == "u":
        return solution.displacement(name)[index]
    if kind == "M":
        return solution.end_moment(name, solution.structure.members[name].ends[index])
    if kind == "R":
        return solution.reactions[index]
    return solution.axial(name) if kind == "N" else solution.rotation(name)


def _member_form(solution: Solution, name: str, member: str, x: float = 0.0) -> Form:
    structure = solution.structure
    length, axial = structure.length(member), Variable("N", member)
    if name in ("N", "dL"):
        flexibility = 1.0 if name == "N" else axial_flexibility(structure, member)
        return {axial: flexibility} if flexibility else {}
    if name == "V":
        return _end_moments(structure, member, 1 / length, 1 / length)
    form, factor = {}, 1.0
    if name == "stress":
        area = least_area(structure.members[member])
        form = {axial: 1 / area} if area else {}
        if not bends(structure, member):
            return form
        x, _, factor = results.worst_fibre(solution, member)
    elif name == "Mmax":
        x = solution.fields(member).M.extreme()[0]
    return form | _end_moments(structure, member, factor * (x / length - 1), factor * x / length)


def _end_moments(structure: Structure, name: str, *parts: float) -> Form:
    member = structure.members[name]
    return _form(
        (Variable("M", name, index), part)
        for index, (node, part) in enumerate(zip(member.ends, parts, strict=True))
        if structure.kind == "frame" and node not in member.hinges
    )


def _is_rigid_joint(structure: Structure, node: str) -> bool:
    meeting = structure.members_at(node)
    return structure.kind == "frame" and any(node not in member.hinges for member in meeting)


def _form(terms: Iterable[tuple[Variable, float]]) -> Form:
    """Without the terms that are only round-off, such as cos 90°."""
    form = dict(terms)
    least = 1e-12 * max(map(abs, form.values()), default=0.0)
    return {variable: float(part) for variable, part in form.items() if abs(part) > least}
