"""A chord's deflection polygon, and the elastic weights whose moment diagram it is."""

from collections.abc import Mapping, Sequence

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Symbol
from exgen.drawing.chord_graphs import Graph, Ordinate, with_graphs
from exgen.drawing.sketch import Sketch
from exgen.mechanics.dimensions import ANGLE, LENGTH
from exgen.mechanics.query import Query
from exgen.methods.graphical import millimetres
from exgen.methods.graphical.points import Point
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of
from exgen.methods.trusses.chords import polygon
from exgen.methods.trusses.working import Working


def show_polygon(truss: Working, chord: Sequence[str], moved: Mapping[str, Point]) -> None:
    work, nodes = truss.work, truss.structure.nodes
    work.heading("williot.polygon_heading")
    work.say("williot.polygon", chord="–".join(chord))
    work.add(lambda: _figure(truss, chord, [moved[node][1] for node in chord]))
    if len(chord) > 2:
        work.say("williot.weights")
    for before, node, after in zip(chord, chord[1:], chord[2:], strict=False):
        slopes = [
            (moved[end][1] - moved[start][1])
            / Quantity(Symbol("a", start + end), nodes[end][0] - nodes[start][0], LENGTH)
            for start, end in ((before, node), (node, after))
        ]
        name = Query("W", (node,))
        millimetres.compute(work, symbol_of(name), slopes[1] - slopes[0], ANGLE, name)


def _figure(truss: Working, chord: Sequence[str], deflections: Sequence[Quantity]) -> Figure:
    structure, notation = truss.structure, truss.work.notation
    ordinates = [
        Ordinate(structure.nodes[node][0], each.value, millimetres.measure(notation, each))
        for node, each in zip(chord, deflections, strict=True)
    ]
    shape = polygon(structure, chord, [each.value for each in deflections])
    graph = Graph(Symbol("u", "y"), shape, ordinates)
    sketch = Sketch(structure, notation, 125, 48).members().line(chord, "bold")
    sketch.supports(with_values=False).node_names()
    description = notation.phrase("williot.polygon_heading")
    return Figure((Panel(with_graphs(sketch, [graph], description)),))
