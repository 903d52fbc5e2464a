"""The slow sums behind the pages. They run in a process of their own, and return little."""

from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from audit.election._audit import Audit, JournalEntry
from audit.election._facts import TABLES, facts_from_json
from audit.election._inputs import Settings
from audit.election._places import Place
from audit.risk._measuring import Measurer
from audit.risk._verdicts import ContestResult
from audit.store._store import load, opened
from audit.workflow._cautions import cautions
from audit.workflow.draw._tasks import Task, by_jurisdiction, open_contests, tasks
from audit.workflow.prepare._arrivals import Arrival
from audit.workflow.read._discrepancies import Discrepancy, discrepancies
from audit.workflow.read._status import Progress, Status, status, status_of

_DISCREPANCIES_SHOWN = 100
_FROM_BOARDS = ("entries", "notes")
_measured: dict[Path, Measurer] = {}


@dataclass(frozen=True)
class Work:
    """What the boards must read. Their readings do not change it."""

    key: Hashable
    audit: Audit
    """Without records, readings, and all of the journal but its end."""
    tasks: Mapping[str, Sequence[Task]]
    """By jurisdiction."""


@dataclass(frozen=True)
class Overview:
    settings: Settings
    fingerprint: str | None
    seed: str | None
    rounds: int
    next_step: str
    contests: Sequence[ContestResult]
    waits_for: Mapping[str, Counter[str]]
    """By contest and jurisdiction: the unread cards (batches) that hold it up."""
    finished: bool
    files: Sequence[Arrival]
    faults: Sequence[str]
    progress: Mapping[str, Progress]
    disputes: Sequence[str]
    cautions: Sequence[str]
    disputed: Sequence[Place] = ()
    discrepancies: Sequence[Discrepancy] = ()
    """The first few."""
    discrepancy_count: int = 0
    time: datetime = field(default_factory=datetime.now)


def is_from_a_board(entry: JournalEntry) -> bool:
    """Whether it adds nothing but readings and notes."""
    facts = entry.details.keys() & {*TABLES.values(), "set_aside"}
    return bool(facts) and facts <= {*_FROM_BOARDS, "set_aside"}


def measured(db: Path) -> Measurer:
    """Of a frozen audit. While only boards add to it, it is not loaded again."""
    old, news = _measured.pop(db, None), None
    if old:
        with opened(db) as store:
            news = store.journal_after(old.audit.journal[-1])
    if old is None or news is None or not all(map(is_from_a_board, news)):
        del old
        now = Measurer(load(db))
    elif news:
        audit = replace(old.audit, journal=(*old.audit.journal, *news))
        for table in _FROM_BOARDS:
            rows = [row for entry in news for row in entry.details.get(table, ())]
            audit = replace(audit, **{table: getattr(audit, table) + facts_from_json(table, rows)})
        now = Measurer(audit, old.frames)
    else:
        now = old
    _measured.clear()
    return _measured.setdefault(db, now)


def tasks_now(db: Path) -> tuple[Audit, list[Task]]:
    measurer = measured(db)
    return measurer.audit, tasks(
        measurer, open_contests(status_of(measurer, bounds=False).contests)
    )


def survey(db: Path, known: Hashable) -> tuple[Overview, Work | None]:
    """The work is left out if its key is `known`."""
    with opened(db) as store:
        frozen = store.is_frozen()
    if not frozen:
        found = status(db)
        return _overview(found), Work(None, _light(found.audit), {})
    measurer = measured(db)
    audit, found = measurer.audit, status_of(measurer, bounds=False)
    differences = discrepancies(measurer)
    overview = replace(
        _overview(found),
        disputed=[measurer.places[item] for item in sorted(measurer.settled.disputed)],
        discrepancies=differences[:_DISCREPANCIES_SHOWN],
        discrepancy_count=len(differences),
    )
    # An open contest adds to a card's questions only if its round did not ask for it.
    still_open = open_contests(found.contests)
    added = frozenset(n for r in audit.rounds for n in still_open.difference(r.contests))
    key = (next(e.hash for e in reversed(audit.journal) if not is_from_a_board(e)), added)
    if key == known:
        return overview, None
    return overview, Work(key, _light(audit), dict(by_jurisdiction(tasks(measurer, added))))


def _light(audit: Audit) -> Audit:
    inputs = replace(audit.inputs, exports={}, batch_totals=())
    last = replace(audit.journal[-1], details={})
    return replace(audit, inputs=inputs, entries=(), notes=(), journal=(last,))


def _overview(found: Status) -> Overview:
    audit = found.audit
    return Overview(
        audit.inputs.settings,
        audit.fingerprint,
        audit.seed,
        len(audit.rounds),
        found.next_step,
        [replace(result, blocked_by=()) for result in found.contests],
        {
            result.contest.name: Counter(place.batch.jurisdiction for place in result.blocked_by)
            for result in found.contests
        },
        bool(audit.seed) and not open_contests(found.contests),
        found.files,
        found.faults,
        {progress.jurisdiction: progress for progress in found.progress},
        found.disputes,
        cautions(audit),
    )
