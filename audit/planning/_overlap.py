"""How many cards several samples need together, given that they share one order.

Let every item arrive after an exponential time, at a rate that is its weight. The order of
arrival is then that of a draw, and a sample is whatever has arrived of its population by some
time. An item is fetched if it arrives before the latest time among the contests that it is in.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.risk._frames import Frame, weights_of
from audit.risk._frames._weighted import WeightedFrame

_LOOKED_AT = 4_000  # cards in a jurisdiction, to learn which contests go together there
_FOREVER = 1e30
_CARD_RATE = 2.0**-20  # for each unit of weight, so that the times below cover any sample
_TIMES = np.geomspace(1e-9, 1e15, 1200)


@dataclass(frozen=True, eq=False)
class _Cells:
    """One jurisdiction's items, grouped by the contests that they are in."""

    contests: Ints
    member: Bools
    """Shape (cells, contests)."""
    items: Floats
    rate: Floats | float
    cards_each: Floats | float

    def latest(self, times: Floats) -> Floats:
        return (self.member * times[self.contests]).max(axis=1, initial=0.0)


class Overlap:
    def __init__(self, frames: Sequence[Frame]) -> None:
        self._sizes = np.array([frame.size for frame in frames], float)
        self._curves: list[Floats] = []
        manifest = frames[0].ledger.manifest
        rates, weights = None, weights_of(frames)
        if weights is not None and isinstance(frames[0], WeightedFrame):
            for urn in (cast(WeightedFrame, frame).kinds for frame in frames):
                distinct, kind = np.unique(urn.weights, return_inverse=True)
                arrived = -np.expm1(-np.outer(_TIMES, distinct * _CARD_RATE))
                self._curves.append(arrived @ np.bincount(kind, urn.counts))
        elif weights is not None:
            batches = np.arange(1, len(manifest.batches) + 1)
            member, rates = np.array([f.holds(batches) for f in frames]), np.zeros(len(batches))
            for frame, held in zip(frames, member, strict=True):
                rates[held] = frame.weights[held] / 2.0**32
                self._curves.append(np.array([-np.expm1(-t * rates[held]).sum() for t in _TIMES]))
            homes = np.array([batch.jurisdiction for batch in manifest.batches])
        self._cells = {}
        for name, span in manifest.jurisdictions.items():
            here = np.array([i for i, f in enumerate(frames) if name in f.spans], np.int64)
            if not (len(here) and len(span)):
                continue
            if weights is None:
                self._cells[name] = _card_cells(frames, here, span)
            elif rates is None:
                self._cells[name] = _weighted_cells(frames, here, span, weights)
            else:
                own = homes == name
                table, ones = member[here][:, own].T, np.ones(own.sum())
                self._cells[name] = _Cells(here, table, ones, rates[own], manifest.sizes[own] * 1.0)

    def times(self, draws: Sequence[int]) -> Floats:
        """When each contest's sample is expected to have that size."""
        with np.errstate(divide="ignore"):
            times = -np.log1p(-np.array(draws) / self._sizes)
        for i, curve in enumerate(self._curves):
            times[i] = np.exp(np.interp(draws[i], curve, np.log(_TIMES))) if draws[i] else 0.0
        return np.where(draws >= self._sizes, _FOREVER, times)

    def samples(self, draws: Sequence[int]) -> list[int]:
        """The size of each contest's sample, with the cards that others draw for it."""
        times = self.times(draws)
        covered = np.full(len(times), np.inf)
        for cells in self._cells.values():
            latest = np.where(cells.member, cells.latest(times)[:, None], np.inf).min(axis=0)
            covered[cells.contests] = np.minimum(covered[cells.contests], latest)
        covered = np.where(np.isfinite(covered), covered, times)
        sizes = -self._sizes * np.expm1(-covered)
        for i, curve in enumerate(self._curves):
            sizes[i] = np.interp(np.log(max(covered[i], _TIMES[0])), np.log(_TIMES), curve)
        return np.maximum(np.rint(sizes), draws).astype(np.int64).tolist()

    def fetched(self, had: Sequence[int], wanted: Sequence[int]) -> dict[str, tuple[float, float]]:
        """The new items and new cards expected in each jurisdiction."""
        before, after = self.times(had), self.times(wanted)
        found = {}
        for name, cells in self._cells.items():
            start, end = (np.exp(-cells.rate * cells.latest(times)) for times in (before, after))
            new = cells.items * (start - end)
            found[name] = float(new.sum()), float((new * cells.cards_each).sum())
        return found


def _card_cells(frames: Sequence[Frame], here: Ints, span: range) -> _Cells:
    if not any(frames[i].by_style for i in here):
        return _Cells(here, np.ones((1, len(here)), bool), np.array([float(len(span))]), 1.0, 1.0)
    # A fixed generator, which has nothing to do with the seed of the audit.
    chosen = np.random.default_rng(0).choice(len(span), min(len(span), _LOOKED_AT), replace=False)
    cards = span.start + chosen
    member = np.array([frames[i].holds(cards) for i in here]).T
    packed = np.ascontiguousarray(np.packbits(member, axis=1))
    rows = packed.view(f"V{packed.shape[1]}").ravel()
    _, first, counts = np.unique(rows, return_index=True, return_counts=True)
    return _Cells(here, member[first], counts.astype(float) * len(span) / len(cards), 1.0, 1.0)


def _weighted_cells(frames: Sequence[Frame], here: Ints, span: range, weights: Ints) -> _Cells:
    """Cards are looked at in proportion to their weight, or a few heavy ones could be missed."""
    own = weights[span.start - 1 : span.stop - 1]
    ends = np.cumsum(own, dtype=np.int64)
    chosen, items = np.arange(len(span)), np.ones(len(span))
    if len(span) > _LOOKED_AT:
        points = (np.arange(_LOOKED_AT) + np.random.default_rng(0).random(_LOOKED_AT)) / _LOOKED_AT
        chosen = np.searchsorted(ends, points * ends[-1])
        items = ends[-1] / _LOOKED_AT / own[chosen]
    member = np.array([frames[i].holds(span.start + chosen) for i in here]).T
    keys = np.column_stack([np.packbits(member, axis=1), own[chosen]])
    _, first, cell = np.unique(keys, axis=0, return_index=True, return_inverse=True)
    rates = own[chosen[first]].astype(float) * _CARD_RATE
    return _Cells(here, member[first], np.bincount(cell.ravel(), items).astype(float), rates, 1.0)
