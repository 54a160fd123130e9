"""How large a variant's results are, kind by kind. It is the yardstick for zero and nearly zero."""

from collections.abc import Iterator

from exgen.errors import ExgenError
from exgen.mechanics import dimensions
from exgen.mechanics.answers import answer
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.query import Query
from exgen.mechanics.solver import Solution


def largest_result(solution: Solution, dimension: Dimension) -> float:
    """Zero if the solution has no result of that dimension."""
    sizes = [0.0]
    for query in _queries(solution, dimension):
        try:
            sizes.append(abs(float(answer(solution, query))))
        except ExgenError:
            continue
    return max(sizes)


def lesser_peak(solution: Solution, member: str) -> float:
    """The smaller of a member's greatest moments of either sign, as a share of the larger."""
    moments = [float(value) for _, value in solution.fields(member).M.candidates()]
    lesser, greater = sorted((max(0.0, *moments), -min(0.0, *moments)))
    return lesser / greater if greater else 0.0


def _queries(solution: Solution, dimension: Dimension) -> Iterator[Query]:
    structure = solution.structure
    if dimension == dimensions.FORCE:
        held = (restraint for restraint in structure.restraints if restraint.axis != "rot")
        yield from (Query(f"R{restraint.axis}", (restraint.node,)) for restraint in held)
        yield from (Query("N", (member,)) for member in structure.members)
    elif dimension == dimensions.LENGTH:
        yield from (Query(f"u{axis}", (n,)) for n in structure.nodes for axis in structure.axes)
    elif dimension == dimensions.MOMENT:
        yield from (Query("Mmax", (member,)) for member in structure.members)
    elif dimension == dimensions.STRESS:
        yield from (Query("stress", (member,)) for member in structure.members)
    elif dimension == dimensions.ANGLE:
        for name, member in structure.members.items():
            yield from (Query("rot", (node, name)) for node in (member.start, member.end))
