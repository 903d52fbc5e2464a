"""The one way to find a published table, and its rows taken as they stand."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from audit._errors import AuditError
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import fold, squash
from audit.formats.tables._tables import Sheet

HEADER_WITHIN = 8
_FILLER = ("no data", "end of worksheet")


class UnknownLayout(AuditError):
    """A table lacks a column that all its known versions have. The file may be sound."""


@dataclass(frozen=True, eq=False)
class Row:
    """A row whose cells are found by their header, as written, folded or squashed.

    An absent cell is empty.
    """

    places: dict[str, int]
    cells: list[str]
    where: str

    def __getitem__(self, column: str) -> str:
        place = self.places.get(column, len(self.cells))
        return self.cells[place] if place < len(self.cells) else ""

    def __contains__(self, column: str) -> bool:
        return column in self.places

    def name(self, column: str) -> str:
        """Colorado's files space one contest's name in several ways."""
        return " ".join(self[column].split())

    def count(self, column: str) -> int:
        number = whole_number(self[column])
        if number is None:
            raise self.fault(column, "a whole number")
        return number

    def number(self, column: str) -> float:
        if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]+([eE]-[0-9]{1,2})?%?", self[column]):
            raise self.fault(column, "a number")
        return float(self[column].removesuffix("%"))

    def fault(self, column: str, wanted: str) -> AuditError:
        if column not in self:
            return UnknownLayout(f'{self.where} is in a table with no column "{column}"')
        *_, written = (name for name, at in self.places.items() if at == self.places[column])
        return AuditError(
            f'{self.where}: "{self[column][:80]}" under "{written}" is not {wanted}. '
            "Get a fresh copy of the file, or leave it out."
        )


def without_filler(sheet: Sheet) -> Sheet:
    """Colorado's workbooks write words in empty cells, for screen readers."""
    if not sheet.name:
        return sheet
    return replace(sheet, rows=[["" if c.lower() in _FILLER else c for c in r] for r in sheet.rows])


def rows_under(sheet: Sheet, *columns: str) -> Iterator[Row]:
    """The rows below the header that has those columns. There are none if no header has."""
    for top, cells in enumerate(sheet.rows[:HEADER_WITHIN]):
        if set(columns) <= set(header_of(cells)):
            return table_at(sheet, top, len(sheet.rows))
    return iter(())


def tables_in(sheet: Sheet, *columns: str) -> Iterator[tuple[int, list[Row]]]:
    """Each header with those columns anywhere in a sheet, and its rows up to a blank one."""
    for top, cells in enumerate(sheet.rows):
        if sum(map(bool, cells)) > 1 and set(columns) <= set(header_of(cells)):
            ends = (end for end in range(top, len(sheet.rows)) if not any(sheet.rows[end]))
            yield top, list(table_at(sheet, top, next(ends, len(sheet.rows))))


def table_at(sheet: Sheet, top: int, end: int) -> Iterator[Row]:
    """The rows that are not blank, from below the header in row `top` up to `end`."""
    header = sheet.rows[top]
    # Two contests can differ only in punctuation, so headers stand as written too.
    spellings = (header_of(header), list(map(fold, header)), header)
    places = {name: place for names in spellings for place, name in enumerate(names)}
    for index in range(top + 1, end):
        if any(sheet.rows[index]):
            yield Row(places, sheet.rows[index], sheet.where(index))


def header_of(cells: list[str]) -> list[str]:
    """Squashed, but "disc +2" and "disc -2" keep their signs."""
    return list(map(_squashed, cells))


@lru_cache(maxsize=2**12)
def _squashed(cell: str) -> str:
    return f"disc{cell[-2:]}" if re.fullmatch(r"disc ?[+-]\d", cell.lower()) else squash(cell)
