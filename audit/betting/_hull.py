"""Confidence bounds for any capital process: the hull of the means on a grid that survive.

A rejected mean is dropped and costs nothing more. When few are left the grid is made finer
around them, so its step is at most 1/1,000 and about 1/50 of the interval or less. The hull is
widened by one step. The grid depends only on earlier draws.
"""

import math

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._processes import Process, stride
from audit.betting._sample import History

_COARSEST = 1000
_FEWEST = 50
_FINER = 4
_FINEST = 10**9


class Hull:
    """Follows a history, and gives the bounds after each draw that is new."""

    def __init__(self, process: Process, history: History, alpha: float) -> None:
        self._process, self._history, self._goal = process, history, -math.log(alpha)
        self._finest = min(_FINEST, 20 * (history.population or _FINEST))
        self._points, self._ticks = _COARSEST, np.arange(_COARSEST + 1)
        self._state = np.zeros((len(self._ticks), process.width))
        self._done = 0
        self.last = (0.0, 1.0)

    def catch_up(self) -> tuple[Floats, Floats]:
        first, count = self._done, self._history.count
        lower, upper = np.empty(count - first), np.empty(count - first)
        while self._done < count:
            start = self._done
            low, high = self._step(count)
            lower[start - first : self._done - first] = low
            upper[start - first : self._done - first] = high
            self.last = (float(low[-1]), float(high[-1]))
        return lower, upper

    def _step(self, count: int) -> tuple[Floats, Floats]:
        """Take one window, or as much of it as comes before the grid is too coarse."""
        start, ticks = self._done, self._ticks
        if not len(ticks):
            self._done = count
            return np.full(count - start, self.last[0]), np.full(count - start, self.last[1])
        may_refine = self._points < self._finest
        if may_refine and len(ticks) < _FEWEST:
            self._refine()
            return self._step(count)
        lives = self._survive(start, count)
        length = min(self._done - start, int(lives.max()) + 1)
        if may_refine:
            length = min(length, int(np.partition(lives, -_FEWEST)[-_FEWEST]) + 1)
        if length < self._done - start:
            # The state has run ahead, but none is left or `_refine` builds it anew.
            self._done, self._ticks = start + length, ticks[lives >= length]
        return self._bounds(ticks, lives, length)

    def _survive(self, start: int, count: int) -> Ints:
        """Advance one window. Returns how many of its draws each mean outlived."""
        stop = min(start + min(stride(self._process, len(self._ticks)), start + 8), count)
        window, m = self._history.window(start, stop), self._ticks / self._points
        rejected = self._process.advance(window, m, self._state, None) >= self._goal
        lives = np.where(rejected.any(axis=1), rejected.argmax(axis=1), stop - start)
        if window.population is not None:
            least, most = window.possible()
            # Rounding could make either step back by a hair.
            lives = np.minimum(lives, np.maximum.accumulate(least).searchsorted(m, "right"))
            lives = np.minimum(lives, np.maximum.accumulate(-most).searchsorted(-m, "right"))
        alive = lives == stop - start
        self._ticks, self._state, self._done = self._ticks[alive], self._state[alive], stop
        return lives

    def _refine(self) -> None:
        """Put finer means around each survivor, and take them through the past."""
        near = self._ticks[:, None] * _FINER + np.arange(1 - _FINER, _FINER)
        self._points *= _FINER
        self._ticks = np.unique(np.clip(near, 0, self._points))
        self._state = np.zeros((len(self._ticks), self._process.width))
        count, self._done = self._done, 0
        while self._done < count and len(self._ticks):
            self._survive(self._done, count)
        self._done = count

    def _bounds(self, ticks: Ints, lives: Ints, length: int) -> tuple[Floats, Floats]:
        times = np.arange(min(length, int(lives.max())))
        first = np.maximum.accumulate(lives).searchsorted(times, "right")
        last = np.maximum.accumulate(lives[::-1]).searchsorted(times, "right")
        lower = np.maximum((ticks[first] - 1) / self._points, self.last[0])
        upper = np.minimum((ticks[::-1][last] + 1) / self._points, self.last[1])
        if len(times) == length:
            return lower, upper
        low, high = (lower[-1], upper[-1]) if len(times) else self.last
        least, most = self._history.window(self._done - 1, self._done).possible()
        # No mean is left. Unless the possible ones merely slipped between two points of the
        # grid, the set is empty, which bounds that have crossed stand for.
        if min(most[0], high) - max(least[0], low) > 2 / self._points:
            low, high = high, low
        return np.append(lower, low), np.append(upper, high)
