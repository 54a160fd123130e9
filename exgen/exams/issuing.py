"""Drawing a student's variants, and putting them in the record's terms."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from exgen.exams.enrolment import stable_number
from exgen.exams.exam_file import Choice, Exam
from exgen.exams.record import (
    RECORD_FORMAT,
    Issued,
    Key,
    Question,
    Record,
    Route,
    Settings,
    Source,
    Student,
    Tolerance,
)
from exgen.language import phrase
from exgen.problems.draws import draw
from exgen.problems.follow_through import routes
from exgen.problems.loading import parse_problem
from exgen.problems.mistakes import mistaken_answers
from exgen.problems.problem import Problem
from exgen.problems.variant import Variant

# No vowel, so no word or month; no look-alikes; and a letter first, so never a number to Excel.
_CODE_LETTERS = "BCDFGHJKMNPQRSTVWXZ"
_CODE_SIGNS = _CODE_LETTERS + "23456789"
_CODE_LENGTH = 6


@dataclass(frozen=True, slots=True)
class Issuer:
    """`exam` is the record without its students, and `problems` are its sources, read."""

    exam: Record
    problems: tuple[Problem, ...]

    def issue(
        self, student: Student, attempts: Sequence[int] = ()
    ) -> tuple[Student, list[Variant]]:
        """The student with a variant of each problem. `attempts` pass over earlier draws."""
        slots = range(len(self.exam.choices))
        variants = [self.draw(student, slot, attempts[slot] if attempts else 0) for slot in slots]
        issued = tuple(map(_issued, (self.source(student, slot) for slot in slots), variants))
        return replace(student, problems=issued, code=self._code(student, issued)), variants

    def source(self, student: Student, slot: int) -> int:
        choices = self.exam.choices[slot]
        return choices[stable_number(self.exam.seed, student.id, "choice", slot) % len(choices)]

    def draw(self, student: Student, slot: int, attempt: int) -> Variant:
        source = self.source(student, slot)
        name = self.exam.sources[source].id
        # A problem keeps its numbers when it moves within the exam, but differs from its repeats.
        repeat = sum(earlier.id == name for earlier in self.exam.sources[:source])
        seed = "\n".join((self.exam.seed, student.id, name, str(repeat)))
        settings = self.exam.settings
        clockwise = settings.moments == "clockwise"
        return draw(self.problems[source], seed, clockwise, attempt, settings.language)

    def _code(self, student: Student, issued: tuple[Issued, ...]) -> str:
        values = json.dumps([(each.source, each.values) for each in issued], sort_keys=True)
        number = stable_number(self.exam.seed, student.id, values)
        code = ""
        for signs in (_CODE_LETTERS, *[_CODE_SIGNS] * (_CODE_LENGTH - 1)):
            number, index = divmod(number, len(signs))
            code += signs[index]
        return code


def issuer_for(exam: Exam, seed: str, engine: str = "typst") -> Issuer:
    choices = [choice for slot in exam.problems for choice in slot]
    indices = iter(range(len(choices)))
    record = Record(
        RECORD_FORMAT,
        seed,
        exam.settings,
        tuple(_source(choice, exam.settings.language) for choice in choices),
        students=(),
        choices=tuple(tuple(next(indices) for _ in slot) for slot in exam.problems),
        engine=engine,
    )
    return Issuer(record, tuple(choice.problem for choice in choices))


def problem_of(source: Source) -> Problem:
    return parse_problem(source.text, f"{source.id}.toml", json.loads(source.changes))


def practice_record(problem: Problem, seed: object, language: str = "en") -> Record:
    """A homework of one problem, for one nameless student."""
    settings = Settings(phrase(language, "exam.practice"), language, "homework")
    issuer = issuer_for(Exam(settings, None, ((Choice(problem),),)), str(seed))
    student, _ = issuer.issue(Student("practice", stem=f"{problem.id}-{seed}"))
    return replace(issuer.exam, students=(student,))


def _source(choice: Choice, language: str) -> Source:
    problem = choice.problem
    questions = tuple(
        Question(
            question.letter,
            question.unit,
            question.points,
            Tolerance(*question.tolerance),
            question.meaning,
            question.symbols,
        )
        for question in problem.questions
    )
    return Source(problem.id, problem.title(language), problem.text, choice.changes, questions)


def _issued(source: int, variant: Variant) -> Issued:
    keys = tuple(
        Key(*answer, mistakes, tuple(Route(tuple(uses), formula) for uses, formula in ways))
        for answer, mistakes, ways in zip(
            variant.answers, mistaken_answers(variant), routes(variant), strict=True
        )
    )
    return Issued(source, dict(variant.values), keys, variant.shape)
