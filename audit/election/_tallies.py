"""The reported result of a contest, and the tally that each kind of audit tests."""

from collections import Counter

from audit.election._contest import Contest
from audit.election._ledger import Ledger, tally_marks
from audit.election._marks import Vote
from audit.election._rules import RULES
from audit.election._rules._base import Tally, tally_of


def reported_tally(contest: Contest) -> Tally | None:
    """From the contests file alone. None for a ranked contest whose rankings it lacks."""
    if not RULES[contest.rule].ranked:
        return tally_of(contest.votes)
    return tally_marks(contest, contest.rankings.items()) if contest.rankings else None


def audited_tally(contest: Contest, ledger: Ledger) -> Tally:
    """What margins come from: the reported result in polling, else what paper is compared with."""
    kind = ledger.inputs.settings.kind
    tally: Counter[Vote] = Counter()
    if kind == "batch":
        for batch, contests in ledger.batch_totals.items():
            if contest.held_in(ledger.manifest.batches[batch].jurisdiction):
                tally.update(tally_of(contests.get(contest.name, {})))
        return tally
    if kind == "polling" and (reported := reported_tally(contest)) is not None:
        return reported
    tally.update(ledger.record_tally(contest, linked=True))
    if kind == "polling":
        tally.update(ledger.record_tally(contest, linked=False))
        return tally
    for pool in ledger.pools(contest):
        tally.update(pool.tally)
    return tally
