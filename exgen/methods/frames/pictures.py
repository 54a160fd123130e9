"""The figures of the working: free bodies, sway modes and storey cuts."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Maths, Named, Number, Symbol, equals
from exgen.documents.notation import Notation
from exgen.documents.scene import Scene
from exgen.drawing.annotations import Moved
from exgen.drawing.sketch import Sketch
from exgen.mechanics.structure import Heat, Misfit, NodeLoad, Structure
from exgen.mechanics.vectors import opposite
from exgen.methods.arithmetic import times
from exgen.methods.frames.actions import AXES, Action, about, added, along, member_axes
from exgen.methods.frames.free_bodies import FreeBodies
from exgen.methods.frames.skeleton import Skeleton
from exgen.methods.frames.sway_modes import Shifts, Sway, transverse_shift
from exgen.methods.frames.symbols import shear_symbol
from exgen.methods.frames.wording import capitalised
from exgen.methods.quantity import evaluate
from exgen.methods.symbols import symbol_of

_STUB = 0.25


def free_body(bodies: FreeBodies, notation: Notation) -> Scene:
    """The loads, with each reaction and each link's force in its positive sense."""
    structure = _only_forces(bodies.structure)
    sketch = Sketch(structure, notation, 125, 54).loads().node_names()
    sketch.members(name for name in structure.members if name not in bodies.links)
    sketch.members(bodies.links, "dashed")
    for member, force in bodies.links.items():
        sketch.bar_force(member, force.symbol)
    for held, action in zip(structure.restraints, bodies.reactions, strict=True):
        draw_reaction(sketch, held.node, action)
    return sketch.scene(notation.phrase("frames.free_body"))


def draw_reaction(sketch: Sketch, node: str, action: Action) -> None:
    assert isinstance(action.size, Named)
    if action.couple:
        sketch.moment(node, action.couple > 0, action.size.symbol, "reaction")
    else:
        sketch.force(node, action.direction, action.size.symbol, "reaction")


def without_overhangs(frame: Skeleton, notation: Notation) -> Figure:
    sketch = Sketch(_reduced(frame), notation, 110, 48).members().supports().loads().node_names()
    return Figure((Panel(sketch.scene(notation.phrase("slope_deflection.reduced"))),))


def sway_panels(frame: Skeleton, sway: Sway, notation: Notation) -> tuple[Panel, ...]:
    reduced = _reduced(frame)
    width = 110 if len(sway.modes) + sway.is_imposed == 1 else 82
    panels = []
    for number, mode in enumerate(sway.modes, 1):
        size, moved = Symbol("Δ", str(number)), mode.displacement
        arrow = Moved(mode.node, (1 - mode.axis, mode.axis), size)
        sketch = _shifted(reduced, mode.shifts, arrow, notation, width)
        title = capitalised(notation.phrase("slope_deflection.mode_number", number=number))
        panels.append(Panel(sketch.scene(title), (f"{title}: ", equals(size, symbol_of(moved)))))
    if sway.is_imposed:
        strains = tuple(load for load in reduced.loads if isinstance(load, Heat | Misfit))
        sketch = _shifted(reduced, sway.imposed, None, notation, width)
        title = notation.phrase("slope_deflection.imposed_movement")
        panels.append(
            Panel(sketch.loads(of=replace(reduced, loads=strains)).scene(title), (title,))
        )
    return tuple(panels)


def cut_off(
    frame: Skeleton, body: Collection[str], ends: Iterable[tuple[str, str]], notation: Notation
) -> Scene:
    """What a storey cut frees, with the shears on the cut members in their positive sense."""
    structure = _only_forces(_reduced(frame))
    inside = [name for name, bar in frame.members.items() if bar.start in body and bar.end in body]
    sketch = Sketch(structure, notation, 58, 42, widest=72).members(inside).node_names(body)
    sketch.loads([*body, *inside])
    for member, node in ends:
        axis, normal = member_axes(structure, member, node)
        reach = _STUB * float(structure.length(member))
        pairs = zip(structure.nodes[node], axis, strict=True)
        cut = tuple(float(start) + reach * float(part) for start, part in pairs)
        shear = shear_symbol(structure, member, node)
        sketch.line([node, cut]).force(cut, opposite(normal), shear, "reaction")
    springs = [held.node for held in structure.restraints if held.node in body]
    return sketch.supports(springs).scene(notation.phrase("frames.free_body"))


def _shifted(
    structure: Structure, shifts: Shifts, arrow: Moved | None, notation: Notation, width: float
) -> Sketch:
    """The chords before and after. A mode has an `arrow`, whose label is the mode's size."""
    sketch = Sketch(structure, notation, width, 52).members(style="faint")
    lines = [[arrow]] if arrow else []
    for member, bar in structure.members.items():
        lines.append([Moved(node, shifts[node]) for node in bar.ends])
        if shift := transverse_shift(structure, member, shifts):
            size = arrow.label if arrow else None
            amount = times(shift, size) if isinstance(size, Maths) else Number(shift)
            sketch.label_member(member, equals(Symbol("δ"), amount))
    return sketch.supports(with_values=False).node_names().mechanism(lines)


def _reduced(frame: Skeleton) -> Structure:
    """The structure with each overhang replaced by a force and a moment at its root."""
    structure = frame.structure
    loads = [
        load
        for load in structure.loads
        if not isinstance(load, NodeLoad) and load.member in frame.members
    ]
    passed = [
        NodeLoad(
            node,
            tuple(evaluate(added(along(frame.carried[node], axis))) for axis in AXES.values()),
            evaluate(added(about(frame.carried[node], structure.nodes[node], 1))),
        )
        for node in frame.nodes
        if frame.carried[node]
    ]
    nodes = {node: structure.nodes[node] for node in frame.nodes}
    return replace(structure, nodes=nodes, members=frame.members, loads=(*loads, *passed))


def _only_forces(structure: Structure) -> Structure:
    return structure.with_actions(
        load for load in structure.loads if not isinstance(load, Heat | Misfit)
    )
