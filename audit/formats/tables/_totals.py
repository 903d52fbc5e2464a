"""Tells rows of totals from rows of data, and checks them against the sums."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from operator import add
from typing import TypeAlias

from audit.formats.tables._layouts import CANDIDATE, CONTAINER, CONTEST, TABULATOR, VOTES
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._rows import Row
from audit.formats.tables._spelling import fold

_Pair: TypeAlias = tuple[tuple[int, ...], ...]
"""Each column's sum, and then its sum without the rows set aside, if there can be any."""

_OF_WHAT = r"(all|of|number|no|ballots?|cards?|votes?|valid|cast|batches|count|counted|county)"
_LABEL = re.compile(
    rf"\W*((grand|sub|overall|{_OF_WHAT})\W*)*(totals?|totale?s|sum|summe|gesamt)(\W+{_OF_WHAT})*\W*"
)
_WORD = re.compile(r"\b(sub)?totals?\b", re.IGNORECASE)
_SHELVES = (TABULATOR, CONTAINER)
_TRACE = re.compile("total|sum|gesamt", re.IGNORECASE)


def is_totals_label(text: str) -> bool:
    """Whether a cell says "Total", "Grand total:" or the like, and nothing else."""
    return len(text) < 60 and bool(_TRACE.search(text) and _LABEL.fullmatch(fold(text)))


def without_totals(
    rows: Sequence[Row],
    name: str,
    groups: Sequence[str],
    numbers: Sequence[int],
    aside: Callable[[Row], bool] | None = None,
) -> list[Row]:
    """The rows of data.

    `name` is the column that names a row, and `numbers` are the places of the columns that add
    up. A total may be of the whole table, of the rows since the last total, or of those that
    share a value in the `groups` columns, with or without the rows that `aside` picks.
    """
    suspects = [row for row in rows if not row[name] or _TRACE.search(" ".join(row.cells))]
    labelled = {row for row in suspects if _is_labelled(row, name, groups)}
    data = [row for row in rows if row not in labelled]
    doubtful = {
        row
        for row in (*suspects, *data[-1:])
        if row not in labelled and _may_be_total(row, name, groups, row is data[-1])
    }
    if not labelled and not doubtful:
        return data
    sums = _Sums([row for row in data if row not in doubtful], groups, numbers, aside)
    kept: list[Row] = []
    start = 0
    for row in rows:
        if row in labelled:
            sums.check(row, kept[start:], kept[-1:])
            start = len(kept)
        elif row not in doubtful:
            kept.append(row)
        elif len(kept) > 1 and sums.explain(row, kept[start:], kept[-1:], surely=True):
            row.warn(
                f'"{row[name] or "This row"}" equals the sum of other rows and was taken for a '
                "total. If it is not one, give it another name."
            )
            start = len(kept)
        else:
            if row[name] and row is rows[-1]:
                row.warn(
                    f'"{row[name]}" is not the sum of the other rows, so it was kept. Delete it '
                    "if it is a total."
                )
            sums.rows.append(row)
            kept.append(row)
    return kept


def without_totals_across(rows: Sequence[Row], column: str, within: Sequence[str]) -> list[Row]:
    """Checks and drops the rows that give a candidate's total over all batches or counties."""
    totals = {row for row in rows if is_totals_label(row[column]) and _names_candidate(row)}
    if totals:
        parts = [row for row in rows if _names_candidate(row) and row not in totals]
        groups = (CONTEST, CANDIDATE, *within)
        sums = _Sums(parts, groups, [rows[0].table.places[VOTES]], None)
        for row in totals:
            sums.check(row, (), ())
    return [row for row in rows if row not in totals]


def _names_candidate(row: Row) -> bool:
    return bool(row[CANDIDATE]) and not is_totals_label(row[CANDIDATE])


def _is_labelled(row: Row, name: str, groups: Sequence[str]) -> bool:
    if row[name]:
        # Beside "Total", the name's column may hold how many rows there are.
        beside = row[name].isdigit() and any(is_totals_label(row[group]) for group in groups)
        return beside or is_totals_label(row[name])
    return any(_WORD.search(cell) or is_totals_label(cell) for cell in row.cells)


