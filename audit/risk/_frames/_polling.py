"""Ballot polling: a card is worth its points."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._marks import ABSENT
from audit.risk._frames._base import Frame, Together
from audit.risk._frames._expected import aligned, fitted, spread
from audit.risk._ledger import Ledger
from audit.risk._urns import Sample, Urn

_EVEN_SO = ", even if every card that the Card Bound leaves unaccounted for is against it"


class PollingFrame(Frame):
    """value = points - lowest. The points of all cards and phantoms add up to more than 0
    exactly when the values add up to more than (cards + phantoms) |lowest|.

    Under a Card Bound, each card that lacks the contest leaves room for one outside the manifest
    that has it. So it gets the lowest points, and the bound takes the place of the cards. A
    bound below the cards could also be too low, so then each assertion is tested both ways.
    """

    def __init__(self, contest: Contest, ledger: Ledger) -> None:
        super().__init__(contest, ledger)
        bound = contest.card_bound if self.edition.keeps_bounds else None
        self._lacking = 0 if bound is None else max(0, self.size - bound)
        """Cards that the bound says lack the contest."""
        self._by_bound: Bools = np.full(len(self.assertions), bound is not None)
        if self._lacking:
            self._by_bound = np.repeat([False, True], len(self.assertions))
            self.assertions += tuple(
                replace(cast(Any, a), sentence=a.sentence + _EVEN_SO) for a in self.assertions
            )

    @cached_property
    def urn(self) -> Urn:
        points, counts = self._expected(self.size - self._lacking)
        if self._lacking:
            points = np.column_stack([points, self.paper_points([ABSENT])])
            counts = np.append(counts, self._lacking)
        cards = self.size + self.phantoms - self._lacking * self._by_bound
        tops = self.highest - self.lowest
        return Urn(self.size, tops, cards * -self.lowest, points - self.lowest[:, None], counts)

    def paper_points(self, readings: Sequence[Seen]) -> Ints:
        points = super().paper_points(readings)
        if not self._by_bound.any():
            return points
        lacks = np.array([seen == ABSENT for seen in readings], bool)
        return np.where(self._by_bound[:, None] & lacks, self.lowest[:, None], points)

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        return Sample(self.paper_points(seen) - self.lowest[:, None])

    def leads_left(self, items: Ints, seen: Sequence[Seen], together: Together) -> Floats:
        """The unread cards are taken to be as good as they, and the reported votes, allow."""
        points = self.paper_points(seen)
        gains, losses = np.maximum(points, 0).sum(axis=1), np.minimum(points, 0).sum(axis=1)
        reported = np.maximum(self.points(list(self.tally)), 0) @ list(self.tally.values())
        to_come = np.clip(reported - gains, 0, (self.size - len(seen)) * self.highest)
        against = self.phantoms - self._lacking * self._by_bound
        return gains + to_come + losses + against * self.lowest

    def _expected(self, size: int) -> tuple[Ints, Ints]:
        """The kinds of points that so many cards should have, and how many have each."""
        points = self.points([*self.tally, ()])
        votes, cards = np.array([[*self.tally.values(), 0]], np.int64), np.array([size])
        if votes.sum() > size and self.rule.votes_allowed(self.contest) > 1:
            spreads = (spread(row, votes, cards) for row in points)
            return aligned([(levels, counts[0]) for levels, counts in spreads])
        counts = fitted(votes, cards)[0]
        counts[-1] = size - counts.sum()
        kinds, kind = np.unique(points[:, counts > 0], axis=1, return_inverse=True)
        return kinds, np.bincount(kind.ravel(), counts[counts > 0]).astype(np.int64)
