"""What the pages offer to print or download. Most of it is made in another process."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._inputs import Settings
from audit.formats.tables._writing import sheet_bytes
from audit.reports._paperwork import SignIn, county_paperwork, sign_in_page
from audit.reports._report import report_page
from audit.workflow._steps import require_draw
from audit.workflow.draw._tasks import Task
from audit.workflow.draw._workbook import readings_workbook
from audit.workflow.online._codes import Code
from audit.workflow.online._overview import tasks_now
from audit.workflow.publish._exporting import export
from audit.workflow.publish._reporting import report
from audit.workflow.read._discrepancies import discrepancy_rows, listing


def codes_page(settings: Settings, codes: Sequence[Code], url: str) -> str:
    return sign_in_page(settings, [(str(c.holder), SignIn(c.code, url + c.path)) for c in codes])


def paperwork(db: Path, jurisdiction: str, codes: Sequence[Code], url: str) -> str:
    """`codes` has one for each board."""
    audit, own = _work_left(db, jurisdiction)
    by_board = {int(c.holder.board): SignIn(c.code, url + c.path) for c in codes}
    return county_paperwork(audit, own, jurisdiction, len(codes), by_board)


def workbook(db: Path, jurisdiction: str) -> bytes:
    return readings_workbook(*_work_left(db, jurisdiction))


def _work_left(db: Path, jurisdiction: str) -> tuple[Audit, list[Task]]:
    audit, tasks = tasks_now(db)
    require_draw(audit)
    own = [task for task in tasks if task.place.batch.jurisdiction == jurisdiction]
    if not any(task.pending for task in own):
        raise AuditError("Nothing is left for your boards to read.")
    return audit, own


def report_of(db: Path, jurisdiction: str = "") -> str:
    return report_page(report(db, jurisdiction))


def discrepancy_sheet(db: Path) -> bytes:
    return sheet_bytes(discrepancy_rows(listing(db)[1]))


def record(db: Path, cvrs: str) -> bytes | list[str]:
    """`cvrs` is `with` or `without`. If it is neither and they could identify a voter, says how."""
    warnings: list[str] = []

    def withhold(rare_styles: list[str]) -> bool:
        warnings.extend(() if cvrs in ("with", "without") else rare_styles)
        return cvrs == "without" or bool(warnings)

    with TemporaryDirectory() as folder:
        export(db, Path(folder, "record.zip"), withhold)
        return warnings or Path(folder, "record.zip").read_bytes()
