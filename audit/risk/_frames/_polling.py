"""Ballot polling: a card is worth its points."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from audit._arrays import Ints
from audit.election._audit import Seen
from audit.risk._frames._base import Frame, Together
from audit.risk._frames._expected import aligned, fitted, spread
from audit.risk._urns import Sample, Urn


class PollingFrame(Frame):
    """value = points - lowest. The points of all cards and phantoms add up to more than 0
    exactly when the values add up to more than (cards + phantoms) |lowest|.
    """

    @cached_property
    def urn(self) -> Urn:
        points, counts = self._expected()
        null_totals = (self.size + self.phantoms) * -self.lowest
        tops = self.highest - self.lowest
        return Urn(self.size, tops, null_totals, points - self.lowest[:, None], counts)

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        return Sample(self.card_points(seen) - self.lowest[:, None])

    def _expected(self) -> tuple[Ints, Ints]:
        points = self.points([*self.tally, ()])
        votes, cards = np.array([[*self.tally.values(), 0]], np.int64), np.array([self.size])
        if votes.sum() > self.size and self.rule.votes_allowed(self.contest) > 1:
            spreads = (spread(row, votes, cards) for row in points)
            return aligned([(levels, counts[0]) for levels, counts in spreads])
        counts = fitted(votes, cards)[0]
        counts[-1] = self.size - counts.sum()
        kinds, kind = np.unique(points[:, counts > 0], axis=1, return_inverse=True)
        return kinds, np.bincount(kind.ravel(), counts[counts > 0]).astype(np.int64)
