"""Plans state true chances, and notice when sampling is pointless."""

from dataclasses import replace

import numpy as np
import pytest

from audit.betting._audit_bets._aims import prospect_of
from audit.betting._audit_bets._rounds import play
from audit.planning._forecast import forecast, hopeless
from audit.planning._runs import Truth
from audit.risk._evidence import METHODS, confirming_draws
from audit.risk._urns import Sample, design_of, sample_draws, urn_draws, weighted_draws
from tests.risk.urns import (
    batches,
    comparison,
    ends,
    nothing,
    polling,
    shuffled,
    threshold,
    weighted_order,
)

POOLED = replace(
    comparison(20_000, 1600), values=np.array([[2, 1, 3]]), counts=np.array([16_000, 2000, 2000])
)
URNS = {
    "two candidates": polling([6250, 3750]),
    "small": polling([130, 90], 30),
    "two winners": polling([3000, 2900, 1600, 1500], winners=2),
    "two thirds": threshold(2, 3, 3900, 1100),
    "comparison": comparison(50_000, 1500),
    "pools": POOLED,
}


def assert_true_chances(plan, needed):
    """Within 3 points, besides twice the noise of `needed` itself."""
    for wanted in (0.5, 0.7, 0.8, 0.9):
        draws = plan.draws_for(wanted)
        noise = np.sqrt(wanted * (1 - wanted) / len(needed))
        assert plan.chance(draws) == pytest.approx((needed <= draws).mean(), abs=0.03 + 2 * noise)
        assert plan.chance(draws) >= wanted - 0.02


