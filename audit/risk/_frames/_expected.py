"""The values that an urn is expected to hold. They steer bets and plans, and never validity."""

from collections.abc import Sequence

import numpy as np

from audit._arrays import Ints

# Where `summarised` cuts: evenly, and ever finer towards the rare values at both ends.
_PARTS = 2**20
_TAIL = 2 ** np.arange(0, 15, 2)
_CUTS = np.concatenate([_TAIL, np.arange(1, 33) * (_PARTS // 32), _PARTS - _TAIL])


def spread(points: Ints, votes: Ints, cards: Ints) -> tuple[Ints, Ints]:
    """One assertion's distinct points, and the cards with each in every group of cards.

    `votes` has the shape (groups, len(points)). Where a card may hold several votes, totals do
    not tell which go together. They are taken to lie apart as far as the cards allow, which is
    the hardest case for a test.
    """
    levels = np.unique(np.append(points, 0))
    counts = votes @ (points[:, None] == levels).astype(np.int64)
    zero = int(np.searchsorted(levels, 0))
    counts[:, zero] = 0
    if 0 < zero < len(levels) - 1:
        both = np.clip(counts.sum(axis=1) - cards, 0, counts[:, [0, -1]].min(axis=1))
        counts[:, [0, -1]] -= both[:, None]
    counts = fitted(counts, cards)
    counts[:, zero] = cards - counts.sum(axis=1)
    return levels, counts


def fitted(counts: Ints, cards: Ints) -> Ints:
    """Each row, scaled down if it adds up to more than its cards."""
    return counts * cards[:, None] // np.maximum(counts.sum(axis=1), np.maximum(cards, 1))[:, None]


def aligned(assertions: Sequence[tuple[Ints, Ints]]) -> tuple[Ints, Ints]:
    """Each assertion's values and their counts as one table, by pairing them in order of size."""
    return _cut(assertions, np.concatenate([np.cumsum(counts) for _, counts in assertions]))


def summarised(assertions: Sequence[tuple[Ints, Ints]]) -> tuple[Ints, Ints]:
    """Like `aligned`, in a few dozen columns that each hold the mean of what they replace."""
    return _cut(assertions, _CUTS * int(assertions[0][1].sum()) // _PARTS)


def _cut(assertions: Sequence[tuple[Ints, Ints]], cuts: Ints) -> tuple[Ints, Ints]:
    ends = np.unique(cuts[cuts > 0])
    widths = np.diff(ends, prepend=0)
    rows = []
    for values, counts in assertions:
        order = np.argsort(values, kind="stable")
        values, counts = values[order], counts[order]
        passed = np.cumsum(counts)
        last = np.searchsorted(passed, ends)
        sums = np.cumsum(values * counts)[last] - (passed[last] - ends) * values[last]
        rows.append((np.diff(sums, prepend=0) + widths // 2) // widths)
    return np.array(rows), widths
