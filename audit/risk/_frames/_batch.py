"""Batch comparison: a batch is drawn in proportion to the error that it could hide."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import cast

import numpy as np

from audit._arrays import Bools, Ints
from audit.election._audit import Seen, seen_text
from audit.election._contest import Contest
from audit.election._marks import NOT_FOUND
from audit.election._rules._base import Tally, tally_of
from audit.election._tallies import cards_needed
from audit.risk._frames._base import Difference, Frame, Together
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
        manifest = ledger.manifest
        held = np.array([contest.held_in(batch.jurisdiction) for batch in manifest.batches], bool)
        self._held: Bools = held & (manifest.sizes > 0)
        self.size = int(self._held.sum())
        self._worth = self.points([(name,) for name in contest.votes])
        self._votes = np.zeros((len(held), len(contest.votes)), np.int64)
        bare = self._held.copy()
        for batch, contests in ledger.batch_totals.items():
            bare[batch] = False
            if self._held[batch] and contest.name in contests:
                self._votes[batch] = self._in_order(contests[contest.name])
        # A batch with no totals can hold votes that the totals lack, and is drawn like any other.
        elsewhere = self.unexplained_cards() - int(manifest.sizes[bare].sum())
        self.phantoms = max(self.phantoms, elsewhere)
        self._reported = self._worth @ self._votes.T
        self._cards = manifest.sizes * self._held
        self.bounds: Ints = np.maximum(self._reported - self.lowest[:, None] * self._cards, 0)

    def _in_order(self, votes: Mapping[str, int]) -> list[int]:
        return [votes.get(name, 0) for name in self.contest.votes]

    @cached_property
    def urn(self) -> WeightedUrn:
        return WeightedUrn(self.weights[self._held], self.bounds[:, self._held], self.leads)

    def within(self, items: Ints) -> Bools:
        return self._held[items - 1]

    def _errors(self, batches: Sequence[int], seen: Seen) -> tuple[Ints, Ints]:
        """Each assertion's error and bound in batches that were counted as one."""
        rows = [item - 1 for item in batches]
        bound = self.bounds[:, rows].sum(axis=1)
        if seen is None:
            return bound, bound
        counted = cast(Mapping[str, int], seen)
        paper = self._worth @ np.array(self._in_order(counted), np.int64)
        error = self._reported[:, rows].sum(axis=1) - paper
        # A card that was not there gets the lowest points. One too many earns no credit.
        charge = -self.lowest * counted.get(NOT_FOUND, 0)
        charge += self.highest * self._excess(batches, counted)
        return np.maximum(error, np.minimum(error + charge, bound)), bound

    def _excess(self, batches: Sequence[int], counted: Mapping[str, int]) -> int:
        """The cards that a count needs beyond those that can have been there."""
        there = int(self._cards[np.array(batches) - 1].sum()) - counted.get(NOT_FOUND, 0)
        return max(0, cards_needed(self.contest, counted) - there)

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        """A batch that was counted with others is charged all of their error that it could hold."""
        errors = np.zeros((len(self.assertions), len(items)), np.int64)
        for draw, item in enumerate(items.tolist()):
            error, _ = self._errors(together.get(item, (item,)), seen[draw])
            error = np.maximum(error, 0) if item in together else error
            errors[:, draw] = np.minimum(error, self.bounds[:, item - 1])
        return Sample(errors, (np.cumsum(self._held) - 1)[items - 1])

    def contradiction(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        for batches, counted in _units(items, seen, together).items():
            error, bound = self._errors(batches, counted)
            if (error > bound).any():
                return self._too_many(batches[0])
        return ""

    def miscount(self, items: Ints, seen: Sequence[Seen], together: Together) -> str:
        for batches, counted in _units(items, seen, together).items():
            if isinstance(counted, dict) and self._excess(batches, counted):
                return self._too_many(batches[0])
        return ""

    def _too_many(self, item: int) -> str:
        return (
            f"The hand count of {self.ledger.manifest.batches[item - 1].key} has more votes than "
            "the manifest has cards there, so one of them is wrong. If the count was mistyped, "
            "correct it."
        )

    def count(self, items: Ints, seen: Sequence[Seen], together: Together) -> tuple[Tally, int]:
        votes: Counter[str] = Counter()
        unknown = 0
        for batches, counted in _units(items, seen, together).items():
            if counted is None:
                unknown += int(self._cards[np.array(batches) - 1].sum())
            else:
                votes.update(cast(Mapping[str, int], counted))
        unknown += votes.pop(NOT_FOUND, 0)
        return tally_of(votes), unknown

    def differences(
        self, items: Ints, seen: Sequence[Seen], together: Together
    ) -> dict[int, Difference]:
        found = {}
        for batches, counted in _units(items, seen, together).items():
            summed = self._votes[np.array(batches) - 1].sum(axis=0).tolist()
            reported = dict(zip(self.contest.votes, summed, strict=True))
            if counted == reported:
                continue
            errors, _ = self._errors(batches, counted)
            worst = max(errors.tolist(), default=0)
            kind = f"{'over' if worst > 0 else 'under'}statement" if worst else "neutral difference"
            kind = "batch not found" if counted is None else kind
            effect = self.describe_error(self.in_votes(errors))
            found[batches[0]] = Difference(seen_text(reported), kind, effect, reported)
        return found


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
