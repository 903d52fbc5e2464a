"""The paper's formulas as slow loops over single numbers, and samples to try them on."""

import math
from fractions import Fraction

import numpy as np
from scipy.optimize import brentq
from scipy.special import zeta

from audit.betting import METHODS

SEQUENTIAL = [name for name in METHODS if name != "star"]
TWO_SIDED = [name for name in SEQUENTIAL if name not in ("bravo", "alpha")]


def sample(kind, count, seed=0):
    generator = np.random.default_rng(seed)
    return {
        "coins": (generator.random(count) < 0.55).astype(float),
        "rare": (generator.random(count) < 0.03).astype(float),
        "cards": generator.choice([0, 0.5, 1], count, p=[0.3, 0.25, 0.45]),
        "beta": generator.beta(10, 30, count),
        "constant": np.full(count, 0.3),
    }[kind]


def estimates(past, prior=(0.5, 0.25)):
    total, squares = prior
    for i, value in enumerate(past):
        total += value
        squares += (value - total / (i + 2)) ** 2
    return total / (len(past) + 1), squares / (len(past) + 1)


def null_mean(past, m, population):
    return m if population is None else (population * m - sum(past)) / (population - len(past))


def cut(bet, m, c=0.5):
    return max(-c / (1 - m), min(bet, c / m))


def wealth(x, m, population, bet):
    """prod(1 + bet(past, m_t) (x_t - m_t)) after each draw."""
    means = [null_mean(x[:t], m, population) for t in range(len(x))]
    return np.cumprod([1 + bet(x[:t], m_t) * (x[t] - m_t) for t, m_t in enumerate(means)])


def plug_in(past, level, planned=None, prior=(0.5, 0.25)):
    t = len(past) + 1
    span = planned or t * math.log(t + 1)
    return math.sqrt(2 * math.log(1 / level) / (estimates(past, prior)[1] * span))


def agrapa(past, m):
    mean, variance = estimates(past)
    return cut((mean - m) / (variance + (mean - m) ** 2), m)


def lbow(past, m):
    mean, variance = estimates(past)
    omega = m if mean >= m else 1 - m
    return cut((mean - m) / (omega * abs(mean - m) + variance + (mean - m) ** 2), m)


def grapa(past, m):
    def slope(bet):
        return sum((value - m) / (1 + bet * (value - m)) for value in past)

    least, most = cut(-math.inf, m), cut(math.inf, m)
    if slope(0) == 0:
        return 0
    if slope(most) >= 0 or slope(least) <= 0:
        return most if slope(0) > 0 else least
    return brentq(slope, least, most, xtol=1e-14)


def ons(x, m, population):
    bet, squares, factors = 0.0, 1.0, []
    for t, value in enumerate(x):
        m_t = null_mean(x[:t], m, population)
        bet, y = cut(bet, m_t), value - m_t
        factors.append(1 + bet * y)
        z = -y / (1 + y * bet)
        squares += z * z
        bet -= 2 / (2 - math.log(3)) * z / squares
    return np.cumprod(factors)


def kaplan(x, m, population):
    """The exact integral, from the polynomial's coefficients as fractions."""
    x, coefficients, found = [Fraction(value) for value in x], [Fraction(1)], []
    for t, value in enumerate(x):
        gain = value / null_mean(x[:t], Fraction(m), population) - 1
        pairs = zip([*coefficients, 0], [0, *coefficients], strict=True)
        coefficients = [same + gain * lower for same, lower in pairs]
        found.append(float(sum(c / (power + 1) for power, c in enumerate(coefficients))))
    return np.array(found)


