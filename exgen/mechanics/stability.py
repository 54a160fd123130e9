"""Whether a structure stands, decided from its geometry alone, and how redundant it is."""

from collections import Counter
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from exgen.errors import ExgenError
from exgen.mechanics.assembly import Assembly
from exgen.mechanics.structure import Member, Restraint, Structure

Array = NDArray[np.float64]

# A margin below this is a mechanism whose coordinates carry round-off.
NO_MARGIN = 1e-9


class MechanismError(ExgenError):
    """Some of the structure can move without straining it."""


class Kinematics:
    """An assembly's matrix B, made free of units: B = diag(row_sizes)·matrix / column_sizes."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        structure, rows, size = assembly.structure, assembly.rows, assembly.size
        places = [
            size * row + column for row, (columns, _) in enumerate(rows) for column in columns
        ]
        matrix = np.zeros((len(rows), size))
        matrix.put(places, list(chain.from_iterable([entries for _, entries in rows])))
        self.column_sizes = np.ones(size)
        if assembly.turns:
            lengths = list(map(float, map(structure.length, structure.members)))
            self.column_sizes[: assembly.shift_count] = (
                sum(lengths) / len(lengths) if lengths else 1
            )
            matrix *= self.column_sizes
        self.row_sizes: Array = np.sqrt(np.einsum("ij,ij->i", matrix, matrix))
        self.matrix: Array = matrix / self.row_sizes[:, None]

    def margin(self) -> float:
        """The least strain that a movement of the nodes can cause, over the greatest."""
        modes, movements = self.matrix.shape
        if modes < movements or not movements:
            return 0.0
        strains = np.linalg.svd(self.matrix, compute_uv=False)
        return float(strains[-1] / strains[0])

    def mechanisms(self) -> Array:
        """Independent movements that strain nothing, one a row."""
        _, strains, movements = np.linalg.svd(self.matrix)
        return movements[np.count_nonzero(strains > NO_MARGIN * strains.max(initial=0.0)) :]

    def _is_plainly_stable(self) -> bool:
        """Much quicker than the margin: whether BᵀB is positive definite with room to spare."""
        square = self.matrix.T @ self.matrix
        square.flat[:: len(square) + 1] -= 1e-9
        try:
            np.linalg.cholesky(square)
        except np.linalg.LinAlgError:
            return False
        return True

    def refuse_mechanism(self) -> None:
        if self._is_plainly_stable() or self.margin() > NO_MARGIN:
            return
        assembly = self.assembly
        mechanisms = self.mechanisms()
        moves = np.abs(mechanisms).max(axis=0, initial=0.0) > 1e-6
        nodes = [node for node, shifts in assembly.shifts.items() if moves[list(shifts)].any()]
        named = ", ".join(nodes[:20]) + (", …" if len(nodes) > 20 else "")
        count = len(mechanisms)
        cause = (
            f"the structure is a mechanism: node{'s' * (len(nodes) > 1)} {named} can move without "
            f"straining any member. It needs {count} more bar{'s' * (count > 1)} or "
            f"restraint{'s' * (count > 1)} there"
        )
        if len(assembly.rows) >= assembly.size:
            cause += ": those it has are enough in number, but badly placed"
        raise MechanismError(cause + ".")


def degree(structure: Structure) -> int:
    """The degree of static indeterminacy: unknown forces less equations of equilibrium."""
    assembly = Assembly(structure)
    return len(assembly.rows) - assembly.size


def stability_margin(structure: Structure) -> float:
    """From 0 for a mechanism to at most 1, whatever the units, orientation and stiffnesses."""
    margin = Kinematics(Assembly(structure)).margin()
    return margin if margin > NO_MARGIN else 0.0


def sways(structure: Structure) -> int:
    """The ways a frame's joints can shift with every joint a hinge and no member stretched.

    Overhangs don't count, and a spring holds nothing still.
    """
    return len(sway_restraints(structure))


def sway_restraints(structure: Structure) -> tuple[Restraint, ...]:
    """One prop for each sway mode, which together hold the joints still. Horizontal ones first."""
    members = _without_overhangs(structure) if structure.kind == "frame" else {}
    if not members:
        return ()
    ends = {node for member in members.values() for node in member.ends}
    nodes = {node: place for node, place in structure.nodes.items() if node in ends}
    holding = tuple(
        held
        for held in structure.restraints
        if held.node in ends and held.axis != "rot" and held.stiffness is None
    )
    hinged = Assembly(Structure("plane_truss", nodes, members, holding))
    modes = Kinematics(hinged).mechanisms()
    props = []
    for index, axis in enumerate(structure.axes):
        for node in sorted(nodes, key=lambda node: bool(structure.restraints_at(node))):
            shifts = modes[:, hinged.shifts[node][index]]
            if shifts @ shifts > 1e-12:
                props.append(Restraint(node, axis, (1.0 - index, float(index))))
                modes = modes - np.outer(shifts, shifts @ modes) / (shifts @ shifts)
    return tuple(props)


def _without_overhangs(structure: Structure) -> dict[str, Member]:
    members = dict(structure.members)
    supported = {held.node for held in structure.restraints}
    while True:
        ends = Counter(node for member in members.values() for node in member.ends)
        tips = {node for node, count in ends.items() if count == 1} - supported
        if not tips:
            return members
        members = {name: m for name, m in members.items() if not tips & {m.start, m.end}}
