"""The distinct rankings of a contest in arrays, so that any stage of a count is quick."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from audit._arrays import Ints
from audit.election._marks import OVERVOTE, WRITE_IN
from audit.election._rules._base import Tally
from audit.election._rules._ranked_points import SHARED, LeadsAmong, Outlasts

Flags: TypeAlias = NDArray[np.bool_]
"""One for each distinct ranking."""


class Rankings:
    """Candidates are known by their places in `names`.

    With `write_ins`, the place after theirs is for all write-ins, who may be many persons.
    """

    def __init__(self, names: Sequence[str], tally: Tally, *, write_ins: bool = False) -> None:
        self.names = tuple(names)
        self.write_ins = len(names) if write_ins else None
        self._place = {name: i for i, name in enumerate((*names, *[WRITE_IN] * write_ins))}
        size = self._size = len(self._place)
        lengths = np.fromiter(map(len, tally), np.int64, len(tally))
        written = list(chain.from_iterable(tally))
        marks = np.fromiter(map(self._place.get, written, repeat(-1)), np.int64)
        ranking = np.repeat(np.arange(len(tally)), lengths)
        rank = np.arange(len(marks)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
        # A key is rank * size + candidate, so the smallest key names the preferred candidate.
        self._unranked = int(lengths.max(initial=1)) * size
        kind = np.min_scalar_type(self._unranked)
        self._keys = np.full((size, len(tally)), self._unranked, kind)
        known = marks >= 0
        keys = (rank * size + marks)[known].astype(kind)
        np.minimum.at(self._keys, (marks[known], ranking[known]), keys)
        # Floats are what bincount sums, and hold any number of cards exactly.
        self._cards = np.fromiter(tally.values(), np.float64, len(tally))
        self._first_shared = np.full(len(tally), self._unranked, kind)
        self._nameless = np.zeros(len(tally), bool)
        for i in np.flatnonzero(~known)[::-1].tolist():
            self._nameless[ranking[i]] |= written[i] == OVERVOTE
            if SHARED in written[i]:
                start = self._first_shared[ranking[i]] = rank[i] * size
                for c in map(self._place.get, written[i].split(SHARED)):
                    if c is not None:
                        self._keys[c, ranking[i]] = min(self._keys[c, ranking[i]], start + c)
        self.has_shared = bool((self._first_shared < self._unranked).any())
        self.has_doubts = self.has_shared or bool(self._nameless.any())
        self.has_write_ins = write_ins and bool((self._keys[-1] < self._unranked).any())
        self.first_choices = self.least(range(len(names)), wary=write_ins)

    def _top(self, standing: Sequence[int]) -> Ints:
        top: Ints = self._keys[list(standing)].min(axis=0)
        return top

    def _sum(self, standing: Sequence[int], top: Ints, counted: Flags | None) -> dict[int, int]:
        cards = self._cards if counted is None else self._cards * counted
        by_key = np.bincount(top, cards, self._unranked + 1)[:-1]
        found = by_key.reshape(-1, self._size).sum(axis=0).tolist()
        return {candidate: int(found[candidate]) for candidate in standing}

    def live(self, standing: Sequence[int], before: Flags | None = None) -> Flags | None:
        """The rankings that no shared rank has exhausted, at this stage or before. None is all."""
        if not self.has_shared:
            return None
        ranks = self._keys[list(standing)] // self._size
        top = ranks.min(axis=0)
        live: Flags = ((ranks == top).sum(axis=0) == 1) | (top == self._unranked // self._size)
        return live if before is None else live & before

    def votes(self, standing: Sequence[int], live: Flags | None = None) -> dict[int, int]:
        """The votes of each candidate when only these are left."""
        return self._sum(standing, self._top(standing), live)

    def least(self, standing: Sequence[int], *, wary: bool = False) -> dict[int, int]:
        """The votes that each is sure of, in whatever order the others went out."""
        top = self._top(standing)
        limit = np.minimum(self._first_shared, self._keys[-1]) if wary else self._first_shared
        return self._sum(standing, top, top < limit if wary or self.has_shared else None)

    def most(self, standing: Sequence[int]) -> dict[int, int]:
        """The most votes that each can have while all of these stand."""
        if not self.has_doubts:
            return self.votes(standing)
        top = self._top(standing)
        anyones = int(self._cards[self._nameless & (top == self._unranked)].sum())
        return {c: n + anyones for c, n in self._sum(standing, top, self.live(standing)).items()}

    def most_votes(self, candidate: int, rival: int) -> int:
        """The most votes that a candidate can have while the rival is in the count."""
        return self.most((candidate, rival))[candidate]

    def margin(self, assertion: Outlasts | LeadsAmong) -> int:
        """The points of all cards. The assertion holds if this is above 0."""
        winner, loser = self._place[assertion.winner], self._place[assertion.loser]
        if isinstance(assertion, Outlasts):
            return self.first_choices[winner] - self.most_votes(loser, winner)
        standing = [self._place[name] for name in assertion.standing]
        most = self.most(standing)
        unsure = self.has_doubts or assertion.wary and self.has_write_ins
        return (self.least(standing, wary=assertion.wary) if unsure else most)[winner] - most[loser]
