"""`exgen demo`: a sample exam built, and a simulated class graded."""

from pathlib import Path

from exgen.exams.building import Built, build
from exgen.exams.parallel import Progress
from exgen.files import data_folder
from exgen.grading.results import Results
from exgen.lms.grading_run import grade_build
from exgen.problems.solving import check_language
from exgen.samples.simulated_answers import answer_files
from exgen.samples.starter import write_new


def run_demo(
    folder: Path, language: str, progress: Progress | None = None
) -> tuple[Built, Results]:
    check_language(language)
    samples = data_folder("templates") / "demo"
    exam, roster, answers = folder / "exam.toml", folder / "roster.csv", folder / "answers"
    write_new(
        {
            exam: (samples / f"exam-{language}.toml").read_bytes(),
            roster: (samples / "roster.csv").read_bytes(),
        }
    )
    built = build(exam, folder / "build", roster, progress=progress)
    write_new({answers / name: content for name, content in answer_files(built.record).items()})
    return built, grade_build(built.folder, [answers], scale=10, progress=progress)
