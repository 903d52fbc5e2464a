"""`conbo` and `kelly` as processes, for draws as they come. `_sides` takes them all at once."""

import math
from dataclasses import replace

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._kelly import portfolio, stakes_after
from audit.betting._conbo import boundary, next_bound_at
from audit.betting._estimates import LEAST_MEAN
from audit.betting._inputs import Expected, Interval
from audit.betting._methods import Method
from audit.betting._plans import Plan, process, single_bet
from audit.betting._processes import Larger, Portfolio, Process
from audit.betting._sample import History, Window
from audit.betting._sides import Side, sides
from audit.betting._strategies import Strategy, truncate


def online_process(
    plan: Plan, history: History, null: Interval = (0.5, 0.5), expected: Expected | None = None
) -> Process:
    """The process for the draws that this history will hold."""
    if plan.method.name == "kelly":
        return Larger(tuple(map(_kelly, sides(plan, history.window(0, 0), null, expected))))
    if plan.method.name == "conbo":
        each = (
            Portfolio(Strategy(_Conbo(plan, history, sign, share)), np.array([share]))
            for sign, share in plan.sides
        )
        return Larger(tuple(each))
    return process(plan)


def _kelly(side: Side) -> Portfolio:
    first, shares = portfolio(side.design)

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        drawn = np.arange(window.start, len(window.so_far), dtype=float)
        return stakes_after(first, drawn, window.population)[:, None] / (m - (side.sign < 0))

    return Portfolio(Strategy(bets, count=len(first)), side.share * shares)


class _Conbo:
    """One side's bets. They are the same against every mean, so each is found once and kept."""

    def __init__(self, plan: Plan, history: History, sign: int, share: float) -> None:
        inner = plan.method.inner or Method("lbow", truncation=plan.truncation)
        self._inner = single_bet(replace(plan, only=sign), inner)
        self._history, self._sign, self._truncation = history, sign, plan.truncation
        self._goal = -math.log(share * plan.alpha)
        self._bets: list[float] = []
        self._bound, self._bound_until = np.zeros(1), next_bound_at(0)
        self._state = np.zeros((1, self._inner.width))

    def __call__(self, window: Window, m: Floats, state: Floats) -> Floats:
        stop = len(window.so_far)
        while (done := len(self._bets)) < stop:
            if done == self._bound_until:
                self._find_bound(done)
            self._bets += self._against_bound(done, min(stop, self._bound_until)).tolist()
        bets = self._sign * np.array(self._bets[window.start : stop])
        return truncate(bets, m, self._truncation)[None]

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
