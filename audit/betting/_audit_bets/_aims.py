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
from audit.betting._audit_bets._stakes import LARGEST_STAKE
from audit.betting._onesided import Design

AIMED_CHANCE = 0.9

# From this Kelly stake on, a round holds too few votes to aim at. It lies just off 0.7, which round
# results such as 85 to 15 give exactly, so that no machine's last bit decides the bet.
_LANDSLIDE = 0.7 - 1e-9
# The goal, in units of 1/alpha. The excess absorbs the error of betting in whole draws.
_GOAL = 1.02
# The reserve is the Kelly bet on a lead of this many of the round's standard errors.
_RESERVE_LEAD = 1.4
_LARGEST_RESERVE_STAKE = 0.5
_LATER_RESERVE = 0.6
# In standard errors. The chance stays flat after a round's end, so it must not fall just short.
_CUSHION = 0.045
_NEAR_MISS_VOTES = 18
_NODES = np.linspace(-4, 4, 17)
_WEIGHTS = np.exp(-(_NODES**2) / 2) / np.exp(-(_NODES**2) / 2).sum()


@dataclass(frozen=True, eq=False)
class Prospect:
    """What is expected of each assertion, in the shape (assertions, 1)."""

    null: Floats
    lead: Floats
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
    lead, square = gaps @ shares[:, None], gaps**2 @ shares[:, None]
    variance = np.maximum(square - lead**2, square / 100)
    # Such a sample has about 0.6 of the lead. The square follows by its regression on the gaps.
    shift = 0.4 * lead * ((gaps**2 * (gaps - lead)) @ shares[:, None]) / variance
    square = np.clip(square - shift, square / 2, 2 * square)
    drift = (lead / np.sqrt(variance))[:, 0]
    close = ((gaps - lead) / np.sqrt(variance))[drift <= 1.3 * drift.min()]
    products = (close * shares) @ close.T
    shared = (products.sum() - products.trace()) / max(products.trace() * (len(close) - 1), 1e-9)
    population, alpha = designs[0].population, designs[0].alpha
    size = math.inf if population is None else population + 1.0
    correlation = min(max(shared, 0.0), 0.95)
    return Prospect(null, lead, variance, square, stake, correlation, alpha, size)


@dataclass(eq=False)
class Accounts:
    """The state of the bet. Capital is in logs, and in units of 1/alpha."""

    drawn: Ints
    end: Ints
    total: Floats
    squares: Floats
    """The sums of x - null and of its square."""
    sprint: Floats
    """The capital that tries to reach the goal by the round's end."""
    reserve: Floats
    """The capital that is kept for later rounds."""
    reserve_bet: Floats
    sigma: Floats
    confirmed: Bools

    @classmethod
    def opened(cls, prospect: Prospect, runs: int) -> Self:
        shape = (len(prospect.null), runs)
        half = np.full(shape, math.log(prospect.alpha / 2))
        start, (total, squares, bet, sigma) = np.zeros(runs, np.int64), np.zeros((4, *shape))
        confirmed = np.zeros(shape, bool)
        return cls(start, start.copy(), total, squares, half, half.copy(), bet, sigma, confirmed)

    def only(self, runs: Ints | Bools, assertions: Ints | slice = slice(None)) -> Self:
        places = np.flatnonzero(runs) if runs.dtype == bool else runs
        arrays = (getattr(self, field.name).take(places, axis=-1) for field in fields(self))
        return type(self)(*(array[assertions] if array.ndim == 2 else array for array in arrays))

    def begin_rounds(self, prospect: Prospect) -> None:
        """Split the capital anew and fix the next end, in each run that is at a round's end."""
        due = np.flatnonzero(self.drawn == self.end)
        if not due.size:
            return
        now, variance = self.only(due), prospect.variance
        view = outlook(prospect.lead, variance, now.total, now.squares, now.drawn, prospect.size)
        lead, later = view.planned_lead(), now.drawn > 0
        seen = np.where(later, now.squares / np.maximum(now.drawn, 1), prospect.square)
        sigma = np.sqrt((prospect.square + seen) / 2)
        # The sprint counts in standard errors of sigma, and chances in those of the draws.
        scale = np.sqrt(prospect.square / variance)
        drift = np.maximum(lead / sigma * scale, 1e-12)

        # A short first round loses more to whole draws, so it can afford less reserve.
        kept = np.where(later, _LATER_RESERVE, max(0.15 - 4 * prospect.stake.min() ** 2, 0.04))
        capital = np.logaddexp(now.sprint, now.reserve)
        needs = np.where(now.confirmed, -np.inf, _threshold(capital, kept) * scale)
        start = prospect.clock(now.drawn)
        pace = 1 + (start + _shortest(drift, needs, AIMED_CHANCE) ** 2) / prospect.size
        # What whole draws cost, in standard errors, grows with the stakes at the round's end.
        needs += _CUSHION + 0.25 * np.minimum(prospect.stake * lead / prospect.lead * pace, 1.0)
        # After a near miss the formula would ask for a vote or two, which is too few to aim with.
        draws_a_vote = variance * (prospect.stake / prospect.lead) ** 2
        extra = _NEAR_MISS_VOTES * draws_a_vote * np.exp(np.minimum(capital, 0) / 2)
        span = _span(drift, needs, prospect.correlation)
        span += np.where(later & ~now.confirmed, extra, 0.0).max(axis=0)

        end = np.ceil((start + span) / (1 + (start + span) / prospect.size))
        self.end[due] = np.minimum(np.maximum(end, now.drawn + 1), min(prospect.size - 1, 2.0**50))
        self.sprint[:, due], self.reserve[:, due] = capital + np.log([1 - kept, kept])[:, None]
        self.sigma[:, due] = sigma
        self.reserve_bet[:, due] = _RESERVE_LEAD / (sigma * np.sqrt(span))

    def goal(self) -> Floats:
        """What the sprint must reach: the goal, less the reserve."""
        return np.log(_GOAL - np.exp(np.minimum(self.reserve, 0.0)))

    def position(self) -> Floats:
        """u, where Phi(u) is the share of its goal that the sprint holds."""
        from scipy.special import ndtri_exp

        return np.asarray(ndtri_exp(np.minimum(self.sprint - self.goal(), -1e-9)))

    def next_check(self) -> Ints:
        """Where `position` is next read off the capital, which undoes the bets' errors so far."""
        return self.end - (self.end - self.drawn) * 3 // 5


