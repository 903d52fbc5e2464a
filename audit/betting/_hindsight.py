"""The capital of the best constant bet in hindsight, which is Owen's empirical likelihood ratio."""

import math

import numpy as np

from audit._arrays import Floats
from audit.betting._capital import capital_of
from audit.betting._inputs import Numbers, Scale, checked_draws, numbers

_HALVINGS = 50


def hindsight_capital(
    x: Numbers, mean: Numbers, *, lower: float = 0.0, upper: float = 1.0, log: bool = False
) -> Floats:
    """The most that one constant bet against `mean` could have made of the whole sample.

    This is NO VALID TEST, and no e-value: the bet is chosen after the data are seen. It is a
    yardstick for real bets. The result has the shape of `mean`, and is infinite for a mean that
    all observations lie to one side of. Other arguments are as for `capital`.

    >>> float(hindsight_capital([1, 1, 1, 0], 0.5).round(4))
    1.6875
    """
    scale = Scale(lower, upper)
    values, counts = np.unique(checked_draws(x, None, scale), return_counts=True)
    means = scale.inward(numbers(mean, "mean"), "mean")
    weights = counts.astype(float)
    logs = np.reshape([_most(values - m, weights) for m in means.ravel()], means.shape)
    return logs if log else capital_of(logs)


def _most(gaps: Floats, counts: Floats) -> float:
    """The largest sum(counts log(1 + lambda gaps)), by bisection on its slope, which falls."""
    gaps = gaps * np.sign(counts @ gaps)  # the winning side is now lambda > 0
    if not gaps.any():
        return 0.0
    if gaps.min() >= 0:
        return math.inf
    # In units of the bet that would lose everything, lambda lies in [0, 1).
    gaps, low, high = gaps / -gaps.min(), 0.0, 1.0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        rising = counts @ (gaps / (1 + middle * gaps)) > 0
        low, high = (middle, high) if rising else (low, middle)
    return float(counts @ np.log1p(low * gaps))
