"""The geometry of each contest's two charts, which `report/chart.html` draws.

A state's report has a thousand of them. Matplotlib, at a tenth of a second and 15 kB each,
would take minutes.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from audit._words import percent
from audit.workflow.publish._reporting import Trace

# The plotting area within the template's view box.
LEFT, RIGHT, TOP, BOTTOM = 62, 308, 10, 140


class Mark(NamedTuple):
    at: float
    text: str


@dataclass(frozen=True)
class Chart:
    path: str
    end: float | None
    """The height of the last point, if it is on the scale."""
    x_ticks: tuple[Mark, ...]
    y_ticks: tuple[Mark, ...]
    goal: float
    """The height of the line that the curve must cross."""
    reported: float | None
    round_ends: tuple[float, ...]
    frame: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def risk_chart(trace: Trace, limit: float) -> Chart:
    """On a log scale. A risk far below the limit runs off its foot."""
    least = max(min(*trace.risks, limit / 2), limit / 1000)
    decades = math.ceil(-math.log10(least))

    def height(risk: float) -> float:
        return _scaled(math.log10(max(risk, 1e-300)), -decades, 0, BOTTOM, TOP)

    ticks = [float(f"1e-{power}") for power in range(0, decades + 1, math.ceil(decades / 5))]
    points = dict(zip(trace.read, trace.risks, strict=True))
    points.update((read, risk) for _, read, risk in trace.by_round)
    return _chart(trace, points, height, ticks, limit, None)


def margin_chart(trace: Trace) -> Chart:
    """Early bounds lie far below 0, so the scale is set by the last one and the reported margin."""
    last, reported = trace.margin_bounds[-1], trace.reported_margin
    top = max(reported, last, 1e-6)
    ticks = _ticks(min(-top, max(1.5 * last, -1.0), last), top, least_step=0)

    def height(margin: float) -> float:
        return _scaled(margin, ticks[0], ticks[-1], BOTTOM, TOP)

    points = dict(zip(trace.read, trace.margin_bounds, strict=True))
    return _chart(trace, points, height, ticks, 0, height(reported))


def _chart(
    trace: Trace,
    points: Mapping[int, float],
    height: Callable[[float], float],
    y_ticks: Sequence[float],
    goal: float,
    reported: float | None,
) -> Chart:
    most = max(trace.read[-1], 1)

    def across(read: float) -> float:
        return _scaled(read, 0, most, LEFT, RIGHT)

    heights = [height(points[read]) for read in sorted(points)]
    x_ticks = [tick for tick in _ticks(0, most, least_step=1) if tick <= most]
    return Chart(
        path=_steps([across(read) for read in sorted(points)], heights),
        end=heights[-1] if heights[-1] <= BOTTOM else None,
        x_ticks=tuple(Mark(across(tick), f"{tick:,.0f}") for tick in x_ticks),
        y_ticks=tuple(Mark(height(tick), percent(tick)) for tick in y_ticks),
        goal=height(goal),
        reported=reported,
        round_ends=tuple(across(read) for _, read, _ in trace.by_round if 0 < read < most),
    )


def _steps(xs: Sequence[float], ys: Sequence[float]) -> str:
    """A path in steps, so that it never shows evidence before the card that brought it.

    Nothing is drawn while it is below the scale: a line along the foot would read as a value.
    """
    moves, before = [], None
    for x, y in zip(xs, ys, strict=True):
        shown = y if y <= BOTTOM else None
        if before is None and shown is not None:
            moves.append(f"M{x:g} {BOTTOM if x > LEFT else y:g}V{y:g}")
        elif shown != before:
            moves.append(f"H{x:g}V{min(y, BOTTOM):g}")
        before = shown
    return "".join(moves) + ("" if before is None else f"H{RIGHT}")


def _scaled(value: float, low: float, high: float, start: int, end: int) -> float:
    return round(start + (end - start) * (value - low) / (high - low), 1)


def _ticks(low: float, high: float, least_step: float) -> list[float]:
    """A few multiples of 1, 2 or 5 times a power of ten that span the range."""
    rough = max((high - low) / 5, least_step)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    return [step * i for i in range(math.floor(low / step), math.ceil(high / step) + 1)]
