"""Forecasts for cards that are drawn by weight.

Let each card arrive after an exponential time, at a rate that is its weight. Simulated audits
advance in steps of that time. A step holds a steady gain, the pools' noise and a few errors.
"""

from typing import NamedTuple, cast

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.betting._audit_bets._kelly import portfolio
from audit.betting._audit_bets._sprints import SHARES, Aim, sprint_all, sprint_stakes
from audit.betting._audit_bets._stakes import LARGEST_STAKE
from audit.betting._estimates import TRUNCATION, plug_in
from audit.planning._beliefs import OpenAssertion
from audit.risk._urns import CardUrn, Sample

COLORADO_ERRORS = {1: 9 / 58_547, 2: 20 / 58_547, -1: 14 / 58_547, -2: 7 / 58_547}
"""By the votes that a record overstates: the share of Colorado's draws from 2019 to 2024."""

_RUNS = 8000
_STEPS_A_ROUND = 40
# Between the pools' noise as two assertions see it. With one winner it is about a half.
_CORRELATION = 0.45
_STAKES = np.geomspace(1e-5, LARGEST_STAKE, 36)[:, None]
# Kaplan's integral by the trapezoid rule in log odds: the stakes and their shares.
_EVEN = 1 / (1 + np.exp(-np.arange(-8.0, 6.0)))
_KAPLAN = _EVEN, _EVEN * (1 - _EVEN)
# `conbo` stakes about as `hedged` would if it aimed at this share of the draws so far.
_CONBO_SPAN = 0.7
_FAR = 200.0  # a log capital beyond which nothing changes


class _Undrawn:
    """The cards that are left, by weight. Time counts from now."""

    def __init__(self, urn: CardUrn, sample: Sample) -> None:
        drawn = np.asarray(sample.weights)
        self.weights, kind = np.unique(np.append(urn.weights, drawn), return_inverse=True)
        self.counts = np.bincount(kind, np.append(urn.counts, -np.ones(len(drawn))))
        self.elapsed = float((1 / (urn.total_weight - np.cumsum(drawn) + drawn)).sum())

    def draws_by(self, time: float) -> float:
        return float(self.counts @ -np.expm1(-self.weights * time))

    def weight_at(self, time: float) -> float:
        return max(float(self.counts @ (self.weights * np.exp(-self.weights * time))), 1.0)


class _Step(NamedTuple):
    time: float
    """Since the audit's first draw."""
    length: float
    drawn: float
    draws: float
    weight: float
    """Of the undrawn cards."""
    erring: Ints

    @property
    def middle(self) -> float:
        return self.time + self.length / 2


class _Errors(NamedTuple):
    """Errors on cards with records, by kind. A loss of 1 takes the whole of a stake."""

    losses: Floats
    rates: Floats
    weights: Floats
    """The rates fall at this pace, as such cards run out."""


def _as_seen(
    urn: CardUrn, sample: Sample, assertion: OpenAssertion, lead: Floats, elapsed: float
) -> tuple[float, _Errors]:
    """The drift, and errors like the sample's, that go with a lead below the reported one."""
    kappa, course = urn.reaches[assertion.index], cast(Aim, assertion.design).course
    errors, trust = sample.values[assertion.index], assertion.trust(lead)
    wrong = ~np.asarray(sample.pooled, bool) & (errors != 0)
    weights = np.asarray(sample.weights)[wrong]
    losses, counts = np.unique(errors[wrong] / weights / kappa, return_counts=True)
    rates = trust * counts / (elapsed or 1.0)
    drift = course.drift - (errors[wrong].sum() + assertion.draws.charge) / kappa
    if course.variance:  # the pools bear what those errors leave unexplained
        drift -= course.drift * (1 - float(lead / assertion.view.expected)) - rates @ losses
    return drift, _Errors(losses, rates, np.zeros(len(rates)))


