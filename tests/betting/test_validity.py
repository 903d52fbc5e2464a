"""No method rejects a true mean too often, and none looks ahead. Every order is listed."""

from itertools import permutations, product

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from audit.betting import (
    Method,
    capital,
    confidence_sequence,
    e_values,
    p_values,
    quantile_e_values,
)
from tests.betting import plain

TIE = np.array(sorted(set(permutations([0, 0, 0, 0.5, 1, 1, 1]))))
SKEWED = np.array(sorted(set(permutations([0, 0, 0, 0.1, 0.7, 1]))))
EXPECTED = {1: 0.7, 0: 0.2, 0.5: 0.1}
BUILT = [Method("conbo", inner="ons"), lambda past, m: 50 * (past.mean - m)]
OPTIONS = [
    Method("grapa", truncation=1),
    Method("prpl-h", lambdas=lambda past: 4 * past.mean),
    Method("prpl-eb", lambdas=0.9, prior_mean=1),
    Method("conbo", prior_mean=0.9, prior_variance=1e-3),
    Method("agrapa", prior_mean=1, prior_variance=0.01),
    Method("lil", eta=8, s=3),
]

pytestmark = pytest.mark.filterwarnings("ignore:The bounds have crossed")


def assert_keeps_every_level(capitals, chances=None):
    """The mean capital is at most 1, and P(p <= level) <= level for every level."""
    assert np.average(capitals, axis=0, weights=chances).max() <= 1 + 1e-9
    highest = capitals.max(axis=1)
    for reached in np.unique(highest):
        assert np.average(highest >= reached, weights=chances) <= 1 / reached + 1e-9


@pytest.mark.parametrize("method", [*plain.SEQUENTIAL, *BUILT, *OPTIONS])
def test_a_tie_is_confirmed_no_more_often_than_the_level(method):
    options = {"method": method, "population": 7, "alpha": 0.4, "expected": EXPECTED}
    capitals = np.array([e_values(x, **options) for x in TIE])
    assert capitals.max() > 1
    assert_keeps_every_level(capitals)


@pytest.mark.parametrize("null", [0.3, (0.28, 0.35), [(0, 0.05), (0.3, 1)]])
@pytest.mark.parametrize("method", [*plain.TWO_SIDED, OPTIONS[0]])
def test_a_composite_null_keeps_its_level(method, null):
    options = {"method": method, "null": null, "population": 6, "alpha": 0.4}
    assert_keeps_every_level(np.array([e_values(x, **options) for x in SKEWED]))


@pytest.mark.parametrize("method", plain.SEQUENTIAL)
def test_draws_with_replacement_keep_the_level(method):
    draws = np.array(list(product([0, 1], repeat=6)))
    chances = np.where(draws, 0.3, 0.7).prod(axis=1)
    capitals = np.array([e_values(x, method=method, null=(0, 0.3)) for x in draws])
    assert_keeps_every_level(capitals, chances)


@pytest.mark.parametrize("method", plain.TWO_SIDED)
def test_a_sequence_misses_the_mean_no_more_often_than_the_level(method):
    orders = sorted(set(permutations([0, 0, 0, 0, 1, 1])))
    bounds = [confidence_sequence(x, method=method, population=6, alpha=0.45) for x in orders]
    assert np.mean([(low > 1 / 3).any() or (high < 1 / 3).any() for low, high in bounds]) <= 0.45


@pytest.mark.parametrize("method", ["kaplan", "agrapa", "hgkelly-growing"])
@pytest.mark.parametrize(("value", "quantile"), [(7, 1 / 3), (7, 2 / 3), (7, 0.5), (20, 2 / 3)])
def test_a_true_quantile_keeps_the_level_whatever_ties_with_it(method, value, quantile):
    options = {"method": method, "quantile": quantile, "population": 6, "alpha": 0.4}
    orders = sorted(set(permutations([-3, -3, 7, 7, 50, 50])))
    assert_keeps_every_level(np.array([quantile_e_values(x, value, **options) for x in orders]))


