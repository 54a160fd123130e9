"""What a column holds, from its heading in English or Spanish."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

ROWS_ABOVE_HEADER = 50  # a header is sought no further down

# Where a table has two headings for one role, the one listed first is taken.
_HEADINGS = {
    "id": "student id, student number, student no, id number, sis user id, numero de id, "
    "numero id, id estudiante, id del estudiante, id de estudiante, id alumno, id del alumno, "
    "numero de estudiante, numero de alumno, numero de matricula, no de matricula, matricula, "
    "numero de expediente, expediente, matriculation number, registration number, roll number, "
    "roll no, nia, niu, sid, dni, nif, dni nie, legajo, carnet, id, identificacion",
    "student": "student, estudiante, alumno, alumna, alumno a",
    "login": "sis login id, username, user name, login, user id, nombre de usuario, usuario",
    "participant": "identifier, identificador",
    "email": "email address, email, mail, student email, direccion de correo, "
    "direccion de correo electronico, correo electronico, correo, direccion email",
    "name": "full name, student name, name, nombre completo, nombre y apellidos, "
    "apellidos y nombre, apellidos nombre, nombre del alumno, nombre del estudiante",
    "first": "first name, given name, forename, nombre, nombres",
    "last": "last name, surname, family name, apellidos, apellido, primer apellido, apellido 1",
    "second_last": "segundo apellido, apellido 2",
    "section": "section, seccion",
    "code": "variant code, variant, codigo de variante, codigo de la variante, variante",
    "any_code": "code, codigo",
    "time": "completion time, timestamp, submitted at, submitted, submission time, "
    "hora de finalizacion, marca temporal, fecha y hora, fecha de entrega, time, date, fecha",
    "started": "start time, hora de inicio",
    "problem": "problem, exercise, problema, ejercicio",
    "question": "question, question id, question number, label, item, q, pregunta, cuestion",
    "part": "part, apartado",
    "answer": "answer, your answer, answers, response, typed, respuesta, tu respuesta, "
    "respuestas, value, result, valor, resultado",
    "unit": "unit, units, unidad, unidades",
    "grade": "grade, calificacion",
    "maximum": "maximum grade, calificacion maxima",
    "feedback": "feedback comments, comentarios de retroalimentacion",
    "out_of": "out of, sobre",
    "case": "case, caso",
    "decision": "decision",
    "read_as": "read as, leer como",
    "comment": "comment, comentario",
}


def fold(text: str) -> str:
    """Lower case, without accents or spare spaces."""
    if not text.isascii():
        text = "".join(
            letter
            for letter in unicodedata.normalize("NFKD", text)
            if unicodedata.category(letter) not in ("Mn", "Cf")
        )
    return " ".join(text.casefold().split())


def _squeezed(heading: str) -> str:
    return re.sub(r"[\W_]", "", fold(heading))


_ROLES = {
    _squeezed(heading): (role, rank)
    for role, headings in _HEADINGS.items()
    for rank, heading in enumerate(headings.split(", "))
}


@lru_cache(maxsize=4096)
def _ranked_role(heading: str) -> tuple[str, int] | None:
    without_remark = re.sub(r"[(\[].*", "", heading)
    return _ROLES.get(_squeezed(heading)) or _ROLES.get(_squeezed(without_remark))


def role_of(heading: str) -> str | None:
    ranked = _ranked_role(heading[:80])
    return ranked[0] if ranked else None


def find_columns(header: Sequence[str]) -> dict[str, int]:
    """The index of the column for each role that the header has."""
    ranked = [
        (found[1], index, found[0])
        for index, heading in enumerate(header)
        if (found := _ranked_role(heading[:80]))
    ]
    return {role: index for _, index, role in sorted(ranked, reverse=True)}


def cell(row: Sequence[str], columns: dict[str, int], role: str) -> str:
    """The row's cell for a role; empty if the table or the row has none."""
    index = columns.get(role, len(row))
    return row[index] if index < len(row) else ""
