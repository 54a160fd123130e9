"""Files, folders and zips → each file's name and content, or why it can't be had."""

import os
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from exgen.errors import ExgenError
from exgen.files import read_limited
from exgen.tables.archives import is_zip, open_zip, read_member
from exgen.tables.reading import MOST_BYTES
from exgen.tables.workbooks import is_workbook

Found = tuple[str, bytes | ExgenError]

MOST_UNPACKED = 500_000_000
_DEEPEST_ZIP = 3
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")
_TABLES = (".csv", ".tsv", ".txt", ".xlsx", ".ods")
_NOT_TABLES = (".pdf", ".jpg", ".jpeg", ".png", ".heic", ".docx", ".odt", ".pptx", ".numbers")


def files_in(paths: Sequence[Path], leave_out: Collection[Path] = ()) -> Iterator[Found]:
    """Each file once, in a fixed order. A folder's search skips those to `leave_out`."""
    skipped = {os.path.realpath(path) for path in (*leave_out, *paths)}
    for top in {os.path.realpath(path): path for path in paths}.values():
        for path in _walk(top, skipped) if top.is_dir() else [top]:
            yield from _on_disk(path)


def unpacked(name: str, data: bytes, depth: int = 0) -> Iterator[Found]:
    """The file itself, or the files in it if it is a zip."""
    if not is_zip(data):
        yield name, data
        return
    try:
        with open_zip(data) as archive:
            if is_workbook(archive):
                yield name, data
            else:
                yield from _members(name, archive, depth, MOST_BYTES)
    except ExgenError as error:
        yield name, error


def _walk(folder: Path, skipped: set[str]) -> Iterator[Path]:
    try:
        children = sorted((path.name, path, path.is_dir()) for path in folder.iterdir())
    except OSError:
        yield folder  # reading it will give the cause
        return
    for name, path, is_folder in children:
        real = os.path.realpath(path)
        if _is_litter(name) or real in skipped:
            continue
        skipped.add(real)  # a link may lead back to it
        yield from _walk(path, skipped) if is_folder else [path]


def _on_disk(path: Path) -> Iterator[Found]:
    name = _printable(path.as_posix())
    try:
        _refuse_by_name(name)
        if path.is_fifo():  # it would be waited on for ever
            raise ExgenError("is a pipe. Save its content as a file.")
        if path.suffix.lower() != ".zip":
            yield from unpacked(name, read_limited(path, MOST_BYTES))
            return
        with open_zip(path) as archive:  # it may be large, and is read a member at a time
            yield from _members(name, archive, 0, MOST_UNPACKED)
    except ExgenError as error:
        yield name, error
    except OSError as error:
        yield name, ExgenError(f"can't be read: {error.strerror}.")


def _members(name: str, archive: zipfile.ZipFile, depth: int, most: int) -> Iterator[Found]:
    if depth == _DEEPEST_ZIP:
        raise ExgenError(f"is a zip inside {_DEEPEST_ZIP} others. Unpack it.")
    named = ((_member_name(member), member) for member in archive.infolist())
    members = [(inner, member) for inner, member in named if _is_wanted(inner)]
    sizes = (m.file_size for inner, m in members if not inner.lower().endswith(_NOT_TABLES))
    too_much = ExgenError(f"unpacks to more than the limit of {most / 1e6:g} MB. Split it.")
    if sum(size for size in sizes if size <= MOST_BYTES) > most:
        raise too_much
    if not members:
        raise ExgenError("is an empty zip.")
    for inner, member in sorted(members, key=lambda pair: pair[0]):
        for found in _member(f"{name}/{inner}", archive, member, depth):
            most -= len(found[1]) if isinstance(found[1], bytes) else 0
            if most < 0:  # the zips inside it held more than they showed
                raise too_much
            yield found


def _member(
    name: str, archive: zipfile.ZipFile, member: zipfile.ZipInfo, depth: int
) -> Iterator[Found]:
    try:
        _refuse_by_name(name)
        yield from unpacked(name, read_member(archive, member, MOST_BYTES), depth + 1)
    except ExgenError as error:
        yield name, error


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename.replace("\\", "/")
    if not member.flag_bits & 0x800:  # many tools write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return _printable(name)


def _is_wanted(name: str) -> bool:
    return not name.endswith("/") and not any(map(_is_litter, PurePosixPath(name).parts))


def _is_litter(part: str) -> bool:
    is_hidden = part[0] == "." and part != ".." and not part.lower().endswith(_TABLES)
    return is_hidden or part.startswith(("._", "~$")) or part.lower() in _LITTER


def _refuse_by_name(name: str) -> None:
    if name.lower().endswith(_NOT_TABLES):
        suffix = name.rpartition(".")[2].lower()
        raise ExgenError(f"is a .{suffix} file, and exgen reads .csv, .txt, .xlsx, .ods and .json.")


def _printable(name: str) -> str:
    if name.isprintable():
        return name
    return "".join(letter if letter.isprintable() else "?" for letter in name)