def conbo(x, m, population, level, inner=lbow, every=False):
    """The bets above m, and their capital. With `every`, the bound is found after every draw."""
    bets, bound, refresh = [], 0.0, 1

    def capital(mean):
        def bet(past, m_t):
            return min(bets[len(past)], 0.5 / max(m_t, 1e-15))

        return wealth(x[: len(bets)], mean, population, bet)

    for t in range(len(x)):
        if t == refresh:
            refresh += 1 if every else max(1, t // 16)
            bound = sum(x[:t]) / population if population else 0.0
            if capital(bound)[-1] > 1 / level:
                bound = brentq(lambda mean: capital(mean)[-1] - 1 / level, bound, 1, xtol=1e-14)
        bets.append(max(inner(x[:t], max(null_mean(x[:t], bound, population), 1e-15)), 0))
    return capital(m)


def exponential(x, m, population, level, bernstein):
    terms = []
    for t, value in enumerate(x):
        if bernstein:
            bet = min(plug_in(x[:t], level), 0.5)
            penalty = 4 * (value - estimates(x[:t])[0]) ** 2 * (-math.log(1 - bet) - bet) / 4
        else:
            bet = min(math.sqrt(8 * math.log(1 / level) / ((t + 1) * math.log(t + 2))), 1)
            penalty = bet**2 / 8
        terms.append(bet * (value - null_mean(x[:t], m, population)) - penalty)
    return np.exp(np.cumsum(terms))


def epoch(x, m, population, level, k, eta=2, s=1.4):
    weight = 1 / (k**s * zeta(s))
    rate = math.sqrt(8 * math.log(1 / (weight * level)) / eta ** (k - 0.5))

    def bet(past, m_t):
        return min(math.exp(-m_t * rate - rate**2 / 8) * (math.exp(rate) - 1), 1)

    return weight * wealth(x, m, population, bet)


def growing(x, m, population):
    """Stake k has the odds 8/2^k and a share as 1/(k + 8)^2, which is cash for 1/(4 f) draws."""
    total, shares = 0, [1 / (k + 8) ** 2 for k in range(32)]
    for k, share in enumerate(shares):
        stake = 8 / (8 + 2**k)

        def bet(past, m_t, stake=stake):
            return stake / m_t if len(past) >= int(1 / (4 * stake)) else 0

        total += share * wealth(x, m, population, bet)
    return total / sum(shares)


def above(method, x, m, population, level):
    """The capital of a hedged method's bets that the mean is above m."""
    x = list(x)
    if method in ("hedged", "hedged-sum"):
        return wealth(x, m, population, lambda past, m_t: cut(plug_in(past, level), m_t))
    if method == "hgkelly":
        each = [wealth(x, m, population, lambda _, m_t, g=g: g / 21 / m_t) for g in range(1, 21)]
        return np.mean(each, axis=0)
    if method == "hgkelly-growing":
        return growing(x, m, population)
    if method == "lil":
        return sum(epoch(x, m, population, level, k) for k in range(1, 33))
    if method in ("prpl-h", "prpl-eb"):
        return exponential(x, m, population, level, method == "prpl-eb")
    return conbo(x, m, population, level) if method == "conbo" else kaplan(x, m, population)


def capital(method, x, m, population, alpha=0.05):
    """The two-sided capital of a method with its defaults."""
    x = list(x)
    if method in ("agrapa", "lbow", "grapa"):
        return wealth(x, m, population, {"agrapa": agrapa, "lbow": lbow, "grapa": grapa}[method])
    if method == "ons":
        return ons(x, m, population)
    if method in ("dkelly", "srp"):
        each = np.array([capital(part, x, m, population) for part in ("agrapa", "lbow", "ons")])
        factors = each / np.pad(each[:, :-1], ((0, 0), (1, 0)), constant_values=1)
        return each.mean(axis=0) if method == "dkelly" else factors.mean(axis=0).cumprod()
    if method == "gkelly":

        def bet(g):
            return lambda _, m_t: np.linspace(-1 / (1 - m_t), 1 / m_t, 22)[g]

        return np.mean([wealth(x, m, population, bet(g)) for g in range(1, 21)], axis=0)
    up = above(method, x, m, population, alpha / 2) / 2
    down = above(method, [1 - value for value in x], 1 - m, population, alpha / 2) / 2
    return up + down if method in ("hedged-sum", "hgkelly", "lil") else np.maximum(up, down)
