"""Answer files as they come, in Moodle's and Canvas's zips too → submissions."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

from exgen.errors import ExgenError
from exgen.grading.identities import Directory
from exgen.grading.results import FileFate
from exgen.grading.submissions import Submission, SubmissionReader
from exgen.grading.unpacking import files_in

# Ana Ruiz_4711_assignsubmission_file/answers.csv, and ruizana_LATE_88_9120_answers.csv
_MOODLE = re.compile(r"(?:^|/)([^/]*)_(\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:^|/)([^\W\d_][^/_\s]*)_(?:(?i:late)_)?(\d+)_(?:\d+_|text\.html)")


def read_files(
    reader: SubmissionReader, paths: Sequence[Path], leave_out: Collection[Path] = ()
) -> tuple[list[Submission], list[FileFate]]:
    """The submissions, and the files that gave none. A bad file costs only itself."""
    submissions, unreadable = [], []
    for name, content in files_in(paths, leave_out):
        try:
            if isinstance(content, ExgenError):
                raise content
            submissions += reader.read(name, content, sender_of(name, reader.directory))
        except ExgenError as error:
            cause = f"{error.place}: {error.cause}" if error.place else error.cause
            unreadable.append(FileFate(name, "unreadable", cause))
    return submissions, unreadable


def sender_of(name: str, directory: Directory) -> str:
    """Who Moodle or Canvas says handed a file in. Their numbers are no student numbers."""
    for system, pattern in (("moodle", _MOODLE), ("canvas", _CANVAS)):
        # The first match: what follows it is named by the student.
        if match := pattern.search(name):
            return directory.by_id(f"{system}:{match[2]}") or directory.by_name(match[1]) or ""
    return ""
