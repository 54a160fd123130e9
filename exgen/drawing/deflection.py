"""The deflected shape of a solved structure, magnified."""

from collections.abc import Iterator
from itertools import zip_longest

from exgen.documents.maths import Symbol, equals
from exgen.drawing import amounts, styles
from exgen.drawing.annotations import mark_hinge
from exgen.drawing.geometry import unit
from exgen.drawing.graphs import bezier
from exgen.drawing.placement import around
from exgen.drawing.sheet import Sheet
from exgen.mechanics.numbers import has_letters
from exgen.mechanics.sections import missing_stiffness
from exgen.mechanics.solution import Solution

_LARGEST_DEFLECTION = 6.5


def draw_deflected(sheet: Sheet, solution: Solution) -> None:
    structure = solution.structure
    shifts = {name: _shifts(sheet, solution, name) for name in structure.members}
    peaks = [(name, *peak) for name in shifts for peak in _peaks(sheet, solution, name)]
    member, x, largest = max(peaks, key=lambda peak: round(abs(peak[2]), 14))
    factor = _LARGEST_DEFLECTION / abs(largest) if largest else 0.0
    for name, pieces in shifts.items():
        start, end = sheet.ends(name)
        base = (start, (end - start) / float(structure.length(name)))
        for a, b, terms in pieces:
            sheet.curve(bezier(base, [factor * term for term in terms], a, b), styles.DISPLACED)
    for node, point in sheet.nodes.items():
        mark_hinge(sheet, node, point + factor * sheet.view.project(solution.displacement(node)))
    if largest and _has_true_size(solution):
        foot = sheet.on_member(member, x)
        tip = foot + factor * largest
        sheet.line([foot, tip], styles.LINES["guide"])
        size = amounts.movement(float(f"{abs(largest):.4g}"), sheet.notation)
        text = equals(Symbol("δ"), size)
        sheet.label(text, tip, around(tip, unit(largest)), styles.SMALL_SIZE, styles.BLUE)


def _has_true_size(solution: Solution) -> bool:
    """Without sections, or in letters, only the shape of the deflection is known."""
    nodes = solution.structure.nodes
    values = [*solution.reactions, *(u for node in nodes for u in solution.displacement(node))]
    return not missing_stiffness(solution.structure) and not any(map(has_letters, values))


def _shifts(
    sheet: Sheet, solution: Solution, name: str
) -> list[tuple[float, float, list[complex]]]:
    """A member's displacement, as a polynomial on each of its stretches."""
    structure, member = solution.structure, solution.structure.members[name]
    if structure.kind != "frame":
        first, last = (sheet.view.project(solution.displacement(n)) for n in member.ends)
        length = float(structure.length(name))
        return [(0.0, length, [first, (last - first) / length])]
    fields, direction = solution.fields(name), sheet.direction(structure.direction(name))
    return [
        (
            float(start),
            float(end),
            [
                direction * complex(float(u), float(v))
                for u, v in zip_longest(stretch, across.coefficients, fillvalue=0.0)
            ],
        )
        for (start, end, stretch), across in zip(
            fields.along.pieces, fields.across.pieces, strict=True
        )
    ]


def _peaks(sheet: Sheet, solution: Solution, name: str) -> Iterator[tuple[float, complex]]:
    """The displacements at a member's ends, and wherever it bows out most."""
    structure, member = solution.structure, solution.structure.members[name]
    for x, node in ((0.0, member.start), (float(structure.length(name)), member.end)):
        yield x, sheet.view.project(solution.displacement(node))
    if structure.kind == "frame":
        fields, direction = solution.fields(name), sheet.direction(structure.direction(name))
        for x, across in fields.across.candidates()[1:-1]:
            yield float(x), direction * complex(float(fields.along(x)), float(across))
