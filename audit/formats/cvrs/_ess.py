"""ES&S's table of votes: a column for each vote in a contest, holding the name that was marked."""

import re
from collections.abc import Iterator, Sequence
from itertools import repeat

from audit._words import plural
from audit.formats.cvrs._collector import Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._ess_ballots import (
    BATCH,
    ID,
    SERIAL,
    Locator,
    is_ballots_header,
    is_contest,
    places,
    read_ballots,
    records,
)
from audit.formats.cvrs._ess_contests import Contest, Masked, contests_of, rank_in
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import candidate, cell_of, column_of, tidy
from audit.formats.cvrs._rows import SKIPPED, Rows, is_total, open_rows
from audit.formats.cvrs._splits import Splits
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import clean

_UNPLACED = (
    'ES&S\'s file of votes does not say which batch a card is in. Give its "ballots" files too, '
    "in the same command."
)
_SQUASHED_RANK = re.compile(r"^(1st|2nd)$|(1st|2nd|first|second)choice|(choice|rank)[12]")
_ROWS_A_REPORT = 2**14
_MOST_COUNTED = 5_000_000
_Card = tuple[list[str], Place]


def _is_header(headings: Sequence[str]) -> bool:
    ranked = sum(1 for heading in headings if _SQUASHED_RANK.search(heading)) > 1
    return any(map(is_contest, headings)) if SERIAL in headings else ranked


def _holds_votes(sample: Sample) -> bool:
    """Without a Cast Vote Record, only ranks show it. A sheet of readings has those too."""
    for row, headings in zip(sample.rows, sample.headings, strict=True):
        if _is_header(headings):
            ranks = {rank_in(tidy(cell)) for cell in row}
            ranked = any(found and found[1] == 2 and (found[0], 1) in ranks for found in ranks)
            return SERIAL in headings or ranked and "position" not in headings
    return False


