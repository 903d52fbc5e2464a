"""What a workbook shows its author and the cells' values do not: errors, hiding and merging."""

import html
import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

_ODS_TAG = re.compile(rb"<table:(?:covered-)?table-(row|cell|column)(?![-\w])([^>]*)>")
# An error, or a formula that no spreadsheet has worked out.
_XLSX_FAULTY = re.compile(
    rb'<(?:\w+:)?c ([^<>]*\bt="e"[^<>]*)>(?:<(?:\w+:)?f\b[^<]*(?:</(?:\w+:)?f>)?)?'
    rb"<(?:\w+:)?v>([^<]*)"
    rb"|<c ([^<>]*)><f\b[^<>]*>([^<]*)(?:</f>)?(?:<v ?/>|<v></v>)?</c>"
)
_LAST_ROW, _LAST_COLUMN = 2**20, 2**14


@dataclass(frozen=True)
class Unseen:
    """Rows and columns are counted from 0."""

    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[tuple[range, range]] = field(default_factory=list)


def unseen_in(data: bytes) -> dict[str, Unseen]:
    """By the name of the sheet."""
    if not data.startswith(b"PK"):
        return dict(_of_xls(data))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            sheets = archive.read("content.xml").split(b"<table:table ")[1:]
            return {_text(sheet, b"table:name"): _of_ods(sheet) for sheet in sheets}
        return {name: _of_xlsx(archive.read(part)) for name, part in _xlsx_sheets(archive)}


def _text(xml: bytes, attribute: bytes) -> str:
    found = re.search(rb"\b" + attribute + rb'="([^"]*)"', xml)
    return html.unescape(found[1].decode()) if found else ""


def _xlsx_sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    if "xl/workbook.xml" not in archive.namelist():
        return
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    parts = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = "xl/" + parts.get(link, "").lstrip("/").removeprefix("xl/")
        if part in archive.namelist():
            yield sheet.get("name", ""), part


def column_number(letters: bytes) -> int:
    """1 for A, and 27 for AA."""
    return sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))


def _places(text: str) -> list[tuple[int, int]]:
    cells = re.findall(r"([A-Z]{1,3})([0-9]{1,7})", text)
    return [(int(row) - 1, column_number(letters.encode()) - 1) for letters, row in cells]


def _of_xlsx(xml: bytes) -> Unseen:
    found = Unseen()
    for cell in _XLSX_FAULTY.finditer(xml) if b't="e"' in xml or b"<f" in xml else ():
        if cell[1] or _text(cell[3], b"t") != "str":
            text = html.unescape((cell[2] if cell[1] else b"=" + cell[4]).decode())
            found.errors.update(dict.fromkeys(_places(_text(cell[1] or cell[3], b"r")), text))
    hiding = rb'<(?:\w+:)?(row|col) ([^<>]*\bhidden="(?:1|true)"[^<>]*)>'
    for kind, tag in re.findall(hiding, xml) if b'hidden="' in xml else ():
        if kind == b"row":
            found.hidden_rows.add(int(_text(tag, b"r") or 0) - 1)
        else:
            last = min(int(_text(tag, b"max")), _LAST_COLUMN)
            found.hidden_columns.update(range(max(int(_text(tag, b"min")), 1) - 1, last))
    for span in re.findall(rb'mergeCell ref="(\w+:\w+)"', xml):
        (top, left), (bottom, right) = _places(span.decode())
        found.merged.append((range(top, bottom + 1), range(left, right + 1)))
    return found


def ods_tags(xml: bytes) -> Iterator[tuple[bytes, range, range, re.Match[bytes]]]:
    """Each row, cell and column, with the rows and columns that it stands for."""
    rows = columns = range(0)
    for tag in _ODS_TAG.finditer(xml):
        repeated = re.search(rb'-repeated="([0-9]{1,18})"', tag[2])
        times = int(repeated[1]) if repeated else 1
        if tag[1] == b"row":
            rows, columns = range(rows.stop, rows.stop + times), range(0)
        else:
            columns = range(columns.stop, columns.stop + times)
        yield tag[1], rows, columns, tag


def _of_ods(xml: bytes) -> Unseen:
    found = Unseen()
    for kind, rows, columns, tag in ods_tags(xml):
        if b'visibility="collapse"' in tag[2] or b'visibility="filter"' in tag[2]:
            if kind == b"row":
                found.hidden_rows.update(range(rows.start, min(rows.stop, _LAST_ROW)))
            else:
                found.hidden_columns.update(range(columns.start, min(columns.stop, _LAST_COLUMN)))
        if b'value-type="error"' in tag[2]:
            shown = re.match(rb"\s*<text:p>(#[^<]*)", xml[tag.end() : tag.end() + 99])
            found.errors[rows.start, columns.start] = shown[1].decode() if shown else "#VALUE!"
        if b"-spanned" in tag[2]:
            high, wide = (int(_text(tag[2], b"%s-spanned" % n) or 1) for n in (b"rows", b"columns"))
            found.merged.append(
                (range(rows.start, rows.start + high), range(columns.start, columns.start + wide))
            )
    return found


def _of_xls(data: bytes) -> Iterator[tuple[str, Unseen]]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    for sheet in book.sheets():
        errors = {
            (row, column): xlrd.error_text_from_code[sheet.cell_value(row, column)]
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        }
        rows, columns = (
            {at for at, about in described.items() if about.hidden}
            for described in (sheet.rowinfo_map, sheet.colinfo_map)
        )
        merged = [(range(*span[:2]), range(*span[2:])) for span in sheet.merged_cells]
        yield sheet.name, Unseen(errors, rows, columns, merged)
