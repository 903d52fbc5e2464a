"""Writes Excel workbooks in which text stays text."""

import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any, TypeAlias

_TABLES = "Tables written by audit"
_MOST_ROWS = 2**20
_NARROWEST, _WIDEST = 9, 60
_STYLES: dict[str, dict[str, Any]] = {
    "text": {"num_format": "@", "valign": "top", "text_wrap": True},
    "count": {"num_format": "#,##0", "valign": "top"},
    "header": {"num_format": "@", "bold": True, "text_wrap": True, "bg_color": "#DFE5EE"},
    "note": {"bold": True},
    "fixed": {"num_format": "@", "border": 1, "border_color": "#C9CED4", "bg_color": "#F3F5F7"},
    "closed": {"bg_color": "#A9AEB1"},
    "open": {"num_format": "@", "border": 1, "border_color": "#C9CED4", "locked": False},
    "open count": {"num_format": "0", "border": 1, "border_color": "#C9CED4", "locked": False},
}

Cell: TypeAlias = str | int | None
Rows: TypeAlias = Iterable[Sequence[Cell]]
"""A header, and the rows under it."""


class Book:
    """The same cells always give the same bytes, so an untouched file can be told by them."""

    def __init__(self, subject: str = "") -> None:
        from xlsxwriter import Workbook

        self._stream = io.BytesIO()
        self._book = Workbook(self._stream, {"in_memory": True})
        self._book.set_properties({"created": datetime(1980, 1, 1), "subject": subject})
        self._styles = {name: self._book.add_format(style) for name, style in _STYLES.items()}

    def sheet(self, name: str) -> Any:
        sheet = self._book.add_worksheet(name)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        return sheet

    def put(self, sheet: Any, row: int, column: int, cell: Cell, style: str = "text") -> None:
        """The library's own `write` would take some text for a formula, a link or markup."""
        if isinstance(cell, int):
            sheet.write_number(row, column, cell, self._styles["count"])
        elif not cell:
            sheet.write_blank(row, column, None, self._styles[style])
        elif cell.startswith("<r>"):
            sheet.write_rich_string(row, column, "<", "r", cell[2:], self._styles[style])
        else:
            sheet.write_string(row, column, cell, self._styles[style])

    def close(self) -> bytes:
        self._book.close()
        return self._stream.getvalue()


def width(title: str, cells: Iterable[object]) -> int:
    """Of a column, in characters. A long title takes up to three lines."""
    wanted = [len(title) // 3 + 4, *map(len, title.split()), *(len(str(cell)) for cell in cells)]
    return min(max(_NARROWEST, *wanted) + 3, _WIDEST)


def is_ours(path: Path) -> bool:
    """Whether the file came from `tables_bytes`, so that it can be made again."""
    try:
        with zipfile.ZipFile(path) as archive:
            return _TABLES.encode() in archive.read("docProps/core.xml")
    except (OSError, KeyError, zipfile.BadZipFile):
        return False


def tables_bytes(tables: Mapping[str, Rows]) -> bytes:
    """A sheet for each table. One that is too long for a sheet goes on in another."""
    book = Book(_TABLES)
    for name, table in tables.items():
        header, *rows = table
        for part, start in enumerate(range(0, len(rows) or 1, _MOST_ROWS - 1), 1):
            sheet = book.sheet(name if part == 1 else f"{name} {part}")
            own = rows[start : start + _MOST_ROWS - 1]
            for column, title in enumerate(map(str, header)):
                book.put(sheet, 0, column, title, "header")
                texts = (row[column] for row in own if isinstance(row[column], str))
                sheet.set_column(column, column, width(title, texts))
            for number, row in enumerate(own, 1):
                for column, cell in enumerate(row):
                    book.put(sheet, number, column, cell)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(own), len(header) - 1)
            sheet.repeat_rows(0)
            sheet.fit_to_pages(1, 0)
    return book.close()
