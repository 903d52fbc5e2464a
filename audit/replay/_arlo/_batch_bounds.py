"""The batches of one contest, and how wrong the reported votes of each could be."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from audit._arrays import Floats, Ints
from audit._findings import Findings
from audit._words import some
from audit.election._manifest import BatchKey
from audit.replay._arlo._batch_totals import Tally
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Contest, Report, changes, votes_in, votes_text
from audit.replay._risks import ranked

_UNTRACED = (
    "The report repeats the counts of sampled batches only: unless one of those is named too, "
    "compare the files with each jurisdiction's own results."
)


def assertions_of(contest: Contest) -> Ints:
    """A row for each assertion: +1 for each candidate who must be ahead, -1 for those behind.

    Under a runoff law with no majority, the top two both win, and neither may beat all the others
    together. With a majority, the leader must.
    """
    names, order = list(contest.votes), ranked(contest.votes)
    runoff = contest.row["runofflaw"].lower().startswith("subject")
    majority = 2 * contest.votes[order[0]] > sum(contest.votes.values())
    seats = 2 if runoff and not majority else contest.seats
    rows = [
        [(n == w) - (n == loser) for n in names] for w in order[:seats] for loser in order[seats:]
    ]
    if runoff:
        sign = 1 if majority else -1
        rows += [[sign if name == w else -sign for name in names] for w in order[:seats]]
    return np.array(rows, dtype=np.int64).reshape(-1, len(names))


@dataclass(frozen=True, eq=False)
class Batches:
    """All that the draw and the risk need (Stark 2009, MACRO)."""

    keys: list[BatchKey]
    assertions: Ints
    margins: Ints
    reach: Ints
    """Shape (assertions, batches): the reported lead plus the batch's ballots."""
    unauditable: int
    """Ballots whose votes are in no batch. The margins are already less by these."""

    @cached_property
    def index(self) -> dict[BatchKey, int]:
        return {key: place for place, key in enumerate(self.keys)}

    @cached_property
    def bounds(self) -> Floats:
        """u: the most that each batch can overstate any margin, as a share of that margin."""
        return (self.reach / np.maximum(self.margins, 1)[:, None]).max(axis=0, initial=0.0)

    @property
    def total_bound(self) -> float:
        return math.fsum(self.bounds) if self.margins.min(initial=1) > 0 else math.inf


def batches_of(
    report: Report,
    contest: Contest,
    tallies: Mapping[BatchKey, Tally],
    manifests: Manifests,
    findings: Findings,
) -> Batches | None:
    """None if a file is missing, since every batch's chance depends on all the others."""
    names = {key.jurisdiction for key in tallies}
    needed = {i.batch.jurisdiction for i in report.items if i.cell("Reported Results", contest)}
    needed |= {draw.item.batch.jurisdiction for draw in report.draws(contest)}
    summed = {name: sum(tally.votes[name] for tally in tallies.values()) for name in contest.votes}
    stated = votes_in(contest.row, "votetotalsfrombatches")
    if stated:
        _check_stated(contest, stated, findings)
    short = changes(stated or contest.votes, summed)
    if min(short.values(), default=0) > 0 and not needed - names:
        needed |= set(manifests.by_jurisdiction)
    lacking = "so neither the draw nor the risk can be recomputed"
    if missing := sorted(needed - names):
        findings.unchecked(
            f"{contest.name}: no file of candidate totals by batch was found for "
            f"{some(missing, 20)}, {lacking}."
        )
    if unlisted := sorted(names - set(manifests.by_jurisdiction)):
        findings.unchecked(f"{contest.name}: {some(unlisted, 20)} has no manifest, {lacking}.")
    if missing or unlisted or not tallies:
        return None
    if not _check_sums(contest, short, bool(stated), names, manifests, findings):
        return None
    cards = _cards_of(tallies, names, contest, manifests, findings)
    if cards is None:
        return None
    assertions = assertions_of(contest)
    pending = contest.row.count("pendingballots") if contest.row["pendingballots"] else 0
    unlisted_votes = max(0, sum(contest.votes.values()) - sum(summed.values()))
    unauditable = math.ceil(unlisted_votes / contest.votes_allowed)
    margins = assertions @ np.array(list(contest.votes.values()), np.int64) - pending - unauditable
    votes = np.array([list(tally.votes.values()) for tally in tallies.values()])
    return Batches(list(tallies), assertions, margins, assertions @ votes.T + cards, unauditable)


def _check_stated(contest: Contest, from_batches: dict[str, int], findings: Findings) -> None:
    """A contest may have votes that are in no batch, but its batches cannot have more than it."""
    if odd := changes(contest.votes, from_batches):
        tell = findings.differs if min(odd.values()) < 0 else findings.caution
        tell(
            f"{contest.name}: in {contest.row.where} the vote totals less the votes from batches "
            f"are {votes_text(odd, signed=True)}."
        )


def _check_sums(
    contest: Contest,
    short: dict[str, int],
    stated: bool,
    names: set[str],
    manifests: Manifests,
    findings: Findings,
) -> bool:
    """False if the files look to be short of a whole jurisdiction."""
    listed, where = manifests.cards(names), contest.row.where
    if listed < contest.cards and min(short.values(), default=0) > 0:
        findings.unchecked(
            f"{contest.name}: the files lack {contest.cards - listed:,} ballots and "
            f"{sum(short.values()):,} votes of those in {where}. The manifest and the batch "
            "totals of a jurisdiction with no sampled batch are likely missing."
        )
        return False
    if listed != contest.cards:
        findings.differs(
            f"{contest.name}: the report has {contest.cards:,} ballots cast ({where}), but the "
            f"manifests list {listed:,}. A count in one of them is the likely cause. "
            f"{_UNTRACED}"
        )
    if short and stated:
        findings.differs(
            f"{contest.name}: the votes from batches in {where} less the sums of the batch totals "
            f"are {votes_text(short, signed=True)}. A count in those files is the likely cause. "
            f"{_UNTRACED}"
        )
    return True


def _cards_of(
    tallies: Mapping[BatchKey, Tally],
    names: set[str],
    contest: Contest,
    manifests: Manifests,
    findings: Findings,
) -> Ints | None:
    cards: Counter[BatchKey] = Counter()
    for batch in manifests.batches(names):
        cards[batch.key._replace(tabulator="")] += batch.cards
    if odd := sorted(set(cards) ^ set(tallies)):
        findings.differs(
            f"{contest.name}: only one of the manifest and the batch totals lists "
            f"{some(map(str, odd))}."
        )
        return None
    for key, tally in tallies.items():
        if sum(tally.votes.values()) > cards[key] * contest.votes_allowed:
            findings.differs(
                f"{contest.name}: {key} has more votes ({tally.where}) than the {cards[key]:,} "
                "ballots in its manifest allow."
            )
    return np.array([cards[key] for key in tallies])
