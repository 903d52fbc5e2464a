"""The risks of Arlo's polling audits, by BRAVO, Minerva or Providence."""

from collections import Counter

from audit.replay import _hindsight
from audit.replay._account import Account
from audit.replay._arlo._cards import check_votes, closed_rounds, counted_in, sample_of
from audit.replay._arlo._measured import Measured, shortcut
from audit.replay._arlo._report import NOT_FOUND, Contest, Item, Report, Round
from audit.replay._figures import Risk
from audit.replay._risks import polling_risk


def polling(report: Report, contest: Contest, method: str, findings: Account) -> Measured:
    sample = sample_of(report, contest)
    online = any(item.has("Audit Result", contest) for item in report.items[:1])
    closed, _ = closed_rounds(report, contest, findings)
    counts: list[Counter[str]] = []
    risks: dict[int, Risk] = {}
    for round in closed:
        drawn = max(counted_in(report, contest, round.number), key=len)
        if max(round.votes.values(), default=0) > len(drawn) and report.items and not online:
            findings.differs(
                f"{contest.name}: {round.row.where} has more audited votes for a candidate than "
                f"the {len(drawn):,} cards drawn in round {round.number}."
            )
            break
        counts.append(
            _recount(report, contest, round, drawn, findings) if online else Counter(round.votes)
        )
        now = polling_risk(method, contest.votes, contest.seats, counts, report.limit, NOT_FOUND)
        # A test of rounds may report the best of its rounds so far.
        risk = Risk(
            now, tuple(r.value for r in risks.values() if method != "BRAVO" and r.value < now)
        )
        votes = sum(count.total() for count in counts)
        if round.is_zero and votes >= contest.cards and report.items and round.risk:
            seen = len({draw.item for draw in sample if draw.round <= round.number})
            if risk.match(round.risk) is None:
                risk = shortcut(contest, round.number, "audited votes", seen, risk, findings)
        risks[round.number] = risk
    if closed and not online:
        findings.note(
            "The report gives the audited votes as totals, not card by card. They are taken as "
            "published, and our own tests cannot be run on them."
        )
    if not contest.targeted:
        return Measured(risks)
    cards = _hindsight.without_repeats(draw.item for draw in sample if draw.round in risks)
    read = [None if item.status == "NOT_FOUND" else item.vote(contest) for item in cards if online]
    ours = _hindsight.polling(contest.cards, contest.votes, contest.seats, read, report.limit)
    return Measured(risks, hindsight=ours)


def _recount(
    report: Report, contest: Contest, round: Round, drawn: list[Item], findings: Account
) -> Counter[str]:
    counted = check_votes(report, contest, round, findings)
    lost = [item for item in drawn if item.status == "NOT_FOUND"]
    stated = round.votes.get(NOT_FOUND, 0)
    # The report does not say where an untargeted contest was held, nor so which lost cards count.
    counted[NOT_FOUND] = len(lost) if contest.targeted else min(len(lost), stated)
    if any(item.vote(contest) for item in lost):
        findings.caution(
            f"{contest.name}: cards that were not found have readings too, and Arlo counted both."
        )
    said = f"{contest.name}, round {round.number}: {len(lost):,} drawn cards were not found"
    if counted[NOT_FOUND] and NOT_FOUND not in round.votes:
        counted[NOT_FOUND] = 0
        findings.caution(
            f"{said}, and this version of Arlo leaves them out. That is reproduced here, but it "
            "is unsound: each should count for the losers."
        )
    elif counted[NOT_FOUND] != stated:
        findings.differs(f"{said}, but {round.row.where} counts {stated:,}.")
    return counted
