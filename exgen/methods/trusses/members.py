"""How the bars and supports give way: flexibilities, free elongations and settlements."""

from collections.abc import Iterable, Mapping
from functools import cached_property

from exgen.documents.maths import Call, Maths, Number, Symbol, equals, total
from exgen.mechanics import dimensions
from exgen.mechanics.dimensions import AREA, FLEXIBILITY, FORCE, LENGTH, STRESS
from exgen.mechanics.numbers import has_letters, is_exact, is_zero
from exgen.mechanics.query import Query
from exgen.mechanics.structure import Heat, Member, Misfit, Segment, Structure
from exgen.methods.derivation import Derivation
from exgen.methods.quantity import Quantity, substitute
from exgen.methods.tabulation import Column
from exgen.methods.trusses.statics import Bar, Link, Reaction, Statics

L, EA, RHO, FREE, ELONGATION = (Symbol(name) for name in ("L", "EA", "ρ", "e", "ΔL"))
N = Symbol("N")
_E, _A, _K = Symbol("E"), Symbol("A"), Symbol("k")
_MOST_SECTIONS_SHOWN = 4


class Members:
    """`free` has each strained bar's free elongation, once `describe` has printed it."""

    def __init__(self, statics: Statics, work: Derivation) -> None:
        self._statics, self._work = statics, work
        self.bars = list(statics.bars.values())
        self.springs = [each for each in statics.reactions if each.restraint.stiffness is not None]
        self.elastic: list[Link] = [*self.bars, *self.springs]
        self.imposed = imposed_movements(statics, statics.structure)
        self.free: dict[Link, Maths] = {}
        self._strains = strains(statics, statics.structure, work.notation.length in ("ft", "in"))
        self._flexibilities: dict[Link, Maths] = {}

    @property
    def is_strained(self) -> bool:
        """Whether anything acts besides loads."""
        return bool(self._strains or self.imposed)

    @cached_property
    def are_prismatic(self) -> bool:
        return all(_is_prismatic(bar.member) for bar in self.bars)

    def describe(self, bars: Iterable[Bar] | None = None) -> None:
        """Print what the tables need of these bars and can't show: EA, ∫dx/EA, heat and misfit."""
        chosen = self.bars if bars is None else bars
        new = [bar for bar in chosen if bar not in self._flexibilities]
        self._show_sections([bar for bar in new if _is_prismatic(bar.member)])
        for bar in new:
            self._flexibilities[bar] = self._flexibility(bar)
        strained = [bar for bar in new if bar in self._strains]
        if strained:
            self._work.say(f"truss.free_{self._cause()}")
        alike: dict[Maths, list[Bar]] = {}
        for bar in strained:
            numbers = substitute(self._strains[bar], lambda leaf: Number(leaf.value))
            alike.setdefault(numbers, []).append(bar)
        for group in alike.values():
            symbol = equals(*(Symbol("e", bar.label) for bar in group))
            self._work.compute(symbol, self._strains[group[0]], LENGTH)
            for bar in group:
                self.free[bar] = self._work.define(
                    Symbol("e", bar.label), self._strains[bar], LENGTH
                )

    def flexibility(self, link: Link) -> Maths:
        """The elongation of a described bar, or the give of a spring, under a unit force."""
        if isinstance(link, Reaction):
            return 1 / self.spring_stiffness(link)
        return self._flexibilities[link]

    def spring_stiffness(self, spring: Reaction) -> Quantity:
        symbol = Symbol("k", spring.symbol.sub)
        return Quantity(symbol, spring.restraint.stiffness or 0, dimensions.STIFFNESS)

    def stiffness(self, bar: Bar) -> Maths:
        if bar.member.k is not None:
            return Number(bar.member.k)
        if bar.member.segments:
            return 1 / self.flexibility(bar)
        return self._rigidity(bar) / self._length(bar)

    def elongation(self, bar: Bar, force: Maths) -> Maths:
        if bar.member.k is not None:
            elastic = force / Quantity(_K, bar.member.k, dimensions.STIFFNESS)
        elif bar.member.segments:
            elastic = force * self.flexibility(bar)
        else:
            elastic = force * self._length(bar) / self._rigidity(bar)
        return elastic + self.free[bar] if bar in self.free else elastic

    def elongations(
        self, forces: Mapping[Link, Quantity], named: bool = True
    ) -> dict[Link, Quantity]:
        return {
            bar: self._work.define(
                Symbol("ΔL", bar.label),
                self.elongation(bar, forces[bar]),
                LENGTH,
                Query("dL", (bar.label,)) if named else None,
            )
            for bar in self.bars
        }

    def elongation_law(self) -> Maths:
        elastic = N * L / EA if self.are_prismatic else N * RHO
        return elastic + FREE if self.free or self._strains else elastic

    def section_columns(self) -> list[Column]:
        """L and EA, unless every bar is given by its stiffness."""
        prismatic = [bar for bar in self.bars if _is_prismatic(bar.member)]
        lengths = {bar.label: self._length(bar) for bar in self.bars}
        rigidities = {bar.label: self._rigidity(bar) for bar in prismatic}
        return [Column(L, LENGTH, lengths), Column(EA, FORCE, rigidities)] if prismatic else []

    def flexibility_column(self, links: Iterable[Link]) -> Column:
        return Column(RHO, FLEXIBILITY, {link.label: self.flexibility(link) for link in links})

    def free_columns(self) -> list[Column]:
        cells = {bar.label: self.free.get(bar, Number(0)) for bar in self.bars}
        return [Column(FREE, LENGTH, cells)] if self.free else []

    def _cause(self) -> str:
        kinds = {type(load) for load in self._statics.structure.loads}
        return "misfit" if Heat not in kinds else "both" if Misfit in kinds else "heat"

    def _length(self, bar: Bar) -> Quantity:
        return Quantity(L, self._statics.structure.length(bar.label), LENGTH)

    def _rigidity(self, bar: Bar) -> Quantity:
        return Quantity(EA, (bar.member.E or 0) * (bar.member.A or 0), FORCE)

    def _show_sections(self, bars: list[Bar]) -> None:
        sections: dict[tuple[float, float], list[str]] = {}
        for bar in bars:
            sections.setdefault((bar.member.E or 0, bar.member.A or 0), []).append(bar.label)
        if len(sections) > _MOST_SECTIONS_SHOWN:
            return
        for (modulus, area), names in sections.items():
            if not is_exact(modulus * area):
                formula = Quantity(_E, modulus, STRESS) * Quantity(_A, area, AREA)
                some = "truss.some_bars" if names[1:] else "truss.one_bar"
                key = "truss.every_bar" if len(names) == len(self.bars) else some
                lead = (self._work.notation.phrase(key, bars=", ".join(names)),)
                self._work.compute(EA, formula, FORCE, general=False, lead=lead)

    def _flexibility(self, bar: Bar) -> Maths:
        member, symbol = bar.member, Symbol("ρ", bar.label)
        if member.k is not None:
            stiffness = Quantity(_K, member.k, dimensions.STIFFNESS)
            if self._work.method == "stiffness":
                return 1 / stiffness
            return self._work.compute(symbol, 1 / stiffness, FLEXIBILITY)
        if not member.segments:
            return self._work.define(symbol, self._length(bar) / self._rigidity(bar), FLEXIBILITY)
        self._work.say("truss.varying", bar=bar.label)
        modulus = Quantity(_E, member.E or 0, STRESS)
        parts = [_stretch(part, k, modulus) for k, part in enumerate(member.segments, 1)]
        return self._work.compute(symbol, total(parts), FLEXIBILITY)


