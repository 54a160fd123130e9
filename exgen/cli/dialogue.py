"""Checking one student's answers at the prompt."""

from pathlib import Path

import click

from exgen.documents.numerals import format_number
from exgen.documents.pdf import typst_pdf
from exgen.documents.text_writer import plain_text
from exgen.exams.pages import key_document
from exgen.exams.record import Record
from exgen.exams.web_pages import answer_boxes
from exgen.files import write_atomically
from exgen.grading.marking import mark_student
from exgen.grading.marks import Mark
from exgen.language import phrase

_LOOKS = {
    "correct": ("✓", "green"),
    "follow_through": ("↳", "blue"),
    "wrong": ("✗", "red"),
    "review": ("?", "yellow"),
    "blank": ("–", None),
}


class Dialogue:
    """`record` has one student. When the input ends, what was typed so far is marked."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self.student = record.students[0]
        self.language = record.settings.language
        self.typed: dict[str, str] = {}
        self._has_ended = False

    def say(self, key: str, /, **values: object) -> str:
        return phrase(self.language, key, **values)

    def marks(self) -> list[Mark]:
        return mark_student(self.record, self.student, self.typed)

    def is_all_correct(self) -> bool:
        return all(mark.verdict == "correct" for mark in self.marks())

    def ask(self) -> None:
        """Every question once, then those that aren't right for as long as the student likes."""
        boxes = answer_boxes(self.record, self.student)
        click.echo(self.say("practice.how"))
        while True:
            for index, box in enumerate(boxes):
                if not self._has_ended and self.marks()[index].verdict != "correct":
                    click.echo(f"\n{click.style(box.label, bold=True)}  ", nl=False)
                    click.echo(plain_text(box.text, self.language))
                    if typed := self._input(f"    [{box.unit}] > " if box.unit else "    > "):
                        self.typed[box.label] = typed
                        self._show(self.marks()[index], "    ")
            self._show_score()
            if self.is_all_correct() or not self._confirms("practice.try_again"):
                return

    def report(self, typed: dict[str, str]) -> None:
        self.typed = typed
        for mark in self.marks():
            self._show(mark, f"{mark.question:<4}")
        self._show_score()

    def offer_solution(self, path: Path) -> None:
        if self._confirms("practice.ask_solution"):
            write_atomically(path, typst_pdf(key_document(self.record, self.student)))
            click.echo(self.say("practice.solution_at", path=path))

    def _show(self, mark: Mark, lead: str) -> None:
        sign, colour = _LOOKS[mark.verdict]
        name = "unread" if mark.verdict == "review" else mark.verdict
        verdict = click.style(f"{sign} {self.say(f'web.verdict_{name}')}", fg=colour, bold=True)
        reading = f" ({mark.read_as})" if mark.read_as else ""
        click.echo(f"{lead}{verdict}{reading}")
        if mark.feedback and mark.verdict not in ("correct", "blank"):
            click.echo(f"      {mark.feedback}")

    def _show_score(self) -> None:
        marks = self.marks()
        points = format_number(sum(mark.points for mark in marks), self.language)
        out_of = format_number(sum(mark.out_of for mark in marks), self.language)
        score = self.say("web.points_of", points=points, out_of=out_of)
        click.secho(f"\n{self.say('web.score')}: {score}", bold=True)

    def _confirms(self, question: str) -> bool:
        yes, no = self.say("practice.yes"), self.say("practice.no")
        return self._input(f"{self.say(question)} [{yes}/{no.upper()}] ")[:1].lower() in (yes, "y")

    def _input(self, prompt: str) -> str:
        if not self._has_ended:
            try:
                return input(prompt).strip()
            except EOFError:
                self._has_ended = True
                click.echo()
        return ""
