"""The rules that hold for the whole package."""

import ast
import re
import subprocess
import sys
from pathlib import Path
from string import Formatter

import pytest

import exgen
from exgen.language import LANGUAGES, catalogue

PACKAGE = Path(exgen.__file__).parent
LAYERS = [
    *(
        "__main__",
        "cli",
        "web",
        "__init__",
        "api",
        "samples",
        "lms",
        "grading",
        "exams",
        "problems",
    ),
    *("methods", "drawing", "documents", "mechanics", "tables", "language", "files", "errors"),
]


def nodes(kind):
    for path in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, kind):
                yield path.relative_to(PACKAGE), node


def test_imports_point_only_down():
    upward = []
    for path, node in nodes(ast.Import | ast.ImportFrom):
        start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        for name in (start + alias.name for alias in node.names):
            own = LAYERS.index(path.parts[0].removesuffix(".py"))
            if name.startswith("exgen.") and name.split(".")[1] in LAYERS[:own]:
                upward.append(f"{path} imports {name}")
    assert upward == []


def test_no_text_is_run_and_no_file_is_opened_without_an_encoding():
    faults = []
    for path, call in nodes(ast.Call):
        name = getattr(call.func, "attr", getattr(call.func, "id", ""))
        has_encoding = any(keyword.arg == "encoding" for keyword in call.keywords)
        if name in ("eval", "exec", "sympify", "parse_expr") or (
            getattr(call.func, "attr", "") in ("read_text", "write_text") and not has_encoding
        ):
            faults.append(f"{path}:{call.lineno} calls {name}")
    assert faults == []


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], "numpy|msgspec|jinja2|rich"),
        (["solve", "cases/triangle.toml"], "sympy|pint|typst|jinja2|flask|rich|exgen.drawing"),
    ],
)
def test_a_command_loads_only_what_it_uses(arguments, unwanted):
    command = [sys.executable, "-X", "importtime", "-m", "exgen", *arguments]
    done = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True)
    assert done.returncode == 0
    assert not re.findall(rf"\| +({unwanted})$", done.stderr, re.MULTILINE)


@pytest.mark.parametrize("language", sorted(set(LANGUAGES) - {"en"}))
def test_every_language_has_every_phrase(language):
    def placeholders(text):
        words = re.sub(r"\$.*?\$", "", text)
        return {name for _, name, _, _ in Formatter().parse(words) if name}

    english, other = catalogue("en"), catalogue(language)
    assert other.keys() == english.keys()
    assert [key for key in english if placeholders(english[key]) != placeholders(other[key])] == []
