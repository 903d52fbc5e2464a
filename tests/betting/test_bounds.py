"""Bounds lie just outside the means that the capital has not rejected."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from audit.betting import (
    Method,
    capital,
    confidence_interval,
    confidence_sequence,
    e_values,
    point_estimate,
)
from tests.betting import plain

# How far outside the exact bound each may lie, as a share of the width.
FINE = {"hedged": 0.006, "conbo": 0.01, "kaplan": 0.01, "kelly": 0.01, "rounds": 0.01}
FINE |= {"prpl-h": 1e-6, "prpl-eb": 1e-6, "hgkelly-growing": 0.01}
# A bound that is the least possible mean is not itself rejected.
HAIR = 1e-14

pytestmark = pytest.mark.filterwarnings("ignore:The bounds have crossed")


def rejected(x, means, times, **options):
    """Whether each mean has been rejected by its own time."""
    logs = np.maximum.accumulate(capital(x, means, log=True, **options), axis=1)
    return logs[np.arange(len(times)), times] >= -math.log(options.get("alpha", 0.05))


def assert_outward_and_close(x, times, share, **options):
    lower, upper = (bounds[times] for bounds in confidence_sequence(x, **options))
    step = share * (upper - lower)
    assert (lower < upper).all()
    assert (rejected(x, (lower - HAIR).clip(0), times, **options) | (lower == 0)).all()
    assert (rejected(x, (upper + HAIR).clip(0, 1), times, **options) | (upper == 1)).all()
    assert not rejected(x, lower + step, times, **options).any()
    assert not rejected(x, upper - step, times, **options).any()


@pytest.mark.parametrize(
    ("kind", "population"), [("coins", None), ("rare", 420), ("beta", 4000), ("constant", None)]
)
@pytest.mark.parametrize("method", plain.TWO_SIDED)
def test_bounds_are_rounded_outward_by_little(method, kind, population):
    x, times = plain.sample(kind, 400).round(2), [0, 4, 15, 16, 40, 64, 150, 256, 399]
    assert_outward_and_close(
        x, times, FINE.get(method, 0.022), method=method, population=population
    )


@settings(max_examples=60)
@given(
    x=st.lists(st.sampled_from([0, 0.02, 0.3, 0.5, 0.9, 1]), min_size=1, max_size=90),
    spare=st.sampled_from([None, 1, 30]),
    truncation=st.sampled_from([0.1, 0.5, 0.99]),
    name=st.sampled_from(["hedged", "conbo"]),
)
def test_interpolated_bounds_are_safe_on_any_sample(x, spare, truncation, name):
    options = {"population": spare and len(x) + spare, "alpha": 0.3}
    options["method"] = Method(name, truncation=truncation, theta=1)
    lower, upper = confidence_sequence(x, **options)
    safe = rejected(x, (lower - HAIR).clip(0), np.arange(len(x)), **options)
    assert (safe | (lower == 0) | (lower == upper)).all()


@pytest.mark.parametrize("kind", ["coins", "beta", "constant"])
def test_long_hedged_sequences_are_as_exact(kind):
    x, times = plain.sample(kind, 70_000), [1500, 5000, 16_384, 40_000, 69_999]
    assert_outward_and_close(x, times, 0.006, method="hedged", population=70_500)


@pytest.mark.parametrize("method", ["hedged", "conbo", "kelly", "agrapa"])
def test_a_margin_of_a_hundredth_of_a_percent_is_resolved(method):
    """Comparisons with no errors: every score is 1/(2 - margin) on a scale up to twice that."""
    score = 1 / (2 - 1e-4)
    x = np.full(70_000, score)
    lower, upper = confidence_sequence(x, method=method, population=80_000, upper=2 * score)
    assert 0.5 < lower[-1] < score < upper[-1] < 0.5001


@pytest.mark.parametrize("method", plain.TWO_SIDED)
def test_empty_constant_and_complete_samples_work(method):
    assert [len(bounds) for bounds in confidence_sequence([], method=method)] == [0, 0]
    assert confidence_interval([], method=method, upper=4) == (0, 4)
    assert point_estimate([], method=method, upper=4) == 2
    for value in 0, 3, 4:
        lower, upper = confidence_sequence([value] * 30, method=method, upper=4)
        assert lower[-1] <= value <= upper[-1] < lower[-1] + 3
    for x in plain.sample("cards", 40), np.repeat([1, 0], [30, 10]), [0.25]:
        options = {"method": method, "population": len(x)}
        assert_allclose(np.array(confidence_sequence(x, **options))[:, -1], np.mean(x))
        assert_allclose(confidence_interval(x, **options), np.mean(x))
        assert point_estimate(x, **options) == pytest.approx(np.mean(x))


@pytest.mark.parametrize("method", ["hedged", "kelly", "prpl-eb", "agrapa", "gkelly"])
def test_bounds_cross_when_no_mean_fits(method):
    with pytest.warns(UserWarning, match="bounds have crossed"):
        lower, upper = confidence_sequence(np.repeat([0, 1], [300, 900]), method=method)
    assert (np.diff(lower) >= 0).all() and (np.diff(upper) <= 0).all()
    assert lower[-1] > upper[-1]


def test_the_hedged_sum_is_never_wider_than_the_maximum():
    x = plain.sample("cards", 300)
    summed, larger = (
        np.diff(confidence_sequence(x, method=m), axis=0) for m in ("hedged-sum", "hedged")
    )
    assert (summed <= larger).all()


@pytest.mark.parametrize("population", [None, 250])
def test_fixed_sample_intervals_are_the_papers(population):
    x, n, log = list(plain.sample("beta", 200)), 200, math.log(40)
    left = population - np.arange(n) if population else np.inf
    shifted, slopes = x + (np.cumsum(x) - x) / left, 1 + np.arange(n) / left
    options = {"population": population}

    half = math.sqrt(log / 2) / (slopes.sum() / math.sqrt(n))
    wanted = shifted.sum() / slopes.sum() + np.array([-half, half])
    assert_allclose(confidence_interval(x, method="prpl-h", **options), wanted)

    bets = np.array([min(plain.plug_in(x[:t], 0.025, n), 0.5) for t in range(n)])
    errors = np.array([x[t] - plain.estimates(x[:t])[0] for t in range(n)])
    weight = np.cumsum(bets * slopes)
    centres = np.cumsum(bets * shifted) / weight
    halves = (log + np.cumsum(errors**2 * (-np.log(1 - bets) - bets))) / weight
    used = slice(-1 if population else 0, None)
    wanted = (centres - halves)[used].max(), (centres + halves)[used].min()
    assert_allclose(confidence_interval(x, method="prpl-eb", **options), wanted)

    def most(m, sign):
        def bet(past, m_t):
            return plain.cut(sign * plain.plug_in(past, 0.025, n), m_t)

        return plain.wealth(x, m, population, bet).max()

    lower, upper = confidence_interval(x, method="hedged", **options)
    assert most(lower, 1) >= 40 > most(lower + 1e-4, 1)
    assert most(upper, -1) >= 40 > most(upper - 1e-4, -1)


def test_permutations_average_the_last_capital():
    x, generator = plain.sample("coins", 60), np.random.default_rng(5)
    orders = [generator.permutation(x) for _ in range(4)]
    lower, upper = confidence_interval(x, method="lbow", permutations=4, seed=5)
    means = [lower, lower + 1e-6, upper - 1e-6, upper]
    average = np.mean([capital(order, means, method="lbow")[:, -1] for order in orders], axis=0)
    assert (average >= 20).tolist() == [True, False, False, True]


@pytest.mark.parametrize("method", ["hedged", "prpl-eb"])
def test_permutations_take_away_the_effect_of_the_order(method):
    x = np.sort(plain.sample("coins", 100))
    rising, falling = (confidence_interval(y, method=method, permutations=40) for y in (x, x[::-1]))
    assert rising[0] < x.mean() < rising[1]
    assert_allclose(rising, falling, atol=0.015)


@pytest.mark.parametrize("method", ["hedged", "hedged-sum", "hgkelly", "agrapa", "prpl-h"])
def test_the_point_estimate_has_the_least_capital(method):
    x = 10 * plain.sample("beta", 120)
    options = {"method": method, "population": 500, "upper": 10}
    estimate = point_estimate(x, **options)
    found = capital(x, [estimate, *np.linspace(0, 10, 401)], **options)[:, -1]
    assert found[0] <= found.min() * (1 + 1e-6)
    assert estimate == pytest.approx(x.mean(), abs=0.2)


def test_a_growing_grid_closes_in_where_a_fixed_one_cannot():
    """Against m, a stake f on fair coins loses unless |1/2 - m| is about f/4 or more."""
    x, m = np.tile([0, 1], 50_000), 0.49
    fixed, growing = (
        e_values(x, method=k, null=(0, m))[-1] for k in ("hgkelly", "hgkelly-growing")
    )
    assert fixed < 1 < 1e5 < growing


@pytest.mark.parametrize(
    "method",
    [
        Method("hedged", theta=1),
        Method("kaplan", theta=0),
        Method("dkelly", bets=[Method("hgkelly", theta=1)]),
        lambda past, m: 0.5,
    ],
)
def test_a_one_sided_method_has_no_point_estimate(method):
    with pytest.raises(ValueError, match="one side only"):
        point_estimate(plain.sample("coins", 50), method=method)
