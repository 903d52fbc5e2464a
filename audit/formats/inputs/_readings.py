"""What audit boards saw on the cards: a row for each card and contest, or a row for each card."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from operator import itemgetter
from pathlib import Path

from audit._errors import AuditError
from audit._words import quoted
from audit.election._audit import Note, Reading, seen_text
from audit.election._contest import Contest
from audit.election._manifest import Manifest
from audit.election._marks import MISSING, NO_VOTE, NOT_FOUND, Marks, as_text
from audit.formats.inputs._card_names import CardFinder
from audit.formats.inputs._choices import ChoiceReader, marker_named
from audit.formats.tables import _layouts as layouts
from audit.formats.tables._gather import gather
from audit.formats.tables._layouts import BATCH, CHOICE, COMMENT, CONTEST, IMPRINT, OTHER_ID, Layout
from audit.formats.tables._rows import Notes, Row, Table
from audit.formats.tables._spelling import Names, is_slip
from audit.formats.tables._tables import DEFAULT_OPTIONS, ReadOptions
from audit.formats.tables._totals import is_totals_label

_BY_PLACE = replace(
    layouts.READINGS,
    required=(BATCH, layouts.POSITION),
    optional=(CHOICE, *layouts.READINGS.optional, IMPRINT, OTHER_ID, COMMENT),
)
_BY_IMPRINT = replace(
    _BY_PLACE,
    required=(IMPRINT,),
    optional=tuple(column for column in _BY_PLACE.columns if column != IMPRINT),
)
_PART = re.compile(r"(.*?)\s+[-–—]\s+(rank|mark) ([1-9][0-9]{0,2})", re.IGNORECASE)
_Read = tuple[tuple[str, Marks], ...]


@dataclass(frozen=True)
class Sheets:
    """What the boards' sheets hold."""

    readings: list[Reading]
    notes: list[Note]
    """They name no board."""
    warnings: list[str]
    in_parts: frozenset[int] = frozenset()
    """The batches whose counts name their tally sheets."""
    recounted: Mapping[int, int] = field(default_factory=dict)
    """The cards that were counted in each batch whose rows say so."""


def read_readings(
    paths: Iterable[str | Path],
    manifest: Manifest,
    contests: Iterable[Contest],
    options: ReadOptions = DEFAULT_OPTIONS,
    imprints: Mapping[int, str] | None = None,
) -> Sheets:
    """One reading for each card and contest with a choice, in the order of the rows.

    `imprints` has the imprinted id of each drawn card.
    """
    tables, notes = _tables(list(paths), options)
    cards, choices = CardFinder(manifest, imprints or {}, options.jurisdiction), _Choices(contests)
    found: dict[tuple[int, str], Reading] = {}
    said: list[Note] = []
    for table in tables:
        card_of, noted = cards.in_table(table), table.places.keys() & {IMPRINT, OTHER_ID, COMMENT}
        for row, read in choices.in_table(table):
            if (card := card_of(row)) is None:
                continue
            if noted:
                said += cards.notes(row, card)
            where = row.where
            for contest, marks in choices.lost(cards.home(card)) if read is None else read:
                first = found.setdefault((card, contest), Reading(card, contest, marks, where))
                if first.seen != marks:
                    row.fault(
                        f'{manifest.card_name(card)} is "{as_text(marks)}" in "{contest}", but '
                        f"{first.where.removeprefix(f'{table.sheet.label}, ')} has "
                        f'"{seen_text(first.seen)}". Look at the card again and keep one reading.'
                    )
    return Sheets(list(found.values()), said, notes.loaded(()).warnings)


def board_tables(
    paths: Sequence[str | Path], layout: Layout, options: ReadOptions
) -> tuple[list[Table], Notes]:
    """The hidden sheet of a workbook's drop-down lists is passed over without a word."""
    notes = Notes()
    tables = gather(paths, layout, options, notes)
    notes.warnings = [w for w in notes.warnings if not w.endswith('sheet "Lists" is hidden.')]
    return tables, notes


def _tables(paths: Sequence[str | Path], options: ReadOptions) -> tuple[list[Table], Notes]:
    """Files may name their cards by imprinted id alone, if all of them do."""
    try:
        tables, notes = board_tables(paths, _BY_PLACE, options)
        if not tables:
            notes.loaded(())
    except AuditError:
        with suppress(AuditError):
            tables, notes = board_tables(paths, _BY_IMPRINT, options)
            if tables:
                return tables, notes
        raise
    return tables, notes


def note_unused(table: Table, places: Iterable[int]) -> None:
    """So that nothing that a board wrote is dropped without a word."""
    cells = table.header.cells
    if filled := [cells[at] for at in places if any(row.cells[at] for row in table.rows)]:
        table.warn(f'nothing under {quoted(filled)} was kept. Remarks go under "{COMMENT}".')


