"""Finds the header row of a sheet, and the place of each of our columns in it."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from audit._errors import AuditError
from audit._words import quoted
from audit.formats.tables import _layouts as layouts
from audit.formats.tables._layouts import (
    COLORADO_ORDER,
    Layout,
    hand_count_places,
    header_key,
    places_of,
    spells,
)
from audit.formats.tables._spelling import Names
from audit.formats.tables._tables import Sheet

HEADER_WITHIN = 100


@dataclass(frozen=True)
class Header:
    index: int
    cells: list[str]
    places: dict[str, list[int]]
    """For each of our columns that is there, the cells that may be it."""
    missing: tuple[str, ...]

    @property
    def first_places(self) -> dict[str, int]:
        return {column: places[0] for column, places in self.places.items()}

    @property
    def unused(self) -> list[int]:
        used = {i for places in self.places.values() for i in places}
        return [i for i, cell in enumerate(self.cells) if cell and i not in used]


def chosen_columns(layout: Layout, given: Mapping[str, str]) -> dict[str, str]:
    """The user's `--column` choices, under our own spelling of each column."""
    chosen = {}
    for name, header in given.items():
        fits = [column for column in layout.columns if spells(column, name)]
        fits.sort(key=lambda column: header_key(column) != header_key(name))
        if not fits:
            hint = Names(layout.columns).hint(name)
            raise AuditError(f'--column: {layout.what} has no column "{name}".{hint}')
        if fits[0] in (layouts.VOTES, layouts.CARDS) and layouts.is_percentage(header):
            raise AuditError(f'--column: "{header}" is a percentage. Name a column of counts.')
        if fits[0] == layouts.VOTES and layout.by_hand and layouts.is_reported(header):
            raise AuditError(f'--column: "{header}" was not counted by hand. Name the count.')
        chosen[fits[0]] = header
    return chosen


def find_header(sheet: Sheet, layout: Layout, chosen: Mapping[str, str]) -> Header | None:
    """The first row with every required column, or else the row that comes nearest."""
    best = None
    for index, cells in enumerate(sheet.rows[:HEADER_WITHIN]):
        if sum(map(bool, cells)) < 2 and layout is not layouts.ROSTER:
            continue
        places = _places(cells, layout, chosen)
        if layout is layouts.MANIFEST:
            places |= _by_position(places, cells, sheet.rows[index + 1 :])
        header = Header(index, cells, places, tuple(c for c in layout.required if c not in places))
        if not header.missing:
            return header
        if len(places) > (len(best.places) if best else 0):
            best = header
    return best


def _places(
    cells: Sequence[str], layout: Layout, chosen: Mapping[str, str]
) -> dict[str, list[int]]:
    places = {
        column: [i for i, cell in enumerate(cells) if cell and header_key(cell) == header_key(name)]
        for column, name in chosen.items()
    }
    for column in layout.columns:
        if not places.get(column):
            taken = {i for found in places.values() for i in found}
            free = ["" if i in taken else c for i, c in enumerate(cells)]
            by_hand = layout.by_hand and column == layouts.VOTES
            places[column] = hand_count_places(free) if by_hand else places_of(column, free)
    return {column: found for column, found in places.items() if found}


def _by_position(
    places: Mapping[str, list[int]], cells: Sequence[str], below: Sequence[Sequence[str]]
) -> dict[str, list[int]]:
    """Colorado fixes the order of a manifest's columns, and leaves their headers to each county."""
    settled = [column for i, column in enumerate(COLORADO_ORDER) if i in places.get(column, ())]
    misplaced = places.keys() - {*settled, layouts.IN_ORDER}
    if len(cells) < len(COLORADO_ORDER) or len(settled) < 3 or misplaced:
        return {}
    found = {}
    if len(settled) == 4 and re.search("ballot|card|count|number|total", header_key(cells[3])):
        free = [i for i in range(len(COLORADO_ORDER)) if [i] not in places.values()]
        found = {COLORADO_ORDER[i]: [i] for i in free if COLORADO_ORDER[i] not in places}
    county = {row[0].casefold() for row in below if any(row[2:3])} - {""}
    named = len(county) == 1 and not re.search(r"\d", min(county))
    if named and (len(cells[0]) < 2 or header_key(cells[0]) in header_key(min(county))):
        return {**found, layouts.JURISDICTION: places.get(layouts.JURISDICTION, [0])}
    found.pop(layouts.JURISDICTION, None)
    return found


def lacking(sheet: Sheet, header: Header | None, layout: Layout) -> str:
    """Says what a sheet lacks to be a table of this kind."""
    needs = f"{layout.what.capitalize()} needs a header row with {quoted(layout.required)}."
    first = next((row for row in sheet.rows if any(row)), None)
    if first is None:
        return f"{sheet.label} is empty. {needs}"
    if header is None:
        one_column = not sheet.name and all(len(row) < 2 for row in sheet.rows[:HEADER_WITHIN])
        advice = (
            "If the columns are not split by commas, tabs or semicolons, give --separator."
            if one_column
            else f"Add that row, or name your own headers as in --column "
            f'"{layout.required[0]}=HEADER".'
        )
        start = quoted(cell[:60] for cell in first if cell)
        return f"{sheet.label} has no header that is known; it begins {start}. {needs} {advice}"
    spare = [header.cells[i] for i in header.unused]
    if header.missing[0] in (layouts.VOTES, layouts.CARDS):  # a share or a part is no near miss
        slips = (name for name in spare if len(name) < len(header.missing[0]) + 3)
        spare = [name for name in slips if not layouts.is_percentage(name)]
    hint = Names(spare).hint(header.missing[0])
    return (
        f"{sheet.where(header.index)}: there is no column {quoted(header.missing)} among "
        f"{quoted(filter(None, header.cells))}.{hint if hint.endswith('?') else ''} "
        f'Correct the header, or give --column "{header.missing[0]}=HEADER".'
    )
