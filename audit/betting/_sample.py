"""Draws scaled to [0, 1], with what they imply about the mean."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import Prior, running_estimates

SLACK = 2.0**-49
"""A float stands for any number that rounds to it: three ones in ten must not rule out 0.3.

This covers the rounding of the inputs and of the few operations on them. Totals add no error
that grows with the sample, so a mean is called impossible only if it truly is.
"""


@dataclass(frozen=True, eq=False)
class Sample:
    """Draws `start` + 1 to `start` + len(x)."""

    x: Floats
    totals: Floats
    """The sum of all draws before each of these, and then after the last."""
    population: int | None
    start: int

    @cached_property
    def line(self) -> tuple[Floats, Floats]:
        """(slope, offset): if the mean is m, draw t has the mean m_t = slope_t m - offset_t.

        Without replacement m_t = (N m - sum of earlier draws)/(N - t + 1).
        """
        if self.population is None:
            return np.ones(len(self.x)), np.zeros(len(self.x))
        left = np.arange(len(self.x), dtype=float)
        np.subtract(float(self.population - self.start), left, out=left)
        offset = self.totals[:-1] / left
        return np.divide(float(self.population), left, out=left), offset

    def means(self, m: Floats) -> Floats:
        """m_t for each m, in the shape (len(m), draws). It may lie outside [0, 1]."""
        slope, offset = self.line
        means = m[:, None] * slope
        means -= offset
        return means

    def possible(self) -> tuple[Floats, Floats]:
        """The least and the largest mean that are still possible after each draw."""
        if self.population is None:
            return np.zeros(len(self.x)), np.ones(len(self.x))
        size = float(self.population)
        least, most = self.totals[1:] / size, np.arange(1.0, len(self.x) + 1)
        np.subtract(size - self.start, most, out=most)
        most /= size
        most += least
        least -= SLACK
        most += SLACK
        return least.clip(0, 1, out=least), most.clip(0, 1, out=most)

    def mirrored(self) -> "Sample":
        """The draws 1 - x, whose lower bounds are upper bounds for these."""
        counts = np.arange(self.start, self.start + len(self.totals), dtype=float)
        counts -= self.totals
        return Sample(1 - self.x, counts, self.population, self.start)

    def first(self, count: int) -> "Sample":
        if count == len(self.x):
            return self
        return Sample(self.x[:count], self.totals[: count + 1], self.population, self.start)


def _split_totals(x: Floats, coarse: float, fine: float) -> tuple[Floats, Floats]:
    """Running totals in two parts, which start at `coarse` and `fine`.

    The first holds multiples of 2^-26, whose sums are exact. The second is too small for its
    rounding to matter.
    """
    whole, rest = np.empty(len(x) + 1), np.empty(len(x) + 1)
    whole[0], rest[0] = coarse, fine
    np.add(x, 2.0**26, out=whole[1:])
    whole[1:] -= 2.0**26
    np.subtract(x, whole[1:], out=rest[1:])
    return np.cumsum(whole, out=whole), np.cumsum(rest, out=rest) if rest.any() else rest


def whole_sample(x: Floats, population: int | None) -> Sample:
    totals, rest = _split_totals(x, 0.0, 0.0)
    totals += rest
    return Sample(x, totals, population, 0)


@dataclass(frozen=True, eq=False)
class Window(Sample):
    """A stretch of draws, with what a bet on each may know."""

    mean: Floats
    variance: Floats
    """The estimates from the draws before each."""
    so_far: Floats
    """Every draw up to the end of the window."""


class History:
    """All draws so far. Adding one costs the same on average however many there are."""

    def __init__(self, x: Floats, population: int | None, prior: Prior) -> None:
        self.population, self._prior = population, prior
        self.count = 0
        self._rows = np.zeros((4, 1))
        self._totals = (0.0, 0.0)
        self._sums = (0.0, 0.0)
        self.extend(x)

    def extend(self, x: Floats) -> None:
        start, stop = self.count, self.count + len(x)
        if stop >= self._rows.shape[1]:
            self._rows = np.pad(self._rows, ((0, 0), (0, max(len(x), start))))
        whole, rest = _split_totals(x, *self._totals)
        mean, variance, (total, squares) = running_estimates(
            x, start, *self._sums, prior=self._prior
        )
        self._rows[:3, start:stop] = x, mean, variance
        self._rows[3, start : stop + 1] = whole + rest
        self._totals, self._sums = (whole[-1], rest[-1]), (float(total), float(squares))
        self.count = stop

    def window(self, start: int, stop: int) -> Window:
        x, mean, variance = self._rows[:3, start:stop]
        totals, so_far = self._rows[3, start : stop + 1], self._rows[0, :stop]
        return Window(x, totals, self.population, start, mean, variance, so_far)
