"""Votes by batch, as reported or as counted by hand, in wide or long form."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from audit._errors import AuditError, suggestion
from audit._words import plural, quoted
from audit.election._contest import Contest
from audit.election._manifest import Batch, BatchKey, Manifest
from audit.election._marks import NOT_FOUND
from audit.election._records import BatchVotes
from audit.election._tallies import cards_needed, with_cards_counted
from audit.formats.inputs._batch_names import BatchFinder, RowBatches
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.inputs._choices import marker_named
from audit.formats.inputs._jurisdictions import placed
from audit.formats.inputs._vote_columns import Candidates, counts_no_candidate, vote_columns
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import (
    BATCH,
    BATCH_VOTES,
    CANDIDATE,
    CARDS_COUNTED,
    CONTAINER,
    CONTEST,
    JURISDICTION,
    TABULATOR,
    VOTES,
)
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._spelling import Names, is_slip
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import without_totals, without_totals_across


class _Cells(NamedTuple):
    """One contest in one batch: the row and place of each candidate's cell."""

    batch: Batch
    contest: Contest
    places: dict[str, tuple[Row, int]]

    @property
    def row(self) -> Row:
        return next(iter(self.places.values()))[0]


def read_batch_votes(
    paths: Iterable[str | Path],
    manifest: Manifest,
    contests: Iterable[Contest],
    options: ReadOptions = DEFAULT_OPTIONS,
    counted: bool = False,
) -> Loaded[BatchVotes]:
    """Each batch and contest once, in the order of the rows. `counted` means by hand."""
    notes = Notes()
    finder = BatchFinder(manifest.batches)
    known = {contest.name: placed(contest, finder.jurisdictions) for contest in contests}
    found: dict[tuple[BatchKey, str], BatchVotes] = {}
    listed = False
    for table in gather(paths, BATCH_VOTES, options, notes):
        batches = RowBatches(finder, table, options.jurisdiction)
        is_long = CANDIDATE in table.places
        every = list(
            _long(table, batches, known, counted) if is_long else _wide(table, batches, known)
        )
        there = _cards_counted(every) if counted else {}
        for cells in every:
            listed = True
            cards = there.get(cells.batch.key, cells.batch.cards)
            if (new := _votes(cells, counted, cards)) is None:
                continue
            old = found.setdefault((new.batch, new.contest), new)
            if old.votes != new.votes:
                cells.row.fault(
                    f'{new.batch} has other votes in "{new.contest}" in {old.where}. Keep one.'
                )
            elif old is not new and not counted:
                cells.row.table.warn(
                    f"it repeats batches, first that of {old.where}. Each counts once."
                )
    if not listed and not notes.problems:
        message = f"No votes in {quoted(known)} were found. Each candidate needs a column or a row."
        raise AuditError(message, notes.warnings)
    if not found and not notes.problems:
        (notes.warnings if counted else notes.problems).append("No votes are filled in.")
    return notes.loaded(found.values())


def _wide(table: Table, batches: RowBatches, contests: Mapping[str, Contest]) -> Iterator[_Cells]:
    places = vote_columns(table, list(contests.values()))
    numbers = [at for columns in places.values() for at in columns.values()]
    if not numbers:
        return
    titles = Names(places)
    for row in without_totals(table.rows, BATCH, (JURISDICTION, TABULATOR, CONTAINER), numbers):
        if not row[BATCH] and not any(row.cells[at] for at in numbers):
            continue
        if batch := batches.of(row):
            for name in _contests_of(row, titles):
                cells = {candidate: (row, at) for candidate, at in places[name].items()}
                yield _Cells(batch, contests[name], cells)


def _contests_of(row: Row, titles: Names) -> list[str]:
    """A row of the wide form is of every contest that has columns, unless it names one."""
    if not row[CONTEST]:
        return list(titles.known)
    if title := titles.get(row[CONTEST]):
        return [title]
    row.fault(
        f'this row is of "{row[CONTEST]}", but the columns are of {quoted(titles.known)}. '
        "Correct the name, or delete the row."
    )
    return []


def _long(
    table: Table, batches: RowBatches, contests: Mapping[str, Contest], counted: bool
) -> Iterator[_Cells]:
    needed = [VOTES, CONTEST] if len(contests) > 1 else [VOTES]
    if missing := [column for column in needed if column not in table.places]:
        table.fault(f'there is a column "{CANDIDATE}" but no {quoted(missing)}. Add it.')
        return
    titles, place = Names(contests), table.places[VOTES]
    names = {name: Candidates(contest.votes) for name, contest in contests.items()}
    found: dict[tuple[BatchKey, str], _Cells] = {}
    spoiled: set[tuple[BatchKey, str]] = set()
    strangers: dict[str, Row] = {}
    for row in long_rows(table):
        title = titles.get(row[CONTEST]) if row[CONTEST] or len(contests) != 1 else min(contests)
        if title is None:
            strangers.setdefault(row[CONTEST], row)
        elif batch := batches.of(row):
            cells = found.setdefault((batch.key, title), _Cells(batch, contests[title], {}))
            if not _enter(cells, row, place, names[title]):
                spoiled.add((batch.key, title))
    _note_other_contests(strangers, titles, set() if counted else {title for _, title in found})
    yield from (cells for key, cells in found.items() if cells.places and key not in spoiled)


