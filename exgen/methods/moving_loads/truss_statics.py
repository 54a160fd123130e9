"""The influence lines of a determinate truss's forces, from equations of equilibrium."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from exgen.documents.blocks import Equation, Figure, Panel
from exgen.documents.maths import Maths, Number, Operator, Symbol, equals, row
from exgen.documents.scene import Scene
from exgen.drawing.figures import Force
from exgen.drawing.free_bodies import cut_figure
from exgen.mechanics import linear
from exgen.mechanics.dimensions import LENGTH, NUMBER
from exgen.methods.arithmetic import combination, times
from exgen.methods.moving_loads.lines import Line, Lines, Station, law
from exgen.methods.trusses.balances import Balance, of_whole
from exgen.methods.trusses.cuts import cut_bars
from exgen.methods.trusses.figures import unknown_reactions
from exgen.methods.trusses.planning import Plan, Step
from exgen.methods.trusses.statics import Bar, Link
from exgen.methods.trusses.working import Working

_BODY_WIDTH = 66
_WHOLE_WIDTH = 110


class Equilibrium:
    """Each equation is written once, with a load P at every station that is 1 at one of them."""

    def __init__(self, truss: Working, lines: Lines) -> None:
        self.truss, self.lines = truss, lines
        self.found: dict[Link, Line] = {}
        self.used: list[Balance] = []

    def find(self, wanted: Sequence[Link]) -> None:
        statics, work = self.truss.statics, self.truss.work
        plan = Plan(statics)
        plan.find_reactions()
        reactions = list(plan.behind)
        plan.find_by_cuts([link for link in wanted if isinstance(link, Bar)])
        plan.find_by_joints(wanted)
        steps = plan.leading_to([*reactions, *wanted])
        work.heading("influence.statics_heading")
        work.say("influence.statics", example=Symbol("P", self.lines.stations[1].label))
        for (part, kind), group in groupby(steps, lambda step: (step.part, step.kind)):
            some = list(group)
            if kind == "together":
                work.say("influence.together")
                self._solve(some)
                continue
            body = partial(self._free_body, part or tuple(statics.at), some)
            if part:
                with work.beside(body):
                    self._introduce(part)
                    self._solve(some)
            else:  # the equations of the whole truss hold every load, and need the full width
                work.add(partial(lambda draw: Figure((Panel(draw()),)), body))
                self._introduce(part)
                self._solve(some)

    def _introduce(self, part: tuple[str, ...]) -> None:
        truss = self.truss
        if len(part) > 1:
            bars = truss.listed(bar.label for bar in cut_bars(truss.statics, part))
            truss.work.say("influence.cut", bars=bars, nodes=truss.listed(part))
        else:
            truss.work.say("influence.joint" if part else "influence.whole", node="".join(part))

    def _solve(self, steps: Sequence[Step]) -> None:
        for step in steps:
            self.used += step.balances
            for balance in step.balances:
                self._write(balance)
            matrix = [
                [balance.links.get(link, 0) for link in step.finds] for balance in step.balances
            ]
            if len(step.finds) == 1:
                ((size,),) = matrix
                self._combine(step.finds[0], step, [-1 if size > 0 else 1], abs(size))
                continue
            units = [[-1 if a is b else 0 for a in step.balances] for b in step.balances]
            columns = linear.solve_many(matrix, units)
            for index, link in enumerate(step.finds):
                self._combine(link, step, [column[index] for column in columns], 1)

    def _write(self, balance: Balance) -> None:
        work, name = self.truss.work, balance.symbol.sub
        if balance.centre and name not in self.truss.structure.nodes:
            x, y = (work.notation.measure(part, LENGTH) for part in balance.centre)
            work.say("influence.centre", centre=name, x=x, y=y)
        if balance.symbol.sup:
            work.say("joints.hinge", symbol=balance.symbol, side=balance.symbol.sup, hinge=name)
        terms: list[tuple[float, Maths]] = [(size, k.symbol) for k, size in balance.links.items()]
        terms += [(load_share(self.truss, balance, s), _load(s)) for s in self.lines.stations]
        lead = (equals(balance.symbol, 0), ":")
        work.add(lambda: Equation(equals(combination(terms), 0), lead))

    def _combine(self, link: Link, step: Step, weights: Sequence[float], divisor: float) -> None:
        """The line of a force that is this weighted sum of the equations' known terms."""
        pairs = list(zip(weights, step.balances, strict=True))
        terms = [
            (sum(w * balance.links.get(known, 0) for w, balance in pairs), self.found[known])
            for known in dict.fromkeys(step.needs)
        ]

        def own(station: Station) -> float:
            return sum(w * load_share(self.truss, balance, station) for w, balance in pairs)

        self.found[link] = self.lines.superpose(link.symbol, NUMBER, terms, link.name, own, divisor)

        def line() -> Equation:
            loads = [times(own(each), _load(each)) for each in self.lines.stations if own(each)]
            formula = law(terms, *loads)
            is_plain = divisor == 1 or formula == Number(0)
            solved = equals(link.symbol, formula if is_plain else formula / divisor)
            return Equation(row(Operator("⇒"), solved), ("",))

        if step.needs or len(step.finds) > 1 or any(map(own, self.lines.stations)):
            self.truss.work.add(line)

    def _free_body(self, part: tuple[str, ...], steps: Sequence[Step]) -> Scene:
        statics, structure = self.truss.statics, self.truss.structure
        forces = [
            Force(each.label, (0, -1), _load(each))
            for each in self.lines.stations
            if each.label in part
        ]
        forces += unknown_reactions(self.truss, part)
        bars = {bar.label: bar.symbol for bar in cut_bars(statics, part)}
        balance = steps[0].balances[0]
        name = balance.symbol.sub
        centre = (name if name in structure.nodes else balance.centre) if balance.centre else None
        width = _BODY_WIDTH if bars else _WHOLE_WIDTH
        bare, notation = structure.with_actions(()), self.truss.work.notation
        return cut_figure(bare, notation, part, bars, forces, centre, name, width)


def load_share(truss: Working, balance: Balance, station: Station) -> float:
    """What a unit downward load at a station adds to an equation."""
    if station.label not in balance.part:
        return 0
    if balance.centre:
        return -truss.statics.turn * truss.statics.offset(balance.centre, station.label)[0]
    return -balance.direction[1]


def check_reactions(
    truss: Working, stations: Sequence[Station], found: dict[Link, Line], used: Sequence[Balance]
) -> None:
    """An equation of the whole truss that hasn't served, for the load near the middle."""
    station = stations[len(stations) // 2]
    spent = {(balance.part, balance.symbol) for balance in used}
    for balance in of_whole(truss.statics):
        if (balance.part, balance.symbol) in spent or not set(balance.links) <= set(found):
            continue
        ordinates = [(size, found[k].ordinates[station.label]) for k, size in balance.links.items()]
        terms = [times(size, ordinate) for size, ordinate in ordinates if ordinate.value]
        if terms and (share := load_share(truss, balance, station)):
            terms.append(times(share, Number(1)))
            truss.work.check(balance.symbol, terms, "influence.check", place=station.label)
            return


def _load(station: Station) -> Symbol:
    return Symbol("P", station.label)
