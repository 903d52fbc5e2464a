"""What the report shows of each contest."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from audit._words import percent
from audit.election._contest import Contest
from audit.election._inputs import Settings
from audit.election._rules import RULES
from audit.reports._report_verdicts import Verdict, verdict
from audit.risk._verdicts import ContestResult
from audit.sampling._orders import WEIGHTED_SAMPLERS
from audit.workflow.publish._reporting import Report, Trace

_RULES = {
    "plurality": "Most votes wins",
    "supermajority": "Supermajority",
    "runoff": "Majority, or else a runoff",
    "approval": "Approval voting",
    "dhondt": "Seats by highest averages (D'Hondt)",
    "sainte-lague": "Seats by highest averages (Sainte-Laguë)",
    "irv": "Ranked choice",
}


class Column(NamedTuple):
    title: str
    votes: dict[str, int]
    total: int
    shares: bool
    """Whether to show them. Cards drawn with unequal chances do not mirror the vote."""


@dataclass(frozen=True)
class Section:
    anchor: str
    contest: Contest
    result: ContestResult
    verdict: Verdict
    trace: Trace | None
    rule: str
    ranked: bool
    choices: tuple[str, ...]
    """Every name that has a line in one of the `columns`."""
    columns: tuple[Column, ...]
    discrepancies: int

    @property
    def measured(self) -> bool:
        """Whether a risk means anything here: a full hand count has none, nor has a tie."""
        result = self.result
        return not result.counted and bool(result.assertions) and result.read > 0

    @property
    def detailed(self) -> bool:
        """A contest that was neither targeted nor read has only its line in the summary."""
        return self.contest.targeted or self.measured or self.result.state.startswith("hand-")


def sections(report: Report) -> list[Section]:
    discrepancies = Counter(found.contest for found in report.discrepancies)
    found = []
    for number, result in enumerate(report.status.contests, 1):
        contest = result.contest
        trace = report.traces.get(contest.name)
        columns = _columns(result, trace, report.status.audit.inputs.settings)
        section = Section(
            anchor=f"contest-{number}",
            contest=contest,
            result=result,
            verdict=verdict(result),
            trace=trace,
            rule=_rule(contest),
            ranked=RULES[contest.rule].ranked,
            choices=tuple(dict.fromkeys(name for column in columns for name in column.votes)),
            columns=columns,
            discrepancies=discrepancies[contest.name],
        )
        found.append(section)
    return found


def _columns(result: ContestResult, trace: Trace | None, settings: Settings) -> tuple[Column, ...]:
    sampled = "In counted batches" if settings.kind == "batch" else "In the sample"
    counts = {
        "Reported": result.contest.votes,
        sampled: trace and trace.sample_votes,
        "Full hand count": result.counted_votes,
    }
    even = settings.sampler not in WEIGHTED_SAMPLERS
    return tuple(
        Column(title, dict(votes), sum(votes.values()), even or title != sampled)
        for title, votes in counts.items()
        if votes
    )


def _rule(contest: Contest) -> str:
    parts = [_RULES.get(contest.rule, contest.rule.capitalize())]
    if contest.seats > 1:
        parts.append(f"{contest.seats:,} seats")
    if contest.threshold:
        parts.append(f"threshold {percent(float(contest.threshold))}")
    return ", ".join(parts)
