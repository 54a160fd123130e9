"""Answers written as lines, such as `1a: -12,5 kN`."""

import html
import re
from itertools import pairwise

from exgen.grading.entries import CODES, WHO, Entry, Questions
from exgen.grading.labels import LABEL, read_label
from exgen.grading.senses import is_sense
from exgen.tables.headers import role_of
from exgen.tables.reading import Table

_LONGEST_LINE = 2000
_ANSWER = re.compile(
    rf"(?:[-*•] )?\(?{LABEL}\)?(?:\.(?!-)|\.-(?= ))?\s*([-=]>|[:=,;|→]?)\s*(.*)", re.I
)
_LETTER = re.compile(r"\(?([a-z])(?:\)[:=]?|:|\.(?!\d))\s*(.*)", re.I)
_PROBLEM = re.compile(r"(?:problema?|exercise|ejercicio|question|pregunta) ?(\d{1,3})\b\W*", re.I)
_NEXT_ANSWER = re.compile(r"[,;\s]\s{0,9}(?=\d{1,3}\.?[a-zA-Z] ?[:=])")
_FIELD = re.compile(r"([^:=]{1,40})[:=](.*)")
_DASH = re.compile(r"[-–—](?: |$)|\.-")
_ANY_DASH = re.compile(r"[-–—]")


def fields_in(row: list[str]) -> dict[str, str]:
    """Who is named, from `Student: 001` in one cell, or from `Student` with `001` beside it."""
    pairs = [match.groups() for text in row if (match := _FIELD.match(text))]
    roles = [(role_of(name), text.strip()) for name, text in [*pairs, *pairwise(filter(None, row))]]
    wanted = (*WHO, *CODES)
    return {
        role: text for role, text in roles[::-1] if role in wanted and text and not role_of(text)
    }


def lines_in_html(text: str) -> Table:
    """The lines of a web page, which is how Moodle gives a student's online text."""
    text = re.sub(r"(?i)<(?:br|/p|/div|/li|/tr)\b[^<>]*>", "\n", text)
    text = html.unescape(re.sub(r"<[^<>]*>", "", re.sub(r"(?i)</td>", " ", text)))
    return Table([[line.strip()] if line.strip() else [] for line in text.splitlines()])


def entries_in_lines(table: Table, questions: Questions) -> list[Entry]:
    entries = [Entry({})]
    found: list[tuple[Entry, str, str, bool]] = []
    problem = ""
    for index, row in enumerate(table.rows):
        fields, line = _split_off_student(row, table.separator)
        if fields and found and found[-1][0] is entries[-1] and _is_new(fields, entries[-1]):
            entries.append(Entry({}, table.place(index)))
        entries[-1].fields |= fields
        if heading := _PROBLEM.fullmatch(line):
            problem = heading[1]
        elif found and len(found[-1][2]) < _LONGEST_LINE and _continues(line):
            found[-1] = (*found[-1][:2], f"{found[-1][2]} {line}".strip(), found[-1][3])
        elif answers := _answers(line, problem):
            found += [(entries[-1], *answer) for answer in answers]
        elif line and found and not found[-1][2] and re.search(r"\d", line):
            found[-1] = (*found[-1][:2], line, False)  # the answer is under its label
        elif (field := _FIELD.match(line)) and re.match(r"\W*\d", field[2]):
            found += [] if role_of(field[1]) else [(entries[-1], field[1].strip(), field[2], False)]
    _enter(found, questions)
    return [entry for entry in entries if entry.answer_sets[0]]


def _split_off_student(row: list[str], separator: str) -> tuple[dict[str, str], str]:
    if len(row) > 2 and read_label(row[1]) and not read_label(row[0]):  # a table with no header
        return {"student": row[0]}, f"{row[1]}: {separator.join(row[2:])}"[:_LONGEST_LINE]
    line = separator.join(row).strip(separator)[:_LONGEST_LINE]
    fields = {} if _ANSWER.match(line) else fields_in(row) | fields_in([line] * (":" in line))
    return fields, "" if fields else line


def _continues(line: str) -> bool:
    """Whether it is the next step of the answer above, or no more than its sense."""
    if len(line) < 25 and not re.search(r"\d", line):
        *lead, word = re.findall(r"[^\s().]+", line) or [""]
        is_letter = line in ("C", "T", "(C)", "(T)")
        return is_letter or (is_sense(word) and (line[0] == "(" or not lead))
    return bool(re.match(r"[=≈]", line))


def _is_new(fields: dict[str, str], entry: Entry) -> bool:
    return any(entry.fields.get(role, text) != text for role, text in fields.items())


def _answers(line: str, problem: str) -> list[tuple[str, str, bool]]:
    """Each label with its text, and whether only a space or a dash stands between the two."""
    if letter := _LETTER.fullmatch(line):
        return [(problem + letter[1].lower(), letter[2], False)]
    if not _ANSWER.match(line):
        return []
    matches = filter(None, map(_ANSWER.match, _NEXT_ANSWER.split(line)))
    return [(match[1] + match[2].lower(), match[4].strip(), not match[3]) for match in matches]


def _enter(found: list[tuple[Entry, str, str, bool]], questions: Questions) -> None:
    # In "1a - 12.5" and "1a.-12.5" the dash is a minus, unless it stands on every line.
    texts = [text if bare else "" for *_, text, bare in found]
    dash = _ANY_DASH if any(re.match(r"-\s*[-−]\d", text) for text in texts) else _DASH
    dashed = len(found) > 1 and all(map(dash.match, texts))
    for entry, written, text, bare in found:
        if label := questions.find(written):
            text = text[1:] if bare and text.startswith(".-") else text
            entry.add(label, text[1:].strip() if dashed else text)
        elif re.search(r"\d", text):
            entry.strays.append(written)
