"""The files that serve the whole class: one PDF to print, and one table of answers."""

from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

from exgen.errors import ExgenError
from exgen.exams.record import Record
from exgen.files import atomic_stream
from exgen.tables.writing import Row, csv_bytes


def answer_table(record: Record) -> bytes:
    rows: list[Row] = [["student", "question", "value", "unit", "tolerance"]]
    for student in record.students:
        for label, question, key in record.questions(student):
            if question.symbols:
                rows.append([student.id, label, key.formula, "", ""])
            else:
                rows.append([student.id, label, key.value, question.unit, key.tolerance])
    return csv_bytes(rows)


def write_printout(statements: Iterable[Path], out: Path) -> None:
    """All the statements, each padded to an even number of pages for duplex printing."""
    import pypdfium2

    with pypdfium2.PdfDocument.new() as whole:
        for path in statements:
            try:
                with pypdfium2.PdfDocument(path.read_bytes()) as statement:
                    whole.import_pages(statement)
                    if len(statement) % 2:
                        whole.new_page(*statement.get_page_size(0)).close()
            except pypdfium2.PdfiumError as error:
                cause = "is not a whole PDF. Delete it and build again to have it reprinted."
                raise ExgenError(cause, str(path)) from error
        with atomic_stream(out) as stream:
            sink = _Sink(stream)
            whole.save(sink)
            if sink.fault:
                raise sink.fault


class _Sink:
    """PDFium writes through a C callback, in which an error such as a full disk would be lost."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.fault: BaseException | None = None

    def write(self, data: bytes) -> None:
        try:
            self._stream.write(data)
        except (OSError, KeyboardInterrupt) as fault:
            self.fault = fault
