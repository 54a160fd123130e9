"""The instructor's pages: the class, the review queue and each student."""

import math
from collections import defaultdict
from datetime import datetime

from flask import Blueprint, abort, flash, get_flashed_messages, redirect, request, url_for
from flask.typing import ResponseReturnValue
from msgspec import ValidationError, convert
from msgspec.structs import replace

from exgen.exams import times
from exgen.exams.record import Student
from exgen.grading.decisions import Override, change_decisions, fingerprint, load_decisions
from exgen.grading.results import Results
from exgen.grading.store import Controls, Entry, Extension
from exgen.web.sign_in import instructor_seal, require_instructor
from exgen.web.site import edition, page, private_link, record, results, say, site
from exgen.web.standing import class_deadline, is_closed

routes = Blueprint("instructor", __name__, url_prefix="/instructor")
routes.before_request(require_instructor)
_MOST_EXTRA_ATTEMPTS = 100
_LONGEST_COMMENT = 500


class _BadField(Exception):
    """The message is for the instructor, in the exam's language."""


@routes.errorhandler(_BadField)
def _back_with_message(error: _BadField) -> ResponseReturnValue:
    flash(str(error), "bad")
    return _back()


@routes.get("", strict_slashes=False)
def overview() -> str:
    course, settings = site().course, record().settings
    controls = course.controls(edition())
    deadline = class_deadline(settings, controls)
    entries: dict[str, list[Entry]] = defaultdict(list)
    for entry in course.store.entries():
        entries[entry.student].append(entry)
    return _page(
        "class.html",
        results(),
        entries=entries,
        extended=course.store.extended(),
        controls=controls,
        deadline=deadline,
        stage="closed"
        if controls.stage == "open" and is_closed(settings, controls)
        else controls.stage,
        past_deadline=deadline is not None and course.now() > deadline,
    )


@routes.post("/controls")
def set_controls() -> ResponseReturnValue:
    settings, deadline = record().settings, _time_field()
    # The form shows the exam file's deadline, and a later edit of that file should still count.
    in_exam_file = times.as_field(settings, class_deadline(settings, Controls()))
    is_own = times.as_field(settings, deadline) != in_exam_file
    chosen = {name: request.form[name] for name in ("stage", "released")}
    try:
        controls = convert({**chosen, "deadline": deadline if is_own else None}, Controls)
    except ValidationError:
        abort(400)
    site().course.set_controls(edition(), controls)
    return _saved()


@routes.get("/review")
def review() -> str:
    return _page("review.html", results(), students=edition().by_id)


@routes.get("/student")
def student() -> str:
    chosen, course = _chosen(), site().course
    return _page(
        "student.html",
        results(),
        student=chosen,
        entries=course.store.entries(chosen.id),
        standing=course.standing(edition(), chosen, course.now()),
        extension=course.store.extension(chosen.id),
        link=private_link(chosen),
        most_attempts=_MOST_EXTRA_ATTEMPTS,
    )


@routes.get("/solution")
def solution() -> str:
    chosen = _chosen()
    sections = site().statements.key(edition(), chosen)
    back = url_for(".student", id=chosen.id)
    return page("solution.html", student=chosen, sections=sections, back=back, pdf="")


@routes.post("/extension")
def extend() -> ResponseReturnValue:
    attempts = request.form.get("attempts", "").strip() or "0"
    if attempts not in map(str, range(_MOST_EXTRA_ATTEMPTS + 1)):
        raise _BadField(say("instructor.bad_attempts", most=_MOST_EXTRA_ATTEMPTS))
    site().course.store.extend(_chosen().id, Extension(_time_field(), int(attempts)))
    return _saved()


@routes.post("/accept")
def accept() -> ResponseReturnValue:
    site().course.store.accept(request.form["receipt"])
    return _saved()


@routes.post("/override")
def override() -> ResponseReturnValue:
    chosen, label = _chosen(), request.form["question"]
    mark = next((mark for mark in results().marks[chosen.id] if mark.question == label), None)
    if mark is None:
        abort(400)
    seen = fingerprint(mark.typed)
    if request.form["seen"] != seen:
        raise _BadField(say("instructor.stale"))
    decided = None
    if "undo" not in request.form:
        comment = request.form.get("comment", "").strip()[:_LONGEST_COMMENT]
        decided = Override(_points_field(mark.out_of), comment=comment, seen=seen)
    build = site().course.folder.root
    change_decisions(build, lambda decisions: decisions.overriding(chosen.id, label, decided))
    return _saved()


@routes.post("/settle")
def settle() -> ResponseReturnValue:
    """Mark or ignore a submission to a variant that has since been replaced."""
    owner = {request.form["case"]: "" if "ignore" in request.form else _chosen().id}
    build = site().course.folder.root
    change_decisions(build, lambda decisions: replace(decisions, owners=decisions.owners | owner))
    return _saved()


def _chosen() -> Student:
    return edition().by_id.get(request.values.get("id", "")) or abort(404)


def _time_field() -> datetime | None:
    try:
        return times.from_field(record().settings, request.form.get("deadline", ""))
    except ValueError:
        raise _BadField(say("instructor.bad_time")) from None


def _points_field(out_of: float) -> float:
    try:
        points = float(request.form.get("quick") or request.form["points"].replace(",", "."))
    except ValueError:
        points = math.nan
    if not 0 <= points <= out_of:
        raise _BadField(say("instructor.bad_points", most=f"{out_of:g}"))
    return points


def _saved() -> ResponseReturnValue:
    flash(say("instructor.saved"), "good")
    return _back()


def _back() -> ResponseReturnValue:
    if request.form.get("back") == "review":
        return redirect(url_for(".review"), 303)
    if "id" in request.form:
        return redirect(url_for(".student", id=request.form["id"]), 303)
    return redirect(url_for(".overview"), 303)


def _page(template: str, graded: Results, **values: object) -> str:
    return page(
        template,
        results=graded,
        now=site().course.now(),
        seal=instructor_seal(),
        messages=get_flashed_messages(with_categories=True),
        fingerprint=fingerprint,
        overrides=load_decisions(site().course.folder.root).overrides,
        **values,
    )
