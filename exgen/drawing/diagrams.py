"""The diagrams of a solved beam or frame: M, V, N and the deflected shape."""

from collections.abc import Iterator
from typing import NamedTuple

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Maths, Symbol, equals
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.documents.text_writer import plain_text
from exgen.drawing import amounts, styles
from exgen.drawing.deflection import draw_deflected
from exgen.drawing.geometry import UP, cross, readable, size_of, unit
from exgen.drawing.graphs import bezier, draw_graph
from exgen.drawing.placement import along, around, first_of
from exgen.drawing.sheet import Sheet
from exgen.drawing.sketch import Sketch, Stage
from exgen.mechanics.dimensions import FORCE, MOMENT, Dimension
from exgen.mechanics.numbers import has_letters, is_zero
from exgen.mechanics.piecewise import Piecewise
from exgen.mechanics.solution import Solution
from exgen.mechanics.structure import Structure

_TALLEST_ORDINATE = 11.0
_WIDEST_VALUE = 34.0  # a closed form wider than this is left to the working


class _Diagram(NamedTuple):
    field: str
    phrase: str
    dimension: Dimension
    colour: str
    tint: str


_DIAGRAMS = (
    _Diagram("M", "figure.moment", MOMENT, styles.RED, styles.RED_TINT),
    _Diagram("V", "figure.shear", FORCE, styles.BLUE, styles.BLUE_TINT),
    _Diagram("N", "figure.axial", FORCE, styles.GREEN, styles.GREEN_TINT),
)


def frame_diagrams(solution: Solution, notation: Notation) -> Figure:
    """Each diagram that isn't zero all over, and the deflected shape."""
    panels = [_panel(solution, notation, diagram) for diagram in _DIAGRAMS]
    deflected = Panel(deflected_figure(solution, notation), notation.text("figure.deflected"))
    return Figure((*(panel for panel in panels if panel), deflected))


def deflected_figure(solution: Solution, notation: Notation) -> Scene:
    sketch = _sketch(solution.structure, notation).members(style="faint")
    sketch.supports(with_values=False).node_names()
    sketch.add(Stage.MEMBERS, lambda sheet: draw_deflected(sheet, solution))
    return sketch.scene(notation.phrase("figure.deflected"))


def _sketch(structure: Structure, notation: Notation) -> Sketch:
    """A beam's diagrams stand one under another; a small frame's, two abreast."""
    size = size_of([complex(*map(float, position)) for position in structure.nodes.values()])
    if size.imag < 0.2 * size.real:
        return Sketch(structure, notation, 140, 45, widest=160)
    if size.imag < 0.4 * size.real:
        return Sketch(structure, notation, 110, 52, widest=130)
    if len(structure.members) > 6:
        return Sketch(structure, notation, 120, 78, widest=135)
    return Sketch(structure, notation, 74, 60, widest=84)


