"""`rounds` for cards that are drawn by weight: five accounts, each with a deadline.

docs/weighted.md specifies it. Its numbers were tuned by simulation and affect power only: every
stake follows from the frozen inputs and earlier draws. They decide real audits, so they must
never change.

Time is the sum of 1/(weight not yet drawn) over the draws. If the records are right, the returns
x/m - 1 add up to `drift` in each unit of that time, however many cards have been drawn.
"""

import math
from dataclasses import dataclass
from statistics import NormalDist

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._stakes import LARGEST_STAKE, log_mixture
from audit.betting._onesided import Design, LogCapital

SHARES = np.array([0.955, 0.03, 0.01, 0.004, 0.001])
"""Of the capital. The first account plays for the first round, and the others for later ones."""
# Each account's largest stake and its deadline, as multiples of the first one's.
_CAPS = np.array([1.0, 0.85, 0.6, 0.25, 0.06])
_PATIENCE = np.array([1.0, 3.0, 9.0, 30.0, 200.0])

# In units of 1/alpha. Accounts aim past the finish, or they would creep up to it without end.
_GOAL, _FINISH = 1.02, 1.001
# The two terms of a stake, and the power that holds their sum below 1.
_ON_LUCK, _ON_LEAD, _SOFTNESS = 0.5, 1.15, 4
# One card in this many is expected to be as wrong as it can be. Colorado met one in 2,900. The
# difference leans to audits that meet none.
CARDS_AN_ERROR = 4000
# Beyond this wear, times log(1/alpha), too few rounds are free of errors. So the round must
# outlast one, which a lower stake does sooner.
_MOST_WEAR, _WARY_STAKE = 0.08, 0.94
# A round's standard errors beyond the risk limit's own. 1.28 would give 90% with no reserve.
_ROUND_ERRORS = 1.42
# How much longer errors make a round, in units of `Course.wear`.
_ERROR_DELAY = 10.0
# The power by which the times that the cap and the pools need are combined.
_BLEND = 1.33
# Pools are as good as empty long before this, and the clock must not overflow.
_MOST_EMPTYING = 30.0


@dataclass(frozen=True)
class Course:
    """What is expected of one assertion's returns, for each unit of time."""

    drift: float
    variance: float
    """At the start. It comes from pooled cards alone."""
    emptying: float
    """The rate at which the pools run out, and the variance with them."""
    wear: float
    """The share of the lead that errors are expected to take."""
    stride: float
    """The drift in the first draw's time. It is large only if a round has few draws."""

    @property
    def cap(self) -> float:
        """The largest stake. Kelly's, against errors that take all of a stake, is 1 - wear."""
        return min(1 / (1 + self.wear), LARGEST_STAKE)

    def round_end(self, alpha: float) -> float:
        """About the time by which the bet confirms this assertion alone nine times in ten.

        `climb` is what the largest stake needs with no noise. `noise` is what a one-sided
        z-test of the pools needs with no cap. Long strides overshoot the goal, which costs time.
        """
        climb = -math.log(alpha) / (self.cap * self.drift)
        z = _ROUND_ERRORS - NormalDist().inv_cdf(alpha)
        noise = math.log1p(self.emptying * self.variance * (z / self.drift) ** 2) / self.emptying
        both = math.pow(climb**_BLEND + noise**_BLEND, 1 / _BLEND)
        return (both + _ERROR_DELAY * self.wear * climb) * (1 + self.stride / 2)

    def clock(self, time: Floats | float) -> Floats:
        """The time that would tell as much if the pools never shrank."""
        emptied = np.minimum(self.emptying * np.asarray(time), _MOST_EMPTYING)
        return np.expm1(emptied) / self.emptying

    def pace(self, time: Floats | float) -> Floats:
        """How fast that clock runs."""
        return 1 + self.emptying * self.clock(time)


