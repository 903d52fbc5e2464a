"""Simulated continuations of a sample from a weighted urn, through the test itself."""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.betting._onesided import OneSidedTest
from audit.planning._beliefs import (
    USUAL_ERRORS,
    OpenAssertion,
    error_scale,
    undrawn_items,
)
from audit.risk._evidence import confirming_draws
from audit.risk._urns import Sample, WeightedUrn, drawn_items, weighted_draws

# Among many items the runs hardly differ, so fewer will do.
_FEWEST_RUNS, _MOST_RUNS, _MOST_KEYS = 400, 4000, 1_500_000
_KEYS_AT_ONCE = 2**18


@dataclass(frozen=True, eq=False)
class WeightedRuns:
    urn: WeightedUrn
    sample: Sample
    test: OneSidedTest
    assertions: list[OpenAssertion]
    trust: float
    """The chance that an item errs as a sampled one did, in proportion to its bound."""
    rng: np.random.Generator

    def ends(self, typical: float) -> Ints:
        """For each run, the draws that confirm every assertion, or the number of items."""
        undrawn = undrawn_items(self.urn, self.sample)
        runs = min(max(_MOST_KEYS // len(undrawn), _FEWEST_RUNS), _MOST_RUNS)
        rows = min(max(_KEYS_AT_ONCE // len(self.urn.weights), 1), runs)
        first = int(typical * len(undrawn)) + 8
        return np.concatenate([self._some(undrawn, rows, first) for _ in range(runs // rows)])

    def _some(self, undrawn: Ints, runs: int, horizon: int) -> Ints:
        # Sorting exponential times draws in proportion to weight, without replacement.
        keys = self.rng.standard_exponential((runs, len(undrawn))) / self.urn.weights[undrawn]
        ends, going = np.full(runs, len(self.urn.weights)), np.arange(runs)
        rows, seen = [assertion.index for assertion in self.assertions], drawn_items(self.sample)
        errors = np.repeat(self.sample.values[rows].astype(np.int64)[:, None], runs, axis=1)
        items, made = np.tile(seen, (runs, 1)), 0
        while going.size and made < len(undrawn):
            horizon = min(horizon, len(undrawn))
            nearest = np.argpartition(keys, horizon - 1, axis=1)[:, :horizon]
            order = np.take_along_axis(keys, nearest, axis=1).argsort(axis=1)[:, made:]
            more = undrawn[np.take_along_axis(nearest, order, axis=1)]
            items = np.concatenate([items, more], axis=1)
            errors = np.concatenate([errors, self._errors(rows, more)], axis=2)
            draws = [
                weighted_draws(self.urn, a.index, own, items).charged(a.draws.charge)
                for a, own in zip(self.assertions, errors, strict=True)
            ]
            found = confirming_draws(
                self.test, draws, [assertion.design for assertion in self.assertions]
            )
            ends[going[found > 0]], rest = found[found > 0], found == 0
            going, keys, items, errors = going[rest], keys[rest], items[rest], errors[:, rest]
            made, horizon = horizon, 2 * horizon
        return ends

    def _errors(self, rows: list[int], items: Ints) -> Ints:
        """The usual errors of a comparison, with an item's bound standing for its cards."""
        bounds, seen = self.urn.bounds[rows], drawn_items(self.sample)
        rate = (USUAL_ERRORS[0] + 2 * USUAL_ERRORS[1]) * error_scale(self.assertions)
        errors = self.rng.poisson(rate * bounds[:, items])
        if self.trust > 0:
            taints = self.sample.values[rows] / np.maximum(bounds[:, seen], 1)
            like = taints[:, self.rng.integers(len(seen), size=items.shape)] * bounds[:, items]
            copied = self.rng.random(items.shape) < self.trust
            errors = np.where(copied, np.rint(like).astype(np.int64), errors)
        return np.minimum(errors, bounds[:, items])
