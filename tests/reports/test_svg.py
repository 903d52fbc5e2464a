"""Matplotlib plots inside a page."""

import re
from xml.etree import ElementTree

from audit.reports._svg import plot

NAME = '<b>$5 & $6 id="x"</b>'


def draw(axes):
    axes.plot([1, 1000], [1, 2], marker="o")
    axes.set(xscale="log", title=NAME)


def test_names_and_log_ticks_show_as_plain_text():
    texts = list(ElementTree.fromstring(plot("a", draw).replace("xlink:", "")).itertext())
    assert {NAME, "10", "1,000"} <= set(texts)


def test_two_plots_share_no_id_and_refer_only_to_their_own():
    tags = ["".join(re.findall(r"<[^>]+>", plot(name, draw))) for name in "ab"]
    first, second = (set(re.findall(r' id="([^"]+)"', svg)) for svg in tags)
    assert not first & second
    assert set() < set(re.findall(r'(?:href="|url\()#([^")]+)', tags[0])) <= first