def _usual(urn: CardUrn, index: int, trust: float) -> _Errors:
    """Colorado's errors, spread over the records that could hold them.

    They are scaled down to take at most a quarter of the lead, as `error_scale` does.
    """
    linked, width, bounds = urn.counts * ~urn.pooled, urn.widths[index], urn.bounds[index]
    cost = (COLORADO_ERRORS[1] / 2 + COLORADO_ERRORS[2]) * width * max(linked.sum(), 1)
    cards = linked.sum() * (1 - trust) * min(1.0, urn.margins[index] / 4 / cost)
    weights, kind = np.unique(urn.weights, return_inverse=True)
    parts = []
    for votes, share in COLORADO_ERRORS.items():
        error = votes * width / 2
        able = np.bincount(kind, linked * (error <= bounds) * (bounds - error <= width))
        rates = share * cards * able / max(able.sum(), 1) * weights
        parts.append(np.array([error / weights / urn.reaches[index], rates, weights])[:, able > 0])
    return _Errors(*np.concatenate(parts, axis=1))


def card_share_needed(
    urn: CardUrn, sample: Sample, assertion: OpenAssertion, lead: Floats
) -> float:
    """`share_needed` for weighted cards: Kelly's growth, added up until it covers the shortfall."""
    undrawn, course = _Undrawn(urn, sample), cast(Aim, assertion.design).course
    drift, errors = _as_seen(urn, sample, assertion, lead, undrawn.elapsed)
    if drift <= 0:
        return 1.0
    times = np.append(0.0, np.geomspace(0.1 / drift, 0.1 / drift + 10 / undrawn.weights[0], 60))
    variance = course.variance / course.pace(undrawn.elapsed + (times[1:] + times[:-1]) / 2)
    jumps = np.log1p(-_STAKES * errors.losses) @ errors.rates
    growth = (_STAKES * drift + jumps[:, None] - _STAKES**2 * variance / 2).max(axis=0)
    gained = np.append(0.0, np.cumsum(np.maximum(growth, 1e-30) * np.diff(times)))
    time = float(np.interp(assertion.shortfall, gained, times))
    return undrawn.draws_by(time) / max(undrawn.counts.sum(), 1)


class _Runs:
    """One assertion's accounts in every run, as logs in units of 1/alpha."""

    def __init__(self, assertion: OpenAssertion, method: str, drift: float, urn: CardUrn) -> None:
        self.aim, draws = cast(Aim, assertion.design), assertion.draws
        self._method, self._drift, self._total_weight = method, drift, urn.total_weight
        self.in_votes = urn.widths[assertion.index] / urn.reaches[assertion.index]
        noise = urn.deviations[assertion.index] ** 2 * urn.counts
        # The return of a typical pooled card, up or down.
        deviation = np.sqrt(noise @ urn.deviations[assertion.index] ** 2 / (noise.sum() or 1))
        self._swing = min(deviation / self.aim.course.emptying / urn.reaches[assertion.index], 0.99)
        self._fixed: Floats
        self._fixed, shares = portfolio(self.aim) if method == "kelly" else _KAPLAN
        made = self._fixed[:, None]
        if method == "rounds":
            steps, shares = 1 / np.asarray(draws.undrawn), SHARES
            made = sprint_all(draws.x, draws.frozen_means(), steps, self.aim)[:, 0]
        logs = np.log(shares * self.aim.alpha)
        logs += np.log1p(made * (draws.x / draws.means() - 1)).sum(axis=1)
        if method in ("hedged", "conbo"):
            logs = np.array([-assertion.shortfall])
        self.logs, self.score = np.tile(logs, (_RUNS, 1)), np.full(_RUNS, -assertion.shortfall)
        self.passed = np.full(_RUNS, np.inf)

    def _stakes(self, time: float, step: float, drawn: float) -> Floats:
        aim = self.aim
        if self._method in ("hedged", "conbo"):
            t = drawn + 1.5
            variance = aim.null**2 * aim.course.variance / self._total_weight
            variance += (0.25 + (0.5 - aim.null) ** 2 / 2) / t  # the estimate's prior
            span = t * np.log(t + 1) if self._method == "hedged" else t * _CONBO_SPAN
            bet = plug_in(np.array([variance]), np.array(span), aim.alpha)
            return np.minimum(aim.null * bet, TRUNCATION)
        if self._method != "rounds" or not aim.course.variance:
            return aim.caps if self._method == "rounds" else self._fixed
        urgency = aim.urgency(np.array(time), np.array(step))
        return sprint_stakes(self.logs, np.exp(self.score)[:, None], *urgency, aim.caps)

    def advance(self, step: _Step, noise: Floats, losses: Floats) -> None:
        """Errors with these losses fall in the runs `step.erring`."""
        course = self.aim.course
        stakes = self._stakes(step.time, step.length, step.drawn)
        gain = self._drift / max(step.weight - self._drift, 1e-9)
        growth = step.draws * np.log1p(stakes * gain)
        if course.variance:
            pooled = course.variance / course.pace(step.middle) * step.length / self._swing**2
            swing = stakes * self._swing * (1 + gain) / (1 + stakes * gain)
            up, down = np.log1p(swing), np.log1p(-swing)
            growth = (
                growth + pooled * (up + down) / 2 + noise[:, None] * pooled**0.5 * (up - down) / 2
            )
        self.logs += growth
        at_stake = np.broadcast_to(stakes, self.logs.shape)[step.erring]
        np.add.at(self.logs, step.erring, np.log1p(-at_stake * np.minimum(losses, 1)[:, None]))
        np.clip(self.logs, -_FAR, _FAR, out=self.logs)
        before, ones = self.score, np.ones(self.logs.shape[1])
        self.score = np.log(np.exp(self.logs) @ ones)
        now = np.flatnonzero((self.score >= 0) & np.isinf(self.passed))
        self.passed[now] = step.drawn + step.draws * before[now] / (before[now] - self.score[now])

    def keep(self, runs: Bools) -> None:
        self.logs, self.score, self.passed = self.logs[runs], self.score[runs], self.passed[runs]


