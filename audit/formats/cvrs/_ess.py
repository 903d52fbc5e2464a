"""ES&S's table of votes: a column for each vote in a contest, holding the name that was marked."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

from audit._words import plural
from audit.election._marks import OVERVOTE, Marks
from audit.formats.cvrs._collector import Collector, Place
from audit.formats.cvrs._ess_ballots import (
    SERIAL,
    Locator,
    Scanned,
    is_ballots_header,
    is_contest,
    places,
    read_ballots,
    records,
)
from audit.formats.cvrs._format import Format, Job
from audit.formats.cvrs._names import by_rank, candidate, distinct, is_mask, tidy
from audit.formats.cvrs._rows import Rows, open_rows
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import clean

_RANK = re.compile(
    r"[\s:,-]*\(?\b(?:([1-9][0-9]?)(?:st|nd|rd|th) choice|(?:choice|rank) ([1-9][0-9]?))\b\)?",
    re.IGNORECASE,
)
_CONTINUED = re.compile(r"(unnamed: ?[0-9]+)?", re.IGNORECASE)
_UNPLACED = (
    'ES&S\'s file of votes does not say which batch a card is in. Give its "ballots" files too, '
    "in the same command."
)
_BLANK = ("", "undervote", "blank", "skipped")
_ROWS_A_REPORT = 2**14


def _is_header(headings: Sequence[str]) -> bool:
    return SERIAL in headings and any(map(is_contest, headings)) and not is_ballots_header(headings)


class _Masked(Exception):
    """A cell stands for a vote that was withheld."""


class _Contest:
    def __init__(self, cards: Collector, name: str, ranks: dict[int, int]) -> None:
        """`ranks` has the rank of each of its columns."""
        self.columns = list(ranks)
        self._ranks = list(ranks.values())
        self.column = cards.contest(name, ranked=max(self._ranks) > 1)
        self.names: set[str] = set()
        self.marks = lru_cache(maxsize=None)(self._marks)

    def _marks(self, *cells: str) -> Marks | None:
        """None if the contest is not on the card."""
        names = [candidate(cell) for cell in cells]
        if any(map(is_mask, names)):
            raise _Masked
        if not any(names):
            return None
        self.names.update(names)
        if not self.column.ranked:
            # Every vote has its cell, even if unused. A column that is always empty is no vote.
            filled = sum(map(bool, names))
            self.column.votes_allowed = max(self.column.votes_allowed or 0, filled)
        marked = [
            (r, n) for r, n in zip(self._ranks, names, strict=True) if squash(n) not in _BLANK
        ]
        spoilt = {rank for rank, name in marked if squash(name) == "overvote"}
        kept = [(rank, name) for rank, name in marked if rank not in spoilt]
        return by_rank([*kept, *((rank, OVERVOTE) for rank in spoilt)])


def _contests(cards: Collector, header: list[str]) -> list[_Contest]:
    """A contest with several votes has more columns, under the same header or under none."""
    titles = [tidy(cell) for cell in header]
    runs: list[tuple[str, list[int]]] = []
    for column, title in enumerate(titles):
        follows = bool(runs) and runs[-1][1][-1] == column - 1
        if follows and (title == runs[-1][0] or _CONTINUED.fullmatch(title)):
            runs[-1][1].append(column)
        elif title and is_contest(squash(title)):
            runs.append((title, [column]))
    # A ranked contest has a column for each rank, so its name without the rank recurs.
    stems = Counter(_RANK.sub("", title) for title, _ in runs if _RANK.search(title))
    contests: dict[str, dict[int, int]] = defaultdict(dict)
    for name, (title, columns) in zip(distinct(title for title, _ in runs), runs, strict=True):
        rank, stem = _RANK.search(title), _RANK.sub("", title)
        if rank and stems[stem] > 1:
            contests[stem.strip() or "Ranking"][columns[0]] = int(rank[1] or rank[2])
        else:
            contests[name] = dict.fromkeys(columns, 1)
    return [_Contest(cards, name, ranks) for name, ranks in contests.items()]


def _read(job: Job) -> None:
    placed = places(job.cards, read_ballots(job) if job.companions else _own_places(job))
    unused = set(placed)
    for source in job.files:
        with open_rows(source, job.options) as rows:
            job.cards.begin(rows.name)
            job.cards.warn(*rows.warnings)
            _read_votes(job, source, rows, placed, unused)
        job.advance(source, 1)
    if unused:
        job.cards.problem(
            f"The ballots files list {plural(len(unused), 'record')} with no votes, such as Cast "
            f"Vote Record {min(unused)}. The file of votes is cut off, or another is missing."
        )


def _own_places(job: Job) -> dict[int, Scanned]:
    """Without ballots files, whatever the files of votes say."""
    found = {}
    for source in job.files:
        with open_rows(source, job.options) as rows:
            headings = [squash(cell) for cell in rows.up_to(_is_header)[-1]]
            if "batch" not in headings:
                job.cards.warn(_UNPLACED)
            locate, column = Locator(headings), headings.index(SERIAL)
            for row in rows:
                if len(row) > column and (serial := whole_number(clean(row[column]))) is not None:
                    found[serial] = locate(row)
    return found


def _read_votes(
    job: Job, source: Source, rows: Rows, placed: dict[int, Place], unused: set[int]
) -> None:
    cards = job.cards
    header = rows.up_to(_is_header)[-1]
    contests = _contests(cards, header)
    width = len(header)
    for serial, given in records(cards, rows, [squash(cell) for cell in header]):
        row = given + [""] * (width - len(given))
        if any(map(clean, row[width:])) or rows.unended and _is_cut(given, width, contests[-1]):
            cards.problem(
                f"{rows.where}: the row does not end where the header does. The file is cut off "
                "or damaged. Get a fresh copy."
            )
        if serial not in placed:
            cards.problem(
                f"{rows.where}: Cast Vote Record {serial} is in none of the ballots files. "
                "Give all of them, in the same command."
            )
            continue
        unused.discard(serial)
        try:
            marks = [(c.column, c.marks(*map(row.__getitem__, c.columns))) for c in contests]
        except _Masked:
            cards.masked(rows.number)
            continue
        cards.add(rows.number, placed[serial], {c: m for c, m in marks if m is not None})
        if rows.number % _ROWS_A_REPORT == 0:
            job.advance(source, rows.share_read())


def _is_cut(row: list[str], width: int, last: _Contest) -> bool:
    """Whether a last row lacks cells, or ends in the beginning of a name that other rows have."""
    if len(row) < width:
        return True
    end, known = candidate(row[-1]), last.names | {"undervote", "overvote"}
    return bool(end) and end not in known and any(name.startswith(end) for name in known)


FORMAT = Format(
    "ES&S",
    lambda sample: any(map(_is_header, sample.headings)),
    _read,
    lambda sample: any(map(is_ballots_header, sample.headings)),
)
