"""A structure in words, for those who can't see its figure."""

from collections.abc import Iterator

from exgen.documents.maths import Maths
from exgen.documents.notation import Notation
from exgen.documents.text_writer import plain_text
from exgen.drawing import amounts
from exgen.drawing.members import spells_its_nodes
from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import Dimension
from exgen.mechanics.structure import (
    Heat,
    LineLoad,
    Load,
    Member,
    Misfit,
    NodeLoad,
    PointLoad,
    Restraint,
    Structure,
    Vector,
)


def describe(structure: Structure, notation: Notation) -> str:
    """All that the statement's figure shows, so that the problem can be solved from this."""
    return " ".join(_Describer(structure, notation).sentences())


def _member(member: Member) -> str:
    ends = f"{member.start}–{member.end}"
    return ends if spells_its_nodes(member) else f"{member.name} ({ends})"


class _Describer:
    def __init__(self, structure: Structure, notation: Notation) -> None:
        self.structure = structure
        self.notation = notation

    def sentences(self) -> Iterator[str]:
        structure = self.structure
        yield self._say(structure.kind)
        nodes = [f"{node} {self._vector(at)}" for node, at in structure.nodes.items()]
        yield self._say("nodes", unit=self.notation.length, nodes="; ".join(nodes))
        members = [_member(bar) for bar in structure.members.values()]
        yield self._say("members", members=", ".join(members))
        for name, member in structure.members.items():
            for node in member.hinges:
                yield self._say("hinge", member=name, node=node)
        for restraint in structure.restraints:
            yield from self._support(restraint)
        for load in structure.loads:
            yield from self._load(load)

    def _support(self, restraint: Restraint) -> Iterator[str]:
        node, turns = restraint.node, restraint.axis == "rot"
        if turns:
            way = self._say("against_turning")
        else:
            axis = self._vector(restraint.direction) if restraint.axis == "n" else restraint.axis
            way = self._say("along", axis=axis)
        if restraint.stiffness is None:
            yield self._say("held", node=node, way=way)
        else:
            dimension = dimensions.ROTATIONAL_STIFFNESS if turns else dimensions.STIFFNESS
            stiffness = self._datum(restraint.stiffness, dimension)
            yield self._say("spring", node=node, way=way, stiffness=stiffness)
        if restraint.imposed and turns:
            amount = self._datum(restraint.imposed * self.notation.turn, dimensions.ANGLE)
            yield self._say("turns", amount=amount)
        elif restraint.imposed:
            amount = self._plain(amounts.movement(restraint.imposed, self.notation))
            yield self._say("moves", amount=amount, way=way)

    def _load(self, load: Load) -> Iterator[str]:
        match load:
            case NodeLoad():
                yield from self._point_load(load, load.node)
            case PointLoad():
                yield from self._point_load(load, self._point(load.member, load.at))
            case LineLoad():
                yield self._say(
                    "line_load",
                    unit=self.notation.unit(dimensions.LINE_LOAD),
                    first=self._vector(load.start_intensity),
                    start=self._point(load.member, load.start),
                    last=self._vector(load.end_intensity),
                    end=self._point(load.member, load.end),
                )
            case Heat():
                amount = self._plain(amounts.temperature_change(load.dT, self.notation))
                yield self._say("heat", member=load.member, amount=amount)
            case Misfit():
                amount = self._plain(amounts.movement(abs(load.excess), self.notation))
                key = "too_long" if load.excess > 0 else "too_short"
                yield self._say(key, member=load.member, amount=amount)

    def _point_load(self, load: NodeLoad | PointLoad, place: str) -> Iterator[str]:
        if any(load.force):
            force = self._vector(load.force)
            yield self._say("force", force=force, unit=self.notation.force, place=place)
        if load.moment:
            amount = self._datum(abs(load.moment), dimensions.MOMENT)
            key = "anticlockwise" if load.moment > 0 else "clockwise"
            yield self._say(key, amount=amount, place=place)

    def _point(self, member: str, distance: float) -> str:
        start = self.structure.members[member].start
        length = self._datum(distance, dimensions.LENGTH)
        return self._say("point", member=member, distance=length, node=start)

    def _vector(self, vector: Vector) -> str:
        return f"({'; '.join(self._plain(amounts.in_full(part)) for part in vector)})"

    def _datum(self, value: float, dimension: Dimension) -> str:
        return self._plain(amounts.datum(value, dimension, self.notation))

    def _plain(self, amount: Maths) -> str:
        return plain_text((amount,), self.notation.language)

    def _say(self, key: str, **values: str) -> str:
        return self.notation.phrase(f"description.{key}", **values)
