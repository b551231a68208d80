"""The page in headless Chromium, driven over its debugging pipe."""

import base64
import json
import os
import re
import select
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

import ifcstatics
from ifcstatics.report import ModelReport, Report
from ifcstatics.reports.html import render

MODEL = Path(__file__).resolve().parents[2] / "ifc_samples/models/failing-members.ifc"
ODD_NAME = "<img src=x.png> Schwelle Süd </script>"
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --remote-debugging-pipe"
)


class Browser:
    def __init__(self, profile):
        flags = [*FLAGS.split(), f"--user-data-dir={profile}", *["--no-sandbox"] * (os.geteuid() == 0)]
        # Chromium reads commands from descriptor 3 and answers on 4.
        command = [
            "sh",
            "-c",
            'exec "$@" 3<&0 4>&1 </dev/null >/dev/null',
            "sh",
            shutil.which("chromium"),
            *flags,
        ]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0
        )
        self.events, self._unread, self._sent, self._session = [], bytearray(), 0, {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self._session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in ("Page", "Runtime", "Network", "Log"):
            self.call(f"{domain}.enable")

    def _receive(self):
        while b"\0" not in self._unread:
            assert select.select([self.process.stdout], [], [], 120)[0], "Chromium does not answer"
            chunk = self.process.stdout.read(1 << 20)
            assert chunk, "Chromium has ended"
            self._unread += chunk
        message, _, self._unread = self._unread.partition(b"\0")
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **params):
        self._sent += 1
        message = {"id": self._sent, "method": method, "params": params, **self._session}
        self.process.stdin.write(json.dumps(message).encode() + b"\0")
        while (answer := self._receive()).get("id") != self._sent:
            pass
        assert "error" not in answer, answer
        return answer["result"]

    def seen(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, path, width=1200):
        self.call(
            "Emulation.setDeviceMetricsOverride", width=width, height=900, deviceScaleFactor=1, mobile=False
        )
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        while not self.seen("Page.loadEventFired"):
            self._receive()

    def evaluate(self, expression):
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def click(self, selector):
        """With the mouse, so that what is hidden or covered cannot be clicked."""
        x, y = self.evaluate(
            f"{{ const e = document.querySelector({json.dumps(selector)});"
            "e.scrollIntoView({block: 'center'});"
            "const r = e.getBoundingClientRect(); [r.x + r.width / 2, r.y + r.height / 2] }"
        )
        for kind in ("mousePressed", "mouseReleased"):
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def close(self):
        self.process.stdin.close()  # Chromium ends when its pipe does.
        try:
            self.process.wait(20)
        finally:
            self.process.kill()
            self.process.stdout.close()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if os.name != "posix" or not shutil.which("chromium"):
        pytest.skip("needs chromium on PATH, and a POSIX shell")
    browser = Browser(tmp_path_factory.mktemp("profile"))
    yield browser
    browser.close()


@pytest.fixture(scope="module")
def findings():
    *others, last = ifcstatics.check(MODEL, overrides={"ShellAnalysis": False}, locate=True).findings
    return (*others, replace(last, label=ODD_NAME))


@pytest.fixture(scope="module")
def file(findings, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    path.write_bytes(
        render(Report((ModelReport("hall.ifc", findings), ModelReport("cut.ifc", error="cut short"))))
    )
    return path


@pytest.fixture
def page(browser, file):
    """Every test also shows that there is no script error and no request but the page's own."""
    browser.open(file)
    yield browser
    assert browser.seen("Runtime.exceptionThrown") == browser.seen("Log.entryAdded") == []
    requests = {each["request"]["url"] for each in browser.seen("Network.requestWillBeSent")}
    assert {url for url in requests if not url.startswith("data:")} == {file.as_uri()}


def shown(page):
    """The numbers of the visible findings, on which the table, the plan and the sections must agree."""
    rows, marks, sections = (
        page.evaluate(
            f"[...document.querySelectorAll('{tag}[data-finding]')]"
            ".filter(e => e.checkVisibility() && getComputedStyle(e).opacity == 1)"
            ".map(e => +e.dataset.finding)"
        )
        for tag in ("tr", "a", "article")
    )
    assert rows == sections == sorted(set(marks))
    return rows


def numbers(findings, wanted):
    return [number for number, finding in enumerate(findings, 1) if wanted(finding)]


def search(page, words):
    page.click("#reset")
    page.click("#search")
    page.call("Input.insertText", text=words)


def test_filters_by_status_and_kind_combine(page, findings):
    page.click("input[value=PASS]")
    assert shown(page) == numbers(findings, lambda f: f.status != "PASS") != []
    page.evaluate("document.getElementById('kind').focus()")
    page.call("Input.dispatchKeyEvent", type="char", text="s")
    expected = numbers(findings, lambda f: f.status != "PASS" and f.kind == "sleeper")
    assert shown(page) == expected != []
    assert f"{len(expected)} of {len(findings)}" in page.evaluate(
        "document.getElementById('shown').innerText"
    )
    page.click("#reset")
    assert shown(page) == numbers(findings, bool)


def test_text_finds_names_without_accents_and_any_global_id(page, findings):
    search(page, "SUD <img")
    assert shown(page) == [len(findings)]
    largest = max(findings, key=lambda finding: len(finding.elements))
    search(page, largest.elements[-1].global_id)
    assert shown(page) == [findings.index(largest) + 1]
    search(page, "no such thing")
    assert shown(page) == []
    assert "cut short" in page.evaluate("document.body.innerText")


def test_the_plan_leads_to_the_finding(page):
    page.click(".plan a[data-finding='3'] .tag")
    settled = "new Promise(done => setTimeout(() => requestAnimationFrame(() => done({})), 100))"
    assert page.evaluate(settled.format("location.hash")) == "#finding-3"
    assert (
        0
        <= page.evaluate(settled.format("document.querySelector(':target').getBoundingClientRect().top"))
        < 50
    )


def test_no_label_is_cut_off(page):
    cut_off = page.evaluate(
        """[...document.querySelectorAll('figure text')].filter(text => {
            const a = text.getBoundingClientRect(), b = text.ownerSVGElement.getBoundingClientRect();
            return !a.width || a.left < b.left - 1 || a.right > b.right + 1 || a.bottom > b.bottom + 1;
        }).map(text => text.textContent)"""
    )
    assert cut_off == []


def test_a_filtered_page_prints_as_an_extract_on_a4(page, findings):
    if not shutil.which("pdftotext"):
        pytest.skip("needs pdftotext on PATH")
    search(page, "vault")
    pdf = base64.b64decode(page.call("Page.printToPDF", preferCSSPageSize=True)["data"])
    printed = subprocess.run(
        ["pdftotext", "-bbox", "-", "-"], input=pdf, capture_output=True, check=True
    ).stdout
    assert b'<page width="59' in printed  # 210 mm is 595 pt
    words = " ".join(re.findall(r">([^<]+)</word>", printed.decode()))
    (vault,) = numbers(findings, lambda finding: finding.kind == "vault")
    for wanted in (f"Filtered: 1 of {len(findings)}", "Checked by", "To pass:", "Working", "Not checked"):
        assert wanted in words
    assert set(re.findall(r"Finding (\d+):", words)) == {str(vault)}
    assert "Show all" not in words
