"""Lower confidence bounds from a capital that falls as the mean m rises.

A mean that has been rejected needs no more work. So for each block of draws the walk starts at
the bound so far, and climbs a lattice of means only while some draw in the block rejects them.
Between two lattice points it uses a line that provably lies below the log capital, so each bound
is far finer than the lattice and still on the safe side. Blocks and lattice depend only on
earlier draws, so a later draw never changes an earlier bound.
"""

import math
from collections.abc import Iterator
from typing import Protocol

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._estimates import LEAST_MEAN
from audit.betting._paper_tests import Truncated
from audit.betting._sample import SLACK, Sample
from audit.betting._sides import Side

_COARSEST = 1000
_FIRST_BLOCK = 16
_TERMS_AT_ONCE = 2**14
# Far above the rounding error of a log capital, and far below anything that matters.
_SPARE_LOG = 1e-9


class _Curves(Protocol):
    """The log capital after each draw, as a function of the mean."""

    fineness: int
    """Lattice points to a standard error."""
    lead: int
    """Lattice points that `beyond` needs below the last rejected one."""

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        """Shape (nodes, draws from `start` to `stop`)."""

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """How far above nodes[cells] all means are surely rejected at those times.

        `excess` has three rows: log capital less the goal at the node before, at it and after.
        """


class _ConvexCurves:
    """Mixtures of products of 1 + f (x/m - 1), whose log is convex in m."""

    fineness, lead = 5, 1

    def __init__(self, side: Side) -> None:
        self._side = side
        self._least = side.sample.possible()[0] + 2 * SLACK

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        logs = self._side.fixed(stop)(self._side.means(nodes, stop))[:, start:]
        # Where m_t had to be raised to 0 the curve is not convex, and the mean is ruled out.
        logs[nodes[:, None] <= self._least[start:stop]] = np.inf
        return logs

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """A convex curve lies above the extension of a chord."""
        known = np.isfinite(excess[0]) & (excess[0] > excess[1])
        before, at = np.where(known, excess[0], 1.0), np.where(known, excess[1], 0.0)
        return (nodes[cells] - nodes[cells - 1]) * at / (before - at)


class _TruncatedCurves:
    """Products of 1 + min(lambda, c/m_t) (x - m_t), whose log is concave until c/m_t binds."""

    fineness, lead = 1, 0

    def __init__(self, capital: Truncated, sample: Sample) -> None:
        self._bets, self._truncation = capital.bets[0], capital.truncation
        self._slope, self._offset = sample.line()
        self._shifted = sample.x + self._offset
        # The mean above which each bet is truncated.
        self._kinks = self._truncation / np.maximum(self._bets, 1e-100)
        self._kinks += self._offset
        self._kinks /= self._slope

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        logs = np.empty((len(nodes), stop - start))
        total = np.zeros(len(nodes))
        for at in range(0, start, _TERMS_AT_ONCE):
            total += self._terms(nodes, at, min(at + _TERMS_AT_ONCE, start)).sum(axis=1)
        for at in range(start, stop, _TERMS_AT_ONCE):
            terms = self._terms(nodes, at, min(at + _TERMS_AT_ONCE, stop))
            terms[:, 0] += total
            total = np.cumsum(terms, axis=1, out=logs[:, at - start :][:, :_TERMS_AT_ONCE])[:, -1]
        return logs

    def _terms(self, nodes: Floats, start: int, stop: int) -> Floats:
        terms = nodes[:, None] * self._slope[start:stop]
        bets = self._bets[start:stop]
        cut = np.flatnonzero(self._kinks[start:stop] <= nodes[-1] + SLACK)
        head = cut[-1] + 1 if len(cut) else 0
        means = np.maximum(terms[:, :head] - self._offset[start : start + head], LEAST_MEAN)
        np.subtract(self._shifted[start:stop], terms, out=terms)
        terms[:, :head] *= np.minimum(bets[:head], self._truncation / means)
        terms[:, head:] *= bets[head:]
        return np.log1p(terms, out=terms)

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """A concave curve lies above its chord. Truncated terms sag below it by a known most."""
        sag = self._sag(nodes, cells, times)
        return (nodes[cells + 1] - nodes[cells]) * (excess[1] - sag) / (excess[1] - excess[2])

    def _sag(self, nodes: Floats, cells: Ints, times: Ints) -> Floats:
        """Above its kink k a term's second derivative in m_t is at most 1/m_t^2.

        At k its slope rises by at most lambda/(1 - c). Over a cell [p, q] these cost at most
        (q - p)^2/(8 max(p, k)^2), and (k - p)(q - k)/(q - p) times that rise.
        """
        used, rows = np.unique(cells, return_inverse=True)
        low, high = nodes[used, None], nodes[used + 1, None]
        cut = np.flatnonzero(self._kinks[: times[-1] + 1] < high[-1])
        kinks, slope = self._kinks[cut], self._slope[cut]
        bend = np.maximum(low, kinks)
        means = np.maximum(bend * slope - self._offset[cut], LEAST_MEAN)
        terms = (kinks < high) * ((high - low) * slope / means) ** 2 / 8
        rise = self._bets[cut] * slope / (1 - self._truncation)
        terms += rise * (bend - low) * np.maximum(high - bend, 0.0) / (high - low)
        totals = np.zeros((len(used), len(cut) + 1))
        np.cumsum(terms, axis=1, out=totals[:, 1:])
        return totals[rows, np.searchsorted(cut, times, side="right")]


