"""What an audit of a made-up contest would cost, under stated true and reported results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.betting._audit_bets import _yardsticks
from audit.betting._onesided import OneSidedTest
from audit.planning._minerva import minerva
from audit.planning._runs import MOST_DRAWS, Truth, stopping_draws
from audit.risk._evidence import DEFAULT_METHODS, METHODS
from audit.risk._urns import Urn

YARDSTICKS: dict[str, dict[str, OneSidedTest]] = {
    "polling": {"bravo": _yardsticks.bravo, "alpha": _yardsticks.alpha, "minerva": minerva},
    "comparison": {"kaplan-markov": _yardsticks.kaplan_markov, "alpha": _yardsticks.alpha},
}


@dataclass(frozen=True)
class Scenario:
    """A contest with one winner, in which each card holds at most one vote."""

    kind: str
    cards: int
    reported: tuple[int, ...]
    true: tuple[int, ...]
    risk_limit: float
    errors: tuple[float, float] = (0.0, 0.0)
    """In a comparison, the shares of cards whose record overstates the lead by one and by two
    votes, besides the difference between `true` and `reported`."""

    @property
    def ranking(self) -> list[int]:
        return sorted(range(len(self.reported)), key=lambda i: -self.reported[i])

    def changes(self) -> Ints:
        """Cards by what is reported (rows) and what is on paper. The last of each is no vote.

        As few cards as possible differ, and those by as many votes as possible.
        """
        reported, true = (np.array([*v, self.cards - sum(v)]) for v in (self.reported, self.true))
        table = np.diag(np.minimum(reported, true))
        surplus, lack = reported - table.diagonal(), true - table.diagonal()
        for row in np.flatnonzero(surplus):
            for column in np.flatnonzero(lack):
                table[row, column] = moved = min(surplus[row], lack[column])
                surplus[row] -= moved
                lack[column] -= moved
        winner, second = self.ranking[:2]
        for paper, share in zip((-1, second), self.errors, strict=True):
            table[winner, paper] += round(share * self.cards)
            table[winner, winner] -= round(share * self.cards)
        return table

    @property
    def on_paper(self) -> tuple[int, ...]:
        return tuple(self.changes().sum(axis=0)[:-1].tolist())

    @property
    def outcome_right(self) -> bool:
        paper, (winner, *losers) = self.on_paper, self.ranking
        return all(paper[winner] > paper[loser] for loser in losers)


@dataclass(frozen=True, eq=False)
class Workload:
    """How one method fared."""

    method: str
    cards: Ints
    """For each run, in rising order. A run that confirmed nothing counts every card."""
    confirmed_share: float

    @property
    def mean(self) -> float:
        return float(self.cards.mean())

    @property
    def standard_error(self) -> float:
        return float(self.cards.std() / max(len(self.cards) - 1, 1) ** 0.5)

    def cards_for(self, percent: int) -> int:
        """The fewest cards within which that many runs in a hundred ended."""
        return int(self.cards[-(-len(self.cards) * percent // 100) - 1])


@dataclass(frozen=True, eq=False)
class Simulation:
    scenario: Scenario
    runs: int
    seed: int
    workloads: list[Workload]
    warnings: list[str]


def urn_of(scenario: Scenario) -> tuple[Urn, Truth]:
    """The assertions that the winner beat each loser, and the cards that are really there."""
    winner, *losers = scenario.ranking
    choices = np.eye(len(scenario.reported) + 1, dtype=np.int64)
    points, table, cards = choices[winner] - choices[losers], scenario.changes(), scenario.cards
    ones = np.ones(len(losers), np.int64)
    if scenario.kind == "polling":
        urn = Urn(cards, 2 * ones, cards * ones, points + 1, table.sum(axis=1))
        return urn, Truth(points + 1, table.sum(axis=0))
    nulls = 2 * cards - points @ table.sum(axis=1)
    urn = Urn(cards, 4 * ones, nulls, 2 * ones[:, None], np.array([cards]), comparison=True)
    rows, columns = np.nonzero(table)
    return urn, Truth(2 - (points[:, rows] - points[:, columns]), table[rows, columns])


def simulate(
    scenario: Scenario,
    methods: Sequence[str],
    runs: int,
    seed: int,
    progress: Callable[[float], None] = lambda share: None,
) -> Simulation:
    """Audit the same random orders by each method; by the kind's default if none is named."""
    known = {**METHODS, **YARDSTICKS[scenario.kind]}
    names = [name.strip().lower() for name in methods] or [DEFAULT_METHODS[scenario.kind]]
    problems = _problems(scenario) + [
        f'"{name}" is no method for a {scenario.kind} audit.{suggestion(name, known)} '
        f"Choose from {', '.join(known)}, or all."
        for name in names
        if name not in known and name != "all"
    ]
    if problems:
        raise AuditError("This audit cannot be simulated.", problems)
    tests = {each: known[each] for name in names for each in (known if name == "all" else [name])}
    urn, truth = urn_of(scenario)
    ends = stopping_draws(urn, truth, tests, scenario.risk_limit, runs, seed, progress=progress)
    workloads = [
        Workload(name, np.sort(np.where(end > 0, end, urn.size)), float((end > 0).mean()))
        for name, end in ends.items()
    ]
    warnings = []
    if urn.size > MOST_DRAWS and any(workload.confirmed_share < 1 for workload in workloads):
        warnings.append(f"Runs that passed {MOST_DRAWS:,} cards are counted as full hand counts.")
    return Simulation(scenario, runs, seed, workloads, warnings)


def _problems(scenario: Scenario) -> list[str]:
    reported, found = scenario.reported, []
    if len(reported) < 2:
        found.append("--reported needs the votes of at least two candidates, as in 5500,4500.")
    elif reported.count(max(reported)) > 1:
        found.append("--reported shows a tie for first place. A tie goes to a full hand count.")
    if len(scenario.true) != len(reported):
        found.append(
            f"--true lists {plural(len(scenario.true), 'total')} and --reported {len(reported)}. "
            "Give the same candidates in the same order."
        )
    totals = {"--reported": reported} | (
        {"--true": scenario.true} if scenario.true != reported else {}
    )
    found += [
        f"{flag} adds up to {sum(votes):,} votes, on only {scenario.cards:,} cards. Raise --cards."
        for flag, votes in totals.items()
        if sum(votes) > scenario.cards
    ]
    if any(scenario.errors) and scenario.kind == "polling":
        found.append("--errors needs --kind comparison. For polling, give the totals with --true.")
    if not found and scenario.changes().min() < 0:
        found.append("--errors would take more votes from the winner than there are. Lower it.")
    return found
