"""How well a simulated class is marked: `python -m benchmarks.simulated_class [--bank]`.

In each problem a student is right, makes a known mistake, misreads a datum, slips and works on, or
writes numbers at random. Five copy another's key instead. It is built and graded as a real class.
"""

import argparse
import json
import random
import tempfile
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.planted_mistakes import (
    Answers,
    edited_answers,
    edits,
    misread_answers,
    slipped_answers,
)
from exgen.exams.building import build
from exgen.exams.pages import variants_of
from exgen.exams.record import Record
from exgen.exams.storage import load_record
from exgen.grading.grader import grade
from exgen.grading.marks import Mark
from exgen.grading.submissions import Submission
from exgen.problems.bank import bank_ids, find_problem
from exgen.problems.draws import draw
from exgen.problems.mistakes import mistake_names
from exgen.problems.variant import Variant

PROBLEMS = ("warren-deflection", "heated-cantilever", "braced-panel", "portal-frame")
COPIERS = 5
_HABITS = {"right": 30, "mistake": 30, "misreport": 5, "misread": 5, "slip": 15, "random": 15}
_MISREPORTS = {"sign": -1, "power_of_ten": 10}


@dataclass
class Work:
    """One student's answers to one problem, and the truth about them."""

    habit: str
    answers: Answers
    wrong: list[bool]
    mistake: str = ""


@dataclass
class Figures:
    counts: Counter[str] = field(default_factory=Counter)
    planted: Counter[str] = field(default_factory=Counter)
    named: Counter[str] = field(default_factory=Counter)

    def count(self, whole: str, **parts: bool) -> None:
        self.counts.update([whole, *(name for name, holds in parts.items() if holds)])

    def share(self, part: str, whole: str) -> float:
        return self.counts[part] / max(self.counts[whole], 1)


def simulate(problems: Sequence[str], students: int, seed: int, figures: Figures) -> Figures:
    rng = random.Random(seed)
    record = _built(problems, students, seed)
    ids = [student.id for student in record.students]
    chosen = rng.sample(ids, 2 * COPIERS)
    sources = dict(zip(chosen[:COPIERS], chosen[COPIERS:], strict=True))
    variants = {student.id: variants_of(record, student) for student in record.students}
    works = {id: [_work(variant, rng) for variant in variants[id]] for id in ids}
    for copier, source in sources.items():
        keys = [[key.value for key in variant.answers] for variant in variants[source]]
        works[copier] = [Work("copy", list(each), [True] * len(each)) for each in keys]
    results = grade(record, [_submission(record, id, works[id], rng) for id in ids])
    for id in ids:
        for number, work in enumerate(works[id], 1):
            marks = [mark for mark in results.marks[id] if mark.question[:-1] == str(number)]
            _score(work, marks, figures)
    flagged = {each.student: (each.source, *each.others) for each in results.copying}
    for id in ids:
        if id in sources:
            figures.count("copiers", caught=sources[id] in flagged.get(id, ()))
        else:
            figures.count("honest", accused=id in flagged)
    return figures


def _built(problems: Sequence[str], students: int, seed: int) -> Record:
    listed = "".join(f"[[problems]]\nuse = {json.dumps(problem)}\n" for problem in problems)
    with tempfile.TemporaryDirectory() as folder:
        exam, out = Path(folder, "exam.toml"), Path(folder, "build")
        exam.write_text(f'title = "Simulated"\nseed = {seed}\n{listed}', encoding="utf-8")
        build(exam, out, variants=students, jobs=1, pages=False)
        return load_record(out)


def _work(variant: Variant, rng: random.Random) -> Work:
    """A fault that changes no answer beyond its tolerance leaves the student right."""
    (habit,) = rng.choices(list(_HABITS), list(_HABITS.values()))
    right: Answers = [key.value for key in variant.answers]
    answers, mistake, index = None, "", rng.randrange(len(right))
    if habit == "mistake" and (possible := edits(variant)):
        mistake = rng.choice(sorted({edit.mistake for edit in possible}))
        answers = edited_answers(variant, rng.choice([e for e in possible if e.mistake == mistake]))
    elif habit == "misreport":
        mistake = rng.choice(list(_MISREPORTS))
        answers = list(right)
        answers[index] = variant.answers[index].value * _MISREPORTS[mistake]
    elif habit == "misread":
        answers = misread_answers(variant, draw(variant.problem, str(rng.random())), rng)
    elif habit == "slip":
        answers = slipped_answers(variant, index, 1 + rng.choice((-1, 1)) * rng.uniform(0.05, 0.4))
    elif habit == "random":
        answers = [_at_random(key.value or key.tolerance * 100, rng) for key in variant.answers]
    answers = answers or right
    wrong = [
        value is not None and abs(value - key.value) > key.tolerance
        for value, key in zip(answers, variant.answers, strict=True)
    ]
    return Work(habit, answers, wrong, mistake) if any(wrong) else Work("right", right, wrong)


