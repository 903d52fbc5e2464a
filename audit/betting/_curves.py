"""The capital as a function of the mean, and what can be read off it at the last draw."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats
from audit.betting._capital import capital_of
from audit.betting._inputs import checked_draws, checked_settings, numbers, scaled
from audit.betting._methods import YARDSTICKS, MethodLike, Plan, as_method, process
from audit.betting._processes import advance_through
from audit.betting._sample import History, Sample, whole_sample
from audit.betting._sides import fixed_capitals, sides

Curve: TypeAlias = Callable[[Floats], Floats]
"""From means to the log capital against each."""

_TERMS_AT_ONCE = 2**21
_FIRST_LOOK, _CLOSER_LOOK = 33, 8
# Searches end at this share of the range that is still possible.
_PRECISION = 1e-7


def prepared(
    x: ArrayLike, method: MethodLike, population: int | None, alpha: float, upper: float
) -> tuple[Plan, Sample]:
    """The checked arguments of a function that bets against every mean."""
    population = checked_settings(population, alpha, upper)
    plan = Plan(as_method(method), float(alpha))
    if plan.method.name in YARDSTICKS:
        raise ValueError(f"{plan.method.name!r} tests one null only. Use p_values or e_values.")
    return plan, whole_sample(checked_draws(x, population, upper), population)


def curve(plan: Plan, sample: Sample, times: slice | list[int]) -> Curve:
    """The log capital at those draws, as (means, draws). The sample must not be empty."""
    found = sides(plan, sample)
    tests = list(zip(found, fixed_capitals(plan, found), strict=True))
    history = History.of(sample.x[: 0 if tests else None], sample.population)
    least, most = (limit[times] for limit in sample.possible())

    def some(m: Floats) -> Floats:
        if tests:
            return np.max([side.logs(fixed, m)[:, times] for side, fixed in tests], axis=0)
        bets = process(plan)
        logs = advance_through(bets, history, 0, m, np.zeros((len(m), bets.width)), None)
        return logs[:, times].copy()

    def at(m: Floats) -> Floats:
        batch = max(1, _TERMS_AT_ONCE // len(sample.x) // (16 if tests else 1))
        logs = np.concatenate([some(m[i : i + batch]) for i in range(0, len(m), batch)])
        logs[(m[:, None] < least) | (m[:, None] > most)] = np.inf
        return logs

    return at


def capital(
    x: ArrayLike,
    mean: ArrayLike,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    upper: float = 1.0,
    log: bool = False,
) -> Floats:
    """The two-sided capital K_t(m) against `mean` after each observation.

    For an array of means the result has one row for each. It is infinite only where a mean is
    impossible; `log=True` gives its natural logarithm, which does not stop at exp(690). Other
    arguments are as for `p_values`.
    """
    plan, sample = prepared(x, method, population, alpha, upper)
    means = scaled(numbers(mean, "mean"), "mean", upper)
    shape = (*means.shape, len(sample.x))
    if 0 in shape:
        return np.zeros(shape)
    logs = curve(plan, sample, slice(None))(means.ravel()).reshape(shape)
    return logs if log else capital_of(logs)


def point_estimate(
    x: ArrayLike,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    upper: float = 1.0,
) -> float:
    """The mean against which the capital is least after the last observation.

    With no observations it is `upper`/2. Arguments are as for `p_values`.
    """
    plan, sample = prepared(x, method, population, alpha, upper)
    if not len(sample.x):
        return float(upper) / 2
    average = sample.totals[-1] / len(sample.x)
    if len(sample.x) == sample.population:
        return float(average * upper)
    last = curve(plan, sample, [-1])
    least, most = (limit[-1] for limit in sample.possible())
    return _lowest(lambda m: last(m)[:, 0], least, most, average) * float(upper)


def _lowest(logs: Curve, low: float, high: float, favourite: float) -> float:
    """Where the curve is lowest, by ever closer looks. A tie goes to the nearest to `favourite`."""
    precision, best = _precision(low, high), min(max(favourite, low), high)
    m, step = np.linspace(low, high, _FIRST_LOOK, retstep=True)
    while high - low > precision:
        m = np.append(m, best)
        best = float(m[np.lexsort((abs(m - favourite), logs(m)))[0]])
        low, high = max(low, best - step), min(high, best + step)
        m, step = np.linspace(low, high, _CLOSER_LOOK, retstep=True)
        # The ends of a closer look are no lower than the best so far.
        m = m[1:-1]
    return best


def _precision(low: float, high: float) -> float:
    return max(_PRECISION * (high - low), 1e-14)


def unrejected(
    logs: Curve, low: float, high: float, centre: float, alpha: float
) -> tuple[float, float]:
    """The hull of the means in [low, high] whose capital is below 1/alpha, rounded outward.

    If there are none, the bounds cross.
    """
    goal, precision = -math.log(alpha), _precision(low, high)
    m = np.sort(np.append(np.linspace(low, high, _FIRST_LOOK), min(max(centre, low), high)))
    kept = np.flatnonzero(logs(m) < goal)
    if not len(kept):
        m = np.array([low, _lowest(logs, low, high, centre), high])
        kept = np.flatnonzero(logs(m) < goal)
    if not len(kept):
        return high, low

    def edge(outside: float, inside: float) -> float:
        while abs(inside - outside) > precision:
            look = np.linspace(outside, inside, _CLOSER_LOOK)
            first = int(np.append(logs(look[1:-1]) < goal, True).argmax())
            outside, inside = look[first], look[first + 1]
        return float(outside)

    first, last = kept[0], kept[-1]
    return edge(m[max(first - 1, 0)], m[first]), edge(m[min(last + 1, len(m) - 1)], m[last])
