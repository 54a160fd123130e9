"""One variant of a problem: its structure, its answers and its working."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from exgen.mechanics.answers import answer
from exgen.mechanics.numbers import is_exact
from exgen.mechanics.query import Query
from exgen.mechanics.solver import Solution, solve
from exgen.mechanics.structure import Structure
from exgen.problems.asks import Asked, Results, asked_of, is_intermediate, turns
from exgen.problems.assembly import Assembly, assemble
from exgen.problems.formulas import expression_of
from exgen.problems.problem import Problem
from exgen.problems.questions import Question
from exgen.problems.sizes import largest_result
from exgen.problems.unknowns import with_unknowns_solved
from exgen.problems.values import Drawn, Values, described

if TYPE_CHECKING:
    from exgen.documents.notation import Notation
    from exgen.methods.derivation import Derivation
    from exgen.methods.task import Task


class Answer(NamedTuple):
    """In the question's unit and the course's sign. `formula` is a symbolic question's key."""

    ask: str
    value: float
    tolerance: float
    formula: str = ""


class Variant:
    """Nothing is worked out until it is used. With `letters`, everything is in closed form.

    `overrides` replace parameters outright, in the file's units.
    """

    def __init__(
        self,
        problem: Problem,
        values: Drawn,
        clockwise: bool = False,
        language: str = "en",
        letters: Collection[str] | None = None,
        overrides: Mapping[str, float] | None = None,
    ) -> None:
        self.problem = problem
        self.values = values
        self.clockwise = clockwise
        self.language = language
        self.letters = letters
        self.overrides = overrides
        self._derivations: dict[str, Derivation | None] = {}

    @cached_property
    def parameters(self) -> Values:
        """Every parameter in the file's units, with the unknowns solved for."""
        values = Values(self.problem.model, self.values, None, self.letters, self.overrides)
        with self.problem.model.entry.blamed():
            return with_unknowns_solved(values)

    @cached_property
    def assembly(self) -> Assembly:
        return assemble(self.parameters)

    @property
    def structure(self) -> Structure:
        return self.assembly.structure

    @cached_property
    def solution(self) -> Solution:
        with self.problem.model.entry.blamed():
            return solve(self.structure)

    @cached_property
    def shape(self) -> str:
        """The structural choices among the values, such as `n=4, pattern=pratt`."""
        choices = self.problem.model.choices
        return described({name: self.values[name] for name in self.values if name in choices})

    @cached_property
    def in_letters(self) -> Variant:
        """The variant as students see it: in symbols, if any question is symbolic."""
        if self.letters is not None or not self.problem.is_symbolic:
            return self
        return Variant(
            self.problem, self.values, self.clockwise, self.language, self.problem.symbols
        )

    @cached_property
    def asked(self) -> tuple[Asked, ...]:
        return tuple(map(self._asked, self.problem.questions))

    @cached_property
    def results(self) -> tuple[float, ...]:
        """The answers in the file's units, with round-off cleared from those that are zero."""
        results = []
        for question, asked in zip(self.problem.questions, self.asked, strict=True):
            with question.ask.entry.blamed():
                value = asked.number(self.result)
            is_noise = not is_exact(value) and abs(value) <= 1e-9 * self._largest_term(asked)
            results.append(0.0 if is_noise else value)
        return tuple(results)

    @cached_property
    def answers(self) -> tuple[Answer, ...]:
        answers = []
        for index, question in enumerate(self.problem.questions):
            asked = self.asked[index]
            value = float(self.results[index]) * asked.factor
            largest = 0.0 if value else self.largest_like(asked) * asked.factor
            formula = formula_text(self.in_letters.results[index]) if question.symbols else ""
            tolerance = question.tolerance.around(value, largest)
            answers.append(Answer(asked.expression.text, value, tolerance, formula))
        return tuple(answers)

    def result(self, query: Query) -> float:
        """One query's value, in the file's units and the course's sign."""
        if is_intermediate(query, self.problem.model):
            return self.required_derivation(self.language).quantities[query].value
        if query.name in self.problem.model.unknowns and not query.arguments:
            return self.parameters.fixed[query.name]
        value = answer(self.solution, query)
        return 0 - value if self.clockwise and query.turns else value

    def anticlockwise_result(self, query: Query) -> float:
        """A file's own conditions mean the same whatever the course's convention."""
        value = self.result(query)
        return 0 - value if self.clockwise and turns(query) else value

    def largest_like(self, asked: Asked) -> float:
        """The largest quantity of the same kind as the one asked, in the file's units."""
        largest = largest_result(self.solution, asked.dimension)
        if any(is_intermediate(query, self.problem.model) for query in asked.queries):
            quantities = self.required_derivation(self.language).quantities.values()
            alike = [abs(float(q.value)) for q in quantities if q.dimension == asked.dimension]
            return max([largest, *alike])
        return largest

    def answer_from(self, index: int, results: Results) -> float:
        """A question's answer in its unit, from results in the file's units and course's sign."""
        return self.asked[index].number(results) * self.asked[index].factor

    def notation(self, language: str) -> Notation:
        from exgen.documents.notation import Notation

        return Notation(language, *self.problem.model.units, self.clockwise)

    def task(self, language: str) -> Task:
        from exgen.problems.tasks import task_of

        return task_of(self, language)

    def derivation(self, language: str) -> Derivation | None:
        """The working, checked against the solver. None if no method is named and none suits."""
        if language not in self._derivations:
            from exgen.problems.tasks import checked_derivation

            self._derivations[language] = checked_derivation(self, language)
        return self._derivations[language]

    def required_derivation(self, language: str) -> Derivation:
        from exgen.problems.tasks import checked_derivation

        work = self.derivation(language) or checked_derivation(self, language, required=True)
        assert work is not None
        return work

    def _asked(self, question: Question) -> Asked:
        with question.ask.entry.blamed():
            expression = expression_of(question.ask.one(self.parameters))
            asked = asked_of(expression, self.parameters, self.structure)
        factor = 1 / self.problem.model.units.size_of(question.unit).factor
        return replace(asked, dimension=question.dimension, factor=factor)

    def _largest_term(self, asked: Asked) -> float:
        """A difference of results can leave round-off where each of them has none."""
        if asked.expression.tree.kind != "sum":
            return 0.0
        terms = (replace(asked.expression, tree=term) for term in asked.expression.tree.operands)
        return max(abs(replace(asked, expression=term).number(self.result)) for term in terms)


def variant_of(
    problem: Problem, values: Drawn | None = None, clockwise: bool = False, language: str = "en"
) -> Variant:
    """The variant that has these drawn values. A problem with none to draw has only one."""
    return Variant(problem, dict(values or {}), clockwise, language)


def formula_text(value: float) -> str:
    """A closed form, as text that both SymPy and our own grammar read."""
    from exgen.mechanics.exact import rational

    return str(rational(value).formula)
