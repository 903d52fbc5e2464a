"""Batches or cards drawn in proportion to their weights, without replacement."""

from collections.abc import Iterator

import numpy as np

from audit._arrays import Ints
from audit.sampling._sha256 import tries

_FIRST_BLOCK, _LARGEST_BLOCK = 64, 131_072


def weighted_order(seed: str, weights: Ints) -> Iterator[Ints]:
    """Indices of the positive weights, each next in proportion to weight among those left.

    The items own consecutive points from 1, as many as their weight. Try i takes the owner of
    point 1 + SHA-256("<seed>,<i>") mod total, and a repeat is skipped. As soon as more than half
    of the points belong to drawn items, the others are numbered afresh and i goes on. So a
    draw needs at most two tries on average, however uneven the weights.
    """
    whole = np.int64 if weights.sum(dtype=float) < 2**62 else object  # so that no sum overflows
    undrawn, done = weights.astype(whole), 0
    while undrawn.any():
        ends = np.cumsum(undrawn)
        total, count = int(ends[-1]), _FIRST_BLOCK
        spare = total // 2  # the weight that can still be drawn before the points are renumbered
        while spare >= 0:
            owners = np.searchsorted(ends, tries(seed, total, count, done))
            hits = np.sort(np.unique(owners, return_index=True)[1])
            hits = hits[undrawn[owners[hits]] > 0]
            within = np.searchsorted(np.cumsum(undrawn[owners[hits]]), spare, side="right")
            hits = hits[: within + 1]
            spare -= int(undrawn[owners[hits]].sum())
            undrawn[owners[hits]] = 0
            done += count if spare >= 0 else int(hits[-1]) + 1
            count = min(2 * count, _LARGEST_BLOCK)
            if len(hits):
                yield owners[hits]
