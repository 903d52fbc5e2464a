"""Other tools' tests match their sources, and ours need no more cards."""

import numpy as np
import pytest

from audit.betting._audit_bets import _yardsticks
from audit.betting._onesided import Design
from audit.planning._forecast import forecast
from audit.planning._minerva import minerva, minerva_risk, minerva_round
from audit.planning._runs import Truth, stopping_draws
from audit.risk._evidence import METHODS
from audit.risk._urns import design_of, urn_draws
from tests.risk.urns import comparison, nothing, polling, shuffled


def capital(test, urn, values, alpha=0.05):
    draws = urn_draws(urn, 0, np.array(values))
    return np.exp(test(draws.x, draws.means(), design_of(urn, 0, alpha))(draws.means()))


def test_bravo_is_the_likelihood_ratio_of_the_reported_share():
    found = capital(_yardsticks.bravo, polling([600, 400], 500), [[2, 2, 1, 0, 2]])
    assert found[0, -1] == pytest.approx(1.2**3 * 0.8)


def test_kaplan_markov_follows_the_super_simple_formula():
    gamma = 1.03905
    risk = (1 - 0.02 / (2 * gamma)) ** 5 / (1 - 1 / (2 * gamma)) / (1 - 1 / gamma)
    found = capital(_yardsticks.kaplan_markov, comparison(10_000, 200), [[2, 1, 2, 0, 3]])
    assert 1 / found[0, -1] == pytest.approx(risk)


def test_alpha_matches_the_reference(reference):
    case = reference["cases"]["polling"]
    x, size = np.array([case["x"]]), case["population"]
    m = (size / 2 - np.cumsum(x) + x) / (size - np.arange(x.size))
    design = Design(0.5, size, 0.05, np.array([0.0, 1.0]), np.array([0.4, 0.6]))
    found = np.exp(-_yardsticks.alpha(x, m, design)(m))[0, np.array(reference["times"]) - 1]
    assert found == pytest.approx(case["alpha_wor_p, eta0=0.6 d=100 c=0.05 (SHANGRLA)"])


@pytest.mark.parametrize(
    ("rounds", "risk"),
    [([(56, 40)], 0.0933945800), ([(40, 40)], 0.5596434615), ([(40, 40), (70, 30)], 0.0063820315)],
)
def test_minerva_matches_arlo(rounds, risk):
    assert minerva_risk(0.6, rounds, 0.1) == pytest.approx(risk, abs=1e-9)


def test_simulated_minerva_stops_when_its_risk_allows():
    urn, first = polling([6500, 3500]), minerva_round(0.65, 1, 0.05)
    sizes = [int(np.ceil(first * 1.5**number)) for number in range(3)]
    ends, verdicts = np.cumsum(sizes), []
    for seed in range(60):
        values = shuffled(urn, seed, [5700, 4300, 0])[:, : ends[-1]]
        won = [int(part.sum()) // 2 for part in np.split(values[0], ends[:-1])]
        rounds = [(w, size - w) for w, size in zip(won, sizes, strict=True)]
        stops = [minerva_risk(0.65, rounds[: n + 1], 0.05) <= 0.05 for n in range(3)]
        passed = capital(minerva, urn, values)[0] >= 20
        verdicts.append([*stops, True].index(True))
        assert np.append(passed, True).argmax() == [*(ends - 1), ends[-1]][verdicts[-1]]
    assert set(verdicts) == {0, 1, 2, 3}


@pytest.mark.parametrize("alpha", [0.01, 0.05, 0.1])
@pytest.mark.parametrize(("lead", "blank"), [(2000, 0), (6000, 100_000), (20_000, 100_000)])
def test_the_first_round_is_about_as_small_as_minervas(alpha, lead, blank):
    votes = 200_000 - blank
    urn = polling([(votes + lead) // 2, (votes - lead) // 2], blank)
    theirs = minerva_round((1 + lead / votes) / 2, votes / 200_000, alpha)
    assert forecast(urn, nothing(urn), "rounds", alpha).draws_for(0.9) <= 1.05 * theirs


@pytest.mark.parametrize("alpha", [0.01, 0.05, 0.1, 0.2])
@pytest.mark.parametrize("margin", [1000, 30_000, 400_000])
def test_a_clean_comparison_needs_no_more_cards_than_kaplan_markov(alpha, margin):
    urn = comparison(1_000_000, margin)
    tests = {"ours": METHODS["kelly"], "theirs": _yardsticks.kaplan_markov}
    found = stopping_draws(urn, Truth(urn.values, urn.counts), tests, alpha, 1, 0)
    assert 0 < found["ours"][0] <= found["theirs"][0]


@pytest.mark.parametrize(("true", "most"), [(0.24, 1.05), (0.12, 1.35), (0.48, 1.35)])
def test_kelly_is_close_to_a_bet_that_knows_the_truth(true, most):
    urn, real = (polling([round(5e5 * (1 + m)), round(5e5 * (1 - m))]) for m in (0.24, true))
    truth = Truth(real.values, real.counts)
    ours = stopping_draws(urn, truth, {"": METHODS["kelly"]}, 0.05, 3000, 1)[""]
    best = stopping_draws(real, truth, {"": _yardsticks.bravo}, 0.05, 3000, 1)[""]
    assert best.mean() < ours.mean() <= most * best.mean()
