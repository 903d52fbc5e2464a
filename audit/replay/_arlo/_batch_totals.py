"""The batches of one contest, with their reported votes and how wrong each could be."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from audit._arrays import Floats, Ints
from audit._findings import Findings
from audit.election._manifest import BatchKey
from audit.formats._spelling import squash
from audit.replay._arlo._inputs import Manifests, assign
from audit.replay._arlo._report import Contest, Report, changes, votes_in, votes_text
from audit.replay._files import File, Files, Role, Row, some
from audit.replay._risks import ranked


@dataclass(frozen=True)
class Tally:
    votes: dict[str, int]
    where: str


def read_tallies(
    report: Report, contest: Contest, files: Files, manifests: Manifests, findings: Findings
) -> dict[BatchKey, Tally]:
    """In the order of the draw: jurisdictions by name, and then the rows of each file."""
    tables = {file: _tallies_in(file, contest, report) for file in files.of(Role.TALLIES)}
    held = {file: {("", name) for name in table} for file, table in tables.items() if table}
    chosen = assign(held, report, findings, manifests.by_jurisdiction)
    return {
        BatchKey(jurisdiction, "", name): tally
        for jurisdiction in sorted(chosen)
        for name, tally in tables[files.use(chosen[jurisdiction])].items()
    }


def _tallies_in(file: File, contest: Contest, report: Report) -> dict[str, Tally]:
    rows = [row for row in file.rows("batchname") if row["batchname"]]

    def columns(row: Row, prefix: str) -> dict[str, str] | None:
        found = {name: squash(prefix + name) for name in contest.votes}
        return found if all(column in row.cells for column in found.values()) else None

    found = rows and (columns(rows[0], contest.name) or columns(rows[0], ""))
    if not found:
        return {}
    return {
        row["batchname"]: Tally({name: row.count(c) for name, c in found.items()}, row.where)
        for row in rows
    }


def claims_of(contest: Contest) -> Ints:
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
    claims: Ints
    margins: Ints
    reach: Ints
    """Shape (claims, batches): the reported lead plus the batch's ballots."""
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
    claims = claims_of(contest)
    pending = contest.row.count("pendingballots") if contest.row["pendingballots"] else 0
    unlisted_votes = max(0, sum(contest.votes.values()) - sum(summed.values()))
    unauditable = math.ceil(unlisted_votes / contest.votes_allowed)
    margins = claims @ np.array(list(contest.votes.values()), np.int64) - pending - unauditable
    votes = np.array([list(tally.votes.values()) for tally in tallies.values()])
    return Batches(list(tallies), claims, margins, claims @ votes.T + cards, unauditable)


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
            f"manifests list {listed:,}. A count in one of them is the likely cause."
        )
    if short and stated:
        findings.differs(
            f"{contest.name}: the votes from batches in {where} less the sums of the batch totals "
            f"are {votes_text(short, signed=True)}. A count in those files is the likely cause."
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
