"""Where the rounds of `rounds` end, and how its capital is split for each.

These numbers decide real audits, so they must never change. They affect power only: every
split, and every stake that follows from it, uses earlier draws alone. Arrays have the shape
(assertions, runs), or (runs,) for what the assertions share.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Self

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.betting._audit_bets._kelly import expected_stake
from audit.betting._audit_bets._outlook import outlook
from audit.betting._audit_bets._spans import root_span_alone, span_together
from audit.betting._audit_bets._stakes import LARGEST_STAKE
from audit.betting._onesided import Design

AIMED_CHANCE = 0.9

# From this Kelly stake on, a round holds too few votes to aim at. It lies just off 0.7, which round
# results such as 85 to 15 give exactly, so that no machine's last bit decides the bet.
_LANDSLIDE = 0.7 - 1e-9
# The variance is at least the mean square over this, even if all cards are expected to be alike.
_SQUARE_TO_VARIANCE = 100
# A sample that only just confirms lacks about this share of the expected lead.
_LEAD_LACKING = 0.4
# An assertion is close if its lead, in standard deviations, is at most this many times the least.
_CLOSE = 1.3
_MOST_CORRELATION = 0.95

# The goal, in units of 1/alpha. The excess absorbs the error of betting in whole draws.
_GOAL = 1.02
# The sprint stops just short of its goal, in logs, so that its position stays finite.
_SHORT_OF_GOAL = -1e-9
# How much of the next draw's clock time the sprint counts as gone. Its last stakes are then large
# enough to reach the goal.
_DRAW_GONE = 0.8

# The reserve's share of the capital. A short first round loses more to whole draws, so it can
# afford less: the share falls with the square of the Kelly stake.
_FIRST_RESERVE, _RESERVE_FALL, _LEAST_RESERVE, _LATER_RESERVE = 0.15, 4, 0.04, 0.6
# The reserve is the Kelly bet on a lead of this many of the round's standard errors.
_RESERVE_LEAD = 1.4
_LARGEST_RESERVE_STAKE = 0.5

_THRESHOLD_STEPS = 3
_LEAST_DRIFT = 1e-12
# In standard errors. The chance stays flat after a round's end, so it must not fall just short.
_CUSHION = 0.045
# What betting in whole draws costs, in standard errors, if the last stakes are the whole capital.
_WHOLE_DRAWS = 0.25
# After a near miss the formula would ask for a vote or two, which is too few to aim with.
_NEAR_MISS_VOTES = 18
_LAST_END = 2.0**50


@dataclass(frozen=True, eq=False)
class Prospect:
    """What is expected of each assertion, in the shape (assertions, 1)."""

    null: Floats
    lead: Floats
    """The mean of x - null."""
    variance: Floats
    square: Floats
    """The mean of (x - null)^2 in a sample that only just confirms, where the stakes matter."""
    stake: Floats
    """Kelly's."""
    correlation: float
    """Between the draws as the closest assertions see them."""
    alpha: float
    size: float
    """One more than the population, so that the clock stays finite; or infinity."""

    def clock(self, drawn: Ints) -> Floats:
        """t/(1 - t/N): the draws with replacement that tell as much as t without."""
        return drawn / (1 - drawn / self.size)

    def of_assertions(self, assertions: Ints) -> Self:
        names = ("null", "lead", "variance", "square", "stake")
        return replace(self, **{name: getattr(self, name)[assertions] for name in names})


def prospect_of(designs: Sequence[Design]) -> Prospect | None:
    """None where aiming cannot help. The designs' values must be those of the same kinds."""
    if not designs or designs[0].comparison or (shares := designs[0].shares) is None:
        return None
    stake = np.array([[expected_stake(design)] for design in designs])
    if not 0 < stake.min() < _LANDSLIDE:
        return None
    null = np.array([[design.null] for design in designs])
    gaps = np.array([design.values for design in designs]) - null
    lead = gaps @ shares[:, None]
    square = gaps**2 @ shares[:, None]
    variance = np.maximum(square - lead**2, square / _SQUARE_TO_VARIANCE)

    # With less lead the mean square moves too, by its regression on the gaps.
    covariance = (gaps**2 * (gaps - lead)) @ shares[:, None]
    shift = _LEAD_LACKING * lead * covariance / variance
    square = np.clip(square - shift, square / 2, 2 * square)

    population, alpha = designs[0].population, designs[0].alpha
    size = math.inf if population is None else population + 1.0
    correlation = _correlation(gaps, shares, lead, np.sqrt(variance))
    return Prospect(null, lead, variance, square, stake, correlation, alpha, size)


