"""The inputs against one another, and made ready for the freeze."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from audit._errors import AuditError, suggestion
from audit._words import plural
from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._manifest import BatchKey
from audit.election._marks import WRITE_IN
from audit.election._rules import RULES
from audit.election._tallies import first_votes, rival_write_ins
from audit.risk._frames import Frame, frames_of
from audit.risk._ledger import Ledger, audited_tally
from audit.risk._links import names_batches
from audit.store._store import load
from audit.workflow._steps import PLAN_STEP
from audit.workflow.prepare._faults import faults, missing_step
from audit.workflow.prepare._matching import matched


class CardGap(NamedTuple):
    batch: BatchKey
    manifest: int
    records: int


class VoteGap(NamedTuple):
    contest: str
    candidate: str
    reported: int
    recorded: int
    batch: BatchKey | None = None
    """None for the whole contest."""


@dataclass(frozen=True)
class Reconciliation:
    cards: tuple[CardGap, ...]
    votes: tuple[VoteGap, ...]
    faults: tuple[str, ...]
    """These stop the freeze."""
    notes: tuple[str, ...]
    """These do not."""
    next_step: str


def reconcile(db: Path) -> Reconciliation:
    audit = load(db)
    _require_loaded(audit.inputs)
    ledger = Ledger(audit.inputs if audit.fingerprint else matched(audit.inputs))
    found, remarks = tuple(faults(ledger)), []
    if not found:
        remarks = list(notes(frames_of(_prepared(ledger))))
    cards, votes = tuple(_card_gaps(ledger)), tuple(_vote_gaps(ledger))
    if audit.fingerprint:
        step = "run `audit status`."
    elif found:
        step = "fix the files, and load them again."
    elif cards or votes:
        step = f"load any file that is wrong again. If the differences are real, {PLAN_STEP}"
    else:
        step = PLAN_STEP
    return Reconciliation(cards, votes, found, tuple(remarks), step)


def ready(audit: Audit) -> Audit:
    """The audit with its inputs as the freeze stores them. Refuses inputs with faults."""
    if audit.fingerprint:
        return audit
    _require_loaded(audit.inputs)
    ledger = Ledger(matched(audit.inputs))
    if found := list(faults(ledger)):
        raise AuditError("The inputs do not agree. Fix these, and load the files again.", found)
    return replace(audit, inputs=_prepared(ledger))


def _require_loaded(inputs: Inputs) -> None:
    if step := missing_step(inputs):
        raise AuditError(f"First {step}")


def _prepared(ledger: Ledger) -> Inputs:
    polling = ledger.inputs.settings.kind == "polling"
    contests = tuple(
        RULES[contest.rule].prepare(contest, audited_tally(contest, ledger), polling=polling)
        for contest in ledger.inputs.contests
    )
    return replace(ledger.inputs, contests=contests)


def _card_gaps(ledger: Ledger) -> Iterator[CardGap]:
    if ledger.inputs.settings.kind != "comparison":
        return
    for index, batch in enumerate(ledger.manifest.batches):
        links = ledger.links.get(batch.jurisdiction)
        records = int(links.records[index]) if links else 0
        if records != batch.cards and (records or index not in ledger.batch_totals):
            yield CardGap(batch.key, batch.cards, records)
    for links in ledger.links.values():
        yield from (CardGap(key, 0, records) for key, records in links.strays.items())


def _vote_gaps(ledger: Ledger) -> Iterator[VoteGap]:
    for contest in ledger.inputs.contests:
        yield from _contest_gaps(contest, ledger)
        for index, contests in ledger.batch_totals.items():
            batch = ledger.manifest.batches[index]
            if contest.name in contests and not ledger.unlinked[index]:
                recorded = first_votes(contest, ledger.batch_tally(contest, index))
                for name, votes in contests[contest.name].items():
                    if votes != recorded[name]:
                        yield VoteGap(contest.name, name, votes, recorded[name], batch.key)


def _contest_gaps(contest: Contest, ledger: Ledger) -> Iterator[VoteGap]:
    recorded = first_votes(contest, audited_tally(contest, ledger))
    for name, votes in contest.votes.items():
        if votes != recorded[name]:
            yield VoteGap(contest.name, name, votes, recorded[name])


def notes(frames: tuple[Frame, ...]) -> Iterator[str]:
    """What the audit lives with, though it costs cards."""
    ledger = frames[0].ledger
    inputs = ledger.inputs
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
        if index in ledger.batch_totals or (
            export and (export.summed or not names_batches(export))
        ):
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
    if gaps := list(_contest_gaps(contest, ledger)):
        shown = "; ".join(f"{g.candidate} {g.reported:,} and {g.recorded:,}" for g in gaps)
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
    if frame.against:
        yield f"{plural(frame.against, 'card')} cannot be checked, and will count against it."
    loose = not frame.by_style and (contest.card_bound or frame.cards) < frame.cards
    if loose:
        yield (
            "it is sampled from all cards, so its Card Bound is not used. If cards that carry it "
            "are in no manifest, give their number as Late Cards."
        )
    if WRITE_IN in frame.outcome.winners:
        yield "write-ins win as if they were one person. List the qualified ones by name."
    if rival_write_ins(contest, frame.tally, frame.outcome):
        yield "write-ins have as many votes as a winner, but only listed candidates are tested."
    if frame.why_hand_count:
        yield f"it needs a full hand count. {frame.why_hand_count}"
