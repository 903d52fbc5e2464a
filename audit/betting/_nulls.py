"""E-values and p-values for a null that is a mean, an interval or a union of intervals."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from audit._arrays import Floats
from audit.betting._capital import capital_of, p_value_of
from audit.betting._inputs import (
    Expected,
    Interval,
    checked_draws,
    checked_expected,
    checked_null,
    checked_settings,
)
from audit.betting._methods import YARDSTICKS, MethodLike, Plan, as_method, process
from audit.betting._processes import advance_through
from audit.betting._sample import History, Sample, whole_sample
from audit.betting._sides import sides


def p_values(
    x: ArrayLike,
    *,
    method: MethodLike,
    null: ArrayLike = (0.0, 0.5),
    population: int | None = None,
    alpha: float = 0.05,
    upper: float = 1.0,
    expected: Mapping[float, float] | None = None,
) -> Floats:
    """The p-value after each observation: 1 over the highest capital so far, rounded up.

    It is valid whenever you choose to stop, and 0 only once the null is impossible.

    Args:
        x: Observations from 0 to `upper`, in the order drawn.
        method: A name in `METHODS`, a `Method`, or your own bet.
        null: The means to reject: one mean, a pair (low, high) or a list of pairs. An interval
            that touches 0 or `upper` gets a one-sided test.
        population: How many items are drawn from without replacement. None means with it.
        alpha: The level that the bets are tuned for. The p-value is valid at every level.
        upper: The largest value that an observation could have.
        expected: Each value's predicted share, for `kelly`, `rounds`, `bravo` and `alpha`.

    Raises:
        ValueError: An argument is out of range or not a number.

    >>> p_values([1, 1, 1], method="kaplan").round(3).tolist()
    [0.667, 0.429, 0.267]
    """
    logs = _log_e_values(x, method, null, population, alpha, upper, expected)
    # Each interval of a union may be rejected at its own time.
    return p_value_of(np.maximum.accumulate(logs, axis=1).min(axis=0))


def e_values(
    x: ArrayLike,
    *,
    method: MethodLike,
    null: ArrayLike = (0.0, 0.5),
    population: int | None = None,
    alpha: float = 0.05,
    upper: float = 1.0,
    expected: Mapping[float, float] | None = None,
) -> Floats:
    """The capital against the null after each observation. Arguments are as for `p_values`.

    Under the null its mean is at most 1, whenever you choose to stop. It is not a running
    maximum, and is infinite only once the null is impossible.
    """
    return capital_of(
        _log_e_values(x, method, null, population, alpha, upper, expected).min(axis=0)
    )


def _log_e_values(
    x: ArrayLike,
    method: MethodLike,
    null: ArrayLike,
    population: int | None,
    alpha: float,
    upper: float,
    expected: Mapping[float, float] | None,
) -> Floats:
    """Shape (intervals, draws)."""
    population = checked_settings(population, alpha, upper)
    sample = whole_sample(checked_draws(x, population, upper), population)
    plan, predicted = Plan(as_method(method), float(alpha)), checked_expected(expected, upper)
    return np.array([_against(plan, sample, each, predicted) for each in checked_null(null, upper)])


def _against(plan: Plan, sample: Sample, null: Interval, expected: Expected | None) -> Floats:
    plan = _aimed(plan, null)
    if not plan.only and plan.method.name in YARDSTICKS:
        raise ValueError(f"{plan.method.name!r} needs a null that touches 0 or upper.")
    if null == (0, 1) or not len(sample.x):
        return np.zeros(len(sample.x))
    if tests := sides(plan, sample, null, expected):
        edges = {1: np.array(null[1:]), -1: np.array(null[:1])}
        each = [side.logs(side.fixed(len(sample.x)), edges[side.sign])[0] for side in tests]
        return _ruled_out(np.max(each, axis=0), sample, null)
    return NullTest(plan, null).catch_up(History.of(sample.x, sample.population))


def _aimed(plan: Plan, null: Interval) -> Plan:
    """A null that touches an end of the range can be wrong on one side only."""
    return replace(plan, only=1 if null[0] == 0 else -1 if null[1] == 1 else None)


def _ruled_out(logs: Floats, sample: Sample, null: Interval) -> Floats:
    least, most = sample.possible()
    logs[(least > null[1]) | (most < null[0])] = np.inf
    return logs


class NullTest:
    """A process against one interval. It bets outward from the edges, so it needs no grid."""

    def __init__(self, plan: Plan, null: Interval) -> None:
        plan = _aimed(plan, null)
        self._process, self._null, self._done = process(plan), null, 0
        signs = np.array([plan.only] if plan.only else [-1.0, 1.0])
        self._edges = np.where(signs > 0, null[1], null[0])
        self._signs = signs
        self._state = np.zeros((len(signs), self._process.width))

    def catch_up(self, history: History) -> Floats:
        """The log capital after each draw that is new."""
        start, self._done = self._done, history.count
        if self._null == (0, 1):
            return np.zeros(history.count - start)
        logs = advance_through(self._process, history, start, self._edges, self._state, self._signs)
        return _ruled_out(logs[0], history.window(start, history.count), self._null)