def _note_other_contests(strangers: Mapping[str, Row], titles: Names, seen: set[str]) -> None:
    """Results often hold more contests than are audited, but a slip must not lose votes.

    Other contests are let pass only beside the `seen` ones of this audit.
    """
    for text, row in strangers.items():
        if not text:
            row.fault("the contest is empty. Fill it in.")
        elif not seen or any(is_slip(text, title) for title in titles.known):
            row.fault(f'"{text}" is not a contest of this audit.{titles.hint(text)}')
        else:
            hint = suggestion(text, (title for title in titles.known if title not in seen))
            row.table.warn(f'"{text}" is not a contest of this audit and was left out.{hint}')


def long_rows(table: Table) -> list[Row]:
    """The rows without totals, whether of a batch, of a candidate or of everything."""
    numbers = [table.places[VOTES]]
    rows = [row for row in table.rows if row[BATCH] or row[CANDIDATE] or row[VOTES]]
    of_batches = without_totals_across(rows, BATCH, (JURISDICTION,))
    groups: Sequence[str] = (JURISDICTION, TABULATOR, BATCH, CONTEST)
    return without_totals(
        of_batches, CANDIDATE, groups, numbers, lambda row: is_no_candidate(row[CANDIDATE])
    )


def _enter(cells: _Cells, row: Row, place: int, names: Names) -> bool:
    """Adds a row of the long form to its batch. False if the row is faulty."""
    text, title = row[CANDIDATE], cells.contest.name
    name = names.get(text)
    if name is None and not text and marker_named(row[VOTES]) == NOT_FOUND:
        name = NOT_FOUND
    if name is None and counts_no_candidate(text):
        row.table.warn(f'"{text}" is not a candidate in "{title}", so its rows were left out.')
        return True
    if name is None:
        row.fault(f'"{text}" is not a candidate in "{title}".{names.hint(text)}')
        return False
    earlier, _ = cells.places.setdefault(name, (row, place))
    if not earlier[VOTES]:
        cells.places[name] = (row, place)
    elif row[VOTES] and len({whole_number(r[VOTES]) for r in (row, earlier)}) > 1:
        row.fault(
            f'"{name}" has {row[VOTES]} votes in {cells.batch.key}, but {earlier[VOTES]} in '
            f"{earlier.beside(row)}. Keep one row."
        )
        return False
    return True


def _cards_counted(listed: Sequence[_Cells]) -> dict[BatchKey, int]:
    """The cards that were in each batch. Any one of a batch's rows may say."""
    found: dict[BatchKey, int] = {}
    for cells in listed:
        for row in {r.index: r for r, _ in cells.places.values() if r[CARDS_COUNTED]}.values():
            cards = row.count(CARDS_COUNTED)
            if cards is not None and found.setdefault(cells.batch.key, cards) != cards:
                row.fault(f'{cells.batch.key} has two different "{CARDS_COUNTED}". Keep one.')
            elif cards is not None and cards > cells.batch.cards:
                row.warn(
                    f"{cards:,} cards were counted in {cells.batch.key}, but the manifest lists "
                    f"{cells.batch.cards:,}. Check that no other batch is mixed in."
                )
    return found


def _votes(cells: _Cells, counted: bool, there: int) -> BatchVotes | None:
    """None if nothing is filled in, or if what is there is faulty."""
    batch, contest, row = cells.batch, cells.contest, cells.row
    texts = {name: r.cells[at] for name, (r, at) in cells.places.items() if r.cells[at]}
    what = f'{batch.key} in "{contest.name}"'
    if not texts:
        if not counted and batch.cards and contest.held_in(batch.jurisdiction):
            row.warn(f"{what} has no votes filled in, and was left out. Write 0 if there are none.")
        return None
    lost = [
        text for text in texts.values() if not text.isdigit() and marker_named(text) == NOT_FOUND
    ]
    if counted and lost:
        if len(lost) == len(texts):
            return BatchVotes(batch.key, contest.name, None, row.where)
        row.fault(f'{what} has both counts and "{NOT_FOUND}". Keep one or the other.')
        return None
    counts = {name: r.count(at) for name, (r, at) in cells.places.items() if name in texts}
    if missing := [name for name in contest.votes if name not in texts]:
        blamed = cells.places.get(missing[0], (row, 0))[0]
        blamed.fault(
            f"{what} has no count for {quoted(missing)}. Write the number, even if it is 0."
        )
    if missing or None in counts.values():
        return None
    votes = {name: counts[name] or 0 for name in contest.votes}
    if not contest.held_in(batch.jurisdiction):
        if any(votes.values()):
            row.fault(
                f"{what} has votes, but the contests file does not list that jurisdiction for it."
            )
        return None
    cards = min(batch.cards, there)
    if cards_needed(contest, votes) > cards:
        row.warn(
            f"{what} has more votes than its {plural(cards, 'card')} can hold. Check the "
            f"counts and the manifest."
        )
    return BatchVotes(
        batch.key, contest.name, with_cards_counted(votes, cards, batch.cards), row.where
    )
