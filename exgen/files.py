"""Finding the package's own data, and writing files so that a fault never leaves half of one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from exgen.errors import ExgenError


def data_folder(name: str) -> Path:
    """`problem_bank` or `templates`: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def write_atomically(path: Path, content: bytes | str, *, durable: bool = False) -> None:
    with atomic_stream(path, durable=durable) as stream:
        stream.write(content.encode("utf-8") if isinstance(content, str) else content)


@contextmanager
def atomic_stream(path: Path, *, durable: bool = False) -> Iterator[BinaryIO]:
    """Replace `path` whole or not at all. With `durable` it survives a power cut too."""
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}.tmp")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with draft.open("xb") as stream:
                yield stream
                if durable:
                    stream.flush()
                    os.fsync(stream.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = f"can't be written: {error.strerror}. Put that right and run the command again."
        raise ExgenError(cause, str(path)) from error


def read_limited(path: Path, most_bytes: int) -> bytes:
    """The file's content, refused at once if there is more of it than any real use needs."""
    try:
        with path.open("rb") as stream:
            data = stream.read(most_bytes + 1)
    except OSError as error:
        raise ExgenError(f"can't be read: {error.strerror}.", str(path)) from error
    if len(data) > most_bytes:
        raise ExgenError(f"is larger than the limit of {most_bytes / 1e6:g} MB.", str(path))
    return data
