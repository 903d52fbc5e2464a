"""Each method's capital over blocks of draws, for forecasts. No verdict rests on these."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from audit._arrays import Bools, Floats, Ints
from audit.betting._audit_bets._aims import Accounts, Prospect, reserve_stakes, sprint_stakes
from audit.betting._audit_bets._kelly import portfolio, stakes_after
from audit.betting._audit_bets._stakes import kelly_stake
from audit.betting._estimates import LEAST_MEAN, TRUNCATION, lbow, plug_in, running_estimates
from audit.planning._beliefs import OpenAssertion
from audit.planning._blocks import Block, Start

# The excess stake from which a bet counts as wholly truncated. Fitted to simulated `conbo` audits.
_RAMP = 0.075
# Kaplan's integral: the step in log odds, and how far it reaches below and above Kelly's stake.
_STEP, _BELOW, _ABOVE = 0.4, 12, 7


@dataclass(eq=False)
class Mixture:
    """Capital that is split among fixed stakes. Arrays start with the axes (stakes, assertions)."""

    first: Floats
    logs: Floats
    population: int | None
    """If given, the stakes rise as the urn empties."""

    def lengths(self, drawn: Ints, length: Ints) -> Ints:
        return length

    def advance(self, block: Block) -> tuple[Floats, Floats]:
        stakes = stakes_after(self.first.ravel(), block.middle, self.population)
        stakes = stakes.reshape(self.logs.shape)
        self.logs += block.growth(stakes)
        # Beyond these limits a part adds nothing, or its assertion was confirmed long ago.
        parts = np.exp(np.clip(self.logs, -200.0, 200.0))
        capital = parts.sum(axis=0)
        return np.log(capital), np.einsum("kcr,kcr->cr", parts, stakes) / capital

    def keep(self, runs: Bools) -> None:
        self.logs = self.logs.compress(runs, axis=-1)


def _mixture(
    assertions: list[OpenAssertion],
    splits: list[tuple[Floats, Floats]],
    population: int | None,
    runs: int,
) -> Mixture:
    first = np.zeros((max(len(stakes) for stakes, _ in splits), len(assertions)))
    logs = np.full(first.shape, -np.inf)
    for i, (assertion, (stakes, shares)) in enumerate(zip(assertions, splits, strict=True)):
        returns = (assertion.draws.x / assertion.draws.means() - 1)[0]
        made = stakes_after(stakes, np.arange(len(returns), dtype=float), population)
        first[: len(stakes), i] = stakes
        logs[: len(stakes), i] = np.log(shares * assertion.design.alpha)
        logs[: len(stakes), i] += np.log1p(made * returns).sum(axis=1)
    return Mixture(first, np.repeat(logs[..., None], runs, axis=-1), population)


def kelly_model(assertions: list[OpenAssertion], start: Start, runs: int) -> Mixture:
    return _mixture(
        assertions, [portfolio(assertion.design) for assertion in assertions], start.size, runs
    )


def kaplan_model(assertions: list[OpenAssertion], start: Start, runs: int) -> Mixture:
    """Kaplan's integral by the trapezoid rule in log odds, over the stakes that can matter."""
    splits = []
    for assertion, values in zip(assertions, start.values, strict=True):
        returns = values / assertion.design.null - 1
        # No audit can tell apart stakes that differ by less than this.
        finest = 1 / np.sqrt(start.size * (returns**2 @ start.shares) + 1)
        centre = max(kelly_stake(returns, start.shares), finest)
        odds = np.array([centre / _BELOW, min(_ABOVE * centre, 0.9998)])
        low, high = np.log(odds / (1 - odds))
        stakes = 1 / (1 + np.exp(-np.arange(high, low, -_STEP)))
        splits.append((stakes, _STEP * stakes * (1 - stakes)))
    return _mixture(assertions, splits, None, runs)


