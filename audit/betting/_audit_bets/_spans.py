"""How long a round of `rounds` must be, in the normal approximation.

Over a clock time T, an assertion's standardised sum is Z + drift sqrt(T), with Z standard normal.
The round confirms the assertion if that passes its need. Arrays have the shape (assertions, runs),
and results (runs,). These numbers decide real audits, so they must never change.
"""

import math

import numpy as np

from audit._arrays import Floats

_HALVINGS = 10
# A standard normal variable, as 17 evenly spaced points.
_NODES = np.linspace(-4, 4, 17)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()


def root_span_alone(drift: Floats, needs: Floats, chance: float) -> Floats:
    """The least sqrt(T), from 1 on, at which each assertion by itself passes with that chance."""
    from scipy.special import ndtri

    each = (needs + ndtri(chance)) / drift
    return np.maximum(each.max(axis=0), 1.0)


def span_together(drift: Floats, needs: Floats, correlation: float, chance: float) -> Floats:
    """The T at which all assertions pass with that chance, by bisection on sqrt(T).

    Each Z is sqrt(rho) W + sqrt(1 - rho) E, with W common to all. Given W they are independent,
    so their chances multiply. The search ends where Bonferroni's inequality gives the chance.
    """
    from scipy.special import ndtr

    assertions = len(drift)
    low = root_span_alone(drift, needs, chance)
    if assertions == 1:
        return low**2
    high = root_span_alone(drift, needs, 1 - (1 - chance) / assertions)
    common = math.sqrt(correlation) * _NODES[:, None, None]
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        each_passes = ndtr((drift * middle - needs + common) / math.sqrt(1 - correlation))
        enough = _WEIGHTS @ each_passes.prod(axis=1) >= chance
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high**2
