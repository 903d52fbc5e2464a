"""The spreadsheets of a round: where to find the cards, and where to write what they say."""

from collections.abc import Iterator, Sequence

from audit.election._audit import Audit
from audit.election._contest import Contest
from audit.election._manifest import Batch
from audit.election._marks import (
    INVALID_WRITE_IN,
    NO_CONSENSUS,
    NO_VOTE,
    NOT_ON_CARD,
    OVERVOTE,
    WRITE_IN,
)
from audit.election._piles import count_lines
from audit.formats.inputs._choices import marker_named
from audit.formats.tables._writing import sheet_bytes
from audit.workflow.draw._boards import in_storage_order
from audit.workflow.draw._tasks import Task

_Row = Sequence[str | int]
_HOME = {"Jurisdiction": "jurisdiction", "Container": "container", "Tabulator": "tabulator"}
CARD_MARKERS = (NO_VOTE, OVERVOTE, NOT_ON_CARD, NO_CONSENSUS)
"""What a board can say of one contest on a card, instead of its `card_choices`."""


class Address:
    """The columns that say which card (batch) a row is about: those that the audit uses."""

    def __init__(self, audit: Audit, tasks: Sequence[Task]) -> None:
        batches = audit.inputs.manifest.batches
        home = {title: p for title, p in _HOME.items() if any(getattr(b, p) for b in batches)}
        self._parts = [*home.values(), "name"]
        self.whole = audit.inputs.settings.kind == "batch"
        self.imprinted = any(task.imprint for task in tasks)
        card = ["Position"] * (not self.whole) + ["Imprinted ID"] * self.imprinted
        self.titles = [*home, "Batch Name", *card]

    def of(self, task: Task, member: Batch | None = None) -> list[str | int]:
        cells = [getattr(member or task.place.batch, part) for part in self._parts]
        return [*cells, task.place.position or 0, task.imprint][: len(self.titles)]


def card_choices(contest: Contest) -> tuple[str, ...]:
    """All that a voter can have marked."""
    listed = any(marker_named(name) == WRITE_IN for name in contest.candidates)
    write_ins = [WRITE_IN] * (not listed) + [INVALID_WRITE_IN] * (WRITE_IN in contest.rivals)
    return tuple(dict.fromkeys([*contest.candidates, *contest.withdrawn, *write_ins]))


def retrieval_list(audit: Audit, tasks: Sequence[Task]) -> bytes:
    address = Address(audit, tasks)
    # No draw numbers: a late one would hint that the card's record holds the closest contest.
    rows: list[_Row] = [address.titles + ["Cards"] * address.whole]
    for task in in_storage_order(tasks):
        for batch in task.place.batches:
            rows.append(address.of(task, batch) + [batch.cards] * address.whole)
    return sheet_bytes(rows)


def readings_sheet(audit: Audit, tasks: Sequence[Task]) -> bytes:
    """A row for each reading that is still wanted, with its last cell left empty."""
    address = Address(audit, tasks)

    def rows() -> Iterator[_Row]:
        counts = ["Cards Counted", "Contest", "Candidate", "Votes"]
        yield address.titles + (counts if address.whole else ["Contest", "Choice"])
        for task in in_storage_order(tasks):
            where = address.of(task)
            for contest in task.unread:
                if address.whole:
                    lines = count_lines(contest)
                    yield from ([*where, "", contest.name, line.name, ""] for line in lines)
                else:
                    yield [*where, contest.name, ""]

    return sheet_bytes(rows())