def _is_footer(row: Row) -> bool:
    return row[CHOICE].replace(",", "").isdigit() and (
        is_totals_label(row[BATCH]) or is_totals_label(row.cells[0])
    )


class _Choices:
    def __init__(self, contests: Iterable[Contest]) -> None:
        self._contests = {contest.name: contest for contest in contests}
        self._names = Names(self._contests)
        self._readers = {name: ChoiceReader(contest) for name, contest in self._contests.items()}

    def lost(self, jurisdiction: str) -> _Read:
        return tuple((c.name, MISSING) for c in self._contests.values() if c.held_in(jurisdiction))

    def in_table(self, table: Table) -> Iterator[tuple[Row, _Read | None]]:
        """Each row that says anything, and its marks by contest. None is a lost card."""
        read = self._long(table) if CHOICE in table.places else self._wide(table)
        if read is None:
            return
        filled, remarks = False, table.places.keys() & {OTHER_ID, COMMENT}
        faults = table.notes.problems
        for row in table.rows:
            before = len(faults)
            if (marks := read(row)) != () or len(faults) > before:
                filled = True
                yield row, marks
            elif remarks and any(row[column] for column in remarks):
                yield row, ()
        if not filled:
            table.warn(f'no "{CHOICE}" is filled in.')

    def _long(self, table: Table) -> Callable[[Row], _Read | None] | None:
        if CONTEST not in table.places and len(self._contests) > 1:
            table.fault(
                f'there is no column "{CONTEST}", and the audit has several contests. Add it.'
            )
            return None
        note_unused(table, table.header.unused)
        texts = itemgetter(*(table.places[c] for c in (CONTEST, CHOICE) if c in table.places))
        known: dict[object, _Read] = {}

        def read(row: Row) -> _Read | None:
            if (found := known.get(texts(row.cells))) is not None:
                return found
            if not row[CHOICE] or _is_footer(row):
                return ()
            if (found := self._of_row(row)) and not row[CHOICE][0].isdigit():
                known[texts(row.cells)] = found
            return found

        return read

    def _of_row(self, row: Row) -> _Read | None:
        """A lost card needs no contest named."""
        text = row[CONTEST]
        name = self._names.get(text) if text or len(self._contests) > 1 else min(self._contests)
        if name is not None:
            return self._marks(row, name, row[CHOICE])
        if text:
            row.fault(f'"{text}" is not a contest of this audit.{self._names.hint(text)}')
        elif marker_named(row[CHOICE]) == NOT_FOUND:
            return None
        else:
            row.fault("the contest is empty. Fill it in.")
        return ()

    def _marks(self, row: Row, contest: str, text: str) -> _Read:
        try:
            return ((contest, self._readers[contest].marks(text)),)
        except AuditError as error:
            row.fault(error.message)
            return ()

    def _wide(self, table: Table) -> Callable[[Row], _Read] | None:
        columns = self._columns(table)

        def read(row: Row) -> _Read:
            found: list[tuple[str, Marks]] = []
            for (contest, join), places in columns.items():
                if filled := [number for number, at in places.items() if row.cells[at]]:
                    numbers = range(1, max(filled) + 1)
                    parts = (row.cells[places[n]] if n in filled else NO_VOTE for n in numbers)
                    found += self._marks(row, contest, join.join(parts))
            return tuple(found)

        return read if columns else None

    def _columns(self, table: Table) -> dict[tuple[str, str], dict[int, int]]:
        """By contest and what joins its cells: the place of each rank's or mark's column."""
        columns: dict[tuple[str, str], dict[int, int]] = defaultdict(dict)
        strangers = []
        for at in table.header.unused:
            text, kind, number = table.header.cells[at], "", "1"
            if not self._titled(text) and (part := _PART.fullmatch(text)):
                text, kind, number = part.groups()
            if name := self._titled(text):
                places = columns[name, " > " if kind.lower() == "rank" else "; "]
                if places.setdefault(int(number), at) != at:
                    table.fault(f'"{table.header.cells[at]}" has two columns. Keep one.')
            elif any(is_slip(text, known) for known in self._contests):
                table.fault(f'"{text}" is not a contest of this audit.{self._names.hint(text)}')
            else:
                strangers.append(at)
        if columns:
            note_unused(table, strangers)
        elif table.source.named or strangers:
            table.fault(
                f'there is no column "{CHOICE}", nor one that is headed by a contest. Correct the '
                f'header, or give --column "{CHOICE}=HEADER".'
            )
        return columns

    def _titled(self, header: str) -> str | None:
        return self._names.get(header) or self._names.get(header.removeprefix("Contest: "))
