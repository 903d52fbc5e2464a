"""Batches that must be counted as one, and batches that the law adds to the sample."""

from collections.abc import Sequence
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, Group
from audit.election._places import Places
from audit.formats.inputs._batch_names import BatchFinder
from audit.store._store import opened
from audit.workflow._steps import Done, require_frozen

_Names = Sequence[tuple[str, str, str]]
"""Jurisdiction, tabulator and name of each batch, as typed."""
_NEXT = "`audit print` writes the lists and sheets for what is still to be counted."


def add_combined(db: Path, name: str, batches: _Names) -> Done:
    with opened(db, write=True) as store:
        audit = store.load()
        items, manifest = _items(audit, batches), audit.inputs.manifest
        homes = {manifest.batches[item - 1].jurisdiction for item in items}
        if len(items) < 2 or len(homes) > 1:
            raise AuditError("Name two or more batches of one jurisdiction.")
        taken = {batch.name for batch in manifest.batches if batch.jurisdiction in homes}
        taken |= {group.name for group in audit.groups}
        if not name.strip() or name.strip().casefold() in map(str.casefold, taken):
            raise AuditError(f'Give the group a name of its own: "{name}" is empty or taken.')
        # Combining after a count would let that count decide how errors are shared out.
        closed = {entry.item for entry in audit.entries} | Places(audit).together.keys()
        if late := [str(manifest.batches[item - 1].key) for item in items if item in closed]:
            raise AuditError("These are counted or combined already.", late)
        summary = f'Combined {plural(len(items), "batch")} as "{name.strip()}".'
        store.record("batches combine", summary, [Group("combined", name.strip(), items)])
    return Done(summary, {"batches": len(items)}, [], _NEXT)


def add_extra(db: Path, batches: _Names) -> Done:
    with opened(db, write=True) as store:
        audit = store.load()
        places = Places(audit)
        items = tuple(i for i in _items(audit, batches) if places.owner(i) not in places.all)
        summary = f"Added {plural(len(items), 'extra batch')}, outside the risk calculation."
        if items:
            store.record("batches extra", summary, [Group("extra", "", items)])
    skipped = len(batches) - len(items)
    warnings = [f"{skipped} were in the audit already."] if skipped else []
    return Done(summary, {"batches": len(items)}, warnings, _NEXT)


def _items(audit: Audit, batches: _Names) -> tuple[int, ...]:
    if audit.inputs.settings.kind != "batch":
        raise AuditError("Only a batch audit counts whole batches.")
    require_frozen(audit)
    manifest = audit.inputs.manifest
    finder = BatchFinder(manifest.batches)
    return tuple(sorted({manifest.index[finder.find(*key).key] + 1 for key in batches}))
