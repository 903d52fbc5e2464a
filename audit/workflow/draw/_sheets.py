"""The spreadsheets of a round: where to find the cards, and where to write what they say."""

from collections.abc import Iterable, Iterator, Sequence

from audit.election._audit import Audit
from audit.election._manifest import Batch
from audit.formats.tables._writing import sheet_bytes
from audit.workflow.draw._tasks import Task

_Row = Sequence[str | int]
_HOME = {"Jurisdiction": "jurisdiction", "Container": "container", "Tabulator": "tabulator"}


def retrieval_list(audit: Audit, tasks: Iterable[Task]) -> bytes:
    home = _home_columns(audit)
    whole = audit.inputs.settings.kind == "batch"
    # No draw numbers: a late one would hint that the card's record holds the closest contest.
    rows: list[_Row] = [[*home, "Batch Name", "Cards" if whole else "Position"]]
    for task in _in_storage_order(tasks):
        place = task.place
        for batch in place.members or (place.batch,):
            amount = batch.cards if whole else place.position or 0
            rows.append([*_cells(batch, home), amount])
    return sheet_bytes(rows)


def readings_sheet(audit: Audit, tasks: Iterable[Task]) -> bytes:
    """A row for each reading that is still wanted, with its last cell left empty."""
    home = _home_columns(audit)
    whole = audit.inputs.settings.kind == "batch"

    def rows() -> Iterator[_Row]:
        counts = ["Cards Counted", "Contest", "Candidate", "Votes"]
        asked = counts if whole else ["Position", "Contest", "Choice"]
        yield [*home, "Batch Name", *asked]
        for task in _in_storage_order(tasks):
            where = _cells(task.place.batch, home)
            for contest in task.unread:
                if whole:
                    yield from ([*where, "", contest.name, name, ""] for name in contest.votes)
                else:
                    yield [*where, task.place.position or 0, contest.name, ""]

    return sheet_bytes(rows())


def _in_storage_order(tasks: Iterable[Task]) -> list[Task]:
    return sorted(tasks, key=lambda task: (task.place.batch.storage_order, task.place.position))


def _home_columns(audit: Audit) -> list[str]:
    """Those that the manifest uses."""
    batches = audit.inputs.manifest.batches
    return [title for title, part in _HOME.items() if any(getattr(b, part) for b in batches)]


def _cells(batch: Batch, home: Sequence[str]) -> list[str]:
    return [*(getattr(batch, _HOME[title]) for title in home), batch.name]
