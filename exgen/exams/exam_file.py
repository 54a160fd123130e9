"""An exam file → its settings and its problems."""

import json
from dataclasses import dataclass
from pathlib import Path

from exgen.errors import ExgenError
from exgen.exams.record import Settings
from exgen.exams.settings import SETTING_KEYS, read_settings
from exgen.problems.bank import find_problem
from exgen.problems.entries import Entry
from exgen.problems.loading import CHANGES, parse_problem
from exgen.problems.problem import Problem
from exgen.problems.toml_files import read_toml

MOST_PROBLEMS = 30
_EXAM_KEYS = (*SETTING_KEYS, "seed", "tolerance", "problems")


@dataclass(frozen=True, slots=True)
class Choice:
    """A problem that a student may get, with the exam's `changes` to it as JSON."""

    problem: Problem
    changes: str = "{}"


@dataclass(frozen=True, slots=True)
class Exam:
    """Each student draws one of the choices for each of the `problems`."""

    settings: Settings
    seed: str | None
    problems: tuple[tuple[Choice, ...], ...]


def load_exam(path: Path) -> Exam:
    text, content = read_toml(path)
    file = Entry(content, str(path), text)
    if "nodes" in content or "kind" in content:
        raise file.error(
            "is a problem file, not an exam. Use `exgen preview` on it, "
            f'or name it in an exam file: [[problems]] use = "{path.name}".'
        )
    entries = file.table(_EXAM_KEYS, needed=("problems",))
    problems = entries["problems"].items()
    if not 1 <= len(problems) <= MOST_PROBLEMS:
        raise entries["problems"].error(f"an exam has from 1 to {MOST_PROBLEMS} problems.")
    return Exam(
        read_settings(entries, path),
        _seed(entries["seed"]) if "seed" in entries else None,
        tuple(_choices(entry, entries.get("tolerance"), path.parent) for entry in problems),
    )


def _seed(entry: Entry) -> str:
    if isinstance(entry.value, bool) or not isinstance(entry.value, int | str) or entry.value == "":
        raise entry.error("a whole number, or some text in quotes, is needed here.")
    return str(entry.value)


def _choices(entry: Entry, tolerance: Entry | None, folder: Path) -> tuple[Choice, ...]:
    entries = entry.table(("use", *CHANGES), needed=("use",))
    changes = {key: entries[key] for key in CHANGES if key in entries}
    if tolerance is not None:
        changes.setdefault("tolerance", tolerance)
    choices = tuple(_choice(name, changes, folder) for name in entries["use"].one_or_more())
    if not choices:
        raise entries["use"].error("name at least one problem.")
    totals = [sum(question.points for question in c.problem.questions) for c in choices]
    if max(totals) - min(totals) > 1e-9:
        listed = ", ".join(f"{c.problem.id} {t:g}" for c, t in zip(choices, totals, strict=True))
        raise entries["use"].error(
            f"these problems carry different points ({listed}). "
            f"Give them one total, such as points = {max(totals):g}."
        )
    return choices


def _choice(name: Entry, changes: dict[str, Entry], folder: Path) -> Choice:
    with name.blamed():
        problem = find_problem(name.text(), folder)
    values = {key: entry.value for key, entry in changes.items()}
    try:
        changed = parse_problem(problem.text, problem.origin, values)
        _ = changed.questions
    except ExgenError as error:
        blamed = next((e for key, e in changes.items() if f"changed.{key}" in error.place), None)
        if blamed is None:
            raise
        raise blamed.error(f"for {problem.id}, {error.cause}") from None
    return Choice(changed, json.dumps(values, sort_keys=True, default=str))
