"""Where an audit stands, and what to do next."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, seen_text, unit_of
from audit.planning._advice import advised_results
from audit.risk._measuring import Measurer
from audit.risk._settled import Settled
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import SEED_STEP, before_freeze
from audit.workflow.draw._tasks import Task, tasks
from audit.workflow.prepare._arrivals import Arrival, arrivals
from audit.workflow.prepare._faults import missing_step
from audit.workflow.prepare._reconciling import ready
from audit.workflow.read._recording import board_text


@dataclass(frozen=True)
class Progress:
    jurisdiction: str
    drawn: int
    read: int
    disputed: int
    """Cards (batches) on which two boards disagree."""
    read_once: int = 0
    """Under double entry: those that wait for a second board."""


@dataclass(frozen=True)
class Status:
    audit: Audit
    contests: tuple[ContestResult, ...]
    """Empty until manifest and contests are loaded and agree."""
    progress: tuple[Progress, ...]
    disputes: tuple[str, ...]
    """A sentence for each disagreement between boards."""
    next_step: str
    faults: tuple[str, ...] = ()
    """What stops the freeze."""

    @property
    def files(self) -> tuple[Arrival, ...]:
        return arrivals(self.audit.inputs, self.faults)


def status(db: Path) -> Status:
    audit = load(db)
    try:
        audit = ready(audit)
    except AuditError as error:
        fix = "the inputs do not agree; `audit reconcile` shows where."
        return Status(audit, (), (), (), missing_step(audit.inputs) or fix, error.problems)
    return status_of(Measurer(audit))


def status_of(measurer: Measurer, *, bounds: bool = True) -> Status:
    results = advised_results(measurer, bounds=bounds)
    work = tasks(measurer, {result.contest.name for result in results if result.is_open})
    disputes = tuple(
        f'{measurer.places[item]}, "{contest}": '
        + ", but ".join(
            f"{board_text(board)} read {seen_text(seen)}" for board, seen in boards.items()
        )
        + "."
        for (item, contest), boards in measurer.settled.disputes.items()
    )
    progress = _progress(work, measurer.settled)
    step = _next_step(measurer.audit, results, work, disputes)
    return Status(measurer.audit, results, progress, disputes, step)


def _progress(work: Sequence[Task], settled: Settled) -> tuple[Progress, ...]:
    def read_once(task: Task) -> bool:
        keys = [(task.place.item, contest.name) for contest in task.unread if contest.targeted]
        return bool(keys) and all(len(settled.by_board.get(key, ())) == 1 for key in keys)

    by_name: dict[str, list[Task]] = defaultdict(list)
    for task in work:
        by_name[task.place.batch.jurisdiction].append(task)
    return tuple(
        Progress(
            name,
            drawn=len(its),
            read=sum(not task.pending for task in its),
            disputed=sum(task.place.item in settled.disputed for task in its),
            read_once=sum(map(read_once, its)),
        )
        for name, its in sorted(by_name.items())
    )


def _next_step(
    audit: Audit, results: Sequence[ContestResult], work: Sequence[Task], disputes: Sequence[str]
) -> str:
    if not audit.fingerprint:
        return before_freeze(audit.inputs)
    if audit.seed is None:
        return SEED_STEP
    if disputes:
        return "look at the disputed cards again, and settle each with `audit correct`."
    going = [r for r in results if r.is_open and r.state == "continue"]
    unread = {place.item for result in going for place in result.blocked_by}
    unread |= {task.place.item for task in work if task.pending and task.place.draw is None}
    if unread:
        board = " --board NAME" if audit.inputs.settings.double_entry else ""
        return (
            f"read the {plural(len(unread), unit_of(audit))} still waiting, and record "
            f"{'it' if len(unread) == 1 else 'them'} with `audit enter{board}` or "
            f"`audit load readings FILE{board}`."
        )
    if going:
        return f"draw round {len(audit.rounds) + 1} with `audit draw`."
    if by_hand := [f'"{result.contest.name}"' for result in results if result.is_open]:
        names = by_hand[0] if len(by_hand) == 1 else f"the {len(by_hand)} open contests"
        return f"count {names} by hand, and record the totals with `audit load hand-count FILE`."
    return "the audit is complete. Publish it with `audit report` and `audit export FILE.zip`."