@dataclass(eq=False)
class PlugIn:
    """A bet that follows from the running mean and variance: `hedged` or `conbo`."""

    state: Floats
    """The log capital, its fall for each unit of the population's mean, and the sums behind
    the estimates of mean and variance. The shape is (4, assertions, runs)."""
    size: int
    alpha: float
    bet: Callable[["PlugIn", Block, Floats, Floats], Floats]

    def lengths(self, drawn: Ints, length: Ints) -> Ints:
        # These stakes follow the draws closely, so they need shorter blocks.
        return np.minimum((length + 1) // 2, 1 + drawn // 8)

    def advance(self, block: Block) -> tuple[Floats, Floats]:
        logs, fall, total, spread = self.state
        mean = (0.5 + total) / (block.drawn + 1)
        # The prior's quarter fades within the block, while the draws' spread goes on.
        variance = 0.25 / (block.middle + 1) + spread / (block.drawn + 1)
        wanted = self.bet(self, block, mean, variance) * block.m
        stakes = np.clip(wanted, 0.0, TRUNCATION)
        logs += block.growth(stakes)
        slope = stakes / block.m * self.size / (self.size - block.middle)
        # A truncated bet is c/m, and so itself falls as m rises. One that is only just truncated
        # is no longer so at the bound.
        exposed = 1 + np.clip((wanted - TRUNCATION) / _RAMP, 0.0, 1.0)[:, None] * block.returns
        fall += slope * block.total(exposed / (1 + stakes[:, None] * block.returns))
        total += (block.values * block.counts).sum(axis=1)
        mean = (0.5 + total) / (block.drawn + block.length + 1)
        spread += block.total((block.values - mean[:, None]) ** 2)
        return logs, stakes

    def keep(self, runs: Bools) -> None:
        self.state = self.state.compress(runs, axis=-1)

    def hedged(self, block: Block, mean: Floats, variance: Floats) -> Floats:
        return plug_in(variance, (block.middle + 1) * np.log(block.middle + 2), self.alpha)

    def conbo(self, block: Block, mean: Floats, variance: Floats) -> Floats:
        """The log capital is taken as linear in the mean, to find the lower bound."""
        below = self.state[0] / np.maximum(self.state[1], 1e-9)
        bound = np.clip(block.m + below * self.size / (self.size - block.middle), LEAST_MEAN, 1.0)
        return lbow(mean, variance, bound)


def _plug_in_state(assertions: list[OpenAssertion], size: int, runs: int) -> Floats:
    state = np.zeros((4, len(assertions), runs))
    for i, assertion in enumerate(assertions):
        draws, count = assertion.draws, assertion.draws.x.size
        total, squares = running_estimates(draws.x)[2]
        state[0, i], state[2, i], state[3, i] = -assertion.shortfall, total, squares
        if count:
            m, nudge = draws.means(), 1e-6 * size / (size - np.arange(count))
            state[1, i] = (assertion.capital(m) - assertion.capital(m + nudge))[0, -1] / 1e-6
    return state


def hedged_model(assertions: list[OpenAssertion], start: Start, runs: int) -> PlugIn:
    state = _plug_in_state(assertions, start.size, runs)
    return PlugIn(state, start.size, assertions[0].design.alpha, PlugIn.hedged)


def conbo_model(assertions: list[OpenAssertion], start: Start, runs: int) -> PlugIn:
    state = _plug_in_state(assertions, start.size, runs)
    return PlugIn(state, start.size, assertions[0].design.alpha, PlugIn.conbo)


class Aimed:
    """`rounds`. Over a block of several votes, the sprint is taken to follow Phi(u)."""

    def __init__(self, prospect: Prospect, accounts: Accounts) -> None:
        self._prospect, self._accounts = prospect, accounts
        self._check = accounts.next_check()
        self._goal, self._position = accounts.goal(), accounts.position()

    def lengths(self, drawn: Ints, length: Ints) -> Ints:
        due = np.flatnonzero(drawn == self._check)
        if due.size:
            self._accounts.begin_rounds(self._prospect)
            now = self._accounts.only(due)
            end, clock = now.end, self._prospect.clock
            # The last thousandth of a long round changes no chance, so it is one block.
            over = clock(now.drawn) > 0.999 * clock(end)
            self._check[due] = np.where(over, end, now.next_check())
            self._goal[:, due], self._position[:, due] = now.goal(), now.position()
        # The stakes change on the scale of what is left of the round. Short blocks go singly.
        part = np.minimum((self._accounts.end - drawn) // 6, 4 * length)
        stretch = self._check - drawn
        whole = (2 * stretch < 3 * part) | (self._check == self._accounts.end)
        return np.where(part < 3, 1, np.where(whole, stretch, part))

    def advance(self, block: Block) -> tuple[Floats, Floats]:
        from scipy.special import ndtr

        accounts, clock, start = self._accounts, self._prospect.clock, self._position
        accounts.drawn = block.drawn + block.length
        before, after = (clock(accounts.end) - clock(t) for t in (block.drawn, accounts.drawn))
        pace, unit = np.sqrt((before - after) / block.length), block.m / accounts.sigma
        step, after = pace * unit, np.maximum(after, 1e-9)
        moved = start * np.sqrt(before) + block.total(block.returns) * step
        self._position = moved / np.sqrt(after)
        # Draws that spread more than expected use up the clock faster, and the bet does not know.
        spent = block.total(block.returns**2) * step**2
        reached = moved / np.sqrt(np.maximum(before - spent, 0.3 * after))
        growth = np.log((ndtr(reached) + 1e-200) / (ndtr(start) + 1e-200))
        few = block.length <= np.maximum(1.5 * (np.abs(block.returns).max(axis=1) * unit) ** 2, 1)
        if few.any():
            growth = np.where(few, block.growth(sprint_stakes(start, before, pace, unit)), growth)
        accounts.sprint += growth
        accounts.reserve += block.growth(reserve_stakes(accounts.reserve_bet, pace, block.m))

        centred = block.values - self._prospect.null[..., None]
        accounts.total += (centred * block.counts).sum(axis=1)
        accounts.squares += (centred**2 * block.counts).sum(axis=1)
        score, pull = self.score()
        accounts.confirmed |= score >= 0
        return score, step * (np.sqrt(2 / (before + after)) + pull)

    def score(self) -> tuple[Floats, Floats]:
        """u less the u that would confirm, and how fast the reserve's gains lower the latter.

        Unlike the log capital, this score moves in even steps.
        """
        from scipy.special import ndtri

        sprint = np.exp(np.minimum(self._accounts.sprint, 1.0))
        lacking = -np.expm1(np.minimum(self._accounts.reserve, 0.0))
        goal = np.maximum(np.exp(self._goal), 1.001 * np.maximum(sprint, lacking))
        needed = ndtri(lacking / goal + 1e-20)
        density = np.maximum(0.4 * np.exp(-(needed**2) / 2), 0.08)
        gains = (1 - lacking) * self._accounts.reserve_bet * self._accounts.sigma
        return ndtri(sprint / goal + 1e-20) - needed, gains / (goal * density)

    def keep(self, runs: Bools) -> None:
        self._accounts, self._check = self._accounts.only(runs), self._check[runs]
        self._goal, self._position = (
            array.compress(runs, axis=-1) for array in (self._goal, self._position)
        )
