"""The instructor's files: gradebook, class report, links, backup and students' uploads."""

import io
import tempfile
import zipfile
from pathlib import Path

from flask import Blueprint, Response, abort, send_file
from werkzeug.utils import secure_filename

from exgen.grading.decisions import decisions_path
from exgen.grading.gradebook import gradebook_csv, gradebook_xlsx
from exgen.grading.report import class_report
from exgen.tables.writing import csv_bytes
from exgen.web.sign_in import require_instructor
from exgen.web.site import private_link, record, results, site

routes = Blueprint("downloads", __name__, url_prefix="/instructor")
routes.before_request(require_instructor)


@routes.get("/gradebook.<any(csv, xlsx):kind>")
def gradebook(kind: str) -> Response:
    write = gradebook_csv if kind == "csv" else gradebook_xlsx
    return _attached(write(results()), f"gradebook.{kind}")


@routes.get("/links.csv")
def links() -> Response:
    rows = [[each.id, each.name, each.email, private_link(each)] for each in record().students]
    return _attached(csv_bytes([["id", "name", "email", "link"], *rows]), "links.csv")


@routes.get("/report")
def report() -> Response:
    # The report is one file, with its styles inside it and no script.
    policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'"
    return Response(class_report(results()), headers={"Content-Security-Policy": policy})


@routes.get("/uploads/<receipt>")
def upload(receipt: str) -> Response:
    store = site().course.store
    entry = next((entry for entry in store.entries() if entry.receipt == receipt), None)
    if entry is None or not entry.file_name:
        abort(404)
    name = secure_filename(f"{receipt}-{entry.file_name}")
    return _attached(store.file(receipt), name, "application/octet-stream")


@routes.get("/backup.zip")
def backup() -> Response:
    """All that grading needs, laid out as in the build."""
    course, packed = site().course, io.BytesIO()
    with (
        tempfile.TemporaryDirectory() as scratch,
        zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive,
    ):
        copy = Path(scratch) / course.store.path.name
        course.store.copy_to(copy)
        for path in (course.folder.record, decisions_path(course.folder.root), copy):
            if path.exists():
                archive.write(path, f"private/{path.name}")
    return _attached(packed.getvalue(), f"backup-{course.now():%Y-%m-%d-%H%M}.zip")


def _attached(content: bytes, name: str, kind: str | None = None) -> Response:
    response = send_file(
        io.BytesIO(content), kind, as_attachment=True, download_name=name, max_age=0
    )
    response.headers["Cache-Control"] = "no-store"
    return response
