"""Tests of a quantile, by the martingale prod(1 + lambda_i (1{x_i <= q} - p)).

It is in the "Summary" of Waudby-Smith and Ramdas, for continuous data. With ties, q is a
p-quantile if P(x <= q) >= p and P(x < q) <= p. Half the capital bets against each of those. Each
half is a supermartingale, and so is their sum.
"""

import math

import numpy as np

from audit._arrays import Floats
from audit.betting._capital import capital_of, p_value_of
from audit.betting._inputs import Numbers, check_between, numbers
from audit.betting._methods import MethodLike
from audit.betting._nulls import log_e_values
from audit.betting._plans import checked_plan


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
    return p_value_of(np.maximum.accumulate(_logs(x, value, method, quantile, population, alpha)))


def quantile_e_values(
    x: Numbers,
    value: float,
    *,
    method: MethodLike,
    quantile: float = 0.5,
    population: int | None = None,
    alpha: float = 0.05,
) -> Floats:
    """The capital against the null of `quantile_p_values` after each observation."""
    return capital_of(_logs(x, value, method, quantile, population, alpha))


def _logs(
    x: Numbers,
    value: float,
    method: MethodLike,
    quantile: float,
    population: int | None,
    alpha: float,
) -> Floats:
    check_between(value, "value", -math.inf, math.inf)
    check_between(quantile, "quantile", 0, 1)
    check_between(alpha, "alpha", 0, 1)
    plan, values = checked_plan(method, population, alpha / 2, 0, 1), numbers(x, "x")
    if np.isnan(values).any():
        raise ValueError(f"x[{np.isnan(values).argmax()}] is nan, but must be a number.")
    too_low = log_e_values(values <= float(value), plan, (quantile, 1))[0]
    too_high = log_e_values(values < float(value), plan, (0, quantile))[0]
    return np.logaddexp(too_low, too_high) - math.log(2)
