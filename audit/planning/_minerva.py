"""Minerva (Zagórski, McClearn, Morin, McBurnett and Vora 2021), a yardstick for `rounds`.

It draws with replacement, and tests only at the ends of rounds whose sizes were fixed in
advance. An audit cannot freeze it.
"""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._kelly import expected_stake
from audit.betting._onesided import Design, LogCapital

_ROUNDS, _GROWTH = 8, 1.5


def minerva_risk(share: float, rounds: Sequence[tuple[int, int]], alpha: float) -> float:
    """P(K >= k | tie) / P(K >= k | share) at the last round's end, at most 1.

    `share` is the winner's reported share of the pair's votes, and `rounds` holds the votes
    for winner and loser in each round. K counts the winner's votes, over the samples that
    would not have stopped the audit at an earlier round's end.
    """
    from scipy.stats import binom

    if share <= 0.5:
        return 1.0
    tied, reported, risks = np.ones(1), np.ones(1), np.ones(1)
    for won, lost in rounds:
        going = max(1, int(np.argmax(np.append(risks, 0.0) <= alpha)))
        counts = np.arange(won + lost + 1)
        tied = np.convolve(tied[:going], binom.pmf(counts, won + lost, 0.5))
        reported = np.convolve(reported[:going], binom.pmf(counts, won + lost, share))
        # Far out both tails underflow, and the one for a tie does so first.
        risks = _tails(tied) / np.maximum(_tails(reported), 1e-300)
    count = sum(won for won, _ in rounds)
    return min(1.0, float(risks[min(count, len(risks) - 1)]))


def _tails(chances: Floats) -> Floats:
    return np.cumsum(chances[::-1])[::-1]


def minerva_round(share: float, voting: float, alpha: float, chance: float = 0.9) -> int:
    """Cards in a first round that stops with that chance if the reported share is right.

    It finds the fewest votes for the pair that do so, and divides by `voting`, the share of
    cards that hold such a vote.
    """
    from scipy.stats import binom, norm

    spread = norm.isf(alpha * chance) / 2 + norm.ppf(chance) * np.sqrt(share * (1 - share))
    guess = (spread / (share - 0.5)) ** 2
    # The chance is jagged in the size, so every size near the normal guess is tried.
    width = 40 + 12 * np.sqrt(guess)
    sizes = np.arange(max(1, int(guess - width)), int(guess + width))
    needed = binom.ppf(1 - chance, sizes, share)
    stops = binom.sf(needed - 1, sizes, 0.5) <= alpha * binom.sf(needed - 1, sizes, share)
    return int(np.ceil(sizes[np.argmax(stops)] / voting))


def minerva(x: Floats, m: Floats, design: Design) -> LogCapital:
    """Minerva in the shape of a test, for simulated polling: it passes at a round's end or not.

    The first round holds the votes for a 90% chance, and each of seven more is half as large
    again as the one before.
    """
    share = (1 + expected_stake(design)) / 2
    votes, won = np.cumsum(x != 0.5, axis=-1), np.cumsum(x == 1, axis=-1)
    passed, end = np.zeros(x.shape, bool), 0
    # A first round holds over 1/margin^2 votes, and one that cannot end is slow to work out.
    if (2 * share - 1) ** 2 * x.shape[-1] >= 1:
        for number in range(_ROUNDS):
            end += _round_size(share, design.alpha, number)
            if end <= x.shape[-1]:
                passed |= (votes == end) & (won >= _stops(share, design.alpha, number)[0])
    return lambda means: np.where(passed, 1 - math.log(design.alpha), 0.0)


@lru_cache(maxsize=256)
def _round_size(share: float, alpha: float, number: int) -> int:
    return math.ceil(minerva_round(share, 1.0, alpha) * _GROWTH**number)


@lru_cache(maxsize=256)
def _stops(share: float, alpha: float, number: int) -> tuple[int, int, Floats]:
    """The winner's votes that stop the audit after a round, its votes in all, and the chances
    under a tie of the counts just below the stopping one.
    """
    from scipy.stats import binom

    above, end, tied = _stops(share, alpha, number - 1) if number else (1, 0, np.ones(1))
    size = _round_size(share, alpha, number)
    # Counts beyond 20 standard deviations cannot matter.
    lowest = max(0, int(size / 2 - 10 * math.sqrt(size)))
    first = above - len(tied) + lowest
    tied = np.convolve(tied, binom.pmf(np.arange(lowest, size - lowest + 1), size, 0.5))
    counts, logs = first + np.arange(len(tied)), np.log(np.maximum(tied, 1e-300))
    ratios = counts * math.log(2 * share) + (end + size - counts) * math.log(2 - 2 * share)
    null, reported = (np.logaddexp.accumulate(row[::-1])[::-1] for row in (logs, logs + ratios))
    going = max(1, int(np.argmax(np.append(null - reported <= math.log(alpha), True))))
    return first + going, end + size, tied[:going]
