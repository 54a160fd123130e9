"""The order in which a person finds the forces of a determinate truss."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from exgen.errors import ExgenError
from exgen.mechanics import linear
from exgen.methods.trusses import cuts
from exgen.methods.trusses.balances import Balance, Part, about_node, along_axes, of_whole
from exgen.methods.trusses.statics import Bar, Link, Statics

Kind = Literal["reactions", "zero", "joint", "cut", "together"]


@dataclass(frozen=True, eq=False)
class Step:
    """As many equations as the forces that it `finds`, or none if they are zero by inspection."""

    kind: Kind
    part: Part
    finds: tuple[Link, ...]
    needs: tuple[Link, ...]
    balances: tuple[Balance, ...] = ()


class Plan:
    """Steps are added as they become possible; `leading_to` keeps those that an answer needs."""

    def __init__(self, statics: Statics, known: Iterable[Link] = ()) -> None:
        self.statics = statics
        self.steps: list[Step] = []
        self.behind: dict[Link, frozenset[Step]] = {link: frozenset() for link in known}
        self._at_joint = cache(lambda node: along_axes(statics, (node,)))

    def leading_to(self, wanted: Iterable[Link]) -> list[Step]:
        """In their order, but that a step joins an earlier one on its free body if it can."""
        needed = self._steps_behind(wanted)
        steps: list[Step] = []
        for step in filter(needed.__contains__, self.steps):
            twins = [
                index + 1
                for index, earlier in enumerate(steps)
                if (earlier.kind, earlier.part) == (step.kind, step.part)
            ]
            place = twins[-1] if twins else len(steps)
            is_ready = self._steps_behind(step.needs).isdisjoint(steps[place:])
            steps.insert(place if is_ready else len(steps), step)
        return steps

    def unknown(self, links: Iterable[Link]) -> list[Link]:
        return [link for link in links if link not in self.behind]

    def find_reactions(self) -> bool:
        """From the whole truss and, if it has more reactions than that gives, its hinged parts."""
        statics = self.statics
        if not self.unknown(statics.reactions):
            return False
        balances = of_whole(statics)
        if len(statics.reactions) > statics.rigid_movements:
            for hinge, part in cuts.hinged_parts(statics):
                mark = next((node for node in part if statics.reactions_at(node)), part[0])
                balances += about_node(statics, part, hinge, mark)
        return self._solve("reactions", (), balances)

    def inspect(self) -> None:
        """A bar carries nothing if nothing else at one of its joints could balance it."""
        waiting = list(self.statics.at)
        zero: list[Link] = []
        for node in waiting:
            if idle := self._idle_bars(node, zero):
                needs = tuple(link for link in self.statics.at[node] if link in zero)
                self._add(Step("zero", (node,), tuple(idle), needs))
                zero += idle
                waiting += [bar.member.other_end(node) for bar in idle]

    def find_by_joints(self, wanted: Collection[Link]) -> None:
        """Joint after joint, with a cut or simultaneous equations where none is left to solve."""
        is_partial = any(bar not in wanted for bar in self.unknown(self.statics.bars.values()))
        while self.unknown(wanted):
            if not (
                self._solve_next_joint(is_partial)
                or self.find_reactions()
                or self._cut_any()
                or any(map(self.solve_joint, self.statics.at))
                or self._solve_together()
            ):
                raise ExgenError("the truss is unstable. Add a bar or a support.")

    def find_by_cuts(self, wanted: Sequence[Bar]) -> None:
        """A cut for each bar that has one, after cuts for its neighbours if it takes those."""
        sought = list(wanted)
        while self.unknown(wanted):
            if self._cut_each(wanted, wanted) or self._cut_each(sought, wanted, unaided=True):
                continue
            wider = self._with_neighbours(sought)
            if len(wider) == len(sought) and not self._cut_each(sought, wanted):
                return
            sought = wider

    def solve_joint(self, node: str) -> bool:
        return self._solve("joint", (node,), self._at_joint(node))

    def _add(self, step: Step) -> None:
        self.steps.append(step)
        self.behind.update(dict.fromkeys(step.finds, self._steps_behind(step.needs) | {step}))

    def _steps_behind(self, links: Iterable[Link]) -> frozenset[Step]:
        return frozenset().union(*(self.behind.get(link, ()) for link in links))

    def _idle_bars(self, node: str, zero: list[Link]) -> list[Bar]:
        links = [link for link in self.statics.at[node] if link not in zero]
        directions = [link.pulls[node] for link in links]
        if node in self.statics.loads:
            directions.append(self.statics.loads[node])
        if not links or (len(self.statics.axes) == 2 and len(directions) > 4):
            return []
        balanced = linear.nullspace(linear.transposed(directions))
        return [
            link
            for index, link in enumerate(links)
            if isinstance(link, Bar)
            and link not in self.behind
            and not any(forces[index] for forces in balanced)
        ]

    def _solve_next_joint(self, shortest: bool) -> bool:
        """From left to right or, if only some forces are wanted, by the `shortest` way to each."""
        statics = self.statics

        def turn(node: str) -> tuple[float, ...]:
            before = self._free_bodies(statics.at[node]) if shortest else 0
            return (before, *map(float, statics.structure.nodes[node]))

        ready = [
            node
            for node, links in statics.at.items()
            if 0 < len(self.unknown(links)) <= len(statics.axes)
        ]
        return any(map(self.solve_joint, sorted(ready, key=turn)))

    def _solve_together(self) -> bool:
        nodes = [node for node, links in self.statics.at.items() if self.unknown(links)]
        balances = [balance for node in nodes for balance in self._at_joint(node)]
        return self._add_system("together", (), self.unknown(self.statics.links), balances)

    def _solve(self, kind: Kind, part: Part, balances: Sequence[Balance]) -> bool:
        """Take all that these equations give, always solving as few at once as possible."""
        count = len(self.steps)
        while True:
            groups = [group for each in balances if (group := self.unknown(each.links))]
            groups.append(list(dict.fromkeys(link for group in groups for link in group)))
            groups.sort(key=len)
            if not any(self._add_system(kind, part, group, balances) for group in groups if group):
                return len(self.steps) > count

    def _add_system(
        self, kind: Kind, part: Part, finds: list[Link], balances: Sequence[Balance]
    ) -> bool:
        usable = [
            balance
            for balance in balances
            if (unknown := self.unknown(balance.links)) and all(link in finds for link in unknown)
        ]
        if len(usable) < len(finds):
            return False
        chosen = usable[:1]
        if len(finds) > 1:
            columns = [[balance.links.get(link, 0) for balance in usable] for link in finds]
            chosen = [usable[index] for index in linear.independent_columns(columns)]
        if len(chosen) < len(finds):
            return False
        needs = tuple(link for each in chosen for link in each.links if link not in finds)
        self._add(Step(kind, part, tuple(finds), needs, tuple(chosen)))
        return True

    def _cut_any(self) -> bool:
        """A cut that frees a compound truss. One round a single joint would not be news."""
        statics = self.statics
        for bar in statics.bars.values() if len(statics.axes) == 2 else ():
            parts = [
                p for p in cuts.parts_by_effort(statics, bar) if 1 < len(p) < len(statics.at) - 1
            ]
            if bar not in self.behind and self._cut(bar, parts):
                return True
        return False

    def _cut_each(self, bars: Sequence[Bar], wanted: Sequence[Bar], unaided: bool = False) -> bool:
        found = [
            self._cut(bar, cuts.parts_by_effort(self.statics, bar, wanted), unaided)
            for bar in bars
            if bar not in self.behind
        ]
        return any(found)

    def _cut(self, bar: Bar, parts: Sequence[Part], unaided: bool = False) -> bool:
        """Best is an equation with no other bar in it, and next the one that rests on least."""
        step = next(self._cuts_for(bar, parts, ()), None)
        if step is None and not unaided:
            aided = self._cuts_for(bar, parts, self.behind)
            step = min(aided, key=lambda each: self._free_bodies(each.needs), default=None)
        if step:
            self._add(step)
        return step is not None

    def _cuts_for(self, bar: Bar, parts: Sequence[Part], aids: Collection[Link]) -> Iterator[Step]:
        for part in parts:
            cut = cuts.cut_bars(self.statics, part)
            others = [other for other in cut if other is not bar and other not in aids]
            balance = cuts.isolating(self.statics, part, bar, others)
            if balance and self.unknown(balance.links) == [bar]:
                needs = tuple(link for link in balance.links if link is not bar)
                yield Step("cut", part, (bar,), needs, (balance,))

    def _free_bodies(self, links: Iterable[Link]) -> int:
        """How many it has taken to find these forces."""
        return len({step.part for step in self._steps_behind(links)})

    def _with_neighbours(self, bars: list[Bar]) -> list[Bar]:
        """These and the bars that share a cut with one that is still unknown."""
        parts = [
            part
            for bar in bars
            if bar not in self.behind
            for part in cuts.parts_cut_off(self.statics, bar)
        ]
        beside = [other for part in parts for other in cuts.cut_bars(self.statics, part)]
        return list(dict.fromkeys((*bars, *beside)))
