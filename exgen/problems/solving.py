"""Solving one structure: the job behind `exgen solve`."""

from __future__ import annotations

import keyword
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from os import PathLike
from pathlib import Path

from exgen.errors import ExgenError, suggestion
from exgen.language import LANGUAGES
from exgen.mechanics.sections import missing_stiffness
from exgen.mechanics.structure import Structure
from exgen.problems.asks import force_queries
from exgen.problems.bank import find_problem
from exgen.problems.loading import parse_problem
from exgen.problems.problem import Problem
from exgen.problems.units import pretty_unit
from exgen.problems.variant import Variant, formula_text

EXACT_SECONDS = 30.0


@dataclass(frozen=True)
class Solved:
    """`answers` are by query, in the file's units and radians, with moments anticlockwise.

    `formulas` are their closed forms if those were asked for, as text that SymPy reads.
    """

    answers: dict[str, float]
    units: dict[str, str]
    formulas: dict[str, str]
    _variant: Variant = field(repr=False, compare=False)
    _seconds: float = field(repr=False, compare=False)

    def __str__(self) -> str:
        width = max(map(len, self.answers), default=0)
        lines = []
        for name, value in self.answers.items():
            closed = f"{self.formulas[name].replace('**', '^')} = " if self.formulas else ""
            number = f"{value:.6g} {self.units[name]}"
            lines.append(
                f"{name:<{width}} = {closed * (closed != f'{value:.6g} = ')}{number}".rstrip()
            )
        return "\n".join(lines)

    def steps(self) -> str:
        """The worked solution as plain text."""
        from exgen.documents.text_writer import plain_blocks

        language = self._variant.language
        with _limited(self._variant, self._seconds):
            return plain_blocks(self._variant.required_derivation(language).blocks(), language)

    def write_pdf(self, path: str | PathLike[str]) -> None:
        """Write the structure, the answers and the worked solution."""
        from exgen.documents.pdf import write_document
        from exgen.problems.pages import solution_document

        with _limited(self._variant, self._seconds):
            document = solution_document(self._variant)
        write_document(document, Path(path), "typst")


def solve(
    problem: str | PathLike[str],
    ask: Sequence[str] = (),
    *,
    parameters: Mapping[str, float | str] | None = None,
    method: str | None = None,
    exact: bool = False,
    language: str = "en",
    seed: int | str = 1,
    seconds: float = EXACT_SECONDS,
) -> Solved:
    """Solve a problem file, or a problem of the bank.

    With nothing to `ask`, it answers the file's questions or, if there are none, gives the
    reactions, member forces and displacements. `parameters` replace the file's, and `seed` draws
    those that are random. With `exact`, it gives up after `seconds`.
    """
    check_language(language)
    changes = {"parameters": dict(parameters or {})} | ({"method": method} if method else {})
    found = find_problem(problem)
    found = parse_problem(found.text, found.origin, changes)
    asks = [ask] if isinstance(ask, str) else list(ask)
    variant = _variant(found, asks, str(seed), exact, language)
    with _limited(variant, seconds):
        if method:
            variant.derivation(language)
        names = asks or [asked.expression.text for asked in variant.asked]
        results = dict(zip(names, variant.results, strict=True))
        formulas = {name: _for_sympy(value) for name, value in results.items()} if exact else {}
    units = [pretty_unit(found.model.units.unit_of(asked.dimension)) for asked in variant.asked]
    answers = {name: float(value) for name, value in results.items()}
    return Solved(answers, dict(zip(names, units, strict=True)), formulas, variant, seconds)


def check_language(language: str) -> None:
    if language not in LANGUAGES:
        raise ExgenError(f"there is no language '{language}'. {suggestion(language, LANGUAGES)}")


def _variant(problem: Problem, asks: list[str], seed: str, exact: bool, language: str) -> Variant:
    variant = Variant(problem, {})
    if problem.is_random:
        from exgen.problems.draws import draw

        own = {"parameters": problem.changes["parameters"].value}
        variant = draw(parse_problem(problem.text, problem.origin, own), seed)
    if asks:
        problem = problem.asking(asks)
    elif not problem.written_questions:
        everything = [*problem.model.unknowns, *_all_results(variant.solution.structure)]
        problem = replace(problem.asking(everything), wants_answers=False)
    letters = (problem.symbols if problem.is_symbolic else problem.model.data) if exact else None
    return Variant(problem, variant.values, False, language, letters)


def _all_results(structure: Structure) -> Iterator[str]:
    yield from map(str, force_queries(structure))
    if missing_stiffness(structure):
        return
    for node in structure.nodes:
        rigid = {held.axis for held in structure.restraints_at(node) if held.stiffness is None}
        yield from (f"u{axis}({node})" for axis in structure.axes if axis not in rigid)
        turns = any(node not in member.hinges for member in structure.members_at(node))
        if structure.kind == "frame" and turns and "rot" not in rigid:
            yield f"rot({node})"


@contextmanager
def _limited(variant: Variant, seconds: float) -> Iterator[None]:
    with variant.problem.model.entry.blamed():
        if variant.letters is None:
            yield
            return
        from exgen.mechanics.exact import time_limit

        with time_limit(seconds):
            yield


def _for_sympy(value: float) -> str:
    """SymPy can't read `lambda`, or any other word of Python's, as a plain name."""
    words = "|".join(keyword.kwlist)
    return re.sub(rf"\b({words})\b", r"Symbol('\1', positive=True)", formula_text(value))
