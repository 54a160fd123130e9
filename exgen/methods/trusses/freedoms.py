"""The unknown displacements of the stiffness method, and the nodes' movements in x, y and z."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from exgen.documents.maths import Maths, Number, Symbol
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Vector
from exgen.methods.arithmetic import combination
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.trusses import figures
from exgen.methods.trusses.statics import Reaction
from exgen.methods.trusses.working import Working
from exgen.methods.wording import components


@dataclass(frozen=True, eq=False)
class Freedom:
    """A node's movement along an axis or, with axis `t`, along an inclined roller's surface."""

    node: str
    axis: str
    direction: Vector

    @property
    def symbol(self) -> Symbol:
        return Symbol("u", self.node + self.axis)

    @property
    def name(self) -> Query | None:
        return None if self.axis == "t" else Query(f"u{self.axis}", (self.node,))


def cosine(axis: str) -> Symbol:
    """A bar's direction cosine."""
    return Symbol({"x": "l", "y": "m", "z": "n"}[axis])


def freedoms_of(truss: Working) -> list[Freedom]:
    """List and draw the unknowns."""
    work = truss.work
    freedoms = [freedom for node in truss.statics.at for freedom in _free_at(truss, node)]
    work.heading("stiffness.unknowns_heading")
    if not freedoms:
        work.say("stiffness.no_unknowns")
        return freedoms
    arrows = [(freedom.node, freedom.direction, freedom.symbol) for freedom in freedoms]
    with work.beside(partial(figures.movements, truss, arrows)):
        work.say("stiffness.unknowns", symbols=truss.listed(each.symbol for each in freedoms))
        for each in freedoms:
            if each.name is None:
                surface = components(each.direction)
                work.say("stiffness.roller", node=each.node, u=each.symbol, direction=surface)
    return freedoms


def node_displacements(
    truss: Working, found: Mapping[Freedom, Quantity]
) -> dict[str, list[Quantity]]:
    """Print the solution, and return every component at every node, held ones included."""
    work, statics = truss.work, truss.statics
    if found:
        work.say("truss.solution")
        work.results(list(found.values()))
    displacements: dict[str, list[Quantity]] = {node: [] for node in statics.at}
    for node, vector in displacements.items():
        parts: list[tuple[Vector, Maths]] = [
            (freedom.direction, size) for freedom, size in found.items() if freedom.node == node
        ]
        held = _rigid_at(truss, node)
        parts += [
            (s.pulls[node], truss.members.imposed[s]) for s in held if s in truss.members.imposed
        ]
        is_inclined = any(support.restraint.axis == "n" for support in held)
        for index, axis in enumerate(statics.axes):
            query = Query(f"u{axis}", (node,))
            formula = combination((direction[index], size) for direction, size in parts)
            if query not in work.quantities:
                is_shown = is_inclined or query in truss.task.asked or formula != Number(0)
                find = work.compute if is_shown else work.define
                find(symbol_of(query), formula, LENGTH, query)
            vector.append(work.quantities[query])
    return displacements


def _rigid_at(truss: Working, node: str) -> list[Reaction]:
    return [each for each in truss.statics.reactions_at(node) if each.restraint.stiffness is None]


def _free_at(truss: Working, node: str) -> list[Freedom]:
    statics = truss.statics
    held = {support.restraint.axis: support.pulls[node] for support in _rigid_at(truss, node)}
    if "n" not in held:
        axes = enumerate(statics.axes)
        return [
            Freedom(node, axis, statics.unit(index)) for index, axis in axes if axis not in held
        ]
    x, y, *z = held["n"]
    free = [] if "x" in held or "y" in held else [Freedom(node, "t", (y, -x, *z))]
    return [*free, Freedom(node, "z", statics.unit(2))] if z and "z" not in held else free
