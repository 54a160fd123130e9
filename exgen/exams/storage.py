"""The record as a file."""

from pathlib import Path

import msgspec

from exgen.errors import ExgenError
from exgen.exams.layout import BuildFolder
from exgen.exams.record import RECORD_FORMAT, Record
from exgen.files import read_limited

_MOST_BYTES = 1_000_000_000
_RESTORE = "Restore it from a backup; it is not meant to be edited."


class _Header(msgspec.Struct):
    format: int


def load_record(build: Path) -> Record:
    """The record of a build, given its folder or the record's own path."""
    folder = BuildFolder(build)
    if folder.draft_complete.exists():
        cause = "a build of this folder has not finished. Run `exgen build` again to finish it."
        raise ExgenError(cause, str(build))
    path = build if build.is_file() else folder.record
    if not path.is_file():
        cause = "has no private/record.json. Give the folder that `exgen build --out` made."
        raise ExgenError(cause, str(build))
    return decode_record(read_limited(path, _MOST_BYTES), str(path))


def decode_record(data: bytes, origin: str) -> Record:
    try:
        version = msgspec.json.decode(data, type=_Header).format
        if version > RECORD_FORMAT:
            cause = (
                f"has format {version}, and this exgen reads up to {RECORD_FORMAT}. Upgrade exgen."
            )
            raise ExgenError(cause, origin)
        record = msgspec.json.decode(data, type=Record)
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise ExgenError(f"is not a whole exgen record ({error}). {_RESTORE}", origin) from error
    _check_references(record, origin)
    return record


def encode_record(record: Record) -> bytes:
    return msgspec.json.encode(record) + b"\n"


def _check_references(record: Record, origin: str) -> None:
    counts = {index: len(source.questions) for index, source in enumerate(record.sources)}
    for student in record.students:
        if any(counts.get(issued.source) != len(issued.keys) for issued in student.problems):
            cause = f"the keys don't match the problems. {_RESTORE}"
            raise ExgenError(cause, origin, f"student {student.id}")
