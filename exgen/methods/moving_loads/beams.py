"""Influence lines for a load that travels along a straight beam."""

from collections.abc import Sequence

from exgen.documents.maths import Number, Symbol
from exgen.drawing.sketch import Sketch
from exgen.mechanics.dimensions import LENGTH
from exgen.mechanics.query import Query, effect_of
from exgen.mechanics.structure import LineLoad, Structure
from exgen.methods.derivation import Derivation
from exgen.methods.moving_loads import readings
from exgen.methods.moving_loads.beam_curves import shape_through
from exgen.methods.moving_loads.beam_lines import BeamLines
from exgen.methods.moving_loads.beam_stations import Stations, is_uniform, section_of, x_of
from exgen.methods.moving_loads.lines import Lines
from exgen.methods.moving_loads.released_beam import ReleasedBeam
from exgen.methods.tabulation import Column
from exgen.methods.task import Task


def solve_beam(task: Task, work: Derivation, effects: Sequence[Query]) -> None:
    structure = task.structure
    beam = ReleasedBeam(structure, task.notation.turn, task.redundants)
    real = [effect for effect in effects if effect in task.asked]
    ordinates = {query: effect_of(query) for query in task.asked if query not in real}
    places = [place for _, place in ordinates.values()]
    curved = bool(beam.redundants) or any(effect.name == "uy" for effect in effects)
    stations = Stations(structure, effects, places, structure.loads if real else (), curved)
    lines = Lines(work, stations.all)

    work.heading("influence.heading")
    first = next(iter(beam.x))
    work.say("influence.idea_beam", node=first, x=work.notation.measure(beam.x[first], LENGTH))
    BeamLines(beam, lines).find(effects)
    work.heading("influence.ordinates_heading")
    if any(station.side for station in stations.all):
        work.say("influence.jump")
    lines.tabulate(
        Column(Symbol("x"), LENGTH, {each.label: Number(each.x) for each in stations.all})
    )
    _draw(beam, lines, stations, [*(each.reaction for each in beam.redundants), *effects])
    for query, (effect, place) in ordinates.items():
        station = stations.at(x_of(structure, place), _side(structure, effect))
        readings.answer_ordinate(work, query, lines.of[effect].ordinates[station.label])
    if real:
        _read_loads(structure, lines, stations, real)
    _check(beam, lines)


def _read_loads(
    structure: Structure, lines: Lines, stations: Stations, effects: Sequence[Query]
) -> None:
    work = lines.work
    work.heading("influence.loads_heading")
    work.say("influence.loads")
    uniform = {is_uniform(load) for load in structure.loads if isinstance(load, LineLoad)}
    for kind in sorted(uniform, reverse=True):
        work.say("influence.uniform_loads" if kind else "influence.varying_loads")
    for effect in effects:
        terms = list(stations.load_terms(work, lines.of[effect], _side(structure, effect)))
        readings.answer_effect(work, effect, terms)


def _side(structure: Structure, effect: Query) -> int:
    """The side of a jump on which a load right at it counts."""
    return section_of(structure, effect).takes if effect.name == "V" else 1


def _draw(beam: ReleasedBeam, lines: Lines, stations: Stations, effects: Sequence[Query]) -> None:
    structure = beam.structure
    level = next(iter(structure.nodes.values()))[1]

    def sketch() -> Sketch:
        figure = Sketch(structure, lines.work.notation, 140, 40).members()
        points = {each.label.rstrip("−+"): each.x for each in stations.all if len(each.place) > 1}
        for label, x in points.items():
            figure.point((x, level), label)
        return figure.supports(with_values=False).node_names()

    drawn = [lines.of[effect] for effect in dict.fromkeys(effects)]
    readings.draw_lines(
        lines.work, sketch, drawn, stations.all, lambda line: shape_through(line, stations.breaks)
    )


def _check(beam: ReleasedBeam, lines: Lines) -> None:
    """The reactions carry the load, at the station where most of them take part."""
    upward = [lines.of.get(each.reaction) for each in beam.supports if not each.turn]
    if all(upward):
        shares = {
            station.label: [
                o for line in upward if line and (o := line.ordinates[station.label]).value
            ]
            for station in lines.stations
        }
        label = max(shares, key=lambda each: len(shares[each]))
        terms = [*shares[label], Number(-1)]
        lines.work.check(Symbol("ΣF", "y"), terms, "influence.check", place=label)