def _panel(solution: Solution, notation: Notation, diagram: _Diagram) -> Panel | None:
    structure = solution.structure
    fields = {name: getattr(solution.fields(name), diagram.field) for name in structure.members}
    values = {name: field.candidates() for name, field in fields.items()}
    largest = max(abs(float(value)) for points in values.values() for _, value in points)
    if not largest:
        return None

    def draw(sheet: Sheet) -> None:
        lengths = sorted(float(structure.length(name)) for name in structure.members)
        height = min(_TALLEST_ORDINATE, max(6.0, 0.3 * lengths[len(lengths) // 2] * sheet.scale))
        plot = _Plot(sheet, diagram, height / largest, largest)
        for name, field in fields.items():
            plot.draw(name, field, values[name])
        plot.write_values()

    zeros = [(name, x) for name, field in fields.items() for x in field.zeros()]

    def mark_zeros(sheet: Sheet) -> None:
        for name, x in zeros:
            _mark_zero(sheet, name, x)

    lettered = any(has_letters(value) for each in values.values() for _, value in each)
    unit_text = "" if lettered else f" ({notation.unit(diagram.dimension)})"
    caption = notation.text(diagram.phrase, unit=unit_text)
    sketch = _sketch(structure, notation).add(Stage.MEMBERS, draw).members(style="plain")
    sketch.node_names()
    if zeros:
        sketch.add(Stage.NOTES, mark_zeros)
        node = structure.members[zeros[0][0]].start
        unit_text = "" if lettered else f" ({notation.length})"
        caption += notation.text("figure.zeros", x=Symbol("x", node), node=node, unit=unit_text)
    return Panel(sketch.scene(plain_text(caption, notation.language)), caption)


class _Plot:
    """One internal force drawn on the members, `factor` millimetres to its unit."""

    def __init__(self, sheet: Sheet, diagram: _Diagram, factor: float, largest: float) -> None:
        self.sheet, self.diagram, self.factor, self.largest = sheet, diagram, factor, largest
        self.values: list[tuple[str, complex, float, float, float]] = []
        self.written: list[complex] = []

    def draw(self, member: str, field: Piecewise, values: list[tuple[float, float]]) -> None:
        if all(is_zero(value, self.largest) for _, value in values):
            return
        start, end = self.sheet.ends(member)
        direction = unit(end - start)
        up = self._positive_side(start, end, values)
        base = (start, direction * self.sheet.scale)
        pieces = []
        for a, b, terms in field.pieces:
            rises = [up * self.factor * float(term) for term in terms]
            pieces.append(bezier(base, rises, float(a), float(b)))
        draw_graph(self.sheet, start, end, pieces, self.diagram.colour, self.diagram.tint)
        for first, last, value in _runs(values, self.largest):
            self.values.append((member, up, float(first), float(last), value))

    def write_values(self) -> None:
        """Level stretches come first, so that their ends aren't labelled again."""
        for entry in sorted(self.values, key=lambda entry: entry[2] == entry[3]):
            self._write(*entry)

    def _positive_side(
        self, start: complex, end: complex, values: list[tuple[float, float]]
    ) -> complex:
        """Moments hang on the tension side; axial forces keep out of a frame's inside."""
        direction, sheet = unit(end - start), self.sheet
        if self.diagram.field == "M":
            return -direction * UP
        if self.diagram.field == "N" and abs(cross(direction, sheet.middle - start)) > 1:
            strongest = max((float(value) for _, value in values), key=abs)
            return sheet.outer_side(start, end) * (1 if strongest > 0 else -1)
        return readable(direction) * UP

    def _write(self, member: str, up: complex, first: float, last: float, value: float) -> None:
        sheet, rise = self.sheet, up * self.factor * float(value)
        start, end = sheet.on_member(member, first) + rise, sheet.on_member(member, last) + rise
        text = self._text(value)
        if sheet.half_size(text, styles.SMALL_SIZE).real > _WIDEST_VALUE / 2:
            return
        if last > first:
            self.written += (start, end)
            spots = first_of(
                along(start, end, rise, (0.7, 1.6)), around((start + end) / 2, unit(rise))
            )
        elif any(abs(start - point) < 1e-6 for point in self.written):
            return
        else:
            self.written.append(start)
            # At a member's end, lean towards its middle to show whose value this is.
            inwards = sum(sheet.ends(member)) / 2 - (start - rise)
            at_end = is_zero(first) or is_zero(first / float(sheet.structure.length(member)) - 1)
            spots = around(start, unit(unit(rise) + 0.35 * unit(inwards) * at_end), 0.7)
        sheet.label(text, (start + end) / 2, spots, styles.SMALL_SIZE, self.diagram.colour)

    def _text(self, value: float) -> Maths:
        if self.diagram.field == "M":
            return amounts.brief(abs(value))
        return amounts.with_plus(amounts.brief(value), value)


def _runs(values: list[tuple[float, float]], scale: float) -> Iterator[tuple[float, float, float]]:
    """Each value but 0 with the stretch over which it holds, which is often a single point."""
    runs: list[tuple[float, float, float]] = []
    for x, value in values:
        if runs and is_zero(value - runs[-1][2], 100 * scale):
            runs[-1] = (runs[-1][0], x, value)
        else:
            runs.append((x, x, value))
    return (run for run in runs if not is_zero(run[2], 100 * scale))


def _mark_zero(sheet: Sheet, member: str, x: float) -> None:
    """A zero crossing, with its distance from the member's first node."""
    point = sheet.on_member(member, x)
    sheet.circle(point, 0.45, None, styles.INK)
    text = equals(Symbol("x", sheet.structure.members[member].start), amounts.brief(x, 3))
    if sheet.half_size(text, styles.TINY_SIZE).real < _WIDEST_VALUE / 2:
        start, end = sheet.ends(member)
        spots = around(point, sheet.outer_side(start, end), 0.9)
        sheet.label(text, point, spots, styles.TINY_SIZE, styles.GREY)
