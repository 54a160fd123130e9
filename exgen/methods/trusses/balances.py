"""Equations of equilibrium for a part of a truss."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from exgen.documents.maths import Maths, Number, Symbol
from exgen.mechanics.numbers import sign_of
from exgen.mechanics.structure import Vector
from exgen.mechanics.vectors import component
from exgen.methods.arithmetic import times
from exgen.methods.trusses.statics import Link, Statics

Part = tuple[str, ...]
_Z = 2


@dataclass(frozen=True, eq=False)
class Balance:
    """Σ coefficient·force + Σ coefficient·load = 0 for the free body made of the nodes `part`.

    It sums either forces along `direction` or moments about `centre`.
    """

    symbol: Symbol
    part: Part
    links: Mapping[Link, float]
    loads: tuple[tuple[float, float], ...]
    direction: Vector = ()
    centre: Vector = ()

    def terms(self, forces: Mapping[Link, Maths], sign: int = 1) -> list[Maths]:
        """The terms of the loads, and of those forces that are given."""
        known = [(size, forces[link]) for link, size in self.links.items() if link in forces]
        loads = [(size, Number(load)) for size, load in self.loads]
        return [times(size if sign > 0 else -size, force) for size, force in (*known, *loads)]


def along(statics: Statics, part: Part, direction: Vector, name: str) -> Balance:
    links, loads = _sum(statics, part, lambda _, force: component(force, direction))
    return Balance(Symbol("ΣF", name), part, links, loads, direction=direction)


def along_axes(statics: Statics, part: Part) -> list[Balance]:
    acting = [(link, link.pulls[node]) for link, node in statics.acting_on(part)]
    loads = [statics.loads[node] for node in part if node in statics.loads]
    return [
        Balance(
            Symbol("ΣF", axis),
            part,
            {link: pull[k] for link, pull in acting if pull[k]},
            tuple([(sign_of(load[k]), abs(load[k])) for load in loads if load[k]]),
            direction=statics.unit(k),
        )
        for k, axis in enumerate(statics.axes)
    ]


def about(statics: Statics, part: Part, centre: Vector, symbol: Symbol, axis: int = _Z) -> Balance:
    """Moments about the line through `centre` that is parallel to an axis."""
    first, second = ((axis + 1) % 3, (axis + 2) % 3)[:: statics.turn]

    def moment(node: str, force: Vector) -> float:
        arm = statics.offset(centre, node)
        return component((arm[first], -arm[second]), (force[second], force[first]))

    links, loads = _sum(statics, part, moment)
    return Balance(symbol, part, links, loads, centre=centre)


def about_node(statics: Statics, part: Part, node: str, mark: str = "") -> Iterator[Balance]:
    """One equation in the plane, and three in space."""
    centre = statics.structure.nodes[node]
    if len(statics.axes) == 2:
        yield about(statics, part, centre, Symbol("ΣM", node, mark))
    else:
        for index, axis in enumerate(statics.axes):
            yield about(statics, part, centre, Symbol("ΣM", node + axis, mark), index)


def of_whole(statics: Statics) -> list[Balance]:
    """The equations of the whole truss, in the order that one tries them."""
    whole = tuple(statics.at)
    first, *others = statics.supported
    return [
        *about_node(statics, whole, first),
        *reversed(along_axes(statics, whole)),
        *(balance for node in others for balance in about_node(statics, whole, node)),
    ]


def _sum(
    statics: Statics, part: Part, effect: Callable[[str, Vector], float]
) -> tuple[dict[Link, float], tuple[tuple[float, float], ...]]:
    links = {
        link: size
        for link, node in statics.acting_on(part)
        if (size := effect(node, link.pulls[node]))
    }
    loads = tuple(
        (size, abs(load))
        for node in part
        for axis, load in enumerate(statics.loads.get(node, ()))
        if load and (size := effect(node, statics.unit(axis, sign_of(load))))
    )
    return links, loads
