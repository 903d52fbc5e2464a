"""What audit boards saw on the cards, from the sheets that they fill in."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural
from audit.election._contest import Contest
from audit.election._manifest import Batch, Manifest
from audit.election._marks import MISSING, NOT_FOUND, Marks, as_text
from audit.election._readings import Reading
from audit.formats.inputs._batch_names import BatchFinder, RowBatches
from audit.formats.inputs._choices import ChoiceReader, marker_named
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import BATCH, CHOICE, CONTEST, POSITION, READINGS
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._spelling import Names
from audit.formats.tables._tables import DEFAULT_OPTIONS, Loaded, ReadOptions
from audit.formats.tables._totals import is_totals_label


def read_readings(
    paths: Iterable[str | Path],
    manifest: Manifest,
    contests: Iterable[Contest],
    options: ReadOptions = DEFAULT_OPTIONS,
) -> Loaded[Reading]:
    """One reading for each card and contest with a choice, in the order of the rows."""
    notes = Notes()
    finder = BatchFinder(manifest.batches)
    choices = _Choices(contests)
    found: dict[tuple[int, str], tuple[Row, Marks]] = {}
    for table in gather(paths, READINGS, options, notes):
        batches = RowBatches(finder, table, options.jurisdiction)
        for row in _filled_rows(table, len(choices.contests)):
            batch = batches.of(row)
            position = _position(row, batch)
            read = choices.of(row, batch)
            if batch is None or position is None:
                continue
            card = manifest.number(manifest.index[batch.key], position)
            for contest, marks in read.items():
                earlier, before = found.setdefault((card, contest), (row, marks))
                if before != marks:
                    row.fault(
                        f'{batch.key}, card {position} is "{as_text(marks)}" in "{contest}", but '
                        f'{earlier.beside(row)} has "{as_text(before)}". Look at the card again '
                        "and keep one reading."
                    )
    return notes.loaded(Reading(*key, marks, row.where) for key, (row, marks) in found.items())


def _filled_rows(table: Table, contests: int) -> Iterator[Row]:
    if CONTEST not in table.places and contests > 1:
        table.fault(f'there is no column "{CONTEST}", and the audit has several contests. Add it.')
        return
    filled = [row for row in table.rows if row[CHOICE] and not _is_footer(row)]
    if not filled:
        table.warn(f'no "{CHOICE}" is filled in.')
    yield from filled


def _is_footer(row: Row) -> bool:
    labelled = is_totals_label(row[BATCH]) or is_totals_label(row.cells[0])
    return labelled and row[CHOICE].replace(",", "").isdigit()


def _position(row: Row, batch: Batch | None) -> int | None:
    if not row[POSITION]:
        row.fault("the position is empty. Write the card's place in its batch, counted from 1.")
        return None
    position = row.count(POSITION)
    if batch is None or position is None or 1 <= position <= batch.cards:
        return position
    row.fault(
        f"there is no position {position} in {batch.key}, which has {plural(batch.cards, 'card')}, "
        "counted from 1. Check the batch and the position."
    )
    return None


class _Choices:
    def __init__(self, contests: Iterable[Contest]) -> None:
        self.contests = {contest.name: contest for contest in contests}
        self._names = Names(self.contests)
        self._readers = {name: ChoiceReader(contest) for name, contest in self.contests.items()}

    def of(self, row: Row, batch: Batch | None) -> dict[str, Marks]:
        """The row's marks by contest. A lost card needs no contest named."""
        text = row[CONTEST]
        name = self._names.get(text)
        if not text and len(self.contests) == 1:
            name = next(iter(self.contests))
        if name is not None:
            try:
                return {name: self._readers[name].marks(row[CHOICE])}
            except AuditError as error:
                row.fault(error.message)
        elif text:
            row.fault(f'"{text}" is not a contest of this audit.{self._names.hint(text)}')
        elif marker_named(row[CHOICE]) != NOT_FOUND:
            row.fault("the contest is empty. Fill it in.")
        elif batch:
            return {
                c.name: MISSING for c in self.contests.values() if c.held_in(batch.jurisdiction)
            }
        return {}
