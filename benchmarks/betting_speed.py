"""How fast `audit.betting` is, beside one NumPy pass for each of 1,001 grid points."""

import sys
from functools import partial

import numpy as np
from scipy.special import betainc, betaln

from audit.betting import Stream, confidence_interval, confidence_sequence, e_values
from benchmarks._measure import process, seconds, target

ALPHA = 0.05
_MILLION = """
import numpy as np
from audit.betting import confidence_sequence
x = (np.random.default_rng(0).random(10**6) < 0.5).astype(float)
confidence_sequence(x, method="hedged", population=10**7)
"""


def baseline(x, population=None):
    """The hedged sequence on a grid. Whatever does not depend on the mean is worked out once."""
    t = np.arange(1, len(x) + 1)
    totals = np.cumsum(x)
    variance = (0.25 + np.cumsum((x - (0.5 + totals) / (t + 1)) ** 2)) / (t + 1)
    bets = np.sqrt(2 * np.log(2 / ALPHA) / (np.append(0.25, variance[:-1]) * t * np.log1p(t)))
    if population:
        slope, offset = population / (population - t + 1), (totals - x) / (population - t + 1)
    lower, upper = np.ones(len(x)), np.zeros(len(x))
    with np.errstate(all="ignore"):
        for mean in np.linspace(0, 1, 1001):
            m = mean * slope - offset if population else mean
            gaps = x - m
            above = np.cumsum(np.log1p(np.minimum(bets, 0.5 / m) * gaps))
            below = np.cumsum(np.log1p(np.maximum(-bets, -0.5 / (1 - m)) * gaps))
            kept = np.maximum(above, below) < np.log(2 / ALPHA)
            np.minimum(lower, mean - 0.001, out=lower, where=kept)
            np.copyto(upper, mean + 0.001, where=kept)
    return np.maximum.accumulate(lower.clip(0)), np.minimum.accumulate(upper.clip(max=1))


def coins(count, seed=0, chance=0.5):
    return (np.random.default_rng(seed).random(count) < chance).astype(float)


def hedged_seconds(count):
    """The mean over five samples, because the work depends on how far the bounds move."""
    work = partial(confidence_sequence, method="hedged", population=10 * count)
    return np.mean([seconds(partial(work, coins(count, seed)), 5) for seed in range(5)])


def hedged_targets():
    # Largest first, so that the allocator is in one state for every timing.
    taken = {count: hedged_seconds(count) for count in (10**6, 10**5, 10**4, 10**3)}
    print("Hedged-WoR, ms:", ", ".join(f"{1000 * s:.1f} for {n:,}" for n, s in taken.items()))
    for count, gain in (10**3, 10), (10**5, 100):
        x = coins(count)
        plain = seconds(partial(baseline, x, 10 * count))
        print(f"Baseline, ms: {1000 * plain:.0f} for {count:,}")
        yield target(f"Hedged-WoR, {count:,}: times faster", plain / taken[count], at_least=gain)
        ours = confidence_sequence(x, method="hedged", population=10 * count)
        low, high = baseline(x, 10 * count)
        looser = max((low - ours[0]).max(), (ours[1] - high).max())
        yield target(
            "  most that a bound is looser than the baseline's, in its steps",
            looser * 1e3,
            at_most=0.1,
        )
    for count in (10**4, 10**5, 10**6):
        growth = taken[count] / taken[count // 10]
        yield target(f"Hedged-WoR, {count:,}: time over a tenth as many", growth, at_most=12)
    peak = process([sys.executable, "-c", _MILLION])[1]
    yield target("Hedged-WoR, 1,000,000: peak MB", peak, at_most=300)


def table_targets():
    """The paper's timing table: 1,000 fair coins, with replacement."""
    x = coins(1000)
    plain = seconds(partial(baseline, x), 7)
    print(f"Baseline with replacement, ms: {1000 * plain:.0f} for 1,000")
    limits = {"conbo": 1, "agrapa": 1, "lbow": 1, "ons": 1, "hgkelly": 5, "grapa": 5}
    for method, most in limits.items():
        taken = seconds(partial(confidence_sequence, x, method=method), 7)
        yield target(f"{method}, 1,000: time over the baseline's", taken / plain, at_most=most)
    for population, kind in (None, "with"), (2000, "without"):
        taken = seconds(partial(confidence_interval, x, method="star", population=population), 7)
        name = f"star, 1,000 {kind} replacement: time over the baseline's"
        yield target(name, taken / plain, at_most=1)


def kaplan_targets():
    x = coins(10**5, chance=0.52)
    work = partial(e_values, x, method="kaplan")
    yield target("Kaplan, 100,000: seconds", seconds(partial(work, population=10**6)), at_most=1)
    # With replacement and m = 1/2 the integral is an incomplete beta function.
    ones, t = np.cumsum(x), np.arange(1, len(x) + 1)
    a, b = t - ones + 1, ones + 1
    exact = (t + 1) * np.log(2) + betaln(a, b) + np.log(betainc(a, b, 0.5))
    error = np.abs(np.log(work()) - exact).max()
    yield target("Kaplan, 100,000: largest relative error, in 1e-6", error * 1e6, at_most=1)


def stream_targets():
    def feed(stream, x):
        for value in x:
            stream.add(value)
            _ = stream.p_value, stream.bounds

    for method in "hedged", "conbo", "kelly":
        taken = []
        for count in (10**3, 10**5):
            stream = Stream(method=method)
            feed(stream, [coins(count)])
            taken.append(seconds(partial(feed, stream, coins(300, 1))))
        print(f"{method} Stream, ms for one observation with all results: {taken[1] / 0.3:.2f}")
        yield target("  cost after 100,000 over after 1,000", taken[1] / taken[0], at_most=1.5)


if __name__ == "__main__":
    groups = (hedged_targets, table_targets, kaplan_targets, stream_targets)
    results = [holds for group in groups for holds in group()]
    sys.exit(not all(results))
