"""Making a build's files aside, and moving them into place only when all are made."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exgen.exams.layout import BuildFolder
from exgen.files import write_atomically


@contextmanager
def drafting(folder: BuildFolder, *, replacing: bool) -> Iterator[BuildFolder]:
    """Yields a folder to write in. If the block fails, the build stays as it was."""
    try:
        yield folder.draft
        write_atomically(folder.draft_complete, _archive_name(folder) * replacing, durable=True)
    finally:
        settle(folder)


def settle(folder: BuildFolder) -> None:
    """Finish moving a complete draft into place, or throw an incomplete one away.

    Every step can be repeated, so a run that is killed here is finished by the next.
    """
    if folder.draft_complete.exists():
        if archive := folder.draft_complete.read_text(encoding="utf-8"):
            _set_aside(folder, folder.replaced / archive)
            write_atomically(folder.draft_complete, "", durable=True)
        for path in sorted(path for path in folder.draft.root.rglob("*") if path.is_file()):
            _move(path, folder.root / path.relative_to(folder.draft.root))
        folder.draft_complete.unlink()
    shutil.rmtree(folder.draft.root, ignore_errors=True)


def _archive_name(folder: BuildFolder) -> str:
    number = 1
    while (folder.replaced / str(number)).exists():
        number += 1
    return str(number)


def _set_aside(folder: BuildFolder, archive: Path) -> None:
    """The replaced build stays whole, as a build that can still be graded."""
    staying = {folder.replaced, folder.draft.root, folder.draft_complete, folder.lock_file}
    private = [path for path in folder.private.iterdir() if path not in staying]
    for path in (folder.handout, folder.printout, folder.root / "grades", *private):
        if path.exists():
            _move(path, archive / path.relative_to(folder.root))


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)
