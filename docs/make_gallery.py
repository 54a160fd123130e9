"""Write the gallery in bank.md, and its figures, from the bank: python docs/make_gallery.py"""

from itertools import groupby
from pathlib import Path

from exgen.documents.svg import svg
from exgen.files import write_atomically
from exgen.problems.bank import bank_ids, bank_problems
from exgen.problems.draws import draw
from exgen.problems.pages import figure_of
from exgen.problems.problem import Problem

DOCS = Path(__file__).parent
HEADING = "## Gallery\n"


def figure(problem: Problem) -> str:
    """On white, so that it shows on a dark page too."""
    opening, _, rest = svg(figure_of(draw(problem, "1"), "en", 90, 46), "en").partition(">")
    return f'{opening} style="background:#fff">{rest}\n'


def row(problem: Problem) -> str:
    notes = [f"`{problem.method}`", f"difficulty {problem.difficulty}", f"{problem.minutes} min"]
    notes += ["–".join(problem.model.units)] * (problem.model.units.force != "kN")
    notes += ["symbolic"] * problem.is_symbolic + ["varies in shape"] * problem.varies_structure
    title = problem.title("en")
    about = f"**{title}**<br>[`{problem.id}`](../problem_bank/{problem.id}.toml)<br>"
    return f"| {about}{', '.join(notes)} | ![{title}](gallery/{problem.id}.svg) |"


def main() -> None:
    problems = sorted(bank_problems(), key=lambda each: (each.topic, each.difficulty, each.id))
    for old in (DOCS / "gallery").glob("*.svg"):
        if old.stem not in bank_ids():
            old.unlink()
    lines = [(DOCS / "bank.md").read_text(encoding="utf-8").partition(HEADING)[0] + HEADING]
    lines.append(f"One variant of each of the {len(problems)} problems.")
    for topic, group in groupby(problems, key=lambda each: each.topic):
        lines += ["", f"### {topic.capitalize()}", "", "| Problem | Figure |", "| --- | --- |"]
        for problem in group:
            write_atomically(DOCS / "gallery" / f"{problem.id}.svg", figure(problem))
            lines.append(row(problem))
    write_atomically(DOCS / "bank.md", "\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
