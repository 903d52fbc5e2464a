"""A batch audit, from batch totals and hand counts in our own layouts."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from audit._errors import AuditError
from audit._words import plural, some
from audit.election._contest import Contest
from audit.election._manifest import BatchKey
from audit.election._records import BatchVotes
from audit.formats.inputs._batch_votes import read_batch_votes
from audit.formats.inputs._counts import read_counts
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import BATCH_VOTES, layout_of
from audit.formats.tables._rows import Notes
from audit.formats.tables._tables import DEFAULT_OPTIONS
from audit.replay._account import Account, Part
from audit.replay._files import File, Files
from audit.replay._hindsight import planned
from audit.replay._macro import Batches, assertions_of, leads
from audit.replay._plain._given import Given, is_plurality
from audit.replay._results import ContestReplay, Discrepancy, Request
from audit.replay._risks import closest_of
from audit.replay._rows import header_of

_MOST_DRAWS_A_BATCH = 50


def totals_among(files: Files, request: Request) -> list[File]:
    counts = [path.resolve() for path in request.hand_counts]
    return [
        file
        for file in files.all
        if layout_of(file.top) is BATCH_VOTES
        and not any(Path(file.source.name).resolve().is_relative_to(path) for path in counts)
    ]


def replay(
    contests: list[Contest], totals: list[Path], given: Given, findings: Account
) -> list[ContestReplay]:
    if not totals or not given.manifest.cards:
        raise AuditError("A batch audit needs its manifest and its reported totals by batch.")
    if given.request.round:
        raise AuditError("Hand counts do not number their rounds. Leave out --round.")
    reported = read_batch_votes(totals, given.manifest, contests).items
    batches, counts = given.manifest.batches, given.request.hand_counts
    items = {batch: item for item, batch in enumerate(batches)}
    counted = [
        BatchVotes(batches[item].key, name, seen if isinstance(seen, Mapping) else None, where)
        for item, name, seen, where in read_counts(counts, items, contests).readings
    ]
    return [
        _contest(contest, [v for v in reported if v.contest == contest.name], own, given, findings)
        for contest in contests
        if (own := [votes for votes in counted if votes.contest == contest.name])
        and is_plurality(contest, findings)
    ]


def _contest(
    contest: Contest,
    reported: list[BatchVotes],
    counted: list[BatchVotes],
    given: Given,
    findings: Account,
) -> ContestReplay:
    """A batch that was not found has all the error that it could hold."""
    names, assertions = list(contest.votes), assertions_of(contest.votes, contest.seats)
    cards = {batch.key: batch.cards for batch in given.manifest_of(contest).batches if batch.cards}
    said = {v.batch: v.votes or {} for v in sorted(reported, key=lambda v: v.batch.jurisdiction)}
    if absent := [str(key) for key in {*cards, *(v.batch for v in counted)} - said.keys()]:
        findings.unchecked(
            f"{contest.name}: there are no reported totals of {some(sorted(absent))}."
        )
        return given.result(contest, None, len(counted), 0, findings)
    for name, votes in contest.votes.items():
        if (summed := sum(tally.get(name, 0) for tally in said.values())) != votes:
            findings.differs(
                f"{contest.name}: {name} has {votes:,} votes, but {summed:,} in the batch totals.",
                Part.TOTALS,
            )
    reach = {key: leads(assertions, names, said[key]) + cards.get(key, 0) for key in said}
    margins = leads(assertions, names, contest.votes)
    batches = Batches(list(said), margins, np.array(list(reach.values())).T)
    gaps = {
        v.batch: {n: said[v.batch].get(n, 0) - v.votes.get(n, 0) for n in names}
        for v in counted
        if v.votes is not None
    }
    errors = {v.batch: reach[v.batch] for v in counted}
    errors |= {key: leads(assertions, names, gap) for key, gap in gaps.items()}
    times = _times(counted, given.request.hand_counts)
    order = _redraw(contest, batches, times, given.seed, findings) if given.seed else []
    drawn = Counter(batches.keys[place] for place in order)
    times = drawn if drawn.keys() == times.keys() and max(times.values()) == 1 else times
    risk = batches.risk([(key, errors[key]) for key in times.elements()])
    found = given.result(contest, risk, times.total(), (drawn & times).total(), findings)
    listed = tuple(
        Discrepancy(str(key), int(max(error, default=0)), times[key], detail)
        for key, error in errors.items()
        if (detail := _detail(gaps.get(key)))
    )
    ours = batches.hindsight(order, errors, given.limit) if drawn == times else ()
    closest = closest_of(contest.votes, contest.seats)
    plan = planned("comparison", sum(cards.values()), closest, given.limit)
    return replace(found, discrepancies=listed, hindsight=ours, planned=plan)


def _detail(gap: dict[str, int] | None) -> str:
    return "not found" if gap is None else ", ".join(f"{n} {v:+,}" for n, v in gap.items() if v)


def _times(counted: list[BatchVotes], paths: Sequence[Path]) -> Counter[BatchKey]:
    """How often each batch was drawn: once, unless a column Draw lists the numbers of several."""
    times: dict[str, int] = {}
    for table in gather(paths, BATCH_VOTES, DEFAULT_OPTIONS, Notes()):
        if "draw" in (header := header_of(table.header.cells)):
            cells = {row.where: row.cells[header.index("draw")] for row in table.rows}
            times |= {where: len(re.findall("[0-9]+", cell)) for where, cell in cells.items()}
    return Counter({votes.batch: times.get(votes.where) or 1 for votes in counted})


def _redraw(
    contest: Contest, batches: Batches, times: Counter[BatchKey], seed: str, findings: Account
) -> list[int]:
    """Where no batch is said to repeat, the fewest draws that give as many batches."""
    order = batches.draw(seed, times.total())
    if max(times.values()) == 1 and len(set(order)) < len(times):
        longer = batches.draw(seed, _MOST_DRAWS_A_BATCH * len(times))
        order = longer[: longer.index(list(dict.fromkeys(longer))[: len(times)][-1]) + 1]
    drawn = Counter(batches.keys[place] for place in order)
    if drawn.keys() != times.keys() or (drawn != times and max(times.values()) > 1):
        findings.differs(
            f"{contest.name}: the seed and the totals draw {some(map(str, drawn - times), 3)}, but "
            f"the hand counts have {some(map(str, times - drawn), 3) or 'fewer'}. If the audit did "
            "not use Arlo's sampler, give --sampler none.",
            Part.DRAW,
        )
    else:
        findings.matches(
            f"{contest.name}: the counted batches are those of the first "
            f"{plural(len(order), 'draw')} from the seed and the totals, by Arlo's sampler."
        )
    return order
