"""The risks of Arlo's audits that compare cards with their CVRs."""

import re
from collections import Counter
from collections.abc import Sequence

from audit._findings import Findings
from audit.formats.tables._spelling import fold
from audit.replay import _hindsight
from audit.replay._arlo._cards import check_all_read, counted_in, sample_of, unequal_votes
from audit.replay._arlo._measured import Measured, flag_shortcut
from audit.replay._arlo._report import (
    Contest,
    Item,
    Report,
    Round,
    changes,
    marks_in,
)
from audit.replay._results import Discrepancy
from audit.replay._risks import GAMMA, card_bound, kaplan_markov

_NO_CVR = "Ballot not in CVR"


def comparison(report: Report, contest: Contest, findings: Findings) -> Measured:
    """Stark's super-simple method (2010), in which Arlo takes an understatement as no error."""
    closed = [round for round in report.rounds(contest) if round.risk]
    numbers = {round.number for round in closed}
    sample = [d for d in sample_of(report, contest) if d.round in numbers]
    check_all_read(contest, sample, numbers, findings)
    if not contest.targeted:
        sample = [draw for draw in sample if _could_carry(draw.item, contest, report)]
    cards = _hindsight.without_repeats(draw.item for draw in sample)
    errors = {item: _overstatements(item, contest, findings) for item in cards}
    margins = contest.margins
    least = min(margins, default=0)
    taints = {item: _taint(errors[item], margins) for item in cards} if least else {}
    risks = {}
    for round in closed:
        _check_audited_votes(report, contest, round, findings)
        drawn = [draw.item for draw in sample if draw.round <= round.number]
        risk = kaplan_markov(card_bound(contest.cards, least), (taints.get(i, 0) for i in drawn))
        if len(drawn) >= contest.cards:
            flag_shortcut(contest, round.number, "draws", len(set(drawn)), risk, findings)
            risk = 0.0
        risks[round.number] = risk
    times = Counter(draw.item for draw in sample)
    worst = {item: _worst(errors[item]) for item in cards}
    found = tuple(Discrepancy(str(item), worst[item], times[item]) for item in cards if worst[item])
    by_pair = list(zip(*errors.values(), strict=True)) if contest.targeted else []
    ours = _hindsight.comparison(contest.cards, margins, by_pair, report.limit) if by_pair else ()
    return Measured(risks, found, ours)


def _could_carry(item: Item, contest: Contest, report: Report) -> bool:
    """The report leaves a contest's cells empty on cards of jurisdictions that lack it."""
    cvr, paper, change = (
        item.cell(column, contest) for column in ("CVR Result", "Audit Result", "Change in Results")
    )
    if report.math == "CARD_STYLE_DATA" and cvr == "Blank" and not change:
        return paper not in ("", "CONTEST_NOT_ON_BALLOT")
    return bool(cvr or paper or change)


def _taint(errors: Sequence[int], margins: Sequence[int]) -> float:
    """Of pairs with equal errors Arlo takes the first, which need not be the closest."""
    error = max(errors)
    return max(0, error) * min(margins) / margins[errors.index(error)] / (2 * GAMMA)


def _overstatements(item: Item, contest: Contest, findings: Findings) -> list[int]:
    """For each winner and loser. Marks are compared as they stand, overvoted or not."""
    cvr, paper = item.cell("CVR Result", contest), item.paper(contest)
    stated = item.cell("Change in Results", contest)
    unmatched = (
        item.status == "NOT_FOUND" or stated == _NO_CVR or not (cvr or item.row["imprintedid"])
    )
    delta = changes(Counter(marks_in(cvr, contest.votes)), Counter(paper))
    errors = [delta.get(winner, 0) - delta.get(loser, 0) for winner, loser in contest.pairs]
    if unmatched:
        errors = [2] * len(errors)
    elif cvr == "Overvote" and len(paper) > contest.votes_allowed:
        return [0] * len(errors)  # ES&S records do not say which marks made an overvote.
    if item.has("Change in Margin", contest) and item.status != "NOT_AUDITED":
        margin = re.sub(r"^\+|\.0+$", "", fold(item.cell("Change in Margin", contest))) or "0"
        said = None if stated.startswith("Ballot not") else item.votes("Change in Results", contest)
        agrees = margin in (str(_worst(errors)), str(max(errors, default=0)))
        if not agrees or not (unmatched or said == delta):
            read = f'"{item.cell("Audit Result", contest)}" on paper'
            findings.differs(
                f'{contest.name}: {item} ({item.row.where}) has "{cvr}" on its CVR and '
                f"{'was not found' if item.status == 'NOT_FOUND' else read}. That changes the "
                f'margin by {_worst(errors)}, but the report says {margin}, with "{stated}" as the '
                "change in results."
            )
    return errors


def _worst(errors: Sequence[int]) -> int:
    """Arlo's "Change in Margin" passes over the pairs that a card leaves alone."""
    return max(filter(None, errors), default=0)


def _check_audited_votes(
    report: Report, contest: Contest, round: Round, findings: Findings
) -> None:
    """The risk does not use these. Reports differ in whether an overvote's marks are in them."""
    drawn = counted_in(report, contest, round.number)
    marked = Counter(name for item in drawn for name in item.paper(contest))
    valid = Counter(name for item in drawn for name in item.vote(contest))
    if round.votes and changes(round.votes, marked) and changes(round.votes, valid):
        findings.differs(unequal_votes(contest, round, valid))
