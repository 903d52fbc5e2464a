"""The real server, and people who use it in Chromium by keyboard."""

import json
import re
import subprocess
import sys
from contextlib import contextmanager
from threading import Thread

from axe_playwright_python.sync_playwright import Axe

from audit.web._server import Listening, _listen
from tests.web.sites import MEMBERS


@contextmanager
def running(*words):
    """The command in a process of its own, and the line that it prints."""
    command = [sys.executable, "-m", "audit", *map(str, words), "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        try:
            yield server, json.loads(server.stdout.readline())
        finally:
            server.terminate()


@contextmanager
def listening(app):
    server = _listen(Listening(port=0), app)
    thread = Thread(target=server.serve)
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.bind_addr[1]}"
    finally:
        server.shutdown_timeout = 0
        server.stop()
        thread.join()


class Person:
    """One browser window. It notes what its console says, and checks the pages it is told to."""

    def __init__(self, browser, url, script=True):
        self.context = browser.new_context(base_url=url, java_script_enabled=script)
        self.page, self.complaints, self.checked = self.context.new_page(), [], set()
        self.page.set_default_timeout(60_000)
        self.page.on("console", lambda message: self.complaints.append(message.text))
        self.page.on("pageerror", self.complaints.append)
        self._script = script

    def close(self):
        self.context.close()

    def press(self, words):
        """By keyboard, and on to the next page."""
        with self.page.expect_navigation():
            self.page.locator(f'button:text-is("{words}"), a:text-is("{words}")').press("Enter")

    def has(self, words):
        return words in self.page.inner_text("main")

    def sign_in(self, code):
        self.page.goto(f"/code/{code}")
        self.press("Sign in")
        if self.has("Who is on this board?"):
            self.check("members")
            for field, name in zip(self.page.locator("[name=name]").all(), MEMBERS, strict=False):
                field.fill(name)
            self.press("Continue")

    def check(self, name):
        """Once for each name: accessibility, and that a phone need not scroll sideways."""
        if self._script and name not in self.checked:
            self.checked.add(name)
            self.page.set_viewport_size({"width": 320, "height": 700})
            results = Axe().run(self.page)
            assert not results.violations_count, results.generate_report()
            assert self.page.evaluate("document.documentElement.scrollWidth") == 320, name
            self.page.set_viewport_size({"width": 1200, "height": 800})

    def tick(self, words, contest=""):
        group = self.page.locator(f'fieldset:has(legend:has-text("{contest}"))')
        group.locator(f'label:has(> span:text-is("{words}")) input').first.press("Space")

    def read(self, election, county):
        """Enters what is on the paper of the card or batch that is open."""
        where = dict(re.findall(r"(\w+)\n(.+)", self.page.inner_text(".address")))
        self.tick("Yes")
        if "Card" in where:
            paper = election.card(county, where["Batch"], where["Card"]).paper
            for contest in self.page.locator(".contest legend").all_inner_texts():
                name = contest.split("\n")[0]
                self.tick(paper.get(name, "Not on card"), name)
        else:
            (cards,) = (c for *key, c in election.batches() if key == [county, where["Batch"]])
            self.page.fill("[name=counted]", str(len(cards)))
            for name in ("Ana", "Ben", "Write-in"):
                votes = sum(card.paper["Mayor"] == name for card in cards)
                piles = self.page.locator(f'.line:has(> span:text-is("{name}")) input')
                piles.nth(0).fill(str(votes // 2))
                piles.nth(1).fill(str(votes - votes // 2))
        self.check("card")
        self.press("Check your answers")
        self.check("review")
        self.press("Save")
        assert self.has("Saved.")

    def do_round(self, election, county, code):
        self.sign_in(code)
        if self.has("to read."):
            self.check("list")
            self.page.locator("a.button").press("Enter")
            self.page.wait_for_selector(".address")
            while self.page.locator(".address").count():
                self.read(election, county)
            self.press("Sign off")
            self.check("sign-off")
            for field, name in zip(self.page.locator("[name=name]").all(), MEMBERS, strict=True):
                field.fill(name)
            self.press("Sign off")
            assert self.has("You have signed off")
