"""The rows of a table by the names of their columns, and the notes made while reading them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import TypeVar

from audit._errors import AuditError
from audit._words import plural, quoted
from audit.formats.tables import _layouts as layouts
from audit.formats.tables._headers import Header
from audit.formats.tables._layouts import Layout
from audit.formats.tables._mangled import looks_converted
from audit.formats.tables._numbers import points_mark_thousands, whole_number
from audit.formats.tables._sources import Source
from audit.formats.tables._spelling import fold
from audit.formats.tables._tables import Loaded, Sheet
from audit.formats.tables._text import SEPARATORS
from audit.formats.tables._workbooks import MAX_CELLS

T = TypeVar("T")

# Far above any electorate, and low enough that sums of products stay within 64 bits.
MAX_COUNT = 2_000_000_000

_NUMBERS = (layouts.CARDS, layouts.VOTES, layouts.POSITION)
COUNTS = (*_NUMBERS, layouts.CARDS_COUNTED, layouts.CARD_BOUND, layouts.LATE_CARDS)
_REMARK = re.compile(
    r"#+ |\*|//|-{3}|```|(notes?|source|prepared|generated|printed|exported|created|signed"
    r"|signature|certified|report|end of|page \d+|last updated|run date)\b",
    re.IGNORECASE,
)


@dataclass
class Notes:
    """Gathers what is wrong with the files, so that the user hears all of it at once."""

    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def loaded(self, items: Iterable[T], guessed: Iterable[str] = ()) -> Loaded[T]:
        problems = sorted(dict.fromkeys(self.problems), key=_file_and_row)
        if len(problems) == 1:
            raise AuditError(problems[0])
        if problems:
            raise AuditError(
                f"Nothing was loaded, because of {plural(len(problems), 'problem')}:", problems
            )
        return Loaded(list(items), list(dict.fromkeys(self.warnings)), frozenset(guessed))


def _file_and_row(problem: str) -> tuple[str, int]:
    place = re.match(r"(.*?), row (\d+):", problem)
    return (place[1], int(place[2])) if place else (problem, 0)


@dataclass(frozen=True, eq=False)
class Table:
    source: Source
    sheet: Sheet
    header: Header
    places: dict[str, int]
    notes: Notes
    rows: list["Row"] = field(default_factory=list)

    def fault(self, text: str) -> None:
        self.notes.problems.append(f"{self.sheet.where(self.header.index)}: {text}")

    def warn(self, text: str) -> None:
        self.notes.warnings.append(f"{self.sheet.label}: {text}")


@dataclass(slots=True, eq=False)  # a frozen one takes three times as long to make
class Row:
    table: Table
    index: int
    cells: list[str]

    def __getitem__(self, column: str) -> str:
        """Empty if the table has no such column."""
        place = self.table.places.get(column)
        return "" if place is None else self.cells[place]

    @property
    def where(self) -> str:
        return self.table.sheet.where(self.index)

    def beside(self, other: "Row") -> str:
        """Names this row in a message that has already named the other."""
        return self.table.sheet.row_name(self.index) if self.table is other.table else self.where

    def fault(self, text: str) -> None:
        self.table.notes.problems.append(f"{self.where}: {text}")

    def warn(self, text: str) -> None:
        self.table.notes.warnings.append(f"{self.where}: {text}")

    def count(self, column: str | int) -> int | None:
        """The whole number in a cell. Anything else is noted as a fault."""
        place = self.table.places[column] if isinstance(column, str) else column
        text = self.cells[place]
        number = whole_number(text)
        if number is not None and number <= MAX_COUNT:
            return number
        self.fault(f'"{self.table.header.cells[place]}" {_not_a_count(text)}')
        return None


def _not_a_count(text: str) -> str:
    if not text:
        return "is empty. Write the number, even if it is 0."
    if whole_number(text) is not None:
        return f"is {text}, which is past the limit of {MAX_COUNT:,}. Check the cell."
    if re.fullmatch(r"[0-9]{1,3}\.[0-9]{3}", text):
        return (
            f'is "{text}", where the point may mark thousands or decimals. '
            f"Write it without the point, as {text.replace('.', '')} if it marks thousands."
        )
    if text.endswith("%"):
        return f"is {text[:60]}, which is a percentage. Write the number of votes or cards."
    if looks_converted(text):
        return (
            f'is "{text}", which a spreadsheet may have rounded or turned into a date. Format the '
            "column as whole numbers and check it."
        )
    return f'is "{text[:60]}", which is not a whole number of 0 or more. Write it in digits.'


def make_table(source: Source, sheet: Sheet, header: Header, layout: Layout, notes: Notes) -> Table:
    """The rows below the header, without blank rows, repeated headers and closing remarks."""
    table = Table(source, sheet, header, header.first_places, notes)
    width, repeated = len(header.cells), [fold(cell) for cell in header.cells]
    key = table.places[layout.required[0]]
    if width * len(sheet.rows) > MAX_CELLS:
        table.fault(f"the table is past the limit of {MAX_CELLS:,} cells. Delete empty columns.")
        return table
    heading = cache(lambda text: fold(text) == repeated[key])
    for index, cells in enumerate(sheet.rows[header.index + 1 :], header.index + 1):
        if not any(cells):
            continue
        row = Row(table, index, cells + [""] * (width - len(cells)))
        if heading(row.cells[key]) and list(map(fold, row.cells[:width])) == repeated:
            continue
        if not "".join(cells).isprintable():
            row = _on_one_line(row)
        is_full = 1 < len(cells) == width and row.cells[-1] and header.cells[-1]
        if is_full or (not _is_remark(row) and _is_aligned(row, layout)):
            table.rows.append(row)
    if sheet.separator == ";":
        _drop_thousands_points(table, layout)
    _check_ambiguous_columns(table)
    _check_above_header(table, layout)
    return table


def _on_one_line(row: Row) -> Row:
    """Two stray quotation marks in a text file make one cell of all the rows between them."""
    for cell in () if row.table.sheet.name else row.cells:
        separators = max(map(cell.count, SEPARATORS))
        if re.search(r"[\r\n]", cell) and separators >= len(row.table.header.cells) - 1:
            row.fault(
                'a quotation mark (") opens a cell that takes in the rows below it. Remove the '
                "mark, or the line break in the cell."
            )
    return replace(row, cells=[re.sub(r" *[\r\n\t]+ *", " ", cell) for cell in row.cells])


def _is_remark(row: Row) -> bool:
    first, *rest = row.cells
    if any(rest) or not _REMARK.match(first):
        return False
    row.warn(f'"{first[:60]}" was taken for a remark and left out.')
    return True


def _is_aligned(row: Row, layout: Layout) -> bool:
    """A separator that should have been inside quotation marks moves every later cell along."""
    header, cells = row.table.header.cells, row.cells
    if len(cells) == len(header) and header[-1]:
        return True
    named = max(i for i, name in enumerate(header) if name) + 1
    numbers = [at for column, at in row.table.places.items() if column in _NUMBERS]
    for at in numbers if len(cells) > len(header) else {named - 1}.intersection(numbers):
        if re.fullmatch(r"[1-9]\d{0,2},\d{3}", joined := ",".join(cells[at : at + 2])):
            row.fault(
                f'"{joined}" lies in two cells. If it is one number, write it without the comma; '
                "if not, give every column a header."
            )
            return False
    extra = [cell for cell in cells[len(header) :] if cell]
    if not extra:
        return True
    if layout is layouts.MANIFEST and not any(map(str.isdigit, extra)):
        row.table.warn("text to the right of the last header was not used.")
        return True
    row.fault(
        f"{quoted(extra)} lies to the right of the last header. Put quotation marks around a cell "
        "that holds the separator, or give every column a header."
    )
    return False


def _drop_thousands_points(table: Table, layout: Layout) -> None:
    """Spreadsheets that separate cells by semicolons may write 1234 as "1.234"."""
    counts = [at for column, at in table.places.items() if column in COUNTS]
    for at in counts + (table.header.unused if layout.is_by_batch else []):
        rows = [row for row in table.rows if re.fullmatch(r"[0-9][0-9.,]*", row.cells[at])]
        if points_mark_thousands({row.cells[at] for row in rows}):
            example = next(row.cells[at] for row in rows if "." in row.cells[at])
            table.warn(
                f'the points under "{table.header.cells[at]}" were taken to mark thousands, so '
                f"{example} is {example.replace('.', '')}."
            )
            for row in rows:
                row.cells[at] = row.cells[at].replace(".", "")


def _check_ambiguous_columns(table: Table) -> None:
    for column, places in table.header.places.items():
        if len(places) == 1 or column == layouts.CONTAINER:
            continue
        if any(len({row.cells[i] for i in places}) > 1 for row in table.rows):
            names = [table.header.cells[i] for i in places]
            choose = f', or choose with --column "{column}={names[0]}"' * (len(set(names)) > 1)
            table.fault(
                f'the columns {quoted(names)} could each be "{column}", and they differ. '
                f"Delete or rename all but one{choose}."
            )


def _check_above_header(table: Table, layout: Layout) -> None:
    """Sorting a sheet with its header selected leaves rows of data above the header."""
    header = table.header
    numbers = [at for column, at in table.places.items() if column in _NUMBERS]
    for index, cells in enumerate(table.sheet.rows[: header.index]):
        row = Row(table, index, cells + [""] * len(header.cells))
        needed = [row[column] for column in layout.required]
        counts = [row.cells[at] for at in numbers or header.unused]
        if not all(needed) or not counts or None in map(whole_number, counts):
            continue
        if any(cell.endswith(":") for cell in cells):
            continue
        if sum(map(bool, cells)) > 2 or re.search(r"\d", needed[0]):
            row.fault(
                f"this row of data lies above the header, in row {header.index + 1}. Move it below."
            )
        else:
            row.warn(f"{quoted(filter(None, cells))} lies above the header and was left out.")
