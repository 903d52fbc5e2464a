"""Confidence sequences, and intervals for a sample of fixed size."""

import math
from dataclasses import replace

import numpy as np

from audit._arrays import Floats
from audit.betting._curves import curve, prepared, unrejected
from audit.betting._hull import Hull
from audit.betting._inputs import Numbers, Scale, checked_count, warn
from audit.betting._methods import MethodLike
from audit.betting._plans import Plan, exponentials, process
from audit.betting._sample import History, Sample, whole_sample
from audit.betting._sides import sides
from audit.betting._star import SCREEN, star_bounds
from audit.betting._walk import walked_bounds

# Outweighs the rounding of a closed form's running sums.
_OUTWARD = 1e-12


def confidence_sequence(
    x: Numbers,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
) -> tuple[Floats, Floats]:
    """Lower and upper bounds on the mean after each observation.

    With chance at least 1 - alpha, all of them hold at once. They are running intersections,
    rounded outward, and never outside what is still possible. If every mean has been rejected
    they meet or cross, with a warning. Arguments are as for `p_values`.

    >>> lower, upper = confidence_sequence([0, 1] * 100, method="hedged")
    >>> print(f"{lower[-1]:.2f} to {upper[-1]:.2f}")
    0.38 to 0.62
    """
    plan, sample = prepared(x, method, population, alpha, lower, upper)
    return within_reach(*_sequence(plan, sample), sample, plan.scale)


def confidence_interval(
    x: Numbers,
    *,
    method: MethodLike,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
    permutations: int = 0,
    seed: int = 0,
) -> tuple[float, float]:
    """Bounds on the mean from a sample whose size was fixed in advance.

    `star` is the narrowest. It, `hedged`, `hedged-sum`, `prpl-h` and `prpl-eb` tune their bets to
    that size. With `permutations`, the last capital is averaged over that many orders, drawn from
    `seed`, so that the order of `x` matters little. That can widen the interval, and needs
    independent observations or a simple random sample. Other arguments are as for `p_values`.
    """
    orders, seed = checked_count(permutations, "permutations", 0), checked_count(seed, "seed", 0)
    plan, sample = prepared(x, method, population, alpha, lower, upper, one_look=not orders)
    count = len(sample.x)
    if not count:
        return float(lower), float(upper)
    plan = replace(plan, planned=count)
    if orders:
        low, high = (np.full(count, b) for b in _averaged(plan, sample, orders, seed))
    elif plan.method.name == "star":
        screen = replace(
            plan, method=replace(plan.method, name="hedged"), alpha=SCREEN * plan.alpha
        )
        outer = [bounds[-1] for bounds in _sequence(screen, sample)]
        low, high = (np.full(count, b) for b in star_bounds(plan, sample, *outer))
    elif exponentials(plan) and (plan.method.name == "prpl-h" or population is not None):
        # The paper's H-CI, H-WoR-CI and EB-WoR-CI take no running intersection.
        low, high = _closed_form(plan, sample)
    else:
        low, high = _sequence(plan, sample)
    low, high = within_reach(low, high, sample, plan.scale, shown=slice(-1, None))
    return float(low[0]), float(high[0])


def within_reach(
    lower: Floats, higher: Floats, sample: Sample, scale: Scale, shown: slice = slice(None)
) -> tuple[Floats, Floats]:
    """The bounds cut in place to the means that are still possible, in the caller's units.

    A bound that the draws have since shown to be false gives way to what is certain.
    """
    least, most = sample.possible()
    if sample.population is not None:
        least, most = np.maximum.accumulate(least), np.minimum.accumulate(most)
    lower, higher, least, most = lower[shown], higher[shown], least[shown], most[shown]
    if (np.maximum(lower, least) >= np.minimum(higher, most)).any():
        warn(
            "The bounds have crossed: no mean fits the observations in this order. Unless that "
            "is rare bad luck, the order is not random, or the mean changed along the way."
        )
    if sample.population is not None:
        np.copyto(lower, least, where=lower > most)
        np.copyto(higher, most, where=higher < least)
    for bounds in (lower, higher):
        np.minimum(np.maximum(bounds, least, out=bounds), most, out=bounds)
    return scale.outward(lower, -1), scale.outward(higher, 1)


def _sequence(plan: Plan, sample: Sample) -> tuple[Floats, Floats]:
    count = len(sample.x)
    if not count:
        return np.zeros(0), np.ones(0)
    if tests := sides(plan, sample):
        return walked_bounds(plan, tests)
    if exponentials(plan):
        lower, higher = _closed_form(plan, sample)
        return np.maximum.accumulate(lower), np.minimum.accumulate(higher)
    history = History(sample.x, sample.population, plan.prior)
    lower, higher = Hull(process(plan), history, plan.alpha).catch_up()
    if plan.method.name == "hedged-sum":
        # The sum is at least the maximum, whose bounds are found more finely than on a grid.
        finer = _sequence(replace(plan, method=replace(plan.method, name="hedged")), sample)
        return np.maximum(lower, finer[0]), np.minimum(higher, finer[1])
    return lower, higher


def _closed_form(plan: Plan, sample: Sample) -> tuple[Floats, Floats]:
    count = len(sample.x)
    window = History(sample.x, sample.population, plan.prior).window(0, count)
    found = {side.sign: side.bounds(window) - side.sign * _OUTWARD for side in exponentials(plan)}
    return found.get(1, np.zeros(count)), found.get(-1, np.ones(count))


def _averaged(plan: Plan, sample: Sample, orders: int, seed: int) -> tuple[float, float]:
    """The mean of last capitals is an e-value, so Markov's inequality gives an interval.

    The draws are not sorted first: only their own random order makes each new order random.
    """
    generator = np.random.default_rng(seed)
    shuffled = (generator.permutation(sample.x) for _ in range(orders))
    curves = [curve(plan, whole_sample(x, sample.population), [-1]) for x in shuffled]

    def logs(m: Floats) -> Floats:
        return np.logaddexp.reduce([last(m)[:, 0] for last in curves]) - math.log(orders)

    least, most = (limit[-1] for limit in sample.possible())
    return unrejected(logs, least, most, sample.totals[-1] / len(sample.x), plan.alpha)
