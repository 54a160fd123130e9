"""Zip files, read in memory and within limits. Nothing is ever unpacked to disk."""

import io
import zipfile
import zlib
from pathlib import Path

from exgen.errors import ExgenError

MOST_MEMBERS = 50_000
_DAMAGED = "is damaged or cut short. Download or save it again."
_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
    NotImplementedError,
)


def is_zip(data: bytes) -> bool:
    return data[:4] in (b"PK\x03\x04", b"PK\x05\x06")


def open_zip(source: bytes | Path) -> zipfile.ZipFile:
    try:
        archive = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
    except _FAULTS as error:
        raise ExgenError(_DAMAGED) from error
    if len(archive.infolist()) > MOST_MEMBERS:
        archive.close()
        raise ExgenError(f"holds more than the limit of {MOST_MEMBERS:,} files.")
    return archive


def read_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo, most_bytes: int) -> bytes:
    if member.flag_bits & 1:
        raise ExgenError("is protected by a password. Save it without one.")
    if member.file_size > most_bytes:
        raise ExgenError(f"unpacks to more than the limit of {most_bytes / 1e6:g} MB.")
    # Python unpacks the other methods without a bound, whatever size the zip declares.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ExgenError("is packed by an unusual method. Unpack it, or make an ordinary zip.")
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except _FAULTS as error:
        raise ExgenError(_DAMAGED) from error
