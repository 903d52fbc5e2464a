"""Diversified Kelly betting, centred on the expected results.

Waudby-Smith and Ramdas, "Estimating means of bounded random variables by betting", section
"Diversified Kelly betting": the capital is split among several stakes. Any split that is fixed in
advance is valid; these are tuned for the fewest draws. They decide real audits, so they must never
change.
"""

import numpy as np

from audit._arrays import Floats
from audit.betting._audit_bets._stakes import GAMMA, LARGEST_STAKE, kelly_stake, log_mixture
from audit.betting._onesided import Design, LogCapital

# The capital that the Kelly stake does not get, by the size of that stake. A wide margin ends in
# so few draws that it can spare less for far smaller ones, and past 1/2 it cannot double.
_SPLITS = np.array(
    [
        # Kelly stake, multiple for a larger margin, its share, share of half, share of the rest
        [0.1, 2.0, 0.16, 0.115, 0.045],
        [0.3, 1.75, 0.2, 0.135, 0.025],
        [0.5, 2.0, 0.19, 0.13, 0.025],
        [0.55, 1.4, 0.06, 0.15, 0.025],
        [1.0, 1.4, 0.06, 0.2, 0.025],
    ]
)
# The rest: multiples for margins far below the expected one, and their proportions.
_FAR_MULTIPLES = np.array([0.22, 0.08, 0.025, 0.006])
_FAR_PROPORTIONS = np.array([0.66, 0.2, 0.09, 0.05])
# For comparisons where Kelly would stake everything: the stakes, and the proportions in which
# all but the first share the capital that insures against errors.
_NEAR_ALL = np.array([LARGEST_STAKE, 0.92, 0.52, 0.2, 0.05])
_INSURANCE = np.array([0.25, 0.055, 0.004, 0.002])
# The insurance is scaled within these limits, so as to leave this multiple of the goal.
_LEAST_INSURANCE, _MOST_INSURANCE, _SPARE = 0.2, 1.5, 1.002
# Stakes and shares when nothing is expected, or what is expected lies in the null.
_UNINFORMED = 0.9 / 2.0 ** np.arange(10), np.full(10, 0.1)


def expected_stake(design: Design) -> float:
    """The Kelly stake on the first draw if the expected values are right; 0 if there is none."""
    if design.values is None or design.shares is None or not 0 < design.null < 1:
        return 0.0
    return kelly_stake(design.values / design.null - 1, design.shares)


def portfolio(design: Design) -> tuple[Floats, Floats]:
    """The stakes on the first draw, and each one's share of the capital."""
    centre = expected_stake(design)
    if centre == 0:
        return _UNINFORMED
    if design.comparison and centre >= LARGEST_STAKE:
        return _NEAR_ALL, _insured_shares(design.alpha)
    knots, *columns = _SPLITS.T
    larger, on_larger, on_half, on_rest = (np.interp(centre, knots, each) for each in columns)
    on_kelly = 1 - on_larger - on_half - on_rest
    multiples = np.array([larger, 1.0, 0.5, *_FAR_MULTIPLES])
    shares = np.array([on_larger, on_kelly, on_half, *(on_rest * _FAR_PROPORTIONS)])
    return np.minimum(centre * multiples, LARGEST_STAKE), shares


def _insured_shares(alpha: float) -> Floats:
    """As much insurance as still lets a sample with no errors stop no later than Kaplan-Markov.

    When that test stops, a stake f has multiplied its capital by at least alpha^(-gamma f).
    Kaplan-Markov is Stark's "Super-simple simultaneous single-ballot risk-limiting audits" (2010).
    """
    reached = alpha ** (1 - GAMMA * _NEAR_ALL)  # in units of the goal, 1/alpha
    surplus = reached[0] - _SPARE
    cost = _INSURANCE @ (reached[0] - reached[1:])
    insurance = _INSURANCE * min(max(surplus / cost, _LEAST_INSURANCE), _MOST_INSURANCE)
    return np.append(1 - insurance.sum(), insurance)


def stakes_after(first: Floats, drawn: Floats, population: int | None) -> Floats:
    """Shape (stakes, len(drawn)): f / (f + (1 - f) (1 - drawn/N)).

    Without replacement a given lead is spread over ever fewer items, so the odds f/(1 - f)
    rise in proportion.
    """
    left = 1 - drawn / population if population else np.ones_like(drawn)
    column = first[:, None]
    return np.minimum(column / (column + (1 - column) * left), LARGEST_STAKE)


def kelly(x: Floats, m: Floats, design: Design) -> LogCapital:
    """K_t = sum over k of w_k prod(1 + f_ki (x_i/m_i - 1)), for i up to t."""
    first, shares = portfolio(design)
    drawn = np.arange(x.shape[-1], dtype=float)
    stakes = stakes_after(first, drawn, design.population)[:, None]
    log_shares = np.log(shares)[:, None, None]

    def log_capital(means: Floats) -> Floats:
        gains = stakes * (x / means - 1)  # (stakes, runs, draws)
        log_factors = np.log1p(gains, out=gains)
        log_factors[..., :1] += log_shares
        return log_mixture(np.cumsum(log_factors, axis=-1, out=log_factors))

    return log_capital
