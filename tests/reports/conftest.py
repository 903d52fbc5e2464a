"""A headless Chromium, for tests that look at pages as a reader gets them."""

import io

import pytest
from pypdf import PdfReader

DESKTOP, PHONE, PAPER = 1200, 360, 672  # Letter, less its margins, at 96 pixels to the inch
MARGIN = 50  # points, at the head and the foot


class Viewer:
    """One open page, with every address that it asked for."""

    def __init__(self, page, folder):
        self.page, self.folder, self.requests = page, folder, []
        page.on("request", lambda request: self.requests.append(request.url))

    def open(self, html, width=DESKTOP, media="screen"):
        path = self.folder / "page.html"
        path.write_text(html, encoding="utf-8")
        self.requests.clear()
        self.page.set_viewport_size({"width": width, "height": 800})
        self.page.emulate_media(media=media)
        self.page.goto(path.as_uri())
        return self.page

    def overflow(self):
        """Pixels by which the page is wider than its window."""
        return self.page.evaluate("document.documentElement.scrollWidth - innerWidth")

    def printed(self, html):
        """The text of each Letter sheet, with single spaces."""
        self.open(html, PAPER, "print")
        sheets = PdfReader(io.BytesIO(self.page.pdf(prefer_css_page_size=True))).pages
        assert {(s.mediabox.width, s.mediabox.height) for s in sheets} == {(612, 792)}
        return [" ".join(sheet.extract_text().split()) for sheet in sheets]

    def filled(self):
        """Each printed sheet's text, and how far down it reaches, as a share of the room."""
        for sheet in PdfReader(io.BytesIO(self.page.pdf(prefer_css_page_size=True))).pages:
            heights = []

            def note(text, cm, tm, *_, heights=heights):
                heights.extend([tm[5] * cm[3] + cm[5]] * bool(text.strip()))

            text = sheet.extract_text(visitor_text=note)
            lowest = min(height for height in heights if height > MARGIN)
            yield text, (792 - MARGIN - lowest) / (792 - 2 * MARGIN)


@pytest.fixture
def viewer(browser, tmp_path):
    page = browser.new_page()
    yield Viewer(page, tmp_path)
    page.close()
