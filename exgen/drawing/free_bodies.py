"""Free bodies: one joint, or the part of a truss on one side of a cut."""

from collections.abc import Collection, Iterable, Mapping

from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.drawing import styles
from exgen.drawing.arrows import arrow
from exgen.drawing.canvas import Content
from exgen.drawing.figures import Force, Forces
from exgen.drawing.forces import draw_force
from exgen.drawing.geometry import cross, size_of, unit
from exgen.drawing.members import JOINT_RADIUS, name_nodes
from exgen.drawing.placement import around
from exgen.drawing.sheet import Place, Sheet
from exgen.drawing.sketch import Sketch, Stage
from exgen.drawing.styles import ArrowStyle
from exgen.drawing.view import view_of
from exgen.mechanics.structure import Structure, Vector

_BAR_ARROW = 11.0
_FARTHEST_CENTRE = 2.5  # times the size of the structure


def joint_figure(
    structure: Structure,
    notation: Notation,
    node: str,
    bars: Mapping[str, Content],
    forces: Iterable[tuple[Vector, Content] | tuple[Vector, Content, ArrowStyle]] = (),
) -> Scene:
    """A joint with its bars' forces drawn as tensions, and the other forces on it."""
    sheet = Sheet(structure, notation, view_of(structure), 1.0)
    joint = sheet.nodes[node]
    for name, label in bars.items():
        direction = unit(sheet.nodes[structure.members[name].other_end(node)] - joint)
        tip = joint + direction * _BAR_ARROW
        arrow(sheet, joint, tip, styles.ARROWS["reaction"])
        sheet.spokes[node].append(direction)
        sheet.label(label, tip, around(tip, direction, 0.8), colour=styles.BLUE)
    for force in forces:
        _, vector, label, style = Force(node, *force)
        draw_force(sheet, node, sheet.direction(vector), label, style)
    sheet.circle(joint, JOINT_RADIUS, styles.SYMBOL, styles.WHITE)
    name_nodes(sheet, [node])
    return sheet.scene(notation.phrase("figure.joint", node=node))


def cut_figure(
    structure: Structure,
    notation: Notation,
    part: Collection[str],
    bars: Mapping[str, Content],
    forces: Forces = (),
    centre: Place | None = None,
    centre_label: Content = "O",
    width: float = 85,
) -> Scene:
    """The nodes in `part` with their loads, the `forces` of supports and the cut bars' tensions."""
    members = structure.members
    whole = [name for name, bar in members.items() if bar.start in part and bar.end in part]
    whole = [name for name in whole if name not in bars]
    kept = [node for node in structure.nodes if node in part]
    sketch = Sketch(structure, notation, width).members(whole).node_names(kept)
    sketch.add(Stage.MEMBERS, lambda sheet: _draw_joints(sheet, kept), kept)
    for name, label in bars.items():
        bar = members[name]
        sketch.stub(name, bar.start if bar.start in part else bar.end, label)
    # A free body shows forces only: not heat, misfit or the movements of supports.
    sketch.loads(
        only=kept, of=Structure(structure.kind, structure.nodes, members, (), structure.loads)
    )
    for force in forces:
        sketch.force(*force if isinstance(force, Force) else Force(*force, "reaction"))
    if centre is not None and centre not in kept:
        _mark_centre(sketch, structure, part, bars, centre, centre_label)
    return sketch.scene(notation.phrase("figure.cut", nodes=", ".join(kept)))


def _draw_joints(sheet: Sheet, nodes: Iterable[str]) -> None:
    for node in nodes:
        sheet.circle(sheet.nodes[node], JOINT_RADIUS, styles.SYMBOL, styles.WHITE)


def _mark_centre(
    sketch: Sketch,
    structure: Structure,
    part: Collection[str],
    bars: Iterable[str],
    centre: Place,
    label: Content,
) -> None:
    """The centre of moments, with the lines of the bars that pass through it."""
    project = view_of(structure).project
    point = project(structure.nodes[centre] if isinstance(centre, str) else centre)
    points = {node: project(position) for node, position in structure.nodes.items()}
    size = abs(size_of(list(points.values())))
    if abs(size_of([point, *points.values()])) > _FARTHEST_CENTRE * size:
        return
    for name in bars:
        bar = structure.members[name]
        start, end = points[bar.start], points[bar.end]
        if abs(cross(unit(end - start), point - start)) < 1e-6 * size:
            sketch.line([bar.start if bar.start in part else bar.end, centre], "guide")
    sketch.point(centre, centre if isinstance(centre, str) else label)
