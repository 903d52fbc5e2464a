"""Gathers the rows of results from files of any format, without their totals."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path, PurePath

from audit._errors import AuditError, suggestion
from audit._grouping import group_by
from audit.election._inputs import Inputs
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.inputs._jurisdictions import jurisdiction_of
from audit.formats.results import _headings as kinds
from audit.formats.results._columns import check_columns
from audit.formats.results._headings import Headings, key_of
from audit.formats.results._lines import REGION
from audit.formats.results._parts import without_sums
from audit.formats.results._recast import document_tables
from audit.formats.results._selection import Selection
from audit.formats.results._wide import wide_table
from audit.formats.tables._gather import gather, table_in
from audit.formats.tables._headers import chosen_columns, find_header
from audit.formats.tables._layouts import (
    BATCH_VOTES,
    CANDIDATE,
    CONTEST,
    CONTESTS,
    JURISDICTIONS,
    VOTES,
    layout_of,
    other_program,
    spells,
)
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import Names, squash
from audit.formats.tables._tables import ReadOptions, Sheet, peek, read_sheets
from audit.formats.tables._totals import without_totals

_HAND_COUNT = replace(CONTESTS, what="a hand count", foreign=(), by_hand=True)
_SETTINGS = replace(CONTESTS, required=(CONTEST,))
# OpenElections and ES&S list these among the offices.
_NO_CONTEST = re.compile("(registeredvoters|ballotscast|voterturnout|straight(party|ticket)).*")


@dataclass
class Results:
    notes: Notes
    headings: Headings = field(default_factory=Headings)
    rows: list[Row] = field(default_factory=list)
    settings: list[Row] = field(default_factory=list)
    """Rows that name a contest and no candidate, as in Arlo's standardized contests."""
    split_by: list[tuple[str, str]] = field(default_factory=list)
    """A column's key, and the contests that the user says it splits."""
    added: list[str] = field(default_factory=list)
    """The keys of the columns that the user says split none."""


def gather_results(
    paths: Iterable[str | Path],
    options: ReadOptions,
    selection: Selection,
    notes: Notes,
    counted: Inputs | None = None,
) -> Results:
    """`counted` is the audit, if the files are its hand count."""
    found = Results(notes)
    tables = gather(
        paths,
        _HAND_COUNT if counted else CONTESTS,
        options,
        notes,
        lambda source: _recast(source, options, selection, notes, counted),
    )
    for table in tables:
        check_columns(table, options, bool(counted))
    _tell_files_apart([table for table in tables if VOTES in table.places], counted)
    for table in tables:
        found.headings.add(table)
    if tables:
        _follow(selection, tables, found)
    found.settings = [r for t in tables if VOTES not in t.places for r in t.rows if r[CONTEST]]
    every = [row for table in tables if VOTES in table.places for row in _with_contests(table)]
    wanted = {name: selection.may_keep(name) for name in {row[CONTEST] for row in every}}
    if wanted and not any(wanted.values()):
        name = selection.only[0]
        raise AuditError(f'--contest: there is no contest "{name}".{suggestion(name, wanted)}')
    kept = without_sums([r for r in every if wanted[r[CONTEST]]], found.headings, found.added)
    by_table = group_by(kept, lambda row: row.table)
    found.rows = [row for rows in by_table.values() for row in _candidates(rows, found.headings)]
    return found


def _recast(
    source: Source, options: ReadOptions, selection: Selection, notes: Notes, counted: Inputs | None
) -> list[Table]:
    if tables := document_tables(source, options, notes):
        return tables
    start = [sheet.rows[:100] for sheet in peek(source, options)]
    allowed = (None, BATCH_VOTES) if counted else (None,)
    if any(other_program(rows) or layout_of(rows) not in allowed for rows in start):
        return []

    def name(candidates: Sequence[str]) -> str | None:
        if not counted:
            return selection.only[0] if len(selection.only) == 1 else None
        listed = {
            c.name: sum(bool(Names(c.votes).get(n)) for n in candidates) for c in counted.contests
        }
        best = [title for title, known in listed.items() if known == max(listed.values()) > 0]
        return best[0] if len(best) == 1 else None

    added = list(map(key_of, selection.add_over))
    sheets = read_sheets(source, options)
    for sheet in [sheet for sheet in sheets if not sheet.hidden] or sheets:
        table = wide_table(source, sheet, options, added, name, notes)
        if table := table or (None if counted else _settings_table(source, sheet, options, notes)):
            tables.append(table)
    for sheet in sheets if tables else ():
        notes.warnings += sheet.warnings
        if any(map(any, sheet.rows)) and all(t.sheet.label != sheet.label for t in tables):
            notes.warnings.append(f"Left out: {sheet.label} is hidden, or holds no results.")
    return tables


