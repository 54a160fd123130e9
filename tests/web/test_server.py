import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlencode, urlsplit

from click.testing import CliRunner

from exgen.cli.main import exgen
from exgen.exams.storage import load_record
from tests.web.courses import build_course, hidden_fields
from tests.web.running import served

_FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def fetch(address, path, fields=None):
    with closing(HTTPConnection(urlsplit(address).netloc, timeout=60)) as connection:
        connection.request("POST" if fields else "GET", path, fields and urlencode(fields), _FORM)
        response = connection.getresponse()
        return response.status, response.getheader("Location"), response.read().decode()


def test_every_receipted_submission_survives_a_kill_in_mid_load(tmp_path):
    roster = ["id", *(f"s{number}" for number in range(12))]
    build = build_course(tmp_path, 'address = "https://example.edu/statics"', roster)
    paths = [f"/statics/s/{student.token}" for student in load_record(build).students]
    receipts, enough, log = {}, threading.Event(), tmp_path / "log"

    def keep_submitting(path, form):
        with suppress(OSError, HTTPException):
            for attempt in range(14):
                status, receipt, _ = fetch(address, path, form | {"1a": f"{attempt}.125 kN"})
                assert status == 303
                receipts[receipt] = f"{attempt}.125 kN"
                if len(receipts) >= 40:
                    enough.set()

    with served(build, log) as (process, address), ThreadPoolExecutor(len(paths)) as pool:
        forms = [hidden_fields(fetch(address, path)[2]) for path in paths]
        students = pool.map(keep_submitting, paths, forms)
        assert enough.wait(60)
        process.kill()
        list(students)
    assert 40 <= len(receipts) < 14 * len(paths)

    with served(build, log) as (_, address):
        assert address.startswith("http://127.0.0.1:")
        for receipt, typed in receipts.items():
            status, _, page = fetch(address, receipt)
            assert status == 200 and f"<samp>{typed}</samp>" in page
    assert "/s/" not in log.read_text(encoding="utf-8")


def test_a_port_in_use_and_a_folder_that_is_no_build_are_explained(exam, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(exgen, ["serve", str(exam.build), "--port", port])
    assert result.exit_code == 1 and f"port {port}" in result.stderr and "--port" in result.stderr

    result = CliRunner().invoke(exgen, ["serve", str(tmp_path / "nothing")])
    assert result.exit_code == 1 and "exgen build" in result.stderr
    assert not (tmp_path / "nothing").exists()
