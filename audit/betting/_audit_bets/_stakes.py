"""What the audit bets share: stakes, which are fractions of the capital.

A stake f on a draw x whose null mean is m multiplies the capital by 1 + f (x/m - 1). This is
the paper's 1 + lambda (x - m) with lambda = f/m, so a draw of 0 costs the fraction f.
"""

import numpy as np

from audit._arrays import Floats
from audit.betting._onesided import LogCapital

LARGEST_STAKE = 0.9999
"""Below 1, so that no draw can end a test."""
GAMMA = 1.03905
"""Kaplan-Markov's error inflation, as Colorado and Arlo set it. It stakes about 1/gamma."""

# A mean return up to this is no lead. It is not 0, or rounding would decide an exact tie.
_NO_LEAD = 1e-12
# The error after a Newton step is about the square of that step.
_LAST_STEP = 1e-9


def staked(x: Floats, stakes: Floats) -> LogCapital:
    """The log capital of one stake on each draw."""
    return lambda m: np.cumsum(np.log1p(stakes * (x / m - 1)), axis=-1)


def log_mixture(logs: Floats) -> Floats:
    """log(sum(exp(logs))) over the first axis. SciPy's is slow to import and to call."""
    highest = logs.max(axis=0)
    # Terms this small add nothing, and exp is slow where it underflows.
    terms = np.maximum(logs - highest, -60.0)
    return highest + np.log(np.exp(terms, out=terms).sum(axis=0))


def kelly_stake(returns: Floats, shares: Floats) -> float:
    """The stake f in [0, LARGEST_STAKE] that maximises sum(shares * log(1 + f returns)).

    Kelly (1956). The slope falls as f rises, so Newton's method is kept inside a bracket.
    """
    if shares @ returns <= _NO_LEAD:
        return 0.0
    if shares @ (returns / (1 + LARGEST_STAKE * returns)) >= 0:
        return LARGEST_STAKE
    low, high, stake = 0.0, LARGEST_STAKE, 0.0
    for _ in range(100):
        slopes = returns / (1 + stake * returns)
        slope = float(shares @ slopes)
        step = slope / float(shares @ slopes**2)
        if abs(step) <= _LAST_STEP * stake:
            return stake + step
        low, high = (stake, high) if slope > 0 else (low, stake)
        stake = stake + step if low < stake + step < high else (low + high) / 2
    return stake
