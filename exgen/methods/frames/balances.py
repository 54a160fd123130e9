"""Equations of equilibrium, taken in the order that leaves the fewest unknowns in each."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import combinations

from exgen.documents.blocks import Equation, Text
from exgen.documents.maths import Maths, Named, Number, Relation, equals
from exgen.mechanics import linear
from exgen.mechanics.numbers import is_zero, sign_of
from exgen.methods.arithmetic import figures_needed, rounded
from exgen.methods.derivation import Derivation, Unknown
from exgen.methods.frames.actions import Sought, Term, added
from exgen.methods.frames.lines import in_numbers, lead_of, worked
from exgen.methods.quantity import Quantity, evaluate, inputs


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
        coefficient, terms = balance.coefficients[unknown], self._acting(balance)
        formula = _moved_across(terms, [unknown], -sign_of(coefficient))
        if formula != Number(0) and not is_zero(abs(coefficient) - 1):
            formula = formula / abs(coefficient)
        found = self._work.define(unknown.symbol, formula, unknown.dimension, unknown.name)
        self.known[unknown] = found
        self._work.add(lambda: Equation(self._solved(added(terms), found), balance.lead))

    def _solved(self, equation: Maths, found: Quantity) -> Maths:
        """The equation and its result, by way of the numbers if it holds other forces."""
        if found.source == Number(0):
            return self._work.result(found)
        if any(inputs(equation)):
            return Relation((equals(equation, 0), worked(self._work, found)), "⇒")

        def redo(figures: int) -> list[float]:
            printed = in_numbers(equation, lambda value: Number(rounded(value, figures)))
            at_zero, at_one = (evaluate(printed, partial(_constantly, x)) for x in (0.0, 1.0))
            return [at_zero / (at_zero - at_one)]

        figures = figures_needed([found.value], redo)
        printed = in_numbers(equation, lambda value: Number(value, figures))
        return Relation((equals(printed, 0), self._work.result(found)), "⇒")

    def _solve_together(self, balances: list[Balance], unknowns: list[Sought]) -> None:
        equations = [self._acting(balance) for balance in balances]
        found = self._work.solve(
            [Unknown(each.symbol, each.dimension, each.name) for each in unknowns],
            [[Number(entry) for entry in entries] for entries in _matrix(balances, unknowns)],
            [_moved_across(terms, unknowns, -1) for terms in equations],
        )
        for balance, terms in zip(balances, equations, strict=True):
            self._work.add(Equation(equals(added(terms), 0), balance.lead))
        self.known.update(zip(unknowns, found, strict=True))
        self._work.say("frames.together")
        self._work.show_system(found)
        self._work.results(found)

    def _acting(self, balance: Balance) -> list[Term]:
        """The terms with the forces found so far, leaving out those that came to nothing."""
        terms = (Term(self.known.get(size, size), factors) for size, factors in balance.terms)
        return [term for term in terms if not isinstance(term.size, Named) or term.size.value]


def _moved_across(terms: list[Term], unknowns: list[Sought], sign: int) -> Maths:
    others = (term for term in terms if not any(term.size is each for each in unknowns))
    return added(Term(size, (sign, *factors)) for size, factors in others)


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


def _constantly(value: float, _: Named) -> float:
    return value
