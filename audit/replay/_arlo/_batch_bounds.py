"""The batches of one contest, and how wrong the reported votes of each could be."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from audit._arrays import Ints
from audit._words import some
from audit.election._manifest import BatchKey
from audit.formats.tables._mangled import without_decimals
from audit.formats.tables._spelling import squash
from audit.replay._account import Account, Part
from audit.replay._arlo._batch_totals import Tally
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Contest, Item, Report, changes, votes_in, votes_text
from audit.replay._figures import Risk
from audit.replay._macro import Batches
from audit.replay._risks import kaplan_markov

_UNTRACED = (
    "The report repeats the counts of sampled batches only: unless one of those is named too, "
    "compare the files with each jurisdiction's own results."
)


def batches_of(
    report: Report,
    contest: Contest,
    tallies: Mapping[BatchKey, Tally],
    manifests: Manifests,
    findings: Account,
) -> Batches | None:
    """None if a file is missing, since every batch's chance depends on all the others."""
    names = {key.jurisdiction for key in tallies}
    needed = {i.batch.jurisdiction for i in report.items if i.cell("Reported Results", contest)}
    needed |= {draw.item.batch.jurisdiction for draw in report.draws(contest)}
    summed = {name: sum(tally.votes[name] for tally in tallies.values()) for name in contest.votes}
    stated = votes_in(contest.row, "votetotalsfrombatches")
    short = changes(stated or contest.votes, summed)
    if min(short.values(), default=0) > 0 and not needed - names:
        needed |= set(manifests.by_jurisdiction)
    lacking = "so the draw cannot be redone"
    if missing := sorted(needed - names):
        findings.unchecked(
            f"{contest.name}: no file of candidate totals by batch was found for "
            f"{some(missing, 20)}, {lacking}."
        )
    if unlisted := sorted(names - set(manifests.by_jurisdiction)):
        findings.unchecked(f"{contest.name}: {some(unlisted, 20)} has no manifest, {lacking}.")
    if missing or unlisted or not tallies:
        return None
    cards = contest_cards(report, contest, manifests, names)
    if not _check_sums(contest, short, bool(stated), cards.total(), findings):
        return None
    if not _check_batches(tallies, cards, contest, findings):
        return None
    margins, unauditable = _margins(contest, summed)
    votes = np.array([list(tally.votes.values()) for tally in tallies.values()])
    reach = contest.assertions @ votes.T + np.array([cards[key] for key in tallies])
    return Batches(list(tallies), margins, reach, unauditable)


def _margins(contest: Contest, in_batches: Mapping[str, int]) -> tuple[Ints, int]:
    """Less the pending ballots and those whose votes are in no batch; and how many those are."""
    pending = contest.row.count("pendingballots") if contest.row["pendingballots"] else 0
    unlisted_votes = max(0, sum(contest.votes.values()) - sum(in_batches.values()))
    unauditable = math.ceil(unlisted_votes / contest.votes_allowed)
    return contest.leads(contest.votes) - pending - unauditable, unauditable


def contest_cards(
    report: Report, contest: Contest, manifests: Manifests, names: set[str]
) -> Counter[BatchKey]:
    """Each batch's ballots. By card style, a manifest may say how many have the contest."""
    cards: Counter[BatchKey] = Counter()
    for batch in manifests.batches(names):
        cards[batch.key._replace(tabulator="")] += batch.cards
    column = squash(f"{contest.name} - Number of Ballots")
    for name in names if report.by_card_style else ():
        rows = [r for r in manifests.by_jurisdiction[name].file.rows("batchname") if r[column]]
        for label, row in zip(without_decimals([r["batchname"] for r in rows]), rows, strict=True):
            if BatchKey(name, "", label) in cards:
                cards[BatchKey(name, "", label)] = row.count(column)
    return cards


