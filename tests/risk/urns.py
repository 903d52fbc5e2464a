"""Made-up urns, and samples from them."""

import numpy as np

from audit.planning._runs import Truth, stopping_draws
from audit.risk._evidence import METHODS, measure
from audit.risk._urns import Sample, Urn, WeightedUrn


def polling(votes, blank=0, winners=1):
    """The first candidates won. The kinds are the candidates, and then no vote."""
    counts = np.array([*votes, blank])
    choice = np.eye(len(counts), dtype=int)
    values = [1 + choice[w] - choice[k] for w in range(winners) for k in range(winners, len(votes))]
    size, claims = int(counts.sum()), len(values)
    return Urn(size, np.full(claims, 2), np.full(claims, size), np.array(values), counts)


def threshold(p, q, won, lost):
    size = won + lost
    return Urn(size, np.array([q]), np.array([size * p]), np.array([[q, 0]]), np.array([won, lost]))


def comparison(size, margin):
    nulls = np.array([2 * size - margin])
    return Urn(size, np.array([4]), nulls, np.array([[2]]), np.array([size]), comparison=True)


def batches(bounds, margin):
    bounds = np.array([bounds])
    return WeightedUrn(-(-bounds[0] * 2**32 // margin), bounds, np.array([margin]))


def nothing(urn):
    claims = len(urn.tops if isinstance(urn, Urn) else urn.margins)
    return Sample(np.zeros((claims, 0), int), np.zeros(0, int))


def shuffled(urn, seed, counts=None):
    """The values of every item, in a random order."""
    counts = urn.counts if counts is None else counts
    kinds = np.repeat(np.arange(len(counts)), counts)
    return urn.values[:, np.random.default_rng(seed).permutation(kinds)]


def weighted_order(urn, rng):
    return np.argsort(rng.exponential(1 / urn.weights))


def ends(urn, method, runs, truth=None, alpha=0.05):
    """The draws that each simulated audit needed, or 0."""
    truth = truth or Truth(urn.values, urn.counts)
    return stopping_draws(urn, truth, {method: METHODS[method]}, alpha, runs, 7, workers=1)[method]


def risk_on(measurer, frame, items, paper):
    """The contest's risk if these items were its sample. `paper` has a reading for every item."""
    sample, settings = frame.sample(items, [paper[i - 1] for i in items], {}), measurer.settings
    found = measure(frame.urn, sample, settings.method, settings.risk_limit, bounds=False)
    return max(each.risks[-1] for each in found)
