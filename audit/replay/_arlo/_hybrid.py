"""The risks of Arlo's hybrid audits, which compare the cards that have CVRs and poll the rest."""

from collections import Counter
from collections.abc import Mapping, Sequence

from audit._words import percent, risk_text
from audit.election._manifest import BatchKey
from audit.replay._account import Account
from audit.replay._arlo._cards import check_votes, closed_rounds
from audit.replay._arlo._comparison import discrepancies, overstatements
from audit.replay._arlo._measured import EARLY_FORMULA, Measured
from audit.replay._arlo._report import Contest, Item, Report, votes_in
from audit.replay._figures import Risk
from audit.replay._suite import FIRST_STEP, Compared, Polled, suite

_FEWEST_STEPS = 5


def batches_with_cvrs(report: Report) -> set[BatchKey]:
    """The report does not name a card's stratum, but only one has imprints and CVRs."""
    columns = ("CVR Result", "Change in Margin")
    return {
        item.batch
        for item in report.items
        if item.row["imprintedid"] or any(item.cell(k, c) for k in columns for c in report.contests)
    }


def hybrid(report: Report, contest: Contest, findings: Account) -> Measured:
    closed, sample = closed_rounds(report, contest, findings)
    with_cvrs = batches_with_cvrs(report)
    if not contest.targeted:  # The report does not say where it was held.
        held = {i.batch.jurisdiction for i in report.items if i.cell("CVR Result", contest)}
        sample = [draw for draw in sample if draw.item.batch.jurisdiction in held]
    compared = [draw.item for draw in sample if draw.item.batch in with_cvrs]
    errors = {item: overstatements(item, contest, findings) for item in dict.fromkeys(compared)}
    risks = {}
    for round in closed:
        if contest.targeted:
            check_votes(report, contest, round, findings)
        drawn = [draw.item for draw in sample if draw.round <= round.number]
        polled = [item for item in drawn if item.batch not in with_cvrs]
        risk = _risk(contest, [errors[item] for item in drawn if item in errors], polled)
        early = EARLY_FORMULA * report.is_early
        risks[round.number] = Risk(risk.value, risk.others, None, risk.doubt or early)
        true = max(risk.others, default=0)
        if round.risk and risk.match(round.risk) and round.risk.value <= report.limit < true:
            findings.alert(
                "A published risk is under its limit only because Arlo's search is coarse.",
                f"{contest.name}, round {round.number}: a finer search than Arlo's finds a risk of "
                f"{risk_text(true)}, which is over the limit of {percent(report.limit)}.",
            )
    return Measured(risks, discrepancies(contest, compared, errors))


def _risk(contest: Contest, errors: Sequence[Sequence[int]], polled: Sequence[Item]) -> Risk:
    """Arlo takes an understatement as no error, and stops refining once the verdict is clear."""
    (cards, votes), (other_cards, other_votes) = (_stratum(contest, s) for s in ("cvr", "noncvr"))
    seen = Counter(name for item in polled for name in item.vote(contest))
    grids = []
    for place, (winner, loser) in enumerate(contest.pairs):
        lead = votes.get(winner, 0) - votes.get(loser, 0)
        kinds = _kinds(other_votes, winner, loser, other_cards)
        grids.append(
            suite(
                Compared(cards, lead, [max(0, error[place]) for error in errors]),
                Polled(kinds, _kinds(seen, winner, loser, len(polled))),
            )
        )
    coarsest = max((grid[0] for grid in grids), default=0.0)
    narrow = 2 * min(cards, other_cards) < _FEWEST_STEPS * FIRST_STEP * max(contest.margins or [0])
    doubts = {
        "the report does not say which cards carry an untargeted contest": not contest.targeted,
        "SUITE does not say how a polled card counts that was not found or has several marks": any(
            item.status == "NOT_FOUND" or len(item.paper(contest)) > 1 for item in polled
        ),
        "SUITE does not say how to search or count when one stratum is so small": narrow
        or len(errors) >= cards
        or len(polled) >= other_cards,
    }
    finer = tuple(risk for grid in grids for risk in grid if risk > coarsest)
    return Risk(coarsest, finer, doubt=next((why for why, holds in doubts.items() if holds), ""))


def _stratum(contest: Contest, name: str) -> tuple[int, dict[str, int]]:
    column = f"votetotals{name}" if f"votetotals{name}" in contest.row else f"tabulatedvotes{name}"
    if column not in contest.row:
        raise contest.row.fault(f"votetotals{name}", "")
    return contest.row.count(f"totalballotscast{name}"), votes_in(contest.row, column)


def _kinds(votes: Mapping[str, int], winner: str, loser: str, cards: int) -> tuple[int, int, int]:
    won, lost = votes.get(winner, 0), votes.get(loser, 0)
    return won, lost, max(0, cards - won - lost)
