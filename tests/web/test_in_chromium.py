import csv
import re

from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

from exgen.exams.storage import load_record
from tests.web.courses import build_course, right_answers
from tests.web.running import chromium, layout_faults, resize, served


def test_from_a_students_link_to_the_instructors_gradebook(tmp_path):
    build = build_course(tmp_path, 'mode = "homework"\nattempts = 3')
    ana = load_record(build).students[0]
    right = right_answers(ana)
    upload = tmp_path / "answers.txt"
    upload.write_text(f"1b: {right['1b']} kN\n1c: {right['1c']}", encoding="utf-8")

    with chromium(tmp_path) as browser, served(build, tmp_path / "log") as (_, address):
        wait = WebDriverWait(browser, 30, poll_frequency=0.1).until

        def find(selector):
            return browser.find_element("css selector", selector)

        resize(browser, 360)
        browser.get(f"{address}/s/{ana.token}")
        find("#answer-1a").send_keys(right["1a"], Keys.ENTER)
        browser.switch_to.active_element.send_keys(right["1b"].lstrip("-"))
        wait(lambda _: find("#reading-1b").text.startswith("Read as"))
        browser.refresh()
        assert find("#answer-1a").get_property("value") == right["1a"]
        assert layout_faults(browser) == []

        find("#send").click()
        assert "sign is reversed" in find(".reply #outcome-1b").text
        assert layout_faults(browser) == []
        browser.find_element("link text", "Change my answers").click()
        find("#file").send_keys(str(upload))
        find("#send").click()
        receipt = re.search(r"\w{4}-\w{4}-\w{4}", find("#receipt").text)[0]
        assert "4 of 4" in find("main").text and "answers.txt" in find("main").text

        secret = (build / "private/instructor-secret.txt").read_text(encoding="utf-8").strip()
        browser.get(f"{address}/instructor#{secret}")
        assert find("#submitted").text == "1 of 3" and secret not in browser.current_url
        assert layout_faults(browser) == []
        browser.find_element("link text", "Gradebook (.csv)").click()
        gradebook = tmp_path / "downloads/gradebook.csv"
        wait(lambda _: gradebook.exists() and gradebook.stat().st_size)
        browser.find_element("partial link text", "Núñez").click()
        assert find("#link") and receipt in find("main").text
        assert layout_faults(browser) == []

    rows = list(csv.DictReader(gradebook.read_text(encoding="utf-8-sig").splitlines()))
    assert [(row["student"], float(row["total"] or 0)) for row in rows[:2]] == [
        ("001", 4),
        ("002", 0),
    ]
