from pathlib import Path

import click

from exgen.cli.progress import warn


@click.command("export")
@click.argument("kind", type=click.Choice(["moodle", "canvas", "gradescope", "html"]))
@click.argument("build", type=click.Path(path_type=Path))
@click.option(
    "--out",
    required=True,
    type=click.Path(path_type=Path),
    help="An .xml file for moodle, a .zip for canvas and gradescope, a folder for html.",
)
@click.option(
    "--variants",
    type=click.IntRange(min=1),
    metavar="N",
    help="Export only the first N variants, for a smaller file. Not for gradescope.",
)
def command(kind: str, build: Path, out: Path, variants: int | None) -> None:
    """Export BUILD as a question bank, a quiz, an autograder or offline practice pages.

    Every export holds the answers.
    """
    from exgen.lms.exporting import export_build

    warn(export_build(kind, build, out, variants))
    click.echo(f"Wrote {out}")
