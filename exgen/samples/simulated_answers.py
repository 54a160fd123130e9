"""Answer files as a class would hand them in: mostly right, in several shapes, with some slips."""

import random

from exgen.exams.answer_sheets import separator_for
from exgen.exams.record import Issued, Key, Record, Student
from exgen.language import phrase
from exgen.problems.follow_through import follow
from exgen.tables.writing import Row, Sheet, csv_bytes, xlsx_bytes


def answer_files(record: Record) -> dict[str, bytes]:
    """The last student hands in nothing, the one before copies, and the first can't decide."""
    *honest, copier, _absent = record.students
    typed = {student.id: _typed(record, student) for student in honest}
    typed[copier.id] = dict(typed[honest[1].id])
    first = typed[honest[0].id]
    first["1a"] = f"±{first['1a'].lstrip('-')}"
    language = record.settings.language
    return dict(
        _as_file(number % 3, student, answers, language)
        for number, (student, answers) in enumerate(typed.items())
    )


def _typed(record: Record, student: Student) -> dict[str, str]:
    chance = random.Random(student.code)
    care = chance.uniform(0.35, 1.0)
    values = [value for each in student.problems for value in _worked(record, each, chance, care)]
    decimal_mark = phrase(record.settings.language, "common.decimal_mark")
    typed = {}
    for (label, question, _), value in zip(record.questions(student), values, strict=True):
        number = f"{value:.4g}".replace(".", decimal_mark)
        with_unit = f"{number} {question.unit}" if chance.random() < 0.3 else number
        typed[label] = with_unit if chance.random() < 0.9 + care / 10 else ""
    return typed


def _worked(record: Record, issued: Issued, chance: random.Random, care: float) -> list[float]:
    keys = issued.keys
    if chance.random() < care:
        return [key.value for key in keys]
    mistakes = sorted({mistake for key in keys for mistake in key.mistakes})
    if mistakes and chance.random() < 0.5:
        mistake = chance.choice(mistakes)
        return [key.mistakes.get(mistake, key.value) for key in keys]
    slipped, factor = chance.randrange(len(keys)), chance.choice((-1, -1, 10, 0.85, 1.2))
    answers: dict[str, float] = {}
    for index, question in enumerate(record.sources[issued.source].questions):
        answers[question.letter] = _carried(keys[index], answers) * (
            factor if index == slipped else 1
        )
    return list(answers.values())


def _carried(key: Key, earlier: dict[str, float]) -> float:
    value = follow(key.routes[0].formula, earlier) if key.routes else None
    return key.value if value is None else value


def _as_file(shape: int, student: str, answers: dict[str, str], language: str) -> tuple[str, bytes]:
    if shape == 0:
        lines = (f"{label}: {text}\n" for label, text in answers.items())
        return f"{student}.txt", "".join(lines).encode("utf-8")
    rows: list[Row] = [[phrase(language, f"sheet.{n}") for n in ("student", "question", "answer")]]
    rows += [[student, label, text] for label, text in answers.items()]
    if shape == 1:
        return f"{student}.csv", csv_bytes(rows, separator_for(language))
    return f"{student}.xlsx", xlsx_bytes(Sheet(phrase(language, "sheet.answers"), rows))
