"""Assertions about a finite population, in whole numbers, and their draws as a test sees them."""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._estimates import LEAST_MEAN
from audit.betting._onesided import Design


@dataclass(frozen=True, eq=False)
class Urn:
    """Items drawn with equal chance, without replacement.

    Under each of several assertions an item has a whole value from 0 to that assertion's `top`. The
    assertion is that the values of all items add up to more than its `null_total`.
    """

    size: int
    tops: Ints
    """One for each assertion."""
    null_totals: Ints
    """One for each assertion."""
    values: Ints
    """Shape (assertions, kinds): the values of each kind of item that is expected."""
    counts: Ints
    """Shape (kinds,): how many of each are expected. They add up to `size`."""
    comparison: bool = False
    """Values are top/2 less an overstatement, which is expected to be 0 but for rare errors."""


@dataclass(frozen=True, eq=False)
class WeightedUrn:
    """Items drawn with chance in proportion to `weights`, without replacement.

    Under each assertion an item has a whole error, at most its bound. It asserts that the
    errors of all items add up to less than its margin. No errors are expected.
    """

    weights: Ints
    """Shape (items,), all positive."""
    bounds: Ints
    """Shape (assertions, items), none negative."""
    margins: Ints
    """One for each assertion."""


@dataclass(frozen=True, eq=False)
class Sample:
    """The items drawn so far, in draw order."""

    values: Ints
    """Shape (assertions, draws): values from an `Urn`, or errors from a `WeightedUrn`."""
    items: Ints | None = None
    """For a `WeightedUrn`, the index of each item."""
    charges: Ints | None = None
    """For each assertion: what cards that turned up after the freeze take from its lead."""


@dataclass(frozen=True, eq=False)
class Evidence:
    """What a sample shows about one assertion."""

    risks: Floats
    """The p-value after each draw: a running minimum, rounded up."""
    least_lead: int
    """A lower confidence bound on total - null_total, or on margin - errors.

    It is positive exactly when the last risk is at most alpha.
    """


@dataclass(frozen=True, eq=False)
class Draws:
    """The draws as one assertion sees them. Arrays have the shape (runs, draws)."""

    x: Floats
    room: Floats
    scale: Floats
    """Before each draw, the null mean is room/scale."""
    certain: Ints
    """The least lead that is still possible: before any draw, and then after each."""
    charge: int = 0
    """What `room` holds for cards that turned up after the freeze."""

    def charged(self, charge: int) -> "Draws":
        return Draws(self.x, self.room + charge, self.scale, self.certain - charge, charge)

    def frozen_means(self) -> Floats:
        """m_t without the charge. Stakes follow these, so a late card changes no earlier bet."""
        return self.means(-self.charge)

    def means(self, lead: int = 0) -> Floats:
        """m_t for the null that the lead is at most `lead`.

        At 1 no draw can gain, which is what stops an assertion that has become impossible.
        """
        return np.minimum(np.maximum((self.room + lead) / self.scale, LEAST_MEAN), 1.0)


def assertion_count(urn: Urn | WeightedUrn) -> int:
    return len(urn.tops if isinstance(urn, Urn) else urn.margins)


def item_count(urn: Urn | WeightedUrn) -> int:
    return urn.size if isinstance(urn, Urn) else len(urn.weights)


def _running(numbers: Ints) -> Ints:
    """Totals of none, one, two, ... along the last axis."""
    totals = np.zeros((*numbers.shape[:-1], numbers.shape[-1] + 1), np.int64)
    np.cumsum(numbers, axis=-1, out=totals[..., 1:])
    return totals


def urn_draws(urn: Urn, assertion: int, values: Ints) -> Draws:
    """x = value/top and m_t = (null_total - values so far) / (top * items left)."""
    top = int(urn.tops[assertion])
    if values.shape[-1] > urn.size or values.min(initial=0) < 0 or values.max(initial=0) > top:
        raise ValueError("The sample cannot have come from the urn.")
    certain = _running(values) - int(urn.null_totals[assertion])
    scale = float(top) * (urn.size - np.arange(values.shape[-1], dtype=np.float64))
    return Draws(values / top, -certain[:, :-1].astype(float), scale[None], certain)


def reach(urn: WeightedUrn, assertion: int) -> float:
    """kappa: the least number such that no item's bound exceeds kappa times its weight."""
    # The nudge outweighs the rounding of the quotient.
    return float((urn.bounds[assertion] / urn.weights).max(initial=0)) * (1 + 1e-14) or 1.0


def weighted_draws(urn: WeightedUrn, assertion: int, errors: Ints, items: Ints) -> Draws:
    """x = (1 - e/u)/2 with u = kappa * weight, and e raised to -u if it is lower.

    If the errors add up to the margin or more, the next x has a mean of at most
    (1 - (margin - errors so far) / (sum of u not yet drawn)) / 2.
    """
    bounds, margin = urn.bounds[assertion], int(urn.margins[assertion])
    if np.any(errors > bounds[items]):
        raise ValueError("An error exceeds its bound.")
    kappa = reach(urn, assertion)
    limits = kappa * urn.weights[items]
    raised = np.maximum(errors, -limits.astype(np.int64))
    undrawn = kappa * (int(urn.weights.sum()) - _running(urn.weights[items])[:, :-1])
    room = undrawn - (margin - _running(raised)[:, :-1])
    certain = margin - _running(errors) - (int(bounds.sum()) - _running(bounds[items]))
    return Draws((1 - raised / limits) / 2, room, 2 * undrawn, certain)


def drawn_items(sample: Sample) -> Ints:
    return np.asarray(() if sample.items is None else sample.items, np.int64)


def sample_draws(urn: Urn | WeightedUrn, sample: Sample) -> list[Draws]:
    """One run for each assertion."""
    rows = np.asarray(sample.values, np.int64)[:, None]
    if isinstance(urn, Urn):
        found = [urn_draws(urn, i, values) for i, values in enumerate(rows)]
    else:
        items = drawn_items(sample)
        if items.size != rows.shape[-1] or np.unique(items).size != items.size:
            raise ValueError("A sample from a weighted urn must name its items, each once.")
        found = [weighted_draws(urn, i, errors, items[None]) for i, errors in enumerate(rows)]
    if sample.charges is None:
        return found
    return [draws.charged(int(charge)) for draws, charge in zip(found, sample.charges, strict=True)]


def design_of(urn: Urn | WeightedUrn, assertion: int, alpha: float) -> Design:
    """What a bet on the assertion may know before the first draw."""
    if isinstance(urn, WeightedUrn):
        total = reach(urn, assertion) * max(int(urn.weights.sum()), 1)
        null = (1 - int(urn.margins[assertion]) / total) / 2
        return Design(_possible(null), None, alpha, np.array([0.5]), np.ones(1), True)
    top, size = int(urn.tops[assertion]), max(urn.size, 1)
    null = _possible(int(urn.null_totals[assertion]) / (top * size))
    return Design(null, size, alpha, urn.values[assertion] / top, urn.counts / size, urn.comparison)


def _possible(mean: float) -> float:
    return min(max(mean, LEAST_MEAN), 1.0)
