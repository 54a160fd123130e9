"""The Flask application: a student's pages, the instructor's, and what guards them all."""

import hashlib
from datetime import timedelta

from flask import Flask, Response, current_app, request, session
from flask.sessions import SecureCookieSessionInterface
from werkzeug.exceptions import HTTPException

from exgen.documents.html_writer import stylesheet
from exgen.errors import ExgenError
from exgen.files import data_folder
from exgen.web import downloads, guards, instructor, sign_in, student
from exgen.web.limits import MOST_UPLOAD_BYTES
from exgen.web.site import Site, page, site

_ROOM_FOR_TYPED_ANSWERS = 200_000


class _Sessions(SecureCookieSessionInterface):
    def get_cookie_secure(self, app: Flask) -> bool:
        return request.is_secure

    def get_cookie_path(self, app: Flask) -> str:
        return f"{request.script_root}/instructor"


def create_app(shared: Site) -> Flask:
    app = Flask("exgen.web", static_folder=data_folder("templates") / "web" / "static")
    app.secret_key = hashlib.sha256(f"cookies {shared.course.secret}".encode()).hexdigest()
    app.session_interface = _Sessions()
    app.config.update(
        MAX_CONTENT_LENGTH=MOST_UPLOAD_BYTES + _ROOM_FOR_TYPED_ANSWERS,
        PERMANENT_SESSION_LIFETIME=timedelta(hours=12),
        SEND_FILE_MAX_AGE_DEFAULT=timedelta(minutes=10),
        # Cookies ignore the port, so two builds served from one computer need two names.
        SESSION_COOKIE_NAME=f"exgen-{hashlib.sha256(app.secret_key.encode()).hexdigest()[:8]}",
        SESSION_COOKIE_SAMESITE="Strict",
    )
    app.extensions["exgen"] = shared
    app.logger.addFilter(guards.hide_links)
    app.before_request(shared.statements.note_request)
    app.before_request(guards.refuse_other_sites)
    app.after_request(guards.add_headers)
    app.register_error_handler(HTTPException, _error_page)
    app.register_error_handler(ExgenError, _fault_page)
    app.add_url_rule("/", "home", lambda: page("home.html"))
    app.add_url_rule("/static/document.css", "document_style", _document_style)
    for part in (student, sign_in, instructor, downloads):
        app.register_blueprint(part.routes)
    return app


def _document_style() -> Response:
    return Response(stylesheet(), mimetype="text/css", headers={"Cache-Control": "max-age=600"})


def _fault_page(error: ExgenError) -> Response:
    """A file of the build can't be used. Only the instructor is told which."""
    current_app.logger.error("%s", error)
    detail = str(error) if "visit" in session else ""
    return Response(page("error.html", error="web.error_500", detail=detail), 500)


def _error_page(error: HTTPException) -> Response:
    status = error.code or 500
    if status == 404 and not site().limits.misses.allows(request.remote_addr or ""):
        status = 429
    wording = status if status in (403, 404, 413, 423, 429) else 500 if status >= 500 else 400
    response = Response(page("error.html", error=f"web.error_{wording}"), status)
    if status == 429:
        response.headers["Retry-After"] = "10"
    return response
