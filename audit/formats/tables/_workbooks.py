"""The cells of xlsx, xls and ods workbooks, as text."""

import datetime
import io
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple

from audit._errors import AuditError
from audit.formats.tables._unseen import Unseen, column_number, ods_tags, unseen_in

_MAX_UNPACKED_BYTES = 2 * 2**30
MAX_CELLS = 100_000_000
# A sheet with a stray cell far from the rest is all but empty, yet as costly as a full one.
_MAX_EMPTY_CELLS = 20_000_000

_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")


class Page(NamedTuple):
    name: str
    hidden: bool
    rows: list[list[str]]
    unseen: Unseen


def is_workbook(head: bytes) -> bool:
    """Whether a file from `walk` begins as a workbook does."""
    return head.startswith(_SIGNATURES)


def read_workbook(name: str, data: bytes) -> list[Page]:
    try:
        if data.startswith(b"PK"):
            _check_size(name, data)
        return list(_pages(data))
    except (AuditError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in the Rust reader is not an Exception
        if "password" in str(error).lower():
            raise AuditError(f"{name} is locked with a password. Save it without one.") from None
        raise AuditError(
            f"{name} is not a workbook that can be read ({error}). "
            "Open it in a spreadsheet and save it as xlsx or CSV."
        ) from None


def _pages(data: bytes) -> Iterator[Page]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        unseen = unseen_in(data)
        for index, about in enumerate(book.sheets_metadata):
            if about.typ == SheetTypeEnum.WorkSheet:
                cells = book.get_sheet_by_index(index).to_python(skip_empty_area=False)
                rows = [[c if type(c) is str else _as_text(c) for c in row] for row in cells]
                more = unseen.get(about.name, Unseen())
                for (row, column), text in more.errors.items():
                    if row in range(len(rows)) and column < len(rows[row]):
                        rows[row][column] = text
                yield Page(about.name, about.visible != SheetVisibleEnum.Visible, rows, more)


def _as_text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return f"{cell:.15g}"  # the digits that a spreadsheet keeps
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)


def _check_size(name: str, data: bytes) -> None:
    """The reader holds a sheet as one full rectangle, so one far-off cell can fill the memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            raise AuditError(
                f"{name} unpacks to more than {_MAX_UNPACKED_BYTES >> 30} GB, which is past the "
                "limit for a workbook. Save it as CSV."
            )
        for member in archive.namelist():
            if re.fullmatch(r"xl/worksheets/[^/]+\.xml", member):
                _check_extent(name, *_xlsx_extent(archive.read(member)))
            elif member == "content.xml":
                for sheet in archive.read(member).split(b"<table:table ")[1:]:
                    _check_extent(name, *_ods_extent(sheet))


def _check_extent(name: str, rows: int, columns: int, written: int) -> None:
    if rows * columns > min(MAX_CELLS, written + _MAX_EMPTY_CELLS):
        raise AuditError(
            f"{name} has a sheet of {rows:,} rows by {columns:,} columns, past the limit of "
            f"{MAX_CELLS:,} cells or {_MAX_EMPTY_CELLS:,} empty ones. Delete stray cells, or save "
            "it as CSV."
        )


def _xlsx_extent(xml: bytes) -> tuple[int, int, int]:
    """The last row and column of the cells that are not empty, and how many those are."""
    rows, written, letters = 0, 0, {b""}
    for cell in re.finditer(rb' r="([A-Z]{1,7})([0-9]{1,10})"[^>/]*>', xml):
        rows = max(rows, int(cell[2]))
        letters.add(cell[1])
        written += 1
    last = max(letters, key=lambda column: (len(column), column))
    return rows, column_number(last), written


def _ods_extent(xml: bytes) -> tuple[int, int, int]:
    """The same for an ods sheet, where one row or cell can stand for any number of them."""
    rows = columns = written = 0
    for kind, down, across, tag in ods_tags(xml):
        if kind == b"cell" and b"value" in tag[2]:
            rows, columns, written = down.stop, max(columns, across.stop), written + 1
    return rows, columns, written
