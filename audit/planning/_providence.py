"""Providence (Broadrick, Vora and Zagórski 2023), a yardstick for `rounds`.

It draws with replacement and tests at the ends of rounds, like Minerva, but each round's size
may depend on the sample so far. An audit cannot freeze it.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from audit._arrays import Bools, Floats
from audit.betting._audit_bets._kelly import expected_stake
from audit.betting._onesided import Design, LogCapital
from audit.planning._minerva import minerva_round

_ROUNDS, _CHANCE = 8, 0.9
# Rounds are sized for the evidence so far to this step in its logarithm, so that runs share sizes.
_SIZING_STEP = 0.25
# Below this logarithm the next round could not be sized in floating point.
_HOPELESS = -100.0


def providence_risk(share: float, rounds: Sequence[tuple[int, int]]) -> float:
    """1 / (sigma tau) at the last round's end, at most 1.

    `share` is the winner's reported share of the pair's votes, and `rounds` holds the votes
    for winner and loser in each round. Sigma is BRAVO's likelihood ratio over the earlier
    rounds, and tau is P(K >= k | share) / P(K >= k | tie) for the winner's votes in the last.
    """
    if not rounds or share <= 0.5:
        return 1.0
    *earlier, last = rounds
    evidence = sum(_log_sigma(share, *votes) for votes in earlier) + _log_tau(share, *last)
    return math.exp(min(0.0, -evidence))


def _log_sigma(share: float, won: int, lost: int) -> float:
    from scipy.special import xlogy

    return float(xlogy(won, 2 * share) + xlogy(lost, 2 - 2 * share))


@lru_cache(maxsize=2**14)
def _log_tau(share: float, won: int, lost: int) -> float:
    """Summed in logarithms, since far out both tails underflow."""
    from scipy.stats import binom

    counts = np.arange(won, won + lost + 1)
    reported, tied = (
        np.logaddexp.reduce(binom.logpmf(counts, won + lost, p)) for p in (share, 0.5)
    )
    return float(reported - tied)


def providence(x: Floats, m: Floats, design: Design) -> LogCapital:
    """Providence in the shape of a test, for simulated polling: it passes at a round's end or not.

    Each of up to eight rounds holds the votes for a 90% chance, given the rounds before it.
    """
    share = (1 + expected_stake(design)) / 2
    passed = np.zeros(x.shape, bool)
    # A first round holds over 1/margin^2 votes, and one that cannot end is slow to work out.
    if (2 * share - 1) ** 2 * x.shape[-1] >= 1:
        for run in np.ndindex(x.shape[:-1]):
            voting = np.flatnonzero(x[run] != 0.5)
            end = _last_vote(x[run][voting] == 1, share, design.alpha)
            if end:
                passed[run][voting[end - 1]] = True
    return lambda means: np.where(passed, 1 - math.log(design.alpha), 0.0)


def _last_vote(for_winner: Bools, share: float, alpha: float) -> int | None:
    """How many of the pair's votes have been seen when the audit stops, if it does."""
    end, earlier = 0, 0.0
    for _ in range(_ROUNDS):
        if earlier < _HOPELESS:
            break
        size = _round_size(share, alpha, _SIZING_STEP * math.floor(earlier / _SIZING_STEP))
        if end + size > len(for_winner):
            break
        won, end = int(for_winner[end : end + size].sum()), end + size
        if earlier + _log_tau(share, won, size - won) >= -math.log(alpha):
            return end
        earlier += _log_sigma(share, won, size - won)
    return None


@lru_cache(maxsize=1024)
def _round_size(share: float, alpha: float, earlier: float) -> int:
    """A later round is a first round of Minerva's whose risk limit is alpha times sigma."""
    return minerva_round(share, 1.0, alpha * math.exp(earlier), _CHANCE)
