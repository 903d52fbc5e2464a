"""The paper's predictable estimates, and the bets that are formulas in them.

The paper is Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting"
(2024). Draws lie in [0, 1] and along the last axis. Audits are decided with these formulas, so
they must never change.
"""

from typing import TypeAlias

import numpy as np

from audit._arrays import Floats

Prior: TypeAlias = tuple[float, float]
PRIOR = (0.5, 0.25)
"""The mean and the variance at which the estimates start."""
TRUNCATION = 0.5
"""The paper's c: the largest share of the capital that one draw can cost."""
LEAST_MEAN = 1e-15
"""Stands for a null mean of 0, which is still possible. Testing a larger one is always valid."""


def running_totals(x: Floats, first: float = 0.0) -> Floats:
    """`first` plus the sum of the draws before each draw, and then of all."""
    totals = np.empty((*x.shape[:-1], x.shape[-1] + 1))
    totals[..., 0], totals[..., 1:] = first, x
    return np.cumsum(totals, axis=-1, out=totals)


def running_estimates(
    x: Floats, count: int = 0, total: float = 0.0, squares: float = 0.0, *, prior: Prior = PRIOR
) -> tuple[Floats, Floats, tuple[Floats, Floats]]:
    """mu_(t-1) and sigma^2_(t-1) for each draw t, and the two sums to carry on from.

    mu_t = (1/2 + sum of x_i)/(t + 1) and sigma^2_t = (1/4 + sum of (x_i - mu_i)^2)/(t + 1).
    `total` and `squares` are those sums over the `count` draws that came before `x`.
    """
    t = np.arange(count + 1.0, count + x.shape[-1] + 2)
    mean = running_totals(x, total)
    last_total = mean[..., -1].copy()
    mean += prior[0]
    mean /= t
    variance = np.empty(mean.shape)
    variance[..., 0], errors = squares, variance[..., 1:]
    np.square(np.subtract(x, mean[..., 1:], out=errors), out=errors)
    np.cumsum(variance, axis=-1, out=variance)
    last_squares = variance[..., -1].copy()
    variance += prior[1]
    variance /= t
    return mean[..., :-1], variance[..., :-1], (last_total, last_squares)


def spans(start: int, count: int, planned: int | None) -> Floats:
    """The sample size that the bets after draw `start` aim at: t log(t + 1), or as planned."""
    if planned is not None:
        return np.full(count, float(planned))
    t = np.arange(start + 1.0, start + count + 1)
    t *= np.log1p(t)
    return t


def plug_in(variance: Floats, span: Floats, level: float) -> Floats:
    """lambda_t = sqrt(2 log(1/level) / (sigma^2_(t-1) span_t)), for a test at that level."""
    squares = variance * span
    np.divide(-2 * np.log(level), squares, out=squares)
    return np.sqrt(squares, out=squares)


def lbow(mean: Floats, variance: Floats, m: Floats) -> Floats:
    """lambda = g / (w |g| + sigma^2 + g^2), with g = mu - m, and w = m if g >= 0, else 1 - m.

    It maximises a lower bound on the wealth (the paper's LBOW).
    """
    gap = mean - m
    return gap / (np.maximum(m * gap, (m - 1) * gap) + variance + gap * gap)
