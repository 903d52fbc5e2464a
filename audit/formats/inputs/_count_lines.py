"""Which line of which batch's count each cell of a table is, in wide or long form."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from audit._errors import AuditError, suggestion
from audit._words import quoted
from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._marks import NOT_FOUND, WRITE_IN
from audit.election._piles import NOBODY
from audit.formats.inputs._batch_names import RowBatches
from audit.formats.inputs._candidates import is_no_candidate
from audit.formats.inputs._choices import marker_named
from audit.formats.inputs._readings import note_unused
from audit.formats.inputs._vote_columns import Candidates, counts_no_candidate, vote_columns
from audit.formats.results._races import audited_name
from audit.formats.tables._layouts import (
    BATCH,
    CANDIDATE,
    CONTAINER,
    CONTEST,
    JURISDICTION,
    TABULATOR,
    VOTES,
)
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._spelling import Names, is_slip, squash
from audit.formats.tables._totals import without_totals, without_totals_across

NOT_HELD = "has votes, but the contests file does not list that jurisdiction for it."


class Cell(NamedTuple):
    batch: Batch
    contest: str
    line: str
    row: Row
    place: int

    @property
    def text(self) -> str:
        return self.row.cells[self.place]


class Lines(Candidates):
    """A contest's candidates and withdrawn names, and the piles by any of their spellings."""

    def __init__(self, contest: Contest) -> None:
        super().__init__([*contest.votes, *contest.withdrawn])

    def get(self, text: str) -> str | None:
        nobody = NOBODY if squash(text) == squash(NOBODY) else None
        return super().get(text) or nobody or marker_named(text)


def require_votes(found: object, contests: Iterable[str], notes: Notes) -> None:
    if not found and not notes.problems:
        advice = "Each candidate needs a column or a row."
        raise AuditError(f"No votes in {quoted(contests)} were found. {advice}", notes.warnings)


def cells_in(
    table: Table, batches: RowBatches, contests: Mapping[str, Contest], reported: bool = False
) -> Iterator[Cell]:
    """Empty cells too. What is `reported`, and not counted by a board, may hold other contests."""
    return (_long if CANDIDATE in table.places else _wide)(table, batches, contests, reported)


def _long(
    table: Table, batches: RowBatches, contests: Mapping[str, Contest], reported: bool
) -> Iterator[Cell]:
    needed = [VOTES, CONTEST] if len(contests) > 1 else [VOTES]
    if missing := [column for column in needed if column not in table.places]:
        table.fault(f'there is a column "{CANDIDATE}" but no {quoted(missing)}. Add it.')
        return
    note_unused(table, () if reported else table.header.unused)
    titles, lines = Names(contests), {name: Lines(c) for name, c in contests.items()}
    strangers: dict[str, Row] = {}
    seen = set()
    for row in _long_rows(table):
        named, text = row[CONTEST], row[CANDIDATE]
        title = titles.get(named) if named or len(contests) != 1 else min(contests)
        if title is None and table.header.unused:
            title = titles.get(audited_name(row, named, contests))
        if title is None:
            strangers.setdefault(named, row)
        if title is None or (batch := batches.of(row)) is None:
            continue
        seen.add(title)
        lost = not text and marker_named(row[VOTES]) == NOT_FOUND
        if line := NOT_FOUND if lost else lines[title].get(text):
            yield Cell(batch, title, line, row, table.places[VOTES])
        elif counts_no_candidate(text):
            table.warn(f'"{text}" is not a candidate in "{title}", so its rows were left out.')
        elif text or row[VOTES]:
            row.fault(
                f'"{text}" is not a candidate in "{title}".{lines[title].hint(text)} Votes for '
                f'anyone who is not listed go under "{WRITE_IN}".'
            )
    _note_other_contests(strangers, titles, seen if reported else set())


def _long_rows(table: Table) -> list[Row]:
    """The rows without totals, whether of a batch, of a candidate or of everything."""
    rows = [row for row in table.rows if row[BATCH] or row[CANDIDATE] or row[VOTES]]
    return without_totals(
        without_totals_across(rows, BATCH, (JURISDICTION,)),
        CANDIDATE,
        (JURISDICTION, TABULATOR, BATCH, CONTEST),
        [table.places[VOTES]],
        lambda row: is_no_candidate(row[CANDIDATE]),
    )


def _note_other_contests(strangers: Mapping[str, Row], titles: Names, seen: set[str]) -> None:
    """Other contests are let pass only beside `seen` ones, and a slip must not lose votes."""
    for text, row in strangers.items():
        if not text:
            row.fault("the contest is empty. Fill it in.")
        elif not seen or any(is_slip(text, title) for title in titles.known):
            row.fault(f'"{text}" is not a contest of this audit.{titles.hint(text)}')
        else:
            hint = suggestion(text, (title for title in titles.known if title not in seen))
            row.table.warn(f'"{text}" is not a contest of this audit and was left out.{hint}')


def _wide(
    table: Table, batches: RowBatches, contests: Mapping[str, Contest], reported: bool
) -> Iterator[Cell]:
    places = _columns(table, contests, reported)
    numbers = [at for columns in places.values() for at in columns.values()]
    if not numbers:
        return
    titles = Names(places)
    for row in without_totals(table.rows, BATCH, (JURISDICTION, TABULATOR, CONTAINER), numbers):
        if not (row[BATCH] or any(row.cells[at] for at in numbers)):
            continue
        if (batch := batches.of(row)) is None:
            continue
        if row[CONTEST] and not titles.get(row[CONTEST]):
            row.fault(
                f'this row is of "{row[CONTEST]}", but the columns are of {quoted(places)}. '
                "Correct the name, or delete the row."
            )
        for title in places:
            if not row[CONTEST] or title == titles.get(row[CONTEST]):
                yield from (Cell(batch, title, line, row, at) for line, at in places[title].items())


def _columns(
    table: Table, contests: Mapping[str, Contest], reported: bool
) -> dict[str, dict[str, int]]:
    """The piles' columns are picked out first, and then the candidates' are found."""
    titles, lines = Names(contests), {name: Lines(c) for name, c in contests.items()}
    piles: dict[int, tuple[str | None, str]] = {}
    for at in table.header.unused:
        header = re.sub(r"\s+[–—-]\s+", " - ", table.header.cells[at])
        start, _, end = header.rpartition(" - ")
        title = titles.get(start)
        meant = [title] if title else () if start else contests
        named = {name: line for name in meant if (line := lines[name].get(end))}
        if named and not any(line in contests[name].votes for name, line in named.items()):
            piles[at] = (title, next(iter(named.values())))
    rest = {at: table.header.cells[at] for at in table.header.unused if at not in piles}
    places = vote_columns(table, rest, contests)
    for at, (title, line) in piles.items() if places else ():
        columns = places.get(title or (min(places) if len(places) == 1 else ""))
        if columns is None:
            table.warn(f'the column "{table.header.cells[at]}" was not used: name its contest.')
        elif columns.setdefault(line, at) != at and not reported:
            table.fault(f'"{table.header.cells[at]}" has two columns. Keep one.')
    return places
