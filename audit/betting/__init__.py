"""Tests and confidence bounds for the mean of bounded numbers, valid whenever you stop.

The methods are those of Waudby-Smith and Ramdas, "Estimating means of bounded random variables
by betting" (2024), with and without replacement, and those that election audits use.

The public functions check their arguments into a `Plan` (`_methods`, `_plans`). `_nulls` tests and
`_bounds` estimates. Audits use only `_paper_tests` and `_audit_bets`, through `_onesided`.
"""

from audit.betting._bounds import confidence_interval, confidence_sequence
from audit.betting._curves import capital, hindsight_capital, point_estimate
from audit.betting._methods import METHODS, Method
from audit.betting._nulls import e_values, p_values, quantile_e_values, quantile_p_values
from audit.betting._own import Past
from audit.betting._stream import Stream

__all__ = [
    "METHODS",
    "Method",
    "Past",
    "Stream",
    "capital",
    "confidence_interval",
    "confidence_sequence",
    "e_values",
    "hindsight_capital",
    "p_values",
    "point_estimate",
    "quantile_e_values",
    "quantile_p_values",
]
