"""Card comparison: a card is worth more the less its record overstates it."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import chain, compress

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.election._audit import Seen
from audit.election._contest import Contest
from audit.election._marks import ABSENT, BLANK, MISSING, UNDECIDED, Marks, as_text
from audit.risk._frames._base import Cards, Difference, Frame, Together, distinct
from audit.risk._frames._expected import spread, summarised
from audit.risk._ledger import Ledger, Recorded
from audit.risk._pools import pools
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
        self._linked = ledger.linked_tally(contest)
        self.pools = [pool for pool in pools(contest, ledger) if pool.cards]
        voted = [pool for pool in self.pools if any(pool.tally.values())]
        carriers = self._linked.total() + sum(pool.cards for pool in voted)
        unlinked = sum(ledger.unlinked_in(name) for name in self.spans)
        self.unrecorded = unlinked - sum(pool.cards for pool in self.pools)
        self.unaccounted = max(0, (contest.card_bound or 0) - carriers)
        if self._goes_by_style(carriers):
            self.by_style, self.pools, self.cards, self.size = True, voted, carriers, carriers
            self.phantoms, self.unrecorded = contest.late_cards + self.unaccounted, 0
        self.phantoms += max(0, self.unexplained_cards() - self.against)
        self.scale = _POOL_SCALE if self.pools else 1
        self._middle = (self.highest - self.lowest) * self.scale

    def _goes_by_style(self, carriers: int) -> bool:
        """Edition 1 dropped a Card Bound whose phantoms cost more than it saved."""
        bound = self.contest.card_bound or 0
        if not 0 < carriers <= bound:
            return False
        if self.edition.keeps_bounds:
            return carriers < self.cards
        with_bound = self._ease(self.contest.late_cards + self.unaccounted, carriers)
        return bound < self.cards and with_bound >= self._ease(self.against, self.cards)

    def _ease(self, against: int, cards: int) -> Fraction:
        """The narrowest margin among so many cards."""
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
    def margins(self) -> Ints:
        """M for each assertion, in the urn's units: the references of the very cards drawn from."""
        linked, (_, _, pooled) = self.total_points(self._linked), self._pooled
        return self.scale * (linked + self.against * self.lowest) + self._pool_means @ pooled

    @cached_property
    def urn(self) -> Urn:
        points, votes, cards = self._pooled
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
        null_totals = self.size * self._middle - self.margins
        return Urn(self.size, 2 * self._middle, null_totals, values, counts, comparison=True)

    def holds(self, items: Ints) -> Bools:
        inside = self.within(items)
        if self.by_style:
            cards = items[inside]
            records, record = self.ledger.coded(self.contest, cards)
            carries = np.array([r is not None and r.carries for r in records])[record]
            inside[inside] = carries | ((record == 0) & (self._pools_at(cards) >= 0))
        return inside

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        return Sample(self._middle[:, None] - self.overstatements(items, seen))

    def overstatements(self, cards: Ints, seen: Sequence[Seen]) -> Ints:
        """Shape (assertions, cards): reference less paper, in the urn's units."""
        records, record = self.ledger.coded(self.contest, cards)
        papers, paper = distinct(seen)
        # A card that lacks the contest it was drawn for may stand in for one that was left out.
        carries = np.array([r.carries if r else self._counts_as_carrier for r in records])
        absent = np.array([marks == ABSENT for marks in papers], bool)
        lacking = carries[record] & absent[paper]
        on_paper = np.where(lacking, self.lowest[:, None], self.paper_points(papers)[:, paper])
        on_record = self.points([r.vote if r else () for r in records])[:, record]
        errors = self.scale * (on_record - on_paper)
        unlinked = record == 0
        pool = np.where(unlinked, self._pools_at(cards), -1)
        errors[:, pool >= 0] += self._pool_means[:, pool[pool >= 0]]
        # A card with neither record nor pool has its lowest points in the margin already.
        errors[:, unlinked & (pool < 0)] = 0
        return errors

    @property
    def _counts_as_carrier(self) -> bool:
        """Whether pooled cards were set against the Card Bound as if they all had the contest."""
        filled = self.edition.keeps_bounds and (self.contest.card_bound or 0) >= self.cards
        return self.by_style or filled

    def leads_left(self, items: Ints, seen: Sequence[Seen], together: Together) -> Floats:
        inside = self.holds(items)
        own = list(compress(seen, inside.tolist()))
        errors = self.overstatements(items[inside], own).sum(axis=1)
        beyond = 0 if inside.all() else self.beyond_population(items, seen, together)
        return (self.margins - errors) / self.scale + beyond * self.lowest

    def count(self, items: Ints, seen: Sequence[Seen], together: Together) -> tuple[Cards, int]:
        cards, unknown = super().count(items, seen, together)
        if self.edition.keeps_bounds:
            return cards, unknown  # `unaccounted_among` makes up for the cards that lack it
        outside = self.ledger.cards(self.contest) - self.size
        return cards, unknown + min(seen.count(ABSENT), outside)

    def differences(
        self, items: Ints, seen: Sequence[Seen], together: Together
    ) -> dict[int, Difference]:
        records, record_at = self.ledger.coded(self.contest, items)
        papers, paper_at = distinct(seen)
        pairs, pair_at = np.unique(record_at * len(papers) + paper_at, return_inverse=True)
        both = [(records[pair // len(papers)], papers[pair % len(papers)]) for pair in pairs]
        differ = np.array([r is None or self._differ(r, marks) for r, marks in both], bool)
        odd = np.flatnonzero(differ[pair_at]).tolist()
        if not odd:
            return {}
        errors = self.overstatements(items[odd], [seen[i] for i in odd])
        found = {}
        for i, pool, error in zip(odd, self._pools_at(items[odd]), errors.T, strict=True):
            record, paper = both[pair_at[i]]
            unknown = paper in self.unknown_votes
            if record is None and pool < 0:
                effect = "It has counted against the outcome from the start."
                found[int(items[i])] = Difference("No record", "no record", effect, paper)
            elif record or unknown or (paper == ABSENT and self._counts_as_carrier):
                votes = self.in_votes(error) / self.scale
                kind = _kind(paper, self.worst_error(votes)[1])
                if record and not (record.carries or unknown):
                    kind = "contest not in the record"
                shown, agreeing = (
                    (as_text(record.marks), record.marks) if record else ("Pooled", BLANK)
                )
                found[int(items[i])] = Difference(shown, kind, self.describe_error(votes), agreeing)
        return found

    def _differ(self, record: Recorded, paper: Marks) -> bool:
        """Two ways of writing down one overvote, or one blank, are no difference."""
        if paper in self.unknown_votes or record.carries == (paper == ABSENT):
            return True
        if record.marks == paper:
            return False
        both = (record.marks, paper)
        marked = [not all(map(self.contest.is_for_nobody, chain(*marks))) for marks in both]
        return record.vote != self.rule.interpret(self.contest, paper) or marked[0] != marked[1]


_MARKER_KINDS = {
    MISSING: "card not found",
    ABSENT: "contest not on the card",
    UNDECIDED: "no consensus",
}


def _kind(paper: Marks, votes: float) -> str:
    """Stark's (2010) classes, by the assertion that the card harms most."""
    if paper in _MARKER_KINDS:
        return _MARKER_KINDS[paper]
    if votes == 0:
        return "neutral difference"
    return f"{'two' if abs(votes) > 1 else 'one'}-vote {'over' if votes > 0 else 'under'}statement"
