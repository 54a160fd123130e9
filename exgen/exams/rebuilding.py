"""Building into a folder again: what may change once variants are issued, and what may not."""

from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.exams.exam_file import Exam
from exgen.exams.issuing import Issuer, issuer_for, problem_of
from exgen.exams.record import Record, Settings


def continued(earlier: Record, exam: Exam, engine: str, keep_problems: bool) -> Issuer:
    """The issuer that adds students to `earlier`. Refuses an exam that would alter a variant."""
    issuer = issuer_for(exam, exam.seed or earlier.seed, engine)
    if change := _changed_draws(earlier, issuer.exam):
        raise ExgenError(
            f"has variants already issued, and {change}. Undo that, build into another folder, "
            "or pass --replace to draw every variant again."
        )
    change = _changed_problems(earlier, issuer.exam)
    if change and not keep_problems:
        raise ExgenError(
            f"has variants already issued, and {change}. Pass --keep-problems to go on with the "
            "problems as they were issued, or --replace to draw every variant again."
        )
    language = exam.settings.language
    problems = tuple(map(problem_of, earlier.sources))
    sources = tuple(
        replace(source, title=problem.title(language))
        for source, problem in zip(earlier.sources, problems, strict=True)
    )
    record = replace(issuer.exam, sources=sources, choices=earlier.choices)
    return Issuer(record, problems if change else issuer.problems)


def look_alike(earlier: Record, now: Record) -> bool:
    """Whether files made for the earlier record would come out the same now."""
    return (earlier.engine, _printed(earlier.settings)) == (now.engine, _printed(now.settings))


def _printed(settings: Settings) -> Settings:
    """The settings that reach a student's files. A self-check file gives partial credit too."""
    credit = settings.credit if settings.mode == "homework" else {}
    return replace(settings, deadline="", timezone="", attempts=None, credit=credit)


def _changed_draws(earlier: Record, now: Record) -> str:
    if earlier.seed != now.seed:
        return "the exam's seed has changed"
    if earlier.settings.moments != now.settings.moments:
        return f"moments now count {now.settings.moments}"
    if (earlier.settings.mode, now.settings.mode) == ("homework", "exam"):
        return "they were homework, whose self-check files hold the answers"
    return ""


def _changed_problems(earlier: Record, now: Record) -> str:
    if earlier.choices != now.choices:
        return "the exam's list of problems has changed"
    for before, after in zip(earlier.sources, now.sources, strict=True):
        if before.id != after.id:
            return f"the exam now has {after.id} where it had {before.id}"
        if before.changes != after.changes:
            return f"the exam's parameters, points, tolerance or method for {after.id} have changed"
        if before.text != after.text:
            return f"the problem {after.id} has changed since"
    return ""