def sprint_stakes(position: Floats, remaining: Floats, pace: Floats, unit: Floats) -> Floats:
    """f = (m/sigma) a phi(u) / (Phi(u) sqrt(r)): `unit` is m/sigma, and r the clock time left.

    The pace a is the square root of the draw's clock time. Taking most of that draw off r
    makes the last stakes large enough to reach the goal.
    """
    from scipy.special import erfcx

    hazard = math.sqrt(2 / math.pi) / erfcx(position * -math.sqrt(0.5))
    return np.minimum(hazard * unit * (pace / np.sqrt(remaining - 0.8 * pace**2)), LARGEST_STAKE)


def reserve_stakes(bet: Floats, pace: Floats, m: Floats) -> Floats:
    return np.minimum(bet * pace * m, _LARGEST_RESERVE_STAKE)


def _threshold(capital: Floats, kept: Floats) -> Floats:
    """The z at which capital = goal Phi(-z) + reserve Phi(z - d), with d the reserve's lead.

    That is the price, under the null, of the goal if the round's standardised sum ends above z,
    and of what the reserve has become if it does not.
    """
    from scipy.special import ndtr, ndtri_exp

    missed = np.ones_like(capital)
    for _ in range(3):
        z = -ndtri_exp(np.minimum(capital, 0) + np.log((1 - kept * missed) / _GOAL))
        missed = ndtr(z - _RESERVE_LEAD)
    return np.asarray(z)


def _shortest(drift: Floats, needs: Floats, chance: float) -> Floats:
    """The least sqrt(T) at which each assertion by itself passes its need with that chance."""
    from scipy.special import ndtri

    return np.maximum(((needs + ndtri(chance)) / drift).max(axis=0), 1.0)


def _span(drift: Floats, needs: Floats, correlation: float) -> Floats:
    """The clock time T at which every Z + drift sqrt(T) passes its need, with 90% chance.

    The Z are standard normal, with one common factor.
    """
    from scipy.special import ndtr

    low = _shortest(drift, needs, AIMED_CHANCE)
    if len(drift) == 1:
        return low**2
    high = _shortest(drift, needs, 1 - (1 - AIMED_CHANCE) / len(drift))
    factor = math.sqrt(correlation) * _NODES[:, None, None]
    for _ in range(10):
        middle = (low + high) / 2
        each = ndtr((drift * middle - needs + factor) / math.sqrt(1 - correlation))
        enough = _WEIGHTS @ each.prod(axis=1) >= AIMED_CHANCE
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    return high**2
