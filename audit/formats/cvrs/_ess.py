"""ES&S's table of votes: a column for each vote in a contest, holding the name that was marked."""

import re
from collections.abc import Iterator, Sequence

from audit._words import plural
from audit.election._marks import BLANK
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._column import Column
from audit.formats.cvrs._ess_ballots import (
    BATCH,
    ID,
    SERIAL,
    Locator,
    Scanned,
    is_ballots_header,
    is_contest,
    places,
    read_ballots,
    records,
)
from audit.formats.cvrs._ess_contests import Contest, Masked, contests_of, rank_in
from audit.formats.cvrs._format import Format, Job, Sample
from audit.formats.cvrs._names import VOIDING, candidate, column_of, tidy
from audit.formats.cvrs._rows import SKIPPED, Rows, is_total, open_rows
from audit.formats.cvrs._splits import Splits
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import clean

_UNPLACED = (
    'ES&S\'s file of votes does not say which batch a card is in. Give its "ballots" files too, '
    "in the same command."
)
_SQUASHED_RANK = re.compile(r"^(1st|2nd)$|(1st|2nd|first|second)choice|(choice|rank)[12]")
_ROWS_A_REPORT = 2**14
_MOST_COUNTED = 5_000_000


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


def _read(job: Job) -> None:
    heads = {source: _headings(job, source) for source in job.unrepeated()}
    unplaced = any(column_of(headings, *BATCH) is None for headings in heads.values())
    ballots = [source for source in heads if unplaced and is_ballots_header(heads[source])]
    files = [source for source in heads if source not in ballots]
    ballots = [*job.companions, *ballots]
    afresh = job.cards.conventions.numbers_restart and not ballots
    numbered = [source for source in files if SERIAL in heads[source] and not afresh]
    scanned = read_ballots(job, ballots) if ballots else _own_places(job, numbered)
    placed, unused = places(job.cards, scanned), set(scanned)
    splits, columns = Splits(job.cards), []
    for source in files:
        with open_rows(source, job.options) as rows:
            job.cards.begin(rows.name)
            job.cards.warn(*rows.warnings)
            header = rows.up_to(_is_header)[-1]
            cards = (
                _numbered(job.cards, rows, heads[source], scanned, placed, unused)
                if source in numbered
                else _unnumbered(job.cards, rows, heads[source], header)
            )
            splits.begin(source.parts[-1], heads[source])
            columns += _read_votes(job, source, rows, header, cards, splits)
        job.advance(source, 1)
    for column in dict.fromkeys(columns):
        splits.split(column)
    if unused:
        job.cards.problem(
            f"The ballots files list {plural(len(unused), 'record')} with no votes, such as Cast "
            f"Vote Record {min(unused)}. The file of votes is cut off, or another is missing."
        )


def _headings(job: Job, source: Source) -> list[str]:
    return next(filter(_is_header, Sample(source, job.options).headings))


def _own_places(job: Job, files: Sequence[Source]) -> dict[int, Scanned]:
    """Without ballots files, whatever the files of votes say."""
    found = {}
    for source in files:
        with open_rows(source, job.options) as rows:
            headings = [squash(cell) for cell in rows.up_to(_is_header)[-1]]
            if column_of(headings, *BATCH) is None:
                job.cards.warn(_UNPLACED)
            locate, column = Locator(headings), headings.index(SERIAL)
            for row in rows:
                if len(row) > column and (serial := whole_number(clean(row[column]))) is not None:
                    found[serial] = locate(row)
    return found


def _numbered(
    cards: Collector,
    rows: Rows,
    headings: list[str],
    scanned: dict[int, Scanned],
    placed: dict[int, Place],
    unused: set[int],
) -> Iterator[tuple[list[str], Place, str]]:
    """Each card's row, place and status."""
    counts = column_of(headings, "count")
    for serial, row in records(cards, rows, headings):
        if counts is not None and counts < len(row) and clean(row[counts]) not in ("", "1"):
            cards.problem(
                f"{rows.where}: a Cast Vote Record is one card, but its Count is not 1. If the row "
                "stands for several cards, give --numbers-restart."
            )
        if serial not in placed:
            cards.problem(
                f"{rows.where}: Cast Vote Record {serial} is in none of the ballots files. "
                "Give all of them, in the same command."
            )
            continue
        unused.discard(serial)
        yield row, placed[serial], scanned[serial].status


def _unnumbered(
    cards: Collector, rows: Rows, headings: list[str], header: list[str]
) -> Iterator[tuple[list[str], Place, str]]:
    """As `_numbered`, for a sheet with no Cast Vote Record. Its `Count` makes a row many cards."""
    locate, counts = Locator(headings), column_of(headings, "count")
    ids = [i for i, heading in enumerate(headings) if ID.fullmatch(heading)]
    votes = [i for i, heading in enumerate(headings) if is_contest(heading)]
    for given in rows:
        row = [*map(clean, given), *[""] * (len(header) - len(given))]
        voteless = not any(row[i] for i in votes) and len(given) < len(header)
        if not any(row) or voteless and not rows.unended or is_total(row) or given == header:
            cards.count(SKIPPED, rows.number, any(row), "row")
            continue
        count = 1 if counts is None else whole_number(row[counts])
        if count is None or count > 1 and len(cards) + count > _MOST_COUNTED:
            cards.problem(
                f'{rows.where}: the Count is "{row[counts or 0][:40]}", which is no number of '
                "cards that an export could have. Export the file again."
            )
            continue
        found = locate(row)
        key = f"{row[ids[0]]} of {rows.name}" if ids and row[ids[0]] and count == 1 else ""
        for _ in range(count):
            yield given, Place(found.tabulator, found.batch, identifier=key), found.status


def _read_votes(
    job: Job,
    source: Source,
    rows: Rows,
    header: list[str],
    found: Iterator[tuple[list[str], Place, str]],
    splits: Splits,
) -> list[Column]:
    cards, width = job.cards, len(header)
    contests = contests_of(cards, rows.name, header)
    # A first column with no header only numbers the rows.
    bare = {i for i in range(1, width) if not clean(header[i])}
    bare.difference_update(*(contest.columns for contest in contests))
    for given, place, status in found:
        row = given + [""] * (width - len(given))
        if any(map(clean, row[width:])) or rows.unended and _is_cut(given, width, contests[-1]):
            cards.problem(
                f"{rows.where}: the row does not end where the header does. The file is cut off "
                "or damaged. Get a fresh copy."
            )
        for column in [i for i in bare if clean(row[i])]:
            bare.remove(column)
            cards.problem(
                f'{rows.where}: "{row[column][:40]}" stands in column {column + 1}, which has no '
                "header. Give it one, or export the file again."
            )
        try:
            marks = [(c.column, c.marks(*map(row.__getitem__, c.columns))) for c in contests]
        except Masked:
            cards.masked(rows.number)
            continue
        void = status and re.search(VOIDING, status) and cards.voids(status, rows.number)
        cards.add(rows.number, place, {c: BLANK if void else m for c, m in marks if m is not None})
        splits.add(row)
        if rows.number % _ROWS_A_REPORT == 0:
            job.advance(source, rows.share_read())
    for contest in contests:
        cards.cuts.update((rows.name, cut) for cut in contest.cuts())
        if contest.may_hide_write_ins():
            cards.warn(
                f'{rows.name}: empty cells in "{contest.column.name}" are read as not marked. If '
                "they are write-ins, which ES&S shows as pictures, give --blank-is-write-in."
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
    _read,
    lambda sample: any(map(is_ballots_header, sample.headings)),
)
