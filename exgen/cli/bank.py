"""exgen bank"""

import json
from pathlib import Path

import click

from exgen.cli.progress import progress_bars
from exgen.language import LANGUAGES
from exgen.problems.keys import METHODS


@click.group("bank")
def command() -> None:
    """List, show, copy and check the problems of the bank."""


@command.command("list")
@click.option("--topic", help="Such as 'deflections'; part of it is enough.")
@click.option("--method", type=click.Choice(METHODS), metavar="METHOD")
@click.option("--difficulty", type=click.IntRange(1, 3))
@click.option("--language", type=click.Choice(LANGUAGES), default="en", help="Of the titles.")
@click.option("--json", "as_json", is_flag=True, help="Print the list as JSON.")
def list_problems(
    topic: str | None, method: str | None, difficulty: int | None, language: str, as_json: bool
) -> None:
    """List the problems."""
    from exgen.problems.bank import bank_problems
    from exgen.problems.reports import listing, summary_of

    problems = bank_problems(topic, method, difficulty)
    if as_json:
        click.echo(json.dumps([summary_of(problem, language) for problem in problems], indent=2))
    elif problems:
        click.echo(listing(problems, language))
    else:
        click.echo("No problem matches all of that.", err=True)


@command.command()
@click.argument("id")
def show(id: str) -> None:
    """Print a problem's file."""
    from exgen.problems.bank import bank_problem

    click.echo(bank_problem(id).text, nl=False)


@command.command()
@click.argument("id")
@click.argument("destination", required=False, type=click.Path(path_type=Path))
def copy(id: str, destination: Path | None) -> None:
    """Copy a problem to edit it, with the schema that lets editors complete it.

    DESTINATION is a folder or a .toml file; by default it is the current folder.
    """
    from exgen.problems.bank import copy_problem

    click.echo(copy_problem(id, destination))


@command.command()
@click.argument("problems", nargs=-1, metavar="[ID|FILE]...")
@click.option(
    "--variants", type=click.IntRange(1, 5000), default=200, show_default=True, help="To draw."
)
@click.option("--keys", type=click.IntRange(0), help="Lay out only so many.  [default: all]")
@click.option("--jobs", type=click.IntRange(1), help="Cores to use.  [default: all]")
def check(problems: tuple[str, ...], variants: int, keys: int | None, jobs: int | None) -> None:
    """Draw a class's variants of each problem, or of the whole bank, and report any fault."""
    from exgen.exams.parallel import Workers
    from exgen.problems.bank import bank_ids
    from exgen.problems.checking import check_problems
    from exgen.problems.reports import report_text

    with progress_bars() as progress, Workers(jobs) as workers:
        reports = check_problems(problems or bank_ids(), variants, keys, workers.map, progress)
    click.echo("\n\n".join(map(report_text, reports)))
    failed = [report.name for report in reports if not report.passed]
    click.echo(f"\n{len(reports) - len(failed)} of {len(reports)} problems passed.")
    if failed:
        raise click.ClickException(f"there are faults in {', '.join(failed)}.")
