"""Capital processes that move forward a window at a time, against many means at once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import LEAST_MEAN, plug_in, spans
from audit.betting._sample import SLACK, History, Window
from audit.betting._strategies import Strategy, added

_TERMS_AT_ONCE = 2**15
# With this many sums to keep, a loop over the draws is faster than NumPy's cumsum.
_MANY = 600


class Process(Protocol):
    @property
    def width(self) -> int:
        """How many numbers it remembers for each mean."""

    def advance(self, window: Window, m: Floats, state: Floats, signs: Floats | None) -> Floats:
        """The log capital against each mean in `m` after each draw, as (means, draws).

        The state is (means, width), starts at 0, and is updated in place.

        With `signs`, the means are the edges of one null: 1 marks its top and -1 its bottom.
        Bets are then placed only outward from each edge, so the capital, which has one row, is
        a supermartingale under every mean in between.
        """


def stride(process: Process, means: int) -> int:
    """How many draws to take at once, so that the arrays stay in the processor's cache."""
    return max(8, _TERMS_AT_ONCE // (means * process.width))


def advance_through(
    process: Process, history: History, start: int, m: Floats, state: Floats, signs: Floats | None
) -> Floats:
    """`advance` from draw `start` to the last."""
    logs = np.empty((len(m) if signs is None else 1, history.count - start))
    step = stride(process, len(m))
    for at in range(start, history.count, step):
        window = history.window(at, min(at + step, history.count))
        logs[:, at - start : at - start + step] = process.advance(window, m, state, signs)
    return logs


def _carry(terms: Floats, state: Floats) -> Floats:
    """Running sums along the last axis, in place, which start from the state and update it."""
    terms[..., 0] += state
    if state.size < _MANY:
        np.cumsum(terms, axis=-1, out=terms)
    else:
        for t in range(1, terms.shape[-1]):
            terms[..., t] += terms[..., t - 1]
    state[...] = terms[..., -1]
    return terms


def _relative(logs: Floats) -> tuple[Floats, Floats]:
    """The largest of the logs along the first axis, and exp(logs - largest), in place."""
    highest = logs.max(axis=0)
    logs -= highest
    # Terms this small add nothing, and exp is slow where it underflows.
    return highest, np.exp(np.maximum(logs, -60.0, out=logs), out=logs)


@dataclass(frozen=True, eq=False)
class Portfolio:
    """K_t = sum over d of w_d prod(1 + lambda_di (x_i - m_i)): the paper's dKelly."""

    family: Strategy
    shares: Floats

    @property
    def width(self) -> int:
        return self.family.count + self.family.width

    def advance(self, window: Window, m: Floats, state: Floats, signs: Floats | None) -> Floats:
        means = np.clip(window.means(m), LEAST_MEAN, 1 - LEAST_MEAN)
        if len(m) > len(window.x):
            # NumPy is fastest when the longest axis is the innermost.
            means = np.asfortranarray(means)
        bets = self.family.bets(window, means, state[:, self.family.count :])
        if signs is None:
            gains = bets * (window.x - means)
        else:
            outward = bets * signs[:, None] > 0
            gains = (outward * bets * (window.x - means)).sum(axis=1, keepdims=True)
            # Two bets at once get half each, so that together they cannot lose everything.
            gains /= np.maximum(outward.sum(axis=1, keepdims=True), 1)
        logs = self._logs(gains, state)
        if len(logs) == 1:
            return logs[0]
        highest, terms = _relative(logs)
        return highest + np.log(added(terms))

    def pooled(self) -> Strategy:
        """The single bet with the same capital: the bets' mean, weighted by their capitals."""
        if self.family.count == 1:
            return self.family

        def bets(window: Window, m: Floats, state: Floats) -> Floats:
            each = self.family.bets(window, m, state[:, self.family.count :])
            before = state[:, : len(each)].T + np.log(self.shares)[:, None]
            after = self._logs(each * (window.x - m), state)
            weights = _relative(np.concatenate([before[..., None], after[..., :-1]], axis=-1))[1]
            return (added(weights * each) / added(weights))[None]

        return Strategy(bets, self.width)

    def _logs(self, gains: Floats, state: Floats) -> Floats:
        if self.family.ruinous:
            # Rounding must not leave a crumb of a capital that was lost.
            gains = np.log1p(gains, where=gains > SLACK - 1, out=np.full_like(gains, -np.inf))
        else:
            np.log1p(gains, out=gains)
        logs = _carry(gains, state[: gains.shape[1], : len(gains)].T)
        logs += np.log(self.shares)[:, None, None]
        return logs


@dataclass(frozen=True)
class Exponential:
    """share * exp(sum(sign lambda_i (x_i - m_i) - penalty_i)), a test supermartingale.

    Hoeffding's penalty is lambda^2/8, with lambda = min(sqrt(8 log(1/level)/span), 1). The
    empirical Bernstein one is (x - mu_(i-1))^2 (-log(1 - lambda) - lambda), with the plug-in
    bet cut to c. These are PrPl-H and PrPl-EB, and without replacement H-WoR and EB-WoR.
    """

    bernstein: bool
    sign: int
    share: float
    alpha: float
    planned: int | None
    truncation: float
    own: Callable[[Window], Floats] | None
    """The user's lambdas, in place of those above."""
    width: int = 1

    def _bets(self, window: Window) -> tuple[Floats, Floats]:
        span, level = spans(window.start, len(window.x), self.planned), self.share * self.alpha
        if self.bernstein:
            bets = self.own(window) if self.own else plug_in(window.variance, span, level)
            bets = np.minimum(bets, self.truncation)
            return bets, (window.x - window.mean) ** 2 * (-np.log1p(-bets) - bets)
        bets = self.own(window) if self.own else plug_in(np.array(0.25), span, level)
        if self.planned is None and not self.own:
            bets = np.minimum(bets, 1.0)
        return bets, bets**2 / 8

    def advance(self, window: Window, m: Floats, state: Floats, signs: Floats | None) -> Floats:
        if signs is not None:
            m = m[signs == self.sign]
        bets, penalties = self._bets(window)
        terms = self.sign * bets * (window.x - window.means(m)) - penalties
        return _carry(terms, state[: len(m), 0]) + math.log(self.share)

    def bounds(self, window: Window) -> Floats:
        """The mean at which the capital is 1/alpha after each draw. Its log is linear in m."""
        bets, penalties = self._bets(window)
        slope, offset = window.line
        margin = np.cumsum(penalties) - math.log(self.share * self.alpha)
        reached = np.cumsum(bets * (window.x + offset)) - self.sign * margin
        with np.errstate(divide="ignore"):  # no bound while every lambda has been 0
            return reached / np.cumsum(bets * slope)


@dataclass(frozen=True)
class Larger:
    """The larger of two capitals, which is at most their sum. With theta 0 or 1 there is one."""

    parts: tuple[Process, ...]

    @property
    def width(self) -> int:
        return sum(part.width for part in self.parts)

    def advance(self, window: Window, m: Floats, state: Floats, signs: Floats | None) -> Floats:
        first, last = self.parts[0], self.parts[-1]
        logs = first.advance(window, m, state[:, : first.width], signs)
        if len(self.parts) == 1:
            return logs
        return np.maximum(logs, last.advance(window, m, state[:, first.width :], signs))
