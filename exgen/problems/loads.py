"""From a `[[loads]]` entry to the loads on the structure, in global components."""

import operator
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Load,
    Misfit,
    NodeLoad,
    PointLoad,
    Structure,
    Vector,
)
from exgen.problems.layouts import Item
from exgen.problems.values import Values

_SIZES = ("force", "moment", "start_intensity", "end_intensity", "dT", "excess")


def loads_of(load: Item, structure: Structure, values: Values) -> Iterator[Load]:
    for pattern in load.names.get("node", ()):
        force = tuple(load.number(f"f{axis}", values) for axis in structure.axes)
        for node in pattern.among(values, structure.nodes, "a node"):
            yield NodeLoad(node, force, load.number("m", values))
    for pattern in load.names.get("member", ()):
        for member in pattern.among(values, structure.members, "a member"):
            yield from _on_member(member, load, structure, values)


def _on_member(member: str, load: Item, structure: Structure, values: Values) -> Iterator[Load]:
    def in_global_axes(x: float, y: float, n: float) -> Vector:
        normal = structure.normal(member)
        return (x + n * normal[0], y + n * normal[1])

    def on_member(key: str, distance: float) -> float:
        length = structure.length(member)
        if not -1e-9 * length <= distance <= (1 + 1e-9) * length:
            sizes = f"{float(distance):g} is off {member}, which runs from 0 to {float(length):g}"
            raise load.at(key).error(f"{sizes} {values.model.units.length}.")
        return min(max(distance, 0.0), length)

    if "at" in load:
        force = in_global_axes(*(load.number(f"f{axis}", values) for axis in "xyn"))
        at = on_member("at", load.number("at", values))
        yield PointLoad(member, at, force, load.number("m", values))
    if any(f"q{axis}" in load for axis in "xyn"):
        over = load.ends("over", values) if "over" in load else (0.0, structure.length(member))
        start, end = (on_member("over", distance) for distance in over)
        if start >= end:
            raise load.at("over").error("the stretch [a, b] needs a less than b.")
        first, last = zip(*(load.ends(f"q{axis}", values) for axis in "xyn"), strict=True)
        yield LineLoad(member, start, end, in_global_axes(*first), in_global_axes(*last))
    if "dT" in load:
        yield Heat(member, load.number("dT", values))
    if "misfit" in load:
        yield Misfit(member, load.number("misfit", values))


def sizes_of(load: Load) -> list[float]:
    sizes = (getattr(load, name) for name in _SIZES if hasattr(load, name))
    return [part for size in sizes for part in (size if isinstance(size, tuple) else (size,))]


def acts(load: Load) -> bool:
    return any(sizes_of(load))


def difference(load: Load, other: Load) -> Load:
    """One load less another of the same kind at the same place."""

    def less(name: str) -> Any:
        a, b = getattr(load, name), getattr(other, name)
        return tuple(map(operator.sub, a, b)) if isinstance(a, tuple) else a - b

    return replace(load, **{name: less(name) for name in _SIZES if hasattr(load, name)})
