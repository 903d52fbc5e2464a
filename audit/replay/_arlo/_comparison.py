"""The risks of Arlo's audits that compare cards with their CVRs."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from audit.formats.tables._spelling import fold
from audit.replay import _hindsight
from audit.replay._account import Account
from audit.replay._arlo._cards import check_votes, closed_rounds
from audit.replay._arlo._measured import EARLY_FORMULA, Measured, shortcut
from audit.replay._arlo._report import Contest, Item, Report, changes, marks_in
from audit.replay._figures import Risk
from audit.replay._results import Discrepancy
from audit.replay._risks import card_risk

_NO_CVR = "Ballot not in CVR"


def comparison(report: Report, contest: Contest, findings: Account) -> Measured:
    """Stark's super-simple method (2010). Today's Arlo takes an understatement as no error."""
    closed, sample = closed_rounds(report, contest, findings)
    if not contest.targeted:
        sample = [draw for draw in sample if _could_carry(draw.item, contest, report)]
    cards = _hindsight.without_repeats(draw.item for draw in sample)
    errors = {item: overstatements(item, contest, findings) for item in cards}
    margins = contest.margins
    least = min(margins, default=0)
    scaled = {item: _scaled(errors[item], margins) for item in cards} if least else {}
    risks = {}
    for round in closed:
        check_votes(report, contest, round, findings)
        drawn = [draw.item for draw in sample if draw.round <= round.number]
        found = [scaled.get(item, 0) for item in drawn]
        risk = Risk(card_risk(contest.cards, least, (max(0, error) for error in found)))
        if report.is_early:
            earlier = (card_risk(contest.cards, least, found),)
            risk = Risk(risk.value, earlier, doubt=EARLY_FORMULA)
        if len(drawn) >= contest.cards and (round.is_zero or not report.is_early):
            risk = shortcut(contest, round.number, "draws", len(set(drawn)), risk, findings)
        risks[round.number] = risk
    listed = discrepancies(contest, (draw.item for draw in sample), errors)
    if not contest.targeted:
        return Measured(risks, listed)
    by_pair = list(zip(*errors.values(), strict=True))
    ours = _hindsight.comparison(contest.cards, margins, by_pair, report.limit) if by_pair else ()
    return Measured(risks, listed, ours)


def discrepancies(
    contest: Contest, drawn: Iterable[Item], errors: Mapping[Item, Sequence[int]]
) -> tuple[Discrepancy, ...]:
    return tuple(
        Discrepancy(str(item), _worst(errors[item]), times, _both_sides(item, contest))
        for item, times in Counter(drawn).items()
        if any(errors[item]) or (_delta(item, contest) and not _both_overvoted(item, contest))
    )


def _both_sides(item: Item, contest: Contest) -> str:
    cvr, paper = (
        item.cell(column, contest) or "Blank" for column in ("CVR Result", "Audit Result")
    )
    on_paper = "was not found" if item.status == "NOT_FOUND" else f'"{paper}" on paper'
    return f'"{cvr}" on its CVR and {on_paper}'


def _could_carry(item: Item, contest: Contest, report: Report) -> bool:
    """The report leaves a contest's cells empty on cards of jurisdictions that lack it."""
    cvr, paper, change = (
        item.cell(column, contest) for column in ("CVR Result", "Audit Result", "Change in Results")
    )
    if report.by_card_style and cvr == "Blank" and not change:
        return paper not in ("", "CONTEST_NOT_ON_BALLOT")
    return bool(cvr or paper or change or item.cell("Change in Margin", contest))


def _scaled(errors: Sequence[int], margins: Sequence[int]) -> float:
    """Of pairs with equal errors Arlo takes the first, which need not be the closest."""
    error = max(errors)
    return error * min(margins) / margins[errors.index(error)]


def _delta(item: Item, contest: Contest) -> dict[str, int]:
    machine = marks_in(item.cell("CVR Result", contest), contest.votes)
    return changes(Counter(machine), Counter(item.paper(contest)))


def _both_overvoted(item: Item, contest: Contest) -> bool:
    """ES&S records do not say which marks made an overvote."""
    overvoted = len(item.paper(contest)) > contest.votes_allowed
    return overvoted and item.cell("CVR Result", contest) == "Overvote"


def overstatements(item: Item, contest: Contest, findings: Account) -> list[int]:
    """For each winner and loser. Marks are compared as they stand, overvoted or not."""
    cvr, stated = item.cell("CVR Result", contest), item.cell("Change in Results", contest)
    unmatched = (
        item.status == "NOT_FOUND" or stated == _NO_CVR or not (cvr or item.row["imprintedid"])
    )
    delta = _delta(item, contest)
    errors = [delta.get(winner, 0) - delta.get(loser, 0) for winner, loser in contest.pairs]
    if unmatched:
        errors = [2] * len(errors)
    elif _both_overvoted(item, contest):
        return [0] * len(errors)
    if item.has("Change in Margin", contest) and item.status != "NOT_AUDITED":
        margin = re.sub(r"^\+|\.0+$", "", fold(item.cell("Change in Margin", contest))) or "0"
        allowed = {_worst(errors), max(errors, default=0)}
        if item.has("Change in Results", contest):
            said = None if stated[:10] == "Ballot not" else item.votes("Change in Results", contest)
            allowed = allowed if unmatched or said == delta else set()
        elif not cvr and margin == "2":
            return [2] * len(errors)  # Early reports do not tell a blank CVR from none.
        else:
            allowed.add(max([0, *errors]))
        if not re.fullmatch("-?[0-9]+", margin):
            findings.unknown(f"{item.row.where} has a change in margin of a form not known here")
        elif margin not in map(str, allowed):
            change = f', with "{stated}" as the change in results' if stated else ""
            findings.differs(
                f"{contest.name}: {item} ({item.row.where}) has {_both_sides(item, contest)}. That "
                f"changes the margin by {_worst(errors)}, but the report says {margin}{change}."
            )
    return errors


def _worst(errors: Sequence[int]) -> int:
    """Arlo's "Change in Margin" passes over the pairs that a card leaves alone."""
    return max(filter(None, errors), default=0)
