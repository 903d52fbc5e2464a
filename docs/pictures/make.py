"""Takes the README's pictures from the demo: `python docs/pictures/make.py`. It needs Chromium."""

import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from playwright.sync_api import Page, sync_playwright

DEMO = [sys.executable, "-m", "audit", "demo", "--kind", "comparison", "--json"]
HEIGHT, COLORS = 1000, 48


def save(page: Page, name: str, width: int) -> None:
    page.set_viewport_size({"width": width, "height": HEIGHT})
    picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    few = picture.quantize(COLORS, Image.Quantize.MAXCOVERAGE)
    few.save(Path(__file__).with_name(name), optimize=True)


def report(page: Page, folder: str) -> None:
    done = subprocess.run([*DEMO, folder], stdout=subprocess.PIPE, check=True)
    page.goto(Path(json.loads(done.stdout)["report"]).as_uri())
    save(page, "report.png", 900)


def board(page: Page, folder: str) -> None:
    with subprocess.Popen([*DEMO, folder, "--serve"], stdout=subprocess.PIPE) as server:
        try:
            served = json.loads(server.stdout.readline())
            code = next(code for code in served["codes"] if code["role"] == "board")
            page.goto(served["url"] + code["path"])
            page.get_by_role("button", name="Sign in").click()
            page.locator("[name=name]").nth(0).fill("First member")
            page.locator("[name=name]").nth(1).fill("Second member")
            page.get_by_role("button", name="Continue").click()
            page.locator("a.button").click()
            governor = page.locator('.paper dt:text-is("Governor") + dd').inner_text()
            page.locator(".paper").evaluate("practice => practice.remove()")  # only the demo has it
            page.locator("[name=found][value=yes]").check()
            page.get_by_label(governor).check()
            page.evaluate("document.activeElement.blur(); scrollTo(0, 0)")
            save(page, "board.png", 480)
        finally:
            server.terminate()


if __name__ == "__main__":
    chromium = shutil.which(os.environ.get("AUDIT_CHROMIUM", "chromium"))
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        window = playwright.chromium.launch(executable_path=chromium).new_page()
        report(window, scratch)
        board(window, scratch)
