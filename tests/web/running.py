"""A real server on loopback, and a real browser."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager

import pytest

_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


@contextmanager
def served(build, log):
    """Yields the process and its address. Its standard error goes to the file `log`."""
    command = [sys.executable, "-c", "from exgen.cli.main import main; main()"]
    with (
        log.open("ab") as errors,
        subprocess.Popen(
            [*command, "serve", str(build), "--port", "0"],
            stdout=subprocess.PIPE,
            stderr=errors,
            encoding="utf-8",
        ) as process,
    ):
        try:
            address = re.search(r"http://\S+", process.stdout.readline())
            assert address, log.read_text(encoding="utf-8")
            yield process, address[0]
        finally:
            process.kill()


@contextmanager
def chromium(folder):
    """Downloads go to `folder`/downloads. Both programs are named, so Selenium fetches nothing."""
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    driver = shutil.which("chromedriver")
    if not (program and driver):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("chromium and chromedriver are not both on PATH")
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = program
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in (*_FLAGS, f"--user-data-dir={folder / 'profile'}", *["--no-sandbox"] * is_root):
        options.add_argument(flag)
    options.add_experimental_option(
        "prefs", {"download.default_directory": str(folder / "downloads")}
    )
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        browser.implicitly_wait(20)
        yield browser


def resize(browser, width, height=800):
    metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)


def layout_faults(browser):
    """Sideways scrolling, fields and figures with no name, and whatever the console reports."""
    faults = browser.execute_script(
        """
        const page = document.documentElement, all = (css) => [...document.querySelectorAll(css)];
        const ids = all("[id]").map((each) => each.id);
        return [
          ...(page.scrollWidth > page.clientWidth ? ["scrolls sideways"] : []),
          ...ids.filter((id, at) => ids.indexOf(id) !== at),
          ...all("input:not([type=hidden], [aria-label])").filter((each) => !each.labels.length)
            .map((each) => each.outerHTML),
          ...all("svg:not([aria-hidden]):not([aria-label])").map(() => "undescribed figure"),
        ];
        """
    )
    logged = [entry["message"] for entry in browser.get_log("browser")]
    return faults + [message for message in logged if "status of 403" not in message]
