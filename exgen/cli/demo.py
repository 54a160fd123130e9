"""`exgen demo`."""

from pathlib import Path

import click

from exgen.cli.build import show_built
from exgen.cli.grade import summarise
from exgen.cli.progress import progress_bars
from exgen.language import LANGUAGES


@click.command("demo")
@click.argument("folder", type=click.Path(path_type=Path), default="exgen-demo", metavar="[DIR]")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", show_default=True)
def command(folder: Path, language: str) -> None:
    """Build a sample exam for 24 made-up students in DIR, and grade their simulated answers."""
    from exgen.lms.grading_run import results_folder
    from exgen.samples.demo import run_demo

    with progress_bars() as progress:
        built, results = run_demo(folder, language, progress)
    show_built(built)
    click.echo()
    grades = results_folder(built.folder, None)
    summarise(results, grades)
    click.echo(f"\nOpen {built.folder / 'print.pdf'} and {grades / 'report.html'}.")
    click.echo(f"See the students' page:  exgen serve {built.folder}")
    click.echo("Start your own course:   exgen init my-course")
