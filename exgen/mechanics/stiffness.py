"""The direct stiffness method, with supports and members that keep their length as constraints."""

import numpy as np

from exgen.errors import ExgenError
from exgen.mechanics.assembly import Actions
from exgen.mechanics.stability import NO_MARGIN, Array, Kinematics

_ROUND_OFF = 1e-11
_BALANCED = 1e-9
_MOST_REFINEMENTS = 12


class StiffnessMethod:
    """A structure's stiffness, inverted once for any number of load cases.

    It works in the unit-free measure of `Kinematics`, in which all forces are comparable, and so
    are all movements. Its unknowns are the movements that the rigid modes leave free.
    """

    def __init__(self, kinematics: Kinematics) -> None:
        self._kinematics = kinematics
        flexibility = np.array(kinematics.assembly.flexibilities(), dtype=float)
        self._rigid = flexibility == 0
        flexibility[self._rigid] = np.inf
        self._stiffness = kinematics.row_sizes**2 / flexibility
        self._free, self._following, self._locked = _constrained(kinematics.matrix[self._rigid])
        self._straining = kinematics.matrix @ self._free
        try:
            self._inverse = np.linalg.inv((self._straining.T * self._stiffness) @ self._straining)
        except np.linalg.LinAlgError:
            raise _ill_conditioned() from None

    def solve(self, actions: Actions) -> tuple[list[float], list[float]]:
        """The nodes' movements and the modes' forces, with what is only round-off set to 0."""
        kinematics = self._kinematics
        loads = np.multiply(actions.loads, kinematics.column_sizes, dtype=float)
        load_size, reach = _largest(loads), 0.0
        movements, forces = np.zeros(len(loads)), np.zeros(len(self._rigid))
        if any(actions.deformations):
            free = np.divide(actions.deformations, kinematics.row_sizes, dtype=float)
            self._refuse_locked(free[self._rigid])
            movements, reach = self._following @ free[self._rigid], _largest(free)
            forces = self._stiffness * (kinematics.matrix @ movements - free)
        self._relax(loads @ self._free, load_size, movements, forces)
        shifts = np.abs(movements)
        reach = max(reach, _largest(shifts))
        if not load_size and self._moves_freely(forces, reach):
            forces[:] = 0.0
        forces[self._rigid] = self._rigid_forces(loads - forces @ kinematics.matrix)
        size = max(_largest(forces), load_size)
        if not _largest(loads - forces @ kinematics.matrix) <= _BALANCED * size < np.inf:
            raise _ill_conditioned()
        movements[shifts <= _ROUND_OFF * reach] = 0.0
        forces[np.abs(forces) <= _ROUND_OFF * size] = 0.0
        movements *= kinematics.column_sizes
        return movements.tolist(), (forces / kinematics.row_sizes).tolist()

    def _relax(self, loads: Array, size: float, movements: Array, forces: Array) -> None:
        """Move the nodes until they balance. Only very unlike stiffnesses need a second pass."""
        floor = 0.0 if size else 1e-9 * _largest(forces)  # Without loads, all may die away.
        for _ in range(_MOST_REFINEMENTS):
            unbalanced = loads - forces @ self._straining
            if _largest(unbalanced) <= 1e-13 * max(size, _largest(forces), floor):
                return
            step = self._inverse @ unbalanced
            movements += self._free @ step
            forces += self._stiffness * (self._straining @ step)

    def _moves_freely(self, forces: Array, reach: float) -> bool:
        """Whether heat, misfit and settlement strain nothing, as in a determinate structure."""
        return bool((np.abs(forces) <= 1e-13 * reach * self._stiffness).all())

    def _rigid_forces(self, unbalanced: Array) -> Array:
        """Where equilibrium leaves them open, they are the limit of one ever greater EA."""
        forces: Array = unbalanced @ self._following
        if self._locked.size:
            assembly = self._kinematics.assembly
            lengths = np.zeros(len(self._rigid))
            for name, mode in assembly.stretching.items():
                lengths[mode] = assembly.structure.length(name)
            weighted = self._locked.T * (lengths / self._kinematics.row_sizes**2)[self._rigid]
            forces -= self._locked @ np.linalg.solve(weighted @ self._locked, weighted @ forces)
        return forces

    def _refuse_locked(self, free: Array) -> None:
        if not self._locked.size:
            return
        refused = np.abs(self._locked @ (free @ self._locked))
        modes = np.flatnonzero(self._rigid)[refused > _BALANCED * _largest(free)]
        members = list(filter(None, map(self._kinematics.assembly.member_of, modes)))
        if members:
            raise ExgenError(
                "the heat, misfit or settlement can't take place without stretching or shortening "
                f"{', '.join(members)}, and a member with no area keeps its length. "
                "Give them an area A, or release a support."
            )


def _constrained(rigid: Array) -> tuple[Array, Array, Array]:
    """From the rigid modes' rows of B, as columns: the movements that they leave free, the movement
    that follows each one's free deformation, and the self-stresses among them."""
    count, size = rigid.shape
    loose = ~rigid.any(axis=0)
    if np.count_nonzero(rigid) == count == size - np.count_nonzero(loose):
        # Each holds one movement of its own, as supports along the axes do.
        return np.eye(size)[:, loose], rigid.T, np.empty((count, 0))
    forces, strains, movements = np.linalg.svd(rigid)
    rank = np.count_nonzero(strains > NO_MARGIN)
    following = (movements[:rank].T / strains[:rank]) @ forces[:, :rank].T
    return movements[rank:].T, following, forces[:, rank:]


def _largest(values: Array) -> float:
    sizes = np.abs(values)
    return sizes.item(sizes.argmax()) if len(sizes) else 0.0


def _ill_conditioned() -> ExgenError:
    return ExgenError(
        "the equations can't be solved accurately: the structure is all but a mechanism, or its "
        "stiffnesses differ by more than about 10¹². Check the coordinates and the units; for a "
        "frame member that doesn't stretch, leave out A."
    )
