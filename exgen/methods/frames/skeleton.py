"""What is left of a frame when its overhangs give way to the forces that they pass on."""

from collections import Counter
from typing import NamedTuple

from exgen.mechanics.numbers import dot, is_zero
from exgen.mechanics.sections import free_elongation, keeps_length
from exgen.mechanics.structure import Member, Structure
from exgen.methods.frames.actions import Action, node_actions
from exgen.methods.frames.span_loads import span_loads


class Overhang(NamedTuple):
    member: str
    root: str
    tip: str


class Skeleton:
    """`carried` is all that loads a node: its own loads, and those on the overhangs beyond it."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.loads = span_loads(structure)
        self.applied = node_actions(structure)
        self.carried = {node: list(actions) for node, actions in self.applied.items()}
        self.members = dict(structure.members)
        self.overhangs: list[Overhang] = []
        while overhang := self._next_overhang():
            self.overhangs.append(overhang)
            self.carried[overhang.root] += self.hanging(overhang)
            del self.members[overhang.member]
        tips = {overhang.tip for overhang in self.overhangs}
        self.nodes = [node for node in structure.nodes if node not in tips]
        self.only_bends = self._only_bends()
        stretching = [name for name in self.members if not keeps_length(structure, name)]
        self.elastic = [] if self.only_bends else stretching

    def on_member(self, member: str) -> list[Action]:
        return [load.action(self.structure, member) for load in self.loads[member]]

    def hanging(self, overhang: Overhang) -> list[Action]:
        return [*self.on_member(overhang.member), *self.carried[overhang.tip]]

    def members_at(self, node: str) -> list[Member]:
        return [bar for bar in self.structure.members_at(node) if bar.name in self.members]

    def _next_overhang(self) -> Overhang | None:
        ends = Counter(node for bar in self.members.values() for node in bar.ends)
        for bar in self.members.values():
            for tip in (bar.end, bar.start):
                if ends[tip] == 1 and not self.structure.restraints_at(tip):
                    return Overhang(bar.name, bar.other_end(tip), tip)
        return None

    def _only_bends(self) -> bool:
        """Whether it is a straight beam that nothing stretches, so that its area doesn't matter."""
        structure = self.structure
        axis = structure.direction(next(iter(structure.members)))
        across = [structure.normal(member) for member in structure.members]
        across += [a.direction for loads in self.applied.values() for a in loads if a.direction]
        across += [
            held.direction
            for held in structure.restraints
            if held.direction
            and (held.imposed or held.stiffness or not is_zero(abs(dot(held.direction, axis)) - 1))
        ]
        return all(is_zero(dot(direction, axis)) for direction in across) and not any(
            free_elongation(structure, member) or any(load.lengthwise for load in loads)
            for member, loads in self.loads.items()
        )
