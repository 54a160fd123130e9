"""The instructor's secret, exchanged for a cookie so that it is never part of an address."""

import secrets

from flask import Blueprint, abort, redirect, request, session, url_for
from flask.typing import ResponseReturnValue

from exgen.web.guards import form_seal, is_own_form, same_secret
from exgen.web.site import page, site

routes = Blueprint("sign_in", __name__, url_prefix="/instructor")


def require_instructor() -> ResponseReturnValue | None:
    """Runs before every request for a page or file of the instructor's."""
    if "visit" not in session:
        return page("sign_in.html", is_wrong=False), 403
    if request.method == "POST" and not is_own_form(session["visit"]):
        abort(403)
    return None


def instructor_seal() -> str:
    return form_seal(session["visit"])


@routes.post("/sign-in")
def enter() -> ResponseReturnValue:
    if same_secret(request.form.get("secret", "").strip(), site().course.secret):
        session["visit"] = secrets.token_urlsafe(16)
        return redirect(url_for("instructor.overview"), 303)
    if not site().limits.misses.allows(request.remote_addr or ""):
        abort(429)
    return page("sign_in.html", is_wrong=True), 403


@routes.post("/sign-out")
def leave() -> ResponseReturnValue:
    if require_instructor() is None:
        session.clear()
    return redirect(url_for("instructor.overview"), 303)
