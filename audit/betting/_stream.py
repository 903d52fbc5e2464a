"""Evidence and bounds from observations that are fed as they arrive."""

from typing import Any

import numpy as np

from audit._arrays import Floats
from audit.betting._bounds import within_reach
from audit.betting._capital import capital_of, p_value_of
from audit.betting._hull import Hull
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
    numbers,
)
from audit.betting._methods import MethodLike
from audit.betting._nulls import NullTest, online_process
from audit.betting._plans import Plan, checked_plan
from audit.betting._sample import History


class Stream:
    """Takes observations as they arrive, at a cost that does not grow with those before.

    Arguments are as for `p_values`. A result is worked out only when it is asked for. A stream
    can be pickled, if its method can.

    >>> stream = Stream(method="kaplan")
    >>> stream.add([1, 1])
    >>> stream.add(1)
    >>> round(stream.p_value, 3)
    0.267
    """

    def __init__(
        self,
        *,
        method: MethodLike,
        null: Null = DEFAULT_NULL,
        population: int | None = None,
        alpha: float = 0.05,
        lower: float = 0.0,
        upper: float = 1.0,
        expected: Shares | None = None,
    ) -> None:
        plan = checked_plan(method, population, alpha, lower, upper)
        intervals = checked_null(null, plan.scale)
        self.__setstate__((plan, intervals, checked_expected(expected, plan.scale), np.zeros(0)))

    def __getstate__(self) -> tuple[Any, ...]:
        """The settings and the observations. The capitals follow from those when next needed."""
        return self._plan, self._nulls, self._expected, self._history.window(0, self.count).x

    def __setstate__(self, state: tuple[Plan, list[Interval], Expected | None, Floats]) -> None:
        plan, nulls, expected, x = state
        self._plan, self._nulls, self._expected = plan, nulls, expected
        self._history = history = History(x, plan.population, plan.prior)
        self._hull = Hull(online_process(plan, history), history, plan.alpha)
        self._tests = [NullTest(plan, history, null, expected) for null in nulls]
        self._logs, self._highest = np.zeros(len(nulls)), np.zeros(len(nulls))

    def add(self, x: Numbers) -> None:
        """Add one observation or several. If one is refused, none is added."""
        values, plan = np.atleast_1d(numbers(x, "x")), self._plan
        self._history.extend(checked_draws(values, plan.population, plan.scale, self.count))

    @property
    def count(self) -> int:
        """How many observations there have been."""
        return self._history.count

    @property
    def p_value(self) -> float:
        """The last of `p_values`, or 1 before any observation."""
        self._test()
        return float(p_value_of(self._highest).max())

    @property
    def e_value(self) -> float:
        """The last of `e_values`, or 1 before any observation."""
        self._test()
        return float(capital_of(self._logs).min())

    @property
    def bounds(self) -> tuple[float, float]:
        """The last bounds of the confidence sequence, found on a grid and rounded outward."""
        scale = self._plan.scale
        if not self.count:
            return float(scale.lower), float(scale.upper)
        self._hull.catch_up()
        lower, upper = np.array(self._hull.last)[:, None]
        within_reach(lower, upper, self._history.window(self.count - 1, self.count), scale)
        return float(lower[0]), float(upper[0])

    def _test(self) -> None:
        for i, test in enumerate(self._tests):
            logs = test.catch_up()
            if len(logs):
                self._logs[i], self._highest[i] = logs[-1], max(self._highest[i], logs.max())