def _at_random(key: float, rng: random.Random) -> float:
    """Of the right size, within a factor of three, and mostly of the right sign."""
    return key * 3 ** rng.uniform(-1, 1) * rng.choice((1, 1, 1, -1))


def _submission(record: Record, id: str, works: list[Work], rng: random.Random) -> Submission:
    figures, typed = rng.choice((3, 4, 4, 5)), {}
    for number, (work, choices) in enumerate(zip(works, record.choices, strict=True), 1):
        questions = record.sources[choices[0]].questions
        for question, value in zip(questions, work.answers, strict=True):
            if value is not None:
                typed[f"{number}{question.letter}"] = repr(float(f"{value:.{figures}g}"))
    return Submission(id, typed, f"{id}.csv")


def _score(work: Work, marks: list[Mark], figures: Figures) -> None:
    wrong = [mark for mark, is_wrong in zip(marks, work.wrong, strict=True) if is_wrong]
    wrong = [mark for mark in wrong if mark.verdict != "correct"]
    if work.habit == "right":
        for mark in marks:
            figures.count("right", refused=mark.verdict != "correct")
    elif work.habit == "random":
        for mark in wrong:
            followed, diagnosed = mark.verdict == "follow_through", bool(mark.mistake)
            figures.count("random", explained=followed or diagnosed, random_followed=followed)
    elif work.habit == "slip":
        for mark in wrong[1:]:
            figures.count("carried", followed=mark.verdict == "follow_through")
    elif work.mistake and wrong:
        said = [mistake_names(mark.mistake) for mark in wrong if mark.mistake]
        names = {name for each in said for name in each}
        # A mistake that changes nothing but signs is rightly called a mistake of sign.
        only_signs = all(mark.mistake == "sign" or mark.verdict != "wrong" for mark in wrong)
        is_named = work.mistake in names or (only_signs and names == {"sign"})
        misnamed = bool(names - {"sign"}) and not is_named
        paired = work.mistake in names and [work.mistake] not in said
        figures.count("planted", named=is_named, misnamed=misnamed, paired=paired)
        figures.planted[work.mistake] += 1
        figures.named[work.mistake] += is_named


def report(figures: Figures) -> str:
    lines = [
        f"{label:<58}{figures.counts[part]:>6} of {figures.counts[whole]:<6}"
        f"{100 * figures.share(part, whole):>6.1f}%"
        for label, part, whole in (
            ("Right answers not marked correct", "refused", "right"),
            ("Planted mistakes named rightly", "named", "planted"),
            ("  as one of two that give the same answer", "paired", "planted"),
            ("Planted mistakes given only another's name", "misnamed", "planted"),
            ("Answers worked on from a slip, given follow-through", "followed", "carried"),
            ("Random wrong answers diagnosed or followed through", "explained", "random"),
            ("  followed through", "random_followed", "random"),
            ("Copiers flagged, with the right source", "caught", "copiers"),
            ("Honest students flagged", "accused", "honest"),
        )
    ]
    by_name = [f"  {k:<56}{figures.named[k]:>6} of {n}" for k, n in sorted(figures.planted.items())]
    return "\n".join([*lines, "Named rightly, by mistake", *by_name])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problems", nargs="*", default=PROBLEMS)
    parser.add_argument("--bank", action="store_true", help="every numeric problem, in fours")
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    exams, figures = [options.problems], Figures()
    if options.bank:
        ids = [id for id in bank_ids() if not find_problem(id).is_symbolic]
        count = max(len(ids) // 4, 1)
        exams = [ids[first::count] for first in range(count)]
    for problems in exams:
        simulate(problems, options.students, options.seed, figures)
    print(report(figures))


if __name__ == "__main__":
    main()
