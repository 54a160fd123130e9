"""Williot's diagram: every displacement of a plane truss, from its bars' changes of length.

A bar from a placed node i, with unit direction t, holds its other node j to (u_j − u_i)·t = ΔL.
That is a normal to the bar in the diagram, and j lies where two normals meet. If a bar had to be
taken as fixed to start from, Mohr's rotation then puts the truss back on its supports.
"""

from collections.abc import Mapping
from dataclasses import replace

from exgen.documents.maths import Maths, Number, Symbol, total
from exgen.documents.scene import Scene
from exgen.drawing.williot_diagram import Leg, WilliotDiagram, williot_figure
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.numbers import has_letters, sign_of
from exgen.mechanics.vectors import normalised, opposite
from exgen.methods.arithmetic import times
from exgen.methods.derivation import Derivation
from exgen.methods.graphical import millimetres, mohr
from exgen.methods.graphical.construction import Construction, pivot_of, plan_construction
from exgen.methods.graphical.deflection_polygon import show_polygon
from exgen.methods.graphical.points import Gives, Point, locate_points, projection
from exgen.methods.quantity import Quantity, evaluate
from exgen.methods.symbols import symbol_of
from exgen.methods.tabulation import Column, tabulate
from exgen.methods.task import Task
from exgen.methods.trusses.answers import finish
from exgen.methods.trusses.chords import chord_of
from exgen.methods.trusses.columns import summed
from exgen.methods.trusses.displacements import interpret, movement_of, show_elongations
from exgen.methods.trusses.forces import find_forces
from exgen.methods.trusses.members import ELONGATION, N
from exgen.methods.trusses.statics import Bar, Link, Statics
from exgen.methods.trusses.working import MOVEMENTS, Working, general_objection, subject


def objection(task: Task) -> str | None:
    if task.structure.kind == "space_truss":
        return "its diagram is plane, and this is a space truss"
    if reason := general_objection(task, elastic=True):
        return reason
    statics = Statics(task.structure)
    plan = plan_construction(statics)
    if plan is None:
        return "its nodes can't be reached one by one, each by two bars from nodes already placed"
    if plan.assumed and pivot_of(statics) is None:
        return "Mohr's rotation needs a pinned support to turn about"
    return None


def derive(task: Task, work: Derivation) -> None:
    truss = Working(replace(task, asked=()), work)
    find_forces(truss)
    truss.task = task
    show_elongations(truss)
    gives: Gives = {**truss.elongations, **_support_movements(truss)}

    plan = plan_construction(truss.statics)
    assert plan is not None
    _introduce(truss, plan)
    points = locate_points(truss, plan, gives)
    moved = mohr.correct(truss, points, gives) if plan.assumed else points
    with work.beside(lambda: _figure(truss, plan, gives, points, moved)):
        _tabulate(truss, points, moved)
        work.say("williot.caption_mohr" if plan.assumed else "williot.caption")
    _answer_movements(truss, moved, turned=plan.assumed is not None)

    named = [subject(query) for query in truss.asked("W", "uy")] or truss.statics.loads
    if len(chord := chord_of(task, named)) > 2 or truss.asked("W"):
        show_polygon(truss, chord, moved)
    finish(truss)
    _check(truss, gives, moved)


def _support_movements(truss: Working) -> dict[Link, Maths]:
    """How far each support that settles or stands on a spring moves along its reaction."""
    members, work = truss.members, truss.work
    movements = dict(members.imposed)
    if movements or members.springs:
        work.say("williot.supports_move")
    for link in truss.statics.reactions:
        if link in members.springs:
            formula = movement_of(truss, link)
            movements[link] = work.compute(Symbol("s", link.symbol.sub), formula, LENGTH)
        elif isinstance(imposed := movements.get(link), Quantity):
            work.results([imposed])
    return movements


def _introduce(truss: Working, plan: Construction) -> None:
    work = truss.work
    work.heading("williot.heading")
    work.say("williot.idea")
    if plan.assumed:
        work.say("williot.assumed", node=next(iter(plan.holds)), bar=plan.assumed.label)
    else:
        work.say("williot.direct")


def _tabulate(truss: Working, points: Mapping[str, Point], moved: Mapping[str, Point]) -> None:
    def columns(mark: str, values: Mapping[str, Point]) -> list[Column]:
        return [
            Column(
                Symbol("u", axis, mark), LENGTH, {node: at[index] for node, at in values.items()}
            )
            for index, axis in enumerate("xy")
        ]

    drawn = [] if moved is points else [*mohr.arm_columns(truss), *columns("′", points)]
    tabulate(truss.work, "figure.node", truss.structure.nodes, [*drawn, *columns("", moved)])


def _figure(
    truss: Working,
    plan: Construction,
    gives: Gives,
    points: Mapping[str, Point],
    moved: Mapping[str, Point],
) -> Scene:
    notation = truss.work.notation
    drawn = {node: complex(x.value, y.value) for node, (x, y) in points.items()}
    real = {node: complex(x.value, y.value) for node, (x, y) in moved.items()}
    legs = []
    for node, holds in plan.holds.items():
        for direction, link, base in holds:
            if link is not None:
                give = float(evaluate(gives[link])) if link in gives else 0.0
                start, step = drawn[base] if base else 0j, complex(*direction) * give
                legs.append(Leg(node, start, step, link.label if base else "", give > 0))
    turned = {node: drawn[node] - real[node] for node in drawn}
    size = max(map(abs, drawn.values()))
    if all(abs(point) <= 1e-9 * size for point in turned.values()):
        turned = {}
    bars = [(bar.start, bar.end) for bar in truss.structure.members.values()]
    shown = dict.fromkeys(subject(query) for query in truss.asked("ux", "uy"))
    shown = shown or {max(real, key=lambda node: abs(real[node])): None}
    to_scale = not any(has_letters(part.value) for point in points.values() for part in point)
    return williot_figure(WilliotDiagram(drawn, legs, turned, bars), notation, shown, to_scale)


def _answer_movements(truss: Working, moved: Mapping[str, Point], turned: bool) -> None:
    work, nodes = truss.work, truss.structure.nodes
    for query in truss.asked(*MOVEMENTS):
        if query.name == "apart":
            first, second = map(str, query.arguments)
            span = truss.statics.offset(nodes[first], second)
            along = normalised(span)
            terms = projection(along, moved[second])
            terms += projection(opposite(along), moved[first])
            millimetres.compute(work, symbol_of(query), total(terms), LENGTH, query)
        elif turned:
            millimetres.show(work, work.quantities[query])
    interpret(truss, truss.asked(*MOVEMENTS))


def _check(truss: Working, gives: Gives, moved: Mapping[str, Point]) -> None:
    """The real forces do as much work on the displacements as on the changes of length."""
    statics = truss.statics
    outer = [
        (load, moved[node][axis].value)
        for node, force in statics.loads.items()
        for axis, load in enumerate(force)
    ]
    inner = []
    for link, give in gives.items():
        if isinstance(link, Bar):
            inner.append((-truss.forces[link].value, evaluate(give)))
        else:
            outer.append((truss.forces[link].value, evaluate(give)))
    factor = min(millimetres.factor_for(truss.work.notation, give) for _, give in inner)
    terms = [
        times(sign_of(force * movement), abs(force) * Number(abs(movement) * factor))
        for force, movement in (*outer, *inner)
        if force and movement
    ]
    if len(terms) > 1:
        left = summed(Symbol("F"), Symbol("u")) - summed(N, ELONGATION)
        truss.work.check(left, terms, "williot.check")
