"""Risks and lower bounds for the assertions about an urn, by the methods an audit can freeze."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, repeat

import numpy as np

from audit._arrays import Floats, Ints
from audit.betting._audit_bets._kelly import kelly
from audit.betting._audit_bets._rounds import rounds, rounds_together
from audit.betting._audit_bets._sprints import Aim, sprints
from audit.betting._capital import inverse_of, log_goal
from audit.betting._onesided import Design, LogCapital, OneSidedTest
from audit.betting._paper_tests import conbo, hedged, kaplan
from audit.risk._urns import (
    AnyUrn,
    Draws,
    Evidence,
    Sample,
    assertion_count,
    design_of,
    sample_draws,
)
from audit.sampling._orders import WEIGHTED_SAMPLERS

METHODS: dict[str, OneSidedTest] = {
    "hedged": hedged,
    "conbo": conbo,
    "kaplan": kaplan,
    "kelly": kelly,
    "rounds": rounds,
}
DEFAULT_METHODS = {"polling": "rounds", "comparison": "kelly", "batch": "kelly"}

# Bounds are found to one part in this many of the urn's range, or to the unit if that is coarser.
_BOUND_STEPS = 2**28
# The search for a bound. These numbers change its speed, and not what it finds.
_SECANT_PROBES, _MOST_PROBES = 10, 200


def default_method(kind: str, sampler: str = "sha256") -> str:
    return "rounds" if sampler in WEIGHTED_SAMPLERS else DEFAULT_METHODS[kind]


def tests_for(urn: AnyUrn, method: str, alpha: float) -> tuple[OneSidedTest, list[Design]]:
    """The test that a method stands for on this urn, and each assertion's design."""
    if method not in METHODS:
        raise ValueError(f'"{method}" is not one of {", ".join(METHODS)}.')
    return METHODS[method], [
        design_of(urn, assertion, alpha) for assertion in range(assertion_count(urn))
    ]


def _risk(log_capital: Floats) -> Floats:
    if np.isnan(log_capital).any():
        raise ValueError("The capital is not a number.")
    return inverse_of(log_capital)


def running_risks(draws: Draws, log_capital: Floats) -> Floats:
    """1 over the highest capital so far, and 0 once the null is impossible.

    Under the null the capital is a supermartingale, so it ever reaches 1/alpha with a chance of
    at most alpha (Ville 1939).
    """
    risks = _risk(np.maximum.accumulate(log_capital, axis=-1))
    risks[draws.certain[:, 1:] > 0] = 0.0
    return risks


def fix_bets(
    test: OneSidedTest, assertions: Sequence[Draws], designs: Sequence[Design]
) -> Iterator[LogCapital]:
    """Each assertion's capital. Only `rounds` looks across them, to agree on where rounds end."""
    x, m = [draws.x for draws in assertions], [draws.frozen_means() for draws in assertions]
    if not assertions or not x[0].size:
        return (np.zeros_like for _ in assertions)
    if test is not rounds:
        return map(test, x, m, designs)
    if aims := [design for design in designs if isinstance(design, Aim)]:
        return map(sprints, x, m, repeat(1 / np.asarray(assertions[0].undrawn)), aims)
    return rounds_together(x, m, designs)


def confirming_draws(
    test: OneSidedTest, assertions: Sequence[Draws], designs: Sequence[Design]
) -> Ints:
    """For each run, the draw after which every risk is at most alpha; 0 if there is none."""
    runs = len(assertions[0].x)
    latest, reached = np.zeros(runs, np.int64), np.ones(runs, bool)
    for draws, capital in zip(assertions, fix_bets(test, assertions, designs), strict=True):
        passed = capital(draws.means()) >= log_goal(designs[0].alpha)
        passed |= draws.certain[:, 1:] > 0
        latest = np.maximum(latest, passed.argmax(axis=1) + 1)
        reached &= passed.any(axis=1)
    return latest * reached


def measure(
    urn: AnyUrn, sample: Sample, method: str, alpha: float, *, bounds: bool = True
) -> list[Evidence]:
    """The evidence for each assertion. Without `bounds`, `least_lead` is only 1 or 0."""
    test, designs = tests_for(urn, method, alpha)
    found = []
    assertions = sample_draws(urn, sample)
    for draws, capital in zip(assertions, fix_bets(test, assertions, designs), strict=True):
        logs = capital(draws.means())
        risks = running_risks(draws, logs)[0]
        if bounds:
            lead = _least_lead(draws, capital, logs, len(risks), alpha)
        else:
            lead = int(len(risks) > 0 and risks[-1] <= alpha)
        found.append(Evidence(risks, lead))
    return found


def lead_path(
    urn: AnyUrn, sample: Sample, method: str, alpha: float, assertion: int, at: Ints
) -> Ints:
    """The assertion's `least_lead` after each of those numbers of draws."""
    test, designs = tests_for(urn, method, alpha)
    assertions = sample_draws(urn, sample)
    draws = assertions[assertion]
    capital = next(islice(fix_bets(test, assertions, designs), assertion, None))
    logs = capital(draws.means())
    return np.array([_least_lead(draws, capital, logs, int(n), alpha) for n in at], np.int64)


def _least_lead(draws: Draws, capital: LogCapital, logs: Floats, count: int, alpha: float) -> int:
    """1 more than the largest lead that the first `count` draws reject, with the bets fixed."""
    if count == 0:
        return min(int(draws.certain[0, 0]), 0)
    certain = int(draws.certain[0, count])
    step = max(1, int(draws.scale[0, 0]) // _BOUND_STEPS)
    goal = log_goal(alpha)

    def excess(steps: int) -> float:
        return float(capital(draws.means(steps * step))[0, :count].max()) - goal

    highest = logs[:, :count].max(axis=1)
    at_zero = float(highest[0]) - goal
    # The verdict alone decides the sign, so that rounding cannot set the two apart.
    if certain > 0 or _risk(highest)[0] <= alpha:
        low = max(0, certain - 1) // step
        high = int((draws.scale - draws.room)[0, :count].max()) // step + 1
    else:
        low, high = (certain - 1) // step, 0
    # The first probe moves the mean by one standard error of a fair coin's, or by less if steady
    # draws would use up the excess sooner.
    coin, steady = 0.5 / math.sqrt(count), (abs(at_zero) + 1) / count * 4
    stride = draws.scale[0, 0] / step * min(coin, steady)
    return max(certain, _last_reached(excess, low, high, at_zero, stride) * step + 1)


def _last_reached(
    excess: Callable[[int], float], low: int, high: int, at_zero: float, stride: float
) -> int:
    """The largest whole number below `high` where a falling function is not negative, or `low`.

    Secant steps from 0 need a quarter of the calls that bisection does, and bisection takes
    over when they leave the bracket or stall.
    """
    last, last_value = 0, at_zero
    guess = math.copysign(stride, at_zero)
    for attempt in range(_MOST_PROBES):
        if high - low <= 1:
            break
        stalled = attempt > _SECANT_PROBES and attempt % 2
        if stalled or not low - 1 <= guess <= high + 1:
            guess = (low + high) / 2
        probe = min(max(math.floor(guess), low + 1), high - 1)
        value = excess(probe)
        low, high = (probe, high) if value >= 0 else (low, probe)
        slope = (value - last_value) / (probe - last)
        guess = probe - value / slope if -math.inf < slope < 0 else math.nan
        last, last_value = probe, value
    return low
