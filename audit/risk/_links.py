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
    loose: Ints
    """The records that are linked to no card, as indices into the export."""
    loose_batch: Ints
    """For each of those: the index of its batch, or -1."""


def names_batches(export: Export) -> bool:
    """Records that name no batch cannot be linked to cards, but their totals make a pool."""
    return any(name for _, name in export.batches)


def link(export: Export, manifest: Manifest, jurisdiction: str) -> Links:
    """A record's number is its card's position, if all numbers of its batch can be positions.

    Otherwise the batch's records are its first cards, in the order of their numbers. A wrong
    link costs cards but no validity, since it is fixed before the seed. In a batch whose paper
    is not in scan order, no record is linked.
    """
    span = manifest.jurisdictions.get(jurisdiction, range(1, 1))
    record_of = np.full(len(span), -1, np.int32)
    records = np.zeros(len(manifest.batches), np.int64)
    if not names_batches(export):
        return Links(record_of, records, {}, np.arange(export.cards), np.full(export.cards, -1))
    keys = [BatchKey(jurisdiction, *batch) for batch in export.batches]
    homes = np.array([manifest.index.get(key, -1) for key in keys], np.int64)
    named = export.batch.unpack()
    counts = np.bincount(named, minlength=len(keys)).tolist()
    strays = {key: n for key, n in zip(keys, counts, strict=True) if key not in manifest.index}

    batch = homes[named]
    known = np.flatnonzero(batch >= 0)
    records = np.bincount(batch[known], minlength=len(records))
    kept, position = _positions(known, batch[known], export.number.unpack()[known], manifest)
    home = batch[kept]
    placed = (position <= manifest.sizes[home]) & manifest.in_order[home]
    record_of[(manifest.before[home] + position - span.start)[placed]] = kept[placed]
    unplaced = np.ones(export.cards, bool)
    unplaced[kept[placed]] = False
    loose = np.flatnonzero(unplaced)
    return Links(record_of, records, {k: n for k, n in strays.items() if n}, loose, batch[loose])


def _positions(records: Ints, batch: Ints, number: Ints, manifest: Manifest) -> tuple[Ints, Ints]:
    """The records, sorted by batch and number, and the position of each in its batch."""
    number = number.astype(np.int64)
    step = np.diff(batch)
    if not ((step > 0) | ((step == 0) & (number[1:] > number[:-1]))).all():
        order = np.lexsort((number, batch))
        records, batch, number = records[order], batch[order], number[order]
    unfit = (number < 1) | (number > manifest.sizes[batch])
    unfit[1:] |= (number[1:] == number[:-1]) & (batch[1:] == batch[:-1])
    if not unfit.any():
        return records, number
    rank = np.arange(1, len(batch) + 1) - np.searchsorted(batch, batch)
    return records, np.where(np.isin(batch, batch[unfit]), rank, number)
