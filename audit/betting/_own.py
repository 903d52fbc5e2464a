"""A user's own bets and weights, which are shown the past and nothing else."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats
from audit.betting._inputs import checked_shares
from audit.betting._sample import Window
from audit.betting._strategies import Strategy, truncate


@dataclass(frozen=True, eq=False)
class Past:
    """All that a bet may know: the observations before its own, divided by `upper`."""

    values: Floats
    """Those observations in order. Read-only."""
    mean: float
    """(1/2 + their sum)/(count + 1)."""
    variance: float
    """(1/4 + the sum of their squared distances from the running mean)/(count + 1)."""

    @property
    def count(self) -> int:
        return len(self.values)


Bet: TypeAlias = Callable[[Past, Floats], ArrayLike]
Weights: TypeAlias = Callable[[Past], ArrayLike]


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


def own_weights(weights: Weights, count: int) -> Callable[[Window], Floats]:
    """The shares of `count` bets before each draw of a window."""
    pasts = _Revealer()
    return lambda window: np.transpose(
        [checked_shares(weights(past), count, "weights") for past in pasts(window)]
    )
