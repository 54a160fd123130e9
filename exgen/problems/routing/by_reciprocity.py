"""Routes from influence ordinates, and from the work of the loads."""

from exgen.mechanics.query import Query
from exgen.mechanics.structure import NodeLoad, Structure


def readings(query: Query) -> list[Query]:
    """The query, and the one that equals it by Maxwell's theorem."""
    if query.name == "IL_uy" and len(query.arguments) == 2:
        return [query, Query(query.name, query.arguments[::-1])]
    return [query]


def slope(structure: Structure, target: Query, earlier: Query) -> float:
    """The change in the target for a unit change in an earlier result, by one of the theorems."""
    if target in readings(earlier):
        return 1.0
    for name, (*subject, place) in (each for each in readings(earlier) if each.arguments):
        if name == f"IL_{target.name}" and tuple(subject) == target.arguments:
            return -_load(structure, place, 1)  # An effect is Σ P·η, with P downwards.
    if target.name == "energy" and earlier.name in ("ux", "uy", "uz") and _only_forces(structure):
        return _load(structure, earlier.arguments[0], "xyz".index(earlier.name[1])) / 2  # Clapeyron
    return 0.0


def _load(structure: Structure, node: str | float, axis: int) -> float:
    loads = (load for load in structure.loads if isinstance(load, NodeLoad))
    return sum(load.force[axis] for load in loads if load.node == node)


def _only_forces(structure: Structure) -> bool:
    is_still = not any(held.imposed for held in structure.restraints)
    return is_still and all(isinstance(load, NodeLoad) for load in structure.loads)
