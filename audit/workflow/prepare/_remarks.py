"""What looks odd in the inputs, or costs cards, but does not stop the freeze."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from audit._errors import suggestion
from audit._words import plural, some
from audit.election._contest import Contest
from audit.election._tallies import first_votes
from audit.risk._frames import Frame
from audit.risk._ledger import Ledger
from audit.risk._links import names_batches
from audit.risk._pools import audited_tally, pools

_LARGEST_BATCH = 1_000_000  # no box, and hardly a county's whole count, holds more
_TIMES_THE_USUAL, _NEVER_ABSURD = 1_000, 100_000


def vote_gaps(contest: Contest, ledger: Ledger) -> Iterator[tuple[str, int, int]]:
    """Each candidate whose reported and recorded votes differ, with both."""
    recorded = first_votes(contest, audited_tally(replace(contest, pools_the_rest=False), ledger))
    for name, votes in contest.votes.items():
        if votes != recorded[name]:
            yield name, votes, recorded[name]


def file_notes(ledger: Ledger) -> Iterator[str]:
    """These need no frames, so they can be given beside faults."""
    manifest, contests = ledger.manifest, ledger.inputs.contests
    usual = float(np.median(manifest.sizes[manifest.sizes > 0]))
    absurd = manifest.sizes > min(_LARGEST_BATCH, max(_NEVER_ABSURD, _TIMES_THE_USUAL * usual))
    for batch in (manifest.batches[index] for index in np.flatnonzero(absurd)):
        yield f"{batch.key} has {batch.cards:,} cards, more than a real batch could. Check it."
    counted = {name for batch in manifest.batches for name, _ in batch.contest_cards}
    for name in sorted(counted - {contest.name for contest in contests}):
        yield f'The manifest counts the cards of "{name}", which is no contest of the audit.'
    reporting = {name for contest in contests for name in contest.local_votes}
    covered = reporting | {name for c in contests if not c.local_votes for name in ledger.spans(c)}
    for name, span in manifest.jurisdictions.items():
        if name and span and name not in covered:
            yield f"{name} has {plural(len(span), 'card')} and no results, so none will be drawn."
    left_out = [
        f'"{contest.name}" in {some(others, 3)}'
        for contest in sorted(contests, key=lambda contest: not contest.targeted)
        if contest.jurisdictions and {*contest.jurisdictions} <= contest.local_votes.keys()
        if (others := sorted(manifest.jurisdictions.keys() & covered - {*contest.jurisdictions}))
    ]
    if left_out:
        yield (
            f"With no results there, no card is drawn for {some(left_out)}. Where such a contest "
            'was on the ballot, add the place under "Jurisdictions" in the contests file.'
        )
    for contest in contests:
        yield from (f'"{contest.name}": {note}' for note in _row_notes(contest, ledger, reporting))


def _row_notes(contest: Contest, ledger: Ledger, reporting: set[str]) -> Iterator[str]:
    if not contest.local_votes:
        return
    if silent := [j for j in ledger.spans(contest) if j in reporting - {*contest.local_votes}]:
        yield f"it is sampled from {some(silent)} too, which reported no results in it."
    for candidate in contest.votes:
        lacking = [name for name, votes in contest.local_votes.items() if candidate not in votes]
        if 0 < len(lacking) < len(contest.local_votes):
            yield f"{candidate} has no row in {some(lacking)}, where the others have one."


def notes(frames: tuple[Frame, ...]) -> Iterator[str]:
    """What the audit lives with, though it costs cards."""
    ledger = frames[0].ledger
    inputs = ledger.inputs
    yield from file_notes(ledger)
    if inputs.settings.kind == "batch":
        batches = enumerate(ledger.manifest.batches)
        if bare := [b.key for i, b in batches if b.cards and i not in ledger.batch_totals]:
            yield f"There are no totals for {plural(len(bare), 'batch')}, such as {bare[0]}."
    if inputs.settings.kind == "comparison":
        yield from _pool_notes(ledger)
    for frame in frames:
        yield from (f'"{frame.contest.name}": {note}' for note in _contest_notes(frame))


def _pool_notes(ledger: Ledger) -> Iterator[str]:
    pooled = 0
    bare: Counter[str] = Counter()
    for index in np.flatnonzero(ledger.unlinked).tolist():
        name, cards = ledger.manifest.batches[index].jurisdiction, int(ledger.unlinked[index])
        export = ledger.inputs.exports.get(name)
        has_records = export and ledger.links[name].records[index] > 0
        unordered = has_records and not ledger.manifest.in_order[index]
        summed = export and (export.summed or not names_batches(export))
        if index in ledger.batch_totals or unordered or summed:
            pooled += cards
        else:
            bare[name] += cards
    if pooled:
        yield (
            f"{plural(pooled, 'card')} cannot be linked to a record, and will be compared with "
            "the mean of a pool instead."
        )
    for name, cards in bare.items():
        yield f"{name or 'The manifest'} has {plural(cards, 'card')} with no record and no totals."


def _contest_notes(frame: Frame) -> Iterator[str]:
    contest, ledger = frame.contest, frame.ledger
    if gaps := list(vote_gaps(contest, ledger)):
        shown = "; ".join(f"{name} {ours:,} and {theirs:,}" for name, ours, theirs in gaps)
        yield f"the reported and the recorded votes differ: {shown}."
        ours = {other.name for other in ledger.inputs.contests}
        for name, export in ledger.inputs.exports.items():
            others = {column.name for column in export.columns} - ours
            near = contest.held_in(name) and suggestion(contest.name, others)
            if near and not ledger.column(name, contest):
                yield f"the records of {name} lack it.{near} `audit load names` maps a name."
    if frame.rule.ranked and not (contest.elected or contest.rankings):
        yield (
            f"by the cast vote records, {frame.outcome.summary}, and that is what is audited. "
            "To have it checked against the declared winner, mark that candidate as Elected."
        )
    if contest.pools_the_rest:
        known = pools(replace(contest, pools_the_rest=False), ledger)
        rest = sum(pool.cards for pool in pools(contest, ledger)[len(known) :])
        yield (
            f"{plural(rest, 'card')} with no record will be compared with the reported votes "
            "less the recorded ones. Records or batch totals for them would save cards."
        )
    if frame.against:
        why = " Its Card Bound exceeds the cards that carry it." if frame.unaccounted else ""
        yield f"{plural(frame.against, 'card')} cannot be checked, and will count against it.{why}"
    if not frame.by_style and (contest.card_bound or frame.cards) < frame.cards:
        if ledger.inputs.settings.kind == "polling" and frame.edition.keeps_bounds:
            yield (
                'its Card Bound is checked too, which takes more cards. Boards must tell "Not on '
                'card" from "No vote".'
            )
        else:
            yield (
                "it is sampled from all cards, and its Card Bound cannot be checked. If cards "
                "that carry it are in no manifest, give their number as Late Cards."
            )
    if frame.why_hand_count:
        yield f"it needs a full hand count. {frame.why_hand_count}"
