"""The reported votes of each batch, in the order of the files, from which Arlo draws."""

from dataclasses import dataclass

from audit.election._manifest import BatchKey
from audit.formats.tables._mangled import without_decimals
from audit.formats.tables._spelling import squash
from audit.formats.tables._totals import is_totals_label
from audit.replay._account import Account
from audit.replay._arlo._inputs import Manifests, assign
from audit.replay._arlo._report import Contest, Report
from audit.replay._files import File, Files, Role
from audit.replay._rows import Row


@dataclass(frozen=True)
class Tally:
    votes: dict[str, int]
    where: str


def read_tallies(
    report: Report, contest: Contest, files: Files, manifests: Manifests, findings: Account
) -> dict[BatchKey, Tally]:
    """In the order of the draw: jurisdictions by name, and then the rows of each file."""
    tables = {file: _tallies_in(file, contest) for file in files.of(Role.TALLIES)}
    held = {file: {("", name) for name in table} for file, table in tables.items() if table}
    chosen = assign(held, report, findings, manifests.by_jurisdiction)
    return {
        BatchKey(jurisdiction, "", name): tally
        for jurisdiction in sorted(chosen)
        for name, tally in tables[files.use(chosen[jurisdiction])].items()
    }


def _tallies_in(file: File, contest: Contest) -> dict[str, Tally]:
    rows = [row for row in file.rows("batchname") if row["batchname"]]
    rows = [row for row in rows if not is_totals_label(row["batchname"])]

    def columns(row: Row, prefix: str) -> dict[str, str] | None:
        found = {name: squash(prefix + name) for name in contest.votes}
        return found if all(column in row for column in found.values()) else None

    found = rows and (columns(rows[0], contest.name) or columns(rows[0], ""))
    if not found:
        return {}
    batches = without_decimals([row["batchname"] for row in rows])
    return {
        batch: Tally({name: row.count(c) for name, c in found.items()}, row.where)
        for batch, row in zip(batches, rows, strict=True)
    }
