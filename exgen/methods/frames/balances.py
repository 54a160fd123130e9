"""Equations of equilibrium, taken in the order that leaves the fewest unknowns in each."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import combinations

from exgen.documents.blocks import Block, Equation, Text
from exgen.documents.maths import (
    Maths,
    Named,
    Number,
    Relation,
    Symbol,
    equals,
    total,
)
from exgen.documents.notation import Notation
from exgen.mechanics import linear
from exgen.mechanics.numbers import is_zero
from exgen.methods.arithmetic import figures_needed, rounded
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.frames.actions import Sought, Term, added
from exgen.methods.quantity import Quantity, evaluate, substitute


class Balance:
    """Terms that add up to nothing. `place` says which joint or part they belong to."""

    def __init__(self, left: Maths, terms: Sequence[Term], place: str = "") -> None:
        self.left = left
        self.place = place
        shares: dict[Sought, list[float]] = {}
        for term in terms:
            if isinstance(term.size, Sought):
                shares.setdefault(term.size, []).append(term.coefficient)
        # A tie inside the free body pulls it both ways, and drops out.
        self.coefficients = {
            unknown: net
            for unknown, parts in shares.items()
            if not is_zero(net := sum(parts), max(map(abs, parts)))
        }
        self.terms = [t for t in terms if t.size in self.coefficients or t.size not in shares]

    @property
    def lead(self) -> Text:
        return lead_of(self.left, self.place)

    def written(self, known: Mapping[Maths, Maths]) -> list[Maths]:
        return [term.written(known) for term in self.terms]


class Balances:
    """Finds the wanted unknowns, and prints only the equations that lead to them."""

    def __init__(self, work: Derivation, balances: Iterable[Balance]) -> None:
        self._work = work
        self._balances = [balance for balance in balances if balance.coefficients]
        self.known: dict[Maths, Quantity] = {}
        self._used: list[Balance] = []

    def find(
        self,
        wanted: Collection[Sought],
        compatibility: Callable[[list[dict[Sought, float]]], list[Balance]] | None = None,
    ) -> None:
        """`compatibility` gives an equation for each set of forces that balances no load."""
        needed, chosen = set(wanted), []
        for balances, unknowns in reversed(self._order(needed, compatibility)):
            if not needed.isdisjoint(unknowns):
                chosen.append((balances, unknowns))
                needed.update(each for balance in balances for each in balance.coefficients)
        for balances, unknowns in reversed(chosen):
            self._used += balances
            if len(unknowns) == 1:
                self._solve_one(balances[0], unknowns[0])
            else:
                self._solve_together(balances, unknowns)

    def spare(self) -> list[Balance]:
        """The equations not yet used whose forces are all known."""
        return [
            balance
            for balance in self._balances
            if balance not in self._used and all(u in self.known for u in balance.coefficients)
        ]

    def _order(
        self,
        wanted: set[Sought],
        compatibility: Callable[[list[dict[Sought, float]]], list[Balance]] | None,
    ) -> list[tuple[list[Balance], list[Sought]]]:
        steps, found = [], set(self.known)
        while not wanted <= found:
            left = {b: [u for u in b.coefficients if u not in found] for b in self._balances}
            left = {balance: unknowns for balance, unknowns in left.items() if unknowns}
            step = _single(left) or _pair(left) or _coupled(left, compatibility)
            steps.append(step)
            found.update(step[1])
        return steps

    def _solve_one(self, balance: Balance, unknown: Sought) -> None:
        rest = self._rest(balance, [unknown])
        formula = -rest / balance.coefficients[unknown] if rest != Number(0) else rest
        equation = total(balance.written(self.known))
        found = self._work.define(unknown.symbol, formula, unknown.dimension, unknown.name)
        self.known[unknown] = found
        self._work.add(partial(self._solved_line, balance, equation, found))

    def _solved_line(self, balance: Balance, equation: Maths, found: Quantity) -> Block:
        def redo(figures: int) -> list[float]:
            printed = in_numbers(equation, lambda value: Number(rounded(value, figures)))
            at_zero, at_one = (evaluate(printed, partial(_constantly, x)) for x in (0.0, 1.0))
            return [at_zero / (at_zero - at_one)]

        result = self._work.result(found)
        if len(balance.terms) == 1:
            return Equation(result, balance.lead)
        figures = figures_needed([found.value], redo)
        printed = in_numbers(equation, lambda value: Number(value, figures))
        return Equation(Relation((equals(printed, 0), result), "⇒"), balance.lead)

    def _solve_together(self, balances: list[Balance], unknowns: list[Sought]) -> None:
        found = self._work.solve(
            [Unknown(each.symbol, each.dimension, each.name) for each in unknowns],
            [[Number(b.coefficients.get(each, 0)) for each in unknowns] for b in balances],
            [-self._rest(balance, unknowns) for balance in balances],
        )
        for balance in balances:
            equation = total(balance.written(self.known))
            self._work.add(partial(open_line, equation, balance.lead))
        self.known.update(zip(unknowns, found, strict=True))
        self._work.say("frames.together")
        self._work.show_system(found)
        self._work.results(found)

    def _rest(self, balance: Balance, unknowns: list[Sought]) -> Maths:
        return added(
            Term(self.known.get(size, size), factors)
            for size, factors in balance.terms
            if not (isinstance(size, Sought) and size in unknowns)
        )


def sum_of(letter: str, subscript: str) -> Maths:
    """ΣFx, or ΣM about a node."""
    return Symbol("Σ" + letter, subscript)


def sense(notation: Notation) -> str:
    """The word for the course's positive sense of turning."""
    return notation.phrase("frames.clockwise" if notation.clockwise else "frames.anticlockwise")


