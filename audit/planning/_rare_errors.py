"""The forecast for a comparison that is expected to meet few errors, with no simulation.

With a mixture of fixed stakes, the capital hardly depends on where the errors fall. So the test
is run once for each small number of errors, and their Poisson chances are carried from each of
those ends to the next. A state's 500 contests are planned in seconds this way.
"""

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._onesided import OneSidedTest
from audit.planning._beliefs import USUAL_ERRORS, OpenAssertion, error_scale
from audit.risk._evidence import confirming_draws
from audit.risk._urns import Sample, Urn, urn_draws

MOST_DRAWS = 700
"""With no errors. Beyond it there are too many errors to list."""

_ONES, _TWOS = 7, 3  # numbers of one-vote and of two-vote errors that are listed, from 0
_REACH = 8  # times the draws with no errors
_QUANTILES = (np.arange(10_000) + 0.5) / 10_000


def rare_error_ends(
    urn: Urn, sample: Sample, test: OneSidedTest, assertions: list[OpenAssertion], clean: float
) -> Ints:
    """Quantiles of the draws that confirm all, which need about `clean` more if flawless."""
    drawn = sample.values.shape[1]
    more = np.arange(min(urn.size - drawn, int(_REACH * clean) + 4 * _ONES))
    ones, twos = (grid.reshape(-1, 1) for grid in np.indices((_ONES, _TWOS)))
    quarters = np.where(more < twos, 0, np.where(more < twos + ones, 1, 2))
    runs = []
    for assertion in assertions:
        past = np.broadcast_to(sample.values[assertion.index], (len(quarters), drawn))
        future = quarters * int(urn.tops[assertion.index]) // 4
        draws = urn_draws(urn, assertion.index, np.concatenate([past, future], axis=1))
        runs.append(draws.charged(assertion.draws.charge))
    ends = confirming_draws(test, runs, [assertion.design for assertion in assertions]).reshape(
        _ONES, _TWOS
    )

    rates = np.array(USUAL_ERRORS) * error_scale(assertions)
    going = np.zeros(ends.shape)
    going[0, 0] = 1.0
    stops, chances = np.unique(ends[ends > 0]), []
    for end, step in zip(stops, np.diff(stops, prepend=drawn), strict=True):
        going = _arrivals(rates[0] * step, _ONES) @ going @ _arrivals(rates[1] * step, _TWOS).T
        chances.append(going[ends == end].sum())
        going[ends == end] = 0.0
    beyond = min(urn.size, drawn + len(more))
    return np.append(stops, beyond)[np.searchsorted(np.cumsum(chances), _QUANTILES)]


def _arrivals(mean: float, counts: int) -> Floats:
    """The chance to go from the column's number of errors to the row's."""
    poisson = np.exp(-mean) * np.cumprod(np.append(1.0, mean / np.arange(1, counts)))
    added = np.subtract.outer(np.arange(counts), np.arange(counts))
    return np.where(added >= 0, poisson[added], 0.0)
