"""Minerva (Zagórski, McClearn, Morin, McBurnett and Vora 2021), a yardstick for `rounds`.

It draws with replacement, and tests only at the ends of rounds whose sizes were fixed in
advance. An audit cannot freeze it.
"""

from collections.abc import Sequence

import numpy as np

from audit._arrays import Floats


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
