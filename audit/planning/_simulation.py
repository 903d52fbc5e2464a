"""What an audit of a made-up contest would cost, under stated true and reported results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.betting._audit_bets import _yardsticks
from audit.betting._onesided import OneSidedTest
from audit.planning._forecast import forecast
from audit.planning._minerva import minerva
from audit.planning._planner import CHANCES
from audit.planning._providence import providence
from audit.planning._runs import MOST_DRAWS, stopping_draws
from audit.planning._scenarios import Scenario, urn_of
from audit.risk._evidence import METHODS, default_method
from audit.risk._urns import Sample

YARDSTICKS: dict[str, dict[str, OneSidedTest]] = {
    "polling": {
        "bravo": _yardsticks.bravo,
        "alpha": _yardsticks.alpha,
        "minerva": minerva,
        "providence": providence,
    },
    "comparison": {"kaplan-markov": _yardsticks.kaplan_markov, "alpha": _yardsticks.alpha},
}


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


def planned_cards(kind: str, cards: int, votes: Sequence[int], risk_limit: float) -> int:
    """The first round, for a 90% chance, of the design that needs the fewest cards."""
    if sorted(votes)[-2:] == [max(votes)] * 2:
        return cards
    sampler = "focused" if kind == "comparison" else "sha256"
    return planned_round(
        Scenario(kind, cards, tuple(votes), tuple(votes), risk_limit, sampler=sampler)
    )


def planned_round(scenario: Scenario) -> int:
    """What `audit plan` gives for a 90% chance."""
    urn, method = urn_of(scenario)[0], default_method(scenario.kind, scenario.sampler)
    none = np.zeros((len(scenario.reported) - 1, 0), np.int64)
    nothing = Sample(none, weights=none[0], pooled=none[0] > 0)
    return forecast(urn, nothing, method, scenario.risk_limit).draws_for(CHANCES[-1])


def simulate(
    scenario: Scenario,
    methods: Sequence[str],
    runs: int,
    seed: int,
    progress: Callable[[float], None] = lambda share: None,
) -> Simulation:
    """Audit the same random orders by each method; by the kind's default if none is named."""
    # Other tools draw with equal chances.
    known = {**METHODS, **(YARDSTICKS[scenario.kind] if scenario.sampler == "sha256" else {})}
    names = [name.strip().lower() for name in methods] or [
        default_method(scenario.kind, scenario.sampler)
    ]
    by = "" if scenario.sampler == "sha256" else f" with the sampler {scenario.sampler}"
    problems = _problems(scenario) + [
        f'"{name}" is no method for a {scenario.kind} audit{by}.{suggestion(name, known)} '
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
    if (scenario.pooled or scenario.sampler != "sha256") and scenario.kind == "polling":
        found.append("--pooled and the samplers weighted and focused need --kind comparison.")
    if not found and scenario.changes().min() < 0:
        found.append("--errors would take more votes from the winner than there are. Lower it.")
    return found