def _may_be_total(row: Row, name: str, groups: Sequence[str], last: bool) -> bool:
    """Whether only the sums can tell, as with "Adams Total", or a last row with no name."""
    if not row[name]:
        return last
    shelved = [row[group] for group in groups if group in _SHELVES and group in row.table.places]
    if shelved and all(shelved):
        return False
    word = _WORD.search(row[name])
    if word and not row[name][word.end() :].strip(": "):
        return True
    return last and (bool(word) or fold(row[name]) in ("all", "all batches"))


class _Sums:
    """The sums of the sets of rows that a total could be of, worked out when they are needed."""

    def __init__(
        self,
        rows: list[Row],
        groups: Sequence[str],
        numbers: Sequence[int],
        aside: Callable[[Row], bool] | None,
    ) -> None:
        self.rows, self._groups, self._numbers, self._aside = rows, groups, numbers, aside
        self._entered = 0
        self._scoped: dict[object, _Pair] = {}

    def explain(
        self, row: Row, run: Sequence[Row], above: Sequence[Row], surely: bool = False
    ) -> bool:
        """Whether the row holds such a sum. `run` is the rows since the last total.

        `above` is the nearest row of data, if any. `surely` asks for a number above 0 too.
        """
        given = {
            i: whole_number(row.cells[at]) for i, at in enumerate(self._numbers) if row.cells[at]
        }
        if surely and not any(given.values()):
            return False
        totals = (total for pair in self._possible(row, run, above) for total in pair)
        return any(all(total[i] == number for i, number in given.items()) for total in totals)

    def check(self, row: Row, run: Sequence[Row], above: Sequence[Row]) -> None:
        if self.explain(row, run, above) or self._faulty:
            return
        own = self._of(row)
        likeliest = self._add(run) if run and len(own) == 1 else own[-1]
        for at, total in zip(self._numbers, likeliest[0], strict=True):
            text = row.cells[at]
            if text and not text.upper().startswith("=SUM(") and whole_number(text) != total:
                row.fault(
                    f'the total of "{row.table.header.cells[at]}" is {text}, but the rows add up '
                    f"to {total:,}. Look for a missing or mistyped row, or correct the total."
                )

    @cached_property
    def _faulty(self) -> bool:
        """A count that cannot be read gets a message of its own, and no sum can be right."""
        cells = (row.cells[at] for row in self.rows for at in self._numbers)
        return any(cell and whole_number(cell) is None for cell in cells)

    def _possible(self, row: Row, run: Sequence[Row], above: Sequence[Row]) -> Iterator[_Pair]:
        if run:
            yield self._add(run)
        own = self._of(row)
        # A total that follows another total is of a larger group of the rows above.
        yield from self._of(above[0]) if above and not run and len(own) == 1 else own

    def _scopes(self, row: Row) -> list[object]:
        values = [fold(row[group]) for group in self._groups]
        nested = [tuple(values[: i + 1]) for i in range(1, len(values))]
        return ["all", *((i, value) for i, value in enumerate(values) if value), *nested]

    def _of(self, row: Row) -> list[_Pair]:
        """The sums of all rows, and then of the groups that a row names, the narrowest last."""
        members: dict[object, list[Row]] = {"all": []}
        for member in self.rows[self._entered :]:
            for scope in self._scopes(member):
                members.setdefault(scope, []).append(member)
        self._entered = len(self.rows)
        for scope, rows in members.items():
            pairs = zip(self._add(rows), self._scoped.get(scope) or self._add(()), strict=True)
            self._scoped[scope] = tuple(tuple(map(add, a, b)) for a, b in pairs)
        return [self._scoped[scope] for scope in self._scopes(row) if scope in self._scoped]

    def _add(self, rows: Sequence[Row]) -> _Pair:
        without = [[row for row in rows if not self._aside(row)]] if self._aside else []
        return tuple(
            tuple(sum(whole_number(row.cells[at]) or 0 for row in part) for at in self._numbers)
            for part in (rows, *without)
        )
