"""Batches drawn in proportion to their weights, without replacement."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, count

from audit.sampling._sha256 import hashed


def weighted_order(seed: str, weights: Sequence[int]) -> Iterator[int]:
    """Indices of the positive weights, each next in proportion to weight among those left.

    The batches own consecutive points from 1, as many as their weight. Try i takes the owner of
    point 1 + SHA-256("<seed>,<i>") mod total, and a repeat is skipped. As soon as more than half
    of the points belong to drawn batches, the others are numbered afresh and i goes on. So a
    draw needs at most two tries on average, however uneven the weights.
    """
    counter = count(1)
    pool = [i for i, weight in enumerate(weights) if weight > 0]
    while pool:
        ends = list(accumulate(weights[i] for i in pool))
        drawn: set[int] = set()
        drawn_weight = 0
        while 2 * drawn_weight <= ends[-1]:
            point = 1 + hashed(f"{seed},{next(counter)}") % ends[-1]
            batch = pool[bisect_left(ends, point)]
            if batch not in drawn:
                drawn.add(batch)
                drawn_weight += weights[batch]
                yield batch
        pool = [i for i in pool if i not in drawn]
