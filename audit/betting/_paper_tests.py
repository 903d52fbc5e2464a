"""The paper's one-sided tests. They decide real audits, so their results must never change."""

import numpy as np

from audit._arrays import Floats
from audit.betting._conbo import conbo_bets
from audit.betting._estimates import TRUNCATION, estimates, lbow, log_factors, plug_in, spans
from audit.betting._kaplan import log_kaplan
from audit.betting._onesided import Design, LogCapital


def _capital(x: Floats, bets: Floats) -> LogCapital:
    return lambda means: np.cumsum(log_factors(x, bets, means), axis=-1)


def hedged(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = prod(1 + min(lambda_i, c/m_i) (x_i - m_i)): Hedged-WoR with theta = 1 and c = 1/2.

    lambda_t = sqrt(2 log(1/alpha) / (sigma^2_(t-1) t log(t + 1))).
    """
    return _capital(x, plug_in(estimates(x)[1], spans(x.shape[-1]), design.alpha))


def conbo(x: Floats, m: Floats, design: Design) -> LogCapital:
    """The same capital, with the LBOW bet against the lower confidence bound: ConBo-WoR."""
    mean, variance = estimates(x)

    def inner(start: int, means: Floats) -> Floats:
        now = np.s_[:, start : means.shape[-1]]
        return lbow(mean[now], variance[now], means[now])

    return _capital(x, conbo_bets(x, inner, design.population, design.alpha, TRUNCATION))


def kaplan(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = the integral over g in [0, 1] of prod(1 + g (x_i/m_i - 1))."""
    return lambda means: log_kaplan(x / means)
