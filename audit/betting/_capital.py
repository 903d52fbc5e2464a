"""A log capital as a capital and as a p-value. The library and the audits round alike."""

import math

import numpy as np

from audit._arrays import Floats

_ROUND_UP = 1 + 1e-13
# An infinite capital, and a p-value of 0, are kept for a null that is impossible.
_LOG_MOST_CAPITAL = 690.0


def capital_of(logs: Floats) -> Floats:
    return np.where(logs == np.inf, np.inf, np.exp(np.minimum(logs, _LOG_MOST_CAPITAL)))


def inverse_of(logs: Floats) -> Floats:
    """1 over the capital, rounded up: at most 1, and never 0."""
    return np.minimum(np.exp(-np.clip(logs, 0, _LOG_MOST_CAPITAL)) * _ROUND_UP, 1.0)


def p_value_of(logs: Floats) -> Floats:
    return np.where(logs == np.inf, 0.0, inverse_of(logs))


def log_goal(alpha: float) -> float:
    """The log capital from which the p-value is at most alpha."""
    return -math.log(alpha / _ROUND_UP)