def listed(items: Sequence[Maths]) -> Text:
    return tuple(part for item in items for part in (", ", item))[1:]


def lead_of(left: Maths, place: str) -> Text:
    return (*((f"{place}, ",) if place else ()), equals(left, 0), ":")


def check(work: Derivation, left: Maths, terms: Iterable[Maths], key: str, place: str) -> bool:
    """Print an equation with every force put in, if it has anything to cancel."""
    acting = [term for term in terms if evaluate(term)]
    if len(acting) > 1:
        work.check(left, acting, key, place=f" ({place})" if place else "")
    return len(acting) > 1


_Left = dict[Balance, list[Sought]]
_Step = tuple[list[Balance], list[Sought]]


def _single(left: _Left) -> _Step | None:
    return next((([balance], found) for balance, found in left.items() if len(found) == 1), None)


def _pair(left: _Left) -> _Step | None:
    with_two = [balance for balance, unknowns in left.items() if len(unknowns) == 2]
    for first, second in combinations(with_two, 2):
        unknowns = left[first]
        if set(unknowns) == set(left[second]):
            (a, b), (c, d) = _matrix([first, second], unknowns)
            if not is_zero(a * d - b * c, a * d):
                return [first, second], unknowns
    return None


def _coupled(
    left: _Left, compatibility: Callable[[list[dict[Sought, float]]], list[Balance]] | None
) -> _Step:
    """The smallest group of unknowns that share no equation with the rest."""
    groups: list[dict[Sought, None]] = []
    for found in left.values():
        touching = [group for group in groups if any(each in group for each in found)]
        groups = [group for group in groups if group not in touching]
        groups.append(dict.fromkeys([*(each for group in touching for each in group), *found]))
    group = min(groups, key=len)
    unknowns = list(group)
    balances = sorted((b for b in left if left[b][0] in group), key=lambda b: len(left[b]))
    matrix = _matrix(balances, unknowns)
    chosen = [balances[index] for index in linear.independent_columns(linear.transposed(matrix))]
    if compatibility and len(chosen) < len(unknowns):
        states = [dict(zip(unknowns, state, strict=True)) for state in linear.nullspace(matrix)]
        chosen += compatibility(states)
    return chosen, unknowns


def _matrix(balances: list[Balance], unknowns: list[Sought]) -> list[list[float]]:
    return [[balance.coefficients.get(each, 0) for each in unknowns] for balance in balances]


def open_line(equation: Maths, lead: Text) -> Block:
    return Equation(equals(in_numbers(equation), 0), lead)


def in_numbers(equation: Maths, number: Callable[[float], Maths] = Number) -> Maths:
    """Only the unknowns stay letters."""
    return substitute(
        equation, lambda leaf: leaf if isinstance(leaf, Sought) else number(leaf.value)
    )


def _constantly(value: float, _: Named) -> float:
    return value
