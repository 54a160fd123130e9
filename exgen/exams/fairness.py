"""Keeping a class's variants apart, and measuring what copying would earn."""

from collections.abc import Iterable, Sequence

from exgen.exams.issuing import Issuer
from exgen.exams.record import Record, Student
from exgen.problems.copying import MOST_COPY_SCORE, AnswerSet, CopyGuard, answer_set, copy_score
from exgen.problems.draws import MOST_ATTEMPTS, too_few_variants
from exgen.problems.gate import ADVICE

# The score compares every pair, and this many students give it to a tenth of a per cent.
_SCORED_STUDENTS = 500
# In a smaller class one chance match says nothing of the problem.
_FEWEST_TO_JUDGE = 20


class ClassGuard:
    """No student's answers to a problem may earn full marks on another's variant."""

    def __init__(self, issuer: Issuer, issued: Iterable[Student]) -> None:
        self._issuer = issuer
        sets = _answer_sets(issuer.exam, issued)
        self._guards = [CopyGuard(each) for each in sets]
        self._served = [len(each) for each in sets]

    def attempts_for(self, student: Student) -> list[int]:
        """Admit the student: for each problem, the first draw that no classmate shares."""
        return [self._attempt(student, slot) for slot in range(len(student.problems))]

    def _attempt(self, student: Student, slot: int) -> int:
        issued = student.problems[slot]
        problem = self._issuer.problems[issued.source]
        answers, attempt = answer_set(issued.keys), 0
        while problem.is_random and not self._guards[issued.source].admit(answers):
            attempt += 1
            if attempt == MOST_ATTEMPTS:
                raise too_few_variants(problem, self._served[issued.source])
            answers = answer_set(self._issuer.draw(student, slot, attempt).answers)
        self._served[issued.source] += 1
        return attempt


def copy_scores(record: Record) -> list[float]:
    """For each source, the share of its points that a random classmate's answers earn."""
    return [
        copy_score(sets[:_SCORED_STUDENTS], [question.points for question in source.questions])
        for source, sets in zip(record.sources, _answer_sets(record, record.students), strict=True)
    ]


def copy_warnings(issuer: Issuer, scores: Sequence[float], class_size: int) -> list[str]:
    warnings = []
    for problem, score in zip(issuer.problems, scores, strict=True):
        if not problem.is_random:
            warnings.append(
                f"{problem.origin} has no random parameters, so all students get the same one."
            )
        elif score >= MOST_COPY_SCORE and class_size >= _FEWEST_TO_JUDGE:
            warnings.append(
                f"{problem.origin}: copying from a classmate earns {score:.0%} of its points, "
                f"and should earn under {MOST_COPY_SCORE:.0%}. {ADVICE['copy']} "
                "`exgen bank check` on it shows which answers vary too little."
            )
    return warnings


def _answer_sets(record: Record, students: Iterable[Student]) -> list[list[AnswerSet]]:
    sets: list[list[AnswerSet]] = [[] for _ in record.sources]
    for student in students:
        for issued in student.problems:
            sets[issued.source].append(answer_set(issued.keys))
    return sets
