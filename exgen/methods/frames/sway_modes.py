"""The ways in which a frame's joints can shift while its members keep their length."""

from collections.abc import Sequence
from typing import NamedTuple

from exgen.mechanics import linear
from exgen.mechanics.numbers import difference, is_zero
from exgen.mechanics.query import Query, query
from exgen.mechanics.sections import free_elongation
from exgen.mechanics.structure import Structure, Vector
from exgen.methods.frames.skeleton import Skeleton

Shifts = dict[str, Vector]

_NOTHING = 1e-9


class Mode(NamedTuple):
    """`node` moves by 1 along an `axis`, 0 for x and 1 for y, while the other modes are held."""

    node: str
    axis: int
    shifts: Shifts

    @property
    def displacement(self) -> Query:
        return query("u" + "xy"[self.axis], self.node)

    @property
    def moved(self) -> list[str]:
        return [node for node, shift in self.shifts.items() if any(shift)]

    @property
    def translates(self) -> bool:
        """Whether all that moves goes as one along the axis, as a storey does."""
        shifts = [self.shifts[node] for node in self.moved]
        return all(is_zero(s[self.axis] - 1) and is_zero(s[1 - self.axis]) for s in shifts)


class Sway(NamedTuple):
    """`imposed` is what settlement, heat and misfit move while every mode is held.

    `repeated` counts the members and supports that hold only what others already do.
    """

    modes: list[Mode]
    imposed: Shifts
    repeated: int

    @property
    def is_imposed(self) -> bool:
        return any(map(any, self.imposed.values()))


def find_sway(frame: Skeleton) -> Sway:
    rows, sizes = _constraints(frame)
    width = 2 * len(frame.nodes)
    basis = linear.nullspace(rows or [[0] * width])
    chosen = _choose(frame, basis)
    holds = [[int(column == other) for other in range(width)] for column in chosen]
    rights = [[0] * len(rows) + [int(other == column) for other in chosen] for column in chosen]
    *shapes, imposed = linear.solve_many(rows + holds, [*rights, sizes + [0] * len(chosen)])
    modes = [
        Mode(frame.nodes[column // 2], column % 2, _by_node(frame, shape))
        for column, shape in zip(chosen, shapes, strict=True)
    ]
    return Sway(modes, _by_node(frame, imposed), len(rows) + len(modes) - width)


def relative_shift(structure: Structure, member: str, shifts: Shifts, direction: Vector) -> float:
    """How far the member's end moves in a direction, less how far its start does."""
    bar = structure.members[member]
    x, y = (difference(b, a) for a, b in zip(shifts[bar.start], shifts[bar.end], strict=True))
    if not x and not y:
        return 0
    movement = x * direction[0] + y * direction[1]
    return 0 if is_zero(movement, abs(float(x)) + abs(float(y))) else movement


def transverse_shift(structure: Structure, member: str, shifts: Shifts) -> float:
    """δ, which is positive if it turns the chord clockwise."""
    return -relative_shift(structure, member, shifts, structure.normal(member))


def _constraints(frame: Skeleton) -> tuple[list[list[float]], list[float]]:
    structure, rows, sizes = frame.structure, [], []
    first = {node: 2 * index for index, node in enumerate(frame.nodes)}

    def add(size: float, *pulls: tuple[str, int, Vector]) -> None:
        entries: list[float] = [0] * (2 * len(first))
        for node, sign, direction in pulls:
            entries[first[node] : first[node] + 2] = [sign * part for part in direction]
        rows.append(entries)
        sizes.append(size)

    for held in structure.restraints:
        if held.direction and held.stiffness is None:
            add(held.imposed, (held.node, 1, held.direction))
    for name, bar in frame.members.items():
        if name not in frame.elastic:
            axis = structure.direction(name)
            add(free_elongation(structure, name), (bar.start, -1, axis), (bar.end, 1, axis))
    return rows, sizes


def _choose(frame: Skeleton, basis: list[list[float]]) -> list[int]:
    """The movements to take as unknowns: those whose modes turn the fewest members.

    Of equals, a node that moves straight along its axis; then storeys from the ground up.
    """
    if not basis:
        return []
    width = len(basis[0])
    order = sorted(
        (column for column in range(width) if any(shape[column] for shape in basis)),
        key=lambda column: (column % 2, _storey_height(frame, column)),
    )
    shapes = [_with_turns(frame, [float(part) for part in shape]) for shape in basis]
    chosen: list[int] = []
    for slot in range(len(shapes)):
        column = next(c for c in order if abs(shapes[slot][c]) > _NOTHING)
        chosen.append(column)
        shapes = _pivoted(shapes, slot, column)
    least = _effort(chosen, shapes, order, width)
    for column in order * 2 if len(shapes) > 1 else order:
        for slot in range(len(shapes)):
            if column not in chosen and abs(shapes[slot][column]) > _NOTHING:
                columns = [*chosen[:slot], column, *chosen[slot + 1 :]]
                trial = _pivoted(shapes, slot, column)
                if (cost := _effort(columns, trial, order, width)) < least:
                    least, chosen, shapes = cost, columns, trial
    return sorted(chosen, key=order.index)


def _effort(
    columns: list[int], shapes: list[list[float]], order: list[int], width: int
) -> tuple[int, int, int]:
    turned = sum(abs(turn) > _NOTHING for shape in shapes for turn in shape[width:])
    askew = sum(abs(s[c ^ 1]) > _NOTHING for c, s in zip(columns, shapes, strict=True))
    return turned, askew, sum(map(order.index, columns))


def _storey_height(frame: Skeleton, column: int) -> float:
    return 0.0 if column % 2 else float(frame.structure.nodes[frame.nodes[column // 2]][1])


def _with_turns(frame: Skeleton, shape: list[float]) -> list[float]:
    """The movements, followed by each member's transverse shift."""
    shifts, structure = _by_node(frame, shape), frame.structure
    normals = {name: tuple(map(float, structure.normal(name))) for name in frame.members}
    return shape + [
        relative_shift(structure, name, shifts, normal) for name, normal in normals.items()
    ]


def _pivoted(shapes: list[list[float]], slot: int, column: int) -> list[list[float]]:
    """The same movements combined anew, so that only one of them has this component, as 1."""
    pivot = [part / shapes[slot][column] for part in shapes[slot]]
    return [
        pivot
        if index == slot
        else [part - shape[column] * unit for part, unit in zip(shape, pivot, strict=True)]
        for index, shape in enumerate(shapes)
    ]


def _by_node(frame: Skeleton, shape: Sequence[float]) -> Shifts:
    return {node: (shape[2 * i], shape[2 * i + 1]) for i, node in enumerate(frame.nodes)}
