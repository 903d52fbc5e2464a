"""STaR-Bets, for a sample of fixed size: bet what is still needed, over the draws that remain.

Voráček and Orabona (2025). These bets depend on the mean that they test, so the capital need not
fall as that mean rises. The bound is valid all the same. Each point of a lattice that is fixed
before the data tests "the mean is at most this", and the bound is the end of the unbroken run of
rejected points. It passes the true mean only if the first point at or above that mean is rejected.
A screen, `hedged` with a sliver of alpha, stands in for the many points far below.
"""

import math

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import LEAST_MEAN, Prior, running_estimates
from audit.betting._plans import Plan
from audit.betting._sample import SLACK, Sample

SCREEN = 0.002
"""The share of alpha that the screen spends."""

_TRUNCATION = 0.99
# Tuned for width: the formula's bet is too bold while many draws remain, and too shy at the end.
_BOLDNESS, _LAST_BOLDNESS = 0.85, 0.7
# A stake is kept for this share of the draws that remain, at most.
_BLOCK_SHARE, _LONGEST_BLOCK = 1 / 48, 256
_FEWEST_POINTS, _MOST_POINTS = 64, 1024


def star_bounds(plan: Plan, sample: Sample, low: float, high: float) -> tuple[float, float]:
    """The interval, given the screen's."""
    (mean, variance), truncation = plan.prior, plan.method.truncation or _TRUNCATION
    for sign, share in plan.sides:
        level = (1 - SCREEN) * share * plan.alpha
        if sign > 0:
            low = _lower_bound(sample, low, level, truncation, plan.prior)
        else:
            mirrored = sample.mirrored(), 1 - high, level, truncation, (1 - mean, variance)
            high = 1 + SLACK - _lower_bound(*mirrored)
    return low, high


def _lattice_step(count: int, population: int | None) -> float:
    """A small part of any width that a sample of this size can give. It must ignore the data."""
    undrawn = 1 if population is None else 1 - count / (population + 1)
    return min(max(0.02 / count**0.75, 0.002 / count**0.5), 1e-4) * math.sqrt(undrawn)


def _lower_bound(
    sample: Sample, screened: float, level: float, truncation: float, prior: Prior
) -> float:
    count = len(sample.x)
    least, most = (float(limit[-1]) for limit in sample.possible())
    bound, step = max(screened, least), _lattice_step(count, sample.population)
    # The bound mostly lies within three fifths of the way from the screen's to the sample's mean.
    likely = 0.6 * (sample.totals[-1] / count - bound) / step
    batch, first = int(min(max(likely, _FEWEST_POINTS), _MOST_POINTS)), math.ceil(bound / step)
    while bound < most:
        means = step * np.arange(first, first + batch, dtype=float)
        rejected = star_capital(sample, means, level, truncation, prior) >= 1
        run = int(np.append(rejected & (means < most), False).argmin())
        bound = float(means[run - 1]) if run else bound
        if run < batch:
            break
        first += batch
    return bound


def star_capital(
    sample: Sample, means: Floats, level: float, truncation: float, prior: Prior
) -> Floats:
    """The last capital against each mean, in units of 1/level. Betting stops once it is 1.

    lambda_t = b sqrt(2 (log(1/level) - log K) / (r v)), where v estimates E (x - m_t)^2 and r is
    the number of draws that remain. Without replacement, draw i counts in r as the square of its
    weight N/(N - i + 1) over that of draw t.
    """
    count, (slope, offset) = len(sample.x), sample.line
    mean, variance, _ = running_estimates(sample.x, prior=prior)
    remaining = np.cumsum(slope[::-1] ** 2)[::-1] / slope**2
    capital, start = np.full(len(means), level), 0
    # A capital that overflows has passed its goal on the way.
    with np.errstate(over="ignore", invalid="ignore"):
        while start < count:
            length = min(int((count - start) * _BLOCK_SHARE), start // 2, _LONGEST_BLOCK)
            now = slice(start, start + max(length, 1))
            m = slope[now, None] * means
            m -= offset[now, None]
            np.maximum(m, LEAST_MEAN, out=m)
            first = np.minimum(m[0], 1 - LEAST_MEAN)
            square = np.minimum(variance[start] + (mean[start] - first) ** 2, first * (1 - first))
            needed = -np.log(np.minimum(np.maximum(capital, 1e-305), 1.0))
            boldness = _BOLDNESS + _LAST_BOLDNESS / math.sqrt(count - start)
            bets = np.sqrt(needed / square * (2 * boldness**2 / remaining[start]))
            stakes = np.minimum(bets * first, truncation)
            # 1 + f (x/m_t - 1), in the memory of m
            factors = np.divide(sample.x[now, None], m, out=m)
            factors -= 1
            factors *= stakes
            factors += 1
            capital *= factors.prod(axis=0)
            start = now.stop
    return capital
