"""The problems that come with exgen, and finding a problem by its id or its path."""

from os import PathLike
from pathlib import Path

from exgen.errors import ExgenError, suggestion
from exgen.files import data_folder, write_atomically
from exgen.problems.loading import load_problem, parse_problem
from exgen.problems.problem import Problem
from exgen.problems.toml_files import read_toml

SCHEMA_NAME = "problem.schema.json"


def bank_ids() -> list[str]:
    return sorted(path.stem for path in data_folder("problem_bank").glob("*.toml"))


def bank_problem(id: str) -> Problem:
    if id not in bank_ids():
        raise ExgenError(f"the bank has no problem '{id}'. {_nearest_id(id)}")
    name = f"{id}.toml"
    return parse_problem(read_toml(data_folder("problem_bank") / name)[0], name)


def find_problem(id_or_path: str | PathLike[str], relative_to: Path | None = None) -> Problem:
    """A file, if there is one of that name, and otherwise the bank's problem of that id."""
    name = str(id_or_path)
    path = (relative_to or Path()) / name
    try:
        is_file = path.is_file()
    except (OSError, ValueError):
        is_file = False
    if is_file:
        return load_problem(path)
    if name in bank_ids():
        return bank_problem(name)
    if name.lower().endswith(".toml") or "/" in name or "\\" in name:
        beside = [other.name for other in path.parent.glob("*.toml")] if "\0" not in name else []
        advice = suggestion(path.name, beside) if beside else "Check the folder and the name."
        raise ExgenError(f"there is no such file. {advice}", str(path))
    raise ExgenError(f"'{name}' is neither a file nor a problem of the bank. {_nearest_id(name)}")


def _nearest_id(typed: str) -> str:
    advice = suggestion(typed, bank_ids())
    return advice if advice.endswith("?") else "`exgen bank list` shows them all."


def bank_problems(
    topic: str | None = None, method: str | None = None, difficulty: int | None = None
) -> list[Problem]:
    """Those that match every filter given. Part of a topic's name is enough."""
    problems = [bank_problem(id) for id in bank_ids()]
    topics = sorted({problem.topic for problem in problems})
    if topic and not any(topic.casefold() in known.casefold() for known in topics):
        raise ExgenError(f"no problem has the topic '{topic}'. {suggestion(topic, topics)}")
    return [
        problem
        for problem in problems
        if (topic or "").casefold() in problem.topic.casefold()
        and method in (None, problem.method)
        and difficulty in (None, problem.difficulty)
    ]


def copy_problem(id: str, destination: Path | None = None) -> Path:
    """Write a bank problem to a new file, beside the schema that lets editors complete it."""
    from exgen.problems.schema import schema_text

    problem = bank_problem(id)
    path = destination or Path()
    if path.is_dir() or path.suffix.lower() != ".toml":
        path /= f"{id}.toml"
    if path.exists():
        raise ExgenError("is already there, and is left as it is. Give another name.", str(path))
    write_atomically(path, f"#:schema ./{SCHEMA_NAME}\n{problem.text}")
    if not path.with_name(SCHEMA_NAME).exists():
        write_atomically(path.with_name(SCHEMA_NAME), schema_text())
    return path
