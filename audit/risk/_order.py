"""The one order that the seed gives, and each contest's part of it."""

from collections.abc import Iterator, Sequence

import numpy as np

from audit._arrays import Bools, Ints
from audit.election._inputs import Inputs
from audit.risk._frames import Frame, weights_of
from audit.sampling._orders import card_order
from audit.sampling._weighted import weighted_order

_FIRST_STRETCH, _LONGEST_STRETCH = 1024, 2**18


class Order:
    """Worked out only as far as it is asked for. Ranks count from 1."""

    def __init__(self, inputs: Inputs, seed: str, weights: Ints | None) -> None:
        self._items: Ints = np.zeros(0, np.int64)
        if weights is None:
            self._blocks = card_order(inputs.settings.sampler, seed, inputs.manifest)
        else:
            self._blocks = (indices + 1 for indices in weighted_order(seed, weights))

    @classmethod
    def of(cls, frames: Sequence[Frame], seed: str) -> "Order":
        return cls(frames[0].ledger.inputs, seed, weights_of(frames))

    def first(self, count: int) -> Ints:
        """The items of the first ranks; fewer if the order ends."""
        blocks, have = [self._items], len(self._items)
        while have < count and (block := next(self._blocks, None)) is not None:
            blocks.append(block)
            have += len(block)
        if len(blocks) > 1:
            self._items = np.concatenate(blocks)
        return self._items[:count]

    def stretches(self) -> Iterator[tuple[Ints, Ints]]:
        """Ranks and their items, in ever longer runs."""
        start, end = 0, _FIRST_STRETCH
        while len(items := self.first(end)[start:]):
            yield np.arange(start + 1, start + len(items) + 1), items
            start, end = end, end + min(end, _LONGEST_STRETCH)

    def start_of(self, frame: Frame, count: int) -> Ints:
        """The ranks of the first items in a contest's population."""
        found: Ints = np.zeros(0, np.int64)
        for ranks, items in self.stretches():
            found = np.concatenate([found, ranks[frame.holds(items)]])
            if len(found) >= count:
                break
        return found[:count]

    def next_for_any(self, frames: Sequence[Frame], drawn: Ints, count: int) -> Ints:
        """The first ranks not yet drawn that are in the population of any of these contests."""
        found: Ints = np.zeros(0, np.int64)
        for ranks, items in self.stretches():
            wanted = np.zeros(len(ranks), bool)
            for frame in sorted(frames, key=lambda frame: -frame.size):
                if not wanted.all():
                    wanted[~wanted] = frame.holds(items[~wanted])
            found = np.concatenate([found, np.setdiff1d(ranks[wanted], drawn)])
            if len(found) >= count:
                break
        return found[:count]

    def unbroken(self, frames: Sequence[Frame], drawn: Ints) -> dict[str, int]:
        """For each contest, how long a start of its own order lies among the drawn ranks."""
        taken = np.zeros(int(drawn.max(initial=0)) + 1, bool)
        taken[drawn] = True
        return {frame.contest.name: self._unbroken(frame, taken) for frame in frames}

    def _unbroken(self, frame: Frame, taken: Bools) -> int:
        length = 0
        for ranks, items in self.stretches():
            reached = ranks < len(taken)
            own_ranks = ranks[reached][frame.holds(items[reached])]
            gaps = np.flatnonzero(~taken[own_ranks])
            if len(gaps):
                return length + int(gaps[0])
            length += len(own_ranks)
            if not reached.all():
                break
        return length
