"""Manifests exactly as they were published, and whose each file is.

Loading a manifest for an audit of our own tidies it. A replay must not: the official draw used
every row, in the file's order and under its own name, even a batch that is listed twice.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import PurePath

from audit._errors import AuditError
from audit._findings import Findings
from audit.election._manifest import Batch
from audit.formats.inputs._jurisdictions import jurisdiction_named, jurisdiction_of
from audit.formats.tables._headers import find_header
from audit.formats.tables._layouts import (
    BATCH,
    CARDS,
    COLORADO_ORDER,
    JURISDICTION,
    MANIFEST,
    TABULATOR,
)
from audit.formats.tables._mangled import without_decimals
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import MAX_COUNT
from audit.formats.tables._tables import Sheet
from audit.formats.tables._totals import is_totals_label
from audit.replay._files import File, Files, Role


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


def listings(files: Files, findings: Findings, by_position: bool = False) -> list[Listing]:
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
    places = {column: at[0] for column, at in header.places.items()} if header else {}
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
        batches.append(Batch(county, tabulator, name, cards, container))
    tabulators = without_decimals([batch.tabulator for batch in batches])
    names = without_decimals([batch.name for batch in batches])
    ids = zip(batches, tabulators, names, strict=True)
    return tuple(Batch(b.jurisdiction, t, name, b.cards, b.container) for b, t, name in ids)


def named_after(files: Sequence[File], known: Collection[str]) -> dict[File, str]:
    """The jurisdiction in each file's path, where there is one.

    A folder speaks for the only such file in it, but not for a whole collection.
    """
    folders = Counter(PurePath(file.name).parent for file in files)
    found = {}
    for file in files:
        source, folder = file.source, PurePath(file.name).parent
        name = jurisdiction_named(folder.name, known) if folders[folder] == 1 else None
        if folders[folder] > 3:
            source = replace(source, parts=("", source.parts[-1]))
        if name := name or jurisdiction_of(source, known):
            found[file] = name
    return found
