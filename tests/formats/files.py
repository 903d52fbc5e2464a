"""Small made-up files for the readers' tests."""

import csv
import io
import zipfile

import pytest

from audit._errors import AuditError


def write(path, text, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode(encoding))
    return path


def as_csv(rows, separator=",", end="\n"):
    stream = io.StringIO()
    csv.writer(stream, delimiter=separator, lineterminator=end).writerows(rows)
    return stream.getvalue()


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


def xlsx(path, hidden=(), **sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def xls(path, rows):
    import xlwt

    book = xlwt.Workbook()
    sheet = book.add_sheet("One")
    for i, row in enumerate(rows):
        for j, cell in enumerate(row):
            sheet.write(i, j, cell)
    book.save(str(path))
    return path


def ods(path, rows, repeat_last=1):
    from odf import opendocument, table, text

    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="One")
    for row in rows:
        line = table.TableRow(numberrowsrepeated=repeat_last if row is rows[-1] else 1)
        for value in row:
            typed = {"valuetype": "float", "value": value}
            cell = table.TableCell(**({"valuetype": "string"} if isinstance(value, str) else typed))
            cell.addElement(text.P(text=str(value)))
            line.addElement(cell)
        sheet.addElement(line)
    book.spreadsheet.addElement(sheet)
    book.save(str(path))
    return path


def refusal(read, *args, **options):
    """The whole message with which a reader refuses."""
    with pytest.raises(AuditError) as caught:
        read(*args, **options)
    return str(caught.value)
