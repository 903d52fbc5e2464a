"""The risks of Arlo's polling audits, by BRAVO or Minerva."""

from collections import Counter
from collections.abc import Sequence

from audit._findings import Findings
from audit.planning._minerva import minerva_risk
from audit.replay import _hindsight
from audit.replay._arlo._cards import check_all_read, counted_in, sample_of, unequal_votes
from audit.replay._arlo._measured import Measured, flag_shortcut
from audit.replay._arlo._report import (
    NOT_FOUND,
    Contest,
    Item,
    Report,
    Round,
    changes,
    votes_text,
)
from audit.replay._risks import bravo, ranked


def polling(report: Report, contest: Contest, findings: Findings) -> Measured:
    sample = sample_of(report, contest)
    online = any(item.has("Audit Result", contest) for item in report.items[:1])
    closed = [round for round in report.rounds(contest) if round.risk]
    check_all_read(contest, sample, {round.number for round in closed}, findings)
    counts: list[Counter[str]] = []
    risks = {}
    for round in closed:
        drawn = counted_in(report, contest, round.number)
        if max(round.votes.values(), default=0) > len(drawn) and report.items and not online:
            findings.differs(
                f"{contest.name}: {round.row.where} has more audited votes for a candidate than "
                f"the {len(drawn):,} cards drawn in round {round.number}."
            )
            break
        counts.append(_recount(contest, round, drawn, findings) if online else Counter(round.votes))
        risk = _polling_risk(report, contest, counts)
        votes = sum(count.total() for count in counts)
        if round.risk and round.risk.value == 0 and votes >= contest.cards:
            seen = len({draw.item for draw in sample if draw.round <= round.number})
            flag_shortcut(contest, round.number, "audited votes", seen, risk, findings)
            risk = 0.0
        risks[round.number] = risk
    if not online:
        findings.note(
            "The report gives the audited votes as totals, not card by card. They are taken as "
            "published, and our own tests cannot be run on them."
        )
    if not online or not contest.targeted:
        return Measured(risks)
    cards = _hindsight.without_repeats(draw.item for draw in sample if draw.round in risks)
    read = [None if item.status == "NOT_FOUND" else item.vote(contest) for item in cards]
    ours = _hindsight.polling(contest.cards, contest.votes, contest.assertions, read, report.limit)
    return Measured(risks, hindsight=ours)


def _recount(contest: Contest, round: Round, drawn: list[Item], findings: Findings) -> Counter[str]:
    counted = Counter(name for item in drawn for name in item.vote(contest))
    lost = [item for item in drawn if item.status == "NOT_FOUND"]
    # The report does not say where an untargeted contest was held, nor so which lost cards count.
    stated = round.votes.get(NOT_FOUND, 0)
    counted[NOT_FOUND] = len(lost) if contest.targeted else min(len(lost), stated)
    if any(item.vote(contest) for item in lost):
        findings.caution(
            f"{contest.name}: cards that were not found have readings too, and Arlo counted both."
        )
    if changes(round.votes, counted):
        findings.differs(unequal_votes(contest, round, counted))
    return counted


def _polling_risk(report: Report, contest: Contest, counts: Sequence[Counter[str]]) -> float:
    """The largest over winners and losers. A card that was not found counts for every loser."""
    risks = [0.0]
    for winner, loser in contest.pairs:
        reported = contest.votes[winner], contest.votes[loser]
        rounds = [(count[winner], count[loser] + count[NOT_FOUND]) for count in counts]
        if report.math == "MINERVA":
            risks.append(minerva_risk(reported[0] / max(sum(reported), 1), rounds, report.limit))
        else:
            won, lost = map(sum, zip(*rounds, strict=True))
            risks.append(bravo(reported, (won, lost)))
    return max(risks)


def full_count(report: Report, contest: Contest, findings: Findings) -> Measured:
    """A polling audit that counted every card lists batches in place of a sample."""
    rows = report.sections["FULL HAND TALLY BATCH RESULTS"]
    counted = {n: sum(row.count(n) for row in rows if row[n]) for n in contest.votes}
    last = report.rounds(contest)[-1:]
    for round in last:
        if odd := changes({n: round.votes.get(n, 0) for n in counted}, counted):
            findings.differs(
                f"{contest.name}: the audited votes in {round.row.where} less those of the counted "
                f"batches are {votes_text(odd, signed=True)}."
            )
    if set(ranked(counted)[: contest.seats]) != set(ranked(contest.votes)[: contest.seats]):
        findings.caution(f"{contest.name}: the full hand count changes the reported outcome.")
    findings.note(f"{contest.name} was counted in full by hand: {votes_text(counted)}.")
    return Measured({round.number: 0.0 for round in last})
