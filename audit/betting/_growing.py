"""Hedged gKelly on a grid that grows as log t, as the paper's "Diversified Kelly betting" advises.

A fixed grid has a smallest bet, so its bounds stop closing in. Here ever smaller stakes join. A
stake's share waits as cash until then, so that the mixture stays a martingale.
"""

import numpy as np

from audit._arrays import Floats
from audit.betting._onesided import Design, LogCapital
from audit.betting._sample import Window
from audit.betting._strategies import Strategy

# The smallest comes first. From the largest, the odds f/(1 - f) halve and the shares fall as 1/k^2.
_ODDS = 8 / 2.0 ** np.arange(32)[::-1]
_STAKES = _ODDS / (1 + _ODDS)
_FALLING = 1 / np.arange(39.0, 7, -1) ** 2
GROWING_SHARES = _FALLING / _FALLING.sum()
# The draws that a stake f sits out: under 1/(4 f). In so few it could gain little.
_WAITS = np.floor(0.25 / _STAKES).astype(int)


def growing(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = sum over k of w_k prod(1 + f_k (x_i/m_i - 1)), for i from when f_k joins up to t."""
    waiting = int(np.sum(x.shape[-1] <= _WAITS))
    log_shares = np.log(GROWING_SHARES)
    cash = np.logaddexp.reduce(log_shares[:waiting], initial=-np.inf)

    def log_capital(means: Floats) -> Floats:
        returns = x / means - 1
        total = np.full(returns.shape, cash)
        for k in range(waiting, len(_STAKES)):
            logs = np.log1p(_STAKES[k] * returns)
            logs[..., : _WAITS[k]] = 0.0
            np.logaddexp(total, log_shares[k] + np.cumsum(logs, axis=-1), out=total)
        return total

    return log_capital


def growing_family(sign: int) -> Strategy:
    """The same stakes, for draws as they come."""

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        joined = np.arange(window.start, len(window.so_far)) >= _WAITS[:, None]
        return (_STAKES[:, None] * joined)[:, None] / (m if sign > 0 else m - 1)

    return Strategy(bets, count=len(_STAKES))
