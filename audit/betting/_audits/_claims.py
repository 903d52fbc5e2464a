"""One claim about an urn, turned from whole numbers into the inputs of a one-sided test."""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._estimates import LEAST_MEAN
from audit.betting._onesided import Design
from audit.betting._urns import Sample, Urn, WeightedUrn


@dataclass(frozen=True, eq=False)
class Draws:
    """The draws as one claim sees them. Arrays have the shape (runs, draws)."""

    x: Floats
    room: Floats
    scale: Floats
    """Before each draw, the null mean is room/scale."""
    certain: Ints
    """The least lead that is still possible: before any draw, and then after each."""

    def means(self, lead: int = 0) -> Floats:
        """m_t for the null that the lead is at most `lead`.

        At 1 no draw can gain, which is what stops a claim that has become impossible.
        """
        return np.minimum(np.maximum((self.room + lead) / self.scale, LEAST_MEAN), 1.0)


def claim_count(urn: Urn | WeightedUrn) -> int:
    return len(urn.tops if isinstance(urn, Urn) else urn.margins)


def item_count(urn: Urn | WeightedUrn) -> int:
    return urn.size if isinstance(urn, Urn) else len(urn.weights)


def _running(numbers: Ints) -> Ints:
    """Totals of none, one, two, ... along the last axis."""
    totals = np.zeros((*numbers.shape[:-1], numbers.shape[-1] + 1), np.int64)
    np.cumsum(numbers, axis=-1, out=totals[..., 1:])
    return totals


def urn_draws(urn: Urn, claim: int, values: Ints) -> Draws:
    """x = value/top and m_t = (null_total - values so far) / (top * items left)."""
    top = int(urn.tops[claim])
    if values.shape[-1] > urn.size or values.min(initial=0) < 0 or values.max(initial=0) > top:
        raise ValueError("The sample cannot have come from the urn.")
    certain = _running(values) - int(urn.null_totals[claim])
    scale = float(top) * (urn.size - np.arange(values.shape[-1], dtype=np.float64))
    return Draws(values / top, -certain[:, :-1].astype(float), scale[None], certain)


def reach(urn: WeightedUrn, claim: int) -> float:
    """kappa: the least number such that no item's bound exceeds kappa times its weight."""
    # The nudge outweighs the rounding of the quotient.
    return float((urn.bounds[claim] / urn.weights).max(initial=0)) * (1 + 1e-14) or 1.0


def weighted_draws(urn: WeightedUrn, claim: int, errors: Ints, items: Ints) -> Draws:
    """x = (1 - e/u)/2 with u = kappa * weight, and e raised to -u if it is lower.

    If the errors add up to the margin or more, the next x has a mean of at most
    (1 - (margin - errors so far) / (sum of u not yet drawn)) / 2.
    """
    bounds, margin = urn.bounds[claim], int(urn.margins[claim])
    if np.any(errors > bounds[items]):
        raise ValueError("An error exceeds its bound.")
    kappa = reach(urn, claim)
    limits = kappa * urn.weights[items]
    raised = np.maximum(errors, -limits.astype(np.int64))
    undrawn = kappa * (int(urn.weights.sum()) - _running(urn.weights[items])[:, :-1])
    room = undrawn - (margin - _running(raised)[:, :-1])
    certain = margin - _running(errors) - (int(bounds.sum()) - _running(bounds[items]))
    return Draws((1 - raised / limits) / 2, room, 2 * undrawn, certain)


def drawn_items(sample: Sample) -> Ints:
    return np.asarray(() if sample.items is None else sample.items, np.int64)


def sample_draws(urn: Urn | WeightedUrn, sample: Sample) -> list[Draws]:
    """One run for each claim."""
    values, claims = np.asarray(sample.values, np.int64)[:, None], range(claim_count(urn))
    if isinstance(urn, Urn):
        return [urn_draws(urn, claim, values[claim]) for claim in claims]
    items = drawn_items(sample)
    if items.size != values.shape[-1] or np.unique(items).size != items.size:
        raise ValueError("A sample from a weighted urn must name its items, each once.")
    return [weighted_draws(urn, claim, values[claim], items[None]) for claim in claims]


def design_of(urn: Urn | WeightedUrn, claim: int, alpha: float) -> Design:
    """What a bet on the claim may know before the first draw."""
    if isinstance(urn, WeightedUrn):
        total = reach(urn, claim) * max(int(urn.weights.sum()), 1)
        null = (1 - int(urn.margins[claim]) / total) / 2
        return Design(_possible(null), None, alpha, np.array([0.5]), np.ones(1), True)
    top, size = int(urn.tops[claim]), max(urn.size, 1)
    null = _possible(int(urn.null_totals[claim]) / (top * size))
    return Design(null, size, alpha, urn.values[claim] / top, urn.counts / size, urn.comparison)


def _possible(mean: float) -> float:
    return min(max(mean, LEAST_MEAN), 1.0)
