"""The words, plots and page of `audit bounds`."""

import math
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from audit._arrays import Ints
from audit._words import plural
from audit.reports._pages import render
from audit.reports._svg import BLUE, GREY, plot
from audit.tools._bounds import Bounds

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_ALL_DIGITS = Context(prec=700)
_MOST_TIMES = 1000


def times_shown(count: int) -> Ints:
    """Every number of values up to 1,000, and beyond that about as many, ever further apart."""
    if count <= _MOST_TIMES:
        return np.arange(1, count + 1)
    return np.unique(np.geomspace(1, count, _MOST_TIMES).round().astype(int))


def _decimal(value: float, width: float, rounding: str) -> str:
    """The value to a thousandth or so of `width`."""
    unit = Decimal(1).scaleb(min(math.floor(math.log10(width)) - 2, 0))
    return f"{Decimal(str(float(value))).quantize(unit, rounding, _ALL_DIGITS) or Decimal(0):,f}"


def _range_text(low: float, high: float) -> str:
    """Bounds rounded outward: "0.412 to 0.538"."""
    if low >= high:
        return "no mean fits"
    return (
        f"{_decimal(low, high - low, ROUND_FLOOR)} to {_decimal(high, high - low, ROUND_CEILING)}"
    )


def _confidence_text(found: Bounds) -> str:
    return f"{(100 - 100 * Decimal(str(found.request.alpha))).normalize():f}%"


def headline(found: Bounds) -> str:
    values = found.column.values
    if len(values) == found.request.population:
        return f"The whole population was drawn, so the mean is {values.mean():,.10g}."
    star = found.interval if found.request.method == "star" else None
    low, high = star or (found.lower[-1], found.upper[-1])
    if not found.consistent or low >= high:
        return f"No mean fits these values in this order, at {_confidence_text(found)} confidence."
    said = f"With {_confidence_text(found)} confidence, the mean is from {_range_text(low, high)}"
    return f"{said}, if the sample's size was fixed in advance." if star else f"{said}."


def facts(found: Bounds) -> list[tuple[str, str]]:
    request, values = found.request, found.column.values
    (least, most), size = request.limits, request.population
    bounded = found.consistent and len(values) != size
    width = found.upper[-1] - found.lower[-1] if bounded else (most - least) / 100
    drawn = f"without replacement from {size:,}" if size else "with replacement"
    method = "star for a fixed size, otherwise hedged" if request.method == "star" else None
    rows = [
        ("Column", f'"{found.column.name}" of {found.column.source}'),
        ("Values", f"{len(values):,}, drawn {drawn}"),
        ("Possible values", f"{least:,.12g} to {most:,.12g}"),
        ("Method", method or request.method),
        ("Sample mean", _decimal(values.mean(), width, ROUND_HALF_UP)),
        ("Point estimate", _decimal(found.estimate, width, ROUND_HALF_UP)),
    ]
    if len(values) == size:
        return rows
    rows.append(("Bounds, whenever you stop", _range_text(found.lower[-1], found.upper[-1])))
    if found.interval:
        orders = f", over {plural(request.permutations, 'order')}" if request.permutations else ""
        rows.append(("Bounds, for a size fixed in advance", _range_text(*found.interval) + orders))
    return rows


def page(found: Bounds) -> str:
    count = len(found.lower)
    marks = sorted({*(10**k for k in range(1, len(str(count)))), count})
    return render(
        "bounds.html",
        found=found,
        headline=headline(found),
        facts=facts(found),
        confidence=_confidence_text(found),
        steps=[
            (t, _range_text(found.lower[t - 1], found.upper[t - 1]))
            for t in marks
            if t != found.request.population
        ],
        sequence=plot("sequence", partial(_draw_sequence, found)),
        distribution=found.profiles and plot("distribution", partial(_draw_profiles, found)),
    )


def _draw_sequence(found: Bounds, axes: "Axes") -> None:
    t = times_shown(len(found.lower))
    lower, upper = found.lower[t - 1], found.upper[t - 1]
    dot = "o" if len(t) == 1 else ""
    axes.fill_between(t, lower, np.maximum(lower, upper), color=BLUE, alpha=0.12, linewidth=0)
    axes.plot(t, lower, "-", color=BLUE, marker=dot, label=f"{_confidence_text(found)} bounds")
    axes.plot(t, upper, "-", color=BLUE, marker=dot)
    means = np.cumsum(found.column.values)[t - 1] / t
    axes.plot(t, means, "--", color=GREY, linewidth=1.2, marker=dot, label="Sample mean")
    if len(t) > 30:
        axes.set_xscale("log")
    else:
        axes.locator_params(axis="x", integer=True, min_n_ticks=1)
    axes.set(xlabel="Values so far", ylabel="Mean")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)


def _draw_profiles(found: Bounds, axes: "Axes") -> None:
    alpha = found.request.alpha
    floor = math.log(alpha) - math.log(20)
    # The last curve matters most, so it comes first and gets the solid line.
    for profile in reversed(found.profiles):
        heights = np.exp(np.clip(-profile.log_capital, floor - 20, 30))
        axes.plot(profile.means, heights, label=f"After {profile.count:,}")
    axes.axhline(alpha, color="black", linewidth=0.9, label=f"Level {alpha:g}")
    axes.set_yscale("log")
    top = min(max(0, *(-profile.log_capital.min() for profile in found.profiles)), 30) + 1
    axes.set(xlabel="Mean", ylabel="1 / capital", ylim=(math.exp(floor), math.exp(top)))
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)
