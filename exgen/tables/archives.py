"""Zip files, read in memory and within limits. Nothing is ever unpacked to disk."""

import io
import zipfile
import zlib

from exgen.errors import ExgenError

MOST_MEMBERS = 50_000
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


def open_zip(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > 20 * MOST_MEMBERS:  # before Python lists them all
        raise _too_many()
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except _FAULTS as error:
        raise ExgenError("is damaged or cut short. Download or save it again.") from error
    if len(archive.infolist()) > MOST_MEMBERS:
        raise _too_many()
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
        raise ExgenError("is damaged or cut short. Download or save it again.") from error


def _too_many() -> ExgenError:
    return ExgenError(f"holds more than the limit of {MOST_MEMBERS:,} files.")
