"""The solver for closed forms.

It uses the force method: equilibrium needs only the geometry, so stiffnesses enter nothing but one
small system, and the formulas stay short. The stiffness method checks each result in floats.
"""

from dataclasses import fields, is_dataclass, replace
from typing import Any

from exgen.mechanics import linear
from exgen.mechanics.assembly import Actions, Assembly
from exgen.mechanics.exact import NoClosedForm, rational
from exgen.mechanics.stiffness import StiffnessMethod
from exgen.mechanics.structure import Structure

_AGREED = 1e-6


def exact_structure(structure: Structure) -> Structure:
    """The same structure with its plain numbers made exact too."""

    def converted(part: Any) -> Any:
        if isinstance(part, float | int):
            return rational(part)
        if isinstance(part, tuple):
            return tuple(map(converted, part))
        if isinstance(part, dict):
            return {name: converted(item) for name, item in part.items()}
        if is_dataclass(part) and not isinstance(part, type):
            return replace(part, **{f.name: converted(getattr(part, f.name)) for f in fields(part)})
        return part

    result: Structure = converted(structure)
    return result


class ForceMethod:
    """Rigid modes come first, so a self-stress that strains nothing is found on its own."""

    def __init__(self, assembly: Assembly, in_floats: StiffnessMethod) -> None:
        self._in_floats = in_floats
        self._flexibility = assembly.flexibilities()
        self._lengths = [assembly.structure.length(name) for name in assembly.stretching]
        modes = range(len(assembly.rows))
        self._order = sorted(
            modes, key=lambda mode: (bool(self._flexibility[mode]), mode < assembly.first_restraint)
        )
        self._rows: list[list[float]] = [[rational(0)] * assembly.size for _ in modes]
        for row, (columns, entries) in zip(self._rows, assembly.rows, strict=True):
            for column, entry in zip(columns, entries, strict=True):
                row[column] = entry

    def solve(self, actions: Actions) -> tuple[list[float], list[float]]:
        expected = self._in_floats.solve(actions)
        equations = linear.transposed([self._rows[mode] for mode in self._order])
        statics = linear.Echelon(equations, [actions.loads])
        forces = self._by_mode(statics.solution(0))
        states = [self._by_mode(statics.null_vector(column)) for column in statics.free]
        elastic = [state for state in states if any(_products(state, self._flexibility))]
        forces = _compatible(forces, elastic, self._flexibility, actions.deformations)
        # Among members that keep their length: the limit of one ever greater EA.
        weights = [0 if f else L for f, L in zip(self._flexibility, self._lengths, strict=False)]
        locked = [state for state in states if not any(_products(state, self._flexibility))]
        forces = _compatible(forces, locked, weights, [])
        basic = [self._order[column] for column in statics.pivots]
        movements = linear.solve(
            [self._rows[mode] for mode in basic],
            [self._flexibility[m] * forces[m] + actions.deformations[m] for m in basic],
        )
        for found, wanted in zip((movements, forces), expected, strict=True):
            _check_agreement(found, wanted)
        return movements, forces

    def _by_mode(self, values: list[float]) -> list[float]:
        return [value for _, value in sorted(zip(self._order, values, strict=True))]


def _products(first: list[float], second: list[float]) -> list[float]:
    return [a * b if a and b else 0 for a, b in zip(first, second, strict=False)]


def _compatible(
    forces: list[float], states: list[list[float]], flexibility: list[float], free: list[float]
) -> list[float]:
    """Add as much of each self-stress as closes the gaps: f·X = −D."""
    if not states:
        return forces
    strained = [_products(state, flexibility) for state in states]
    f = [[sum(_products(strains, state)) for state in states] for strains in strained]
    gaps = [
        -sum(_products(strains, forces) + _products(state, free))
        for strains, state in zip(strained, states, strict=True)
    ]
    redundants = linear.solve(f, gaps)
    shares = linear.transposed(states)
    return [q + sum(_products(each, redundants)) for q, each in zip(forces, shares, strict=True)]


def _check_agreement(found: list[float], wanted: list[float]) -> None:
    slack = _AGREED * max(map(abs, wanted), default=0.0) + 1e-15
    if any(abs(float(a) - b) > slack for a, b in zip(found, wanted, strict=True)):
        raise NoClosedForm(
            "the closed form doesn't hold at these values of the parameters, which make the "
            "geometry a special case. Write it with fewer parameters, or ask for numbers."
        )
