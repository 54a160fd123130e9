"""Reading a problem file. All that can be checked without drawing a variant is checked here."""

import json
import re
from collections.abc import Mapping
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from exgen.problems import keys
from exgen.problems.asks import inferred
from exgen.problems.entries import Entry
from exgen.problems.formulas import read_patterns
from exgen.problems.model import Model, read_model
from exgen.problems.problem import Problem
from exgen.problems.questions import MOST_QUESTIONS, sample_of
from exgen.problems.tolerances import DEFAULT, read_tolerance
from exgen.problems.toml_files import parse_toml, read_toml
from exgen.problems.wording import read_wording

CHANGES = ("parameters", "points", "tolerance", "method")


def load_problem(path: str | PathLike[str]) -> Problem:
    text, _ = read_toml(Path(path))
    return parse_problem(text, str(path))


def parse_problem(text: str, origin: str, changes: Mapping[str, Any] | None = None) -> Problem:
    """The problem in `text`, as an exam `changes` its parameters, points, tolerance or method.

    `origin` is the file's name, whose stem is the problem's id.
    """
    return _parsed(text, origin, json.dumps(dict(changes or {}), default=str))


@lru_cache(maxsize=128)
def _parsed(text: str, origin: str, changes_as_json: str) -> Problem:
    entry = Entry(parse_toml(text, origin), origin, text)
    if "problems" in entry.value and "kind" not in entry.value:
        raise entry.error("is an exam file, and a problem file is needed here.")
    table = entry.table(keys.PROBLEM, needed=["kind"])
    changes = Entry(json.loads(changes_as_json), origin, path=("changed",)).table(CHANGES)
    model = read_model(entry, table, changes.get("parameters"))
    settings = table | changes
    questions = table["questions"].items() if "questions" in table else []
    if len(questions) > MOST_QUESTIONS:
        raise table["questions"].error(f"a problem can have at most {MOST_QUESTIONS} questions.")
    problem = Problem(
        id=re.sub(r"(?i)\.toml$", "", re.split(r"[/\\]", origin)[-1]),
        origin=origin,
        text=text,
        model=model,
        method=settings["method"].choice(keys.METHODS) if "method" in settings else None,
        titles=read_wording(table.get("title")),
        statement=read_wording(table.get("statement")),
        topic=table["topic"].text() if "topic" in table else "",
        difficulty=table["difficulty"].whole_number(1, 3) if "difficulty" in table else None,
        minutes=table["minutes"].whole_number(1, 6000) if "minutes" in table else None,
        symbols=_symbols(table.get("symbols"), model),
        requirements=read_patterns(table.get("require")),
        tolerance=read_tolerance(settings["tolerance"], None)
        if "tolerance" in settings
        else DEFAULT,
        written_questions=tuple(questions),
        changes=changes,
    )
    _check_asks(problem)
    return problem


def _symbols(entry: Entry | None, model: Model) -> tuple[str, ...]:
    """By default, the data that have a unit; or all of them, if the file gives no units."""
    if entry is None:
        return tuple(name for name in model.data if model.parameters[name].unit) or model.data
    for item in entry.one_or_more():
        if item.choice(model.parameters) not in model.data:
            raise item.error("a symbol must be a number of its own: no formula, word or choice.")
    return tuple(dict.fromkeys(item.text().strip() for item in entry.one_or_more()))


def _check_asks(problem: Problem) -> None:
    for condition in (*problem.requirements, *problem.model.conditions):
        with condition.entry.blamed():
            inferred(sample_of(condition, problem.model), problem.model)
    if problem.written_questions:
        _ = problem.questions
