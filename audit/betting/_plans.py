"""A method with its checked settings, and the tests or the capital process that it stands for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from audit._arrays import Floats
from audit.betting import _paper_tests
from audit.betting import _strategies as strategies
from audit.betting._estimates import LEAST_MEAN, PRIOR, TRUNCATION, Prior
from audit.betting._grapa import grapa_strategy
from audit.betting._growing import GROWING_SHARES, growing, growing_family
from audit.betting._inputs import Scale, check_between, checked_count, checked_shares, warn
from audit.betting._kaplan import quadrature
from audit.betting._methods import DEFAULT_BETS, PORTFOLIOS, Method, MethodLike, as_method
from audit.betting._onesided import Design, LogCapital, OneSidedTest
from audit.betting._own import own_lambdas, own_strategy, own_weights
from audit.betting._processes import Exponential, Larger, Portfolio, Process
from audit.betting._running_conbo import RunningConbo
from audit.betting._sample import History
from audit.betting._strategies import Strategy

_SINGLE_BETS: dict[str, Callable[[float], Strategy]] = {
    "grapa": grapa_strategy,
    "agrapa": strategies.agrapa_strategy,
    "lbow": strategies.lbow_strategy,
    "ons": strategies.ons_strategy,
}
_DEFAULT_GRID = 20
# A user's bet is cut only as far as it takes to keep some capital.
_OWN_TRUNCATION = 0.9999


@dataclass(frozen=True)
class Plan:
    """A method, and all else that is fixed before the first draw."""

    method: Method
    alpha: float
    population: int | None
    scale: Scale
    prior: Prior
    """Scaled to [0, 1]."""
    planned: int | None = None
    """The size of the sample, if the bets may aim at it."""
    only: int | None = None
    """1 or -1 puts all the capital on a mean above m, or below it, whatever theta is."""

    @property
    def sides(self) -> list[tuple[int, float]]:
        """The sign and the share of each side that holds capital."""
        if self.only:
            return [(self.only, 1.0)]
        theta = 0.5 if self.method.theta is None else float(self.method.theta)
        return [(sign, share) for sign, share in ((1, theta), (-1, 1 - theta)) if share > 0]

    @property
    def truncation(self) -> float:
        default = _OWN_TRUNCATION if callable(self.method.name) else TRUNCATION
        return float(self.method.truncation or default)


def checked_plan(
    method: MethodLike,
    population: int | None,
    alpha: float,
    lower: float,
    upper: float,
    *,
    one_look: bool = False,
) -> Plan:
    """`one_look`: the result is an interval from one order of a sample of fixed size."""
    check_between(alpha, "alpha", 0, 1)
    scale, chosen = Scale(lower, upper), as_method(method)
    if population is not None:
        population = checked_count(population, "population", 1)
    if chosen.name == "star" and not one_look:
        warn(
            "'star' aims at the end of a sample of fixed size, so only confidence_interval "
            "without permutations can use it. This result is that of 'hedged'."
        )
        chosen = replace(chosen, name="hedged")
    mean, variance = PRIOR
    if chosen.prior_mean is not None:
        mean = float(scale.inward(np.array(float(chosen.prior_mean)), "prior_mean"))
    if chosen.prior_variance is not None:
        variance = max(float(chosen.prior_variance) / scale.span / scale.span, LEAST_MEAN**2)
    return Plan(chosen, float(alpha), population, scale, (mean, variance))


def one_sided_test(plan: Plan) -> OneSidedTest | None:
    """The test on each side, if the method is the larger of two one-sided tests."""
    mean, variance = plan.prior
    prior = (1 - mean if plan.only == -1 else mean), variance
    match plan.method.name:
        case "hedged":
            return partial(
                _paper_tests.hedged, truncation=plan.truncation, planned=plan.planned, prior=prior
            )
        case "conbo" if plan.method.inner is None:
            return partial(_paper_tests.conbo, truncation=plan.truncation, prior=prior)
        case "conbo":
            return partial(_conbo_over, plan)
        case "kaplan":
            return _paper_tests.kaplan
        case "hgkelly-growing":
            return growing
        case "kelly" | "rounds" | "bravo" | "alpha" as name:
            from audit.betting._audit_bets import _kelly, _rounds, _yardsticks

            return {
                "kelly": _kelly.kelly,
                "rounds": _rounds.rounds,
                "bravo": _yardsticks.bravo,
                "alpha": _yardsticks.alpha,
            }[name]
    return None


def _conbo_over(plan: Plan, x: Floats, m: Floats, design: Design) -> LogCapital:
    """ConBo on one run, with another inner bet. Below m that bet must see the draws unmirrored."""
    history = History(1 - x[0] if plan.only == -1 else x[0], design.population, plan.prior)
    bets = running_conbo(plan, history, plan.only or 1, design.alpha).sizes(0, history.count)
    return _paper_tests.Truncated(x, bets[None], plan.truncation)


def running_conbo(plan: Plan, history: History, sign: int, level: float) -> RunningConbo:
    inner = plan.method.inner or Method("lbow", truncation=plan.truncation)
    bet = _single_bet(replace(plan, only=sign), inner)
    return RunningConbo(bet, history, sign, level, plan.truncation)


def exponentials(plan: Plan) -> list[Exponential]:
    """The sides of a method whose bounds have a closed form; otherwise none."""
    if plan.method.name not in ("prpl-h", "prpl-eb"):
        return []
    bernstein, given = plan.method.name == "prpl-eb", plan.method.lambdas
    # The user's own lambdas are cut only if that is asked for.
    most = plan.truncation if given is None else plan.method.truncation or np.inf
    own = None if given is None else own_lambdas(given, bernstein)
    return [
        Exponential(bernstein, sign, share, plan.alpha, plan.planned, most, own)
        for sign, share in plan.sides
    ]


def process(plan: Plan) -> Process:
    """The method as a process that takes draws as they come."""
    name = plan.method.name
    if closed := exponentials(plan):
        return Larger(tuple(closed))
    if name in ("hedged", "kaplan", "hgkelly-growing"):
        return Larger(tuple(_side(plan, sign, share) for sign, share in plan.sides))
    if callable(name) or name in PORTFOLIOS:
        return _portfolio(plan)
    raise ValueError(
        f"The method {name!r} cannot take observations one at a time. Call p_values or "
        "confidence_sequence on all of them."
    )


def _even_stakes(plan: Plan) -> Floats:
    """Evenly spaced in (0, 1). The ends are left out: one bets nothing, and one can lose all."""
    grid = int(plan.method.grid or _DEFAULT_GRID)
    return np.arange(1, grid + 1) / (grid + 1)


def _side(plan: Plan, sign: int, share: float) -> Portfolio:
    """The bets of a hedged method on one side of m."""
    name, level = plan.method.name, share * plan.alpha
    if name in ("hedged", "hedged-sum"):
        bet = strategies.plug_in_strategy(sign, level, plan.truncation, plan.planned)
        return Portfolio(bet, np.array([share]))
    if name == "lil":
        family, weights = strategies.epoch_family(sign, level, plan.method.eta, plan.method.s)
        return Portfolio(family, share * weights)
    if name == "hgkelly-growing":
        return Portfolio(growing_family(sign), share * GROWING_SHARES)
    stakes = quadrature()[0] if name == "kaplan" else _even_stakes(plan)
    weights = quadrature()[1] if name == "kaplan" else _equal(len(stakes))
    family = strategies.stake_family(stakes * (sign > 0), stakes * (sign < 0))
    return Portfolio(family, share * weights)


def _equal(count: int) -> Floats:
    return np.full(count, 1 / count)


def _portfolio(plan: Plan) -> Portfolio:
    name = plan.method.name
    if callable(name):
        return Portfolio(own_strategy(name, plan.truncation), _equal(1))
    if name in _SINGLE_BETS:
        return Portfolio(_SINGLE_BETS[name](plan.truncation), _equal(1))
    if name == "gkelly":
        stakes = _even_stakes(plan)
        return Portfolio(strategies.stake_family(stakes, 1 - stakes), _equal(len(stakes)))
    if name in ("dkelly", "srp"):
        return _shared(plan)
    sides = [_side(plan, sign, share) for sign, share in plan.sides]
    family = strategies.side_by_side([side.family for side in sides])
    return Portfolio(family, np.concatenate([side.shares for side in sides]))


def _single_bet(plan: Plan, part: MethodLike) -> Strategy:
    return _portfolio(replace(plan, method=as_method(part))).pooled()


def _shared(plan: Plan) -> Portfolio:
    """dKelly shares the capital out once; SRP does so before every draw."""
    parts = [_single_bet(plan, part) for part in plan.method.bets or DEFAULT_BETS]
    given = plan.method.weights
    if callable(given):
        weights = own_weights(given, len(parts))
        return Portfolio(strategies.rebalanced(strategies.side_by_side(parts), weights), _equal(1))
    shares = _equal(len(parts)) if given is None else checked_shares(given, len(parts), "weights")
    family = strategies.side_by_side([p for p, s in zip(parts, shares, strict=True) if s > 0])
    shares = shares[shares > 0]
    if plan.method.name == "dkelly":
        return Portfolio(family, shares)
    return Portfolio(strategies.rebalanced(family, lambda _: shares[:, None]), _equal(1))
