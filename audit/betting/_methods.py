"""The methods by name, their options, and the capital process that each stands for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from audit._arrays import Floats
from audit._errors import suggestion
from audit.betting import _paper_tests
from audit.betting import _strategies as strategies
from audit.betting._estimates import LEAST_MEAN, TRUNCATION
from audit.betting._grapa import grapa_strategy
from audit.betting._inputs import check_between, checked_count, checked_shares
from audit.betting._kaplan import quadrature
from audit.betting._onesided import Design, LogCapital, OneSidedTest
from audit.betting._own import Bet, Weights, own_strategy, own_weights
from audit.betting._processes import Exponential, Larger, Portfolio, Process
from audit.betting._sample import History
from audit.betting._strategies import Strategy

# Each method, and the options that it takes.
_OPTIONS = {
    "hedged": "truncation theta",
    "hedged-sum": "truncation theta",
    "conbo": "truncation theta inner",
    "kaplan": "theta",
    "prpl-h": "theta",
    "prpl-eb": "truncation theta",
    "grapa": "truncation",
    "agrapa": "truncation",
    "lbow": "truncation",
    "ons": "truncation",
    "dkelly": "bets weights",
    "gkelly": "grid",
    "hgkelly": "grid theta",
    "srp": "bets weights",
    "lil": "theta",
    "kelly": "theta",
    "rounds": "theta",
    "bravo": "",
    "alpha": "",
}
METHODS = tuple(_OPTIONS)
"""The name of every method."""

YARDSTICKS = ("bravo", "alpha")
"""Other tools' one-sided tests, which give no bounds."""
TUNABLE = ("hedged", "hedged-sum", "prpl-h", "prpl-eb")
"""The methods whose bets can aim at a planned size."""
_SINGLE_BETS: dict[str, Callable[[float], Strategy]] = {
    "grapa": grapa_strategy,
    "agrapa": strategies.agrapa_strategy,
    "lbow": strategies.lbow_strategy,
    "ons": strategies.ons_strategy,
}
_PORTFOLIOS = (*_SINGLE_BETS, "hedged-sum", "dkelly", "gkelly", "hgkelly", "srp", "lil")
_DEFAULT_BETS = ("agrapa", "lbow", "ons")
_DEFAULT_GRID = 20
# A user's bet is cut only as far as it takes to keep some capital.
_OWN_TRUNCATION = 0.9999


@dataclass(frozen=True)
class Method:
    """A method with options. An option that is None has its default."""

    name: "str | Bet"
    """One of `METHODS`, or your own bet."""
    truncation: float | None = None
    """The largest share of the capital that one observation can cost: the paper's c."""
    theta: float | None = None
    """The share of the capital that bets on a mean above m. The rest bets on one below."""
    grid: int | None = None
    """How many constant bets `gkelly` holds, and `hgkelly` on each side."""
    inner: "MethodLike | None" = None
    """The bet that `conbo` aims at the confidence bounds."""
    bets: "Sequence[MethodLike] | None" = None
    """The bets among which `dkelly` and `srp` share the capital."""
    weights: "Sequence[float] | Weights | None" = None
    """Their shares. For `srp` it may be a function of the `Past`."""

    def __post_init__(self) -> None:
        if not callable(self.name) and self.name not in METHODS:
            raise ValueError(
                f"The method {self.name!r} is not known.{suggestion(str(self.name), METHODS)} "
                f"Give a function or one of {', '.join(METHODS)}."
            )
        taken = ["truncation"] if callable(self.name) else _OPTIONS[self.name].split()
        for option in fields(self)[1:]:
            if getattr(self, option.name) is not None and option.name not in taken:
                raise ValueError(
                    f"The method {self.name!r} has no option {option.name}. "
                    f"Its options are: {', '.join(taken) or 'none'}."
                )
        if self.truncation is not None:
            check_between(self.truncation, "truncation", 0, 1)
        if self.theta not in (None, 0, 1):
            check_between(self.theta, "A theta other than 0 and 1", 0, 1)
        if self.grid is not None:
            checked_count(self.grid, "grid", 1)
        self._check_parts()

    def _check_parts(self) -> None:
        if self.bets is not None and (not isinstance(self.bets, list | tuple) or not self.bets):
            raise ValueError('bets must be a list of methods, such as ["agrapa", "ons"].')
        for part in map(as_method, [self.inner] if self.inner is not None else self.bets or []):
            if not callable(part.name) and part.name not in _PORTFOLIOS:
                raise ValueError(
                    f"{part.name!r} is not a single bet, so it cannot be part of {self.name!r}. "
                    f"Give a function or one of {', '.join(_PORTFOLIOS)}."
                )
        if callable(self.weights):
            if self.name != "srp":
                raise ValueError("Only 'srp' can change its weights. Give 'dkelly' a list.")
        elif self.weights is not None:
            checked_shares(self.weights, len(self.bets or _DEFAULT_BETS), "weights")


MethodLike: TypeAlias = str | Method | Bet


def as_method(method: MethodLike) -> Method:
    return method if isinstance(method, Method) else Method(method)


@dataclass(frozen=True)
class Plan:
    """A method, and all else that is fixed before the first draw."""

    method: Method
    alpha: float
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


def one_sided_test(plan: Plan) -> OneSidedTest | None:
    """The test on each side, if the method is the larger of two tests that audits can use."""
    match plan.method.name:
        case "hedged":
            return partial(_paper_tests.hedged, truncation=plan.truncation, planned=plan.planned)
        case "conbo" if plan.method.inner is None:
            return partial(_paper_tests.conbo, truncation=plan.truncation)
        case "conbo":
            return partial(_conbo_over, plan)
        case "kaplan":
            return _paper_tests.kaplan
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
    strategy = _single_bet(plan, plan.method.inner or "lbow")
    below = plan.only == -1
    history = History.of(1 - x[0] if below else x[0], design.population)

    def inner(start: int, means: Floats) -> Floats:
        # A bet with a memory has to go through the past again for each new bound.
        first = 0 if strategy.width else start
        against = np.clip(1 - means if below else means, LEAST_MEAN, 1 - LEAST_MEAN)[:, first:]
        window = history.window(first, means.shape[1])
        bets = strategy.bets(window, against, np.zeros((1, strategy.width)))[0, :, start - first :]
        return -bets if below else bets

    return _paper_tests.conbo(x, m, design, truncation=plan.truncation, inner=inner)


def exponentials(plan: Plan) -> list[Exponential]:
    """The sides of a method whose bounds have a closed form; otherwise none."""
    if plan.method.name not in ("prpl-h", "prpl-eb"):
        return []
    bernstein = plan.method.name == "prpl-eb"
    return [
        Exponential(bernstein, sign, share, plan.alpha, plan.planned, plan.truncation)
        for sign, share in plan.sides
    ]


def process(plan: Plan) -> Process:
    """The method as a process that takes draws as they come."""
    name = plan.method.name
    if closed := exponentials(plan):
        return Larger(tuple(closed))
    if name in ("hedged", "kaplan"):
        return Larger(tuple(_side(plan, sign, share) for sign, share in plan.sides))
    if callable(name) or name in _PORTFOLIOS:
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
        return Portfolio(strategies.epoch_family(sign, level), share * strategies.EPOCH_SHARES)
    stakes, weights = quadrature() if name == "kaplan" else (_even_stakes(plan), None)
    family = strategies.stake_family(stakes * (sign > 0), stakes * (sign < 0))
    return Portfolio(family, share * (_equal(len(stakes)) if weights is None else weights))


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
    parts = [_single_bet(plan, part) for part in plan.method.bets or _DEFAULT_BETS]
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
