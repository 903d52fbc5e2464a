"""A user's own bets and weights, which are shown the past and nothing else."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats
from audit.betting._inputs import Numbers, checked_shares, numbers
from audit.betting._sample import Window
from audit.betting._strategies import Strategy, truncate


@dataclass(frozen=True, eq=False)
class Past:
    """All that a bet may know: the observations before its own, scaled to [0, 1]."""

    values: Floats
    """Those observations in order. Read-only."""
    mean: float
    """(1/2 + their sum)/(count + 1). A prior mean takes the place of 1/2."""
    variance: float
    """(1/4, or the prior, + their squared distances from the running mean)/(count + 1)."""

    @property
    def count(self) -> int:
        return len(self.values)


Bet: TypeAlias = Callable[[Past, Floats], ArrayLike]
Weights: TypeAlias = Callable[[Past], ArrayLike]
Lambda: TypeAlias = Callable[[Past], float]


class _Revealer:
    """Copies draws one by one into memory of its own, so that no view leads to a later one."""

    def __init__(self) -> None:
        self._shown, self._count = np.zeros(0), -1

    def __call__(self, window: Window) -> Iterator[Past]:
        stop = len(window.so_far)
        if window.start != self._count or stop > len(self._shown):
            self._shown = np.zeros(2 * stop)
            self._shown[: window.start] = window.so_far[: window.start]
        for t, mean, variance in zip(
            range(window.start, stop), window.mean.tolist(), window.variance.tolist(), strict=True
        ):
            values = self._shown[:t]
            values.flags.writeable = False
            yield Past(values, mean, variance)
            self._shown[t], self._count = window.so_far[t], t + 1


def own_strategy(bet: Bet, truncation: float) -> Strategy:
    pasts = _Revealer()

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        placed = np.empty(m.shape)
        for i, past in enumerate(pasts(window)):
            # A copy, because later m_t give later draws away.
            wanted = np.asarray(bet(past, m[:, i].copy()), dtype=float)
            if wanted.shape not in ((), (len(m),)) or np.isnan(wanted).any():
                raise ValueError(
                    f"The bet on observation {past.count + 1} is {wanted!r}. It must be one "
                    "number, or one for each mean, and not NaN."
                )
            placed[:, i] = wanted
        return truncate(placed, m, truncation)[None]

    return Strategy(bets)


def check_lambdas(given: Floats, bernstein: bool) -> None:
    if given.ndim > 1:
        raise ValueError("lambdas must give one number for each observation.")
    faults = given[~((given >= 0) & (given < (1 if bernstein else np.inf)))]
    if faults.size:
        limit = "below 1" if bernstein else "finite"
        raise ValueError(f"One of lambdas is {faults[0]}. Each must be at least 0, and {limit}.")


def own_lambdas(given: Numbers | Lambda, bernstein: bool) -> Callable[[Window], Floats]:
    """The lambda of PrPl-H or PrPl-EB for each draw of a window."""
    pasts, fixed = _Revealer(), numbers(() if callable(given) else given, "lambdas")

    def lambdas(window: Window) -> Floats:
        if callable(given):
            found = numbers([given(past) for past in pasts(window)], "lambdas")
            check_lambdas(found, bernstein)
            return found
        if not fixed.ndim:
            return np.full(len(window.x), fixed)
        if len(fixed) < len(window.so_far):
            raise ValueError(f"lambdas holds {len(fixed):,} numbers, fewer than the observations.")
        return fixed[window.start : len(window.so_far)]

    return lambdas


def own_weights(weights: Weights, count: int) -> Callable[[Window], Floats]:
    """The shares of `count` bets before each draw of a window."""
    pasts = _Revealer()
    return lambda window: np.transpose(
        [checked_shares(weights(past), count, "weights") for past in pasts(window)]
    )
