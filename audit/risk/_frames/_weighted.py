"""Card comparison in which cards are drawn by weight. `_weights` has the rule for one assertion."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from audit._arrays import Bools, Ints
from audit.election._audit import Seen
from audit.risk._frames._base import Together
from audit.risk._frames._comparison import ComparisonFrame
from audit.risk._ledger import Ledger
from audit.risk._urns import CardUrn, Sample, Urn
from audit.risk._weights import FULL, Stand, multipliers, spreads_of


class WeightedFrame(ComparisonFrame):
    """The references, errors and margins are a comparison's. Only the chances differ."""

    weighing: "Weighing"

    @cached_property
    def stands(self) -> list[Stand]:
        points, votes, cards = self._pooled
        linked = self.size - int(cards.sum())
        return [
            Stand(lead, high - low, linked, cards, spreads_of(row, votes, cards, low, high))
            for row, lead, low, high in zip(
                points,
                self.leads.tolist(),
                self.lowest.tolist(),
                self.highest.tolist(),
                strict=True,
            )
        ]

    @cached_property
    def asks(self) -> bool:
        """Whether the contest has a say in the weights."""
        wanted = self.contest.targeted and self.can_be_sampled
        return wanted and not any(stand.hopeless for stand in self.stands)

    @cached_property
    def _unlinked_batches(self) -> tuple[Ints, Ints]:
        """The batches with cards of the population that have no record, and their pools or -1."""
        short = self.ledger.short_batches
        batches = np.array([b for name in self.spans for b in short.get(name, ())], np.int64)
        pools = self._pool_of[batches]
        return (batches[pools >= 0], pools[pools >= 0]) if self.by_style else (batches, pools)

    def _records(self) -> Iterator[tuple[slice, Ints, Ints, Bools]]:
        """For each jurisdiction: its place among all cards, and each card's code or -1. Then by
        code, with -1 last: the points that it could overstate, and whether it is a record in the
        population.
        """
        for name, span in self.spans.items():
            records = self.ledger.by_code(name, self.contest)
            bounds = self.points([*(r.vote for r in records), ()]) - self.lowest[:, None]
            held = np.array([*(r.carries or not self.by_style for r in records), False])
            codes = self.ledger.codes(name, self.contest, np.arange(span.start, span.stop))
            yield slice(span.start - 1, span.stop - 1), codes, bounds, held

    def raise_batches(self, weights: Ints, times: Ints, sampler: str) -> None:
        """Raise the weight of each batch's unlinked cards to what this contest asks."""
        # A card with neither record nor pool can overstate nothing.
        asks = np.array([np.append(stand.pool_asks(sampler), 1) for stand in self.stands])
        batches, pools = self._unlinked_batches
        weights[batches] = np.maximum(weights[batches], (times * asks).max(axis=0)[pools])

    def raise_records(self, weights: Ints, times: Ints) -> None:
        """Raise the weight of each linked card to what this contest asks under `focused`."""
        for place, codes, bounds, held in self._records():
            asks = np.array(
                [s.record_asks(row) for s, row in zip(self.stands, bounds, strict=True)]
            )
            by_code = ((times * asks).max(axis=0) * held).astype(weights.dtype)
            np.maximum(weights[place], by_code[codes], out=weights[place])

    @cached_property
    def kinds(self) -> CardUrn:
        """The whole population, with no regard to other contests' deadlines."""
        distinct, index = self.weighing.distinct
        parts: list[tuple[Ints, Ints, Ints]] = []
        for place, codes, bounds, held in self._records():
            levels, level_of = np.unique(bounds, axis=1, return_inverse=True)
            # Level 0 gathers the cards that are not counted here.
            first = np.where(held, level_of.ravel() + 1, 0) * len(distinct)
            counts = np.bincount(first[codes] + index[place])[len(distinct) :]
            level, weight = np.divmod(np.flatnonzero(counts), len(distinct))
            parts.append((distinct[weight], counts[counts > 0], self.scale * levels[:, level]))
        batches, pools = self._unlinked_batches
        floor, none = self.scale * self.lowest[:, None], np.zeros((len(self.assertions), 1))
        references: Ints = np.concatenate([self._pool_means, floor], axis=1)[:, pools]
        unlinked = self.weighing.by_batch[batches], self.ledger.unlinked[batches]
        parts.append((*unlinked, references - floor))
        weights, counts, bounds = (
            np.concatenate(part, axis=-1) for part in zip(*parts, strict=True)
        )
        deviations = np.array([self.scale * s.spreads / s.pool_cards for s in self.stands])
        pool = np.append(np.full(len(weights) - len(pools), -1), pools)
        deviations = np.concatenate([deviations, none], axis=1)[:, pool]
        return CardUrn(weights, counts, pool >= 0, bounds, deviations, self._middle, self.margins)

    @cached_property
    def by_weight(self) -> bool:
        """If not, its cards are equally likely and unpooled, and are tested as under `sha256`."""
        if self.pools or self.weighing.all_equal:
            return bool(self.pools)
        return bool(self.kinds.weights.min() < self.kinds.weights.max())

    @cached_property
    def urn(self) -> Urn | CardUrn:  # type: ignore[override]
        if not self.by_weight:
            return super().urn
        others = self.weighing.frames if self.pools else ()  # only pools make a deadline matter
        ends = (end for other in others if self._shares_round(other) for end in other.round_ends)
        wear = self.weighing.wear - (self.kinds.wear if self.asks else 0.0)
        return replace(self.kinds, other_ends=tuple(ends), other_wear=wear)

    def _shares_round(self, other: "WeightedFrame") -> bool:
        return (
            other is not self
            and other.asks
            and (other.size, other.spans) == (self.size, self.spans)
        )

    @cached_property
    def round_ends(self) -> list[float]:
        alpha = self.ledger.inputs.settings.risk_limit
        return [course.round_end(alpha) for course in self.kinds.courses]

    def sample(self, items: Ints, seen: Sequence[Seen], together: Together) -> Sample:
        if not self.by_weight:
            return super().sample(items, seen, together)
        pooled = ~self.weighing.linked[items - 1] & (self._pools_at(items) >= 0)
        weights = self.weighing.by_card[items - 1].astype(np.int64)
        return Sample(self.overstatements(items, seen), weights=weights, pooled=pooled)


