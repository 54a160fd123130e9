"""The figures of the truss methods. None is drawn until a key is printed."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial

from exgen.documents.blocks import Figure, Panel, Text
from exgen.documents.maths import Maths, Symbol, equals
from exgen.documents.scene import Scene
from exgen.drawing import amounts
from exgen.drawing.figures import Force, bar_forces_figure, loaded_figure
from exgen.drawing.free_bodies import cut_figure, joint_figure
from exgen.drawing.sketch import Sketch
from exgen.mechanics.dimensions import FORCE
from exgen.mechanics.numbers import sign_of
from exgen.mechanics.structure import NodeLoad, Structure, Vector
from exgen.methods.quantity import Quantity
from exgen.methods.trusses.balances import Balance, Part
from exgen.methods.trusses.cuts import cut_bars
from exgen.methods.trusses.statics import Bar, Link, Reaction
from exgen.methods.trusses.working import Working

_CASE_WIDTH = 72
_BESIDE_WIDTH = 62
_NARROW = 85
_WIDE = 110
# Three load cases of a small truss stand in one row.
_THIRD = 50
_BARS_IN_A_THIRD = 11
# Trusses with more bars than this need a wide figure for their values to be read.
_FEW_BARS = 7


def whole_body(truss: Working) -> Scene:
    """The truss with its reactions in place of its supports."""
    nodes = tuple(truss.structure.nodes)
    forces = unknown_reactions(truss, nodes)
    return cut_figure(truss.structure, truss.work.notation, nodes, {}, forces, width=_BESIDE_WIDTH)


def joint(truss: Working, node: str) -> Scene:
    statics, notation = truss.statics, truss.work.notation
    bars = {link.label: link.symbol for link in statics.at[node] if isinstance(link, Bar)}
    forces: list[tuple[Vector, Maths]] = [
        (statics.unit(axis, sign_of(load)), amounts.datum(abs(load), FORCE, notation))
        for axis, load in enumerate(statics.loads.get(node, ()))
        if load
    ]
    reactions = [force[1:] for force in unknown_reactions(truss, (node,))]
    return joint_figure(truss.structure, notation, node, bars, [*forces, *reactions])


def cut(truss: Working, part: Part, balances: Sequence[Balance]) -> Scene:
    """The free body, with a centre of moments that lies off it."""
    nodes = truss.structure.nodes
    off = [each for each in balances if each.centre and each.symbol.sub not in part]
    off.sort(key=lambda each: each.symbol.sub in nodes)
    name = off[0].symbol.sub if off else ""
    centre = None if not off else name if name in nodes else off[0].centre
    bars = {bar.label: bar.symbol for bar in cut_bars(truss.statics, part)}
    forces = unknown_reactions(truss, part)
    width = _WIDE if isinstance(centre, tuple) else _CASE_WIDTH
    return cut_figure(truss.structure, truss.work.notation, part, bars, forces, centre, name, width)


def show_cut(truss: Working, part: Part, balances: Sequence[Balance]) -> None:
    def whole() -> Scene:
        names = [bar.label for bar in cut_bars(truss.statics, part)]
        sketch = Sketch(truss.structure, truss.work.notation, _CASE_WIDTH)
        sketch.members().supports(with_values=False).node_names().cut(names)
        return sketch.scene(truss.work.notation.phrase("sections.cut_caption"))

    text = truss.work.notation.text
    body = partial(cut, truss, part, balances)
    show(truss, [(whole, text("sections.cut_caption")), (body, text("sections.body_caption"))])


def show_bar_forces(truss: Working) -> None:
    forces = {
        link.label: each.value for link, each in truss.forces.items() if isinstance(link, Bar)
    }
    draw = partial(bar_forces_figure, truss.structure, truss.work.notation, forces, _width(truss))
    show(truss, [(draw, ())])


def show(truss: Working, panels: Sequence[tuple[Callable[[], Scene], Text]]) -> None:
    truss.work.add(lambda: Figure(tuple(Panel(draw(), caption) for draw, caption in panels)))


def load_case(
    truss: Working,
    forces: Mapping[Link, Quantity],
    applied: Iterable[Force] = (),
    loaded: bool = False,
    among: int = 1,
) -> Scene:
    """The released truss under its loads or an `applied` force, with the reactions that result."""
    redundants, notation = list(truss.release.redundants), truss.work.notation
    arrows, pairs = list(applied), dict[str, Maths]()
    for link, force in forces.items():
        number = redundants.index(link) + 1 if link in redundants else 0
        unit = equals(Symbol("X", str(number)), 1)
        if isinstance(link, Reaction) and force.value:
            node, sense = link.restraint.node, sign_of(force.value)
            way = tuple(sense * part for part in link.pulls[node])
            size = notation.measure(abs(force.value), force.dimension)
            arrows.append(Force(node, way, unit) if number else Force(node, way, size, "reaction"))
        elif number and force.value:
            pairs[link.label] = equals(link.symbol, -1) if force.value < 0 else unit
    loads = [NodeLoad(*load) for load in truss.statics.loads.items()] if loaded else []
    shown = [*(load.node for load in loads), *(str(arrow.place) for arrow in arrows)]
    structure = _released(truss, pairs, shown).with_actions(loads)
    fit_three = among > 2 and len(truss.statics.bars) <= _BARS_IN_A_THIRD
    return loaded_figure(structure, notation, _THIRD if fit_three else _CASE_WIDTH, arrows, pairs)


def _released(truss: Working, bars: Collection[str], nodes: Collection[str]) -> Structure:
    """What is left of the truss, with these released bars and these nodes even if they are bare."""
    kept = truss.release.kept
    members = {n: bar.member for n, bar in truss.statics.bars.items() if bar in kept or n in bars}
    joined = {*nodes, *(node for bar in members.values() for node in bar.ends)}
    places = {node: place for node, place in truss.structure.nodes.items() if node in joined}
    held = [link.restraint for link in kept if isinstance(link, Reaction)]
    return Structure(
        truss.structure.kind, places, members, tuple(r for r in held if r.node in joined)
    )


def movements(truss: Working, arrows: Sequence[tuple[str, Vector, Maths]]) -> Scene:
    """The unknown displacements, as arrows at their nodes."""
    notation = truss.work.notation
    width = _CASE_WIDTH if len(truss.statics.bars) <= _FEW_BARS else _WIDE
    sketch = Sketch(truss.structure, notation, width, 0.6 * width)
    sketch.members().supports(with_values=False).node_names()
    for node, direction, symbol in arrows:
        sketch.force(node, direction, symbol, "movement")
    return sketch.scene(notation.phrase("stiffness.unknowns_heading"))


def _width(truss: Working) -> float:
    is_busy = len(truss.statics.bars) > _FEW_BARS or truss.structure.kind == "space_truss"
    return _WIDE if is_busy else _NARROW


def unknown_reactions(truss: Working, nodes: Part) -> list[Force]:
    return [
        Force(node, reaction.pulls[node], reaction.symbol, "reaction")
        for node in nodes
        for reaction in truss.statics.reactions_at(node)
    ]
