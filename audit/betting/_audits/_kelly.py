"""Diversified Kelly betting, centred on the expected results.

Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting": the
capital is split among several stakes. Any split that is fixed in advance is valid; these are
tuned for the fewest draws.
"""

import numpy as np

from audit._arrays import Floats
from audit.betting._audits._stakes import LARGEST_STAKE, kelly_stake, log_mixture
from audit.betting._onesided import Design, LogCapital

# Multiples of the Kelly stake, and their shares of the capital.
_AROUND = np.array([[2, 1, 0.5, 0.25, 0.1, 0.03], [0.07, 0.71, 0.14, 0.05, 0.02, 0.01]])
# Stakes and shares when Kelly would stake everything, so that only errors can lose.
_NEAR_ALL = np.array(
    [[LARGEST_STAKE, 0.97, 0.85, 0.6, 0.3, 0.08], [0.7, 0.16, 0.08, 0.04, 0.015, 0.005]]
)
# Stakes and shares when nothing is expected, or what is expected lies in the null.
_UNINFORMED = np.array([0.9 / 2.0 ** np.arange(10), np.full(10, 0.1)])


def expected_stake(design: Design) -> float:
    """The Kelly stake on the first draw if the expected values are right; 0 if there is none."""
    if design.values is None or design.shares is None or not 0 < design.null < 1:
        return 0.0
    return kelly_stake(design.values / design.null - 1, design.shares)


def portfolio(design: Design) -> tuple[Floats, Floats]:
    """The stakes on the first draw, and each one's share of the capital."""
    centre = expected_stake(design)
    if centre == 0:
        return _UNINFORMED[0], _UNINFORMED[1]
    if centre >= LARGEST_STAKE:
        return _NEAR_ALL[0], _NEAR_ALL[1]
    return np.minimum(centre * _AROUND[0], LARGEST_STAKE), _AROUND[1]


def stakes_after(first: Floats, drawn: Floats, population: int | None) -> Floats:
    """Shape (stakes, len(drawn)): f / (f + (1 - f) (1 - drawn/N)).

    Without replacement a given lead is spread over ever fewer items, so the odds f/(1 - f)
    rise in proportion.
    """
    left = 1 - drawn / population if population else np.ones_like(drawn)
    column = first[:, None]
    return np.minimum(column / (column + (1 - column) * left), LARGEST_STAKE)


def kelly(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = sum over k of w_k prod(1 + f_ki (x_i/m_i - 1)), for i up to t."""
    first, shares = portfolio(design)
    stakes = stakes_after(first, np.arange(x.shape[-1], dtype=float), design.population)[:, None]
    start = np.log(shares)[:, None, None]

    def log_capital(means: Floats) -> Floats:
        logs = stakes * (x / means - 1)
        np.log1p(logs, out=logs)
        logs[..., :1] += start
        return log_mixture(np.cumsum(logs, axis=-1, out=logs))

    return log_capital
