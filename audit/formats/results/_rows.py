"""Gathers the rows of results from files of any format, without their totals."""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from audit._errors import AuditError, suggestion
from audit._words import quoted
from audit.election._inputs import Inputs
from audit.election._rules._names import is_rule_name
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.inputs._jurisdictions import jurisdiction_of
from audit.formats.results import _headings as kinds
from audit.formats.results._headings import Headings, key_of, kind_of
from audit.formats.results._parts import without_sums
from audit.formats.results._recast import document_tables
from audit.formats.results._selection import Selection
from audit.formats.results._wide import wide_table
from audit.formats.tables._gather import gather, table_in
from audit.formats.tables._headers import chosen_columns, find_header
from audit.formats.tables._layouts import (
    BATCH_VOTES,
    CANDIDATE,
    CARD_BOUND,
    CARDS,
    CONTEST,
    CONTESTS,
    JURISDICTIONS,
    RULE,
    VOTES,
    layout_of,
    other_program,
    spells,
)
from audit.formats.tables._numbers import whole_number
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
        _check_columns(table, options)
        found.headings.add(table)
    if counted:
        _place_files(tables, counted)
    if tables:
        _follow(selection, tables, found)
    found.settings = [r for t in tables if VOTES not in t.places for r in t.rows if r[CONTEST]]
    every = [row for table in tables if VOTES in table.places for row in _with_contests(table)]
    wanted = {name: selection.may_keep(name) for name in {row[CONTEST] for row in every}}
    if wanted and not any(wanted.values()):
        name = selection.only[0]
        raise AuditError(f'--contest: there is no contest "{name}".{suggestion(name, wanted)}')
    by_table: dict[Table, list[Row]] = {}
    for row in without_sums([r for r in every if wanted[r[CONTEST]]], found.headings, found.added):
        by_table.setdefault(row.table, []).append(row)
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
    unsettled = (kinds.UNKNOWN, kinds.REMARK, kinds.METHOD)
    found.headings.retype(found.added, kinds.PART, (*unsettled, kinds.RACE, kinds.ID))
    found.headings.retype([column for column, _ in found.split_by], kinds.RACE, unsettled)


def _place_files(tables: Sequence[Table], audit: Inputs) -> None:
    """Each county's count may come in a file of its own, named after it."""
    silent = [table for table in tables if JURISDICTIONS not in table.places]
    places = [jurisdiction_of(table.source, audit.manifest.jurisdictions) for table in silent]
    for table, place in zip(silent, places, strict=True) if len(tables) > 1 and all(places) else ():
        table.places[JURISDICTIONS] = width = len(table.header.cells)
        for row in table.rows:
            row.cells[width:] = [f"{place};"]


def _check_columns(table: Table, options: ReadOptions) -> None:
    """A misspelt optional column would change the audit without a word."""
    # "Voting Method" may hold "Mail" as well as "Ranked choice".
    vague = RULE in table.places and kind_of(table.header.cells[table.places[RULE]]) == kinds.PART
    ways = {row[RULE] for row in table.rows if vague and row[RULE]}
    if any(kind_of(way) == kinds.METHOD for way in ways):
        del table.places[RULE], table.header.places[RULE]
    absent = {squash(name): name for name in CONTESTS.optional if name not in table.places}
    spare = {at: table.header.cells[at] for at in table.header.unused}
    for at, name in spare.items():
        cells = {row.cells[at] for row in table.rows} - {""}
        near = difflib.get_close_matches(squash(name), absent, 1, 0.8)
        if near and kind_of(name) == kinds.UNKNOWN:
            table.fault(
                f'the column "{name}" is not known. Did you mean "{absent[near[0]]}"? Correct or '
                f"delete it."
            )
        elif RULE not in table.places and kind_of(name) != kinds.PART and _are_rules(cells):
            table.fault(f'the column "{name}" holds contest rules. Head it "{RULE}", or delete it.')
        elif CARD_BOUND not in table.places and spells(CARDS, name) and not table.sheet.origins:
            table.warn(
                f'if "{name}" is the number of cards with each contest, counted without the voting '
                f'system, head it "{CARD_BOUND}" to have it used.'
            )
    if VOTES in table.places and not any(spells(VOTES, ours) for ours in options.columns):
        _check_whole(table, spare)
    idle = (kinds.UNKNOWN, kinds.REMARK, kinds.METHOD, kinds.PERCENT)
    if unused := [name for name in spare.values() if kind_of(name) in idle]:
        table.warn(f"these columns were not used: {quoted(unused)}.")


def _check_whole(table: Table, spare: dict[int, str]) -> None:
    """Beside a column for each way of voting, "Votes" may be just those of election day."""
    ways = [at for at, name in spare.items() if kind_of(name) == kinds.METHOD]
    sums = [at for at, name in spare.items() if spells(VOTES, name)]
    for row in table.rows if ways else ():
        votes, others = whole_number(row[VOTES]), [whole_number(row.cells[at]) or 0 for at in ways]
        if (
            votes is None
            or not any(others)
            or is_no_candidate(row[CANDIDATE])
            or not row[CANDIDATE]
        ):
            continue
        whole = [spare[at] for at in sums if whole_number(row.cells[at]) == votes + sum(others)]
        if whole or max(others) > votes:
            name = table.header.cells[table.places[VOTES]]
            row.fault(
                f'"{name}" seems not to include the votes under "{spare[ways[0]]}". Name the '
                f'column that has all of them, as in --column "{VOTES}={[*whole, name][0]}".'
            )
            return


def _are_rules(cells: set[str]) -> bool:
    """Whether most of these name a rule, and not just the default. A county may be "Jefferson"."""
    rules = [cell for cell in cells if is_rule_name(cell)] if len(cells) < 20 else []
    return 2 * len(rules) >= len(cells) and any(squash(cell) != "plurality" for cell in rules)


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
