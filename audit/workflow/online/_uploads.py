"""Loading one jurisdiction's files, so that they can neither change nor reveal another's.

The usual step runs on a scratch audit that holds that jurisdiction alone, and only the part that
it loaded is copied back. Meanwhile the real file is free for others.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from audit._errors import AuditError
from audit._words import quoted
from audit.election._audit import Audit
from audit.election._inputs import Inputs
from audit.election._manifest import Manifest
from audit.formats.inputs._jurisdictions import placed
from audit.formats.tables._tables import ReadOptions
from audit.store._store import Store, load, opened
from audit.workflow._steps import Done, require_unfrozen
from audit.workflow.online._codes import jurisdictions
from audit.workflow.prepare._loading import load_manifest
from audit.workflow.prepare._loading_records import load_batch_totals, load_cvrs

_STEPS = {"manifest": load_manifest, "cvrs": load_cvrs, "batch-totals": load_batch_totals}


def load_own(db: Path, what: str, paths: Sequence[Path], options: ReadOptions) -> Done:
    """`options.jurisdiction` is whose they are."""
    name, audit = options.jurisdiction or "", load(db)
    _require_welcome(audit, name)
    with TemporaryDirectory() as folder:
        scratch = Path(folder, "audit.db")
        with opened(scratch, create=True) as store:
            _put_own(store, audit.inputs, name)
        done = _STEPS[what](scratch, paths, options, False)
        loaded = load(scratch)
    own = loaded.inputs
    if strangers := {*own.manifest.jurisdictions, *own.exports} - {name}:
        raise AuditError(f"These files are of {quoted(sorted(strangers))}. Send only your own.")
    with opened(db, write=True) as store:
        audit = store.load()
        _require_welcome(audit, name)
        if what == "manifest":
            others = [b for b in audit.inputs.manifest.batches if b.jurisdiction != name]
            store.put_batches(Manifest([*others, *own.manifest.batches]).batches)
        elif what == "cvrs":
            store.put_export(name, own.exports[name])
        else:
            kept = [row for row in audit.inputs.batch_totals if row.batch.jurisdiction != name]
            store.put_batch_totals([*kept, *own.batch_totals])
        entry = loaded.journal[-1]
        details = {key: value for key, value in entry.details.items() if "total_" not in key}
        store.record(entry.action, entry.summary, **details)
    return done


def _require_welcome(audit: Audit, name: str) -> None:
    require_unfrozen(audit)
    known = jurisdictions(audit.inputs)
    if name not in known or (not name and any(known)):
        raise AuditError("Your jurisdiction is no longer in this audit. Ask the coordinator.")


def _put_own(store: Store, inputs: Inputs, name: str) -> None:
    known = jurisdictions(inputs)
    contests = [placed(contest, known) for contest in inputs.contests]
    store.put_settings(inputs.settings)
    store.put_roster([name] if name else [])
    store.put_batches(batch for batch in inputs.manifest.batches if batch.jurisdiction == name)
    store.put_contests(
        replace(contest, jurisdictions=(name,) if name else (), local_votes={})
        for contest in contests
        if contest.held_in(name)
    )
    store.put_export(name, inputs.exports.get(name))
    store.put_batch_totals(row for row in inputs.batch_totals if row.batch.jurisdiction == name)
    store.put_aliases(alias for alias in inputs.aliases if alias.jurisdiction in ("", name))
