"""The manual's handouts fit one sheet each."""

from pathlib import Path

import pytest
from markdown_it import MarkdownIt

DOCS = Path(__file__).parents[2] / "docs"
PLAIN = """<meta charset=utf-8><style>@page {size: letter; margin: .75in}
body {font: 11pt/1.3 Arial, sans-serif} td, th {border-top: 1px solid; padding: 3pt}</style>"""


@pytest.mark.parametrize("page", ["county-handout.md", "board-card.md"])
def test_a_handout_prints_on_one_page(viewer, page):
    html = MarkdownIt().enable("table").render((DOCS / page).read_text(encoding="utf-8"))
    (sheet,) = viewer.printed(PLAIN + html)
    assert "Never take another" in sheet
