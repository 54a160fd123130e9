"""A structure turned left for right, with everything that acts on it."""

from dataclasses import replace

from exgen.mechanics.structure import (
    LineLoad,
    Load,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
    Vector,
)


def mirrored(structure: Structure) -> Structure:
    """Names go with their nodes, and the structure keeps its place along x."""
    xs = [point[0] for point in structure.nodes.values()]
    across = min(xs) + max(xs)
    return replace(
        structure,
        nodes={name: (across - x, *rest) for name, (x, *rest) in structure.nodes.items()},
        restraints=tuple(map(_restraint, structure.restraints)),
        loads=tuple(map(_load, structure.loads)),
    )


def _vector(vector: Vector) -> Vector:
    return (0 - vector[0], *vector[1:])


def _restraint(restraint: Restraint) -> Restraint:
    if restraint.axis == "n":
        return replace(restraint, direction=_vector(restraint.direction))
    if restraint.axis in ("x", "rot"):
        return replace(restraint, imposed=0 - restraint.imposed)
    return restraint


def _load(load: Load) -> Load:
    if isinstance(load, NodeLoad | PointLoad):
        return replace(load, force=_vector(load.force), moment=0 - load.moment)
    if isinstance(load, LineLoad):
        start, end = _vector(load.start_intensity), _vector(load.end_intensity)
        return replace(load, start_intensity=start, end_intensity=end)
    return load
