"""A wrong outcome is confirmed no more often than the limit allows."""

from itertools import permutations

import numpy as np
import pytest

from audit.planning._runs import Truth
from audit.risk._evidence import METHODS, confirming_draws, fix_bets, measure
from audit.risk._urns import Sample, Urn, WeightedUrn, design_of, urn_draws, weighted_draws
from tests.risk.urns import batches, comparison, ends, polling, shuffled, threshold

LIMITS = (0.05, 0.25, 0.5)
POOLED = Urn(
    10, np.array([8]), np.array([34]), np.array([[4, 2, 6]]), np.array([4, 3, 3]), comparison=True
)
# The first claim is exactly tied in each: the urn, the true values, and how many of each.
TIES = {
    "polling": (polling([11, 3]), [[2, 0]], [7, 7]),
    "blank cards": (polling([6, 2], 2), [[2, 0, 1]], [4, 4, 2]),
    "three candidates": (polling([7, 2, 1]), [[2, 0, 1], [2, 1, 0]], [4, 4, 2]),
    "threshold": (threshold(1, 3, 9, 6), [[3, 0]], [5, 10]),
    "flipped votes": (comparison(16, 4), [[2, 0]], [14, 2]),
    "errors both ways": (comparison(11, 3), [[2, 1, 0, 4]], [7, 1, 2, 1]),
    "pools": (POOLED, [[4, 2, 6]], [3, 5, 2]),
}


def every_order(counts):
    orders, left = np.zeros((1, 0), int), np.array([counts])
    for _ in range(sum(counts)):
        rows, kinds = np.nonzero(left)
        orders, left = (
            np.c_[orders[rows], kinds],
            left[rows] - np.eye(len(counts), dtype=int)[kinds],
        )
    return orders


def check_exactly(method, urn, claims, chances):
    """Returns the chance of confirming the first claim at the largest limit."""
    for alpha in LIMITS:
        designs = [design_of(urn, claim, alpha) for claim in range(len(claims))]
        capital = np.exp(next(fix_bets(METHODS[method], claims, designs))(claims[0].means()))
        assert (chances @ capital).max() <= 1 + 1e-9
        assert claims[0].certain.max() <= 0
        confirmed = chances @ (capital.max(axis=1) >= 1 / alpha)
        assert confirmed <= alpha
        assert chances @ (confirming_draws(METHODS[method], claims, designs) > 0) <= alpha
    return confirmed


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("tie", TIES)
def test_every_order_of_a_tie_keeps_the_limit(method, tie):
    urn, values, counts = TIES[tie]
    assert np.dot(values[0], counts) == urn.null_totals[0]
    orders = every_order(counts)
    claims = [urn_draws(urn, claim, np.array(row)[orders]) for claim, row in enumerate(values)]
    assert check_exactly(method, urn, claims, np.full(len(orders), 1 / len(orders))) > 0.05


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("weights", "errors"),
    [
        (None, [30, 0, 0, 0, 0, 0]),
        (None, [0, 0, 0, 12, 10, 8]),
        (None, [40, 20, 0, 0, 0, -30]),
        ([3, 9, 2, 2, 7, 1], [0, 15, 15, 0, 0, 0]),
    ],
    ids=["one large batch", "small batches", "understatement", "another contest's weights"],
)
def test_every_order_of_tied_batches_keeps_the_limit(method, weights, errors):
    urn = batches([40, 25, 20, 12, 10, 8], 30)
    urn = WeightedUrn(np.array(weights), urn.bounds, urn.margins) if weights else urn
    orders = np.array(list(permutations(range(6))))
    drawn = urn.weights[orders].astype(float)
    chances = (drawn / np.cumsum(drawn[:, ::-1], axis=1)[:, ::-1]).prod(axis=1)
    assert chances.sum() == pytest.approx(1)
    check_exactly(method, urn, [weighted_draws(urn, 0, np.array(errors)[orders], orders)], chances)


@pytest.mark.parametrize("method", ["kelly", "rounds"])
@pytest.mark.parametrize(
    ("urn", "values", "counts"),
    [
        (polling([520, 280], 200), [[2, 0, 1]], [400, 400, 200]),
        (comparison(400, 20), [[2, 1, 0]], [385, 10, 5]),
    ],
    ids=["polling", "comparison"],
)
def test_thousands_of_ties_read_to_the_end_keep_the_limit(method, urn, values, counts):
    runs = 5000
    confirmed = (ends(urn, method, runs, Truth(np.array(values), np.array(counts))) > 0).mean()
    assert 0.02 < confirmed <= 0.05 + 2 * np.sqrt(0.05 * 0.95 / runs)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("reported", [(510, 490), (550, 450)])
def test_only_a_real_lead_gives_a_risk_of_zero(method, reported):
    urn = polling(reported)
    tied, ahead = (shuffled(urn, 1, counts) for counts in ([500, 500, 0], [500, 499, 1]))
    assert measure(urn, Sample(tied), method, 0.05)[0].risks[-1] > 0
    evidence = measure(urn, Sample(ahead), method, 0.05)[0]
    assert (evidence.risks[-1], evidence.least_lead) == (0, 1)


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_no_stake_depends_on_its_own_draw_or_a_later_one(method):
    """A stake that is fixed beforehand makes the capital linear in the draw, and fair at m_t."""
    urn = polling([1300, 700, 650], 350)
    values = shuffled(urn, 3, [1000, 950, 700, 350])[:, :900]
    designs = [design_of(urn, claim, 0.05) for claim in (0, 1)]

    def capital(rows):
        claims = [urn_draws(urn, claim, rows[claim][None]) for claim in (0, 1)]
        means = claims[0].means()
        return np.exp(next(fix_bets(METHODS[method], claims, designs))(means))[0], means[0]

    whole, means = capital(values)
    for t in range(1, 900, 31):
        won, lost = (capital(np.c_[values[:, :t], urn.values[:, kind]])[0] for kind in (0, 1))
        assert won[:t] == pytest.approx(whole[:t], rel=1e-12)
        assert means[t] * won[t] + (1 - means[t]) * lost[t] == pytest.approx(whole[t - 1], rel=1e-9)
