"""Reads the rows of a grid: cards, masked cards, sums of withheld cards, and faults."""

import re
from collections import Counter
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from audit._arrays import Ints
from audit.election._records import SummedRow
from audit.formats.cvrs._collector import Place
from audit.formats.cvrs._format import Job
from audit.formats.cvrs._grid import EMPTY, MARKED, Layout, grid_contests, is_partly_empty
from audit.formats.cvrs._grid_fast import plain_block
from audit.formats.cvrs._names import ODD_STATUS, REDACTION, cell_of, is_mask
from audit.formats.cvrs._rows import SKIPPED, Rows, TextRows, is_footer
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._tables import clean

# Below this size, reading row by row takes less time than importing Polars.
_FAST_CHARACTERS = 2**20

_ROWS_AT_ONCE = 20_000
_MASKED, _OTHER = 3, 4
_DENSITY = re.compile(r"\s*\([0-9]+%\)$")  # some exports add how dark the mark is
_IMPRINT = re.compile(r"([0-9]{1,9})-([0-9]{1,9})-([0-9]{1,9})")
_SUMMED = (
    "Votes of withheld cards are given without their places in {}. These rows are not cards; "
    "the cards behind them count as cards without a record."
)


def read_grids(job: Job, read_header: Callable[[Rows], Layout]) -> None:
    for source in job.files:
        with job.rows(source) as rows:
            _Reader(job, source, rows, read_header(rows)).read()


def _is_hidden(cell: str) -> bool:
    """Where a number belongs, an X is a mask too."""
    return is_mask(cell) or set(cell.lower()) == {"x"}


@lru_cache(maxsize=2**10)
def _value(cell: str) -> int:
    cell = _DENSITY.sub("", clean(cell))
    if not cell:
        return EMPTY
    if _is_hidden(cell):
        return _MASKED
    count = whole_number(cell)
    return _OTHER if count is None or count > MARKED else count


