"""Which cast vote record belongs to which card of the manifest."""

from dataclasses import dataclass

import numpy as np

from audit._arrays import Ints
from audit.election._export import Export
from audit.election._manifest import BatchKey, Manifest


@dataclass(frozen=True, eq=False)
class Links:
    """One jurisdiction's records against its part of the manifest."""

    record_of: Ints
    """For each of its cards, in manifest order: an index into the export, or -1."""
    records: Ints
    """For each batch of the whole manifest: how many of these records name it."""
    strays: dict[BatchKey, int]
    """Records of batches that the manifest lacks."""


def names_batches(export: Export) -> bool:
    """Records that name no batch cannot be linked to cards, but their totals make a pool."""
    return any(name for _, name in export.batches)


def link(export: Export, manifest: Manifest, jurisdiction: str) -> Links:
    """A record's number is its card's position, if all numbers of its batch can be positions.

    Otherwise the batch's records are its first cards, in the order of their numbers. A wrong
    link costs cards but no validity, since it is fixed before the seed.
    """
    span = manifest.jurisdictions.get(jurisdiction, range(1, 1))
    record_of = np.full(len(span), -1, np.int32)
    records = np.zeros(len(manifest.batches), np.int64)
    if not names_batches(export):
        return Links(record_of, records, {})
    keys = [BatchKey(jurisdiction, *batch) for batch in export.batches]
    homes = np.array([manifest.index.get(key, -1) for key in keys], np.int64)
    named = export.batch.unpack()
    counts = np.bincount(named, minlength=len(keys)).tolist()
    strays = {key: n for key, n in zip(keys, counts, strict=True) if key not in manifest.index}

    kept = np.flatnonzero(homes[named] >= 0)
    batch, number = homes[named[kept]], export.number.unpack()[kept].astype(np.int64)
    order = np.lexsort((number, batch))
    kept, batch, number = kept[order], batch[order], number[order]
    records = np.bincount(batch, minlength=len(records))
    unfit = (number < 1) | (number > manifest.sizes[batch])
    unfit[1:] |= (number[1:] == number[:-1]) & (batch[1:] == batch[:-1])
    by_rank = np.bincount(batch[unfit], minlength=len(records)) > 0
    rank = np.arange(1, len(batch) + 1) - (np.cumsum(records) - records)[batch]
    position = np.where(by_rank[batch], rank, number)
    inside = position <= manifest.sizes[batch]
    record_of[(manifest.before[batch] + position - span.start)[inside]] = kept[inside]
    return Links(record_of, records, {key: n for key, n in strays.items() if n})
