"""Influence lines for a load that travels along a chord of a plane truss."""

from collections.abc import Sequence
from dataclasses import replace

from exgen.documents.maths import Number, total
from exgen.drawing.sketch import Sketch
from exgen.mechanics.piecewise import Piecewise
from exgen.mechanics.query import Place, Query, effect_of
from exgen.methods.arithmetic import times
from exgen.methods.derivation import Derivation
from exgen.methods.moving_loads import readings
from exgen.methods.moving_loads.lines import Line, Lines, Station
from exgen.methods.moving_loads.truss_reciprocity import Reciprocity
from exgen.methods.moving_loads.truss_statics import Equilibrium, check_reactions
from exgen.methods.symbols import symbol_of
from exgen.methods.task import Task
from exgen.methods.trusses.balances import Balance
from exgen.methods.trusses.chords import chord_of, polygon
from exgen.methods.trusses.statics import Link, node_loads
from exgen.methods.trusses.working import Working, subject


def solve_truss(task: Task, work: Derivation, effects: Sequence[Query]) -> None:
    # The lines belong to the truss alone, whatever acts on it.
    truss = Working(replace(task, structure=task.structure.with_actions(())), work)
    loads = node_loads(task.structure) if any(query in effects for query in task.asked) else {}
    places = [place for _, place in map(effect_of, task.asked) if place]
    named = [*(node for place in places for node in _nodes_under(truss, place)), *loads]
    chord = chord_of(task, named)
    nodes = task.structure.nodes
    lines = Lines(work, [Station(n, nodes[n][0], (n,)) for n in dict.fromkeys((*chord, *named))])

    truss.classify()
    work.heading("influence.heading")
    work.say("influence.idea_truss", chord="–".join(chord))
    found, used = _find_lines(truss, lines, effects)
    work.heading("influence.ordinates_heading")
    lines.tabulate()
    drawn = [found[link] for link in truss.release.redundants]
    _draw(truss, chord, lines, [*drawn, *(lines.of[effect] for effect in effects)])
    for query in task.asked:
        if place := effect_of(query)[1]:
            _answer_ordinate(truss, query, lines.of[effect_of(query)[0]], place)
    if real := [effect for effect in effects if effect in task.asked]:
        work.heading("influence.loads_heading")
        work.say("influence.loads")
    for effect in real:
        ordinates = lines.of[effect].ordinates
        terms = [Number(-force[1]) * ordinates[node] for node, force in loads.items()]
        readings.answer_effect(work, effect, terms)
    check_reactions(truss, lines.stations, found, used)


def _find_lines(
    truss: Working, lines: Lines, effects: Sequence[Query]
) -> tuple[dict[Link, Line], list[Balance]]:
    statics = truss.statics
    movements = [effect for effect in effects if effect.name in ("ux", "uy")]
    shares: dict[Query, dict[Link, float]] = {
        effect: {statics.bars[subject(effect)]: 1}
        if effect.name == "N"
        else statics.shares_in(effect)
        for effect in effects
        if effect not in movements
    }
    wanted = list(dict.fromkeys(link for links in shares.values() for link in links))
    found: dict[Link, Line] = {}
    used: list[Balance] = []
    if wanted and not statics.degree:
        equilibrium = Equilibrium(truss, lines)
        equilibrium.find(wanted)
        found, used = equilibrium.found, equilibrium.used
    if movements or statics.degree:
        reciprocity = Reciprocity(truss, lines, movements)
        upright = [each for each in statics.reactions if each.restraint.direction[1]]
        reciprocity.find([*upright, *wanted])
        found |= reciprocity.found
    for effect, links in shares.items():
        if effect not in lines.of:
            lines.derive(effect, [(share, found[link]) for link, share in links.items()])
    return found, used


def _nodes_under(truss: Working, place: Place) -> tuple[str, ...]:
    if len(place) == 1:
        return (str(place[0]),)
    return truss.structure.members[str(place[0])].ends


def _answer_ordinate(truss: Working, query: Query, line: Line, place: Place) -> None:
    """A load between two nodes reaches them by the lever rule, so the line is straight there."""
    first, *others = (line.ordinates[node] for node in _nodes_under(truss, place))
    if not others:
        readings.answer_ordinate(truss.work, query, first)
        return
    member, distance = place
    assert not isinstance(distance, str)
    share = distance / truss.structure.length(str(member))
    formula = total([times(1 - share, first), times(share, others[0])])
    truss.work.compute(symbol_of(query), formula, line.dimension, query)


def _draw(truss: Working, chord: Sequence[str], lines: Lines, drawn: Sequence[Line]) -> None:
    structure = truss.structure

    def sketch() -> Sketch:
        figure = Sketch(structure, truss.work.notation, 125, 48).members().line(chord, "bold")
        return figure.supports(with_values=False).node_names()

    def shape_of(line: Line) -> Piecewise:
        return polygon(structure, chord, [line.ordinates[node].value for node in chord])

    stations = lines.stations[: len(chord)]
    readings.draw_lines(truss.work, sketch, list(dict.fromkeys(drawn)), stations, shape_of)