@pytest.mark.parametrize("population", [None, 330])
@pytest.mark.parametrize("method", [*plain.TWO_SIDED, *BUILT])
def test_a_later_observation_never_changes_an_earlier_result(method, population):
    x = plain.sample("beta", 300).round(1)
    changed = np.append(x[:203], plain.sample("rare", 30))

    def results(draws):
        options = {"method": method, "population": population}
        return np.array(
            [
                p_values(draws, null=(0, 0.23), **options),
                e_values(draws, null=(0.26, 0.27), **options),
                *confidence_sequence(draws, **options),
            ]
        )

    whole = results(x)
    assert_array_equal(results(changed)[:, :203], whole[:, :203])
    assert_array_equal(results(x[:9]), whole[:, :9])


@pytest.mark.parametrize("method", plain.SEQUENTIAL)
def test_only_a_null_that_is_impossible_gets_a_p_value_of_0(method):
    tie = np.repeat([1, 0], 500)
    options = {"method": method, "expected": {1: 0.55, 0: 0.45}}
    assert p_values(tie, population=1000, **options).min() > 0
    tie[-1] = 1
    found = p_values(tie, population=1000, **options)
    assert found[-1] == 0 < found[-2]


@pytest.mark.parametrize(
    ("x", "mean", "upper"),
    [
        ([1] * 3 + [0] * 7, 0.3, 1),
        ([1, 0, 0], 1 / 3, 1),
        ([0.1, 0.2, 0.3] * 30_000, 0.2, 1),
        ([7, 1, 1], 3, 7),
        ([1 / 1.98] * 99 + [0], 0.5, 1),
    ],
)
def test_rounding_never_rules_out_the_true_mean(x, mean, upper):
    options = {"method": "prpl-h", "population": len(x), "upper": upper}
    for null in (0, mean), (mean, upper), mean:
        assert np.isfinite(e_values(x, null=null, **options)).all()
    lower, higher = confidence_sequence(x, alpha=1e-300, **options)
    assert lower[-1] <= mean <= higher[-1]
    assert p_values(x, null=(0, mean - 1e-13), **options)[-1] == 0
    assert p_values(x, null=(mean + 1e-13, upper), **options)[-1] == 0


@pytest.mark.parametrize(
    "method", ["hedged", "hedged-sum", "conbo", "kaplan", "hgkelly", "prpl-eb"]
)
def test_an_intervals_e_value_is_the_least_capital_in_it_or_below(method):
    x = plain.sample("coins", 200)
    least = capital(x, np.linspace(0.3, 0.42, 25), method=method).min(axis=0)
    ours = e_values(x, method=method, null=(0.3, 0.42))
    assert (ours <= least * (1 + 1e-9)).all()
    assert ours[-1] == pytest.approx(least[-1], rel=0.02)


@pytest.mark.parametrize("method", [m for m in plain.TWO_SIDED if m not in ("kelly", "rounds")])
def test_a_null_of_one_mean_gets_the_capital_against_it(method):
    x = plain.sample("cards", 60)
    assert_allclose(e_values(x, method=method, null=0.45), capital(x, 0.45, method=method))


@pytest.mark.parametrize("method", plain.SEQUENTIAL)
def test_a_null_at_the_top_mirrors_one_at_the_bottom(method):
    x, options = plain.sample("cards", 80), {"method": method, "population": 300}
    bottom = p_values(x, null=(0, 0.45), expected={1: 0.6, 0: 0.4}, **options)
    top = p_values(8 - 8 * x, null=(4.4, 8), upper=8, expected={0: 0.6, 8: 0.4}, **options)
    assert bottom[-1] < 1
    assert_allclose(top, bottom, rtol=1e-7)


def test_a_union_is_rejected_once_each_of_its_intervals_is():
    x, parts = plain.sample("coins", 400), [(0, 0.4), (0.44, 0.45), (0.7, 1)]
    each = [p_values(x, method="agrapa", null=part) for part in parts]
    assert_array_equal(p_values(x, method="agrapa", null=parts), np.max(each, axis=0))
    assert (p_values(x, method="agrapa", null=(0, 1)) == 1).all()
