"""E-values and p-values for a null that is a mean, an interval, a union of them or a quantile."""

import math
from dataclasses import replace

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._kelly import portfolio, stakes_after
from audit.betting._capital import capital_of, p_value_of
from audit.betting._inputs import (
    DEFAULT_NULL,
    Expected,
    Interval,
    Null,
    Numbers,
    Shares,
    check_between,
    checked_draws,
    checked_expected,
    checked_null,
    numbers,
)
from audit.betting._methods import YARDSTICKS, MethodLike
from audit.betting._plans import Plan, checked_plan, process, running_conbo
from audit.betting._processes import Larger, Portfolio, Process, advance_through
from audit.betting._sample import History, Sample, Window, whole_sample
from audit.betting._sides import Side, sides
from audit.betting._strategies import Strategy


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
    logs = _log_e_values(x, checked_plan(method, population, alpha, lower, upper), null, expected)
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
    logs = _log_e_values(x, checked_plan(method, population, alpha, lower, upper), null, expected)
    return capital_of(logs.min(axis=0))


def quantile_p_values(
    x: Numbers,
    value: float,
    *,
    method: MethodLike,
    quantile: float = 0.5,
    population: int | None = None,
    alpha: float = 0.05,
) -> Floats:
    """The p-value after each observation, for the null that `value` is that quantile.

    The observations need no bounds, and may tie. Other arguments are as for `p_values`.

    >>> quantile_p_values([12, 30, 25], 10, method="kaplan").round(3).tolist()
    [1.0, 0.75, 0.5]
    """
    capital = quantile_e_values(
        x, value, method=method, quantile=quantile, population=population, alpha=alpha
    )
    return p_value_of(np.log(np.maximum.accumulate(capital).clip(min=1)))


def quantile_e_values(
    x: Numbers,
    value: float,
    *,
    method: MethodLike,
    quantile: float = 0.5,
    population: int | None = None,
    alpha: float = 0.05,
) -> Floats:
    """The capital against the null of `quantile_p_values` after each observation.

    It extends the paper's prod(1 + lambda_i (1{x_i <= q} - p)) to ties: half bets against
    P(x <= q) >= p and half against P(x < q) <= p. Each half is a supermartingale.
    """
    check_between(value, "value", -math.inf, math.inf)
    check_between(quantile, "quantile", 0, 1)
    check_between(alpha, "alpha", 0, 1)
    plan, values = checked_plan(method, population, alpha / 2, 0, 1), numbers(x, "x")
    if np.isnan(values).any():
        raise ValueError(f"x[{np.isnan(values).argmax()}] is nan, but must be a number.")
    too_low = _log_e_values(values <= float(value), plan, (quantile, 1))[0]
    too_high = _log_e_values(values < float(value), plan, (0, quantile))[0]
    return capital_of(np.logaddexp(too_low, too_high) - math.log(2))


def _log_e_values(x: Numbers, plan: Plan, null: Null, expected: Shares | None = None) -> Floats:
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
    return NullTest(plan, History(sample.x, plan.population, plan.prior), null).catch_up()


def _aimed(plan: Plan, null: Interval) -> Plan:
    """A null that touches an end of the range can be wrong on one side only."""
    return replace(plan, only=1 if null[0] == 0 else -1 if null[1] == 1 else None)


def _ruled_out(logs: Floats, sample: Sample, null: Interval) -> Floats:
    least, most = sample.possible()
    logs[(least > null[1]) | (most < null[0])] = np.inf
    return logs


def online_process(
    plan: Plan, history: History, null: Interval = (0.5, 0.5), expected: Expected | None = None
) -> Process:
    """The process for the draws that this history will hold."""
    if plan.method.name == "kelly":
        return Larger(tuple(map(_kelly, sides(plan, history.window(0, 0), null, expected))))
    if plan.method.name == "conbo":
        each = ((running_conbo(plan, history, s, w * plan.alpha), w) for s, w in plan.sides)
        return Larger(tuple(Portfolio(Strategy(bets), np.array([share])) for bets, share in each))
    return process(plan)


def _kelly(side: Side) -> Portfolio:
    first, shares = portfolio(side.design)

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        drawn = np.arange(window.start, len(window.so_far), dtype=float)
        return stakes_after(first, drawn, window.population)[:, None] / (m - (side.sign < 0))

    return Portfolio(Strategy(bets, count=len(first)), side.share * shares)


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
