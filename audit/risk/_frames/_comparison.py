"""Card comparison: a card is worth more the less its record overstates it."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._marks import ABSENT, BLANK, MISSING, Marks, as_text
from audit.election._rules._base import Tally
from audit.risk._frames._base import Difference, Frame, Together
from audit.risk._frames._expected import spread, summarised
from audit.risk._ledger import Ledger
from audit.risk._urns import Sample, Urn

_POOL_SCALE = 1024  # a pool's mean is kept to this fraction of a point


class ComparisonFrame(Frame):
    """value = R - (reference - paper), with R = highest - lowest.

    A card's reference is the points of its record, or the mean points of its pool (Stark 2023,
    ONEAudit). With M the sum of the references, less what phantoms take, the paper has more than
    0 points exactly when the values add up to more than cards * R - M. That holds for any
    references that are fixed before the seed, so rounding a mean does no harm.
    """

    def __init__(self, contest: Contest, ledger: Ledger) -> None:
        super().__init__(contest, ledger)
        self._linked = ledger.record_tally(contest, linked=True)
        self.pools = [pool for pool in ledger.pools(contest) if pool.cards]
        voted = [pool for pool in self.pools if any(pool.tally.values())]
        carriers = self._linked.total() + sum(pool.cards for pool in voted)
        unlinked = sum(ledger.unlinked_in(name) for name in self.spans)
        self.unrecorded = unlinked - sum(pool.cards for pool in self.pools)
        bound = contest.card_bound or 0
        if 0 < carriers <= bound < self.cards:
            padding = contest.late_cards + bound - carriers
            if self._ease(padding, carriers) >= self._ease(self.against, self.cards):
                self.by_style, self.pools, self.cards, self.size = True, voted, carriers, carriers
                self.phantoms, self.unrecorded = padding, 0
        self.phantoms += max(0, self.unexplained_cards() - self.against)
        self.scale = _POOL_SCALE if self.pools else 1
        self._middle = (self.highest - self.lowest) * self.scale

    def _ease(self, against: int, cards: int) -> Fraction:
        """The narrowest margin among so many cards. A loose bound can cost more than it saves."""
        against = max(against, self.unexplained_cards())
        pairs = zip(self.reported_leads.tolist(), self.lowest.tolist(), strict=True)
        leads = [Fraction(lead, -lowest) - against for lead, lowest in pairs]
        return max(min(leads, default=Fraction(0)), Fraction(0)) / cards

    @cached_property
    def _pool_of(self) -> Ints:
        """For each batch: the pool of its cards that have no record, or -1."""
        pool_of = np.full(len(self.ledger.manifest.batches), -1, np.int32)
        for index, pool in enumerate(self.pools):
            pool_of[pool.batches] = index
        return pool_of

    def _pools_at(self, cards: Ints) -> Ints:
        if not self.pools:
            return np.full(len(cards), -1)
        return self._pool_of[self.ledger.manifest.batch_of(cards)]

    @cached_property
    def _pooled(self) -> tuple[Ints, Ints, Ints]:
        """The points of each kind of vote, each pool's votes of each kind, and its cards."""
        kinds = sorted({vote for pool in self.pools for vote in pool.tally})
        votes = np.array([[p.tally.get(v, 0) for v in kinds] for p in self.pools], np.int64)
        cards = np.array([pool.cards for pool in self.pools], np.int64)
        return self.points(kinds), votes.reshape(len(self.pools), len(kinds)), cards

    @cached_property
    def _pool_means(self) -> Ints:
        """Shape (assertions, pools), in the urn's units, rounded half up."""
        points, votes, cards = self._pooled
        means = (2 * self.scale * (points @ votes.T) + cards) // (2 * cards)
        return np.clip(means, self.scale * self.lowest[:, None], self.scale * self.highest[:, None])

    @cached_property
    def urn(self) -> Urn:
        points, votes, cards = self._pooled
        linked = self.total_points(self._linked)
        margins = self.scale * (linked + self.against * self.lowest) + self._pool_means @ cards
        values, counts = self._middle[:, None], np.array([self.size])
        if self.pools:
            assertions = []
            for row, means, middle in zip(points, self._pool_means, self._middle, strict=True):
                levels, pooled = spread(row, votes, cards)
                worth = middle - means[:, None] + self.scale * levels
                assertions.append(
                    (np.append(worth, middle), np.append(pooled, counts - cards.sum()))
                )
            values, counts = summarised(assertions)
        null_totals = self.size * self._middle - margins
        return Urn(self.size, 2 * self._middle, null_totals, values, counts, comparison=True)

    def holds(self, items: Ints) -> Bools:
        if not self.by_style:
            return self.within(items)
        inside = np.zeros(len(items), bool)
        for name, span in self.spans.items():
            here = np.flatnonzero((items >= span.start) & (items < span.stop))
            codes = self.ledger.codes(name, self.contest, items[here])
            inside[here] = (codes > 0) | ((codes < 0) & (self._pools_at(items[here]) >= 0))
        return inside

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        errors = self._overstatements(items, self.ledger.marks(self.contest, items), seen)
        return Sample(self._middle[:, None] - errors)

    def _overstatements(
        self, cards: Ints, recorded: Sequence[Marks | None], seen: Sequence[Seen]
    ) -> Ints:
        """Shape (assertions, cards): reference less paper, in the urn's units."""
        # A card that lacks the contest it was drawn for may stand in for one that was left out.
        lacking = [
            paper == ABSENT and (self.by_style if record is None else record != ABSENT)
            for record, paper in zip(recorded, seen, strict=True)
        ]
        paper = np.where(np.array(lacking, bool), self.lowest[:, None], self.card_points(seen))
        errors = self.scale * (self.card_points([marks or BLANK for marks in recorded]) - paper)
        unlinked = np.array([marks is None for marks in recorded], bool)
        pool = np.where(unlinked, self._pools_at(cards), -1)
        errors[:, pool >= 0] += self._pool_means[:, pool[pool >= 0]]
        # A card with neither record nor pool has its lowest points in the margin already.
        errors[:, unlinked & (pool < 0)] = 0
        return errors

    def count(self, items: Ints, seen: Sequence[Seen], together: Together) -> tuple[Tally, int]:
        tally, unknown = super().count(items, seen, together)
        outside = self.ledger.cards(self.contest) - self.size
        return tally, unknown + min(seen.count(ABSENT), outside)

    def differences(
        self, items: Ints, seen: Sequence[Seen], together: Together
    ) -> dict[int, Difference]:
        recorded = self.ledger.marks(self.contest, items)
        odd = [i for i, marks in enumerate(recorded) if marks != seen[i]]
        errors = self._overstatements(
            items[odd], [recorded[i] for i in odd], [seen[i] for i in odd]
        )
        found = {}
        for i, pool, error in zip(odd, self._pools_at(items[odd]), errors.T, strict=True):
            record, paper = recorded[i], cast(Marks, seen[i])
            votes = self.in_votes(error) / self.scale
            effect, kind = self.describe_error(votes), _kind(paper, votes)
            if record is None and pool < 0:
                effect = "It has counted against the outcome from the start."
                found[int(items[i])] = Difference("No record", "no record", effect, paper)
            elif record is None:
                if paper == MISSING or (paper == ABSENT and self.by_style):
                    found[int(items[i])] = Difference("Pooled", kind, effect, BLANK)
            elif self._differ(record, paper):
                kind = (
                    "contest not in the record" if record == ABSENT and paper != MISSING else kind
                )
                found[int(items[i])] = Difference(as_text(record), kind, effect, record)
        return found

    def _differ(self, record: Marks, paper: Marks) -> bool:
        """Two ways of writing down one overvote are no difference."""
        if {record, paper} & {ABSENT, MISSING}:
            return True
        votes = [self.rule.interpret(self.contest, marks) for marks in (record, paper)]
        return votes[0] != votes[1] or bool(record) != bool(paper)


def _kind(paper: Marks, errors: Floats) -> str:
    """Stark's (2010) classes, by the assertion that the card harms most."""
    if paper in (MISSING, ABSENT):
        return "card not found" if paper == MISSING else "contest not on the card"
    votes = max(errors, default=0)
    if votes == 0:
        return "neutral difference"
    return f"{'two' if abs(votes) > 1 else 'one'}-vote {'over' if votes > 0 else 'under'}statement"
