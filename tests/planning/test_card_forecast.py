"""Plans for cards that are drawn by weight state true chances."""

from dataclasses import replace

import numpy as np
import pytest

from audit.planning._card_forecast import COLORADO_ERRORS
from audit.planning._forecast import Forecast, forecast
from audit.planning._runs import Order
from audit.planning._scenarios import Scenario, urn_of
from audit.planning._simulation import planned_round
from audit.risk._evidence import METHODS, confirming_draws
from audit.risk._urns import Sample, design_of
from tests.planning.test_forecast import assert_true_chances
from tests.risk.urns import ends
from tests.workflow.elections import Card, Election, honest

COLORADO = (COLORADO_ERRORS[1], COLORADO_ERRORS[2])


def made_up(votes, sampler, pooled):
    return Scenario("comparison", 50_000, votes, votes, 0.05, COLORADO, sampler, pooled)


@pytest.mark.parametrize(
    ("votes", "sampler", "pooled", "method"),
    [
        ((23_000, 22_000), "focused", 0, "rounds"),
        ((24_000, 21_000), "weighted", 0.1, "rounds"),
        ((20_000, 13_500, 13_000), "focused", 0.6, "rounds"),
        ((26_000, 19_000), "weighted", 1, "rounds"),
        *(((26_000, 19_000), "weighted", 0.3, m) for m in ("kelly", "kaplan", "hedged", "conbo")),
    ],
)
def test_the_first_round_has_the_stated_chance(votes, sampler, pooled, method):
    urn, truth = urn_of(made_up(votes, sampler, pooled))
    none = np.zeros((len(votes) - 1, 0), np.int64)
    plan = forecast(urn, Sample(none, weights=none[0], pooled=none[0] > 0), method, 0.05)
    assert_true_chances(plan, ends(urn, method, 600, truth))


def test_the_round_after_a_miss_has_the_stated_chance():
    scenario = made_up((26_000, 19_000), "weighted", 0.3)
    (urn, truth), size = urn_of(scenario), planned_round(scenario)
    designs = [design_of(urn, 0, 0.05)]

    def needed(orders):
        return confirming_draws(METHODS["rounds"], truth.draws(urn, np.array(orders)), designs)

    firsts = [Order(truth.counts, size, 1, run, truth.weights).prefix(size) for run in range(60)]
    missed = firsts[int(np.flatnonzero(needed(firsts) == 0)[0])]
    left = truth.counts - np.bincount(missed, minlength=len(truth.counts))
    rests = (Order(left, 8 * size, 2, run, truth.weights).prefix(8 * size) for run in range(500))
    later, weights = needed([np.append(missed, rest) for rest in rests]), truth.weights[missed]
    sample = Sample(truth.values[:, missed], weights=weights, pooled=weights > weights.min())
    plan = forecast(urn, sample, "rounds", 0.05)
    assert_true_chances(plan, np.where(later > 0, later, urn.size))


def test_a_round_is_not_doubled_for_its_last_point_of_chance():
    flat, steep = (Forecast(np.repeat([100, 200], [n, 1000 - n]), thrifty=True) for n in (890, 880))
    assert 100 <= flat.draws_for(0.9) <= 111 and steep.draws_for(0.9) == 200
    assert replace(flat, thrifty=False).draws_for(0.9) == 200


@pytest.mark.parametrize("sampler", ["weighted", "focused"])
def test_a_made_up_contest_is_planned_as_the_same_files_are(audit, sampler):
    pooled = [Card(card.paper, None, card.record) for card in honest(Ana=290, Bo=210)]
    election = Election({"Alder": honest(Ana=870, Bo=630) + pooled}, 500)
    election.load(audit, "comparison", "--sampler", sampler, pools=True)
    votes = (1160, 840)
    same = Scenario("comparison", 2000, votes, votes, 0.05, sampler=sampler, pooled=0.25)
    assert audit.json("plan")["first_round"] == pytest.approx(planned_round(same), rel=0.05)
