"""A contest's recomputed risks, set beside those of the report."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from audit._findings import ContestCheck, Findings
from audit._words import percent, plural, some
from audit.replay._arlo._report import Contest, Draw, Report
from audit.replay._results import ContestReplay, Discrepancy, Hindsight


@dataclass(frozen=True)
class Measured:
    risks: dict[int, float] = field(default_factory=dict)
    """At the end of each round for which it can be recomputed."""
    discrepancies: tuple[Discrepancy, ...] = ()
    hindsight: tuple[Hindsight, ...] = ()


@dataclass(frozen=True)
class Matched:
    tickets: int = 0
    """Draws whose ticket follows from the seed."""
    draws: int = 0
    """Draws that the seed and the input files lead to."""


def flag_shortcut(
    contest: Contest, number: int, reached: str, seen: int, risk: float, findings: Findings
) -> None:
    """Arlo takes as many draws as there are cards for a full count, although draws repeat."""
    if seen < contest.cards:
        findings.caution(
            f"{contest.name}, round {number}: Arlo reports a risk of 0 once the {reached}, repeats "
            f"included, reach the number of cards. That shortcut is reproduced here, but it is "
            f"unsound: only {seen:,} of the {plural(contest.cards, 'card')} were seen, which is "
            f"no full count. Without it the risk is {percent(risk)}."
        )


def conclude(
    report: Report,
    contest: Contest,
    draws: Sequence[Draw],
    matched: Matched,
    measured: Measured,
    findings: Findings,
) -> ContestReplay:
    published, recomputed, agreed = None, None, []
    rounds = report.rounds(contest)
    if not rounds and contest.targeted:
        findings.unchecked(f"{contest.name}: the report's section ROUNDS has no row for it.")
    for round in rounds:
        name, where = f"{contest.name}, round {round.number}", round.row.where
        size = sum(draw.round == round.number for draw in draws)
        if contest.targeted and round.row["samplesize"] and report.items:
            stated = round.row.count("samplesize")
            all_batches = report.type == "BATCH_COMPARISON" and round.risk and not round.risk.value
            if size != stated and not all_batches:
                findings.differs(
                    f"{name}: the sample size is {stated:,} ({where}), but the report lists "
                    f"{plural(size, 'ticket')}."
                )
        if round.risk is None:
            findings.unchecked(f"{name} was still open, so the report has no risk for it.")
            continue
        published, recomputed = round.risk.value, measured.risks.get(round.number)
        if recomputed is None:
            findings.unchecked(f"{contest.name}: its published risk could not be recomputed.")
        elif round.risk.agrees(recomputed):
            agreed.append(f"{round.risk.text} after round {round.number}")
        else:
            findings.differs(
                f"{name}: the published risk is {round.risk.text} ({where}), but the recomputed "
                f"risk is {recomputed:.10f}."
            )
        risk = published if recomputed is None else recomputed
        if round.row["risklimitmet"].lower() == "yes" and risk > report.limit:
            findings.differs(
                f"{name}: {where} says that the risk limit of {percent(report.limit)} was met, "
                f"but the risk is {percent(risk)}."
            )
    if agreed:
        findings.matches(f"{contest.name}: the risk is as published, {' and '.join(agreed)}.")
    if contest.targeted and (recomputed or 0) > report.limit:
        findings.caution(
            f"{contest.name} has not met its risk limit of {percent(report.limit)} by round "
            f"{report.last_round}."
        )
    return ContestReplay(
        ContestCheck(contest.name, published, recomputed, len(draws), matched.draws),
        report.limit,
        matched.tickets,
        contest.targeted,
        measured.discrepancies,
        measured.hindsight if matched.tickets == len(draws) else (),
    )


def report_tickets(
    contest: Contest, seed: str, draws: int, wrong: list[str], findings: Findings
) -> None:
    if 2 * len(wrong) > draws:
        findings.differs(
            f"{contest.name}: {draws - len(wrong):,} of {plural(draws, 'ticket')} follow from "
            f"the seed {seed}. The likely cause is a wrong seed: check every digit, and any "
            "leading zeros, which a spreadsheet drops."
        )
        return
    if wrong:
        findings.differs(
            f"{contest.name}: not every ticket follows from the seed: {some(wrong, 3)}."
        )
    findings.matches(
        f"{contest.name}: {draws - len(wrong):,} of {plural(draws, 'ticket')} follow from the seed."
    )
