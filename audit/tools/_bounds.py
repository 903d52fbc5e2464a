"""Confidence bounds for the mean of a column of numbers."""

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from audit._arrays import Floats
from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.betting import METHODS, confidence_interval, confidence_sequence, point_estimate
from audit.betting._curves import curve, prepared
from audit.betting._methods import TUNABLE, YARDSTICKS
from audit.formats.tables._column import Column, read_column
from audit.formats.tables._tables import ReadOptions

_POINTS_ON_A_CURVE = 61
# Sorted values get a warning if a random order is less likely than this to be sorted.
_SUSPICIOUSLY_RARE = 1e-4


@dataclass(frozen=True)
class Request:
    method: str
    population: int | None
    alpha: float
    limits: tuple[float, float]
    """The least and the largest value that was possible."""
    permutations: int


@dataclass(frozen=True, eq=False)
class Profile:
    """The paper's confidence distribution after `count` values."""

    count: int
    means: Floats
    log_capital: Floats


@dataclass(frozen=True, eq=False)
class Bounds:
    request: Request
    column: Column
    lower: Floats
    upper: Floats
    """The confidence sequence."""
    interval: tuple[float, float] | None
    """For a size that was fixed in advance, if that gives other bounds."""
    estimate: float
    profiles: list[Profile]
    consistent: bool
    """Some mean fits the values in the order given."""
    warnings: list[str]


def bound_column(
    path: Path,
    name: str | None,
    options: ReadOptions,
    request: Request,
    advance: Callable[[float], None],
) -> Bounds:
    _check(request)
    column = read_column(path, name, request.limits, options)
    count, (least, most) = len(column.values), request.limits
    if request.population is not None and count > request.population:
        raise AuditError(
            f"{column.source} holds {plural(count, 'value')}, more than --population "
            f"{request.population:,}. Correct it, or leave it out if draws could repeat."
        )
    x = column.values - least
    settings: dict[str, Any] = {
        # `star` gives the interval alone.
        "method": "hedged" if request.method == "star" else request.method,
        "population": request.population,
        "alpha": request.alpha,
        "lower": 0.0,
        "upper": most - least,
    }
    advance(0.1)
    interval = None
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The bounds have crossed")  # `_doubts` says so
        lower, upper = confidence_sequence(x, **settings)
        advance(0.4)
        if request.permutations or request.method in TUNABLE:
            fixed: dict[str, Any] = {**settings, "method": request.method}
            low, high = confidence_interval(x, permutations=request.permutations, **fixed)
            interval = (least + low, least + high)
    advance(0.6)
    estimate = least + point_estimate(x, **settings)
    advance(0.8)
    # A whole population leaves one mean, and so no curve.
    last = count - (count == request.population)
    times = sorted({last // 10, last * 2 // 5, last} - {0})
    profiles = [_profile(x[:t], lower[t - 1], upper[t - 1], least, settings) for t in times]
    consistent = bool((lower < upper)[:last].all())
    doubts = [*column.warnings, *_doubts(x, consistent)]
    lower, upper = lower + least, upper + least
    return Bounds(request, column, lower, upper, interval, estimate, profiles, consistent, doubts)


def _check(request: Request) -> None:
    usable = [name for name in METHODS if name not in YARDSTICKS]
    if request.method not in usable:
        raise AuditError(
            f'--method "{request.method}" gives no bounds.{suggestion(request.method, usable)} '
            f"Give one of {', '.join(usable)}."
        )
    if request.method == "star" and request.permutations:
        raise AuditError(
            "--method star cannot be averaged over orders. Leave out --permutations, or give "
            "another method."
        )
    least, most = request.limits
    if not 0 < most - least < math.inf:
        raise AuditError(
            f"--lower is {least:g} and --upper is {most:g}. Give two finite numbers, the smaller "
            "as --lower."
        )


def _profile(x: Floats, low: float, high: float, least: float, settings: dict[str, Any]) -> Profile:
    plan, sample = prepared(x, **settings)
    average, span = x.mean(), settings["upper"]
    low, high = min(low, high, average) / span, max(low, high, average) / span
    margin = 0.6 * (high - low)
    possible = [limit[-1] for limit in sample.possible()]
    ends = max(low - margin, possible[0]), min(high + margin, possible[1])
    means = np.linspace(*ends, _POINTS_ON_A_CURVE)
    return Profile(len(x), least + span * means, curve(plan, sample, [-1])(means)[:, 0])


def _doubts(x: Floats, consistent: bool) -> list[str]:
    """Signs that the rows are not in the order of a random draw."""
    doubts = []
    steps = np.diff(x)
    if (steps >= 0).all() or (steps <= 0).all():
        repeats = np.unique(x, return_counts=True)[1]
        log_orders = math.lgamma(len(x) + 1) - sum(math.lgamma(n + 1) for n in repeats)
        if -log_orders < math.log(_SUSPICIOUSLY_RARE):
            doubts.append(
                "The values are sorted. The bounds hold only if the rows are in the order in "
                "which they were drawn at random."
            )
    if not consistent:
        doubts.append(
            "No mean fits the values in this order. Unless that is rare bad luck, the rows are "
            "not in random order, or the mean changed while they were drawn."
        )
    return doubts