class _Reader:
    def __init__(self, job: Job, source: Source, rows: Rows, layout: Layout) -> None:
        self._cards = job.cards
        self._advance = lambda: job.advance(source, rows.share_read())
        self._rows = rows
        self._layout = layout
        self._contests = grid_contests(job.cards, rows.name, layout.ovals)
        self._ovals = [oval.column for oval in layout.ovals]
        self._others = sorted(set(range(layout.width)).difference(self._ovals))
        self._waiting: list[tuple[int, Place, bytes]] = []

    def read(self) -> None:
        rows = self._rows
        left = (
            rows.rows_not_taken(lambda text: self._take(rows, text))
            if isinstance(rows, TextRows) and rows.size >= _FAST_CHARACTERS
            else iter(rows)
        )
        for row in left:
            try:
                self._judge(row)
            except ValueError as fault:
                self._cards.problem(f"{rows.where}: {fault}")
            if len(self._waiting) == _ROWS_AT_ONCE:
                self._flush()
        self._flush()
        self._cards.cuts.update((rows.name, cut) for c in self._contests for cut in c.cuts())

    def _take(self, rows: TextRows, text: str) -> int:
        self._flush()
        block = plain_block(text, rows, self._layout, self._cards)
        if block is None and (unwrapped := rows.unwrapped(text)) != text:
            block = plain_block(unwrapped, rows, self._layout, self._cards)
        if block is None:
            return 0
        self._put(block.rows, block.cells)
        self._cards.place_many(block.rows, block.batches, block.numbers, block.imprints)
        return len(block.rows)

    def _flush(self) -> None:
        if self._waiting:
            rows, places, cells = zip(*self._waiting, strict=True)
            grid = np.frombuffer(b"".join(cells), np.uint8).reshape(len(rows), -1)
            self._put(np.array(rows), np.ascontiguousarray(grid.T))
            for row, place in zip(rows, places, strict=True):
                self._cards.place(row, place)
            self._waiting.clear()

    def _put(self, rows: Ints, cells: Ints) -> None:
        for contest in self._contests:
            contest.put(rows, cells[contest.span])
        bare = rows[cells.min(axis=0) == EMPTY]
        if len(bare):
            self._cards.without_contests(int(bare[0]), len(bare))
        self._advance()

    def _judge(self, row: list[str]) -> None:
        """Raises ValueError, with a sentence for the user, if the row is at fault."""
        given, width = len(row), self._layout.width
        row = row + [""] * (width - given)
        cells = bytes(map(_value, map(row.__getitem__, self._ovals)))
        place = self._place(row)
        usual = place is not None and MARKED in cells and _OTHER not in cells
        label = [] if usual else [cell for i in self._others if (cell := clean(row[i]))]
        withheld = any(re.search(REDACTION, cell) for cell in label)
        if place is None and not withheld:
            filled = any(map(clean, row))
            if not filled or is_footer(row) or not label and _OTHER in cells:
                self._cards.count(SKIPPED, self._rows.number, filled, "row")
                return
        self._check_length(row, given, cells)
        if _MASKED in cells or withheld and MARKED not in cells and _OTHER not in cells:
            self._cards.masked(self._rows.number)
        elif withheld or place is None and any(map(_is_hidden, label)):
            self._add_sum(" ".join(label), row)
        elif place is None:
            raise ValueError(
                "the batch or the card's number in it is missing or cannot be read "
                f'("{", ".join(label)[:80]}"). Export the records again with their batches.'
            )
        elif _OTHER in cells:
            raise self._not_a_vote(row, cells.index(_OTHER))
        else:
            status = cell_of(row, self._layout.status)
            flag = f"Status {status}" if status.isdecimal() else status
            if re.search(ODD_STATUS, status) and self._cards.voids(flag, self._rows.number):
                cells = cells.replace(bytes([MARKED]), b"\0")
            self._waiting.append((self._rows.number, place, cells))

    def _check_length(self, row: list[str], given: int, cells: bytes) -> None:
        """Spreadsheets drop empty cells from the end of a row; that never splits a contest."""
        width = self._layout.width
        short = given <= self._ovals[-1]
        doubtful = given != width or self._rows.unended and cells[-1] == EMPTY
        split = doubtful and any(is_partly_empty(cells[c.span]) for c in self._contests)
        if given > width and (split or any(map(clean, row[width:]))):
            raise ValueError(
                f"the row has {given} cells, but the header has {width}. Export the file again."
            )
        if split or short and (self._rows.unended or given <= self._ovals[0]):
            raise ValueError(
                "the row stops short of the last column. The file is cut off or damaged. "
                "Get a fresh copy."
            )

    def _place(self, row: list[str]) -> Place | None:
        layout = self._layout
        columns = (layout.tabulator, layout.batch, layout.number, layout.serial)
        tabulator, batch, record, serial, imprint, other = (
            cell_of(row, column) for column in (*columns, layout.imprint, layout.other_imprint)
        )
        number, imprint = whole_number(record), imprint or other
        if (number is None or not batch) and (parts := _IMPRINT.fullmatch(imprint)):
            return Place(tabulator or parts[1], batch or parts[2], int(parts[3]), imprint=imprint)
        if is_mask(batch) or is_mask(tabulator) or layout.batch is not None and not batch:
            return None
        if layout.batch is None or layout.number is None:
            named = layout.serial is None or whole_number(serial) is not None
            return Place(tabulator, batch, identifier=serial, imprint=imprint) if named else None
        return None if number is None else Place(tabulator, batch, number, imprint=imprint)

    def _add_sum(self, label: str, row: list[str]) -> None:
        """A ranked contest gives its first choices."""
        votes: dict[str, dict[str, int]] = {}
        for contest in self._contests:
            sums: Counter[str] = Counter()
            for oval, (rank, name) in enumerate(contest.choices, contest.span.start):
                if cell := clean(row[self._ovals[oval]]):
                    count = whole_number(cell)
                    if count is None:
                        raise self._not_a_vote(row, oval)
                    sums[self._cards.spell(name)] += count if rank == 1 else 0
            if sums:
                votes[contest.column.name] = dict(sums)
        self._cards.summed.append(SummedRow(label, votes))
        self._cards.count(_SUMMED, self._rows.number, noun="row")

    def _not_a_vote(self, row: list[str], index: int) -> ValueError:
        oval = self._layout.ovals[index]
        return ValueError(
            f'"{clean(row[oval.column])[:40]}" stands under "{oval.candidate}" in '
            f'"{oval.contest}", where a card has 1, 0 or nothing. Export the file again.'
        )
