"""Results that must not hang on the last bit of a float."""

import numpy as np
import pytest

from audit.betting import confidence_sequence, p_values


@pytest.mark.parametrize("method", ["kelly", "rounds"])
def test_expecting_exactly_the_null_bets_as_if_nothing_were_expected(method):
    for share in np.arange(1, 90, 4) / 100:
        expected = {1: share, 0: 1 - share}
        found = p_values([1] * 60, method=method, null=(0, share), expected=expected)
        assert found == pytest.approx(p_values([1] * 60, method="kelly", null=(0, share)))


def test_a_stake_of_exactly_the_landslide_always_bets_as_kelly():
    draws = [0.75, 0.75, 0.5, 0, 0.75] * 4
    for blanks in range(30, 40):
        counts = {0.75: 99, 0.0: 11, 0.5: blanks}
        design = {"population": 110 + blanks, "upper": 0.75, "null": (0, 0.5)}
        design["expected"] = {value: n / design["population"] for value, n in counts.items()}
        assert p_values(draws, method="rounds", **design) == pytest.approx(
            p_values(draws, method="kelly", **design)
        )


@pytest.mark.parametrize("method", ["hedged", "prpl-eb", "agrapa"])
def test_a_complete_sample_ends_at_its_mean_with_no_step_back_from_rounding(method):
    lower, upper = confidence_sequence([0.1, 0.7, 0.3, 1.0] * 25, method=method, population=100)
    assert (np.diff(lower) >= 0).all() and (np.diff(upper) <= 0).all()
    with pytest.warns(UserWarning, match="crossed"):
        lower, upper = confidence_sequence([1] * 50 + [0] * 50, method=method, population=100)
    assert lower[-1] <= 0.5 <= upper[-1] < lower[-1] + 1e-12
