"""Confidence boundary bets (the paper's section on ConBo): bet against the current lower bound.

The bound is found anew after each of the first 32 draws, and then whenever the sample has grown
by a sixteenth. That keeps the work in proportion to the draws; the bets stay predictable, and
so valid. Audits are decided with this schedule, so it must never change.
"""

import math

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import LEAST_MEAN, Prior, lbow, running_estimates, running_totals

_GROWTH = 16
# The error after a Newton step is about the square of that step.
_LAST_STEP = 1e-7
# Keeps a step finite while nothing has been bet.
_NOT_FLAT = 1e-100


def conbo_bets(
    x: Floats, prior: Prior, population: int | None, level: float, truncation: float
) -> Floats:
    """lambda_t = min(max(LBOW against l, 0), c/l_t), in the shape (runs, draws).

    l is the mean at which the capital so far is 1/level, or the least possible mean if that is
    larger, and l_t is the mean of draw t under it.
    """
    runs, count = x.shape
    mean, variance, _ = running_estimates(x, prior=prior)
    # m_t = slope_t m - offset_t
    slope, offset, least = np.ones(count), np.zeros(x.shape), np.zeros(x.shape)
    if population is not None:
        left = population - np.arange(count, dtype=float)
        totals = running_totals(x)[:, :-1]
        slope, offset, least = population / left, totals / left, totals / population
    bets, bound, start = np.empty(x.shape), np.zeros(runs), 0
    goal = -math.log(level)
    while start < count:
        stop = min(next_bound_at(start), count)
        if start:
            past = (x[:, :start], bets[:, :start], slope[:start], offset[:, :start])
            bound = boundary(*past, bound, least[:, start], goal, truncation)
        now = np.s_[:, start:stop]
        means = np.minimum(_means(bound, slope[start:stop], offset[now]), 1.0)
        wanted = np.maximum(lbow(mean[now], variance[now], means), 0.0)
        bets[now] = np.minimum(wanted, truncation / means)
        start = stop
    return bets


def next_bound_at(drawn: int) -> int:
    """After how many draws the bound is next found, if it was found after `drawn`."""
    return drawn + max(1, drawn // _GROWTH)


def _means(bound: Floats, slope: Floats, offset: Floats) -> Floats:
    return np.maximum(bound[:, None] * slope - offset, LEAST_MEAN)


def boundary(
    x: Floats,
    bets: Floats,
    slope: Floats,
    offset: Floats,
    guess: Floats,
    least: Floats,
    goal: float,
    truncation: float,
) -> Floats:
    """Each run's mean in [least, 1] with a log capital of `goal`: Newton's method in a bracket."""
    bound = np.maximum(guess, least)
    # The bracket starts below `least`, so that a step may land on it.
    low, high, going = least - 1, np.ones(len(x)), np.ones(len(x), bool)
    for _ in range(100):
        means = _means(bound, slope, offset)
        caps = truncation / means
        used = np.minimum(bets, caps)
        factors = used * (x - means)
        factors += 1
        excess = np.log(factors).sum(axis=1) - goal
        # Each log factor's fall as the mean rises. A capped factor is 1 - c + c x/m_t.
        falls = np.where(caps < bets, x / means, 1.0)
        falls *= used
        falls *= slope
        falls /= factors
        rejected = excess >= 0
        low, high = np.where(rejected, bound, low), np.where(rejected, high, bound)
        step = np.maximum(bound + excess / (falls.sum(axis=1) + _NOT_FLAT), least)
        settled = abs(step - bound) <= _LAST_STEP * bound
        inside = settled | ((low < step) & (step < high))
        step = np.where(inside, step, (np.maximum(low, least) + high) / 2)
        bound = np.where(going, step, bound)
        going &= ~settled
        if not going.any():
            break
    return bound