class _Export:
    def __init__(self, job: Job) -> None:
        self._job, self._cards, self._splits = job, job.cards, Splits(job.cards)
        heads = {one: Sample(one, job.options).header(_is_header) for one in job.unrepeated()}
        unplaced = any(column_of(headings, *BATCH) is None for headings in heads.values())
        ballots = [source for source in heads if unplaced and is_ballots_header(heads[source])]
        self._files = {source: heads[source] for source in heads if source not in ballots}
        ballots = [*job.companions, *ballots]
        afresh = job.cards.conventions.numbers_restart and not ballots
        self._serial = [one for one in self._files if SERIAL in heads[one] and not afresh]
        found = read_ballots(job, ballots) if ballots else self._own_places()
        self._placed, self._unused = places(job.cards, found), set(found)

    def read(self) -> None:
        columns = []
        for source, headings in self._files.items():
            with self._job.rows(source) as rows:
                self._splits.begin(source.parts[-1], headings)
                columns += self._read_votes(source, rows)
        for column in dict.fromkeys(columns):
            self._splits.split(column)
        if unused := self._unused:
            self._cards.problem(
                f"The ballots files list {plural(len(unused), 'record')} with no votes, such as "
                f"Cast Vote Record {min(unused)}. The file of votes is cut off, or another is "
                "missing."
            )

    def _own_places(self) -> dict[int, Place]:
        """Without ballots files, whatever the files of votes say."""
        found = {}
        for source in self._serial:
            with open_rows(source, self._job.options) as rows:
                headings = rows.headings(_is_header)
                if column_of(headings, *BATCH) is None:
                    self._cards.warn(_UNPLACED)
                locate, column = Locator(headings), headings.index(SERIAL)
                for row in rows:
                    if (serial := whole_number(cell_of(row, column))) is not None:
                        found[serial] = locate(row)
        return found

    def _numbered(self, rows: Rows, headings: list[str]) -> Iterator[_Card]:
        counts = column_of(headings, "count")
        for serial, row in records(self._cards, rows, headings):
            if (count := cell_of(row, counts)) and whole_number(count) != 1:
                self._cards.problem(
                    f"{rows.where}: a Cast Vote Record is one card, but its Count is not 1. If the "
                    "row stands for several cards, give --numbers-restart."
                )
            if serial in self._placed:
                self._unused.discard(serial)
                yield row, self._placed[serial]
            else:
                self._cards.problem(
                    f"{rows.where}: Cast Vote Record {serial} is in none of the ballots files. "
                    "Give all of them, in the same command."
                )

    def _unnumbered(self, rows: Rows, headings: list[str], header: list[str]) -> Iterator[_Card]:
        """For a sheet with no Cast Vote Record. Its `Count` makes a row many cards."""
        locate, counts = Locator(headings), column_of(headings, "count")
        ids = next((i for i, heading in enumerate(headings) if ID.fullmatch(heading)), None)
        votes = [i for i, heading in enumerate(headings) if is_contest(heading)]
        for row in rows:
            filled = any(map(clean, row))
            note = len(row) < len(header) and not any(cell_of(row, i) for i in votes)
            if not filled or note and not rows.unended or is_total(row) or row == header:
                self._cards.count(SKIPPED, rows.number, filled, "row")
                continue
            count = 1 if counts is None else whole_number(cell_of(row, counts))
            if count is None or count > 1 and len(self._cards) + count > _MOST_COUNTED:
                self._cards.problem(
                    f'{rows.where}: the Count is "{cell_of(row, counts)[:40]}", which is no number '
                    "of cards that an export could have. Export the file again."
                )
                continue
            key = cell_of(row, ids) if count == 1 else ""
            key = key and f"{key} of {rows.name}"
            place = locate(row)._replace(number=None, identifier=key, imprint="")
            yield from repeat((row, place), count)

    def _read_votes(self, source: Source, rows: Rows) -> list[Column]:
        cards, headings, header = self._cards, self._files[source], rows.up_to(_is_header)[-1]
        contests, width = contests_of(cards, rows.name, header), len(header)
        # A first column with no header only numbers the rows.
        bare = {i for i in range(1, width) if not clean(header[i])}
        bare.difference_update(*(contest.columns for contest in contests))
        for given, place in (
            self._numbered(rows, headings)
            if source in self._serial
            else self._unnumbered(rows, headings, header)
        ):
            row = given + [""] * (width - len(given))
            if any(map(clean, row[width:])) or rows.unended and _is_cut(given, width, contests[-1]):
                cards.problem(
                    f"{rows.where}: the row does not end where the header does. The file is cut "
                    "off or damaged. Get a fresh copy."
                )
            for column in [i for i in bare if clean(row[i])]:
                bare.remove(column)
                cards.problem(
                    f'{rows.where}: "{row[column][:40]}" stands in column {column + 1}, which has '
                    "no header. Give it one, or export the file again."
                )
            try:
                found = [(c.column, c.marks(*map(row.__getitem__, c.columns))) for c in contests]
            except Masked:
                cards.masked(rows.number)
                continue
            except ValueError as fault:
                cards.problem(f"{rows.where}: {fault}. Export the file again.")
                continue
            cards.add(rows.number, place, {c: marks for c, marks in found if marks is not None})
            self._splits.add(row)
            if rows.number % _ROWS_A_REPORT == 0:
                self._job.advance(source, rows.share_read())
        for contest in contests:
            cards.cuts.update((rows.name, cut) for cut in contest.cuts())
            if contest.may_hide_write_ins():
                cards.warn(
                    f'{rows.name}: empty cells in "{contest.column.name}" are read as not marked. '
                    "If they are write-ins, which ES&S shows as pictures, give --blank-is-write-in."
                )
        return [contest.column for contest in contests]


def _is_cut(row: list[str], width: int, last: Contest) -> bool:
    """Whether a last row lacks cells, or ends in the beginning of a name that other rows have."""
    if len(row) < width:
        return True
    end, known = candidate(row[-1]), last.names | {"undervote", "overvote"}
    return bool(end) and end not in known and any(name.startswith(end) for name in known)


FORMAT = Format(
    "ES&S",
    _holds_votes,
    lambda job: _Export(job).read(),
    lambda sample: sample.header(is_ballots_header),
)
