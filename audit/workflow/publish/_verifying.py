"""Recomputing an audit from its public record alone."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from audit._canonical import digest
from audit._errors import AuditError
from audit._findings import Check, ContestCheck, Findings, Kind
from audit._words import plural
from audit.election._audit import Audit
from audit.election._facts import journal_faults
from audit.formats.record._cells import table_differences
from audit.formats.record._reading import Record, shaped
from audit.formats.record._tables import DISCREPANCIES, fact_tables, input_tables
from audit.risk._frames import frames_of
from audit.risk._ledger import Ledger
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.sampling._orders import WEIGHTED_SAMPLERS
from audit.workflow._cautions import cautions
from audit.workflow.draw._extra import extra_faults
from audit.workflow.prepare._faults import faults
from audit.workflow.prepare._starting import setting_faults
from audit.workflow.publish._conduct import draw_faults, entry_faults, misdrawn, step_faults
from audit.workflow.publish._exporting import published_discrepancies, published_results
from audit.workflow.publish._reporting import Report, report_of

_PART_NAMES = {
    "settings": "The settings (settings.json)",
    "contest": 'The reported results and rules of "{}" (contests.json)',
    "manifest": "The batches of the manifest{} (manifest.csv)",
    "batch-totals": "The batch totals{} (batch-totals.csv)",
    "cvrs": "The cast vote records{} (cvrs/)",
    "names": "The mapped names (names.csv)",
    "roster": "The jurisdictions (jurisdictions.csv)",
    "batch-details": "The details of batches (batch-details.csv)",
}
_CANNOT_PROVE = (
    "A record cannot prove that the boards wrote down what was on the paper, that the paper and "
    "the manifest are complete and were kept safe, or that the dice were fair and rolled after "
    "the fingerprint was published. Whoever holds the audit could also rewrite readings together "
    "with the journal; only a journal hash or readings noted by an observer would show that."
)


@dataclass(frozen=True)
class Verified:
    check: Check
    fingerprint: str | None = None
    journal_hash: str | None = None
    report: Report | None = None


def verify(path: Path, published: str | None) -> Verified:
    """`published` is the fingerprint that was made known before the dice."""
    record, found = Record(path), Findings()
    _check(found, record.file_faults, "Every file matches its checksum.")
    try:
        audit = record.audit()
    except AuditError as error:
        found.differs(str(error))
        return Verified(found.check())
    _check(
        found,
        lambda: _journal_faults(record, audit),
        f"The journal's {plural(len(audit.journal), 'entry')} form one unbroken chain.",
    )
    _check(
        found,
        lambda: _table_faults(record, audit),
        "The draws, readings and corrections are those of the journal.",
    )
    frozen = _check(
        found,
        lambda: _input_faults(record, audit),
        f"The inputs and settings give the fingerprint {audit.fingerprint}.",
    )
    if published is None:
        found.note("Compare the fingerprint with the one published before the dice: --fingerprint.")
    elif "".join(published.lower().split()) == audit.fingerprint:
        found.matches("That is the fingerprint that was published.")
    else:
        found.differs(f"The record's fingerprint is {audit.fingerprint}, not {published}.")
    for page in record.pages:
        found.note(f"{page} lies in the folder, but is no part of the record.")
    found.note(_CANNOT_PROVE)
    contests: Iterable[ContestCheck] = ()
    report = None
    if frozen:
        try:
            with shaped("The journal or results.json"):
                for caution in cautions(audit):
                    found.caution(caution)
                contests, report = _recompute(record, audit, found)
        except AuditError as error:
            found.differs(str(error))
    sound = all(finding.kind != Kind.DIFFERENCE for finding in found.found)
    last = audit.journal[-1].hash if audit.journal else None
    return Verified(found.check(contests), audit.fingerprint, last, report if sound else None)


def _check(found: Findings, look: Callable[[], Iterable[str]], otherwise: str) -> bool:
    before = len(found.found)
    try:
        with shaped("A file"):
            for fault in look():
                found.differs(fault)
    except AuditError as error:
        found.differs(str(error))
    clean = len(found.found) == before
    if clean:
        found.matches(otherwise)
    return clean


def _journal_faults(record: Record, audit: Audit) -> Iterator[str]:
    yield from journal_faults(audit)
    if record.json("record.json")["journal_hash"] != audit.journal[-1].hash:
        yield "The journal does not end where record.json says: entries were added or dropped."
    yield from step_faults(audit)


def _table_faults(record: Record, audit: Audit) -> Iterator[str]:
    for name, table in (input_tables(audit.inputs) | fact_tables(audit)).items():
        yield from table_differences(name, record.table(name), table)


def _input_faults(record: Record, audit: Audit) -> Iterator[str]:
    withheld = record.json("record.json")["cvrs_withheld"]
    parts = {f"cvrs/{name}": value for name, value in withheld.items()} | audit.inputs.digests()
    if digest(parts) == audit.fingerprint:
        return
    yield "The inputs and settings do not give the record's fingerprint."
    frozen = next((e.details["parts"] for e in audit.journal if "parts" in e.details), parts)
    for part in sorted(parts.keys() | frozen.keys()):
        if parts.get(part) != frozen.get(part):
            kind, _, name = part.partition("/")
            what = _PART_NAMES[kind].format(name if kind == "contest" else name and f" of {name}")
            how = "dropped" if part not in parts else "changed" if part in frozen else "added"
            yield f"{what} were {how} after the freeze."


def _recompute(
    record: Record, audit: Audit, found: Findings
) -> tuple[list[ContestCheck], Report | None]:
    published = record.json("results.json")["contests"]
    if record.json("record.json")["cvrs_withheld"]:
        found.unchecked(
            "The cast vote records were withheld. So the margins, the risks and the choice of "
            "cards for each contest cannot be checked, nor can the report be written."
        )
        plain = Order(audit.inputs, audit.seed or "", None)
        # With nothing to weigh, a weighted sampler has the plain order too.
        if audit.inputs.settings.sampler in WEIGHTED_SAMPLERS and any(misdrawn(audit, plain)):
            found.unchecked("Nor can the draws, since the cards' weights follow from the records.")
        else:
            _check_draws(audit, plain, found)
        return [ContestCheck(c["name"], c["risk"], None, c["draws"], 0) for c in published], None
    ledger = Ledger(audit.inputs)
    if unfit := [*setting_faults(audit.inputs.settings), *faults(ledger)]:
        raise AuditError("These inputs should not have been frozen.", unfit)
    measurer = Measurer(audit, frames_of(audit.inputs, ledger))
    if any(frame.rule.ranked and frame.assertions for frame in measurer.frames):
        found.matches("The assertions of each ranked contest exclude every other winner.")
    order = Order.of(measurer.frames, audit.seed or "")
    wrong = _check_draws(audit, order, found)
    _check(
        found,
        lambda: [*draw_faults(measurer, order), *extra_faults(audit), *entry_faults(measurer)],
        "No card was skipped, only drawn cards were read, and every change has a reason.",
    )
    report = report_of(measurer)
    ours = published_results(report.status.contests)["contests"]
    _check(
        found,
        lambda: [*_result_faults(published, ours), *_discrepancy_faults(record, measurer)],
        f"The risks and verdicts of {plural(len(ours), 'contest')} follow from the readings.",
    )
    for stated, result in zip(published, report.status.contests, strict=False):
        if stated["state"] in ("confirmed", "hand-counted") and result.state == "hand-count":
            found.differs(f'"{result.contest.name}" is not settled. {result.explanation}')
    if audit.inputs.settings.edition == 1 and any(_result_faults(published, ours)):
        found.caution(
            "Release 1.0 accepted some write-ins, bounds and short hand counts that are now known "
            "to be unsafe. So a verdict may differ although the record was never altered."
        )
    if any(result.is_open for result in report.status.contests):
        found.caution("The audit in this record is not finished.")
    risks = {contest["name"]: float(contest["risk"]) for contest in published}
    contests = []
    for frame, result in zip(measurer.frames, report.status.contests, strict=True):
        matched = len(set(measurer.prefix(frame).drawn.tolist()) - wrong)
        name = frame.contest.name
        contests.append(ContestCheck(name, risks.get(name), result.risk, result.drawn, matched))
    return contests, report


def _check_draws(audit: Audit, order: Order, found: Findings) -> set[int]:
    wrong = dict(misdrawn(audit, order))
    _check(found, wrong.values, f"The seed gives all {plural(len(audit.draws), 'draw')}.")
    return set(wrong)


def _discrepancy_faults(record: Record, measurer: Measurer) -> Iterator[str]:
    if DISCREPANCIES in record.tables:
        ours = published_discrepancies(measurer)
        yield from table_differences(DISCREPANCIES, record.table(DISCREPANCIES), ours)


def _result_faults(published: list[dict[str, Any]], ours: list[dict[str, Any]]) -> Iterator[str]:
    if [contest["name"] for contest in published] != [contest["name"] for contest in ours]:
        yield "results.json does not list the audit's contests."
        return
    for theirs, own in zip(published, ours, strict=True):
        pairs = [(f'"{own["name"]}"', theirs, own)]
        if len(theirs["assertions"]) != len(own["assertions"]):
            yield f'results.json does not list the assertions of "{own["name"]}".'
        for their_one, one in zip(theirs["assertions"], own["assertions"], strict=False):
            pairs.append((f'"{own["name"]}", {one["claim"]}', their_one, one))
        for about, stated, worked_out in pairs:
            yield from (
                f"{about}: results.json gives {key} as {stated.get(key)}, but it is {value}."
                for key, value in worked_out.items()
                if key != "assertions" and not _agrees(key, stated, value)
            )


def _agrees(key: str, stated: Mapping[str, Any], value: Any) -> bool:
    if isinstance(value, float) and isinstance(stated.get(key), int | float):
        return math.isclose(stated[key], value, rel_tol=1e-8, abs_tol=0 if key == "risk" else 1e-7)
    # Whether to sample on or count by hand is advice, which a later release may give otherwise.
    if key == "state" and {stated.get(key), value} <= {"continue", "hand-count"}:
        return True
    return bool(stated.get(key) == value)
