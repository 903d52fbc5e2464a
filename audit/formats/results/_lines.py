"""Rows of a contests file that were made from a file of another shape."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from audit.formats.tables._headers import find_header
from audit.formats.tables._layouts import CANDIDATE, CONTEST, CONTESTS, VOTES
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import Sheet, clean

CONTEST_ID = "Contest ID"
PARTY = "Party"
REGION = "Region"
BALLOTS = "Ballots Cast"
UNDERVOTES = "Undervotes"
OVERVOTES = "Overvotes"


class Line(NamedTuple):
    origin: str
    """For messages, as in "row 7"."""
    cells: Mapping[str, str]
    """By header."""


def line(contest: str, candidate: str, votes: int, more: Mapping[str, str]) -> Line:
    """A line of a document, which has no row number."""
    cells = {CONTEST: contest, CANDIDATE: candidate, VOTES: str(votes), **more}
    tidy = {name: " ".join(clean(text).split()) for name, text in cells.items() if text}
    return Line(f'"{tidy.get(CONTEST, "")}"', tidy)


def table_of(source: Source, sheet: Sheet, lines: Iterable[Line], notes: Notes) -> Table:
    listed = list(lines)
    names = list(dict.fromkeys([*CONTESTS.required, *(n for one in listed for n in one.cells)]))
    rows = [names, *([one.cells.get(name, "") for name in names] for one in listed)]
    sheet = replace(sheet, rows=rows, origins=["header", *(one.origin for one in listed)])
    header = find_header(sheet, CONTESTS, {name: name for name in CONTESTS.required})
    assert header is not None
    table = Table(source, sheet, header, header.first_places, notes)
    table.rows.extend(Row(table, index, rows[index]) for index in range(1, len(rows)))
    return table


def count_in(text: str | None, what: str) -> int:
    """Raises ValueError, which becomes a message that names the file."""
    if (number := whole_number((text or "").strip())) is None:
        raise ValueError(f'{what} is "{(text or "")[:40]}", not a whole number')
    return number
