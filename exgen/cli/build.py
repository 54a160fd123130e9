"""`exgen build`."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from exgen.cli.progress import progress_bars, warn

if TYPE_CHECKING:
    from exgen.exams.building import Built

_PATH = click.Path(path_type=Path)


@click.command("build")
@click.argument("exam", type=_PATH)
@click.option("--roster", type=_PATH, help="A table with an id or an email for each student.")
@click.option("--variants", type=click.IntRange(1), help="No roster: students 001, 002, …")
@click.option("--out", type=_PATH, required=True, help="The build's folder.")
@click.option("--engine", type=click.Choice(["typst", "latex"]), default="typst", show_default=True)
@click.option("--jobs", type=click.IntRange(1), help="Processes to use.  [default: all cores]")
@click.option("--replace", is_flag=True, help="Draw all again; the old build moves to private/.")
@click.option("--keep-problems", is_flag=True, help="Add students with the problems as issued.")
def command(
    exam: Path,
    roster: Path | None,
    variants: int | None,
    out: Path,
    engine: str,
    jobs: int | None,
    replace: bool,
    keep_problems: bool,
) -> None:
    """Make each student's statement and worked key.

    Building into the same folder again keeps every issued variant and adds the new students.
    """
    if (roster is None) == (variants is None):
        raise click.UsageError("Give either --roster FILE or --variants N.")
    if replace and keep_problems:
        raise click.UsageError("Give either --replace or --keep-problems.")
    from exgen.exams.building import build

    with progress_bars() as progress:
        built = build(
            exam, out, roster, variants, engine, jobs, replace, keep_problems, progress=progress
        )
    show_built(built)


def show_built(built: "Built") -> None:
    from exgen.exams.layout import BuildFolder

    warn(built.warnings)
    record, folder = built.record, BuildFolder(built.folder)
    kept = len(record.students) - len(built.added)
    counts = f"{len(built.added)} new, {kept} kept, {len(built.reprinted)} reprinted"
    total = f"{len(record.students)} student{'s' * (len(record.students) != 1)}"
    click.echo(f"{record.settings.title}: {total}" + f" ({counts})" * bool(kept))
    width = max(len(source.id) for source in record.sources)
    for number, choices in enumerate(record.choices, 1):
        for index in choices:
            name, score = record.sources[index].id, built.copy_scores[index]
            click.echo(f"  {number}. {name:{width}}  copy score {score:.1%}")
    places = {"To print": folder.printout, "To hand out": folder.handout, "Keys": folder.keys}
    for purpose, path in places.items():
        if path.exists():
            click.echo(f"{purpose + ':':13}{path}")
