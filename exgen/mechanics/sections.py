"""What a member's section and material make of the forces and the heat on it."""

from exgen.mechanics.numbers import is_zero, log
from exgen.mechanics.structure import Heat, Member, Misfit, Segment, Structure


def keeps_length(structure: Structure, member: str) -> bool:
    """Whether it is a frame member with no area, which no force can stretch."""
    bar = structure.members[member]
    return structure.kind == "frame" and bar.A is None and bar.k is None and not bar.segments


def axial_flexibility(structure: Structure, member: str) -> float:
    """The elongation under a unit tension: L/EA, 1/k or ∫dx/EA, and 0 if it keeps its length.

    A missing E or A counts as 1, which serves for the forces of a determinate structure.
    """
    bar = structure.members[member]
    if bar.k is not None:
        return 1 / bar.k
    if bar.segments:
        return sum(map(length_over_area, bar.segments)) / (bar.E or 1)
    if bar.A is None and structure.kind == "frame":
        return 0.0
    return structure.length(member) / ((bar.E or 1) * (bar.A or 1))


def length_over_area(segment: Segment) -> float:
    """∫dx/A along a segment."""
    first, last = segment.start_area, segment.end_area
    if is_zero(float(last) - float(first), first):
        return segment.length / first
    return segment.length * log(last / first) / (last - first)


def bending_stiffness(member: Member) -> float:
    """EI, where a missing E or I counts as 1."""
    return (member.E or 1) * (member.I or 1)


def least_area(member: Member) -> float | None:
    areas = [area for part in member.segments for area in (part.start_area, part.end_area)]
    return min(areas) if areas else member.A


def free_elongation(structure: Structure, member: str) -> float:
    """What heat and misfit add to the length of the member when nothing holds it."""
    elongation = 0.0
    for load in structure.loads:
        if isinstance(load, Heat) and load.member == member:
            alpha = structure.members[member].alpha or 0
            elongation += alpha * load.dT * structure.length(member)
        elif isinstance(load, Misfit) and load.member == member:
            elongation += load.excess
    return elongation


def missing_stiffness(structure: Structure) -> tuple[str, str] | None:
    """The first member that lacks a property which displacements depend on, and the property."""
    for name, member in structure.members.items():
        if member.k is None and not keeps_length(structure, name):
            if member.E is None:
                return name, "E"
            if member.A is None and not member.segments:
                return name, "A"
        if structure.kind == "frame" and bends(structure, name):
            if member.E is None:
                return name, "E"
            if member.I is None:
                return name, "I"
    return None


def bends(structure: Structure, member: str) -> bool:
    """False for a truss bar, and for a link: hinged at both ends, with no load between them."""
    if structure.kind != "frame":
        return False
    return len(set(structure.members[member].hinges)) < 2 or bool(structure.span_loads(member))
