"""Which symbol stands for the restraints of a node, and on which side of it."""

from collections.abc import Callable, Iterable, Sequence

from exgen.documents.maths import Symbol, equals
from exgen.drawing import amounts, styles
from exgen.drawing.geometry import DOWN, LEFT, RIGHT, UP, Box, arc, clearance, dot, heading, turn
from exgen.drawing.placement import around, first_of, within
from exgen.drawing.sheet import Footprint, Sheet
from exgen.drawing.support_symbols import ROLLER_GROUND, Stencil
from exgen.mechanics.dimensions import ROTATIONAL_STIFFNESS, STIFFNESS
from exgen.mechanics.structure import Restraint

_SIDES = (DOWN, LEFT, RIGHT, UP)
_ROOM = 58.0  # degrees between a symbol's axis and a member, for the two not to crowd


def draw_supports(sheet: Sheet, nodes: Iterable[str], with_values: bool = True) -> None:
    for node in nodes:
        restraints = sheet.structure.restraints_at(node)
        _draw_rigid(sheet, node, [each for each in restraints if each.stiffness is None])
        for restraint in restraints:
            if restraint.stiffness is not None:
                _draw_spring(sheet, restraint, restraint.stiffness if with_values else None)


def mark_roller_angles(sheet: Sheet) -> None:
    """The slope of the surface on which each inclined roller runs."""
    for restraint in sheet.structure.restraints:
        footprints = sheet.footprints[restraint.node]
        if restraint.axis != "n" or not footprints:
            continue
        away = footprints[0].direction
        uphill = away * UP if (away * UP).imag > 0 else away * DOWN
        level = RIGHT if uphill.real > 0 else LEFT
        slope = turn(level, uphill)
        if not 0.01 < abs(slope) < 89.99:
            continue
        ground = sheet.nodes[restraint.node] + away * ROLLER_GROUND
        above, below = (Box(ground + way * 10, 4.0, 2.5) for way in (uphill, -uphill))
        if away.imag > 0 or sheet.crowding(above) > sheet.crowding(below):
            uphill, level = -uphill, -level  # mark the lower end of the surface instead
        foot = ground + uphill * 3.5
        sheet.line([foot + uphill * 6.5, foot, foot + level * 6.5], styles.THIN)
        sheet.curve(arc(foot, 5.0, level, slope), styles.THIN)
        middle = level * heading(slope / 2)
        spots = first_of(within(foot, [middle], (5.6, 6.4, 7.2)), around(foot + middle * 6, middle))
        text = amounts.angle_with_sine(abs(restraint.direction[0]))
        sheet.label(text, foot + middle * 5, spots, styles.SMALL_SIZE)


def _draw_rigid(sheet: Sheet, node: str, restraints: Sequence[Restraint]) -> None:
    held = [sheet.direction(each.direction) for each in restraints if each.axis != "rot"]
    clamped = len(held) < len(restraints)
    if len(held) == len(sheet.structure.axes):
        if clamped:
            _stamp(sheet, node, Stencil.fixed, _wall_side(sheet, node, _SIDES), 100)
        else:
            _stamp(sheet, node, Stencil.pin, _free_side(sheet, node, _pin_sides(sheet)), 50)
    elif sheet.structure.kind == "space_truss":
        for direction in held:
            _stamp(sheet, node, Stencil.link, _free_side(sheet, node, _senses(direction)), 20)
    elif held and clamped:
        _stamp(sheet, node, Stencil.guide, _wall_side(sheet, node, _senses(held[0])), 100)
    elif held:
        _stamp(sheet, node, Stencil.roller, _free_side(sheet, node, _senses(held[0])), 50)
    elif clamped:
        Stencil(sheet, sheet.nodes[node], DOWN).clamp()


def _draw_spring(sheet: Sheet, restraint: Restraint, stiffness: float | None) -> None:
    node, turns = restraint.node, restraint.axis == "rot"
    sides = (LEFT, RIGHT, UP, DOWN) if turns else _senses(sheet.direction(restraint.direction))
    away = _free_side(sheet, node, sides)
    depth = _stamp(sheet, node, Stencil.spiral if turns else Stencil.spring, away, 25)
    if stiffness is None:
        return
    dimension = ROTATIONAL_STIFFNESS if turns else STIFFNESS
    text = equals(
        Symbol("k", "θ" if turns else ""), amounts.datum(stiffness, dimension, sheet.notation)
    )
    coil, foot = sheet.nodes[node] + away * depth * 0.55, sheet.nodes[node] + away * depth
    sideways = sorted((away * UP, away * DOWN), key=lambda way: -dot(way, coil - sheet.middle))
    spots = first_of(
        within(coil, sideways, (2.2, 3.4)), around(foot, away), around(foot, away, 3.5)
    )
    sheet.label(text, coil, spots, styles.SMALL_SIZE)


def _stamp(
    sheet: Sheet, node: str, symbol: Callable[[Stencil], float], away: complex, spread: float
) -> float:
    depth = symbol(Stencil(sheet, sheet.nodes[node], away))
    sheet.footprints[node].append(Footprint(away, spread, depth))
    if spread > 90:  # a wall reaches farther along itself than behind
        sheet.footprints[node] += [Footprint(away * side, 15, 4.2) for side in (UP, DOWN)]
    return depth


def _senses(direction: complex) -> list[complex]:
    return sorted((direction, -direction), key=lambda way: (round(way.imag, 6), way.real))


def _pin_sides(sheet: Sheet) -> Sequence[complex]:
    """Supports one above another are on a wall, and those over the structure on a ceiling."""
    feet = {sheet.nodes[restraint.node] for restraint in sheet.structure.restraints}
    if len(feet) > 1 and len({round(foot.real, 3) for foot in feet}) == 1:
        return (LEFT, RIGHT, DOWN, UP)
    top = max(point.imag for point in sheet.nodes.values())
    hangs = all(foot.imag > top - 0.01 for foot in feet) and sheet.middle.imag < top - 0.01
    return (UP, *_SIDES) if hangs and sheet.structure.kind != "frame" else _SIDES


def _free_side(sheet: Sheet, node: str, sides: Sequence[complex]) -> complex:
    """The first side if it has room, and otherwise the one with most."""
    others = sheet.member_directions(node) + [each.direction for each in sheet.footprints[node]]
    if clearance(sides[0], others) >= _ROOM - 12 * (len(sides) == 2):
        return sides[0]
    return max(sides, key=lambda side: round(clearance(side, others)))


def _wall_side(sheet: Sheet, node: str, sides: Sequence[complex]) -> complex:
    """A wall faces its member, but a leaning leg stands on level ground."""
    members = sheet.member_directions(node)
    return max(sides, key=lambda side: clearance(side, members) + (35 if side == DOWN else 0))
