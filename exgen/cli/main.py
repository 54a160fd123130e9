"""The `exgen` command: finds a subcommand, and turns every failure into a message."""

import importlib
import io
import os
import sys
from typing import Any

import click

from exgen.errors import ExgenError

# Listed here so that `exgen --help` need import none of them.
COMMANDS = {
    "demo": "Build a sample exam and grade a simulated class.",
    "init": "Start a course: an exam file, a roster and a problem.",
    "bank": "List, show, copy and check the problems of the bank.",
    "preview": "Print one variant of a problem, with its key.",
    "solve": "Solve a structure, with the working if wanted.",
    "build": "Make each student's statement and worked key.",
    "grade": "Mark answer files, and write the gradebook and report.",
    "serve": "Run the class's web page.",
    "export": "Export a build to Moodle, Canvas, Gradescope or HTML.",
    "practice": "Students: solve a new variant, checked at the prompt.",
    "check": "Students: check your homework offline.",
}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = importlib.import_module(f"exgen.cli.{cmd_name}").command
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (
            click.ClickException,
            click.Abort,
            click.exceptions.Exit,
            BrokenPipeError,
            EOFError,
        ):
            raise
        except Exception as error:
            if os.environ.get("EXGEN_TRACEBACK"):
                raise
            raise click.ClickException(_message(error)) from error


def _message(error: Exception) -> str:
    if isinstance(error, ExgenError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return str(ExgenError(f"{error.strerror}.", str(error.filename or "")))
    return (
        f"exgen met a fault of its own ({type(error).__name__}: {error}). "
        "Run it again with EXGEN_TRACEBACK=1 for the details, and report them."
    )


@click.group("exgen", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="exgen")
def exgen() -> None:
    """Exams, worked keys and grading for structural analysis. Start with `exgen demo`."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows has a code page with no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    # The matrices are tiny, and starting NumPy's threads takes longer than solving them.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    exgen(prog_name="exgen")
