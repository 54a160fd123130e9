"""Bars, beams, joints and hinges, and the names of nodes."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from exgen.documents.scene import Stroke
from exgen.drawing import styles
from exgen.drawing.canvas import BACK, MIDDLE
from exgen.drawing.geometry import UP, dot, heading, openings, size_of, strip, unit
from exgen.drawing.placement import Spot, along, around, within
from exgen.drawing.sheet import Sheet
from exgen.drawing.styles import LineStyle
from exgen.mechanics.structure import Member, NodeLoad

JOINT_RADIUS = 0.8
_HINGE_RADIUS = 0.95
_HALO = Stroke(1.7, styles.WHITE)
_WIDEST_SECTION = 1.5  # half the depth at which the largest area of a varying bar is drawn


def draw_members(sheet: Sheet, names: Sequence[str], style: LineStyle) -> None:
    members = [sheet.structure.members[name] for name in names]
    if sheet.structure.kind == "space_truss":
        members.sort(key=lambda member: -_depth(sheet, member))
    for member in members:
        if member.segments and style == "solid":
            _draw_varying_bar(sheet, member)
        else:
            draw_member(sheet, member, _stroke(sheet, member, style), behind=style == "faint")
    draw_joints(sheet, members, faint=style == "faint")


def draw_member(sheet: Sheet, member: Member, stroke: Stroke, behind: bool = False) -> None:
    start, end = sheet.ends(member.name)
    if sheet.structure.kind == "space_truss" and not behind:
        # The white edge of a nearer bar breaks the ones that pass behind it.
        inset = (end - start) * 0.15
        sheet.line([start + inset, end - inset], _HALO, blocks=False)
    sheet.line([start, end], stroke, layer=BACK if behind else MIDDLE)
    _note_spokes(sheet, member)


def draw_joints(sheet: Sheet, members: Iterable[Member], faint: bool = False) -> None:
    stroke = styles.LINES["faint"] if faint else styles.SYMBOL
    for node in dict.fromkeys(end for member in members for end in member.ends):
        if sheet.structure.kind == "frame":
            _draw_frame_joint(sheet, node, stroke)
        else:
            sheet.circle(sheet.nodes[node], JOINT_RADIUS, stroke, styles.WHITE)


def name_nodes(sheet: Sheet, nodes: Iterable[str]) -> None:
    size = size_of(list(sheet.nodes.values())) + (1 + 1j)
    for node in nodes:
        offset = sheet.nodes[node] - sheet.middle
        outwards = complex(offset.real / size.real, offset.imag / size.imag)
        spots = partial(_name_spots, sheet, node, outwards)
        sheet.label(node, sheet.nodes[node], spots, styles.NAME_SIZE)


def spells_its_nodes(member: Member) -> bool:
    pairs = ((member.start, member.end), (member.end, member.start))
    return any(member.name == a + link + b for a, b in pairs for link in ("", "-", "_"))


def name_members(sheet: Sheet) -> None:
    """Name the members that their nodes don't. A frame tells bar 1 from node 1."""
    for name, member in sheet.structure.members.items():
        if not spells_its_nodes(member):
            start, end = sheet.ends(name)
            spots = along(start, end, -sheet.outer_side(start, end), gaps=(1.0, 2.0))
            sheet.label(name, start + (end - start) * 0.42, spots, styles.SMALL_SIZE, framed=True)


def _name_spots(sheet: Sheet, node: str, outwards: complex, half: complex) -> Iterator[Spot]:
    """In the widest gap at the node, or in one outside the structure that is about as wide."""
    point, taken = sheet.nodes[node], list(sheet.spokes[node])
    for direction, spread, _ in sheet.footprints[node]:
        taken += (direction * heading(-spread / 2), direction, direction * heading(spread / 2))
    gaps = sorted(openings(taken), key=lambda gap: -gap[0] - 40 * dot(gap[1], outwards))
    best, roomy = gaps[0][1], [direction for width, direction in gaps if width > 40]
    yield from within(point, roomy[:1], (1.5, 2.2))(half)
    yield from within(point, roomy, (1.5, 2.2, 3.0))(half)
    yield from around(point, best, 1.8)(half)
    yield from around(point, best, 4.6)(half)


def _stroke(sheet: Sheet, member: Member, style: LineStyle) -> Stroke:
    bends = sheet.structure.kind == "frame" and len(member.hinges) < 2
    return styles.BEAM if bends and style == "solid" else styles.LINES[style]


def _depth(sheet: Sheet, member: Member) -> float:
    nodes = sheet.structure.nodes
    return sheet.view.depth(nodes[member.start]) + sheet.view.depth(nodes[member.end])


def _note_spokes(sheet: Sheet, member: Member) -> None:
    direction = unit(sheet.nodes[member.end] - sheet.nodes[member.start])
    sheet.spokes[member.start].append(direction)
    sheet.spokes[member.end].append(-direction)


def _draw_varying_bar(sheet: Sheet, member: Member) -> None:
    """An outline whose depth is in proportion to the area."""
    start, end = sheet.ends(member.name)
    largest = max(float(max(part.start_area, part.end_area)) for part in member.segments)
    across = unit(end - start) * UP * _WIDEST_SECTION / largest
    stations, distance = [], 0.0
    for part in member.segments:
        stations.append((sheet.on_member(member.name, distance), float(part.start_area)))
        distance += float(part.length)
        stations.append((sheet.on_member(member.name, distance), float(part.end_area)))
    outline = [point + across * area for point, area in stations]
    outline += [point - across * area for point, area in reversed(stations)]
    sheet.line(outline, styles.SYMBOL, styles.GREY_TINT, closed=True, blocks=False)
    sheet.reserve(strip(start, end, _WIDEST_SECTION + styles.SYMBOL.width))
    _note_spokes(sheet, member)


def _draw_frame_joint(sheet: Sheet, node: str, stroke: Stroke) -> None:
    """One circle where nothing is rigidly joined; else one on each hinged member, off the node."""
    structure, point = sheet.structure, sheet.nodes[node]
    members, directions = structure.members_at(node), sheet.member_directions(node)
    hinged = [way for way, member in zip(directions, members, strict=True) if node in member.hinges]
    held = any(restraint.axis == "rot" for restraint in structure.restraints_at(node))
    turned = any(
        isinstance(load, NodeLoad) and load.node == node and load.moment for load in structure.loads
    )
    rigid = len(members) - len(hinged)
    if hinged and (rigid == 0 or (rigid == 1 and not held and not turned)):
        sheet.circle(point, _HINGE_RADIUS, stroke, styles.WHITE)
        return
    for direction in hinged:
        sheet.circle(
            point + direction * (_HINGE_RADIUS + 0.45), _HINGE_RADIUS, stroke, styles.WHITE
        )
    if stroke is not styles.SYMBOL:
        return
    straight = len(directions) == 2 and abs(directions[0] + directions[1]) < 1e-6
    if straight and not hinged and not structure.restraints_at(node):
        sheet.line([point + directions[0] * UP, point - directions[0] * UP], stroke)
    elif len(members) > 1:
        sheet.circle(point, styles.BEAM.width / 2, None, styles.INK, blocks=False)
