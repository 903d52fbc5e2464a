"""The paper's finer options, its hindsight capital and its quantiles, against plain formulas."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import minimize

from audit.betting import (
    Method,
    capital,
    confidence_interval,
    confidence_sequence,
    e_values,
    hindsight_capital,
    p_values,
    quantile_e_values,
    quantile_p_values,
)
from tests.betting import plain

X = list(plain.sample("cards", 40))


@pytest.mark.parametrize("name", ["prpl-h", "prpl-eb"])
def test_own_lambdas_are_used_as_they_are(name):
    bets = 0.9 / np.sqrt(np.arange(1, 41))
    errors = np.array([X[t] - plain.estimates(X[:t])[0] for t in range(40)])
    penalties = bets**2 / 8 if name == "prpl-h" else errors**2 * (-np.log(1 - bets) - bets)
    wanted = np.exp(np.cumsum(bets * (np.array(X) - 0.4) - penalties))
    bound = (np.cumsum(bets * X - penalties) - math.log(40)) / np.cumsum(bets)
    for given in bets, iter(bets), lambda past: 0.9 / math.sqrt(past.count + 1):
        method = Method(name, lambdas=given)
        assert_allclose(e_values(X, method=method, null=(0, 0.4)), wanted)
        lower = confidence_sequence(X, method=method)[0]
        assert_allclose(lower, np.maximum.accumulate(bound).clip(0))


def test_one_lambda_gives_hoeffdings_interval_and_0_gives_none():
    tuned, half = math.sqrt(8 * math.log(40) / 40), math.sqrt(math.log(40) / 80)
    found = confidence_interval(X, method=Method("prpl-h", lambdas=tuned))
    assert_allclose(found, np.mean(X) + np.array([-half, half]))
    assert confidence_interval(X, method=Method("prpl-h", lambdas=0)) == (0, 1)


def test_the_prior_is_in_the_units_of_the_observations():
    def bet(sign):
        return lambda past, m: plain.cut(
            sign * plain.plug_in(past, 0.025, prior=(0.8, 0.5)), m, 0.9
        )

    up, down = (plain.wealth(X, 0.5, None, bet(sign)) for sign in (1, -1))
    method = Method("hedged", truncation=0.9, prior_mean=18, prior_variance=50)
    y, scale = 10 + 10 * np.array(X), {"method": method, "lower": 10, "upper": 20}
    assert_allclose(capital(y, 15, **scale), np.maximum(up, down) / 2)
    assert_allclose(e_values(y, null=15, **scale), np.maximum(up, down) / 2)


def test_a_small_prior_variance_gives_the_papers_example_of_agrapa():
    m = 0.4
    first = 1 - m * (1 / 2 - m) / (1 / 20 + (1 / 2 - m) ** 2)
    second = 1 - m * max((1 / 4 - m) / (0.05625 + (1 / 4 - m) ** 2), -0.9999 / (1 - m))
    method = Method("agrapa", prior_variance=1 / 20, truncation=0.9999)
    assert_allclose(capital([0, 0], m, method=method), [first, first * second])


@pytest.mark.filterwarnings("error")
def test_grapa_without_truncation_can_stake_and_lose_everything():
    method = Method("grapa", truncation=1)
    assert_allclose(capital([1, 1, 1, 0, 1], 0.3, method=method), [1, 1 / 0.3, 1 / 0.09, 0, 0])
    assert p_values([1, 1, 1, 0, 1], method=method)[-1] == pytest.approx(0.25)
    low, high = confidence_interval(plain.sample("beta", 60), method=method)
    assert low <= 0.25 <= high


def test_the_iterated_logarithm_mixture_takes_its_parameters():
    wanted = sum(plain.epoch(X, 0.4, None, 0.05, k, eta=4, s=2) for k in range(1, 17))
    assert_allclose(e_values(X, method=Method("lil", eta=4, s=2), null=(0, 0.4)), wanted)


@pytest.mark.parametrize("m", [0.2, 0.45, 0.7])
def test_hindsight_capital_is_the_empirical_likelihood_ratio(m):
    x = np.array([0.1, 0.3, 0.3, 0.5, 0.9])
    best = minimize(
        lambda p: -np.log(5 * p).sum(),
        np.full(5, 0.2),
        bounds=[(1e-9, 1)] * 5,
        constraints={"type": "eq", "fun": lambda p: [p.sum() - 1, p @ x - m]},
        tol=1e-12,
    )
    assert hindsight_capital(x, m, log=True) == pytest.approx(best.fun, abs=1e-6)
    assert hindsight_capital(10 * x - 2, 10 * m - 2, lower=-2, upper=8) == pytest.approx(
        math.exp(best.fun), rel=1e-5
    )


def test_hindsight_capital_is_no_e_value():
    assert hindsight_capital([0, 1], [0.5, 0.25]) == pytest.approx([1, 4 / 3])
    assert hindsight_capital([1, 1], 0.5, log=True) == math.inf
    assert "NO VALID TEST" in hindsight_capital.__doc__


def test_a_quantile_is_tested_by_betting_on_which_side_each_observation_falls():
    x = np.random.default_rng(0).normal(size=60)
    below = list((x <= 0.5).astype(float))
    up = plain.kaplan(below, 0.25, None)
    down = plain.kaplan([1 - b for b in below], 0.75, None)
    options = {"method": "kaplan", "quantile": 0.25}
    assert_allclose(quantile_e_values(x, 0.5, **options), (up + down) / 2)
    assert quantile_p_values(x, 0.5, **options)[-1] == pytest.approx(2 / (up + down).max())
    with pytest.raises(ValueError, match=r"x\[1\] is nan"):
        quantile_p_values([1, math.nan], 0, method="kaplan")
