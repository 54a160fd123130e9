"""`exgen init`: an exam file, a roster and one own problem."""

from pathlib import Path

from exgen.errors import ExgenError
from exgen.files import data_folder, write_atomically
from exgen.problems.bank import SCHEMA_NAME
from exgen.problems.schema import schema_text


def start_course(folder: Path) -> list[Path]:
    samples = sorted((data_folder("templates") / "course").iterdir())
    files = {folder / sample.name: sample.read_bytes() for sample in samples}
    files[folder / SCHEMA_NAME] = schema_text().encode("utf-8")
    write_new(files)
    return list(files)


def write_new(files: dict[Path, bytes]) -> None:
    """Write all the files, or none if that would replace someone's work."""
    for path, content in files.items():
        if path.exists() and (not path.is_file() or path.read_bytes() != content):
            raise ExgenError("is already there, and is left as it is. Use a new folder.", str(path))
    for path, content in files.items():
        write_atomically(path, content)
