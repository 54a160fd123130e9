"""The file with which a student checks their own homework offline.

It is JSON with a `notice`, a `kind`, a `format` and a `record`: a record of that one student,
compressed and in base64 so that opening the file doesn't show the answers by accident.
"""

import zlib
from pathlib import Path

import msgspec
from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.exams.record import Record, Student
from exgen.exams.storage import decode_record, encode_record
from exgen.files import read_limited
from exgen.language import phrase

SELF_CHECK_FORMAT = 1
_KIND = "exgen self-check"
_MOST_BYTES = 20_000_000
_DAMAGED = "is damaged. Download it again, or ask your instructor for a new copy."


class _Header(msgspec.Struct):
    notice: str
    kind: str
    format: int


class _SelfCheck(_Header):
    record: bytes


def self_check_file(record: Record, student: Student) -> bytes:
    if record.settings.mode != "homework":
        raise ExgenError('only a build with mode = "homework" has self-check files.')
    packed = zlib.compress(encode_record(_own_record(record, student)))
    notice = phrase(record.settings.language, "offline.notice")
    content = msgspec.json.encode(_SelfCheck(notice, _KIND, SELF_CHECK_FORMAT, packed))
    return msgspec.json.format(content) + b"\n"


def load_self_check(path: Path) -> Record:
    """A record of one student."""
    data = read_limited(path, _MOST_BYTES).removeprefix(b"\xef\xbb\xbf")
    if _KIND.encode() not in data:
        cause = "is not a self-check file. Give the .check.json that came with your homework."
        raise ExgenError(cause, str(path))
    try:
        version = msgspec.json.decode(data, type=_Header).format
        if version > SELF_CHECK_FORMAT:
            raise ExgenError("was written by a newer exgen. Upgrade exgen.", str(path))
        unpacker = zlib.decompressobj()
        content = unpacker.decompress(
            msgspec.json.decode(data, type=_SelfCheck).record, _MOST_BYTES
        )
    except (msgspec.DecodeError, UnicodeDecodeError, zlib.error) as error:
        raise ExgenError(_DAMAGED, str(path)) from error
    if not unpacker.eof or len((record := decode_record(content, str(path))).students) != 1:
        raise ExgenError(_DAMAGED, str(path))
    return record


def _own_record(record: Record, student: Student) -> Record:
    """Without the seed, from which classmates' variants follow, and without the private link."""
    problems = tuple(replace(issued, source=index) for index, issued in enumerate(student.problems))
    return Record(
        format=record.format,
        seed="",
        settings=replace(record.settings, logo=b"", address=""),
        sources=tuple(record.sources[issued.source] for issued in student.problems),
        students=(replace(student, token="", problems=problems),),
    )
