import io
import os

import pytest

from exgen.web.limits import RateLimit
from tests.web.courses import Classroom, build_course, hidden_fields


def test_a_link_reaches_nothing_of_another_students_and_no_private_file(exam):
    exam.submit(exam.ben, {"1a": "1"})
    (entry,) = exam.course.store.entries()
    paths = (f"/receipts/{entry.receipt}", "/002.pdf", "/../../private/record.json", "/%2e%2e/x")
    assert {exam.open(exam.ana, path).status_code for path in paths} == {404}
    for token in (exam.ana.token[:-1], exam.ana.token.swapcase(), exam.ana.id, exam.ana.code, "ñ"):
        assert exam.client.get(f"/s/{token}").status_code == 404
    assert exam.client.get("/static/../class.html").status_code == 404
    assert exam.ben.token not in exam.open(exam.ana).text


def test_every_instructors_route_needs_the_secret(exam):
    routes = [
        (method, rule.build({"kind": "csv", "receipt": "X"}, append_unknown=False)[1])
        for rule in exam.app.url_map.iter_rules()
        for method in rule.methods & {"GET", "POST"}
        if rule.rule.startswith("/instructor") and "sign-out" not in rule.rule
    ]
    assert len(routes) > 10
    for method, path in routes:
        response = exam.client.open(path, method=method, data={"secret": exam.ana.token})
        assert response.status_code == 403 and "Núñez" not in response.text, path


def test_the_cookie_is_for_the_instructors_pages_alone_and_ends_with_the_secret(exam):
    secret = {"secret": exam.course.secret}
    response = exam.client.post("https://localhost/instructor/sign-in", data=secret)
    for part in ("HttpOnly", "Secure", "SameSite=Strict", "Path=/instructor"):
        assert part in response.headers["Set-Cookie"]
    if os.name == "posix":
        assert exam.course.secret_file.stat().st_mode & 0o077 == 0

    cookie = {"Cookie": response.headers["Set-Cookie"].partition(";")[0]}
    for status in (200, 403):
        restarted = Classroom(exam.build).app.test_client(use_cookies=False)
        assert restarted.get("/instructor", headers=cookie).status_code == status
        exam.course.secret_file.unlink()


@pytest.mark.parametrize("fault", ["no seal", "a classmate's seal", "another site"])
def test_a_post_that_the_page_did_not_make_is_refused(exam, fault):
    fields = hidden_fields(exam.open(exam.ana).text) | {"1a": "1"}
    headers = {"Sec-Fetch-Site": "cross-site"} if fault == "another site" else {}
    if not headers:
        fields["seal"] = (
            "" if fault == "no seal" else hidden_fields(exam.open(exam.ben).text)["seal"]
        )
    assert exam.client.post(f"/s/{exam.ana.token}", data=fields, headers=headers).status_code == 403
    assert exam.course.store.entries() == []


def test_the_instructors_forms_need_their_seal_too(exam):
    fields = {"stage": "closed", "released": "solutions"}
    assert exam.instructor().post("/instructor/controls", data=fields).status_code == 403
    assert exam.course.store.controls().released == "nothing"


def test_pages_send_no_referrer_are_not_cached_and_load_nothing_from_outside(exam):
    for response in (
        exam.open(exam.ana),
        exam.open(exam.ana, "/statement.pdf"),
        exam.open(exam.ana, "/x"),
    ):
        assert response.headers["Referrer-Policy"] == "no-referrer"
        assert response.headers["Cache-Control"] == "no-store"
    assert "default-src 'none'" in exam.open(exam.ana).headers["Content-Security-Policy"]


def test_a_fault_is_logged_without_the_link(exam, caplog, monkeypatch):
    monkeypatch.setattr(exam.course.store, "controls", lambda: 1 / 0)
    response = exam.open(exam.ana)
    assert response.status_code == 500 and "ZeroDivisionError" not in response.text
    assert "/s/…" in caplog.text and exam.ana.token not in caplog.text


def test_a_huge_post_is_refused_unread(exam):
    response = exam.submit(exam.ana, {"1a": "1"}, file=(io.BytesIO(bytes(3_000_000)), "photo.jpg"))
    assert response.status_code == 413 and "Nothing was submitted" in response.text


def test_one_students_flood_and_strangers_guesses_leave_the_class_alone(tmp_path):
    room = Classroom(build_course(tmp_path))
    fields = hidden_fields(room.open(room.ana).text)
    floods = [room.client.post(f"/s/{room.ana.token}", data=fields | {"1a": n}) for n in range(25)]
    assert (floods[0].status_code, floods[-1].status_code) == (303, 429)
    guesses = [room.client.get(f"/s/guess{n}").status_code for n in range(50)]
    assert guesses[0] == 404 and 429 in guesses
    assert "have been received" in room.submit(room.ben, {"1a": "1"}).text
    assert room.instructor().get("/instructor").status_code == 200


def test_a_rate_limit_fills_again_with_time():
    now = 0.0
    limit = RateLimit(burst=2, per_minute=6, clock=lambda: now)
    assert [limit.allows("ana") for _ in range(3)] == [True, True, False]
    now = 10.0
    assert [limit.allows("ana") for _ in range(2)] == [True, False]
