"""`exgen init`."""

from pathlib import Path

import click


@click.command("init")
@click.argument("folder", type=click.Path(path_type=Path), metavar="DIR")
def command(folder: Path) -> None:
    """Write an exam file, a roster and one problem of your own in DIR, ready to edit."""
    from exgen.samples.starter import start_course

    for path in start_course(folder):
        click.echo(f"Wrote {path}")
    click.echo(f"\nNext, in {folder}:")
    click.echo("  exgen preview my-truss.toml")
    click.echo("  exgen build exam.toml --roster roster.csv --out build")
