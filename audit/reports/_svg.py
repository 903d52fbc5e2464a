"""Matplotlib plots as inline SVG, in the colours of the pages."""

import re
import warnings
from collections.abc import Callable
from hashlib import sha256
from io import StringIO
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BLUE, GREY = "#1a4480", "#565c65"
COLOURS = (BLUE, "#b3261e", "#1b6b3a", "#9a6200", "#6b3fa0", GREY)
# Each line differs in its dashes too, for readers of a black and white print.
_DASHES = ("-", "--", "-.", ":", (0, (6, 2, 1, 2, 1, 2)), (0, (8, 3)))
_STYLE: dict[Any, Any] = {
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.family": "sans-serif",
    "font.sans-serif": ["Arial", "Helvetica", "Liberation Sans", "DejaVu Sans"],
    "font.size": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": GREY,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#dfe1e2",
    "legend.frameon": False,
    "lines.linewidth": 1.8,
}


def plot(
    name: str, draw: Callable[["Axes"], object], size: tuple[float, float] = (6.8, 3.2)
) -> Markup:
    """The SVG of what `draw` puts on a pair of axes, `size` inches large.

    `name` must be unique within the page: it keeps the ids of two plots apart.
    Text is never read as mathematics, so a name with dollar signs shows as typed.
    """
    from matplotlib import style
    from matplotlib.figure import Figure
    from matplotlib.rcsetup import cycler

    lines = cycler(color=COLOURS) + cycler(linestyle=_DASHES)
    settings = {**_STYLE, "axes.prop_cycle": lines, "svg.hashsalt": name}
    out = StringIO()
    with style.context(settings, after_reset=True), warnings.catch_warnings():
        # The browser draws the text with its own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure = Figure(figsize=size, layout="constrained")
        axes = figure.add_subplot()
        draw(axes)
        _plain_log_ticks(axes)
        blank = dict.fromkeys(["Creator", "Date", "Format", "Type"])
        figure.savefig(out, format="svg", metadata=blank)
    return Markup(_inline(out.getvalue(), f"p{sha256(name.encode()).hexdigest()[:8]}-"))


def _plain_log_ticks(axes: "Axes") -> None:
    """The default labels of a log axis are mathtext, which would show as its source."""
    from matplotlib.ticker import LogFormatterMathtext, NullFormatter

    for axis in (axes.xaxis, axes.yaxis):
        if isinstance(axis.get_major_formatter(), LogFormatterMathtext):
            axis.set_major_formatter("{x:,.10g}")
        if isinstance(axis.get_minor_formatter(), LogFormatterMathtext):
            axis.set_minor_formatter(NullFormatter())


def _inline(document: str, prefix: str) -> str:
    """Drop what only a file of its own needs, and put `prefix` before every id."""
    svg = re.sub(r"<style.*?</style>", "", document[document.index("<svg") :], flags=re.DOTALL)
    svg = re.sub(r' xmlns(:\w+)?="[^"]*"', "", svg, count=2)
    ids = re.compile(r' id="|href="#|url\(#')
    return re.sub(r"<[^>]+>", lambda tag: ids.sub(rf"\g<0>{prefix}", tag[0]), svg)
