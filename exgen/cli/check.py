import sys
from pathlib import Path

import click


@click.command("check")
@click.argument("homework", type=click.Path(path_type=Path))
@click.argument("answers", type=click.Path(path_type=Path), required=False)
def command(homework: Path, answers: Path | None) -> None:
    """Check your homework offline. Nothing is handed in.

    HOMEWORK is the .check.json file that came with it. Give a file of ANSWERS, such as your answer
    sheet, or type them at the prompt. The worked solution is offered once every answer is right,
    or the deadline has passed.
    """
    from exgen.cli.dialogue import Dialogue
    from exgen.exams.homework import load_self_check
    from exgen.exams.times import is_past_deadline
    from exgen.files import read_limited
    from exgen.grading.uploads import answers_of
    from exgen.tables.reading import MOST_BYTES

    record = load_self_check(homework)
    student, dialogue = record.students[0], Dialogue(record)
    typed = None
    if answers:
        typed = answers_of(record, student, str(answers), read_limited(answers, MOST_BYTES))
    click.secho(f"{record.settings.title} · {student.name or student.id}", bold=True)
    if typed is None:
        dialogue.ask()
    else:
        dialogue.report(typed)
    click.echo(dialogue.say("practice.not_submitted"))
    if not (dialogue.is_all_correct() or is_past_deadline(record.settings)):
        click.echo(dialogue.say("practice.solution_held"))
    elif typed is None or sys.stdin.isatty():
        stem = homework.stem.removesuffix(".check")
        dialogue.offer_solution(homework.with_name(f"{stem}-solution.pdf"))