def lower_bounds(side: Side) -> Floats:
    """After each draw, a mean up to which all have been rejected by that draw or an earlier."""
    sample, goal = side.sample, _SPARE_LOG - math.log(side.design.alpha)
    count = len(sample.x)
    capital = side.fixed(count)
    curves: _Curves = (
        _TruncatedCurves(capital, sample) if isinstance(capital, Truncated) else _ConvexCurves(side)
    )
    bounds, bound = np.empty(count), 0.0
    for start, stop in _blocks(count, sample.population):
        if sample.population is not None:
            bound = max(bound, sample.totals[start] / sample.population - SLACK)
        block = bounds[start:stop]
        block[:] = bound
        lattice = _lattice(bound, _points(sample, start, curves.fineness), stop, curves.lead)
        _climb(curves, lattice, start, goal, block)
        bound = float(np.maximum.accumulate(block, out=block)[-1])
    return bounds


def _blocks(count: int, population: int | None) -> Iterator[tuple[int, int]]:
    """Stretches over which the standard error about halves. The last may pass `count`."""
    start = 0
    while start < count:
        length = 3 * start
        if population is not None:
            length = min(length, (population - start) * 7 // 8)
        stop = start + max(length, _FIRST_BLOCK)
        yield start, stop
        start = stop


def _points(sample: Sample, count: int, fineness: int) -> int:
    """Lattice points in [0, 1], given the first draws: 1,000 times a power of 2."""
    if count == 0:
        return _COARSEST
    unseen = 1 - count / sample.population if sample.population else 1.0
    variance = max(np.square(sample.x[:count]).mean() - (sample.totals[count] / count) ** 2, 0.0)
    error = math.sqrt(variance * unseen / count) + 4 * unseen / count
    return _COARSEST << max(0, math.ceil(math.log2(fineness / (error * _COARSEST))))


def _lattice(bound: float, points: int, stop: int, lead: int) -> Iterator[Floats]:
    """Batches of rising means up to 1. The step doubles if the bound has far to go."""
    batch, patience = max(1, _TERMS_AT_ONCE // stop), max(32, 2**18 // stop)
    tick, step, taken = max(math.floor(bound * points) - lead, 0), 1, 0
    while tick <= points:
        yield np.arange(tick, min(tick + batch * step, points + 1), step) / points
        tick, taken = tick + batch * step, taken + batch
        if taken >= patience:
            step, taken = 2 * step, 0


def _climb(
    curves: _Curves, lattice: Iterator[Floats], start: int, goal: float, bounds: Floats
) -> None:
    """Raise the bound at each draw of a block to the last mean that this draw rejects."""
    live = np.arange(len(bounds))
    # Two means below 0 that every draw rejects stand before the first batch.
    nodes, excess = np.array([-2.0, -1.0]), np.full((2, 1), np.inf)
    for batch in lattice:
        new = curves.logs(batch, start, start + live[-1] + 1)
        if nodes[-1] < 0:
            live = np.flatnonzero(new[0] >= goal)
            excess = np.broadcast_to(excess, (2, len(live)))
        nodes = np.concatenate([nodes[-2:], batch])
        excess = np.concatenate([excess, new.take(live, axis=1) - goal])
        going = excess[-1] >= 0
        ended = np.flatnonzero(~going)
        if len(ended):
            cells = (excess[:, ended] < 0).argmax(axis=0) - 1
            around = excess[cells + np.array([[-1], [0], [1]]), ended]
            beyond = curves.beyond(nodes, cells, start + live[ended], around)
            reached = np.minimum(nodes[cells] + np.maximum(beyond, 0.0), nodes[cells + 1])
            bounds[live[ended]] = np.maximum(bounds[live[ended]], reached)
        live, excess = live[going], excess[-2:, going]
        if not len(live):
            return
    bounds[live] = np.maximum(bounds[live], nodes[-1])
