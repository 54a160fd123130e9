"""exgen solve"""

import json
from pathlib import Path

import click

from exgen.language import LANGUAGES
from exgen.problems.keys import METHODS


def _assignments(
    context: click.Context, option: click.Parameter, typed: tuple[str, ...]
) -> dict[str, float | str]:
    values: dict[str, float | str] = {}
    for assignment in typed:
        name, _, value = (part.strip() for part in assignment.partition("="))
        if not name or not value:
            raise click.BadParameter(f"write NAME=VALUE, as in 'L=4 m', not '{assignment}'.")
        values[name] = value
    return values


@click.command("solve")
@click.argument("file")
@click.option("--ask", multiple=True, metavar="QUERY", help="Such as 'N(AB)'. Can be repeated.")
@click.option(
    "--set",
    "parameters",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_assignments,
    help="Replace a parameter, as in 'L=4 m'. Can be repeated.",
)
@click.option("--exact", is_flag=True, help="Closed forms in the parameters; gives up after 30 s.")
@click.option("--json", "as_json", is_flag=True, help="Print the answers as JSON.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    metavar="METHOD",
    help=f"Show the working: {', '.join(METHODS)}.",
)
@click.option("--pdf", type=click.Path(dir_okay=False, path_type=Path), help="Write the key here.")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", show_default=True)
@click.option("--seed", type=int, default=1, show_default=True, help="For random parameters.")
def command(
    file: str,
    ask: tuple[str, ...],
    parameters: dict[str, float | str],
    exact: bool,
    as_json: bool,
    method: str | None,
    pdf: Path | None,
    language: str,
    seed: int,
) -> None:
    """Solve the structure in FILE, or a problem of the bank.

    Without --ask it answers the file's questions or, if there are none, gives the reactions,
    member forces and displacements. Results are in the file's units.
    """
    from exgen.problems.solving import solve

    solved = solve(
        file, ask, parameters=parameters, method=method, exact=exact, language=language, seed=seed
    )
    if pdf:
        solved.write_pdf(pdf)
        click.echo(f"Wrote {pdf}", err=True)
    if as_json:
        answers = solved.formulas if exact else solved.answers
        click.echo(json.dumps({"answers": answers, "units": solved.units}, indent=2))
        return
    if method and not pdf:
        click.echo(solved.steps() + "\n")
    click.echo(solved)
