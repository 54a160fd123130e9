"""exgen preview"""

from pathlib import Path

import click

from exgen.cli.progress import warn
from exgen.language import LANGUAGES


@click.command("preview")
@click.argument("problem", metavar="ID|FILE")
@click.option("--seed", type=int, default=1, show_default=True, help="Which variant.")
@click.option("--sheet", is_flag=True, help="A contact sheet of 12 variants instead.")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", show_default=True)
@click.option("--engine", type=click.Choice(["typst", "latex"]), default="typst", show_default=True)
@click.option("--out", type=click.Path(path_type=Path), help="A PDF or a folder.  [default: here]")
def command(
    problem: str, seed: int, sheet: bool, language: str, engine: str, out: Path | None
) -> None:
    """Write one variant of a problem as a PDF: its statement, then its key."""
    from exgen.problems.previews import preview

    path = preview(problem, out, seed=seed, language=language, sheet=sheet, engine=engine)
    if path.suffix == ".tex":
        warn(["no TeX was found, so there is no PDF. Install TeX Live or MiKTeX, or use typst."])
    click.echo(path)