@pytest.mark.parametrize(
    ("name", "method"),
    [(name, "kelly") for name in URNS]
    + [(name, "rounds") for name in list(URNS)[:4]]
    + [(name, m) for name in ("two candidates", "pools") for m in ("hedged", "conbo", "kaplan")],
)
def test_the_first_round_has_the_stated_chance(name, method):
    urn, truth = URNS[name], None
    if urn.comparison:
        errors = np.array([urn.size // 1000, urn.size // 10_000])
        counts = np.append(urn.counts, errors)
        counts[0] -= errors.sum()
        truth = Truth(np.c_[urn.values, [[1, 0]]], counts)
    runs = 700 if method in ("conbo", "kaplan") else 2000
    assert_true_chances(forecast(urn, nothing(urn), method, 0.05), ends(urn, method, runs, truth))


def missed_round(urn):
    """A first round of the planned size that falls about two standard errors short."""
    count = forecast(urn, nothing(urn), "rounds", 0.05).draws_for(0.9)
    won = round(count * urn.counts[0] / urn.size - np.sqrt(count))
    return 2 * np.diff(np.arange(count + 1) * won // count)[None]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("part", [1, 0.5], ids=["after a round", "within a round"])
def test_a_later_round_has_the_stated_chance(method, part):
    urn, rng = polling([1300, 700]), np.random.default_rng(5)
    seen = missed_round(urn)
    seen = seen[:, : int(seen.shape[1] * part)]
    rest = np.repeat([2, 0], [1300 - (seen == 2).sum(), 700 - (seen == 0).sum()])
    runs = 600 if method in ("conbo", "kaplan") else 1500
    orders = np.array([np.append(seen, rng.permutation(rest)[:380]) for _ in range(runs)])
    claims, designs = [urn_draws(urn, 0, orders)], [design_of(urn, 0, 0.05)]
    needed = confirming_draws(METHODS[method], claims, designs)
    assert needed[needed > 0].min() > seen.shape[1]
    plan = forecast(urn, Sample(seen), method, 0.05)
    assert_true_chances(plan, np.where(needed > 0, needed, urn.size))


@pytest.mark.parametrize("method", ["kelly", "hedged"])
def test_a_plan_for_batches_has_the_stated_chance(method):
    rng = np.random.default_rng(6)
    urn = batches(rng.lognormal(5, 1, 300).astype(int) + 1, 4000)
    errors = rng.poisson(0.0012 * urn.bounds[0], (1500, 300))
    orders = np.array([weighted_order(urn, rng)[:150] for _ in errors])
    claims = [weighted_draws(urn, 0, np.take_along_axis(errors, orders, axis=1), orders)]
    needed = confirming_draws(METHODS[method], claims, [design_of(urn, 0, 0.05)])
    assert needed.min() > 0
    assert_true_chances(forecast(urn, nothing(urn), method, 0.05), needed)


def test_each_proposed_round_ends_where_the_bet_aims():
    urn = polling([26_000, 17_000, 16_500], 5000)
    prospect, later = prospect_of([design_of(urn, claim, 0.05) for claim in (0, 1)]), 0
    for seed in range(3):
        values, drawn = shuffled(urn, seed, [22_500, 19_000, 18_000, 5000]), 0
        while (
            end := forecast(urn, Sample(values[:, :drawn]), "rounds", 0.05).draws_for(0.9)
        ) > drawn:
            claims = sample_draws(urn, Sample(values[:, : drawn + 1]))
            x, m = np.array([c.x for c in claims]), np.array([c.means() for c in claims])
            assert play(x, m, prospect)[1].end[0] == end
            later, drawn = later + (drawn > 0), end
    assert later >= 3


def test_the_round_after_a_near_miss_is_long_enough():
    urn, rng = polling([6000, 4000], 5000), np.random.default_rng(8)
    first = forecast(urn, nothing(urn), "rounds", 0.05).draws_for(0.9)
    values = urn.values[0][rng.choice(3, (1500, first), p=urn.counts / urn.size)]
    draws, designs = urn_draws(urn, 0, values), [design_of(urn, 0, 0.05)]
    logs = METHODS["rounds"](draws.x, draws.means(), designs[0])(draws.means())
    nearest = np.where(logs.max(axis=1) < np.log(20), logs[:, -1], -np.inf).argmax()
    assert logs[nearest, -1] > np.log(17)
    plan = forecast(urn, Sample(values[[nearest]]), "rounds", 0.05)
    assert plan.chance(plan.draws_for(0.9)) > 0.86


def test_a_forecast_repeats_and_never_goes_back():
    urn = URNS["two candidates"]
    first, second = (forecast(urn, nothing(urn), "rounds", 0.05) for _ in range(2))
    sizes = [first.draws_for(chance) for chance in np.linspace(0.01, 1, 100)]
    assert (first.ends == second.ends).all() and sizes == sorted(sizes)
    assert (first.chance(0), first.chance(urn.size)) == (0, 1)


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_the_very_high_chances_that_many_contests_need_are_true_too(method):
    urn = polling([70_000, 30_000])
    draws = forecast(urn, nothing(urn), method, 0.05).draws_for(0.997)
    assert 0.0007 < (ends(urn, method, 6000) > draws).mean() < 0.007


def test_a_confirmed_contest_needs_no_more_draws():
    urn = URNS["two candidates"]
    sample = Sample(np.full((1, 90), 2))
    assert forecast(urn, sample, "rounds", 0.05).draws_for(0.9) == 90
    assert not hopeless(urn, sample, "rounds", 0.05)


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_the_plan_grows_with_the_doubt_that_the_sample_casts(method):
    urn = polling([550_000, 450_000])
    plans = []
    for lead in (0.04, 0.02, -0.05):
        won = np.diff(np.floor(np.arange(4001) * (1 + lead) / 2))
        sample = Sample(2 * won.astype(int)[None])
        plans.append(forecast(urn, sample, method, 0.001).draws_for(0.9) - 4000)
    assert 0 < 1.5 * plans[0] < plans[1] < 200_000 and plans[2] == urn.size - 4000


def test_a_thin_comparison_is_not_planned_as_a_full_count():
    urn = comparison(2_000_000, 2000)
    assert 6000 < forecast(urn, nothing(urn), "kelly", 0.05).draws_for(0.9) < 40_000


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_polling_is_given_up_early_only_when_the_winner_is_wrong(method):
    urn = polling([11_000, 9000])

    def given_up(counts, draws):
        samples = (Sample(shuffled(urn, seed, counts)[:, :draws]) for seed in range(40))
        return np.mean([hopeless(urn, sample, method, 0.05) for sample in samples])

    assert given_up([9000, 11_000, 0], 2000) > 0.9
    assert max(given_up([10_500, 9500, 0], draws) for draws in (30, 300, 2000)) <= 0.05


def test_a_comparison_survives_a_few_errors_but_not_many():
    urn, values = comparison(100_000, 1000), np.full((1, 500), 2)
    values[0, [3, 9]] = 0
    assert not hopeless(urn, Sample(values[:, :10]), "kelly", 0.05)
    values[0, ::25] = 0
    assert hopeless(urn, Sample(values), "kelly", 0.05)


def test_batches_are_given_up_once_their_errors_use_up_the_margin():
    urn, items = batches(np.full(2000, 500), 4000), np.arange(40)
    small, large = np.tile([3, -2, 0, 1], 10), np.tile([450, 0, 0, 0], 10)
    assert not hopeless(urn, Sample(small[None], items), "kelly", 0.05)
    assert hopeless(urn, Sample(large[None], items), "kelly", 0.05)
    assert forecast(urn, Sample(large[None], items), "kelly", 0.05).draws_for(0.5) == 2000


def test_a_margin_too_thin_to_sample_is_hopeless_from_the_start():
    for votes, expected in (([5010, 4990], True), ([5000, 5000], True), ([5200, 4800], False)):
        assert hopeless(polling(votes), nothing(polling(votes)), "rounds", 0.05) == expected
