"""The lead to plan for, once a sample may have cast doubt on the expected one.

`rounds` aims by `planned_lead`, so that function must never change. A lead here is a mean less
the null mean.
"""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats, Ints

# Standard errors. Plans drop the expected lead when the sample is half of _DOUBT below it.
_DOUBT = 5.0
# Standard errors by which the true lead may plausibly exceed the sample's.
_BENEFIT = 2.75


@dataclass(frozen=True, eq=False)
class Outlook:
    """The expected lead, the sample's lead and its standard error. The arrays broadcast."""

    expected: Floats
    seen: Floats
    error: Floats

    def planned_lead(self) -> Floats:
        """The expected lead, until the sample lies z > 2.5 standard errors below it.

        From then on it is the sample's lead plus max(5 - z, 1) standard errors. It is at least
        one standard error, so that one unlucky round cannot make the next a full count.
        """
        shortfall = self.expected - self.seen
        allowance = np.maximum(_DOUBT * self.error - shortfall, self.error)
        return np.minimum(self.expected, np.maximum(self.seen + allowance, self.error))

    def best_lead(self) -> Floats:
        """The largest lead, up to the expected one, that the sample leaves plausible."""
        return np.minimum(self.expected, self.seen + _BENEFIT * self.error)


def outlook(
    expected: Floats, variance: Floats, total: Floats, squares: Floats, drawn: Ints, size: float
) -> Outlook:
    """From the expected lead and variance, and the sums of x - null and of its square.

    The standard error averages the expected spread and the sample's spread about the expected
    mean, so that the first few rare errors do not count as many standard errors.
    """
    count = np.maximum(drawn, 1)
    seen = np.where(drawn > 0, total / count, expected)
    spread = np.maximum(squares / count - 2 * expected * seen + expected**2, 0.0)
    undrawn = 1 - drawn / size  # the finite population correction
    error = np.sqrt((variance + spread) / 2 / count * undrawn)
    return Outlook(expected, seen, error)
