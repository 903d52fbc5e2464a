"""A contest's recomputed risks, set beside those of the report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from audit._findings import ContestCheck
from audit._words import plural, risk_text, some
from audit.election._manifest import BatchKey
from audit.formats.tables._mangled import looks_converted
from audit.replay._account import Account, Part
from audit.replay._arlo._report import Contest, Draw, Report
from audit.replay._figures import Risk, compare_risk
from audit.replay._hindsight import planned
from audit.replay._results import ContestReplay, Discrepancy, Hindsight

EARLY_FORMULA = "the formula changed several times in the versions of Arlo that wrote this layout"


@dataclass(frozen=True)
class Measured:
    risks: dict[int, Risk] = field(default_factory=dict)
    """At the end of each round for which it can be recomputed."""
    discrepancies: tuple[Discrepancy, ...] = ()
    hindsight: tuple[Hindsight, ...] = ()


@dataclass(frozen=True)
class Matched:
    tickets: int = 0
    """Draws whose ticket follows from the seed."""
    draws: int = 0
    """Draws that the seed and the input files lead to."""

    def __add__(self, other: "Matched") -> "Matched":
        return Matched(self.tickets + other.tickets, self.draws + other.draws)


def shortcut(
    contest: Contest, number: int, reached: str, seen: int, risk: Risk, findings: Account
) -> Risk:
    """Arlo takes as many draws as there are cards for a full count, although draws repeat."""
    if seen < contest.cards:
        findings.alert(
            "A published risk of 0 rests on an unsound shortcut.",
            f"{contest.name}, round {number}: Arlo reports a risk of 0 once the {reached}, repeats "
            f"included, reach the number of cards. That shortcut is reproduced here, but it is "
            f"unsound: only {seen:,} of the {plural(contest.cards, 'card')} were seen, which is "
            f"no full count. Without it the risk is {risk_text(min(risk.value, 1))}.",
        )
    return Risk(0.0)


def settle_version(report: Report, measured: list[Measured]) -> list[Measured]:
    """One telling risk that matches shows an early version's formula to be among ours."""
    known = any(
        round.risk.value not in (0, 1) and round.risk.text[0] != "<" and risk.match(round.risk)
        for contest, found in zip(report.contests, measured, strict=True)
        for round in report.rounds(contest)
        if round.risk and (risk := found.risks.get(round.number))
    )

    def sure(risk: Risk) -> Risk:
        return replace(risk, doubt="") if risk.doubt == EARLY_FORMULA else risk

    return [
        replace(found, risks={n: sure(risk) for n, risk in found.risks.items()})
        if known and contest.targeted
        else found
        for contest, found in zip(report.contests, measured, strict=True)
    ]


def conclude(
    report: Report, contest: Contest, matched: Matched, measured: Measured, findings: Account
) -> ContestReplay:
    published, recomputed, matches, agreed = None, None, False, []
    rounds, draws = report.rounds(contest), report.draws(contest)
    if not rounds and contest.targeted and report.last_round:
        findings.unchecked(f"{contest.name}: the report's section ROUNDS has no row for it.")
    for round in rounds:
        name, where = f"{contest.name}, round {round.number}", round.row.where
        size = sum(draw.round == round.number for draw in draws)
        if contest.targeted and round.row["samplesize"] and report.items:
            stated = round.row.count("samplesize")
            all_batches = report.type == "BATCH_COMPARISON" and round.is_zero
            if size != stated and not all_batches:
                findings.differs(
                    f"{name}: the sample size is {stated:,} ({where}), but the report lists "
                    f"{plural(size, 'ticket')}."
                )
        if round.risk is None:
            findings.unchecked(f"Round {round.number} was still open, and so has no risk.")
            continue
        published, recomputed, matches = round.risk.value, None, False
        if published > 1:
            findings.note(
                "Arlo printed risks above 1 until 2021. They mean no evidence, as 1 does."
            )
        if round.number not in measured.risks:
            findings.unchecked(f"{contest.name}: its published risk could not be recomputed.")
            continue
        met = report.limit if round.row["risklimitmet"].lower() == "yes" else None
        risk = measured.risks[round.number]
        recomputed, matches = compare_risk(name, risk, round.risk, where, met, findings)
        agreed += [f"{round.risk.text} after round {round.number}"] * matches
    if agreed:
        findings.matches(f"{contest.name}: the risk is as published, {' and '.join(agreed)}.")
    return ContestReplay(
        ContestCheck(contest.name, published, recomputed, len(draws), matched.draws),
        report.limit,
        matched.tickets,
        contest.targeted,
        measured.discrepancies,
        measured.hindsight if matched.tickets == len(draws) else (),
        _planned(report, contest) if contest.targeted else None,
        matches,
    )


def _planned(report: Report, contest: Contest) -> int | None:
    kind = "polling" if report.type == "BALLOT_POLLING" else "comparison"
    loser, margin = contest.closest[1], int(min(contest.leads(contest.votes), default=0))
    return planned(kind, contest.cards, (loser + margin, loser), report.limit)


def _is_renamed(draw: Draw, ticket_of: Callable[[BatchKey, int], str]) -> bool:
    """Whether a spreadsheet took the batch's name for a date, or dropped its leading zeros."""
    jurisdiction, *names = draw.item.batch
    padded = ({n.zfill(size * n.isdecimal()) for size in range(9)} for n in names)
    keys = {BatchKey(jurisdiction, *each) for each in product(*padded)} - {draw.item.batch}
    tickets = (ticket_of(key, draw.item.position or 0) for key in keys)
    return any(map(looks_converted, names)) or any(t.startswith(draw.ticket) for t in tickets)


def report_tickets(
    contest: Contest,
    seed: str,
    draws: int,
    strays: Sequence[Draw],
    ticket_of: Callable[[BatchKey, int], str],
    findings: Account,
) -> None:
    """`strays` are the draws whose tickets do not follow, and `ticket_of` gives a first ticket."""
    firsts = {draw.item: draw for draw in reversed(strays)}
    if strays and all(_is_renamed(draw, ticket_of) for draw in firsts.values()):
        findings.doubt(f"A spreadsheet has changed the name of {strays[0].item} in the report")
    wrong = [f"{draw.item} has {draw.ticket} ({draw.item.row.where})" for draw in strays]
    said = f"{contest.name}: {draws - len(wrong):,} of {plural(draws, 'ticket')} follow from"
    if 2 * len(wrong) > draws:
        findings.wrong_seed(f"{said} the seed {seed}")
        return
    if wrong:
        findings.differs(
            f"{contest.name}: not every ticket follows from the seed: {some(wrong, 3)}.", Part.DRAW
        )
    findings.matches(f"{said} the seed.")
