"""`star` misses no more often than its level, by listing every sample, and is narrow."""

import math
from itertools import combinations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from audit.betting import Method, _star, confidence_interval, confidence_sequence, p_values
from audit.betting._estimates import PRIOR
from audit.betting._sample import whole_sample
from tests.betting import plain

pytestmark = pytest.mark.filterwarnings("ignore:The bounds have crossed")


def last_capital(x, means, population, level):
    sample = whole_sample(np.array(x, float), population)
    return _star.star_capital(sample, np.array(means), level, 0.99, PRIOR) / level


def chances_of(draws, mean, population):
    """The chance of each row of zeros and ones."""
    if population is None:
        return np.where(draws, mean, 1 - mean).prod(axis=1)
    ones, count = round(mean * population), draws.shape[1]
    ways = [math.perm(ones, k) * math.perm(population - ones, count - k) for k in draws.sum(axis=1)]
    return np.array(ways) / math.perm(population, count)


def test_the_capital_is_the_formula_of_the_manual():
    x, level = list(plain.sample("cards", 30)), 0.05
    for m, population in product([0.4, 0.5], [None, 50]):
        capital, weights = 1, [1 / (population - i) if population else 1 for i in range(30)]
        for t, value in enumerate(x):
            m_t, (mean, variance) = plain.null_mean(x[:t], m, population), plain.estimates(x[:t])
            square = min(variance + (mean - m_t) ** 2, m_t * (1 - m_t))
            remaining = sum((weight / weights[t]) ** 2 for weight in weights[t:])
            needed = max(-math.log(level * capital), 0)
            if needed:
                bet = (0.85 + 0.7 / math.sqrt(30 - t)) * math.sqrt(2 * needed / remaining / square)
                capital *= 1 + min(bet, 0.99 / m_t) * (value - m_t)
        assert_allclose(last_capital(x, [m], population, level), capital)


@pytest.mark.parametrize("blocks", [False, True])
def test_a_tie_is_confirmed_no_more_often_than_the_level(blocks, monkeypatch):
    if blocks:  # as long samples have them
        monkeypatch.setattr(_star, "_BLOCK_SHARE", 0.5)
    orders = [np.isin(range(10), ones) for ones in combinations(range(10), 5)]
    capitals = np.array([last_capital(x[:8], [0.5, 0.55], 10, 0.2) for x in orders])
    assert capitals.mean(axis=0).max() <= 1 + 1e-9
    assert 0.1 < np.mean(capitals[:, 0] >= 5) <= 0.2


@pytest.mark.parametrize("population", [None, 12])
def test_each_bound_misses_no_mean_more_often_than_its_share_of_the_level(population):
    draws = np.array(list(product([0, 1], repeat=6)))
    options = {"method": "star", "population": population, "alpha": 0.3}
    low, high = np.array([confidence_interval(x, **options) for x in draws]).T
    # With replacement the worst means lie just outside a bound.
    means = np.arange(13) / 12 if population else np.append(low - 1e-9, high + 1e-9).clip(0, 1)
    misses = [chances_of(draws, m, population) @ np.c_[low > m, high < m] for m in means]
    assert 0.1 < np.max(misses) <= 0.15


@pytest.mark.parametrize(
    ("kind", "population", "most"), [("coins", None, 0.92), ("coins", 200, 0.88), ("beta", None, 1)]
)
def test_star_is_narrower_than_hedged(kind, population, most):
    def width(method, seed):
        x = plain.sample(kind, 100, seed)
        return np.diff(confidence_interval(x, method=method, population=population))

    star, hedged = (sum(width(m, seed) for seed in range(6)) for m in ("star", "hedged"))
    assert star < most * hedged


def test_empty_constant_complete_and_one_sided_samples_work():
    assert confidence_interval([], method="star", lower=-1, upper=4) == (-1, 4)
    for value in -1, 3, 4:
        low, high = confidence_interval([value] * 30, method="star", lower=-1, upper=4)
        assert low <= value <= high < low + 1.5
    assert_allclose(confidence_interval([0, 1, 0.5], method="star", population=3), 0.5)
    x = plain.sample("cards", 50)
    low, high = confidence_interval(x, method=Method("star", theta=1), alpha=0.025)
    assert (low, high) == (pytest.approx(confidence_interval(x, method="star")[0], abs=1e-3), 1)


@pytest.mark.parametrize("work", [p_values, confidence_sequence])
def test_a_result_for_every_size_is_hedgeds_and_says_so(work):
    x = plain.sample("cards", 20)
    with pytest.warns(UserWarning, match="This result is that of 'hedged'"):
        assert_array_equal(work(x, method="star"), work(x, method="hedged"))
