"""Rivest's SHA-256 sampler, as Colorado uses it, and the same with repeats skipped."""

from collections.abc import Iterator

import numpy as np

from audit._arrays import Ints
from audit.sampling._hashes import digests, reduced

_FIRST_BLOCK = 1_024
_LARGEST_BLOCK = 131_072


def tries(seed: str, cards: int, count: int, done: int = 0) -> Ints:
    """Draws with replacement: 1 + SHA-256("<seed>,<i>") mod cards, for `count` i after `done`."""
    counters = [b"%d" % i for i in range(done + 1, done + count + 1)]
    return reduced(digests(f"{seed},", counters), cards) + 1


def sha256_order(seed: str, cards: int) -> Iterator[Ints]:
    """The tries with repeats skipped, in blocks, until every card has come up."""
    seen = np.array([cards + 1])  # Sorted. The end mark keeps every search inside the array.
    done, count = 0, _FIRST_BLOCK
    while len(seen) <= cards:
        block = tries(seed, cards, count, done)
        distinct, first = np.unique(block, return_index=True)
        places = np.searchsorted(seen, distinct)
        new = seen[places] != distinct
        if new.any():
            seen = np.insert(seen, places[new], distinct[new])
            yield block[np.sort(first[new])]
        done, count = done + count, min(2 * count, _LARGEST_BLOCK)