def _settings_table(
    source: Source, sheet: Sheet, options: ReadOptions, notes: Notes
) -> Table | None:
    header = find_header(sheet, _SETTINGS, chosen_columns(CONTESTS, options.columns))
    if header is None or header.missing or len(header.places) < 2:
        return None
    spare = [header.cells[at] for at in header.unused]
    if any(spells(CANDIDATE, name) or spells(VOTES, name) for name in spare):
        return None
    return table_in(source, sheet, header, _SETTINGS, options, notes)


def _follow(selection: Selection, tables: Sequence[Table], found: Results) -> None:
    """Finds the columns that the user's options name."""
    keys = {key: key for key in found.headings.names} | {
        key_of(name): JURISDICTIONS
        for table in tables
        if JURISDICTIONS in table.places
        for name in (table.header.cells[table.places[JURISDICTIONS]], "County", "Jurisdiction")
    }

    def key(header: str, option: str) -> str:
        if key_of(header) not in keys:
            hint = Names(found.headings.names.values()).hint(header)
            raise AuditError(f'{option}: there is no such column as "{header}".{hint}')
        return keys[key_of(header)]

    for text in selection.split_by:
        header, _, contest = text.partition("=")
        found.split_by.append((key(header, "--split-by"), contest.strip() or "*"))
    found.added = [key(header, "--add-over") for header in selection.add_over]
    unsettled = (kinds.UNKNOWN, kinds.NOTE, kinds.REMARK, kinds.METHOD)
    found.headings.retype(found.added, kinds.PART, (*unsettled, kinds.RACE, kinds.ID))
    found.headings.retype([column for column, _ in found.split_by], kinds.RACE, unsettled)


def _tell_files_apart(tables: Sequence[Table], counted: Inputs | None) -> None:
    """Each of several files may be one county's, or else hold other contests of the same names."""
    known = counted.manifest.jurisdictions if counted else ()
    silent = [table for table in tables if JURISDICTIONS not in table.places]
    places = [_region(table) or jurisdiction_of(table.source, known) for table in silent]
    for table, place in zip(silent, places, strict=True) if len(tables) > 1 and all(places) else ():
        table.places[JURISDICTIONS] = _add_column(table, "County", f"{place};")
        table.header.places[JURISDICTIONS] = [table.places[JURISDICTIONS]]
    names = [table.sheet.name or PurePath(table.source.parts[-1]).stem for table in tables]
    for table, name in zip(tables, names, strict=True) if len(tables) > 1 else ():
        _add_column(table, "File", name if names.count(name) == 1 else table.sheet.label)


def _region(table: Table) -> str:
    """The county that a document says it is of."""
    header = table.header.cells
    is_told = table.sheet.origins and table.sheet.origins[-1].startswith('"') and REGION in header
    return table.rows[0].cells[header.index(REGION)] if is_told and table.rows else ""


def _add_column(table: Table, header: str, text: str) -> int:
    width = len(table.header.cells)
    table.header.cells.append(header)
    for row in table.rows:
        row.cells[width:] = [text]
    return width


def _with_contests(table: Table) -> Iterator[Row]:
    """Printed reports name each contest only in its first row."""
    if not table.rows and not table.notes.problems:
        table.fault("no contest is listed below the header. Add a row for each candidate.")
    repeats = any(a[CONTEST] and a[CONTEST] == b[CONTEST] for a, b in pairwise(table.rows))
    above = ""
    for row in table.rows:
        above = row[CONTEST] or ("" if repeats else above)
        row.cells[table.places[CONTEST]] = above
        if _is_no_contest(above):
            table.warn(f'"{above}" is not a contest, so its rows were left out.')
        else:
            yield row


@lru_cache(maxsize=2**12)
def _is_no_contest(name: str) -> bool:
    return bool(_NO_CONTEST.fullmatch(squash(name)))


def _candidates(rows: list[Row], headings: Headings) -> Iterator[Row]:
    groups = (CONTEST, *headings.of(kinds.ID, kinds.RACE), JURISDICTIONS, *headings.of(kinds.PART))
    numbers = [rows[0].table.places[VOTES]]
    for row in without_totals(rows, CANDIDATE, groups, numbers, _is_aside):
        if row[CANDIDATE] and row[CONTEST]:
            yield row
        elif row[CANDIDATE] or row[VOTES]:
            row.fault(f'"{CONTEST if row[CANDIDATE] else CANDIDATE}" is empty. Fill it in.')


def _is_aside(row: Row) -> bool:
    return is_no_candidate(row[CANDIDATE])