@dataclass(frozen=True, eq=False, kw_only=True)
class Aim(Design):
    """The design of a test on cards that are drawn by weight."""

    course: Course
    deadline: float
    all_wear: float
    """The largest wear of each contest, added up."""

    @property
    def caps(self) -> Floats:
        wary = not self.course.variance and -math.log(self.alpha) * self.all_wear > _MOST_WEAR
        return min(self.course.cap, _WARY_STAKE if wary else 1.0) * _CAPS

    @property
    def deadlines(self) -> Floats:
        """Each account's, in time."""
        emptying = self.course.emptying
        return np.log1p(emptying * _PATIENCE * self.course.clock(self.deadline)) / emptying

    def urgency(self, time: Floats, step: Floats) -> tuple[Floats, Floats]:
        """1 over the standard deviation of the returns before a deadline, and 1 over their sum.

        Accounts lie along a new last axis. The next `step` always counts as still to come. An
        account with p times the patience plays for 1/sqrt(p) of the reported lead.
        """
        course, pace = self.course, self.course.pace(time)[..., None]
        ahead = _PATIENCE * course.clock(self.deadline) - course.clock(time)[..., None]
        left = np.maximum(ahead, pace * step[..., None])
        drifts = course.drift / np.sqrt(_PATIENCE)
        pace = pace * (1 - course.stride)  # returns are divided by m, which is lower by so much
        return pace / np.sqrt(course.variance * left), pace / (drifts * left)


def sprint_stakes(
    logs: Floats, capital: Floats, by_luck: Floats, by_lead: Floats, caps: Floats
) -> Floats:
    """Each account's stake, from its log capital and all accounts' `capital`, in units of 1/alpha.

    `gap` is the log growth that would reach the goal. Like STaR-Bets (Voracek and Orabona 2025),
    an account bets what is still needed over the time that remains: sqrt(gap) over the standard
    deviation to come, and gap over the drift to come. It holds back enough to survive an error,
    unless time is short.
    """
    gap = np.logaddexp(0.0, np.log(np.maximum(_GOAL - capital, _GOAL - _FINISH)) - logs)
    wanted = _ON_LUCK * by_luck * np.sqrt(gap) + _ON_LEAD * by_lead * gap
    return np.minimum(wanted / (1 + wanted**_SOFTNESS) ** (1 / _SOFTNESS), caps)


def sprint_all(x: Floats, m: Floats, steps: Floats, aim: Aim) -> Floats:
    """The stakes, shaped (accounts, runs, draws). `steps` is the time that each draw takes."""
    course, caps = aim.course, aim.caps
    if not course.variance:
        return caps[:, None, None]
    runs, count = x.shape
    stakes = np.empty((count, runs, len(SHARES)))
    # After the finish: half of Kelly's stake, so that the risk and the bound go on improving.
    stakes[:] = np.minimum(caps, course.drift / course.variance / 2)
    by_luck, by_lead = aim.urgency((np.cumsum(steps, axis=-1) - steps).T, steps.T)
    returns = (x / m - 1).T[..., None]
    logs = np.tile(np.log(SHARES * aim.alpha), (runs, 1))
    going = np.ones((runs, 1), bool)
    for t in range(count):
        capital = np.exp(np.minimum(logs, 1.0)).sum(axis=1, keepdims=True)
        going &= capital < _FINISH
        if not going.any():
            break
        stake = sprint_stakes(logs, capital, by_luck[t], by_lead[t], caps)
        np.copyto(stakes[t], stake, where=going)
        logs += np.log1p(stakes[t] * returns[t])
    return stakes.transpose(2, 1, 0)


def sprints(x: Floats, m: Floats, steps: Floats, aim: Aim) -> LogCapital:
    """K_t = sum over accounts j of share_j prod(1 + f_ji (x_i/m_i - 1)), for i up to t."""
    stakes, start = sprint_all(x, m, steps, aim), np.log(SHARES)[:, None, None]
    return lambda means: log_mixture(start + np.cumsum(np.log1p(stakes * (x / means - 1)), axis=-1))


def shared_deadline(own: float, ends: Floats) -> float:
    """An assertion's deadline, from its `round_end` and those of all that share its round.

    Two that are equally close need 2^(1/3) times as long for a 90% chance together. None waits
    for the others beyond twice its own time.
    """
    return min(float(np.sum(ends**3) ** (1 / 3)), 2 * own)
