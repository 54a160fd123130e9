"""exgen grade"""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from exgen.cli.progress import progress_bars, warn

if TYPE_CHECKING:
    from exgen.grading.results import Results

_PATH = click.Path(path_type=Path, readable=False)
_MOST_LISTED = 20


def _scale(_: click.Context, __: click.Parameter, text: str | None) -> float | None:
    if text is None:
        return None
    top = "100" if text.lower() in ("percent", "%") else text.removeprefix("0-")
    if not top.replace(".", "", 1).isdecimal() or not 0 < float(top) <= 1e6:
        raise click.BadParameter("give the top grade, such as 10, or percent.")
    return float(top)


def _tolerances(_: click.Context, __: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter("write the question and its tolerance, such as 2b=3%.")
    return dict(text.split("=", 1) for text in texts)


@click.command("grade")
@click.argument("build", type=_PATH)
@click.argument("paths", nargs=-1, type=_PATH, metavar="[FILE|FOLDER|ZIP]...")
@click.option("--out", type=_PATH, metavar="DIR", help="Where results go.  [default: BUILD/grades]")
@click.option("--json", "as_json", is_flag=True, help="Print every mark as JSON.")
@click.option("--scale", callback=_scale, metavar="TOP", help="Add grades out of 10, percent, …")
@click.option("--review", type=_PATH, metavar="FILE", help="A review table that you filled in.")
@click.option(
    "--tolerance",
    "tolerances",
    multiple=True,
    callback=_tolerances,
    metavar="Q=VALUE",
    help="Change a question's tolerance: 2b=3%.",
)
@click.option("--drop", multiple=True, metavar="Q", help="Let a question count for no one.")
@click.option("--restore", multiple=True, metavar="Q", help="Undo --drop and --tolerance.")
@click.option(
    "--worksheet",
    type=_PATH,
    metavar="FILE",
    help="Your Moodle grading worksheet or Canvas gradebook, to be filled in.",
)
@click.option("--column", metavar="NAME", help="The Canvas assignment to fill in.")
@click.option("--no-feedback", is_flag=True, help="Make no feedback PDFs.")
@click.option("--jobs", type=click.IntRange(1), metavar="N", help="Cores to use.  [default: all]")
def command(build: Path, as_json: bool, no_feedback: bool, **options: Any) -> None:
    """Mark answer files, and write the gradebook, a report and feedback.

    Answers that BUILD's web page has received are always included. What you decide with
    --review, --tolerance and --drop is kept in BUILD, and holds whenever you grade again.
    """
    from exgen.grading.gradebook import results_json
    from exgen.grading.output import RESULT_FILES
    from exgen.lms.grading_run import filled_name, grade_build, results_folder

    with progress_bars() as progress:
        results = grade_build(build, feedback=not no_feedback, progress=progress, **options)
    _warn_of_files(results)
    if as_json:
        click.echo(results_json(results, options["scale"]))
        return
    out = results_folder(build, options["out"])
    summarise(results, out)
    names = list(RESULT_FILES)
    names += [filled_name(options["worksheet"])] if options["worksheet"] else []
    click.echo(f"Written to {out}: {', '.join(names + ['feedback/'] * (not no_feedback))}")


def _warn_of_files(results: Results) -> None:
    unread = [f"{file.name}: {file.cause}" for file in results.files if file.fate == "unreadable"]
    for lines in (unread, results.warnings):
        warn(map(_harmless, lines[:_MOST_LISTED]))
        if len(lines) > _MOST_LISTED:
            warn([f"{len(lines) - _MOST_LISTED} more like these are listed in the report."])


def summarise(results: Results, out: Path) -> None:
    totals = [total for total in results.totals.values() if total.submitted]
    verdicts = Counter(mark.verdict for total in totals for mark in results.marks[total.student])
    absent = [total.student for total in results.totals.values() if not total.submitted]
    mean = sum(total.scaled(100) for total in totals) / max(len(totals), 1)
    click.echo(f"Graded {len(totals)} of {len(results.totals)} students; mean {mean:.0f}%.")
    copiers = [evidence.student for evidence in results.copying]
    lines = {
        "Answers": _counted(verdicts),
        "Files": _counted(Counter(file.fate for file in results.files)),
        "No submission": _listed(absent),
        "Copy evidence": copiers and f"{_listed(copiers)} (see the report; no mark is changed)",
        "Your decisions": results.decided and f"{len(results.decided)} (listed in the report)",
        "To review": results.review
        and f"{len(results.review)}: fill in {out / 'review.xlsx'}, then grade again",
    }
    for name, text in lines.items():
        if text:
            click.echo(_harmless(f"  {name:<15} {text}"))


def _counted(counts: Counter[Any]) -> str:
    return ", ".join(f"{count} {name.replace('_', '-')}" for name, count in counts.most_common())


def _listed(ids: list[str]) -> str:
    more = f" and {len(ids) - 8} more" if len(ids) > 8 else ""
    return ", ".join(ids[:8]) + more


def _harmless(text: str) -> str:
    """Students' text must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)
