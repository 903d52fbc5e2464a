"""Manifests exactly as they were published, and whose each file is.

Loading a manifest for an audit of our own tidies it. A replay must not: the official draw used
every row, in the file's order and under its own name, even a batch that is listed twice.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from audit._errors import AuditError
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.election._marks import Marks
from audit.election._records import CastVoteRecords
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.tables._headers import find_header
from audit.formats.tables._layouts import (
    BATCH,
    CARDS,
    COLORADO_ORDER,
    IN_ORDER,
    JURISDICTION,
    MANIFEST,
    TABULATOR,
)
from audit.formats.tables._mangled import without_decimals
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import MAX_COUNT
from audit.formats.tables._spelling import fold, yes_or_no
from audit.formats.tables._tables import Sheet
from audit.formats.tables._totals import is_totals_label
from audit.replay._account import Account
from audit.replay._files import SCIENTIFIC, File, Files, Role


@dataclass(frozen=True, eq=False)
class Listing:
    """One manifest file."""

    file: File
    batches: tuple[Batch, ...]

    @cached_property
    def cards(self) -> int:
        return sum(batch.cards for batch in self.batches)

    def of(self, jurisdiction: str) -> list[Batch]:
        return [replace(batch, jurisdiction=jurisdiction) for batch in self.batches]


def listings(files: Files, findings: Account, by_position: bool = False) -> list[Listing]:
    """`by_position` trusts Colorado's order of columns over a header that is not clear."""
    found = []
    for file in files.of(Role.MANIFEST):
        try:
            found.append(Listing(file, _batches(file.sheets[0], by_position)))
        except AuditError as error:
            findings.caution(f"A manifest was left out. {error.message}")
    return [listing for listing in found if listing.batches]


def _batches(sheet: Sheet, by_position: bool) -> tuple[Batch, ...]:
    header = find_header(sheet, MANIFEST, {})
    places = header.first_places if header else {}
    top = header.index if header else 0
    if by_position and not {TABULATOR, BATCH, CARDS} <= set(places) and len(sheet.rows[top]) > 3:
        places = {column: place for place, column in enumerate(COLORADO_ORDER)}
    elif by_position and 0 not in places.values():
        places.setdefault(JURISDICTION, 0)
    batches = []
    for index, cells in enumerate(sheet.rows[top + 1 :], top + 1):
        row = {column: "".join(cells[at : at + 1]) for column, at in places.items()}
        county, tabulator, name, count, container = (
            row.get(column, "") for column in COLORADO_ORDER
        )
        if not count or not (name or tabulator):
            continue
        if is_totals_label(name) or is_totals_label(cells[0]) and (name.isdigit() or not name):
            continue
        cards = whole_number(count)
        if cards is None or cards > MAX_COUNT:
            raise AuditError(f'{sheet.where(index)}: "{count[:60]}" is not a number of cards.')
        if re.fullmatch(SCIENTIFIC, name):
            raise AuditError(f'{sheet.where(index)}: a spreadsheet has made "{name}" of the batch.')
        in_order = yes_or_no(row.get(IN_ORDER, "")) is not False
        batches.append(Batch(county, tabulator, name, cards, container, in_order))
    tabulators = without_decimals([batch.tabulator for batch in batches])
    names = without_decimals([batch.name for batch in batches])
    ids = zip(batches, tabulators, names, strict=True)
    return tuple(replace(b, tabulator=t, name=name) for b, t, name in ids)


def records_of(files: Files, known: Sequence[str]) -> dict[str, CastVoteRecords]:
    """The cast vote records of those jurisdictions that have some that can be read."""
    from audit.formats.cvrs._reading import is_cvr_file, read_cvrs

    others = files.of(Role.OTHER)
    owners = dict.fromkeys(others, known[0]) if len(known) == 1 else named_after(others, known)
    found = {}
    for name in set(owners.values()):
        with suppress(AuditError):  # They are some other files, and the CVRs are named as missing.
            own = [file for file in owners if owners[file] == name]
            found[name] = read_cvrs([replace(file.source, named=False) for file in own])
            for file in own:
                if is_cvr_file(file.source):
                    files.use(file)
    return found


def marks_by_batch(
    records: CastVoteRecords, manifest: Manifest, jurisdiction: str, contest: str
) -> Iterator[tuple[int, list[Marks | None]]]:
    """The number of each batch's first card, and its cards' marks: None without the contest.

    A card's position is its rank among the records of its batch.
    """
    order = np.lexsort((records.number, records.batch))
    starts = np.searchsorted(records.batch[order], np.arange(len(records.batches) + 1))
    for column in records.contests:
        patterns = [None, *column.patterns]
        for place, batch in enumerate(
            records.batches if fold(column.name) == fold(contest) else ()
        ):
            key = BatchKey(jurisdiction, *batch)
            index = manifest.index.get(key, manifest.index.get(key._replace(tabulator="")))
            if index is not None:
                codes = column.codes[order[starts[place] : starts[place + 1]]].tolist()
                kept = codes[: manifest.batches[index].cards]
                yield manifest.number(index, 1), [patterns[code] for code in kept]


def named_after(files: Sequence[File], known: Collection[str]) -> dict[File, str]:
    """The jurisdiction in each file's path, where there is one.

    A folder speaks for the only such file in it, but not for a whole collection.
    """
    folders = Counter(file.folder for file in files)
    found = {}
    for file in files:
        source, folder = file.source, file.folder
        name = jurisdiction_named(folder.name, known) if folders[folder] == 1 else None
        if folders[folder] > 3:
            source = replace(source, parts=("", source.parts[-1]))
        if name := name or jurisdiction_of(source, known):
            found[file] = name
    return found
