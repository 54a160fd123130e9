"""The points of a Williot diagram, found where the drawing finds them: where two normals meet."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial

from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Maths, Number, Operator, Symbol, equals, row, total
from exgen.documents.notation import Notation
from exgen.mechanics import linear
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Vector
from exgen.methods.arithmetic import combination, figures_needed, rounded, times
from exgen.methods.derivation import GAP, Unknown
from exgen.methods.graphical import millimetres
from exgen.methods.graphical.construction import Construction, Hold
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.trusses.statics import Bar, Link, is_inclined
from exgen.methods.trusses.working import Working

Point = tuple[Quantity, Quantity]
# How much each bar lengthens, and how far each support that gives way moves along its reaction.
Gives = Mapping[Link, Maths]


def locate_points(truss: Working, plan: Construction, gives: Gives) -> dict[str, Point]:
    """They are the displacements themselves unless a bar was assumed to keep its direction."""
    points: dict[str, Point] = {}
    for node, holds in plan.holds.items():
        unknowns = [_unknown(node, axis, primed=plan.assumed is not None) for axis in "xy"]
        # An equation reads best with its first coefficient positive.
        senses = [1 if next(part for part in hold.direction if part) > 0 else -1 for hold in holds]
        rows = [tuple(s * part for part in h.direction) for s, h in zip(senses, holds, strict=True)]
        rights = [
            total(_moved(hold, sense, points, gives))
            for sense, hold in zip(senses, holds, strict=True)
        ]
        leads = [_lead(truss, node, hold) for hold in holds]
        if any(hold.base or hold.link in gives for hold in holds):
            points[node] = _intersect(truss, unknowns, rows, rights, leads)
        else:
            x, y = (truss.work.given(each.symbol, 0, LENGTH, each.name) for each in unknowns)
            points[node] = (x, y)
            truss.work.say("williot.at_pole", node=node, result=equals(x, y, 0))
    return points


def projection(direction: Vector, point: Iterable[Quantity]) -> list[Maths]:
    """The terms of a displacement's component in a direction, but for those known to be zero."""
    pairs = zip(direction, point, strict=True)
    return [times(share, part) for share, part in pairs if share and is_live(part)]


def is_live(quantity: Quantity) -> bool:
    return bool(quantity.value) or quantity.source not in (None, Number(0))


def _unknown(node: str, axis: str, primed: bool) -> Unknown:
    if primed:
        return Unknown(Symbol("u", node + axis, "′"), LENGTH)
    name = Query(f"u{axis}", (node,))
    return Unknown(symbol_of(name), LENGTH, name)


def _moved(hold: Hold, sense: int, points: Mapping[str, Point], gives: Gives) -> list[Maths]:
    direction = tuple(sense * part for part in hold.direction)
    terms = projection(direction, points[hold.base]) if hold.base else []
    return [*terms, times(sense, gives[hold.link])] if hold.link and hold.link in gives else terms


def _lead(truss: Working, node: str, hold: Hold) -> Text:
    text = truss.work.notation.text
    if isinstance(hold.link, Bar):
        return text("williot.by_bar", node=node, bar=hold.link.label)
    return text("williot.by_support" if hold.link else "williot.no_turn", node=node)


def _intersect(
    truss: Working,
    unknowns: list[Unknown],
    rows: list[Vector],
    rights: list[Maths],
    leads: list[Text],
) -> Point:
    """An equation with one unknown gives it at once; otherwise the two are solved together."""
    work = truss.work
    found: dict[int, Quantity] = {}
    sides = []
    for direction, right in zip(rows, rights, strict=True):
        if is_inclined(direction):
            left = combination(zip(direction, (each.symbol for each in unknowns), strict=True))
            sides.append(work.define(left, right, LENGTH))
        else:
            axis = 0 if direction[0] else 1
            found[axis] = work.define(unknowns[axis].symbol, right, LENGTH, unknowns[axis].name)
            sides.append(found[axis])
    rest = [axis for axis in (0, 1) if axis not in found]
    if rest:
        matrix = [[Number(part) for part in direction] for direction in rows]
        names = [
            each if axis in rest else each._replace(name=None) for axis, each in enumerate(unknowns)
        ]
        found = dict(enumerate(work.solve(names, matrix, sides))) | found

    point = (found[0], found[1])
    for index, lead in enumerate(leads):
        work.add(partial(_equation, work.notation, rows, sides, point, index, lead))
    if rest:
        work.add(partial(_solution, work.notation, [found[axis] for axis in rest]))
    return point


def _equation(
    notation: Notation,
    rows: list[Vector],
    sides: list[Quantity],
    point: Point,
    index: int,
    lead: Text,
) -> Equation:
    figures, side = _figures(rows, sides, point), sides[index]
    if is_inclined(rows[index]):
        left = combination(zip(rows[index], (part.symbol for part in point), strict=True), figures)
        side = replace(side, symbol=left)
    return Equation(millimetres.worked_line(notation, side, figures), lead)


def _solution(notation: Notation, found: list[Quantity]) -> Equation:
    results = [equals(each.symbol, millimetres.measure(notation, each)) for each in found]
    parts = [part for result in results for part in (GAP, result)][1:]
    return Equation(row(Operator("⇒"), *parts), ("",))


def _figures(rows: list[Vector], sides: list[Quantity], point: Point) -> int:
    """How many figures the two equations need for a reader to get the printed point from them."""

    def redo(figures: int) -> list[float]:
        matrix = [[rounded(part, figures) for part in direction] for direction in rows]
        return linear.solve(matrix, [rounded(side.value, figures) for side in sides])

    return figures_needed([part.value for part in point], redo)
