"""Risks, bounds and the bets behind them."""

from hashlib import sha256

import numpy as np
import pytest

from audit.betting._audit_bets._kelly import portfolio
from audit.planning._runs import Order, Truth, stopping_draws, typical_draws
from audit.risk._evidence import METHODS, lead_path, measure
from audit.risk._urns import Sample, design_of
from tests.risk.urns import batches, comparison, nothing, polling, shuffled


def hashed(urn, count, seed):
    """Draws that follow no random generator, and so are the same in every version of NumPy."""
    digests = (sha256(f"{seed},{i}".encode()).digest() for i in range(count))
    places = [int.from_bytes(digest[:4]) / 2**32 for digest in digests]
    return Sample(urn.values[:, np.searchsorted(np.cumsum(urn.counts) / urn.size, places)])


def stored_audits():
    three, wide = polling([4400, 3400, 3300], 900), polling([700, 300])
    weaker = hashed(polling([4000, 3700, 3400], 900), 5000, 32)
    errors = np.full((1, 200), 2)
    errors[0, [20, 90, 130]] = 1, 0, 3
    boxes = batches(np.arange(100, 400), 3000)
    counted = Sample(np.array([[0, 2, -1, 0, 30] * 14]), np.arange(70) * 3)
    return [
        *((three, weaker, method) for method in ("kelly", "rounds")),
        *((wide, hashed(wide, 120, 5), method) for method in ("kelly", "rounds")),
        (comparison(50_000, 2000), Sample(errors), "kelly"),
        (boxes, counted, "kelly"),
    ]


# Not reference values: what audits already stored have reported, and so must report for ever.
STORED = [
    (0.1334588137, 5.645769549e-05, 166),
    (0.1818321118, 0.0002595149849, 131),
    (0.1743243888, 0.000366989997, 109),
    (0.140003802, 7.503804797e-05, 167),
    (0.4718721997, 0.3389658041, -1750),
    (0.8409444649, 0.6451629753, -2491),
]


@pytest.mark.parametrize("number", range(len(STORED)))
def test_stored_audits_keep_their_risks(number):
    evidence = measure(*stored_audits()[number], 0.05)[0]
    # The mean over all draws moves if any new low of the risk does.
    risks = [evidence.risks.mean(), evidence.risks[-1]]
    assert risks == pytest.approx(STORED[number][:2], rel=1e-8, abs=0)
    assert evidence.least_lead == STORED[number][2]


@pytest.mark.parametrize("votes", [(520, 480), (650, 350), (900, 100), (1000, 0)])
def test_kelly_matches_a_plain_loop(votes):
    urn = polling(votes)
    values = shuffled(urn, 2, [600, 350, 50])[:, :150]
    stakes, capitals = portfolio(design_of(urn, 0, 0.05))
    assert capitals.sum() == pytest.approx(1) and capitals.min() > 0
    assert stakes[1] == pytest.approx((votes[0] - votes[1]) / 1000, abs=2e-4)
    highest, total, risks = 1.0, 0.0, []
    for t, x in enumerate(values[0] / 2):
        odds = stakes / (1 - stakes) * 1000 / (1000 - t)
        now = np.minimum(odds / (1 + odds), 0.9999)
        capitals = capitals * (1 - now + now * x * (1000 - t) / (500 - total))
        highest, total = max(highest, capitals.sum()), total + x
        risks.append(1 / highest)
    assert measure(urn, Sample(values), "kelly", 0.05)[0].risks == pytest.approx(risks)


@pytest.mark.parametrize("alpha", [1e-9, 0.01, 0.05, 0.5, 0.99])
def test_a_comparison_stakes_exactly_its_capital(alpha):
    shares = portfolio(design_of(comparison(1000, 50), 0, alpha))[1]
    assert shares.sum() == pytest.approx(1) and shares.min() > 0


@pytest.mark.parametrize("method", METHODS)
def test_the_bound_is_positive_exactly_when_the_claim_is_confirmed(method):
    urn, at = polling([600, 400, 380]), np.arange(0, 900, 60)
    sample = Sample(shuffled(urn, 4)[:, :900])
    risks = np.append(1.0, measure(urn, sample, method, 0.05)[1].risks)[at]
    path = lead_path(urn, sample, method, 0.05, 1, at)
    assert ((path > 0) == (risks <= 0.05)).all() and path[0] < 0 < path[-1]
    assert (np.diff(path) >= 0).all()
    assert path[5] == measure(urn, Sample(sample.values[:, :300]), method, 0.05)[1].least_lead


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_the_bound_seldom_exceeds_the_true_lead(method):
    urn = polling([650, 350])
    samples = (Sample(shuffled(urn, seed)[:, :300]) for seed in range(200))
    leads = np.array([measure(urn, sample, method, 0.2)[0].least_lead for sample in samples])
    assert (leads > 300).mean() <= 0.2 and np.median(leads) > 100


@pytest.mark.parametrize("method", METHODS)
def test_no_draws_are_no_evidence(method):
    for urn in (polling([6, 4]), comparison(10, 2), batches([5, 5], 2)):
        (evidence,) = measure(urn, nothing(urn), method, 0.05)
        assert evidence.risks.size == 0 and evidence.least_lead <= 0


@pytest.mark.parametrize(
    ("urn", "sample"),
    [
        (polling([2, 1]), Sample(np.array([[2, 3]]))),
        (polling([2, 1]), Sample(np.array([[2, 2, 0, 0]]))),
        (batches([5, 5], 2), Sample(np.array([[6]]), np.array([0]))),
        (batches([5, 5], 2), Sample(np.array([[0, 0]]), np.array([1, 1]))),
        (batches([5, 5], 2), Sample(np.array([[0]]))),
    ],
)
def test_an_impossible_sample_is_refused(urn, sample):
    with pytest.raises(ValueError):
        measure(urn, sample, "kelly", 0.05)


@pytest.mark.parametrize("method", METHODS)
def test_simulated_audits_stop_where_real_ones_do(method):
    urn = polling([900, 600, 550], 150)
    truth = Truth(urn.values, np.array([830, 650, 570, 150]))
    together = stopping_draws(urn, truth, {method: METHODS[method]}, 0.05, 12, 9)[method]
    for run, end in enumerate(together):
        kinds = Order(truth.counts, typical_draws(urn, truth, 0.05), 9, run).prefix(urn.size)
        assert (np.bincount(kinds) == truth.counts).all()
        found = measure(urn, Sample(urn.values[:, kinds]), method, 0.05, bounds=False)
        assert end == max(np.argmax(each.risks <= 0.05) for each in found) + 1


def test_simulations_are_the_same_on_any_number_of_cores():
    urn = polling([650, 350])
    truth, tests = Truth(urn.values, urn.counts), {"rounds": METHODS["rounds"]}
    one, three = (stopping_draws(urn, truth, tests, 0.05, 700, 1, workers=n) for n in (1, 3))
    assert (one["rounds"] == three["rounds"]).all() and len(set(one["rounds"])) > 50
