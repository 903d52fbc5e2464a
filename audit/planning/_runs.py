"""Many audits of one urn, each on its own random order, through the code of a real audit."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.betting._onesided import OneSidedTest
from audit.planning._beliefs import open_assertions, share_needed
from audit.risk._evidence import confirming_draws
from audit.risk._urns import (
    CardUrn,
    Draws,
    Sample,
    Urn,
    assertion_count,
    card_draws,
    design_of,
    urn_draws,
)

MOST_DRAWS = 2**22
"""A run that goes on for longer counts as not confirmed. That bounds the memory."""

_RUNS_A_TASK = 250
# Enough to keep NumPy busy, and few enough to stay in the processor's cache.
_DRAWS_AT_ONCE = 2**17
# A first stretch is so many times the mean draws, or by weight the first round, and a few more.
_TIMES_THE_MEAN, _TIMES_THE_ROUND, _SPARE = 1.7, 1.1, 16


@dataclass(frozen=True, eq=False)
class Truth:
    """What an urn really holds."""

    values: Ints
    """Shape (assertions, kinds)."""
    counts: Ints
    weights: Ints | None = None
    """For a `CardUrn`, whose values are errors."""

    def draws(self, urn: Urn | CardUrn, kinds: Ints) -> list[Draws]:
        """Each assertion's view of these kinds, drawn in this order."""
        rows = list(enumerate(row.take(kinds) for row in self.values))
        if isinstance(urn, Urn):
            return [urn_draws(urn, assertion, values) for assertion, values in rows]
        weights = np.asarray(self.weights).take(kinds)
        return [card_draws(urn, assertion, errors, weights) for assertion, errors in rows]


class Order:
    """One run's random order of the kinds, made in stretches of doubling length.

    It depends only on the seed, the run's number and `first`, not on how much of it is used.
    """

    def __init__(
        self, counts: Ints, first: int, seed: int, run: int, weights: Ints | None = None
    ) -> None:
        self._weights = weights
        self._rng = np.random.default_rng([seed, run])
        self._left, self._first = counts.astype(np.int64), first
        self._names = np.arange(len(counts), dtype=np.min_scalar_type(len(counts)))
        self._kinds = self._names[:0]

    def prefix(self, count: int) -> Ints:
        while len(self._kinds) < count:
            length = min(len(self._kinds) or self._first, int(self._left.sum()))
            stretch = (
                self._equally(length) if self._weights is None else self._by(self._weights, length)
            )
            self._kinds = np.concatenate([self._kinds, stretch.astype(self._names.dtype)])
        return self._kinds[:count]

    def _equally(self, length: int) -> Ints:
        taken = self._rng.multivariate_hypergeometric(self._left, length)
        self._left -= taken
        # NumPy shuffles whole words several times faster than bytes.
        return self._rng.permutation(np.arange(len(taken)).repeat(taken))

    def _by(self, weights: Ints, length: int) -> Ints:
        """About so many: those that arrive by some time, each at a rate that is its weight."""
        chances = -np.expm1(-weights * (2 * length / (self._left @ weights)))
        taken = self._rng.binomial(self._left, chances)
        self._left -= taken
        kinds = np.arange(len(taken)).repeat(taken)
        times = -np.log1p(-self._rng.random(len(kinds)) * chances[kinds]) / weights[kinds]
        return kinds[np.argsort(times)]


def typical_draws(urn: Urn | CardUrn, truth: Truth, alpha: float) -> int:
    """Draws that end most runs of a good bet. They are the first stretch of every `Order`."""
    if isinstance(urn, CardUrn):
        draws = max(course.round_end(alpha) for course in urn.courses) * urn.total_weight
        return min(int(_TIMES_THE_ROUND * draws) + _SPARE, urn.size, MOST_DRAWS)
    known = Urn(urn.size, urn.tops, urn.null_totals, truth.values, truth.counts)
    nothing = Sample(np.zeros((len(urn.tops), 0), np.int64))
    assertions = open_assertions(known, nothing, "kelly", alpha)
    share = max(
        share_needed(known, nothing, assertion, assertion.view.expected) for assertion in assertions
    )
    return min(int(_TIMES_THE_MEAN * share * urn.size) + _SPARE, urn.size, MOST_DRAWS)


def stopping_draws(
    urn: Urn | CardUrn,
    truth: Truth,
    tests: Mapping[str, OneSidedTest],
    alpha: float,
    runs: int,
    seed: int,
    *,
    workers: int | None = None,
    progress: Callable[[float], None] = lambda share: None,
) -> dict[str, Ints]:
    """For each test and run, the draws that confirmed every assertion, or 0 if none did.

    All tests see the same orders, and the result is the same for any number of workers.
    """
    designs = [design_of(urn, assertion, alpha) for assertion in range(assertion_count(urn))]
    first, last = typical_draws(urn, truth, alpha), min(urn.size, MOST_DRAWS)
    # Long orders are held until their task ends, so such tasks get fewer runs.
    share = min(_RUNS_A_TASK, max(1, 2**22 // first))
    # A sprint goes draw by draw, so it gains from many runs at a time.
    at_once = _DRAWS_AT_ONCE * (1 if isinstance(urn, Urn) else 4)

    def confirm(test: OneSidedTest, orders: list[Order], count: int) -> Ints:
        kinds = np.array([order.prefix(count) for order in orders])
        return confirming_draws(test, truth.draws(urn, kinds), designs)

    def task(start: int) -> Ints:
        orders = [
            Order(truth.counts, first, seed, r, truth.weights)
            for r in range(start, min(start + share, runs))
        ]
        ends = np.zeros((len(tests), len(orders)), np.int64)
        for found, test in zip(ends, tests.values(), strict=True):
            count = 0
            while count < last and (going := np.flatnonzero(found == 0)).size:
                count = min(2 * count or first, last)
                rows = max(1, at_once // count)
                for some in np.split(going, range(rows, len(going), rows)):
                    found[some] = confirm(test, [orders[run] for run in some], count)
        return ends

    parts = []
    pool = ThreadPoolExecutor(workers or min(os.cpu_count() or 1, 8))
    try:
        for part in pool.map(task, range(0, runs, share)):
            parts.append(part)
            progress(min(len(parts) * share / runs, 1.0))
    finally:
        pool.shutdown(cancel_futures=True)
    return dict(zip(tests, np.concatenate(parts, axis=1), strict=True))
