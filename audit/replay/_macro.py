"""Batches drawn in proportion to how wrong they could be, and their risk (Stark 2009, MACRO)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile

import numpy as np

from audit._arrays import Floats, Ints
from audit.election._manifest import BatchKey
from audit.replay import _hindsight
from audit.replay._results import Hindsight
from audit.replay._risks import kaplan_markov, ranked
from audit.risk._urns import Sample, WeightedUrn
from audit.sampling._sha256 import hashed

_WEIGHT_STEPS = 2**32


def assertions_of(votes: Mapping[str, int], seats: int, runoff: bool = False) -> Ints:
    """A row for each assertion: +1 for each candidate who must be ahead, -1 for those behind.

    Under a runoff law with no majority, the top two both win, and neither may beat all the others
    together. With a majority, the leader must.
    """
    names, order = list(votes), ranked(votes)
    majority = 2 * votes[order[0]] > sum(votes.values())
    seats = 2 if runoff and not majority else seats
    rows = [
        [(n == w) - (n == loser) for n in names] for w in order[:seats] for loser in order[seats:]
    ]
    if runoff:
        sign = 1 if majority else -1
        rows += [[sign if name == w else -sign for name in names] for w in order[:seats]]
    return np.array(rows, dtype=np.int64).reshape(-1, len(names))


def leads(assertions: Ints, names: Sequence[str], votes: Mapping[str, int]) -> Ints:
    return assertions @ np.array([votes.get(name, 0) for name in names], np.int64)


@dataclass(frozen=True, eq=False)
class Batches:
    """All that the draw and the risk need."""

    keys: list[BatchKey]
    margins: Ints
    reach: Ints
    """Shape (assertions, batches): the reported lead plus the batch's ballots."""
    unauditable: int = 0
    """Ballots whose votes are in no batch. The margins are already less by these."""

    @cached_property
    def index(self) -> dict[BatchKey, int]:
        return {key: place for place, key in enumerate(self.keys)}

    @cached_property
    def bounds(self) -> Floats:
        """u: the most that each batch can overstate any margin, as a share of that margin."""
        return (self.reach / np.maximum(self.margins, 1)[:, None]).max(axis=0, initial=0.0)

    def taint(self, key: BatchKey, errors: Ints) -> float:
        """The largest share of a margin that the batch overstates, over its bound."""
        bound = self.bounds[self.index[key]]
        return float((errors / np.maximum(self.margins, 1)).max(initial=0) / bound) if bound else 0

    def risk(self, drawn: Sequence[tuple[BatchKey, Ints]]) -> float:
        """After those draws, each with the votes by which it overstates each lead."""
        if len({key for key, _ in drawn}) == len(self.keys):
            return 0.0
        total = math.fsum(self.bounds) if self.margins.min(initial=1) > 0 else math.inf
        return kaplan_markov(total, (self.taint(*draw) for draw in drawn))

    def draw(self, seed: str, count: int) -> list[int]:
        """Arlo's: each uniform number picks the first batch whose running share exceeds it."""
        running = np.cumsum(self.bounds)
        uniforms = np.random.default_rng(hashed(seed)).random(count)
        picks: list[int] = np.searchsorted(running[:-1], uniforms * running[-1], "right").tolist()
        return picks

    def hindsight(
        self, order: list[int], errors: Mapping[BatchKey, Ints | None], limit: float
    ) -> tuple[Hindsight, ...]:
        drawable = np.flatnonzero(self.bounds)
        distinct = _hindsight.without_repeats(order)
        read = list(takewhile(lambda e: e is not None, (errors[self.keys[i]] for i in distinct)))
        full_count = len(distinct) == len(self.keys)  # Its order is not random.
        if not read or full_count or self.margins.min(initial=1) <= 0 or not self.margins.size:
            return ()
        items = np.searchsorted(drawable, distinct[: len(read)])
        weights = np.ceil(self.bounds[drawable] / self.bounds.max() * _WEIGHT_STEPS)
        reach = np.maximum(self.reach[:, drawable], 0)
        values = np.array(read).T
        if np.any(values > reach[:, items]):
            return ()
        urn = WeightedUrn(weights.astype(np.int64), reach, self.margins)
        return _hindsight.run(urn, Sample(values, items), limit)
