"""Betting strategies: rules that give the bet lambda_t(m) on each draw, against each mean m.

A bet multiplies the capital by 1 + lambda_t (x_t - m_t). Section names are the paper's.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from audit._arrays import Floats
from audit.betting._estimates import lbow, plug_in, spans
from audit.betting._sample import Window


@dataclass(frozen=True)
class Strategy:
    """One betting rule, or a family of `count` of them."""

    bets: Callable[[Window, Floats, Floats], Floats]
    """From a window, the m_t as (means, draws) and the state, to (count, means, draws) bets.

    Each m_t lies in (0, 1). The state is (means, width), starts at 0, and is updated in place.
    """
    width: int = 0
    count: int = 1
    ruinous: bool = False
    """A draw can cost the whole capital."""


def added(terms: Floats) -> Floats:
    """The sum along the first axis, in order. NumPy's own rounding depends on the other axes."""
    total = terms[0].copy(order="K")
    for term in terms[1:]:
        total += term
    return total


def truncate(bets: Floats, m: Floats, truncation: float) -> Floats:
    """Bets cut to [-c/(1 - m), c/m], so that no draw costs more than the share c."""
    return np.minimum(np.maximum(bets, truncation / (m - 1)), truncation / m)


def plug_in_strategy(sign: int, level: float, truncation: float, planned: int | None) -> Strategy:
    """The hedged capital's bet that the mean is above m (sign 1) or below it (sign -1)."""

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        size = plug_in(window.variance, spans(window.start, len(window.x), planned), level)
        return truncate(sign * size, m, truncation)[None]

    return Strategy(bets)


def agrapa_strategy(truncation: float) -> Strategy:
    """aGRAPA: lambda = (mu - m) / (sigma^2 + (mu - m)^2)."""

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        gap = window.mean - m
        return truncate(gap / (window.variance + gap * gap), m, truncation)[None]

    return Strategy(bets)


def lbow_strategy(truncation: float) -> Strategy:
    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        return truncate(lbow(window.mean, window.variance, m), m, truncation)[None]

    return Strategy(bets)


def ons_strategy(truncation: float) -> Strategy:
    """ONS-m: lambda rises by 2/(2 - log 3) z/(1 + sum of z^2), with z = y/(1 + lambda y).

    Here y = x - m, and lambda starts at 0. The paper's listing starts at 1 and steps downhill.
    """
    rate = 2 / (2 - math.log(3))

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        means = np.ascontiguousarray(m.T)
        rows = window.x[:, None] - means, truncation / (means - 1), truncation / means
        placed = np.empty(means.shape)
        wanted, squares = state.T.copy()
        for bet, y, least, most in zip(placed, *rows, strict=True):
            np.minimum(np.maximum(wanted, least), most, out=bet)
            slope = y / (1 + bet * y)
            squares += slope * slope
            wanted = bet + rate * slope / (1 + squares)
        state[:, 0], state[:, 1] = wanted, squares
        return placed.T[None]

    return Strategy(bets, width=2)


def stake_family(above: Floats, below: Floats) -> Strategy:
    """The constant bets lambda = above/m - below/(1 - m), for stakes in [0, 1)."""

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        return above[:, None, None] * (1 / m) + below[:, None, None] * (1 / (m - 1))

    return Strategy(bets, count=len(above))


# The iterated-logarithm mixture's eta and s, and zeta(s). Its epochs reach 2^32 draws.
_ETA, _S, _ZETA = 2.0, 1.4, 3.1055472779775815


def epoch_family(
    sign: int, level: float, eta: float | None, s: float | None
) -> tuple[Strategy, Floats]:
    """The bets of the iterated-logarithm mixture, and their shares w_k = 1/(k^s zeta(s)).

    gamma_k = min(exp(-m l_k - l_k^2/8) (exp(l_k) - 1), 1), where, as in the paper's proof,
    l_k = sqrt(8 log(1/(w_k level)) / eta^(k - 1/2)). Below m, 1 - m stands for m.
    """
    eta, s, total = float(eta or _ETA), float(s or _S), _ZETA
    if s != _S:
        from scipy.special import zeta

        total = zeta(s)
    k = np.arange(1.0, math.ceil(32 / math.log2(eta)) + 1)
    shares = 1 / (k**s * total)
    rates = np.sqrt(-8 * np.log(shares * level) / eta ** (k - 0.5))[:, None, None]
    scales = np.expm1(rates) * np.exp(-(rates**2) / 8)

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        return sign * np.minimum(scales * np.exp(-rates * (m if sign > 0 else 1 - m)), 1.0)

    return Strategy(bets, count=len(shares)), shares


def side_by_side(parts: list[Strategy]) -> Strategy:
    """One family that holds the bets of all the parts."""
    if len(parts) == 1:
        return parts[0]
    edges = np.cumsum([0, *(part.width for part in parts)])

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        states = np.split(state, edges[1:-1], axis=1)
        return np.concatenate([p.bets(window, m, s) for p, s in zip(parts, states, strict=True)])

    return Strategy(bets, int(edges[-1]), sum(part.count for part in parts))


def rebalanced(family: Strategy, weights: Callable[[Window], Floats]) -> Strategy:
    """SRP: sharing the capital out anew before each draw is betting the weighted mean bet.

    `weights` gives the shares in the shape (count, draws).
    """

    def bets(window: Window, m: Floats, state: Floats) -> Floats:
        return added(family.bets(window, m, state) * weights(window)[:, None])[None]

    return Strategy(bets, family.width)
