"""The blank sheets on which a student hands in answers."""

from functools import partial

from exgen.exams.record import Record, Student
from exgen.language import phrase
from exgen.tables.writing import Row, Sheet, csv_bytes, xlsx_bytes


def answer_sheets(record: Record, student: Student) -> dict[str, bytes]:
    """The sheet's content by file suffix. Each carries the student's id and variant code."""
    return {".csv": _as_csv(record, student), ".xlsx": _as_workbook(record, student)}


def separator_for(language: str) -> str:
    """What Excel expects between cells, where people write that language."""
    return ";" if phrase(language, "common.decimal_mark") == "," else ","


def _word(language: str, name: str) -> str:
    return phrase(language, f"sheet.{name}")


def _as_csv(record: Record, student: Student) -> bytes:
    language = record.settings.language
    # The answer comes last, so that a comma typed in a text editor shifts no other column.
    names = ("student", "variant", "question", "unit", "answer")
    rows: list[Row] = [[_word(language, name) for name in names]]
    for label, question, _ in record.questions(student):
        unit = "" if question.symbols else question.unit
        rows.append([student.id, student.code, label, unit, ""])
    return csv_bytes(rows, separator_for(language))


def _as_workbook(record: Record, student: Student) -> bytes:
    word = partial(_word, record.settings.language)
    fields = {"student": student.id, "name": student.name, "variant": student.code}
    above: list[Row] = [
        [record.settings.title],
        *([word(name).capitalize(), text] for name, text in fields.items() if text),
        [],
        [word("instructions")],
        [],
    ]
    rows: list[Row] = [[word(name).capitalize() for name in ("question", "answer", "unit")]]
    for label, question, _ in record.questions(student):
        rows.append([label, "", "" if question.symbols else question.unit])
    return xlsx_bytes(Sheet(word("answers"), rows, above, to_fill=(1,)))
