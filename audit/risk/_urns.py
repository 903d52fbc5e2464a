"""Assertions about a finite population, in whole numbers, and their draws as a test sees them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.betting._audit_bets._sprints import CARDS_AN_ERROR, Aim, Course, shared_deadline
from audit.betting._estimates import LEAST_MEAN
from audit.betting._onesided import Design

# It outweighs the rounding of a quotient of two whole numbers.
_NUDGE = 1 + 1e-14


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
class CardUrn:
    """Cards drawn with chance in proportion to their weights, without replacement.

    It makes the assertions of a `WeightedUrn`, about kinds of card in place of single items.
    """

    weights: Ints
    counts: Ints
    pooled: Bools
    """These three have the shape (kinds,). Weights and counts are positive."""
    bounds: Ints
    """Shape (assertions, kinds): the largest error that a card can have."""
    deviations: Floats
    """Likewise: the standard deviation that is expected of its error."""
    widths: Ints
    """For each assertion: no card's error is larger, nor below its negative."""
    margins: Ints
    other_ends: tuple[float, ...] = ()
    """The `round_end` of each assertion of other contests whose round this one shares."""
    other_wear: float = 0.0
    """The `wear` of all other contests that have a say in the weights."""

    @cached_property
    def size(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def total_weight(self) -> int:
        return int(self.weights @ self.counts)

    @cached_property
    def ratios(self) -> Floats:
        """For each assertion: the largest bound over weight."""
        return np.asarray((self.bounds / self.weights).max(axis=1))

    @cached_property
    def reaches(self) -> Floats:
        """kappa for each assertion: no card's bound exceeds kappa times its weight."""
        return self.ratios * _NUDGE

    @cached_property
    def spans(self) -> Floats:
        """For each assertion: the length of a range that holds every error over weight."""
        return np.asarray(self.reaches + self.widths / self.weights.min())

    @cached_property
    def courses(self) -> list[Course]:
        noise = self.deviations**2 * self.counts
        totals, weighed = noise.sum(axis=1), (noise / self.weights).sum(axis=1)
        margins = np.maximum(self.margins, 1)  # rounding the pools' means can take a thin one
        drifts, variances = margins / self.reaches, weighed / self.reaches**2
        emptying = np.divide(totals, weighed, out=np.ones(len(totals)), where=weighed > 0)
        wear = self.counts[~self.pooled].sum() / CARDS_AN_ERROR * self.widths / margins
        return list(map(Course, drifts, variances, emptying, wear, drifts / self.total_weight))

    @property
    def wear(self) -> float:
        return max(course.wear for course in self.courses)


AnyUrn: TypeAlias = Urn | WeightedUrn | CardUrn


@dataclass(frozen=True, eq=False)
class Sample:
    """The items drawn so far, in draw order."""

    values: Ints
    """Shape (assertions, draws): values from an `Urn`, or else errors."""
    items: Ints | None = None
    """For a `WeightedUrn`, the index of each item."""
    charges: Ints | None = None
    """For each assertion: what cards that turned up after the freeze take from its lead."""
    weights: Ints | None = None
    pooled: Bools | None = None
    """For a `CardUrn`: each card's weight, and whether it is in a pool."""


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
    undrawn: Ints | None = None
    """For a `CardUrn`, the weight that is left before each draw."""

    def charged(self, charge: int) -> "Draws":
        return replace(self, room=self.room + charge, certain=self.certain - charge, charge=charge)

    def frozen_means(self) -> Floats:
        """m_t without the charge. Stakes follow these, so a late card changes no earlier bet."""
        return self.means(-self.charge)

    def means(self, lead: int = 0) -> Floats:
        """m_t for the null that the lead is at most `lead`.

        At 1 no draw can gain, which is what stops an assertion that has become impossible.
        """
        return np.minimum(np.maximum((self.room + lead) / self.scale, LEAST_MEAN), 1.0)


def assertion_count(urn: AnyUrn) -> int:
    return len(urn.tops if isinstance(urn, Urn) else urn.margins)


def item_count(urn: AnyUrn) -> int:
    return len(urn.weights) if isinstance(urn, WeightedUrn) else urn.size


def _running(numbers: Ints) -> Ints:
    """Totals of none, one, two, ... along the last axis."""
    totals = np.zeros((*numbers.shape[:-1], numbers.shape[-1] + 1), np.int64)
    np.cumsum(numbers, axis=-1, out=totals[..., 1:])
    return totals


def urn_draws(urn: Urn, assertion: int, values: Ints) -> Draws:
    """x = value/top and m_t = (null_total - values so far) / (top * items left).

    That is the null mean without replacement of Waudby-Smith and Ramdas, "Estimating means of
    bounded random variables by betting".
    """
    top = int(urn.tops[assertion])
    if values.shape[-1] > urn.size or values.min(initial=0) < 0 or values.max(initial=0) > top:
        raise ValueError("The sample cannot have come from the urn.")
    certain = _running(values) - int(urn.null_totals[assertion])
    scale = float(top) * (urn.size - np.arange(values.shape[-1], dtype=np.float64))
    return Draws(values / top, -certain[:, :-1].astype(float), scale[None], certain)


def reach(urn: WeightedUrn, assertion: int) -> float:
    """kappa: the least number such that no item's bound exceeds kappa times its weight."""
    largest = float((urn.bounds[assertion] / urn.weights).max(initial=0))
    return largest * _NUDGE if largest else 1.0


def weighted_draws(urn: WeightedUrn, assertion: int, errors: Ints, items: Ints) -> Draws:
    """x = (1 - e/u)/2 with u = kappa * weight, and e raised to -u if it is lower.

    If the errors add up to the margin or more, the next x has a mean of at most
    (1 - (margin - errors so far) / (sum of u not yet drawn)) / 2. The ratio e/u is the
    taint of Stark's MACRO (2009).
    """
    bounds, margin = urn.bounds[assertion], int(urn.margins[assertion])
    if np.any(errors > bounds[items]):
        raise ValueError("An error exceeds its bound.")
    kappa = reach(urn, assertion)
    limits = kappa * urn.weights[items]
    raised = np.maximum(errors, -limits.astype(np.int64))
    weight_left = int(urn.weights.sum()) - _running(urn.weights[items])[:, :-1]
    limits_left, errors_needed = kappa * weight_left, margin - _running(raised)[:, :-1]
    bounds_left = int(bounds.sum()) - _running(bounds[items])
    certain = margin - _running(errors) - bounds_left
    # Only the mean gets the nudge, as in `card_draws`.
    ratio = float((bounds / urn.weights).max(initial=0)) or 1.0
    x = (ratio - raised / urn.weights[items]) / (2 * kappa)
    return Draws(x, limits_left - errors_needed, 2 * limits_left, certain)


def card_draws(urn: CardUrn, assertion: int, errors: Ints, weights: Ints) -> Draws:
    """x = (kappa - e/w)/span, for a card with error e and weight w. No error is cut off.

    The next card is drawn with chance w/W, where W is the weight not yet drawn. So the mean of
    e/w is the undrawn cards' total error over W. If all errors add up to the margin or more, x
    has a mean of at most (kappa - (margin - errors so far)/W)/span. See Shekhar, Xu, Lipton,
    Liang and Ramdas (2023) for betting on such draws.
    """
    kappa, span = urn.reaches[assertion], urn.spans[assertion]
    # Only the mean gets the nudge. In x too it would cancel, and leave x/m to rounding near 0.
    x, count = (urn.ratios[assertion] - errors / weights) / span, errors.shape[-1]
    weight_left = urn.total_weight - _running(weights)
    if count > urn.size or (x < 0).any() or (weight_left < 0).any():
        raise ValueError("The sample cannot have come from the urn.")
    errors_needed = int(urn.margins[assertion]) - _running(errors)
    certain = errors_needed - int(urn.widths[assertion]) * (urn.size - np.arange(count + 1))
    undrawn = weight_left[:, :-1]
    room = kappa * undrawn - errors_needed[:, :-1]
    return Draws(x, room, span * undrawn, certain, undrawn=undrawn)


def drawn_items(sample: Sample) -> Ints:
    return np.asarray(() if sample.items is None else sample.items, np.int64)


def sample_draws(urn: AnyUrn, sample: Sample) -> list[Draws]:
    """One run for each assertion."""
    rows = np.asarray(sample.values, np.int64)[:, None]
    if isinstance(urn, Urn):
        found = [urn_draws(urn, i, values) for i, values in enumerate(rows)]
    elif isinstance(urn, CardUrn):
        weights = np.asarray(sample.weights, np.int64)[None]
        found = [card_draws(urn, i, errors, weights) for i, errors in enumerate(rows)]
    else:
        items = drawn_items(sample)
        if items.size != rows.shape[-1] or np.unique(items).size != items.size:
            raise ValueError("A sample from a weighted urn must name its items, each once.")
        found = [weighted_draws(urn, i, errors, items[None]) for i, errors in enumerate(rows)]
    if sample.charges is None:
        return found
    return [draws.charged(int(charge)) for draws, charge in zip(found, sample.charges, strict=True)]


def design_of(urn: AnyUrn, assertion: int, alpha: float) -> Design:
    """What a bet on the assertion may know before the first draw."""
    if isinstance(urn, CardUrn):
        return _aim_of(urn, assertion, alpha)
    if isinstance(urn, WeightedUrn):
        total = reach(urn, assertion) * max(int(urn.weights.sum()), 1)
        null = (1 - int(urn.margins[assertion]) / total) / 2
        return Design(_possible(null), None, alpha, np.array([0.5]), np.ones(1), True)
    top, size = int(urn.tops[assertion]), max(urn.size, 1)
    null = _possible(int(urn.null_totals[assertion]) / (top * size))
    return Design(null, size, alpha, urn.values[assertion] / top, urn.counts / size, urn.comparison)


def _aim_of(urn: CardUrn, assertion: int, alpha: float) -> Aim:
    """The values to expect are those of no error, give or take the pools' standard deviation."""
    course, flawless = urn.courses[assertion], urn.reaches[assertion] / urn.spans[assertion]
    null = _possible(flawless * (1 - course.stride))
    deviation = min((course.variance / urn.total_weight) ** 0.5, 1.0)
    values = flawless * np.array([1 - deviation, 1 + deviation])
    ends = [each.round_end(alpha) for each in urn.courses]
    deadline = shared_deadline(ends[assertion], np.array([*ends, *urn.other_ends]))
    shares, wear = np.full(2, 0.5), urn.wear + urn.other_wear
    return Aim(
        null, None, alpha, values, shares, True, course=course, deadline=deadline, all_wear=wear
    )


def _possible(mean: float) -> float:
    return min(max(mean, LEAST_MEAN), 1.0)
