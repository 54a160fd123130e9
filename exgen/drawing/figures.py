"""Ready-made figures of a whole structure."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from exgen.documents.blocks import Table, Text
from exgen.documents.maths import Maths, Number, Symbol
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene, Stroke
from exgen.drawing import amounts, styles
from exgen.drawing.annotations import label_member
from exgen.drawing.canvas import Content
from exgen.drawing.description import describe
from exgen.drawing.geometry import RIGHT
from exgen.drawing.members import draw_joints, draw_member, name_members
from exgen.drawing.placement import within
from exgen.drawing.sheet import Place, Sheet
from exgen.drawing.sketch import Sketch, Stage
from exgen.drawing.styles import ArrowStyle
from exgen.mechanics.numbers import has_letters, is_zero
from exgen.mechanics.structure import Structure, Vector

_SENSES = {
    "tension": Stroke(0.4, styles.BLUE),
    "compression": Stroke(1.1, styles.RED),
    "unloaded": styles.LINES["dashed"],
}


class Force(NamedTuple):
    place: Place
    direction: Vector
    label: Content
    style: ArrowStyle = "load"


Forces = Iterable[Force | tuple[Place, Vector, Content]]


def statement_figure(
    structure: Structure,
    notation: Notation,
    unknowns: Sequence[tuple[Maths, Structure]] = (),
    width: float = 130,
    height: float = 64,
) -> Scene:
    """The problem as it is set. Each unknown is a symbol and the structure under one unit of it."""
    sketch = Sketch(structure, notation, width, height).members().supports().loads()
    for symbol, per_unit in unknowns:
        sketch.loads(of=per_unit, symbol=symbol)
    sketch.add(Stage.NOTES, name_members)
    return sketch.node_names().dimensions().axes().scene(describe(structure, notation))


def loaded_figure(
    structure: Structure,
    notation: Notation,
    width: float = 85,
    forces: Forces = (),
    bar_forces: Mapping[str, Content] | None = None,
) -> Scene:
    """A load case: the structure's own actions, further forces, and pairs on released bars."""
    released = bar_forces or {}
    sketch = Sketch(structure, notation, width, height=max(46.0, 0.68 * width), grows=False)
    sketch.members(released, "dashed")
    sketch.members(name for name in structure.members if name not in released)
    for force in forces:
        sketch.force(*force)
    for member, label in released.items():
        sketch.bar_force(member, label, "load")
    sketch.supports(with_values=False).loads().node_names()
    return sketch.scene(notation.phrase("figure.load_case"))


def bar_forces_figure(
    structure: Structure, notation: Notation, forces: Mapping[str, float], width: float = 135
) -> Scene:
    """Each bar with its force: ties thin, struts thick and unloaded bars dashed."""
    largest = max((abs(float(force)) for force in forces.values()), default=0.0)
    senses = {
        name: "unloaded" if is_zero(force, largest) else "tension" if force > 0 else "compression"
        for name, force in forces.items()
    }

    def draw_bars(sheet: Sheet) -> None:
        for name, member in structure.members.items():
            draw_member(sheet, member, _SENSES[senses[name]] if name in senses else styles.BAR)
        draw_joints(sheet, structure.members.values())

    def write_forces(sheet: Sheet) -> None:
        for name, force in forces.items():
            value = Number(0 if senses[name] == "unloaded" else force)
            text = value if senses[name] != "tension" else amounts.with_plus(value, force)
            label_member(sheet, name, text, _SENSES[senses[name]].colour)

    sketch = Sketch(structure, notation, width, max(56.0, 0.48 * width)).supports(with_values=False)
    sketch.add(Stage.MEMBERS, draw_bars).node_names().add(Stage.NOTES, write_forces)
    sketch.add(Stage.KEY, lambda sheet: _draw_legend(sheet, forces, set(senses.values())))
    return sketch.scene(notation.phrase("figure.bar_forces"))


def coordinate_table(structure: Structure, notation: Notation) -> Table:
    """The nodes' coordinates, a column each, or a row each if there are many."""
    positions = structure.nodes.values()
    lettered = any(has_letters(part) for position in positions for part in position)
    unit = "" if lettered else f" ({notation.length})"
    header: tuple[Text, ...] = (
        (notation.phrase("figure.node"),),
        *((Symbol(axis), unit) for axis in structure.axes),
    )
    rows: list[tuple[Text, ...]] = [
        ((node,), *((amounts.in_full(part),) for part in position))
        for node, position in structure.nodes.items()
    ]
    if len(rows) > 10:
        return Table(header, tuple(rows))
    first, *rest = zip(header, *rows, strict=True)
    return Table(first, tuple(rest))


def _draw_legend(sheet: Sheet, forces: Mapping[str, float], senses: set[str]) -> None:
    notation = sheet.notation
    entries = [
        (notation.phrase(f"figure.{sense}"), stroke)
        for sense, stroke in _SENSES.items()
        if sense in senses
    ]
    lettered = any(has_letters(force) for force in forces.values())
    note = "" if lettered else notation.phrase("figure.forces_in", unit=notation.force)
    texts = [*(text for text, _ in entries), note]
    widths = [2 * sheet.half_size(text, styles.SMALL_SIZE).real for text in texts]
    low, high = sheet.bounds()
    point = complex((low.real + high.real - sum(widths) - 11.5 * len(entries)) / 2, low.imag - 4)
    for (text, stroke), width in zip(entries, widths, strict=False):
        sheet.line([point, point + 6], stroke)
        sheet.label(text, point, within(point + 6, [RIGHT], (1.4,)), styles.SMALL_SIZE)
        point += width + 11.5
    sheet.label(note, point, within(point, [RIGHT], (0.0,)), styles.SMALL_SIZE)
