"""ConBo over any inner bet, for draws as they come. `_conbo` has the schedule."""

import math

import numpy as np

from audit._arrays import Floats
from audit.betting._conbo import boundary, next_bound_at
from audit.betting._estimates import LEAST_MEAN
from audit.betting._sample import History, Window
from audit.betting._strategies import Strategy, truncate


class RunningConbo:
    """One side's bets. They are the same against every mean, so each is found once and kept."""

    def __init__(
        self, inner: Strategy, history: History, sign: int, level: float, truncation: float
    ) -> None:
        self._inner, self._history, self._sign = inner, history, sign
        self._goal, self._truncation = -math.log(level), truncation
        self._bets: list[float] = []
        self._bound, self._bound_until = np.zeros(1), next_bound_at(0)
        self._state = np.zeros((1, self._inner.width))

    def __call__(self, window: Window, m: Floats, state: Floats) -> Floats:
        bets = self._sign * self.sizes(window.start, len(window.so_far))
        return truncate(bets, m, self._truncation)[None]

    def sizes(self, start: int, stop: int) -> Floats:
        while (done := len(self._bets)) < stop:
            if done == self._bound_until:
                self._find_bound(done)
            self._bets += self._against_bound(done, min(stop, self._bound_until)).tolist()
        return np.array(self._bets[start:stop])

    def _find_bound(self, drawn: int) -> None:
        window = self._history.window(0, drawn)
        seen = window if self._sign > 0 else window.mirrored()
        slope, offset = seen.line
        least = seen.totals[-1:] / (seen.population or math.inf)
        past = seen.x[None], np.array([self._bets]), slope, offset[None]
        self._bound = boundary(*past, self._bound, least, self._goal, self._truncation)
        if self._inner.width:
            # A bet with a memory has to go through the past again for each new bound.
            self._state[:] = 0
            self._against_bound(0, drawn)
        self._bound_until = next_bound_at(drawn)

    def _against_bound(self, start: int, stop: int) -> Floats:
        window = self._history.window(start, stop)
        means = window.means(self._bound if self._sign > 0 else 1 - self._bound)
        means = means.clip(LEAST_MEAN, 1 - LEAST_MEAN)
        wanted = truncate(self._inner.bets(window, means, self._state), means, self._truncation)
        return np.maximum(self._sign * wanted[0, 0], 0.0)
