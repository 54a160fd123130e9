"""The influence lines of a beam: reactions from mechanisms and Maxwell, then M and V by statics."""

from collections.abc import Callable, Sequence
from functools import partial

from exgen.documents.blocks import Figure, Panel
from exgen.documents.maths import Brackets, Maths, Number, Relation, Scripts, Symbol, equals, total
from exgen.drawing.sketch import Sketch
from exgen.drawing.styles import ArrowStyle
from exgen.mechanics.dimensions import BENDING_STIFFNESS, LENGTH, Dimension
from exgen.mechanics.piecewise import Piecewise
from exgen.mechanics.query import Query
from exgen.methods.arithmetic import times
from exgen.methods.moving_loads.beam_curves import curve_table
from exgen.methods.moving_loads.beam_stations import section_of
from exgen.methods.moving_loads.lines import Line, Lines, Station, Terms, law, line_dimension
from exgen.methods.moving_loads.released_beam import Action, Bending, ReleasedBeam
from exgen.methods.symbols import symbol_of
from exgen.methods.wording import listed

_EI = Symbol("EI")


class BeamLines:
    def __init__(self, beam: ReleasedBeam, lines: Lines) -> None:
        self.beam, self.lines, self.work = beam, lines, lines.work
        self._bendings: dict[Action, Bending] = {}
        self._deflections: dict[Action, Line] = {}

    def find(self, effects: Sequence[Query]) -> None:
        beam, work = self.beam, self.work
        movements = [effect for effect in effects if effect.name == "uy"]
        forces = [effect for effect in effects if effect.name != "uy"]
        if beam.redundants or movements:
            self._bend([*beam.redundants, *(Action(str(each.arguments[0])) for each in movements)])
        if beam.redundants:
            self._find_redundants()
        for effect in movements:
            self._find_deflection(effect)
        if forces:
            self._find_reactions()
        if sections := [effect for effect in forces if effect.name in ("M", "V")]:
            work.heading("influence.sections_heading")
        for effect in sections:
            self._find_at_section(effect)
        for effect in forces:
            if effect not in self.lines.of:
                self.lines.derive(effect, [])

    def _bend(self, actions: Sequence[Action]) -> None:
        """The deflected shape of the released beam under a unit value of each action."""
        beam, work = self.beam, self.work
        work.heading("influence.maxwell_heading")
        if beam.redundants:
            names = (symbol_of(each.reaction) for each in beam.redundants)
            work.say("influence.release", redundants=listed(work.notation, names))
        rigidity = work.notation.measure(beam.rigidity, BENDING_STIFFNESS)
        work.say("influence.maxwell_beam", member=beam.spans[0][2].name, rigidity=rigidity)
        for number, action in enumerate(dict.fromkeys(actions), 1):
            bending = self._bendings[action] = beam.bend(action)
            symbol = _EI * Symbol("v", str(number))
            curves = [(Symbol("M", str(number)), bending.moment), (symbol, bending.deflection)]
            work.add(partial(self._case_figure, action, str(number)))
            work.add(partial(curve_table, work.notation, beam, curves, list(beam.x)))
            dimension = Dimension(length=2 if action.turn else 3)
            self._deflections[action] = self.lines.read(
                symbol, dimension, _along(bending.deflection)
            )

    def _case_figure(self, action: Action, number: str) -> Figure:
        notation = self.work.notation
        unit = (
            equals(symbol_of(action.reaction), 1) if action in self.beam.redundants else Number(1)
        )
        acting: list[tuple[Action, float, Maths]] = [(action, 1, unit)]
        reactions = self._bendings[action].reactions
        acting += [(each, size, Number(abs(size))) for each, size in reactions.items() if size]
        sketch = Sketch(self.beam.released, notation, 125, 40).members().node_names()
        sketch.supports(with_values=False)
        for each, size, label in acting:
            style: ArrowStyle = "load" if label is unit else "reaction"
            if each.turn:
                sketch.moment(each.node, each.turn * size > 0, label, style)
            else:
                sketch.force(each.node, (0, 1 if size > 0 else -1), label, style)
        caption = notation.phrase("influence.case", number=number)
        return Figure((Panel(sketch.scene(caption), (caption,)),))

    def _find_redundants(self) -> None:
        beam = self.beam
        sprung = any(each.stiffness for each in beam.redundants)
        self.work.say(
            "influence.compatibility_springs" if sprung else "influence.compatibility_beam"
        )
        matrix = [
            [
                beam.movement(here, self._bendings[cause].deflection)
                + (beam.rigidity / here.stiffness if here.stiffness and here is cause else 0)
                for cause in beam.redundants
            ]
            for here in beam.redundants
        ]
        effects = [each.reaction for each in beam.redundants]
        unknowns = [(symbol_of(effect), line_dimension(effect), effect) for effect in effects]
        self.lines.solve(unknowns, matrix, [self._deflections[each] for each in beam.redundants])

    def _find_deflection(self, effect: Query) -> None:
        action = Action(str(effect.arguments[0]))
        added = self._from_redundants(
            lambda bending: self.beam.movement(action, bending.deflection)
        )
        key = "influence.deflection_redundants" if added else "influence.deflection"
        self.work.say(key, node=action.node)
        self.lines.derive(effect, [(-1, self._deflections[action]), *added], self.beam.rigidity)

    def _find_reactions(self) -> None:
        beam, work, lines = self.beam, self.work, self.lines
        work.heading("influence.reactions_heading")
        work.say("influence.mechanisms_released" if beam.redundants else "influence.mechanisms")
        symbols = {each: symbol_of(each.reaction) for each in beam.kept}
        if beam.redundants:
            symbols = {each: Scripts(symbol, sup=Number(0)) for each, symbol in symbols.items()}
        curves = [(symbols[each], beam.mechanisms[each]) for each in beam.kept]
        first, *_, last = beam.x
        work.add(partial(curve_table, work.notation, beam, curves, [first, *beam.hinges, last]))
        for support in beam.kept:
            effect, own = support.reaction, _along(beam.mechanisms[support])
            symbol, dimension = symbol_of(effect), line_dimension(effect)
            if not beam.redundants:
                lines.read(symbol, dimension, own, effect)
                continue
            terms = self._from_redundants(
                partial(lambda at, bending: bending.reactions[at], support)
            )
            lines.show(
                symbol,
                total([symbols[support], *([law(terms)] if any(s for s, _ in terms) else [])]),
            )
            lines.superpose(symbol, dimension, terms, effect, own)

    def _from_redundants(self, share: Callable[[Bending], float]) -> Terms:
        return [
            (share(self._bendings[each]), self.lines.of[each.reaction])
            for each in self.beam.redundants
        ]

    def _find_at_section(self, effect: Query) -> None:
        """The equilibrium of the side with fewer supports, with the load on it and off it."""
        beam, notation = self.beam, self.work.notation
        section, is_moment = section_of(beam.structure, effect), effect.name == "M"
        on_left = [each for each in beam.supports if section.is_left(beam.x[each.node])]
        left = 2 * len(on_left) <= len(beam.supports)
        sign = (1 if left else -1) * (-1 if is_moment and not section.rightwards else 1)

        def share(x: float, turn: int = 0) -> float:
            """What an upward force, or a couple, on that side adds."""
            if is_moment:
                return sign * (-turn if turn else section.x - x)
            return 0 if turn else sign

        def own(station: Station) -> float:
            return -share(station.x) if section.is_left(station.x, station.side) == left else 0

        terms = [
            (share(beam.x[each.node], each.turn), self.lines.of[each.reaction])
            for each in beam.supports
            if (each in on_left) == left
        ]
        symbol, x = symbol_of(effect), Symbol("x")
        lever = Brackets(Number(section.x) - x if left else x - Number(section.x))
        load = times(-sign * (1 if left else -1), lever) if is_moment else Number(-sign)
        key = "influence.section_left" if left else "influence.section_right"
        self.work.say(key, symbol=symbol, x=notation.measure(section.x, LENGTH))
        for relation, loaded in (("<", left), (">", not left)):
            lead = (Relation((x, Number(section.x)), relation), ":")
            self.lines.show(symbol, law(terms, load) if loaded else law(terms), lead)
        self.lines.superpose(symbol, line_dimension(effect), terms, effect, own)


def _along(curve: Piecewise) -> Callable[[Station], float]:
    return lambda station: curve(station.x)
