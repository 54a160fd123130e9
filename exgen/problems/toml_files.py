"""Reading TOML as people save it, and finding the line that a value stands on."""

import re
import tomllib
from pathlib import Path
from typing import Any

from exgen.errors import ExgenError
from exgen.files import read_limited
from exgen.tables.decoding import decode

MOST_BYTES = 1_000_000
KeyPath = tuple[str | int, ...]

_KEY = r"""(?:[\w-]+|"[^"]*"|'[^']*')"""
_HEADER = re.compile(rf"\s*(\[\[?)\s*({_KEY}(?:\s*\.\s*{_KEY})*)\s*\]\]?\s*(?:#.*)?$")
_ASSIGNMENT = re.compile(rf"\s*({_KEY}(?:\s*\.\s*{_KEY})*)\s*=")
_ADVICE = (
    (r"[“”‘’]", 'Use straight quotes ("), not the curly ones of a word processor.'),
    (r"[\u00a0\u202f\u200b]", "It has a no-break or invisible space: type the line again."),
    (r'"[^"]*\\', "Put text with backslashes in single quotes: '$\\delta$'."),
    (r"=\s*-?\d+,\d", "Write decimals with a point."),
    (r"^\s*\{.*\}\s*=", 'Put a name with braces in quotes: "{name}" = ….'),
    (r"=\s*(True|False)\b", "Write true and false in small letters."),
    (r"""=\s*[^"'\[{\s]*\s*[^\W\d]""", 'Put words, formulas and quantities in quotes: "4 m".'),
)


def read_toml(path: Path) -> tuple[str, dict[str, Any]]:
    """The file's text, and what it holds."""
    text = _decoded(read_limited(path, MOST_BYTES), str(path))
    return text, parse_toml(text, str(path))


def parse_toml(text: str, origin: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise ExgenError("has brackets nested too deep.", origin) from None
    except ValueError as error:
        where = re.search(r" \(at line (\d+), column \d+\)", str(error))
        if not where:
            raise ExgenError(f"is not valid TOML: {str(error)[:100]}.", origin) from None
        line = text.split("\n")[int(where[1]) - 1].strip()[:200]
        cause = str(error)[: where.start()]
        advice = next((fix for pattern, fix in _ADVICE if re.search(pattern, line)), "")
        if cause.startswith(("Cannot", "Duplicate")):
            advice = "Each name can be given only once."
        message = f"not valid TOML ({cause}) in `{line[:80]}`. {advice}".strip()
        raise ExgenError(message, origin, f"line {where[1]}") from None


def line_of(text: str, path: KeyPath) -> int | None:
    """The line that gives the value at `path`, or the nearest table that holds it."""
    table: KeyPath = ()
    counts: dict[KeyPath, int] = {}
    best, best_length, in_string = None, 0, False
    for number, line in enumerate(text.split("\n"), 1):
        here: KeyPath = ()
        if not in_string and (header := _HEADER.match(line)):
            here = table = _table_path(_keys(header[2]), header[1] == "[[", counts)
        elif not in_string and (assignment := _ASSIGNMENT.match(line)):
            here = (*table, *_keys(assignment[1]))
        in_string ^= (line.count('"""') + line.count("'''")) % 2 == 1
        shared = min(len(here), len(path))
        if shared > best_length and here[:shared] == path[:shared]:
            best, best_length = number, shared
    return best


def _keys(dotted: str) -> list[str]:
    return [key.strip("\"'") for key in re.findall(_KEY, dotted)]


def _table_path(keys: list[str], is_new_item: bool, counts: dict[KeyPath, int]) -> KeyPath:
    path: KeyPath = ()
    for position, key in enumerate(keys, 1):
        path = (*path, key)
        if is_new_item and position == len(keys):
            counts[path] = counts.get(path, -1) + 1
        if path in counts:
            path = (*path, counts[path])
    return path


def _decoded(data: bytes, origin: str) -> str:
    try:
        return re.sub(r"\r+\n?", "\n", decode(data))
    except ExgenError:
        cause = "is not text in an encoding that can be told. Save it as plain text, in UTF-8."
        raise ExgenError(cause, origin) from None
