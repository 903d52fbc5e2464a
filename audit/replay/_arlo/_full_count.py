"""A polling audit that counted every card by hand, and so lists batches in place of a sample."""

import re

from audit._words import plural
from audit.replay._account import Account
from audit.replay._arlo._measured import Measured
from audit.replay._arlo._report import Contest, Report, changes, votes_text
from audit.replay._figures import Risk
from audit.replay._risks import ranked

# Georgia entered these as candidates in 2020, one of them as "Valid Write-iin".
_NOBODY = re.compile(r"\b(blank|undervote|overvote|write.?i+n)s?\b", re.IGNORECASE)


def full_count(report: Report, contest: Contest, findings: Account) -> Measured:
    rows, rounds = report.counted_batches, report.rounds(contest)[-1:]
    if not rounds or not rounds[0].risk:
        return Measured()
    (last,) = rounds
    counted = {name: last.votes.get(name, 0) for name in contest.votes}
    if not rows or not all(name in rows[0] for name in counted):
        findings.unchecked(
            f"{contest.name}: the report has the totals of a full hand count, but not its batches, "
            "so the totals are taken as published."
        )
    elif odd := changes(counted, {n: sum(r.count(n) for r in rows if r[n]) for n in counted}):
        findings.differs(
            f"{contest.name}: the audited votes in {last.row.where} less those of the counted "
            f"batches are {votes_text(odd, signed=True)}."
        )
    else:
        findings.matches(
            f"{contest.name}: the hand counts of {plural(len(rows), 'batch')} add up to the "
            "published totals."
        )
    findings.note(
        f"{contest.name} was counted in full by hand, so nothing was drawn and the risk is 0: "
        f"{votes_text(counted)}. That is {sum(counted.values()):,} in all, and the report has "
        f"{plural(contest.cards, 'ballot')} cast."
    )
    if _winners(counted, contest.seats) != _winners(contest.votes, contest.seats):
        sentence = f"{contest.name}: the full hand count changes the reported outcome."
        findings.alert(sentence, sentence)
    return Measured({last.number: Risk(0.0)})


def _winners(votes: dict[str, int], seats: int) -> set[str]:
    return set([name for name in ranked(votes) if not _NOBODY.search(name)][:seats])
