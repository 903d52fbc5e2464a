"""Batch comparison: a batch is drawn in proportion to the error that it could hide."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.election._audit import Seen, seen_text
from audit.election._contest import Contest
from audit.election._marks import EXTRA_CARDS, NO_CONSENSUS, NOT_FOUND, WRITE_IN
from audit.election._tallies import cards_needed
from audit.risk._frames._base import Cards, Difference, Frame, Together
from audit.risk._ledger import Ledger
from audit.risk._urns import Sample, WeightedUrn

_WEIGHT_OF_A_MARGIN = 2**32
_MOST_WEIGHT = 2**42  # so that the weights of a million batches add up within 64 bits


class BatchFrame(Frame):
    """A batch's error is its reported points less its true ones. It is largest, at its bound,
    if every card has the lowest points. An assertion holds if the errors stay below its lead.
    """

    def __init__(self, contest: Contest, ledger: Ledger) -> None:
        super().__init__(contest, ledger)
        batches = ledger.manifest.batches
        self._within: Bools = np.array([contest.held_in(b.jurisdiction) for b in batches], bool)
        self._cards: Ints = self._within * np.array([b.cards_with(contest.name) for b in batches])
        self._held: Bools = self._cards > 0
        self.size, self.cards = int(self._held.sum()), int(self._cards.sum())
        self._worth = self.points([(name,) for name in contest.rivals])
        self._votes = np.zeros((len(batches), len(contest.rivals)), np.int64)
        bare = self._held.copy()
        for batch, contests in ledger.batch_totals.items():
            bare[batch] = False
            if self._held[batch] and contest.name in contests:
                self._votes[batch] = self._in_order(contests[contest.name])
        # A batch with no totals can hold votes that the totals lack, and is drawn like any other.
        elsewhere = self.unexplained_cards() - int(self._cards[bare].sum())
        beyond = max(0, (contest.card_bound or 0) - self.cards)
        self.phantoms = max(contest.late_cards + beyond, elsewhere)
        self._reported = self._worth @ self._votes.T
        self.bounds: Ints = np.maximum(self._reported - self.lowest[:, None] * self._cards, 0)
        if self.edition.tests_write_ins:
            self.reported_leads = self._reported.sum(axis=1)

    def _in_order(self, votes: Mapping[str, int]) -> list[int]:
        return [votes.get(name, 0) for name in self.contest.rivals]

    @cached_property
    def _given_up(self) -> Bools:
        """Shape (assertions, batches): those that are taken to be all error, and never tested.

        The weights are made for the targeted contests. For any other, one batch that weighs far
        less than it could hide would set kappa, and so make every draw worth nothing. It gives
        up the batches above the kappa that makes (lead - their bounds) / kappa largest.
        """
        given_up = np.zeros(self.bounds.shape, bool)
        if self.contest.targeted or not self.edition.writes_off:
            return given_up
        for row, bounds, lead in zip(given_up, self.bounds, self.leads, strict=True):
            ratios = bounds / np.maximum(self.weights, 1)
            order = np.argsort(-ratios)[: np.count_nonzero(ratios)]
            left = lead - (np.cumsum(bounds[order]) - bounds[order])
            row[:] = ratios > ratios[order][np.argmax(left / ratios[order])]
        return given_up

    @cached_property
    def urn(self) -> WeightedUrn:
        lost = self.bounds * self._given_up
        kept = (self.bounds - lost)[:, self._held]
        return WeightedUrn(self.weights[self._held], kept, self.leads - lost.sum(axis=1))

    def within(self, items: Ints) -> Bools:
        return self._within[items - 1]

    def holds(self, items: Ints) -> Bools:
        return self._held[items - 1]

    def _unit(self, batches: Sequence[int], seen: Seen) -> "_Count":
        """The count of batches that were counted as one, against their cards."""
        rows = np.array(batches) - 1
        cards = int(self._cards[rows].sum())
        if seen is None:
            return _Count({}, missing=cards)
        counted = dict(cast(Mapping[str, int], seen))
        # A count with no line for write-ins leaves them as reported.
        unsaid = {WRITE_IN: int(self._votes[rows, -1].sum())} if self.contest.unlisted_rival else {}
        missing = counted.pop(NOT_FOUND, 0)
        undecided = 0 if NO_CONSENSUS in self.contest.votes else counted.pop(NO_CONSENSUS, 0)
        stated = 0 if EXTRA_CARDS in self.contest.votes else counted.pop(EXTRA_CARDS, 0)
        needed = cards_needed(self.contest, counted) + undecided
        # Where only some cards carry the contest, those that are missing may be of the others.
        there = min(cards, int(self.ledger.manifest.sizes[rows].sum()) - missing)
        extra = max(stated * self.edition.shares_miscounts, needed - there)
        return _Count(unsaid | counted, min(missing, cards), undecided, extra)

    def _errors(self, batches: Sequence[int], seen: Seen) -> tuple[Ints, Ints]:
        """Each assertion's error and bound in batches that were counted as one."""
        rows, count = np.array(batches) - 1, self._unit(batches, seen)
        bound = self.bounds[:, rows].sum(axis=1)
        if seen is None:
            return bound, bound
        paper = self._worth @ np.array(self._in_order(count.votes), np.int64)
        error = self._reported[:, rows].sum(axis=1) - paper
        # A card with an unknown vote gets the lowest points. One too many earns no credit.
        charge = self.highest * count.extra - self.lowest * (count.missing + count.undecided)
        charged = np.minimum(error + charge, bound)
        return charged if self.edition.shares_miscounts else np.maximum(error, charged), bound

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        """A batch that was counted with others is charged all of their error that it could hold."""
        errors = np.zeros((len(self.assertions), len(items)), np.int64)
        for draw, item in enumerate(items.tolist()):
            error, _ = self._errors(together.get(item, (item,)), seen[draw])
            error = np.maximum(error, 0) if item in together else error
            errors[:, draw] = np.minimum(error, self.bounds[:, item - 1])
        errors[self._given_up[:, items - 1]] = 0
        return Sample(errors, (np.cumsum(self._held) - 1)[items - 1])

    def strays(self, items: Ints, seen: Sequence[Seen], sampled: Ints, together: Together) -> int:
        """Every card beyond the manifest, and each that is missing from a batch not sampled."""
        if not self.edition.shares_miscounts:
            return 0
        found, in_sample = 0, set(sampled.tolist())
        for batches, counted in _units(items, seen, together).items():
            count = self._unit(batches, counted)
            found += count.extra + (count.missing if in_sample.isdisjoint(batches) else 0)
        return found

    def leads_left(self, items: Ints, seen: Sequence[Seen], together: Together) -> Floats:
        left = self.leads.astype(float)
        for batches, counted in _units(items, seen, together).items():
            left -= self._errors(batches, counted)[0]
            left += self.lowest * self._unit(batches, counted).extra
        return left

    def contradiction(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        """Only in edition 1 can an error exceed its bound."""
        for batches, counted in _units(items, seen, together).items():
            error, bound = self._errors(batches, counted)
            if (error > bound).any():
                return self._too_many(batches[0])
        return ""

    def miscount(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        if not self.edition.shares_miscounts:
            for batches, counted in _units(items, seen, together).items():
                if self._unit(batches, counted).extra:
                    return self._too_many(batches[0])
        return ""

    def _too_many(self, item: int) -> str:
        return (
            f"The hand count of {self.ledger.manifest.batches[item - 1].key} has more votes than "
            "the manifest has cards there, so one of them is wrong. If the count was mistyped, "
            "correct it."
        )

    def count(self, items: Ints, seen: Sequence[Seen], together: Together) -> tuple[Cards, int]:
        """A card beyond the manifest may not belong, so both its vote and itself are in doubt."""
        cards: Cards = Counter()
        unknown = 0
        for batches, counted in _units(items, seen, together).items():
            count = self._unit(batches, counted)
            cards.update({((name,),): votes for name, votes in count.votes.items()})
            unknown += count.missing + count.undecided + 2 * count.extra
        return cards, unknown

    def unaccounted_among(self, seen: Sequence[Seen]) -> int:
        return 0  # a count does not tell which cards carry the contest

    def beyond_population(self, items: Ints, seen: Sequence[Seen], together: Together) -> int:
        units = _units(items, seen, together).items()
        return sum(
            self._unit(*unit).extra for unit in units if not self.holds(np.array(unit[0])).any()
        )

    def differences(
        self, items: Ints, seen: Sequence[Seen], together: Together
    ) -> dict[int, Difference]:
        found = {}
        for batches, counted in _units(items, seen, together).items():
            summed = self._votes[np.array(batches) - 1].sum(axis=0).tolist()
            reported = dict(zip(self.contest.rivals, summed, strict=True))
            count = self._unit(batches, counted)
            agrees = count._replace(votes=+Counter(count.votes)) == _Count(+Counter(reported))
            if counted is not None and agrees:
                continue
            if self.contest.unlisted_rival and not reported[WRITE_IN]:
                del reported[WRITE_IN]
            errors = self._errors(batches, counted)[0]
            errors = errors - self.lowest * count.extra * self.edition.shares_miscounts
            _, worst = self.worst_error(self.in_votes(errors))
            kind = f"{'over' if worst > 0 else 'under'}statement" if worst else "neutral difference"
            kind = "batch not found" if counted is None else kind
            effect = self.describe_error(self.in_votes(errors))
            found[batches[0]] = Difference(seen_text(reported), kind, effect, reported)
        return found


class _Count(NamedTuple):
    votes: Mapping[str, int]
    missing: int = 0
    """Cards of the manifest that were not there."""
    undecided: int = 0
    """Cards on which the board could not agree."""
    extra: int = 0
    """Cards beyond the manifest: as stated, or as the votes need."""


def _units(items: Ints, seen: Sequence[Seen], together: Together) -> dict[tuple[int, ...], Seen]:
    """Each hand count once, by the batches that it covers."""
    return {together.get(i, (i,)): counted for i, counted in zip(items.tolist(), seen, strict=True)}


def batch_frames(ledger: Ledger) -> tuple[BatchFrame, ...]:
    """A batch's weight is its largest bound over lead among the targeted assertions.

    That is the u of Stark's MACRO (2009), times 2^32 and rounded up. Every batch with cards has
    some weight, so that drawing on ends in a full count.
    """
    frames = tuple(BatchFrame(contest, ledger) for contest in ledger.inputs.contests)
    weights = (ledger.manifest.sizes > 0).astype(np.int64)
    for frame in frames:
        if frame.contest.targeted and frame.can_be_sampled:
            # Python's own integers, as the product may not fit 64 bits.
            scaled = frame.bounds.astype(object) * _WEIGHT_OF_A_MARGIN
            needed = (-(-scaled // frame.leads.astype(object)[:, None])).max(axis=0)
            weights = np.maximum(weights, np.minimum(needed, _MOST_WEIGHT).astype(np.int64))
    for frame in frames:
        frame.weights = weights
    return frames
