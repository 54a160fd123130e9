"""A class list, as a registry, Moodle or Canvas gives it → students."""

import re
from collections.abc import Iterator
from pathlib import Path

from exgen.errors import ExgenError
from exgen.exams.record import Student
from exgen.files import read_limited
from exgen.tables.headers import ROWS_ABOVE_HEADER, cell, find_columns, fold
from exgen.tables.reading import MOST_BYTES, Table, read_tables

_ID_ROLES = ("id", "student", "login", "email", "participant")
_LONGEST_CELL = 200
_REMARK = re.compile(r"#\D|.*: |(?:\S+ ){3}.*\d")  # such as "Printed on 3 March 2026"
_NAME_AND_ADDRESS = re.compile(r"([^<>]*)<([^<>]+)>")
_PARTICIPANT = re.compile(r"participante?\s*(\d+)")
_ROUNDED_BY_EXCEL = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)
_CANVAS_TEST_STUDENT = re.compile(
    r"student, test|test student|prueba, estudiante|estudiante de prueba"
)


def read_roster(path: Path) -> list[Student]:
    return roster_in(str(path), read_limited(path, MOST_BYTES))


def roster_in(name: str, data: bytes) -> list[Student]:
    """The students of every sheet, as when each group has its own."""
    try:
        tables = read_tables(name, data)
        if students := _without_repeats(tables):
            return students
    except ExgenError as error:
        raise error.within(name) from error.__cause__
    if any(find_header(table.rows) is not None for table in tables):
        raise ExgenError("has a header but no students. Add a row for each one.", name)
    first = next((row for table in tables for row in table.rows if row), None)
    found = f"Its first row is '{', '.join(first)[:80]}'" if first else "It is empty"
    cause = f"has no column headed id or email. {found}. Start it with a row such as id,name,email."
    raise ExgenError(cause, name)


def find_header(rows: list[list[str]]) -> int | None:
    """The row with the most known headings, among those that can identify a student."""
    headers = {
        index: len(columns)
        for index, row in enumerate(rows[:ROWS_ABOVE_HEADER])
        if (columns := find_columns(row)).keys() & {*_ID_ROLES, "any_code"}
    }
    return max(headers, key=headers.__getitem__, default=None)


def canvas_id_column(header: list[str]) -> int | None:
    """Where Canvas's own user id stands, if this is the header of a Canvas gradebook."""
    headings = [fold(heading) for heading in header]
    is_canvas = "id" in headings and any(heading.startswith("sis ") for heading in headings)
    return headings.index("id") if is_canvas else None


def person_in(row: list[str], columns: dict[str, int], canvas_column: int | None) -> Student:
    """Whoever a row describes. The id is empty if it describes no one."""
    number, student, login, email, participant = (cell(row, columns, role) for role in _ID_ROLES)
    surname = " ".join(cell(row, columns, role) for role in ("last", "second_last"))
    given = cell(row, columns, "first") or cell(row, columns, "name")
    whole = cell(row, columns, "name") if "first" in columns or "last" not in columns else ""
    name = " ".join((whole or f"{given} {surname}").split())
    if "id" in columns or (" " in student and not name and columns.keys() & {"login", "email"}):
        name, student = name or student, ""
    if addressed := _NAME_AND_ADDRESS.fullmatch(email):
        name, email = name or addressed[1].strip('" '), addressed[2]
    ids = [number, student, login, email]
    if moodle := _PARTICIPANT.fullmatch(fold(participant)):
        ids.append(f"moodle:{moodle[1]}")
    else:
        ids.insert(1, participant)
    if canvas_column is not None and canvas_column < len(row) and row[canvas_column]:
        ids.append(f"canvas:{row[canvas_column]}")
    main, *others = list(dict.fromkeys(filter(None, ids))) or [""]
    email = email or (login if "@" in login else "")
    return Student(main, name, email, tuple(other for other in others if other != email))


def _without_repeats(tables: list[Table]) -> list[Student]:
    seen: dict[str, tuple[str, Student]] = {}
    for table in tables:
        for index, student in _students(table):
            first, same = seen.setdefault(student.id.casefold(), (table.place(index), student))
            pairs = ((same.id, student.id), (same.name, student.name), (same.email, student.email))
            if any(one and other and one != other for one, other in pairs):
                cause = f"the id '{student.id}' is also on {first}. Give each student their own."
                raise ExgenError(cause, place=table.place(index))
    return [student for _, student in seen.values()]


def _students(table: Table) -> Iterator[tuple[int, Student]]:
    top = find_header(table.rows)
    if top is None:
        return
    header = table.rows[top]
    columns, canvas_column = find_columns(header), canvas_id_column(header)
    if not columns.keys() & _ID_ROLES:
        columns["id"] = columns["any_code"]
    heading = next(header[columns[role]] for role in _ID_ROLES if role in columns)
    if list(map(fold, header)).count(fold(heading)) > 1:
        cause = f"two columns are headed '{heading}'. Put lists that stand side by side in one."
        raise ExgenError(cause, place=table.place(top))
    people = [person_in(row, columns, canvas_column) for row in table.rows]
    _refuse_students_above(table, top, people)
    for index, row in enumerate(table.rows[top + 1 :], top + 1):
        student = people[index]
        if row == header or _is_no_student(row, student, canvas_column is not None):
            continue
        if fault := _fault(student, row, header, table.separator):
            raise ExgenError(fault, place=table.place(index))
        yield index, student


def _refuse_students_above(table: Table, top: int, people: list[Student]) -> None:
    """A title may stand above the header, but not a student, as when the header was sorted in."""

    def form(student_id: str) -> str:
        return (
            "@" if "@" in student_id else re.sub(r"\d", "9", re.sub(r"[^\W\d]+", "a", student_id))
        )

    forms = {form(person.id) for person in people[top + 1 :] if re.search(r"[\d@]", person.id)}
    for index, person in enumerate(people[:top]):
        if form(person.id) in forms and len(table.rows[index]) >= min(2, len(table.rows[top])):
            cause = (
                f"'{person.id}' looks like a student, but stands above the header. Move it below."
            )
            raise ExgenError(cause, place=table.place(index))


def _is_no_student(row: list[str], student: Student, from_canvas: bool) -> bool:
    if from_canvas:  # its rows of points and posting policies have no id
        return not student.id or bool(_CANVAS_TEST_STUDENT.fullmatch(fold(student.name)))
    is_total = bool(row and re.fullmatch(r"total\W*\d*", fold(row[0])))
    is_remark = len(row) == 1 and "@" not in row[0] and bool(_REMARK.match(row[0]))
    return is_total or is_remark or not (student.id or student.name)


def _fault(student: Student, row: list[str], header: list[str], separator: str) -> str | None:
    if not student.id:
        return f"'{student.name[:80]}' has neither an id nor an email. Add one."
    if _ROUNDED_BY_EXCEL.fullmatch(student.id):
        return (
            f"the id '{student.id}' has been rounded by a spreadsheet. Format the column as text "
            "and enter the ids again."
        )
    if max(map(len, (student.id, student.name, student.email))) > _LONGEST_CELL:
        return f"an id, name or email is longer than {_LONGEST_CELL} characters. Shorten it."
    if not student.id.isprintable():
        return f"the id {student.id!r} holds a line break or a control character. Remove it."
    if separator == "," and len(row) > len(header):
        return (
            f"there are {len(row)} cells under {len(header)} headings. Put a name that holds a "
            'comma in quotation marks, as in "Ruiz, Ana".'
        )
    return None
