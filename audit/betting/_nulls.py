"""E-values and p-values for a null that is a mean, an interval or a union of intervals."""

from dataclasses import replace

import numpy as np

from audit._arrays import Floats
from audit.betting._capital import capital_of, p_value_of
from audit.betting._inputs import (
    DEFAULT_NULL,
    Expected,
    Interval,
    Null,
    Numbers,
    Shares,
    checked_draws,
    checked_expected,
    checked_null,
)
from audit.betting._methods import YARDSTICKS, MethodLike
from audit.betting._online import online_process
from audit.betting._plans import Plan, checked_plan
from audit.betting._processes import advance_through
from audit.betting._sample import History, Sample, whole_sample
from audit.betting._sides import sides


def p_values(
    x: Numbers,
    *,
    method: MethodLike,
    null: Null = DEFAULT_NULL,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
    expected: Shares | None = None,
) -> Floats:
    """The p-value after each observation: 1 over the highest capital so far, rounded up.

    It is valid whenever you choose to stop, and 0 only once the null is impossible.

    Args:
        x: Observations from `lower` to `upper`, in the order drawn.
        method: A name in `METHODS`, a `Method`, or your own bet.
        null: The means to reject: one mean, a pair (low, high) or a list of pairs. An interval
            that touches `lower` or `upper` gets a one-sided test. It is in the units of `x`.
        population: How many items are drawn from without replacement. None means with it.
        alpha: The level that the bets are tuned for. The p-value is valid at every level.
        lower: The least value that an observation could have.
        upper: The largest value that an observation could have.
        expected: Each value's predicted share, for `kelly`, `rounds`, `bravo` and `alpha`.

    Raises:
        ValueError: An argument is out of range or not a number.

    >>> p_values([1, 1, 1], method="kaplan").round(3).tolist()
    [0.667, 0.429, 0.267]
    """
    logs = log_e_values(x, checked_plan(method, population, alpha, lower, upper), null, expected)
    # Each interval of a union may be rejected at its own time.
    return p_value_of(np.maximum.accumulate(logs, axis=1).min(axis=0))


def e_values(
    x: Numbers,
    *,
    method: MethodLike,
    null: Null = DEFAULT_NULL,
    population: int | None = None,
    alpha: float = 0.05,
    lower: float = 0.0,
    upper: float = 1.0,
    expected: Shares | None = None,
) -> Floats:
    """The capital against the null after each observation. Arguments are as for `p_values`.

    Under the null its mean is at most 1, whenever you choose to stop. It is not a running
    maximum, and is infinite only once the null is impossible.
    """
    logs = log_e_values(x, checked_plan(method, population, alpha, lower, upper), null, expected)
    return capital_of(logs.min(axis=0))


def log_e_values(x: Numbers, plan: Plan, null: Null, expected: Shares | None = None) -> Floats:
    """Shape (intervals, draws)."""
    sample = whole_sample(checked_draws(x, plan.population, plan.scale), plan.population)
    predicted, intervals = checked_expected(expected, plan.scale), checked_null(null, plan.scale)
    return np.array([_against(plan, sample, each, predicted) for each in intervals])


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
    return NullTest(plan, History.of(sample.x, plan.population, plan.prior), null).catch_up()


def _aimed(plan: Plan, null: Interval) -> Plan:
    """A null that touches an end of the range can be wrong on one side only."""
    return replace(plan, only=1 if null[0] == 0 else -1 if null[1] == 1 else None)


def _ruled_out(logs: Floats, sample: Sample, null: Interval) -> Floats:
    least, most = sample.possible()
    logs[(least > null[1]) | (most < null[0])] = np.inf
    return logs


class NullTest:
    """A process against one interval. It bets outward from the edges, so it needs no grid."""

    def __init__(
        self, plan: Plan, history: History, null: Interval, expected: Expected | None = None
    ) -> None:
        plan = _aimed(plan, null)
        self._process = online_process(plan, history, null, expected)
        self._history, self._null, self._done = history, null, 0
        signs = np.array([plan.only] if plan.only else [-1.0, 1.0])
        self._edges = np.where(signs > 0, null[1], null[0])
        self._signs = signs
        self._state = np.zeros((len(signs), self._process.width))

    def catch_up(self) -> Floats:
        """The log capital after each draw that is new."""
        history, start = self._history, self._done
        if self._null == (0, 1):
            self._done = history.count
            return np.zeros(history.count - start)
        # On a copy, so that a user's bet which fails leaves the test as it was.
        state = self._state.copy()
        logs = advance_through(self._process, history, start, self._edges, state, self._signs)
        self._state, self._done = state, history.count
        return _ruled_out(logs[0], history.window(start, history.count), self._null)