class Weighing:
    """The weights that all contests share. A card gets the most that any assertion asks."""

    def __init__(self, ledger: Ledger) -> None:
        self._ledger, self._sampler = ledger, ledger.inputs.settings.sampler
        self._least = 1 if self._sampler == "focused" else FULL
        self.frames = tuple(WeightedFrame(contest, ledger) for contest in ledger.inputs.contests)
        for frame in self.frames:
            frame.weighing = self

    @cached_property
    def _askers(self) -> list[tuple[WeightedFrame, Ints]]:
        """Each contest that has a say, with a column of its assertions' multipliers."""
        frames = [frame for frame in self.frames if frame.asks]
        times = iter(multipliers([s for frame in frames for s in frame.stands], self._sampler))
        return [(frame, np.array([[next(times)] for _ in frame.stands])) for frame in frames]

    @cached_property
    def wear(self) -> float:
        return sum(frame.kinds.wear for frame, _ in self._askers)

    @cached_property
    def linked(self) -> Bools:
        """For each card, from 0: whether it has a record."""
        linked = np.zeros(self._ledger.manifest.cards, bool)
        for name, links in self._ledger.links.items():
            if span := self._ledger.manifest.jurisdictions.get(name):
                linked[span.start - 1 : span.stop - 1] = links.record_of >= 0
        return linked

    @cached_property
    def by_batch(self) -> Ints:
        """The weight of each batch's cards that have no record."""
        weights = np.full(len(self._ledger.manifest.batches), self._least, np.int32)
        for frame, times in self._askers:
            frame.raise_batches(weights, times, self._sampler)
        return weights

    @cached_property
    def by_card(self) -> Ints:
        """For each card, from 0."""
        weights = np.repeat(self.by_batch, self._ledger.manifest.sizes)
        weights[self.linked] = self._least
        for frame, times in self._askers if self._sampler == "focused" else ():
            frame.raise_records(weights, times)
        return weights

    @cached_property
    def all_equal(self) -> bool:
        return bool(self.by_card.min() == self.by_card.max())

    @cached_property
    def distinct(self) -> tuple[Ints, Ints]:
        """The distinct weights, and each card's place among them. Sorting would be slower."""
        used = np.zeros(int(self.by_card.max()) + 1, bool)
        used[self.by_card] = True
        return np.flatnonzero(used), (np.cumsum(used, dtype=np.int32) - 1)[self.by_card]