def _correlation(gaps: Floats, shares: Floats, lead: Floats, deviation: Floats) -> float:
    """The mean covariance between close assertions' standardised draws, over their variance."""
    drift = (lead / deviation)[:, 0]
    standardised = (gaps - lead) / deviation
    close = standardised[drift <= _CLOSE * drift.min()]
    covariances = (close * shares) @ close.T
    between = covariances.sum() - covariances.trace()
    if_identical = covariances.trace() * (len(close) - 1)
    return float(min(max(between / max(if_identical, 1e-9), 0.0), _MOST_CORRELATION))


@dataclass(eq=False)
class Accounts:
    """The state of the bet. Capital is in logs, and in units of 1/alpha."""

    drawn: Ints
    end: Ints
    """The draw after which this round ends."""
    total: Floats
    squares: Floats
    """The sums of x - null and of its square."""
    sprint: Floats
    """The capital that tries to reach the goal by the round's end."""
    reserve: Floats
    """The capital that is kept for later rounds."""
    reserve_bet: Floats
    """The reserve's lambda, for a draw that takes one unit of clock time."""
    sigma: Floats
    """The root of the mean of (x - null)^2 that this round reckons with."""
    confirmed: Bools

    @classmethod
    def opened(cls, prospect: Prospect, runs: int) -> Self:
        """Before the first draw: a capital of 1, half in each account."""
        shape = (len(prospect.null), runs)
        drawn, end = np.zeros((2, runs), np.int64)
        total, squares, reserve_bet, sigma = np.zeros((4, *shape))
        sprint, reserve = np.full((2, *shape), math.log(prospect.alpha / 2))
        confirmed = np.zeros(shape, bool)
        return cls(drawn, end, total, squares, sprint, reserve, reserve_bet, sigma, confirmed)

    def only(self, runs: Ints | Bools, assertions: Ints | slice = slice(None)) -> Self:
        places = np.flatnonzero(runs) if runs.dtype == bool else runs
        arrays = (getattr(self, field.name).take(places, axis=-1) for field in fields(self))
        return type(self)(*(array[assertions] if array.ndim == 2 else array for array in arrays))

    def begin_rounds(self, prospect: Prospect) -> None:
        """Split the capital anew and fix the next end, in each run that is at a round's end."""
        due = np.flatnonzero(self.drawn == self.end)
        if not due.size:
            return
        now = self.only(due)
        later = now.drawn > 0
        seen_square = np.where(later, now.squares / np.maximum(now.drawn, 1), prospect.square)
        sigma = np.sqrt((prospect.square + seen_square) / 2)
        first_reserve = _FIRST_RESERVE - _RESERVE_FALL * prospect.stake.min() ** 2
        kept = np.where(later, _LATER_RESERVE, max(first_reserve, _LEAST_RESERVE))
        capital = np.logaddexp(now.sprint, now.reserve)

        span = _span(prospect, now, sigma, capital, kept)
        closing = prospect.clock(now.drawn) + span
        end = np.ceil(closing / (1 + closing / prospect.size))  # the clock's inverse
        last = min(prospect.size - 1, _LAST_END)
        self.end[due] = np.minimum(np.maximum(end, now.drawn + 1), last)
        self.sprint[:, due] = capital + np.log(1 - kept)
        self.reserve[:, due] = capital + np.log(kept)
        self.sigma[:, due] = sigma
        self.reserve_bet[:, due] = _RESERVE_LEAD / (sigma * np.sqrt(span))

    def goal(self) -> Floats:
        """What the sprint must reach: the goal, less the reserve."""
        return np.log(_GOAL - np.exp(np.minimum(self.reserve, 0.0)))

    def position(self) -> Floats:
        """u, where Phi(u) is the share of its goal that the sprint holds."""
        from scipy.special import ndtri_exp

        return np.asarray(ndtri_exp(np.minimum(self.sprint - self.goal(), _SHORT_OF_GOAL)))

    def next_check(self) -> Ints:
        """Where `position` is next read off the capital, which undoes the bets' errors so far.

        That is two fifths of the way to the round's end, rounded up.
        """
        return self.end - (self.end - self.drawn) * 3 // 5


