"""What the marks say about the exam. Students who submitted nothing are left out."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import NormalDist, StatisticsError, correlation, fmean, pvariance

from exgen.exams.record import Student
from exgen.grading.marks import Mark
from exgen.grading.results import Results

BINS = 10
# With fewer students, a correlation or a difference of means is mostly noise.
FEWEST = 5
_FALSE_ALARMS = 0.05


@dataclass(slots=True)
class QuestionStatistics:
    """`shares` are the students' shares of its points, and `rests` of all their other points."""

    label: str
    problem: str
    asks: Counter[str] = field(default_factory=Counter)
    verdicts: Counter[str] = field(default_factory=Counter)
    mistakes: Counter[str] = field(default_factory=Counter)
    shares: list[float] = field(default_factory=list)
    rests: list[float] = field(default_factory=list)

    @property
    def facility(self) -> float | None:
        """The mean share of its points. A dropped question has none."""
        return fmean(self.shares) if self.shares else None

    @property
    def discrimination(self) -> float | None:
        """The correlation of its marks with those of the rest of the exam."""
        if len(self.shares) < FEWEST or len(set(self.shares)) < 2 or len(set(self.rests)) < 2:
            return None
        try:
            return correlation(self.shares, self.rests)
        except StatisticsError:
            return None

    def count(self, mark: Mark, ask: str, points: float, out_of: float) -> None:
        self.asks[ask] += 1
        self.verdicts[mark.verdict] += 1
        if mark.mistake and mark.verdict != "correct":
            self.mistakes[mark.mistake] += 1
        # An answer that awaits review has no mark yet.
        if mark.out_of and mark.verdict != "review":
            others = out_of - mark.out_of
            self.shares.append(mark.points / mark.out_of)
            self.rests.append(round((points - mark.points) / others, 9) if others > 1e-9 else 0.0)


@dataclass(frozen=True, slots=True)
class VariantGroup:
    """The students who drew one structural choice, and their mean share of the problem's points.

    `margin` is half the width of the mean's 95% interval. The group `is_harder` if its shortfall
    is more than the luck of the draw explains, allowing for the number of groups compared.
    """

    problem: int
    title: str
    choice: str
    students: int
    mean: float
    margin: float
    is_harder: bool


def submitters(results: Results) -> list[Student]:
    return [each for each in results.record.students if results.totals[each.id].submitted]


def percentages(results: Results) -> list[float]:
    return [total.scaled(100) for total in results.totals.values() if total.submitted]


def histogram(scores: Sequence[float]) -> list[int]:
    """Each bin holds its lower edge, and the last holds 100% too."""
    counts = Counter(max(0, min(int(score * BINS / 100 + 1e-9), BINS - 1)) for score in scores)
    return [counts[index] for index in range(BINS)]


def question_statistics(results: Results) -> list[QuestionStatistics]:
    """Where a problem is drawn from a list, each alternative's questions count apart."""
    found: dict[tuple[int, int, int], QuestionStatistics] = {}
    for student in submitters(results):
        total, marks = results.totals[student.id], iter(results.marks[student.id])
        for number, issued in enumerate(student.problems, 1):
            title = results.record.sources[issued.source].title
            for index, (key, mark) in enumerate(zip(issued.keys, marks, strict=False)):
                place = (number, issued.source, index)
                if place not in found:
                    found[place] = QuestionStatistics(mark.question, title)
                found[place].count(mark, key.ask, total.points, total.out_of)
    return [found[place] for place in sorted(found)]


def variant_groups(results: Results) -> list[VariantGroup]:
    """Variants are dealt at random, so each group is tested as a sample drawn from the class."""
    comparisons = {
        place: each for place, each in _shares_by_choice(results).items() if len(each) > 1
    }
    tested = sum(len(shares) >= FEWEST for each in comparisons.values() for shares in each.values())
    threshold = NormalDist().inv_cdf(_FALSE_ALARMS / max(tested, 1))
    groups = []
    for (problem, title, _), choices in sorted(comparisons.items()):
        everyone = [share for shares in choices.values() for share in shares]
        size, overall, variance = len(everyone), fmean(everyone), pvariance(everyone)
        for choice, shares in sorted(choices.items()):
            count, mean = len(shares), fmean(shares)
            spread = math.sqrt(variance / count * (size - count) / (size - 1))
            is_harder = count >= FEWEST and mean - overall < threshold * spread - 1e-9
            margin = 1.96 * math.sqrt(variance / count)
            groups.append(VariantGroup(problem, title, choice, count, mean, margin, is_harder))
    return groups


def marks_by_problem(results: Results, student: Student) -> Iterator[list[Mark]]:
    marks = iter(results.marks[student.id])
    for issued in student.problems:
        yield [next(marks) for _ in issued.keys]


def _shares_by_choice(results: Results) -> dict[tuple[int, str, str], dict[str, list[float]]]:
    """By problem, title and parameter; the choice of problem from a list counts as one more."""
    shares: dict[tuple[int, str, str], dict[str, list[float]]]
    shares = defaultdict(lambda: defaultdict(list))
    for student in submitters(results):
        problems = zip(student.problems, marks_by_problem(results, student), strict=True)
        for number, (issued, marks) in enumerate(problems, 1):
            out_of = sum(mark.out_of for mark in marks if mark.verdict != "review")
            if not out_of:
                continue
            share = sum(mark.points for mark in marks) / out_of
            title = results.record.sources[issued.source].title
            shares[number, "", ""][title].append(share)
            for choice in filter(None, re.split(r", (?=\w+ ?=)", issued.shape)):
                shares[number, title, choice.partition("=")[0]][choice].append(share)
    return shares
