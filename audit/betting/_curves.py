"""The capital as a function of the mean, and what can be read off it at the last draw."""

import math
from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from audit._arrays import Floats
from audit.betting._capital import capital_of
from audit.betting._inputs import Numbers, Scale, checked_draws, numbers
from audit.betting._methods import YARDSTICKS, MethodLike
from audit.betting._plans import Plan, checked_plan, process
from audit.betting._processes import advance_through
from audit.betting._sample import History, Sample, whole_sample
from audit.betting._sides import fixed_capitals, sides

Curve: TypeAlias = Callable[[Floats], Floats]
"""From means to the log capital against each."""

_TERMS_AT_ONCE = 2**21
_FIRST_LOOK, _CLOSER_LOOK = 33, 8
# Searches end at this share of the range that is still possible.
_PRECISION = 1e-7
_HALVINGS = 50
_ONE_SIDED = (
    "A method that bets on one side only has no point estimate. Give a theta between 0 and 1, or "
    "a bet that can take either sign."
)


def prepared(
    x: Numbers,
    method: MethodLike,
    population: int | None,
    alpha: float,
    lower: float,
    upper: float,
    *,
    one_look: bool = False,
) -> tuple[Plan, Sample]:
    """The checked arguments of a function that bets against every mean."""
    plan = checked_plan(method, population, alpha, lower, upper, one_look=one_look)
    if plan.method.name in YARDSTICKS:
        raise ValueError(f"{plan.method.name!r} tests one null only. Use p_values or e_values.")
    return plan, whole_sample(checked_draws(x, plan.population, plan.scale), plan.population)


def curve(plan: Plan, sample: Sample, times: slice | list[int]) -> Curve:
    """The log capital at those draws, as (means, draws). The sample must not be empty."""
    found = sides(plan, sample)
    tests = list(zip(found, fixed_capitals(plan, found), strict=True))
    history = History(sample.x[: 0 if tests else None], sample.population, plan.prior)
    least, most = (limit[times] for limit in sample.possible())
    least, most = least - plan.scale.blur, most + plan.scale.blur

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
    x: Numbers,
    mean: Numbers,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
    log: bool = False,
) -> Floats:
    """The two-sided capital K_t(m) against `mean` after each observation.

    For an array of means the result has one row for each. It is infinite only where a mean is
    impossible; `log=True` gives its natural logarithm, which does not stop at exp(690). Other
    arguments are as for `p_values`.
    """
    plan, sample = prepared(x, method, population, alpha, lower, upper)
    means = plan.scale.inward(numbers(mean, "mean"), "mean")
    shape = (*means.shape, len(sample.x))
    if 0 in shape:
        return np.zeros(shape)
    logs = curve(plan, sample, slice(None))(means.ravel()).reshape(shape)
    return logs if log else capital_of(logs)


def hindsight_capital(
    x: Numbers, mean: Numbers, *, lower: float = 0.0, upper: float = 1.0, log: bool = False
) -> Floats:
    """The most that one constant bet against `mean` could have made: Owen's likelihood ratio.

    This is NO VALID TEST, and no e-value: the bet is chosen after the data are seen. It is a
    yardstick for real bets. The result has the shape of `mean`, and is infinite for a mean that
    all observations lie to one side of. Other arguments are as for `capital`.

    >>> float(hindsight_capital([1, 1, 1, 0], 0.5).round(4))
    1.6875
    """
    scale = Scale(lower, upper)
    values, counts = np.unique(checked_draws(x, None, scale), return_counts=True)
    means = scale.inward(numbers(mean, "mean"), "mean")
    weights = counts.astype(float)
    logs = np.reshape([_most(values - m, weights) for m in means.ravel()], means.shape)
    return logs if log else capital_of(logs)


def _most(gaps: Floats, counts: Floats) -> float:
    """The largest sum(counts log(1 + lambda gaps)), by bisection on its slope, which falls."""
    gaps = gaps * np.sign(counts @ gaps)  # the winning side is now lambda > 0
    if not gaps.any():
        return 0.0
    if gaps.min() >= 0:
        return math.inf
    # In units of the bet that would lose everything, lambda lies in [0, 1).
    gaps, low, high = gaps / -gaps.min(), 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        rising = counts @ (gaps / (1 + middle * gaps)) > 0
        low, high = (middle, high) if rising else (low, middle)
    return float(counts @ np.log1p(low * gaps))


def point_estimate(
    x: Numbers,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
) -> float:
    """The mean against which the capital is least after the last observation.

    With no observations it is the middle of the range. Arguments are as for `p_values`.

    Raises:
        ValueError: The method bets on one side only, so its capital falls all the way to an end.
    """
    plan, sample = prepared(x, method, population, alpha, lower, upper)
    return float(plan.scale.outward(np.array(_estimate(plan, sample))))


def _estimate(plan: Plan, sample: Sample) -> float:
    if not len(sample.x):
        return 0.5
    average = sample.totals[-1] / len(sample.x)
    if len(sample.x) == sample.population:
        return float(average)
    if len(plan.sides) == 1:
        raise ValueError(_ONE_SIDED)
    last = curve(plan, sample, [-1])
    least, most = (limit[-1] for limit in sample.possible())
    best = _lowest(lambda m: last(m)[:, 0], least, most, average)
    # Whether a bet of the user's making has two sides shows only in its capital.
    home_made = callable(plan.method.name) or plan.method.bets or plan.method.inner
    if home_made and best in (least, most) and best != average:
        steps = np.diff(last(np.linspace(least, most, _FIRST_LOOK))[:, 0])
        if (steps < 0).all() or (steps > 0).all():
            raise ValueError(_ONE_SIDED)
    return best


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