def strains(statics: Statics, acting: Structure, fahrenheit: bool = False) -> dict[Link, Maths]:
    """What the heat and misfit in `acting` would add to the length of each bar if it were free."""
    terms: dict[Link, list[Maths]] = {}
    for load in acting.loads:
        if isinstance(load, Heat) and load.dT:
            alpha = acting.members[load.member].alpha or 0
            degrees = 1.8 if fahrenheit and not has_letters(alpha * load.dT) else 1
            term = (
                Quantity(Symbol("α"), alpha / degrees, dimensions.EXPANSION)
                * Quantity(Symbol("ΔT"), load.dT * degrees, dimensions.TEMPERATURE)
                * Quantity(L, acting.length(load.member), LENGTH)
            )
        elif isinstance(load, Misfit) and load.excess:
            term = Quantity(Symbol("λ"), load.excess, LENGTH)
        else:
            continue
        terms.setdefault(statics.bars[load.member], []).append(term)
    return {bar: total(parts) for bar, parts in terms.items()}


def imposed_movements(statics: Statics, acting: Structure) -> dict[Link, Maths]:
    """How far `acting` moves each support, or each spring's foot, along its reaction."""
    return {
        reaction: Quantity(Symbol("c", reaction.symbol.sub), restraint.imposed, LENGTH)
        for reaction, restraint in zip(statics.reactions, acting.restraints, strict=True)
        if restraint.imposed
    }


def _is_prismatic(member: Member) -> bool:
    return member.k is None and not member.segments


def _stretch(segment: Segment, number: int, modulus: Quantity) -> Maths:
    """∫dx/EA along one segment."""
    length = Quantity(Symbol("L", str(number)), segment.length, LENGTH)
    first = Quantity(Symbol("A", str(number)), segment.start_area, AREA)
    if is_zero(float(segment.end_area) - float(segment.start_area), segment.start_area):
        return length / (modulus * first)
    last = Quantity(Symbol("A′", str(number)), segment.end_area, AREA)
    return length * Call("ln", (last / first,)) / (modulus * (last - first))
