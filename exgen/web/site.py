"""What every request shares."""

from dataclasses import dataclass, field

from flask import current_app, g, request, url_for

from exgen.exams.record import Record, Student
from exgen.exams.web_pages import render_page
from exgen.grading.decisions import load_decisions
from exgen.grading.grader import grade
from exgen.grading.results import Results
from exgen.language import phrase
from exgen.web.course import Course, Edition
from exgen.web.limits import Limits
from exgen.web.statements import Statements


@dataclass(frozen=True, slots=True)
class Site:
    course: Course
    limits: Limits = field(default_factory=Limits)
    statements: Statements = field(default_factory=Statements)


def site() -> Site:
    shared: Site = current_app.extensions["exgen"]
    return shared


def edition() -> Edition:
    """The same one for the whole of a request, even if a build ends meanwhile."""
    if "edition" not in g:
        g.edition = site().course.edition()
    current: Edition = g.edition
    return current


def record() -> Record:
    return edition().record


def say(key: str, /, **values: object) -> str:
    return phrase(record().settings.language, key, **values)


def page(template: str, /, **values: object) -> str:
    return render_page(template, record().settings, url=url_for, **values)


def results() -> Results:
    """The class as `exgen grade` marks it now."""
    course = site().course
    return grade(record(), course.store.counting(), load_decisions(course.folder.root))


def private_link(student: Student) -> str:
    return f"{(record().settings.address or request.url_root).rstrip('/')}/s/{student.token}"
