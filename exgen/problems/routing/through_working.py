"""Pushing a student's answers through the key's own formulas."""

from collections.abc import Mapping
from functools import reduce
from typing import Literal

from exgen.documents import maths
from exgen.documents.maths import Maths, Named, Number
from exgen.mechanics import linear
from exgen.methods.quantity import LinearSystem, Quantity, Solved, evaluate, inputs
from exgen.problems.routing import terms
from exgen.problems.routing.terms import Term

# A student who has one unknown of a system may find the others by solving it whole, or by putting
# that one into the rest of the equations, or into those that include its own.
Substitution = Literal["none", "others", "own"]
Answered = frozenset[Quantity]

_NONE: Answered = frozenset()


class KeyFormulas:
    """`answers` gives the term of each quantity that a question asks for."""

    def __init__(self, answers: Mapping[Quantity, Term]) -> None:
        self._answers = answers
        self._behind: dict[Quantity | LinearSystem, Answered] = {}
        self._terms: dict[tuple[Quantity, Answered, Substitution], Term] = {}
        self._solutions: dict[tuple[LinearSystem, Answered, Substitution], list[Term]] = {}
        self._unknowns: dict[LinearSystem, dict[Quantity, int]] = {}
        for quantity in answers:
            if isinstance(source := quantity.source, Solved):
                self._unknowns.setdefault(source.system, {})[quantity] = source.index

    def behind(self, quantity: Quantity) -> Answered:
        """The answered quantities that it can depend on, itself included."""
        source = quantity.source
        node = source.system if isinstance(source, Solved) else quantity
        if node not in self._behind:
            found = _NONE.union(*map(self.behind, inputs(source)))
            if isinstance(node, LinearSystem):
                found = found.union(self._unknowns.get(node, ()))
            self._behind[node] = found | {quantity} if quantity in self._answers else found
        return self._behind[node]

    def feeding(self, quantity: Quantity) -> Answered:
        """The answered quantities that the key finds it from."""
        source = quantity.source
        siblings = self._unknowns.get(source.system, {}) if isinstance(source, Solved) else {}
        return self.behind(quantity).difference(siblings)

    def has_answered_unknown(self, used: Answered) -> bool:
        return any(isinstance(quantity.source, Solved) for quantity in used)

    def term(self, quantity: Quantity, used: Answered, how: Substitution) -> Term:
        """The quantity as it follows from the student's values of those in `used`."""
        if quantity in used:
            return self._answers[quantity]
        used &= self.behind(quantity)
        source = quantity.source
        if not used or source is None:
            return terms.constant(quantity.value)
        if isinstance(source, Solved):
            if (key := (source.system, used, how)) not in self._solutions:
                self._solutions[key] = self._solved(*key)
            return self._solutions[key][source.index]
        if (quantity, used, how) not in self._terms:
            self._terms[quantity, used, how] = self._formula(source, used, how)
        return self._terms[quantity, used, how]

    def _formula(self, formula: Maths, used: Answered, how: Substitution) -> Term:
        def part(inner: Maths) -> Term:
            return self._formula(inner, used, how)

        match formula:
            case Quantity():
                return self.term(formula, used, how)
            case Named() | Number():
                return terms.constant(formula.value)
            case maths.Sum():
                return terms.combination((1, part(each)) for each in formula.terms)
            case maths.Product():
                return reduce(terms.product, map(part, formula.factors))
            case maths.Negative():
                return terms.combination([(-1, part(formula.operand))])
            case maths.Fraction():
                return terms.quotient(part(formula.top), part(formula.bottom))
            case maths.Brackets():
                return part(formula.inside)
            case maths.Power():
                return _applied(formula, "^", [part(formula.base), part(formula.exponent)])
            case maths.Root():
                return _applied(formula, "^", [part(formula.operand), terms.constant(0.5)])
            case maths.Call():
                return _applied(formula, formula.function.upper(), [*map(part, formula.arguments)])
        raise TypeError(f"{formula!r} has no value")

    def _solved(self, system: LinearSystem, used: Answered, how: Substitution) -> list[Term]:
        rows = [
            [self._formula(entry, used, how) for entry in (*entries, right)]
            for entries, right in zip(system.matrix, system.right, strict=True)
        ]
        unknowns = self._unknowns.get(system, {}).items() if how != "none" else ()
        given = {index: self._answers[each] for each, index in unknowns if each in used}
        others = [index for index in range(len(rows)) if index not in given]
        spare = list(given) if how == "others" else [*others, *given][: len(given)]
        for row, (index, term) in zip(spare, given.items(), strict=True):
            rows[row] = [*(terms.constant(j == index) for j in range(len(rows))), term]
        return _solution(rows)


def _applied(formula: Maths, name: str, operands: list[Term]) -> Term:
    if all(terms.value_of(operand) is not None for operand in operands):
        return terms.constant(evaluate(formula))
    if len(operands) == 1 and name not in ("MAX", "MIN"):
        return terms.operation(name, *operands)
    return reduce(lambda first, second: terms.operation(name, first, second), operands)


def _solution(rows: list[list[Term]]) -> list[Term]:
    """Each row is an equation's coefficients and then its right side."""
    count = len(rows)
    if any(terms.value_of(entry) is None for row in rows for entry in row[:-1]):
        entries = [*(entry for row in rows for entry in row), terms.constant(count)]
        return [terms.operation("SOLVE", *entries, terms.constant(i)) for i in range(count)]
    matrix = [[entry.get("", 0.0) for entry in row[:-1]] for row in rows]
    parts = sorted({part for row in rows for part in row[-1]})
    columns = linear.solve_many(
        matrix, [[row[-1].get(part, 0.0) for row in rows] for part in parts]
    )
    return [
        {part: column[i] for part, column in zip(parts, columns, strict=True) if column[i]}
        for i in range(count)
    ]
