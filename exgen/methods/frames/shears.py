"""The shear at a member's end: that of a simply supported span, plus that of its end moments."""

from exgen.documents.maths import Maths, Number, total
from exgen.mechanics.numbers import difference, is_zero
from exgen.methods.arithmetic import signed
from exgen.methods.frames.actions import Term
from exgen.methods.frames.end_moments import EndMoments
from exgen.methods.frames.skeleton import Skeleton
from exgen.methods.frames.span_loads import SpanLoad


def end_shear(frame: Skeleton, moments: EndMoments, member: str, node: str, turn: int) -> Maths:
    length, at_start = frame.structure.length(member), node == frame.structure.members[member].start
    terms = []
    for load in frame.loads[member]:
        if load.shape == "couple":
            terms.append(signed(load.across, load.resultant / length))
        elif load.across:
            terms += lever_share(load, -load.across if at_start else load.across, length, at_start)
    if pair := moments.pair(member):
        terms.append(signed(turn, pair / length))
    return total(terms)


def lever_share(load: SpanLoad, cosine: float, length: float, at_start: bool) -> list[Maths]:
    """The part of a load's component that the lever rule gives to one end."""
    arm = difference(length, load.centroid) if at_start else load.centroid
    if not arm:
        return []
    if load.shape in ("point", "uniform") and is_zero(2 * arm - length, length):
        return [Term(load.resultant / 2, (cosine,)).written()]
    return [Term(load.resultant * (Number(arm) / length), (cosine,)).written()]
