"""Answer files as they come, in Moodle's and Canvas's zips too → submissions."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path, PurePosixPath

from exgen.errors import ExgenError
from exgen.grading.identities import Directory
from exgen.grading.results import FileFate
from exgen.grading.submissions import Submission, SubmissionReader
from exgen.grading.unpacking import files_in

# Ana Ruiz_4711_assignsubmission_file/answers.csv, and ruizana_LATE_88_9120_answers.csv
_MOODLE = re.compile(r"(?:^|/)([^/]*)_(\d+)_assignsubmission_[a-z]*_?/?")
_CANVAS = re.compile(r"(?:^|/)([^\W\d_][^/_\s]*)_(?:(?i:late)_)?(\d+)_(?:\d+_|text\.html)")


def read_files(
    reader: SubmissionReader, paths: Sequence[Path], leave_out: Collection[Path] = ()
) -> tuple[list[Submission], list[FileFate]]:
    """The submissions, and the files that gave none. A bad file costs only itself."""
    submissions, unreadable = [], []
    for name, content in files_in(paths, leave_out):
        sender, own_name = _origin(name, reader.directory)
        try:
            if isinstance(content, ExgenError):
                raise content
            submissions += reader.read(name, content, sender, own_name)
            if own_name is not None and not submissions[-1].student:
                reader.warnings.append(f"{name}: to learn whose this is, exgen needs --worksheet.")
        except ExgenError as error:
            cause = f"{error.place}: {error.cause}" if error.place else error.cause
            named = reader.directory.by_stem(PurePosixPath(name).stem)
            unreadable.append(FileFate(name, "unreadable", cause, sender or named or ""))
    return submissions, unreadable


def _origin(name: str, directory: Directory) -> tuple[str, str | None]:
    """Who Moodle or Canvas says handed a file in, and the name that the student gave it.

    The numbers that these systems add are not student numbers, even where they look alike.
    """
    for system, pattern in (("moodle", _MOODLE), ("canvas", _CANVAS)):
        if match := pattern.search(name):
            sender = directory.by_id(f"{system}:{match[2]}") or directory.by_name(match[1])
            return sender or "", name[match.end() :]
    return "", None
