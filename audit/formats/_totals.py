"""Tells rows of totals from rows of data, and checks them against the sums."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from audit.formats._layouts import CANDIDATE, CONTAINER, CONTEST, TABULATOR, VOTES
from audit.formats._rows import Row
from audit.formats._spelling import fold
from audit.formats._tables import whole_number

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
    labelled = {row: _is_labelled(row, name, groups) for row in rows}
    data = [row for row in rows if not labelled[row]]
    doubtful = [row for row in data if _may_be_total(row, name, groups, row is data[-1])]
    if len(data) == len(rows) and not doubtful:
        return data
    sums = _Sums(set(data).difference(doubtful), rows, groups, numbers, aside)
    kept: list[Row] = []
    for row in rows:
        if labelled[row]:
            _check(row, sums)
        elif row in sums.plain:
            sums.add(row)
            kept.append(row)
            continue
        elif len(kept) > 1 and sums.explain(row) and any(_values(row, numbers)):
            row.warn(
                f'"{row[name] or "This row"}" equals the sum of other rows and was taken for a '
                f"total."
            )
        else:
            if row[name] and row is rows[-1]:
                row.warn(
                    f'"{row[name]}" is not the sum of the other rows, so it was kept. Delete it '
                    f"if it is a total."
                )
            sums.add(row, late=True)
            kept.append(row)
            continue
        sums.restart()
    return kept


def without_totals_across(rows: Sequence[Row], column: str, within: Sequence[str]) -> list[Row]:
    """Checks and drops the rows that give a candidate's total over all batches or counties."""
    totals = {row for row in rows if is_totals_label(row[column]) and _names_candidate(row)}
    if totals:
        named = [row for row in rows if _names_candidate(row) and row[column]]
        sums = _Sums(
            set(named) - totals,
            named,
            (CONTEST, CANDIDATE, *within),
            [named[0].table.places[VOTES]],
            None,
        )
        for row in totals:
            _check(row, sums)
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


def _values(row: Row, numbers: Sequence[int]) -> list[int | None]:
    return [whole_number(row.cells[at]) for at in numbers]


class _Sums:
    """The sum of every set of rows that a total could be of."""

    def __init__(
        self,
        plain: set[Row],
        rows: Sequence[Row],
        groups: Sequence[str],
        numbers: Sequence[int],
        aside: Callable[[Row], bool] | None,
    ) -> None:
        self.plain, self.numbers = plain, numbers
        self._groups, self._aside = groups, aside
        self._sums: dict[object, list[int]] = defaultdict(lambda: [0] * len(numbers))
        self._run = 0
        self._last: Row | None = None
        self.sound = all(
            None not in _values(row, numbers) or not any(row.cells[at] for at in numbers)
            for row in plain
        )
        for row in rows:
            if row in plain:
                self._enter(row, self._scopes(row))

    def _scopes(self, row: Row) -> list[object]:
        values = [fold(row[group]) for group in self._groups]
        nested = [tuple(values[: i + 1]) for i in range(1, len(values))]
        return ["all", *((i, value) for i, value in enumerate(values) if value), *nested]

    def _enter(self, row: Row, scopes: Sequence[object]) -> None:
        values = _values(row, self.numbers)
        for strict in (False,) if self._aside and self._aside(row) else (False, True):
            for scope in scopes:
                total = self._sums[scope, strict]
                total[:] = [a + (b or 0) for a, b in zip(total, values, strict=True)]

    def add(self, row: Row, late: bool = False) -> None:
        self._enter(row, [self._run, *(self._scopes(row) if late else ())])
        self._last = row

    def restart(self) -> None:
        self._run += 1

    def expected(self, row: Row) -> list[list[int]]:
        """What the row may hold, the likeliest first."""
        own = [scope for scope in self._scopes(row)[1:] if (scope, False) in self._sums]
        after_data = (self._run, False) in self._sums
        # Without a run of its own, a total follows another one and is of something larger.
        above = self._scopes(self._last)[1:] if self._last and not own and not after_data else []
        scopes = [*own[::-1], *[self._run] * after_data, "all", *above]
        return [self._sums[scope, strict] for scope in scopes for strict in (False, True)]

    def explain(self, row: Row) -> bool:
        given = _values(row, self.numbers)
        return any(
            all(
                not row.cells[at] or a == b
                for at, a, b in zip(self.numbers, given, total, strict=True)
            )
            for total in self.expected(row)
        )


def _check(row: Row, sums: _Sums) -> None:
    if sums.explain(row) or not sums.sound:  # a faulty count has its own message
        return
    for at, total in zip(sums.numbers, sums.expected(row)[0], strict=True):
        text = row.cells[at]
        if text and not text.upper().startswith("=SUM(") and whole_number(text) != total:
            row.fault(
                f'the total of "{row.table.header.cells[at]}" is {text}, but the rows add up to '
                f"{total:,}. Look for a missing or mistyped row, or correct the total."
            )
