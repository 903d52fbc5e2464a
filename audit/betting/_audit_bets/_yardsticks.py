"""Other tools' tests, to measure ours against. An audit cannot freeze them."""

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._kelly import expected_stake
from audit.betting._audit_bets._stakes import GAMMA, LARGEST_STAKE, staked
from audit.betting._estimates import LEAST_MEAN
from audit.betting._onesided import Design, LogCapital

_ALPHA_PRIOR_DRAWS = 100


def _with_replacement(x: Floats, m: Floats, design: Design, stake: float) -> LogCapital:
    """A constant stake against the first draw's null mean, whatever has been drawn since."""
    capital = staked(x, np.array(stake))
    first = np.clip(design.null, LEAST_MEAN, 1)
    return lambda means: capital(np.maximum(first + (means - m), LEAST_MEAN))


def bravo(x: Floats, m: Floats, design: Design) -> LogCapital:
    """BRAVO (Lindeman, Stark and Yates 2012): the Kelly stake for the expected values.

    With a reported share s of the pair's votes, a vote for the winner multiplies the capital
    by 2s and one for the loser by 2 - 2s. It assumes draws with replacement. With nothing
    expected, it bets on a mean halfway from the null to 1.
    """
    stake = 0.5 if design.values is None else expected_stake(design)
    return _with_replacement(x, m, design, stake)


def kaplan_markov(x: Floats, m: Floats, design: Design) -> LogCapital:
    """Stark's "Super-simple simultaneous single-ballot risk-limiting audits" (2010).

    For comparisons, where x = 1/2 - e/4 for an overstatement of e votes. Each draw multiplies
    the capital by (1 - e/(2 gamma)) / (1 - v/(2 gamma)), with diluted margin v and
    gamma = 1.03905. As in Arlo, understatements count as 0. It assumes draws with replacement.
    """
    stake = 2 * design.null / (GAMMA - 1 + 2 * design.null)
    return _with_replacement(np.minimum(x, 0.5), m, design, stake)


def alpha(x: Floats, m: Floats, design: Design) -> LogCapital:
    """ALPHA with the shrink-truncate estimate (Stark 2023), with d = 100.

    eta_t = max((d eta_0 + sum of earlier x)/(d + t - 1), m_t + c/sqrt(d + t - 1)), where
    eta_0 is the expected mean and c = (eta_0 - null)/2. The stake is (eta_t - m_t)/(1 - m_t).
    With no mean above the null expected, eta_0 lies halfway from the null to 1.
    """
    expected = (1 + design.null) / 2
    if design.values is not None and design.shares is not None:
        mean = float(design.values @ design.shares)
        expected = mean if mean > design.null else expected
    weight = _ALPHA_PRIOR_DRAWS + np.arange(x.shape[-1])
    earlier = np.zeros_like(x)
    np.cumsum(x[..., :-1], axis=-1, out=earlier[..., 1:])
    shrunk = (_ALPHA_PRIOR_DRAWS * expected + earlier) / weight
    gap = np.maximum(shrunk - m, (expected - design.null) / 2 / np.sqrt(weight))
    return staked(x, np.clip(gap / np.maximum(1 - m, LEAST_MEAN), 0, LARGEST_STAKE))
