"""Mohr's correction: the rigid movement that puts a Williot diagram back on its supports."""

from collections.abc import Mapping

from exgen.documents.blocks import Equation
from exgen.documents.maths import Maths, Symbol, equals, row, total
from exgen.mechanics.dimensions import ANGLE, LENGTH
from exgen.mechanics.numbers import sign_of
from exgen.mechanics.query import Query
from exgen.mechanics.vectors import opposite
from exgen.methods.arithmetic import times
from exgen.methods.derivation import GAP
from exgen.methods.graphical import millimetres
from exgen.methods.graphical.construction import pivot_of
from exgen.methods.graphical.points import Gives, Point, is_live, projection
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column
from exgen.methods.trusses.statics import Reaction
from exgen.methods.trusses.working import Working


def correct(truss: Working, points: Mapping[str, Point], gives: Gives) -> dict[str, Point]:
    """Slide the truss onto its pin, then turn it about the pin onto another support."""
    work, statics = truss.work, truss.statics
    pivot = pivot_of(statics)
    assert pivot is not None
    support = max(statics.reactions, key=lambda each: abs(float(_lever(truss, pivot, each))))
    work.heading("williot.mohr_heading")
    work.say("williot.mohr", pivot=pivot, support=support.restraint.node)
    slide = _slide(truss, pivot, points[pivot], gives)
    angle = _angle(truss, pivot, support, (points[support.restraint.node], slide), gives)
    work.say("williot.law", pivot=pivot)
    work.add(lambda: Equation(_law(truss, slide, angle)))

    def displacement(node: str, axis: int) -> Quantity:
        arm = _arm(truss, pivot, node, 1 - axis)
        terms: list[Maths] = [part for part in (points[node][axis], slide[axis]) if is_live(part)]
        if arm.value:
            terms.append(times(work.notation.turn * (1 if axis else -1), angle * arm))
        name = Query("uy" if axis else "ux", (node,))
        return work.define(symbol_of(name), total(terms), LENGTH, name)

    return {node: (displacement(node, 0), displacement(node, 1)) for node in truss.structure.nodes}


def arm_columns(truss: Working) -> list[Column]:
    """Each node's coordinates from the pivot."""
    pivot, nodes = pivot_of(truss.statics) or "", truss.structure.nodes
    return [
        Column(Symbol(axis), LENGTH, {node: _arm(truss, pivot, node, index) for node in nodes})
        for index, axis in enumerate("xy")
    ]


def _arm(truss: Working, pivot: str, node: str, axis: int) -> Quantity:
    offset = truss.statics.offset(truss.structure.nodes[pivot], node)
    return Quantity(Symbol("xy"[axis], node), offset[axis], LENGTH)


def _lever(truss: Working, pivot: str, support: Reaction) -> float:
    """How far a unit anticlockwise turn about the pivot moves a support along its reaction."""
    node = support.restraint.node
    x, y = truss.statics.offset(truss.structure.nodes[pivot], node)
    return x * support.pulls[node][1] - y * support.pulls[node][0]


def _slide(truss: Working, pivot: str, point: Point, gives: Gives) -> Point:
    """The translation t: where the pivot really goes, less where the diagram has it."""
    work = truss.work
    real = _pivot_movement(truss, pivot, gives)
    parts = []
    for axis, moved, drawn in zip("xy", real, point, strict=True):
        terms = [*moved, *([-drawn] if is_live(drawn) else [])]
        if terms:
            parts.append(millimetres.compute(work, Symbol("t", axis), total(terms), LENGTH))
        else:
            parts.append(work.given(Symbol("t", axis), 0, LENGTH))
    return parts[0], parts[1]


def _pivot_movement(truss: Working, pivot: str, gives: Gives) -> list[list[Maths]]:
    """The terms of each component of the pivot's displacement."""
    first, *others = truss.statics.reactions_at(pivot)
    (ax, ay) = first.pulls[pivot]
    second = max(others, key=lambda r: abs(float(ax * r.pulls[pivot][1] - ay * r.pulls[pivot][0])))
    (bx, by) = second.pulls[pivot]
    inverse = ((by, -ay), (-bx, ax))
    return [
        [
            times(share / (ax * by - ay * bx), gives[support])
            for share, support in zip(shares, (first, second), strict=True)
            if share and support in gives
        ]
        for shares in inverse
    ]


def _angle(
    truss: Working, pivot: str, support: Reaction, parts: tuple[Point, Point], gives: Gives
) -> Quantity:
    """The turn closes what is left of the gap at the support, along its reaction."""
    node, work = support.restraint.node, truss.work
    against = opposite(support.pulls[node])
    gap = [gives[support]] if support in gives else []
    gap += [term for point in parts for term in projection(against, point)]
    lever = _lever(truss, pivot, support) * work.notation.turn
    distance = Quantity(Symbol("d"), abs(lever), LENGTH)
    work.say(
        "williot.lever", pivot=pivot, support=node, d=millimetres.measure(work.notation, distance)
    )
    formula = times(sign_of(lever), total(gap) / distance)
    return millimetres.compute(work, Symbol("ω"), formula, ANGLE)


def _law(truss: Working, slide: Point, angle: Quantity) -> Maths:
    laws = []
    for axis, other, sign, part in (("x", "y", -1, slide[0]), ("y", "x", 1, slide[1])):
        turning = times(sign * truss.work.notation.turn, angle * Symbol(other))
        terms = [Symbol("u", axis, "′"), *([part] if is_live(part) else []), turning]
        laws.append(equals(Symbol("u", axis), total(terms)))
    return row(laws[0], GAP, laws[1])