def risk_from_report(
    report: Report,
    contest: Contest,
    drawn: Sequence[tuple[Item, BatchKey]],
    errors: Mapping[Item, Ints],
) -> Risk | None:
    """The risk without the files of totals, or the range in which it lies.

    With one assertion the bounds add up to U = (lead + ballots) / margin. With several, U is at
    least the largest such sum, and at most 2 ballots / margin for the smallest margin.
    """
    stated = votes_in(contest.row, "votetotalsfrombatches")
    margins, unauditable = _margins(contest, stated or contest.votes)
    if not margins.size or margins.min() <= 0:
        return None
    least = float(((contest.leads(stated or contest.votes) + contest.cards) / margins).max())
    most = (
        least if margins.size == 1 else (1 + contest.votes_allowed) * contest.cards / margins.min()
    )
    low, high = [], []
    for item, key in drawn:
        own = next((part for part in item.parts if part.batch == key), item)
        cards = own.cell("Ballots in Batch", contest)
        cards = cards if report.by_card_style else own.row["ballotsinbatch"]
        worst = float((errors[item] / margins).max(initial=0))
        if worst and not cards.isdecimal():
            return None
        reach = contest.leads(own.votes("Reported Results", contest)) + int(worst and cards)
        low.append(worst and worst / max(float((reach / margins).max()), worst))
        # Of a combined batch in one row, the drawn member's own bound is not known.
        high.append(1.0 if worst and own is item and item.row["combinedbatch"] else low[-1])
    risk, doubt = kaplan_markov(least, low), ""
    if unauditable or not stated:
        doubt = "the report alone does not show what is in the batches that were not drawn"
    top = kaplan_markov(most, high)
    return Risk(risk, most=top if top > risk else None, doubt=doubt)


def check_stated(contest: Contest, findings: Account) -> None:
    """A contest may have votes that are in no batch, but its batches cannot have more than it."""
    from_batches = votes_in(contest.row, "votetotalsfrombatches")
    if from_batches and (odd := changes(contest.votes, from_batches)):
        sentence = (
            f"{contest.name}: in {contest.row.where} the vote totals less the votes from batches "
            f"are {votes_text(odd, signed=True)}."
        )
        if min(odd.values()) < 0:
            findings.differs(sentence, Part.TOTALS)
        else:
            findings.caution(sentence)


def _check_sums(
    contest: Contest,
    short: dict[str, int],
    stated: bool,
    listed: int,
    findings: Account,
) -> bool:
    """False if the files look to be short of a whole jurisdiction."""
    where = contest.row.where
    if listed < contest.cards and min(short.values(), default=0) > 0:
        findings.unchecked(
            f"{contest.name}: the files lack {contest.cards - listed:,} ballots and "
            f"{sum(short.values()):,} votes of those in {where}. The manifest and the batch "
            "totals of a jurisdiction with no sampled batch are likely missing."
        )
        return False
    if listed != contest.cards and not stated:  # It was typed in, in those versions.
        findings.caution(
            f"{contest.name}: the report has {contest.cards:,} ballots cast ({where}), and the "
            f"manifests list {listed:,}. The draw and the risk use only the manifests."
        )
    elif listed != contest.cards:
        findings.differs(
            f"{contest.name}: the report has {contest.cards:,} ballots cast ({where}), but the "
            f"manifests list {listed:,}. A count in one of them is the likely cause. "
            f"{_UNTRACED}",
            Part.TOTALS,
        )
    if short and stated:
        findings.differs(
            f"{contest.name}: the votes from batches in {where} less the sums of the batch totals "
            f"are {votes_text(short, signed=True)}. A count in those files is the likely cause. "
            f"{_UNTRACED}",
            Part.TOTALS,
        )
    return True


def _check_batches(
    tallies: Mapping[BatchKey, Tally], cards: Counter[BatchKey], contest: Contest, findings: Account
) -> bool:
    """False if the manifests and the totals do not list the same batches."""
    if odd := sorted((set(+cards) - set(tallies)) | (set(tallies) - set(cards))):
        findings.differs(
            f"{contest.name}: only one of the manifest and the batch totals lists "
            f"{some(map(str, odd))}.",
            Part.MANIFEST,
            odd[0].jurisdiction,
        )
        return False
    for key, tally in tallies.items():
        if sum(tally.votes.values()) > cards[key] * contest.votes_allowed:
            findings.differs(
                f"{contest.name}: {key} has more votes ({tally.where}) than the {cards[key]:,} "
                "ballots in its manifest allow.",
                Part.TOTALS,
            )
    return True