def sprint_stakes(position: Floats, remaining: Floats, pace: Floats, unit: Floats) -> Floats:
    """f = (m/sigma) a phi(u) / (Phi(u) sqrt(r)): `unit` is m/sigma, and r the clock time left.

    The pace a is the square root of the draw's clock time. A draw moves u by
    a (x - m)/(sigma sqrt(r)), and so log Phi(u) by about phi(u)/Phi(u) times that. The stake moves
    the log capital by as much. It is the delta hedge of a digital option (Black and Scholes 1973).
    """
    from scipy.special import erfcx

    hazard = math.sqrt(2 / math.pi) / erfcx(position * -math.sqrt(0.5))  # phi(u)/Phi(u)
    step = pace / np.sqrt(remaining - _DRAW_GONE * pace**2)
    return np.minimum(hazard * unit * step, LARGEST_STAKE)


def reserve_stakes(bet: Floats, pace: Floats, m: Floats) -> Floats:
    """f = lambda a m, with the pace a as for the sprint."""
    return np.minimum(bet * pace * m, _LARGEST_RESERVE_STAKE)


def _span(
    prospect: Prospect, now: Accounts, sigma: Floats, capital: Floats, kept: Floats
) -> Floats:
    """The clock time in which every open assertion is confirmed, with the aimed chance."""
    view = outlook(
        prospect.lead, prospect.variance, now.total, now.squares, now.drawn, prospect.size
    )
    lead = view.planned_lead()
    # The sprint counts in standard errors of sigma, and chances in those of the draws.
    scale = np.sqrt(prospect.square / prospect.variance)
    drift = np.maximum(lead / sigma * scale, _LEAST_DRIFT)
    needs = np.where(now.confirmed, -np.inf, _threshold(capital, kept) * scale)

    # Stakes rise as the population empties, so a first guess at the end gives the last stakes.
    first_guess = prospect.clock(now.drawn) + root_span_alone(drift, needs, AIMED_CHANCE) ** 2
    last_pace = 1 + first_guess / prospect.size
    last_stake = np.minimum(prospect.stake * lead / prospect.lead * last_pace, 1.0)
    needs += _CUSHION + _WHOLE_DRAWS * last_stake
    span = span_together(drift, needs, prospect.correlation, AIMED_CHANCE)

    draws_a_vote = prospect.variance * (prospect.stake / prospect.lead) ** 2
    nearness = np.exp(np.minimum(capital, 0) / 2)
    missed = (now.drawn > 0) & ~now.confirmed
    extra = np.where(missed, _NEAR_MISS_VOTES * draws_a_vote * nearness, 0.0)
    return np.asarray(span + extra.max(axis=0))


def _threshold(capital: Floats, kept: Floats) -> Floats:
    """The z at which capital = goal Phi(-z) + reserve Phi(z - d), with d the reserve's lead.

    That is the price, under the null, of the goal if the round's standardised sum ends above z,
    and of what the reserve has become if it does not. A few steps of iteration find it.
    """
    from scipy.special import ndtr, ndtri_exp

    missed = np.ones_like(capital)
    for _ in range(_THRESHOLD_STEPS):
        for_the_goal = np.minimum(capital, 0) + np.log((1 - kept * missed) / _GOAL)
        z = -ndtri_exp(for_the_goal)
        missed = ndtr(z - _RESERVE_LEAD)
    return np.asarray(z)
