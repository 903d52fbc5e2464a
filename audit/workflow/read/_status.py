"""Where an audit stands, and what to do next."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, seen_text
from audit.election._marks import NOT_FOUND
from audit.planning._advice import advised_results
from audit.risk._frames import Frame
from audit.risk._measuring import Measurer
from audit.risk._miscounts import Miscounts
from audit.risk._settled import Settled
from audit.risk._verdicts import ContestResult
from audit.store._store import load
from audit.workflow._steps import SEED_STEP, before_freeze
from audit.workflow.draw._tasks import Task, by_jurisdiction, open_contests, tasks
from audit.workflow.prepare._arrivals import Arrival, arrivals
from audit.workflow.prepare._faults import missing_step
from audit.workflow.prepare._reconciling import ready
from audit.workflow.read._discrepancies import discrepancies
from audit.workflow.read._notes import board_text, signed_off


@dataclass(frozen=True)
class Progress:
    jurisdiction: str
    drawn: int
    read: int
    disputed: int
    """Cards (batches) on which two boards disagree."""
    read_once: int = 0
    """Under double entry: those that wait for a second board."""
    discrepancies: int = 0
    """Only `status` counts them."""
    signed_off: tuple[str, ...] = ()
    """The boards that have signed off the last round."""

    @property
    def left(self) -> int:
        return self.drawn - self.read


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
    in_hand: Mapping[str, int] = field(default_factory=dict)
    """By contest: the cards that have a reading, whether or not the risk uses them yet."""
    miscounts: tuple[str, ...] = ()
    """A sentence for each batch that held more or fewer cards than the manifest has."""

    @property
    def files(self) -> tuple[Arrival, ...]:
        return arrivals(self.audit.inputs, self.faults)


def status(db: Path, *, bounds: bool = True) -> Status:
    audit = load(db)
    try:
        audit = ready(audit)
    except AuditError as error:
        fix = "the inputs do not agree; `audit reconcile` shows where."
        return Status(audit, (), (), (), missing_step(audit.inputs) or fix, error.problems)
    measurer = Measurer(audit)
    found = status_of(measurer, bounds=bounds)
    differing = Counter(one.place.batch.jurisdiction for one in discrepancies(measurer))
    step = found.next_step
    if differing and step == _draw_step(audit):
        step = f"look for slips with `audit discrepancies`, then {step}"
    return replace(
        found,
        next_step=step,
        progress=tuple(replace(p, discrepancies=differing[p.jurisdiction]) for p in found.progress),
        in_hand={frame.contest.name: _in_hand(measurer, frame) for frame in measurer.frames},
        miscounts=tuple(miscounts(measurer)),
    )


def _in_hand(measurer: Measurer, frame: Frame) -> int:
    readings = measurer.readings(frame)
    items = np.fromiter(readings, np.int64, len(readings))
    items = items[frame.holds(items)]
    whole = measurer.settings.kind == "batch"
    return int(frame.ledger.manifest.sizes[items - 1].sum()) if whole else len(items)


def batch_gaps(measurer: Measurer) -> Mapping[int, Mapping[str, int]]:
    """By batch: the cards that it was short of the manifest, or beyond it. In any edition."""
    contests = measurer.audit.inputs.contests if measurer.settings.kind == "batch" else ()
    return Miscounts(contests, measurer.settled, measurer.places).gaps


def miscounts(measurer: Measurer, items: Collection[int] | None = None) -> Iterator[str]:
    """Of these batches, or of all: each that held fewer or more cards than the manifest has."""
    for item, gaps in sorted(batch_gaps(measurer).items()):
        for marker, cards in gaps.items() if items is None or item in items else ():
            how = (
                "short of the manifest. Missing"
                if marker == NOT_FOUND
                else "beyond the manifest. Those"
            )
            yield (
                f"{measurer.places[item]} is {plural(cards, 'card')} {how} cards count against "
                "the reported outcome."
            )


def status_of(measurer: Measurer, *, bounds: bool = True) -> Status:
    results = advised_results(measurer, bounds=bounds)
    work = tasks(measurer, open_contests(results), imprinted=False)
    disputes = tuple(
        f'{measurer.places[item]}, "{contest}": '
        + ", but ".join(
            f"{board_text(board)} read {seen_text(seen)}" for board, seen in boards.items()
        )
        + "."
        for (item, contest), boards in measurer.settled.disputes.items()
    )
    progress = _progress(work, measurer.settled, measurer.audit)
    step = _next_step(measurer.audit, results, work, disputes)
    return Status(measurer.audit, results, progress, disputes, step)


def _progress(work: Sequence[Task], settled: Settled, audit: Audit) -> tuple[Progress, ...]:
    def read_once(task: Task) -> bool:
        keys = [(task.place.item, contest.name) for contest in task.unread if contest.targeted]
        return bool(keys) and all(len(settled.by_board.get(key, ())) == 1 for key in keys)

    signed = signed_off(audit.notes, len(audit.rounds))
    return tuple(
        Progress(
            name,
            drawn=len(its),
            read=sum(not task.pending for task in its),
            disputed=sum(task.place.item in settled.disputed for task in its),
            read_once=sum(map(read_once, its)),
            signed_off=tuple(signed.get(name, ())),
        )
        for name, its in sorted(by_jurisdiction(work).items())
    )


def _draw_step(audit: Audit) -> str:
    return f"draw round {len(audit.rounds) + 1} with `audit draw`."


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
    extra = {item for group in audit.groups if group.kind == "extra" for item in group.items}
    unread |= {
        task.place.item
        for task in work
        if task.pending and (task.place.draw is None or task.place.item in extra)
    }
    if unread:
        board = " --board NAME" if audit.inputs.settings.double_entry else ""
        return (
            f"read the {plural(len(unread), audit.unit)} still waiting, and record "
            f"{'it' if len(unread) == 1 else 'them'} with `audit enter{board}` or "
            f"`audit load readings FILE{board}`."
        )
    if going:
        return _draw_step(audit)
    if by_hand := [f'"{result.contest.name}"' for result in results if result.is_open]:
        names = by_hand[0] if len(by_hand) == 1 else f"the {len(by_hand)} open contests"
        return f"count {names} by hand, and record the totals with `audit load hand-count FILE`."
    return "the audit is complete. Publish it with `audit report` and `audit export FILE.zip`."
