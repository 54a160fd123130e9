"""Gathering each question's routes, in the units and signs in which students answer."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from math import isclose
from typing import NamedTuple

from exgen.documents.maths import Negative
from exgen.errors import ExgenError
from exgen.mechanics.answers import QUERIES
from exgen.mechanics.forms import Form, form_of
from exgen.mechanics.linear import SingularError
from exgen.mechanics.query import Query
from exgen.methods.quantity import Quantity, Solved
from exgen.problems.routing import by_reciprocity, terms
from exgen.problems.routing.by_compatibility import Compatibility
from exgen.problems.routing.by_equilibrium import Equilibrium, Slopes
from exgen.problems.routing.terms import Term
from exgen.problems.routing.through_working import KeyFormulas, Substitution
from exgen.problems.variant import Variant

# Each further route is one more that a stray number can match by chance.
MOST_ROUTES = 5
_MOST_CHARACTERS = 3000

Route = tuple[tuple[str, ...], str]


class _Question(NamedTuple):
    """Its answer is `key` plus, for each query, its weight times the change in that query."""

    letter: str
    key: float
    weights: dict[Query, float]


def routes_of(variant: Variant) -> list[list[Route]]:
    questions = [
        _Question(question.letter, variant.answers[index].value, _weights(variant, index))
        for index, question in enumerate(variant.problem.questions)
    ]
    if len(questions) < 2:
        return [[] for _ in questions]
    finders = (_ThroughWorking(variant, questions), _ByMechanics(variant, questions))
    return [
        _distinct(chain(*(finder.ways(index) for finder in finders)), *questions[: index + 1])
        for index in range(len(questions))
    ]


def _weights(variant: Variant, index: int) -> dict[Query, float]:
    """Empty for an expression that is not linear in its queries near their values."""
    asked, key = variant.asked[index], variant.answers[index].value
    if asked.query is not None:
        return {asked.query: asked.factor}
    values = {query: variant.result(query) for query in asked.queries}
    steps = {query: 0.1 * value or 1e-6 for query, value in values.items()}

    def change(moves: dict[Query, float]) -> float:
        return variant.answer_from(index, lambda query: values[query] + moves.get(query, 0)) - key

    with suppress(ExgenError):
        weights = {query: change({query: step}) / step for query, step in steps.items()}
        back = {query: -(1 + 0.3 * n) * step for n, (query, step) in enumerate(steps.items())}
        if isclose(change(back), sum(weights[q] * back[q] for q in back), rel_tol=1e-6):
            return {query: weight for query, weight in weights.items() if weight}
    return {}


def _distinct(found: Iterator[Term], *questions: _Question) -> list[Route]:
    *earlier, asked = questions
    routes: dict[tuple[object, ...], Route] = {}
    for term in found if earlier else ():
        if abs(term.get("", 0.0)) <= 1e-10 * abs(asked.key):
            term.pop("", None)
        formula = terms.postfix(term)
        tokens = set(formula.split())
        uses = tuple(question.letter for question in earlier if question.letter in tokens)
        if uses and len(formula) <= _MOST_CHARACTERS:
            shape = tuple((part, f"{size:.5g}") for part, size in sorted(term.items()) if part)
            routes.setdefault(shape, (uses, formula))
        if len(routes) == MOST_ROUTES:
            break
    return list(routes.values())


class _ThroughWorking:
    def __init__(self, variant: Variant, questions: list[_Question]) -> None:
        work = variant.derivation(variant.language)
        self._questions = questions
        self._quantities = work.quantities if work else {}
        self._answered: list[frozenset[Quantity]] = []
        answers: dict[Quantity, Term] = {}
        for question in questions:
            own = {q: term for q, term in self._standing_for(question) if q not in answers}
            self._answered.append(frozenset(own))
            answers |= own
        self._working = KeyFormulas(answers)

    def ways(self, index: int) -> Iterator[Term]:
        """With every earlier answer; then without the derived ones, which may be blank."""
        question, working = self._questions[index], self._working
        if not question.weights or not question.weights.keys() <= self._quantities.keys():
            return
        parts = [(weight, self._quantities[query]) for query, weight in question.weights.items()]
        behind = frozenset().union(*(working.behind(quantity) for _, quantity in parts))
        each = [used & behind for used in self._answered[:index] if used & behind]
        offset = terms.constant(question.key - sum(w * quantity.value for w, quantity in parts))
        every = frozenset().union(*each)
        first = frozenset().union(*(own for own in each if not self._follows(own, every - own)))
        for used in dict.fromkeys([every, first]):
            hows: list[Substitution] = ["none"]
            if working.has_answered_unknown(used):
                hows += ["others", "own"] if any(map(_is_unknown, parts)) else ["others"]
            for how in hows:
                with suppress(SingularError):
                    found = [(w, working.term(quantity, used, how)) for w, quantity in parts]
                    yield terms.combination([*found, (1, offset)])

    def _follows(self, own: frozenset[Quantity], others: frozenset[Quantity]) -> bool:
        return any(self._working.feeding(quantity) & others for quantity in own)

    def _standing_for(self, question: _Question) -> Iterator[tuple[Quantity, Term]]:
        """The quantity that it asks for, and those that this is only another name for."""
        if len(question.weights) != 1:
            return
        ((query, weight),) = question.weights.items()
        quantity: object = self._quantities.get(query)
        while isinstance(quantity, Quantity):
            error = {question.letter: 1.0, "": -question.key}
            yield quantity, terms.combination([(1 / weight, error), (quantity.value, {"": 1.0})])
            quantity = quantity.source
            if isinstance(quantity, Negative):
                quantity, weight = quantity.operand, -weight
            if isinstance(quantity, Quantity) and quantity.name and quantity.name.name in QUERIES:
                return  # Another result that happens to equal it, such as the next bar of a chord.


def _is_unknown(part: tuple[float, Quantity]) -> bool:
    return isinstance(part[1].source, Solved)


class _ByMechanics:
    def __init__(self, variant: Variant, questions: list[_Question]) -> None:
        self._questions = questions
        self._forms = [_form(variant, question) for question in questions]
        self._structure = variant.structure
        self._finders = (Equilibrium(variant.structure), Compatibility(variant.solution))

    def ways(self, index: int) -> Iterator[Term]:
        errors = {q.letter: {q.letter: 1.0, "": -q.key} for q in self._questions[:index]}
        key = terms.constant(self._questions[index].key)
        for slopes in self._slopes(index):
            yield terms.combination([(1, key), *((s, errors[k]) for k, s in slopes.items())])

    def _slopes(self, index: int) -> Iterator[Slopes]:
        before = self._questions[:index]
        earlier = {q.letter: form for q, form in zip(before, self._forms, strict=False) if form}
        for finder in self._finders if earlier and self._forms[index] else ():
            yield from finder.ways(self._forms[index], earlier)
        yield self._by_theorems(self._questions[index], before)

    def _by_theorems(self, asked: _Question, before: list[_Question]) -> Slopes:
        """Of two answers that are one quantity, as by Maxwell's theorem, the later counts."""
        slopes: Slopes = {}
        counted: list[Query] = []
        for question in (each for each in reversed(before) if len(each.weights) == 1):
            ((source, size),) = question.weights.items()
            if not any(other in by_reciprocity.readings(source) for other in counted):
                counted.append(source)
                slopes[question.letter] = sum(
                    weight / size * by_reciprocity.slope(self._structure, target, source)
                    for target, weight in asked.weights.items()
                )
        return slopes


def _form(variant: Variant, question: _Question) -> Form:
    """How the answer changes with the structure's forces, or with its displacements."""
    total: Form = {}
    for query, weight in question.weights.items():
        form = form_of(variant.solution, query) if query.name in QUERIES else {}
        if not form:
            return {}
        turn = -1 if variant.clockwise and query.turns else 1
        for variable, part in form.items():
            total[variable] = total.get(variable, 0.0) + turn * weight * part
    is_mixed = len({variable.is_force for variable in total}) > 1
    return {} if is_mixed else {variable: part for variable, part in total.items() if part}
