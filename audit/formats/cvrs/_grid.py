"""Tables with a row for each card and a column for each oval, holding 1, 0 or nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from audit._arrays import Ints
from audit.election._marks import WRITE_IN
from audit.formats.cvrs._collector import Collector
from audit.formats.cvrs._names import by_rank, cuts_between, distinct, told_apart

MARKED, EMPTY = 1, 2
"""What a cell holds, if not 0. `EMPTY` means that the oval is not on the card."""

_PARTLY_EMPTY = (
    'Some columns of "{contest}" are empty and others are not on {}. The empty ones count as '
    "not marked. If these are two contests, give each its own name in the header."
)


class Oval(NamedTuple):
    column: int
    contest: str
    candidate: str
    votes_allowed: int | None
    rank: int | None = None
    party: str = ""


@dataclass(frozen=True)
class Layout:
    """What a header says. Columns count from 0, and None is one that the file lacks."""

    width: int
    ovals: Sequence[Oval]
    tabulator: int | None
    batch: int | None
    number: int | None
    imprint: int | None = None
    """The id stamped on the card, which may be `tabulator-batch-number`."""
    other_imprint: int | None = None
    """Stands in where that is empty."""
    serial: int | None = None
    """Numbers the cards through the whole export."""
    status: int | None = None


def is_partly_empty(cells: bytes) -> bool:
    return 0 < cells.count(EMPTY) < len(cells)


class GridContest:
    """The ovals of one contest, and the marks that their cells stand for."""

    def __init__(self, cards: Collector, name: str, ovals: Sequence[Oval], first: int) -> None:
        self.span = slice(first, first + len(ovals))
        ranks = [oval.rank or 1 for oval in ovals]
        names = {
            rank: iter(distinct(oval.candidate for oval in ovals if (oval.rank or 1) == rank))
            for rank in set(ranks)
        }
        self.choices = [(rank, next(names[rank])) for rank in ranks]
        ranked = ovals[0].rank is not None
        candidates = (name for _, name in self.choices)
        self.column = cards.contest(name, candidates, ovals[0].votes_allowed, ranked)
        self._cards = cards
        self._ovals = ovals
        self._codes = {bytes([EMPTY] * len(ovals)): 0}

    def put(self, rows: Ints, cells: Ints) -> None:
        """Records this contest for the cards that are about to be added."""
        kind, examples = _kinds(cells)
        patterns = [pattern.tobytes() for pattern in cells.T[examples]]
        self.column.put_many(len(self._cards), list(map(self._code, patterns)), kind)
        if odd := [i for i, pattern in enumerate(patterns) if is_partly_empty(pattern)]:
            rows = rows[np.isin(kind, odd)]
            warning = _PARTLY_EMPTY.replace("{contest}", self.column.name)
            self._cards.count(warning, int(rows[0]), len(rows))

    def cuts(self) -> list[int]:
        """The columns where another contest begins. Only a file that writes zeros shows it."""
        filled = [[cell != EMPTY for cell in cells] for cells in self._codes]
        has_zeros = any(0 in cells for cells in self._codes)
        return [self._ovals[i].column for i in cuts_between(filled) if has_zeros]

    def _code(self, cells: bytes) -> int:
        if cells not in self._codes:
            pairs = zip(self.choices, cells, strict=True)
            marks = by_rank(choice for choice, cell in pairs if cell == MARKED)
            self._codes[cells] = self.column.code(marks)
        return self._codes[cells]


def grid_contests(cards: Collector, file: str, ovals: Sequence[Oval]) -> list[GridContest]:
    """Neighbouring ovals under one name are one contest, until its first line recurs."""
    runs: list[list[Oval]] = []
    for _, neighbours in groupby(ovals, lambda oval: (oval.contest, oval.votes_allowed)):
        first, *others = neighbours
        runs.append([first])
        for oval in others:
            again = oval._replace(column=first.column) == first and oval.candidate != WRITE_IN
            if again and len(runs[-1]) > 1 or (file, oval.column) in cards.cuts:
                runs.append([])
            runs[-1].append(oval)
    parties = [{oval.party for oval in run if oval.candidate != WRITE_IN} for run in runs]
    names = told_apart([(run[0].contest, found) for run, found in zip(runs, parties, strict=True)])
    contests: list[GridContest] = []
    for name, run in zip(names, runs, strict=True):
        cards.namesake(run[0].contest, name)
        contests.append(GridContest(cards, name, run, contests[-1].span.stop if contests else 0))
    return contests


def _kinds(cells: Ints) -> tuple[Ints, Ints]:
    """Numbers the distinct cards from 0. Gives each card's number, and one card of each number.

    Cells are digits in base 3, taken a few at a time, so that counting can replace sorting.
    """
    cards = cells.shape[1]
    kind: Ints = np.zeros(cards, np.intp)
    kinds = 1
    for start in range(0, len(cells), 8):
        digits = cells[start : start + 8]
        key = digits[0].astype(np.uint16)
        for digit in digits[1:]:
            key *= 3
            key += digit
        span = 3 ** len(digits)
        wide = kind.astype(np.intp) * span + key if start else key.astype(np.intp)
        if kinds * span > 2**20:
            _, examples, kind = np.unique(wide, return_index=True, return_inverse=True)
        else:
            table = np.full(kinds * span, -1, np.int32)
            table[wide] = np.arange(cards, dtype=np.int32)
            found = np.flatnonzero(table >= 0)
            examples = table[found].astype(np.intp)
            table[found] = np.arange(len(found))
            kind = table.take(wide)
        kinds = len(examples)
    return kind, examples
