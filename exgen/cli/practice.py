import secrets
from pathlib import Path

import click

from exgen.language import LANGUAGES


@click.command("practice")
@click.argument("problem", metavar="ID|FILE")
@click.option("--seed", type=int, help="The same number gives the same variant.  [default: new]")
@click.option("--language", type=click.Choice(LANGUAGES), default="en", show_default=True)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    help="The folder for the PDFs.  [default: this one]",
)
def command(problem: str, seed: int | None, language: str, out: Path) -> None:
    """Solve a new variant of a problem, with your answers checked as you type them.

    Writes the statement as a PDF, says what may have gone wrong in each wrong answer, and offers
    the worked solution at the end. `exgen bank list` shows the ids.
    """
    from exgen.cli.dialogue import Dialogue
    from exgen.documents.pdf import typst_pdf
    from exgen.exams.issuing import practice_record
    from exgen.exams.layout import file_stem
    from exgen.exams.pages import statement_document
    from exgen.files import write_atomically
    from exgen.problems.bank import find_problem

    seed = secrets.randbelow(100_000) if seed is None else seed
    chosen = find_problem(problem)
    record = practice_record(chosen, str(seed), language)
    stem = f"{file_stem(chosen.id, set())}-{seed}"
    statement = out / f"{stem}.pdf"
    write_atomically(statement, typst_pdf(statement_document(record, record.students[0])))
    dialogue = Dialogue(record)
    click.secho(chosen.title(language), bold=True)
    click.echo(dialogue.say("practice.statement_at", path=statement))
    click.echo(dialogue.say("practice.again", seed=seed))
    dialogue.ask()
    dialogue.offer_solution(out / f"{stem}-solution.pdf")
