"""What is done with finished influence lines: drawing them, and reading values from them."""

from collections.abc import Callable, Sequence
from functools import partial

from exgen.documents.blocks import Equation, Figure, Panel
from exgen.documents.maths import Brackets, Maths, Number, Words, equals, row, total
from exgen.drawing.chord_graphs import Graph, Ordinate, with_graphs
from exgen.drawing.sketch import Sketch
from exgen.mechanics.answers import dimension_of
from exgen.mechanics.numbers import has_letters
from exgen.mechanics.piecewise import Piecewise
from exgen.mechanics.query import Query
from exgen.methods.derivation import Derivation
from exgen.methods.moving_loads.lines import Line, Station
from exgen.methods.quantity import Quantity
from exgen.methods.symbols import symbol_of

_GRAPHS_IN_A_FIGURE = 4


def draw_lines(
    work: Derivation,
    sketch: Callable[[], Sketch],
    lines: Sequence[Line],
    stations: Sequence[Station],
    shape_of: Callable[[Line], Piecewise],
) -> None:
    notation = work.notation

    def graph(line: Line) -> Graph:
        values = [(station.x, line.ordinates[station.label].value) for station in stations]
        distinct = {(float(x), round(float(value), 14)): (x, value) for x, value in values}
        ordinates = [Ordinate(x, value, Number(value)) for x, value in distinct.values()]
        lettered = any(has_letters(value) for _, value in values)
        unit = "" if lettered else notation.unit(line.dimension)
        title = row(line.symbol, Words(" "), Brackets(Words(unit))) if unit else line.symbol
        return Graph(title, shape_of(line), ordinates)

    def figure(some: Sequence[Line]) -> Figure:
        caption = notation.phrase("influence.caption")
        scene = with_graphs(sketch(), [graph(line) for line in some], caption)
        return Figure((Panel(scene, (caption,)),))

    for start in range(0, len(lines), _GRAPHS_IN_A_FIGURE):
        work.add(partial(figure, lines[start : start + _GRAPHS_IN_A_FIGURE]))


def answer_ordinate(work: Derivation, query: Query, ordinate: Quantity) -> None:
    """Print how an ordinate of the table came about."""
    if ordinate.name != query:
        work.define(symbol_of(query), ordinate, ordinate.dimension, query)

    def line() -> Equation:
        result = work.notation.measure(ordinate.value, ordinate.dimension)
        # A moment's ordinate is a length, but no movement to be repeated in millimetres.
        worked = work.worked_line(ordinate).sides if ordinate.source else (ordinate.symbol,)
        return Equation(
            equals(*(side for side in worked if type(side) is not type(result)), result)
        )

    work.add(line)


def answer_effect(work: Derivation, effect: Query, terms: Sequence[Maths]) -> None:
    work.compute(symbol_of(effect), total(terms), dimension_of(effect), effect)
