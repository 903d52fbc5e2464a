"""The library gives the values that release 1.0 gave."""

import numpy as np
import pytest

from audit.betting import confidence_interval, e_values

# The last e-value and the interval, from running the calls below on release 1.0.
RELEASED = {
    "hedged": (607.635534551, 0.598607377046, 0.708507339153),
    "hedged-sum": (607.635536133, 0.598607377046, 0.708507339153),
    "conbo": (1482.57103929, 0.597015925057, 0.708153026509),
    "kaplan": (16296.6392678, 0.594537022247, 0.710478241986),
    "prpl-h": (4.13414040793, 0.549159755613, 0.764107427881),
    "prpl-eb": (42.7311768618, 0.56551240356, 0.747754779933),
    "grapa": (2017.43871746, 0.59, 0.709),
    "agrapa": (2306.0903223, 0.593, 0.708),
    "lbow": (1372.78064899, 0.592, 0.709),
    "ons": (1986.87929607, 0.59, 0.713),
    "dkelly": (1888.58342245, 0.592, 0.709),
    "gkelly": (20709.6991967, 0.594, 0.709),
    "hgkelly": (16837.865231, 0.594, 0.711),
    "srp": (1870.86963247, 0.592, 0.709),
    "lil": (441.135880613, 0.585, 0.716),
    "kelly": (10479.2099411, 0.588617033017, 0.713966222885),
    "rounds": (10479.2099411, 0.588617033017, 0.713966222885),
}


@pytest.mark.parametrize("method", RELEASED)
def test_a_released_call_gives_the_value_that_it_gave(method):
    x, options = (np.arange(60) * 37 % 101 / 100) ** 0.5, {"method": method, "population": 90}
    found = e_values(x, null=0.55, **options)[-1], *confidence_interval(x, **options)
    assert found == pytest.approx(RELEASED[method], rel=1e-10)
