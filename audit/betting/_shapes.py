"""Log capitals as functions of the mean, and lines that provably lie below them."""

import math
from typing import Protocol

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._estimates import LEAST_MEAN
from audit.betting._sample import SLACK
from audit.betting._sides import Side

PAPER_STEP = 0.001
_DRAWS_AT_ONCE = 2**14


class Shape(Protocol):
    """The log capital after each draw. It falls as the mean rises."""

    lead: int
    """How many lattice points `beyond` needs below the last rejected one."""
    product: bool
    """The capital is a single product, not a mixture."""

    def step(self, count: int, error: float) -> float:
        """The lattice step to use after `count` draws with that standard error."""

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        """Shape (nodes, draws from `start` to `stop`)."""

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """How far above nodes[cells] all means are surely rejected at those times.

        Neither cells nor times ever fall. `excess` has three rows: the log capital less its
        goal at the node before (if there is one), at the node, and at the node after.
        """


class Convex:
    """Mixtures of products of 1 + f (x/m_t - 1), whose log is convex in the mean."""

    lead, product = 1, False

    def __init__(self, side: Side) -> None:
        self._side = side
        self._least = side.sample.possible()[0]

    def step(self, count: int, error: float) -> float:
        return min(PAPER_STEP, error / 5)

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        logs = self._side.fixed(stop)(self._side.means(nodes, stop))[:, start:]
        # Where m_t had to be raised to 0 the curve is not convex, and the mean is ruled out.
        logs[nodes[:, None] <= self._least[start:stop]] = np.inf
        return np.maximum(logs, -1e300)

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """A convex curve lies above the extension of a chord."""
        known = np.isfinite(excess[0]) & (excess[0] > excess[1])
        before, at = np.where(known, excess[0], 1.0), np.where(known, excess[1], 0.0)
        return (nodes[cells] - nodes[cells - 1]) * at / (before - at)


class NearlyConcave:
    """Products of 1 + min(lambda, c/m_t) (x - m_t), whose log is concave until c/m_t binds."""

    lead, product = 0, True

    def __init__(self, side: Side, bets: Floats, truncation: float) -> None:
        self._bets, self._truncation = bets, truncation
        # Both sides work from the same arrays, since fresh memory costs more than arithmetic.
        self._side, self._x, (self._slope, self._offset) = side, side.drawn.x, side.drawn.line
        # The mean above which each bet is truncated. A bet of 0 never is.
        with np.errstate(divide="ignore"):
            kinks = side.sign * truncation / bets
        kinks += self._offset
        if side.sign < 0:
            kinks += 1
        kinks /= self._slope
        self._kinks = kinks if side.sign > 0 else np.subtract(1, kinks, out=kinks)

    def step(self, count: int, error: float) -> float:
        """The curve straightens as the bets shrink, so the steps can be long."""
        return min(max(PAPER_STEP, math.sqrt(count) / 2000), 0.016, 4 * error)

    def logs(self, nodes: Floats, start: int, stop: int) -> Floats:
        cut = (self._kinks[:stop] <= nodes[-1] + SLACK).nonzero()[0]
        plain = int(cut[-1]) + 1 if len(cut) else 0
        if stop <= _DRAWS_AT_ONCE:
            terms = self._terms(nodes, 0, stop, plain)
            terms[:, start] += terms[:, :start].sum(axis=1)
            return terms[:, start:].cumsum(axis=1)
        logs, total = np.empty((len(nodes), stop - start)), np.zeros(len(nodes))
        for at in range(0, start, _DRAWS_AT_ONCE):
            total += self._terms(nodes, at, min(at + _DRAWS_AT_ONCE, start), plain).sum(axis=1)
        for at in range(start, stop, _DRAWS_AT_ONCE):
            terms = self._terms(nodes, at, min(at + _DRAWS_AT_ONCE, stop), plain)
            terms[:, 0] += total
            total = terms.cumsum(axis=1, out=logs[:, at - start :][:, :_DRAWS_AT_ONCE])[:, -1]
        return logs

    def _terms(self, nodes: Floats, start: int, stop: int, plain: int) -> Floats:
        """The log of each factor. From draw `plain` on, no bet is truncated."""
        terms = self._side.facing(nodes)[:, None] * self._slope[start:stop]
        terms -= self._offset[start:stop]
        x, bets = self._x[start:stop], self._bets[start:stop]
        if plain > start:
            means = np.maximum(self._side.facing(terms), LEAST_MEAN)
            bets = np.minimum(bets, np.divide(self._truncation, means, out=means), out=means)
        np.subtract(*((x, terms) if self._side.sign > 0 else (terms, x)), out=terms)
        terms *= bets
        return np.log1p(terms, out=terms)

    def beyond(self, nodes: Floats, cells: Ints, times: Ints, excess: Floats) -> Floats:
        """A concave curve lies above its chord. Truncated terms sag below it by a known most."""
        sag = self._sag(nodes, cells, times)
        return (nodes[1:] - nodes[:-1])[cells] * (excess[1] - sag) / (excess[1] - excess[2])

    def _sag(self, nodes: Floats, cells: Ints, times: Ints) -> Floats:
        """Above its kink k = c/lambda, a term's second derivative in m_t is at most 1/m_t^2.

        At k its slope rises by at most lambda (1 - x/k)/(1 - c). Over a cell [p, q] these cost
        at most (q - p)^2/(8 max(p, k)^2), and (k - p)(q - k)/(q - p) times that rise.
        """
        new = np.empty(len(cells), bool)
        new[0], new[1:] = True, cells[1:] > cells[:-1]
        used = cells[new, None]
        low, high = nodes[used], nodes[used + 1]
        cut = (self._kinks[: times[-1] + 1] < high[-1]).nonzero()[0]
        kinks, slope, bets = self._kinks[cut], self._slope[cut], self._bets[cut]
        bend = np.maximum(low, kinks)
        means = self._truncation / bets + (bend - kinks) * slope
        terms = (kinks < high) * ((high - low) * slope / means) ** 2 / 8
        rise = (
            np.maximum(1 - self._side.facing(self._x[cut]) * bets / self._truncation, 0.0)
            * bets
            * slope
        )
        terms += rise / (1 - self._truncation) * (bend - low) * (high - bend).clip(0) / (high - low)
        totals = np.zeros((len(used), len(cut) + 1))
        terms.cumsum(axis=1, out=totals[:, 1:])
        return totals[new.cumsum() - 1, cut.searchsorted(times, "right")]
