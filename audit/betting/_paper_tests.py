"""The paper's one-sided tests, each a `OneSidedTest`.

The paper is Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting".
With their defaults these tests decide real audits, so those results must never change.
docs/bets.md specifies them.
"""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats
from audit.betting._conbo import conbo_bets
from audit.betting._estimates import PRIOR, TRUNCATION, Prior, plug_in, running_estimates, spans
from audit.betting._kaplan import log_kaplan
from audit.betting._onesided import Design, LogCapital


@dataclass(frozen=True, eq=False)
class Truncated:
    """The `LogCapital` of K_t = prod(1 + min(lambda_i, c/m_i) (x_i - m_i)), for lambda_i >= 0."""

    x: Floats
    bets: Floats
    truncation: float

    def __call__(self, means: Floats) -> Floats:
        gains = np.minimum(self.bets, self.truncation / means)
        gains *= self.x - means
        log_factors = np.log1p(gains, out=gains)
        return np.cumsum(log_factors, axis=-1, out=log_factors)


def hedged(
    x: Floats,
    m: Floats,
    design: Design,
    *,
    truncation: float = TRUNCATION,
    planned: int | None = None,
    prior: Prior = PRIOR,
) -> Truncated:
    """Hedged-WoR with theta = 1, from "Betting while sampling without replacement"."""
    return Truncated(x, hedged_bets(x, design.alpha, planned, prior), truncation)


def hedged_bets(x: Floats, alpha: float, planned: int | None, prior: Prior) -> Floats:
    """lambda_t = sqrt(2 log(1/alpha) / (sigma^2_(t-1) t log(t + 1))), before truncation.

    For a sample whose size is planned, that size stands for t log(t + 1).
    """
    _, variance, _ = running_estimates(x, prior=prior)
    return plug_in(variance, spans(0, x.shape[-1], planned), alpha)


def conbo(
    x: Floats, m: Floats, design: Design, *, truncation: float = TRUNCATION, prior: Prior = PRIOR
) -> Truncated:
    """ConBo-WoR with theta = 1: LBOW against the lower bound."""
    bets = conbo_bets(x, prior, design.population, design.alpha, truncation)
    return Truncated(x, bets, truncation)


def kaplan(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = the integral over g in [0, 1] of prod(1 + g (x_i/m_i - 1)): see `_kaplan`."""
    return lambda means: log_kaplan(x / means)