def card_ends(
    urn: CardUrn, sample: Sample, method: str, close: list[OpenAssertion], rng: np.random.Generator
) -> Ints:
    """For each run, the draws that confirm these assertions, or the size of the urn.

    The closest comes first. Errors are drawn for it, and count against all.
    """
    undrawn, drawn = _Undrawn(urn, sample), sample.values.shape[1]
    seen = [_as_seen(urn, sample, a, a.view.planned_lead(), undrawn.elapsed) for a in close]
    runs = [_Runs(a, method, drift, urn) for a, (drift, _) in zip(close, seen, strict=True)]
    usual = _usual(urn, close[0].index, close[0].trust(close[0].view.planned_lead()))
    losses, rates, weights = (np.append(a, b) for a, b in zip(usual, seen[0][1], strict=True))
    ends, time, going = [], 0.0, _RUNS
    while going and (before := undrawn.draws_by(time)) < urn.size - drawn - 1:
        length = _step_length(runs[0].aim, undrawn, time, method)
        expected = np.cumsum(np.append(0.0, rates * np.exp(-weights * time) * length))
        erring = rng.integers(going, size=rng.poisson(expected[-1] * going))
        lost = losses[np.searchsorted(expected, (1 - rng.random(len(erring))) * expected[-1]) - 1]
        draws = undrawn.draws_by(time + length) - before
        step = _Step(
            undrawn.elapsed + time,
            length,
            drawn + before,
            draws,
            undrawn.weight_at(time + length / 2),
            erring,
        )
        common, *own = rng.standard_normal((len(runs) + 1, going))
        for each, luck in zip(runs, own, strict=True):
            noise = _CORRELATION**0.5 * common + (1 - _CORRELATION) ** 0.5 * luck
            each.advance(step, noise, lost * each.in_votes / runs[0].in_votes)
        passed = np.max([each.passed for each in runs], axis=0)
        if np.isfinite(passed).any():
            ends.append(passed[np.isfinite(passed)])
            for each in runs:
                each.keep(np.isinf(passed))
        time, going = time + length, len(runs[0].passed)
    return np.ceil(np.concatenate([*ends, np.full(going, urn.size)])).astype(np.int64)


def _step_length(aim: Aim, undrawn: _Undrawn, time: float, method: str) -> float:
    """A share of the round or of the time so far, less before a deadline, and one draw or more."""
    length = max(aim.deadline, time) / _STEPS_A_ROUND
    ahead = aim.deadlines - undrawn.elapsed - time
    if method == "rounds" and aim.course.variance and (ahead > 0).any():
        length = min(length, max(ahead[ahead > 0].min() / 16, length / 32))
    return max(length, 1 / undrawn.weight_at(time))
