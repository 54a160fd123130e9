"""Putting one variant's values into the file's tables, which gives its structure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import islice

from exgen.errors import suggestion
from exgen.mechanics.structure import Member, Segment, Structure, Vector
from exgen.mechanics.validity import MOST_LOADS
from exgen.problems.formulas import WORD, Pattern, UnknownName
from exgen.problems.layouts import MOST_ITEMS, Item, Layout
from exgen.problems.loads import loads_of
from exgen.problems.mirroring import mirrored
from exgen.problems.supports import restraints_of
from exgen.problems.values import Values


@dataclass(frozen=True)
class Assembly:
    """`members` and `working` are the file's entries that this variant uses."""

    structure: Structure
    members: Mapping[str, Item]
    working: Mapping[str, tuple[Pattern, ...]]


def assemble(values: Values) -> Assembly:
    model = values.model
    layouts = [each for each in model.layouts if each.when is None or each.when.holds(values)]
    nodes = _nodes(layouts, values)
    items = _member_items(layouts, values)
    if not nodes or not items:
        raise model.entry.error("the structure needs [nodes] and [members].")
    members = {name: _member(name, item, nodes, values) for name, item in items.items()}
    supports = {
        node: support
        for layout in layouts
        for pattern, support in layout.supports
        for node in pattern.among(values, nodes, "a node")
    }
    restraints = [each for node in supports for each in restraints_of(node, supports[node], values)]
    structure = Structure(model.kind, nodes, members, tuple(restraints))
    entries = [load for layout in layouts for load in layout.loads if load.applies(values)]
    loads = (load for entry in entries for load in loads_of(entry, structure, values))
    # One more than the solver takes is enough for it to refuse them.
    structure = replace(structure, loads=tuple(islice(loads, MOST_LOADS + 1)))
    if model.mirror and model.mirror.holds(values):
        structure = mirrored(structure)
    working = {key: names for layout in layouts for key, names in layout.working.names.items()}
    return Assembly(structure, items, working)


def _new_names(pattern: Pattern, values: Values, so_far: int) -> list[str]:
    names = pattern.all(values)
    if not all(map(WORD.fullmatch, names)):
        raise pattern.entry.error("a name has up to 20 letters, digits, primes, - or _.")
    if so_far + len(names) > MOST_ITEMS:
        raise pattern.entry.error(f"a structure can have at most {MOST_ITEMS} of these.")
    return names


def _nodes(layouts: list[Layout], values: Values) -> dict[str, Vector]:
    nodes: dict[str, Vector] = {}
    if panels := values.model.panels:
        width, height = panels.number("width", values), panels.number("height", values)
        ridge = panels.number("ridge", values) if "ridge" in panels else height
        if width <= 0:
            raise panels.at("width").error("must be greater than zero.")
        nodes = values.panel_truss.nodes(width, height, ridge)
    for layout in layouts:
        for pattern, point in layout.nodes:
            for name in _new_names(pattern, values, len(nodes)):
                nodes[name] = tuple(coordinate.number(values) for coordinate in point)
    return nodes


def _member_items(layouts: list[Layout], values: Values) -> dict[str, Item]:
    """A member named again keeps what it had, except for what is given anew."""
    section = layouts[0].section
    for layout in layouts[1:]:
        section = section.updated(layout.section)
    items: dict[str, Item] = {}
    if panels := values.model.panels:
        items = dict.fromkeys(values.panel_truss.bars, replace(section, entry=panels.entry))
    for layout in layouts:
        for pattern, item in layout.members:
            if item.applies(values):
                for name in _new_names(pattern, values, len(items)):
                    items[name] = items.get(name, section).updated(item)
    return items


def _member(name: str, item: Item, nodes: Mapping[str, Vector], values: Values) -> Member:
    start, end = _ends(name, item, nodes, values)
    if math.dist(nodes[start], nodes[end]) == 0:
        raise item.entry.error(f"{name} has no length: {start} and {end} are at the same place.")
    sizes = {}
    for key, formulas in item.formulas.items():
        sizes[key] = formulas[0].number(values)
        if key != "alpha" and sizes[key] <= 0:
            raise formulas[0].entry.error(f"must be greater than zero, not {float(sizes[key]):g}.")
    what = f"an end of {name}"
    hinges = [
        n for each in item.names.get("hinges", ()) for n in each.among(values, (start, end), what)
    ]
    member = Member(name, start, end, hinges=tuple(dict.fromkeys(hinges)), segments=(), **sizes)
    if item.segments or len(item.formulas.get("A", ())) == 2:
        length = Structure(values.model.kind, nodes, {name: member}, ()).length(name)
        return replace(member, A=None, segments=_segments(item.segments or (item,), length, values))
    return member


def _ends(name: str, item: Item, nodes: Mapping[str, Vector], values: Values) -> tuple[str, str]:
    if "from" in item:
        start, end = (item.names[key][0].choice(values, nodes, "a node") for key in ("from", "to"))
        return start, end
    splits = [
        (name[:cut], name[cut + gap :])
        for cut in range(1, len(name))
        for gap in ((0, 1) if name[cut] in "-_" else (0,))
        if name[:cut] in nodes and name[cut + gap :] in nodes
    ]
    if len(splits) == 1:
        return splits[0]
    cause = "can be read in two ways" if splits else "doesn't spell two nodes"
    advice = f"Give its 'from' and 'to', or name it after its nodes. {suggestion('', nodes)}"
    raise item.entry.blame(UnknownName(f"'{name}' {cause}. {advice}"))


def _segments(items: tuple[Item, ...], length: float, values: Values) -> tuple[Segment, ...]:
    segments, rest = [], length
    for item in items:
        is_last = item is items[-1]
        if "length" not in item and not is_last:
            raise item.entry.error("only the last segment can go without a length.")
        own = item.number("length", values) if "length" in item else rest
        if own <= 0 or (is_last and abs(own - rest) > 1e-9 * length):
            raise item.entry.error(
                f"the segments' lengths must be positive and add up to {float(length):g}."
            )
        segments.append(Segment(own, *item.ends("A", values)))
        rest = rest - own
    return tuple(segments)
