"""The files that serve the whole class: one PDF to print, and one table of answers."""

import io
from collections.abc import Iterable
from pathlib import Path

from exgen.errors import ExgenError
from exgen.exams.record import Record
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


def printout(statements: Iterable[Path]) -> bytes:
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
        content = io.BytesIO()
        whole.save(content)
    return content.getvalue()
