"""Evidence and bounds from observations that are fed as they arrive."""

import numpy as np
from numpy.typing import ArrayLike

from audit.betting._bounds import within_reach
from audit.betting._capital import capital_of, p_value_of
from audit.betting._hull import Hull
from audit.betting._inputs import checked_draws, checked_null, checked_settings, numbers
from audit.betting._methods import MethodLike, Plan, as_method, process
from audit.betting._nulls import NullTest
from audit.betting._sample import History


class Stream:
    """Takes observations as they arrive, at a cost that does not grow with those before.

    Arguments are as for `p_values`. A result is worked out only when it is asked for.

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
        null: ArrayLike = (0.0, 0.5),
        population: int | None = None,
        alpha: float = 0.05,
        upper: float = 1.0,
    ) -> None:
        self._history = History(checked_settings(population, alpha, upper))
        self._upper = upper
        plan = Plan(as_method(method), float(alpha))
        self._hull = Hull(process(plan), self._history, plan.alpha)
        intervals = checked_null(null, upper)
        self._tests = [NullTest(plan, interval) for interval in intervals]
        self._logs, self._highest = np.zeros(len(intervals)), np.zeros(len(intervals))

    def add(self, x: ArrayLike) -> None:
        """Add one observation or several. If one is refused, none is added."""
        values = np.atleast_1d(numbers(x, "x"))
        history = self._history
        history.extend(checked_draws(values, history.population, self._upper, history.count))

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
        if not self.count:
            return 0.0, float(self._upper)
        self._hull.catch_up()
        lower, upper = np.array(self._hull.last)[:, None]
        within_reach(lower, upper, self._history.window(self.count - 1, self.count), self._upper)
        return float(lower[0]), float(upper[0])

    def _test(self) -> None:
        for i, test in enumerate(self._tests):
            logs = test.catch_up(self._history)
            if len(logs):
                self._logs[i], self._highest[i] = logs[-1], max(self._highest[i], logs.max())
