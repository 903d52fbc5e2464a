"""The report's rows of sampled batches, checked against themselves and the input files."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import combinations, permutations, product

from audit._words import plural
from audit.election._manifest import BatchKey
from audit.replay._account import Account, Part
from audit.replay._arlo._batch_totals import Tally
from audit.replay._arlo._inputs import Manifests
from audit.replay._arlo._report import Contest, Item, Report, changes, votes_text


def members(item: Item, known: Collection[BatchKey] = ()) -> list[BatchKey]:
    """The batches that were counted together. Their names may hold the comma that joins them."""
    listed = item.row["combinedbatch"].removeprefix("Combines ")
    if not listed:
        return [item.batch]
    pieces, found = listed.split(", "), []
    while pieces:
        runs = [
            item.batch._replace(name=", ".join(pieces[:n]).strip())
            for n in range(1, len(pieces) + 1)
        ]
        size = max((n for n, key in enumerate(runs, 1) if key in known), default=1)
        found.append(runs[size - 1])
        del pieces[:size]
    return found


def possible_members(item: Item) -> list[BatchKey]:
    pieces = [key.name for key in members(item)]
    spans = combinations(range(len(pieces) + 1), 2)
    return [item.batch._replace(name=", ".join(pieces[start:end])) for start, end in spans]


def _summed(votes: Iterable[Mapping[str, int]]) -> dict[str, int]:
    total: Counter[str] = Counter()
    for each in votes:
        total.update(each)
    return dict(total)


def reported(item: Item, contest: Contest, tallies: Mapping[BatchKey, Tally]) -> dict[str, int]:
    """From the batch totals if they are there, and otherwise as the report repeats them."""
    keys = members(item, tallies)
    if all(key in tallies for key in keys):
        return _summed(tallies[key].votes for key in keys)
    return item.votes("Reported Results", contest)


def check_sizes(report: Report, manifests: Manifests, findings: Account) -> None:
    batches = manifests.batches(manifests.by_jurisdiction)
    sizes = {batch.key._replace(tabulator=""): batch.cards for batch in batches}
    for item in report.items:
        listing = manifests.by_jurisdiction.get(item.batch.jurisdiction)
        if listing and item.row["ballotsinbatch"]:
            stated = item.row.count("ballotsinbatch")
            listed = sum(sizes.get(key, 0) for key in members(item, sizes))
            if stated != listed:
                findings.differs(
                    f"{item} has {plural(stated, 'ballot')} in {item.row.where}, but {listed:,} "
                    f"in {listing.file.name}.",
                    Part.MANIFEST,
                    item.batch.jurisdiction,
                )


def check_votes(
    report: Report, contest: Contest, tallies: Mapping[BatchKey, Tally], findings: Account
) -> None:
    before = len(findings.found)
    counted = [item for item in report.items if item.hand_count(contest)]
    for item in report.items:
        said, where = item.votes("Reported Results", contest), item.row.where
        if said and (odd := changes(said, reported(item, contest, tallies))):
            findings.differs(
                f"{contest.name}: the reported votes of {item} in {where} less those in "
                f"{tallies[members(item, tallies)[0]].where} are {votes_text(odd, signed=True)}.",
                Part.TOTALS,
            )
    for item in counted:
        delta = changes(
            item.votes("Reported Results", contest), item.votes("Audit Results", contest)
        )
        stated = item.votes("Change in Results", contest)
        if item.has("Change in Results", contest) and delta != stated:
            findings.differs(
                f"{contest.name}: in {item} ({item.row.where}) the reported votes less the hand "
                f"count are {votes_text(delta, signed=True)}, but the report's change in results "
                f"is {votes_text(stated, signed=True)}."
            )
        elif delta and item.cell("Reported Results", contest):
            _check_margin(item, contest, delta, findings)
    _check_totals(report, contest, findings)
    if counted and len(findings.found) == before:
        findings.matches(
            f"{contest.name}: the hand counts of {plural(len(counted), 'batch')} give the "
            "published differences and totals."
        )


def _check_margin(item: Item, contest: Contest, delta: dict[str, int], findings: Account) -> None:
    """Arlo's versions choose differently among the leads, so any of them will do."""
    stated = item.cell("Change in Margin", contest).removeprefix("+").removesuffix(".0")
    changed = {delta.get(a, 0) - delta.get(b, 0) for a, b in permutations(contest.votes, 2)}
    if stated and stated not in map(str, {0, *changed, *contest.leads(delta).tolist()}):
        findings.differs(
            f"{contest.name}: {item} has a change in margin of {stated} ({item.row.where}), which "
            f"does not follow from its change in results, {votes_text(delta, signed=True)}."
        )


def _check_totals(report: Report, contest: Contest, findings: Account) -> None:
    counts = {item: item.votes("Audit Results", contest) for item in report.items}
    stated = report.totals.votes("Audit Results", contest) if report.totals else {}
    if report.totals and stated and (odd := changes(stated, _summed(counts.values()))):
        findings.differs(
            f"{contest.name}: the total hand count in {report.totals.row.where} less the sum of "
            f"the batches is {votes_text(odd, signed=True)}."
        )
    for round in report.rounds(contest):
        ways = _ways(report, contest, round.number)
        sums = (_summed(counts[item] for item in way) for way in ways)
        if round.risk and round.votes and all(changes(round.votes, each) for each in sums):
            findings.differs(
                f"{contest.name}: the audited votes in {round.row.where} are not the sum of the "
                f"hand counts of round {round.number}."
            )


def _ways(report: Report, contest: Contest, number: int) -> Iterable[list[Item]]:
    """The batches that a round's audited votes may cover. Arlo's versions differ in this."""
    yield [draw.item for draw in report.draws(contest) if draw.round == number]
    for contests, extra, again in product(
        ([contest], report.contests), (False, True), (False, True)
    ):
        rounds = {
            item: {n for c in contests for n, t in item.tickets(c) if extra or t != "EXTRA"}
            for item in report.items
        }
        yield [i for i, ns in rounds.items() if number in ns and (again or number == min(ns))]
