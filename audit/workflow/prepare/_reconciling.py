"""The inputs against one another, and made ready for the freeze."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._inputs import Inputs
from audit.election._manifest import BatchKey
from audit.election._rules import RULES
from audit.election._tallies import first_votes, open_to_write_ins
from audit.risk._frames import Frame, frames_of
from audit.risk._frames._comparison import ComparisonFrame
from audit.risk._ledger import Ledger
from audit.risk._pools import audited_tally, pools
from audit.store._store import load
from audit.workflow._steps import PLAN_STEP
from audit.workflow.prepare._arrivals import missing_files
from audit.workflow.prepare._faults import faults, missing_step
from audit.workflow.prepare._matching import matched
from audit.workflow.prepare._remarks import file_notes, notes, vote_gaps

_POOL_GAIN = 1.1  # by how much a pool of the rest must widen the narrowest margin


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
    ledger = Ledger(audit.inputs) if audit.fingerprint else _opened(audit.inputs)
    found, remarks = tuple(faults(ledger)), list(file_notes(ledger))
    if not found:
        remarks = list(notes(frames_of(audit.inputs if audit.fingerprint else _prepared(ledger))))
    remarks = [*missing_files(ledger.inputs), *remarks]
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
    ledger = _opened(audit.inputs)
    if found := list(faults(ledger)):
        raise AuditError("The inputs do not agree. Fix these, and load the files again.", found)
    return replace(audit, inputs=_prepared(ledger))


def _require_loaded(inputs: Inputs) -> None:
    if step := missing_step(inputs):
        raise AuditError(f"First {step}")


def _opened(loaded: Inputs) -> Ledger:
    """With names matched, write-ins as rivals, and a pool wherever one could be made."""
    inputs = matched(loaded)
    comparison = inputs.settings.kind == "comparison"
    contests = tuple(
        replace(open_to_write_ins(c), pools_the_rest=comparison and not RULES[c.rule].ranked)
        for c in inputs.contests
    )
    return Ledger(replace(inputs, contests=contests))


def _prepared(ledger: Ledger) -> Inputs:
    polling = ledger.inputs.settings.kind == "polling"
    contests = []
    for contest in ledger.inputs.contests:
        contest = RULES[contest.rule].prepare(
            contest, audited_tally(contest, ledger), polling=polling
        )
        if contest.pools_the_rest and not _pooling_pays(contest, ledger):
            contest = replace(contest, pools_the_rest=False)
        contests.append(contest)
    return replace(ledger.inputs, contests=tuple(contests))


def _pooling_pays(contest: Contest, ledger: Ledger) -> bool:
    """A few cards with no record are cheaper to count against the outcome than to pool."""
    without = replace(contest, pools_the_rest=False)
    if len(pools(contest, ledger)) == len(pools(without, ledger)):
        return False
    pooled, plain = ComparisonFrame(contest, ledger), ComparisonFrame(without, ledger)
    if pooled.outcome.result != plain.outcome.result:
        return True
    return _narrowest(pooled) > _POOL_GAIN * _narrowest(plain)


def _narrowest(frame: Frame) -> float:
    margins = [frame.as_margin(index, lead) for index, lead in enumerate(frame.leads)]
    return max(0.0, min(margins, default=0.0))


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
        yield from (VoteGap(contest.name, *gap) for gap in vote_gaps(contest, ledger))
        for index, contests in ledger.batch_totals.items():
            batch = ledger.manifest.batches[index]
            if contest.name in contests and not ledger.unlinked[index]:
                recorded = first_votes(contest, ledger.batch_tally(contest, index))
                for name, votes in contests[contest.name].items():
                    if votes != recorded[name]:
                        yield VoteGap(contest.name, name, votes, recorded[name], batch.key)
