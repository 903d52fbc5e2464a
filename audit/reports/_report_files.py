"""Reports and tables on disk, in the format that a file's name asks for."""

from collections.abc import Sequence
from pathlib import Path

from audit._errors import AuditError
from audit._files import write_whole
from audit.formats._xlsx import is_ours, tables_bytes
from audit.formats.tables._writing import sheet_bytes
from audit.reports._pages import write_page
from audit.reports._report import Office, report_page
from audit.reports._report_workbook import report_workbook
from audit.workflow.publish._reporting import Report


def write_report(path: Path, report: Report, office: Office) -> None:
    if path.suffix.lower() == ".xlsx":
        _write_workbook(path, report_workbook(report, office))
    else:
        write_page(path, report_page(report, office))


def write_table(path: Path, name: str, rows: Sequence[Sequence[str]]) -> None:
    """As CSV or as a workbook. Only an earlier file of the same kind is replaced."""
    if path.suffix.lower() == ".xlsx":
        _write_workbook(path, tables_bytes({name: rows}))
    elif path.suffix.lower() != ".csv":
        raise AuditError(f"{path} is to be a spreadsheet. End its name in .csv or .xlsx.")
    elif path.is_file() and path.stat().st_size and sheet_bytes(rows[:1]) not in path.read_bytes():
        raise AuditError(f"{path} exists and holds something else. Choose another name.")
    else:
        write_whole(path, sheet_bytes(rows))


def _write_workbook(path: Path, data: bytes) -> None:
    """A slip must not destroy a county's readings."""
    if path.is_file() and path.stat().st_size and not is_ours(path):
        raise AuditError(f"{path} exists and is not a report. Choose another name.")
    write_whole(path, data)
