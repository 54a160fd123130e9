"""What was handed out and how it is marked. Grading needs nothing else."""

from typing import Literal

from msgspec import Struct

RECORD_FORMAT = 1

Meaning = Literal["axial", "x", "y", "z", "turn", "bending", "other"]
# The mistakes that show in the typed number itself, so that a key need not list them.
SLIPS = ("sign", "power_of_ten", "wrong_unit", "degrees", "rounding", "wrong_kind")


class Tolerance(Struct, frozen=True, omit_defaults=True):
    """As the author set it. `absolute` is in the question's unit."""

    relative: float | None = None
    absolute: float | None = None
    figures: int | None = None


class Question(Struct, frozen=True, omit_defaults=True):
    """What is the same in every variant of a question.

    `meaning` tells what words after a number can say of its sign: tension, left, down, clockwise.
    A symbolic question lists the `symbols` that an answer may use.
    """

    letter: str
    unit: str
    points: float
    tolerance: Tolerance
    meaning: Meaning = "other"
    symbols: tuple[str, ...] = ()


class Source(Struct, frozen=True):
    """A problem's file as it was when issued, with the exam's changes to it, as JSON."""

    id: str
    title: str
    text: str
    changes: str
    questions: tuple[Question, ...]


class Route(Struct, frozen=True, array_like=True, gc=False):
    """The answer as a formula in earlier answers, which it calls by their letters."""

    uses: tuple[str, ...]
    formula: str


class Key(Struct, frozen=True, array_like=True, gc=False):
    """One student's right answer, in the question's unit and the exam's sign convention.

    `tolerance` is absolute. `mistakes` holds what each known mistake leads to.
    """

    ask: str
    value: float
    tolerance: float
    formula: str = ""
    mistakes: dict[str, float] = {}
    routes: tuple[Route, ...] = ()


class Issued(Struct, frozen=True, gc=False):
    """One student's variant of one problem.

    `source` indexes the record's sources, `values` are the drawn parameters, and `shape` names
    the structural choices among them.
    """

    source: int
    values: dict[str, float | int | bool | str | list[str]]
    keys: tuple[Key, ...]
    shape: str = ""


class Student(Struct, frozen=True, omit_defaults=True):
    """`other_ids` are the same person's ids in other systems; `stem` names their files."""

    id: str
    name: str = ""
    email: str = ""
    other_ids: tuple[str, ...] = ()
    stem: str = ""
    code: str = ""
    token: str = ""
    problems: tuple[Issued, ...] = ()


class Settings(Struct, frozen=True, omit_defaults=True):
    """The exam file's options. Times are ISO 8601 with their offset; `logo` is a file's content.

    `credit` is the share of the points that `follow_through`, or a named mistake, earns.
    """

    title: str
    language: str = "en"
    mode: Literal["exam", "homework"] = "exam"
    moments: Literal["anticlockwise", "clockwise"] = "anticlockwise"
    course: str = ""
    date: str = ""
    instructions: str = ""
    paper: Literal["a4", "letter"] = "a4"
    logo: bytes = b""
    credit: dict[str, float] = {}
    address: str = ""
    deadline: str = ""
    timezone: str = ""
    attempts: int | None = None


class Record(Struct, frozen=True):
    """`choices` lists, for each problem of the exam, the sources that a student may draw."""

    format: int
    seed: str
    settings: Settings
    sources: tuple[Source, ...]
    students: tuple[Student, ...]
    choices: tuple[tuple[int, ...], ...] = ()
    engine: str = "typst"

    def questions(self, student: Student) -> list[tuple[str, Question, Key]]:
        """Each of a student's questions with its label, such as `2b`, and its key."""
        return [
            (f"{number}{question.letter}", question, key)
            for number, issued in enumerate(student.problems, 1)
            for question, key in zip(
                self.sources[issued.source].questions, issued.keys, strict=True
            )
        ]
