"""Providence gives the values that Arlo's tests document, and keeps its risk limit."""

from math import comb

import numpy as np
import pytest

from audit.planning._minerva import minerva_round
from audit.planning._providence import providence, providence_risk
from audit.risk._urns import design_of, urn_draws
from tests.risk.urns import polling, shuffled


@pytest.mark.parametrize(
    ("share", "rounds", "risk"),
    [
        (2 / 3, [(40, 18)], 0.0064653703790821795),
        (2 / 3, [(30, 30)], 0.552702598296842),
        (450 / 850, [(54, 46), (55, 45)], 0.3614293635757271),
        (1.0, [(30, 1), (50, 0)], 1.0),
    ],
)
def test_the_risk_is_the_documented_one(share, rounds, risk):
    assert providence_risk(share, rounds) == pytest.approx(risk, rel=1e-10)


def test_a_tie_passes_rarely_even_if_each_round_is_sized_after_the_last():
    def passes(rounds):
        """The exact chance, with a next round that is short just when the lead is large."""
        if rounds and providence_risk(0.75, rounds) <= 0.2:
            return 1.0
        if len(rounds) == 3:
            return 0.0
        size = 3 if sum(won - lost for won, lost in rounds) > 1 else 11
        ways = (comb(size, k) * passes([*rounds, (k, size - k)]) for k in range(size + 1))
        return sum(ways) / 2**size

    assert 0.1 < passes([]) <= 0.2


def test_simulated_providence_stops_only_where_its_risk_allows():
    urn, first, stops = polling([6500, 3500]), minerva_round(0.65, 1, 0.05), set()
    for seed in range(40):
        values = shuffled(urn, seed, [5900, 4100, 0])[:, :1500]
        draws = urn_draws(urn, 0, np.array(values))
        passed = providence(draws.x, draws.means(), design_of(urn, 0, 0.05))(draws.means())[0] > 0
        won = int(values[0, :first].sum()) // 2
        assert passed[first - 1] == (providence_risk(0.65, [(won, first - won)]) <= 0.05)
        stops |= set(np.flatnonzero(passed) + 1)
    assert min(stops) == first
    assert len(stops) > 3, "later rounds are sized for the sample so far"
