"""A Gradescope autograder: a zip with the record, two scripts, and exgen itself."""

import io
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from msgspec.structs import replace

from exgen.errors import ExgenError
from exgen.exams.record import Record
from exgen.exams.storage import encode_record
from exgen.files import data_folder, write_atomically

_PACKAGE = Path(__file__).parent.parent
_SCRIPTS = ("setup.sh", "run_autograder")
_FIXED_DATE = (2020, 1, 1, 0, 0, 0)
_UNIX, _REGULAR_FILE = 3, 0o100000


def export_gradescope(record: Record, out: Path) -> list[str]:
    """Write the zip, and return warnings."""
    if out.is_dir():
        raise ExgenError("is a folder. Give --out a file's name, such as autograder.zip.", str(out))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in _files(record):
            entry = zipfile.ZipInfo(name, _FIXED_DATE)
            entry.create_system = _UNIX
            entry.external_attr = (_REGULAR_FILE | (0o755 if name in _SCRIPTS else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    write_atomically(out, packed.getvalue())
    return _warnings(record)


def _files(record: Record) -> Iterator[tuple[str, bytes]]:
    for name in _SCRIPTS:
        # Read as text, since a checkout on Windows may have line ends that bash can't run.
        script = (data_folder("templates") / "gradescope" / name).read_text(encoding="utf-8")
        yield name, script.encode()
    libraries = [line for line in metadata.requires("exgen") or () if "extra ==" not in line]
    yield "requirements.txt", "".join(f"{line}\n" for line in libraries).encode()
    students = tuple(replace(student, token="") for student in record.students)
    yield "record.json", encode_record(replace(record, seed="", students=students))
    for path in sorted((*_PACKAGE.rglob("*.py"), *(_PACKAGE / "language").rglob("*.toml"))):
        yield f"exgen/{path.relative_to(_PACKAGE).as_posix()}", path.read_bytes()


def _warnings(record: Record) -> list[str]:
    nameless = [each.id for each in record.students if not each.email and "@" not in each.id]
    if not nameless:
        return []
    return [
        f"Gradescope knows students by email, and the roster has none for {len(nameless)} of them "
        f"(first: {nameless[0]}). They must submit their own answer sheet, "
        "with its id and variant code."
    ]
