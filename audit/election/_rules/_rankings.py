"""The distinct rankings of a contest in arrays, so that any stage of a count is quick."""

from collections.abc import Sequence
from itertools import chain, repeat

import numpy as np

from audit.election._assertions import LeadsAmong, Outlasts
from audit.election._marks import WRITE_IN
from audit.election._rules._base import Tally


class Rankings:
    """Candidates are known by their places in `names`."""

    def __init__(self, names: Sequence[str], tally: Tally) -> None:
        self.names = tuple(names)
        self._place = {name: i for i, name in enumerate(names)}
        size = len(names)
        lengths = np.fromiter(map(len, tally), np.int64, len(tally))
        marks = np.fromiter(map(self._place.get, chain.from_iterable(tally), repeat(-1)), np.int64)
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
        self.first_choices = self.votes(range(size))

    def votes(self, standing: Sequence[int]) -> dict[int, int]:
        """The votes of each candidate when only these are left."""
        top = self._keys[list(standing)].min(axis=0)
        by_key = np.bincount(top, self._cards, self._unranked + 1)[:-1]
        found = by_key.reshape(-1, len(self.names)).sum(axis=0).tolist()
        return {candidate: int(found[candidate]) for candidate in standing}

    def most_votes(self, candidate: int, rival: int) -> int:
        """The most votes that a candidate can have while the rival is in the count."""
        return self.votes((candidate, rival))[candidate]

    def margin(self, assertion: Outlasts | LeadsAmong) -> int:
        """The points of all cards. The assertion holds if this is above 0."""
        winner, loser = self._place[assertion.winner], self._place[assertion.loser]
        if isinstance(assertion, Outlasts):
            return self.first_choices[winner] - self.most_votes(loser, winner)
        standing = [self._place[name] for name in assertion.standing]
        votes = self.votes(standing)
        if assertion.wary:
            return self.votes([*standing, self._place[WRITE_IN]])[winner] - votes[loser]
        return votes[winner] - votes[loser]
