"""The rows of a published table, taken as they stand."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from audit._errors import AuditError
from audit.formats.tables._numbers import whole_number
from audit.formats.tables._spelling import squash
from audit.formats.tables._tables import Sheet

HEADER_WITHIN = 8
_FILLER = ("no data", "end of worksheet")


@dataclass(frozen=True)
class Row:
    """A row whose cells are found by their squashed header. An absent cell is empty."""

    cells: dict[str, str]
    where: str

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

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
        return AuditError(
            f'{self.where}: "{self[column][:80]}" under "{column}" is not {wanted}. '
            "Get a fresh copy of the file, or leave it out."
        )


def rows_under(sheet: Sheet, *columns: str) -> Iterator[Row]:
    """The rows below the header that has those columns. There are none if no header has."""
    for top, cells in enumerate(sheet.rows[:HEADER_WITHIN]):
        header = header_of(cells)
        if set(columns) <= set(header):
            for index in range(top + 1, len(sheet.rows)):
                row = ["" if cell.lower() in _FILLER else cell for cell in sheet.rows[index]]
                if any(row):
                    named = dict(zip(header, row, strict=False))
                    for column in named.keys() & {"contest", "contestname"}:
                        named[column] = " ".join(named[column].split())
                    yield Row(named, sheet.where(index))
            return


def header_of(cells: list[str]) -> list[str]:
    """Squashed, but "disc +2" and "disc -2" keep their signs."""
    return [
        f"disc{c[-2:]}" if re.fullmatch(r"disc ?[+-]\d", c.lower()) else squash(c) for c in cells
    ]
