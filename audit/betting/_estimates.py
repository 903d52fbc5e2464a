"""The paper's predictable estimates, and the bets that are formulas in them.

The paper is Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting"
(2024). Draws lie in [0, 1] and along the last axis. Audits are decided with these formulas, so
they must never change.
"""

import numpy as np

from audit._arrays import Floats

TRUNCATION = 0.5
"""The paper's c: the largest share of the capital that one draw can cost."""
LEAST_MEAN = 1e-15
"""Stands for a null mean of 0, which is still possible. Testing a larger one is always valid."""


def totals_before(x: Floats) -> Floats:
    """The sum of the draws before each draw."""
    totals = np.zeros(x.shape)
    np.cumsum(x[..., :-1], axis=-1, out=totals[..., 1:])
    return totals


def estimates(x: Floats) -> tuple[Floats, Floats]:
    """mu_(t-1) and sigma^2_(t-1) for each draw t.

    mu_t = (1/2 + sum of x_i)/(t + 1) and sigma^2_t = (1/4 + sum of (x_i - mu_i)^2)/(t + 1).
    """
    t = np.arange(1.0, x.shape[-1] + 1)
    totals = totals_before(x) + 0.5
    return totals / t, (0.25 + totals_before((x - (totals + x) / (t + 1)) ** 2)) / t


def spans(count: int, planned: int | None = None) -> Floats:
    """The sample size that draw t's bet aims at: t log(t + 1), or the planned size."""
    t = np.arange(1.0, count + 1)
    return t * np.log1p(t) if planned is None else np.full(count, float(planned))


def plug_in(variance: Floats, span: Floats, level: float) -> Floats:
    """lambda_t = sqrt(2 log(1/level) / (sigma^2_(t-1) span_t)), for a test at that level."""
    return np.sqrt(-2 * np.log(level) / (variance * span))


def lbow(mean: Floats, variance: Floats, m: Floats) -> Floats:
    """lambda = g / (w |g| + sigma^2 + g^2), with g = mu - m, and w = m if g >= 0, else 1 - m.

    It maximises a lower bound on the wealth (the paper's LBOW).
    """
    gap = mean - m
    return gap / (np.maximum(m * gap, (m - 1) * gap) + variance + gap * gap)


def log_factors(x: Floats, bets: Floats, m: Floats, truncation: float = TRUNCATION) -> Floats:
    """log(1 + min(lambda, c/m) (x - m)), which falls as m rises if lambda >= 0 and m > 0."""
    terms = np.minimum(bets, truncation / m)
    terms *= x - m
    return np.log1p(terms, out=terms)
