"""Drawing a round."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from audit._arrays import Ints
from audit._errors import AuditError
from audit._files import write_keeping
from audit._words import plural, some
from audit.election._audit import Audit, Draw, Round
from audit.election._places import Place
from audit.planning._planner import Planner
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.store._store import opened
from audit.workflow._steps import Heed, require_seed
from audit.workflow.draw._extra import extra_due
from audit.workflow.draw._planning import to_draw_for
from audit.workflow.draw._sheets import readings_sheet, retrieval_list
from audit.workflow.draw._tasks import open_contests, tasks
from audit.workflow.read._status import Status, status_of

# The plan counts on a wide contest finishing with batches that are drawn for a close one.
_NEARLY_SURE = 0.99


@dataclass(frozen=True)
class Drawn:
    audit: Audit
    summary: str
    places: Sequence[Place]
    """In draw order."""
    files: dict[str, Path]
    warnings: Sequence[str]
    """Those that were given before the draw."""
    unwritten: Sequence[str]
    """Why some of the files are not there."""
    extra: Sequence[Place]
    """The batches that the rule for extra batches added."""


def draw(
    db: Path,
    size: int | None,
    chance: float | None,
    folder: Path,
    heed: Heed = lambda warnings: None,
) -> Drawn:
    """The next `size` cards (batches), or as many as give that chance, or the usual round."""
    with opened(db, write=True) as store:
        audit = store.load()
        seed, unit = require_seed(audit), audit.unit
        measurer = Measurer(audit)
        found, order = status_of(measurer, bounds=False), Order.of(measurer.frames, seed)
        had = np.array([d.rank for d in audit.draws], np.int64)
        still_open = open_contests(found.contests)
        # An official may always look at more paper than the audit needs.
        targets = still_open or {c.name for c in audit.inputs.contests if c.targeted}
        needs = {r.contest.name: r.drawn for r in found.contests if r.contest.targeted}
        if size is None:
            ranks, planned = _planned(measurer, found, order, chance)
            ranks = np.setdiff1d(ranks, had)
            needs |= planned
            whole = {r.contest.name for r in found.contests if r.state == "hand-count"}
        else:
            frames = [frame for frame in measurer.frames if frame.contest.name in targets]
            ranks, whole = order.next_for_any(frames, had, size), targets
        sizes = order.unbroken(measurer.frames, np.concatenate([had, ranks]))
        needs = {name: n for name, n in needs.items() if n < sizes[name] and name not in whole}
        # Edition 1 counts every contest in every batch, and its later rounds depend on that.
        needs = needs if unit == "batch" and measurer.settings.edition > 1 else {}
        if not len(ranks) and all(
            needs.get(r.contest.name, sizes[r.contest.name]) <= r.drawn for r in found.contests
        ):
            raise AuditError(f"Every {unit} that could be drawn has been. Run `audit status`.")
        warnings = list(_warnings(found, size, len(ranks)))
        heed(warnings)
        asked = [c.name for c in audit.inputs.contests if c.name in targets or not c.targeted]
        round_ = Round(len(audit.rounds) + 1, tuple(asked), sizes, needs)
        items = order.first(int(ranks.max(initial=0)))[ranks - 1]
        pairs = zip(items.tolist(), ranks.tolist(), strict=True)
        draws = [Draw(n, round_.number, *pair) for n, pair in enumerate(pairs, len(had) + 1)]
        summary = f"Drew {plural(len(draws), unit)} for round {round_.number}."
        if not draws:
            summary += " It counts more contests in batches that were drawn before."
        audit = replace(audit, rounds=(*audit.rounds, round_), draws=(*audit.draws, *draws))
        groups = extra_due(audit)
        store.record("draw", summary, [round_, *draws, *groups])

    measurer = Measurer(replace(audit, groups=(*audit.groups, *groups)), measurer.frames)
    files, unwritten = _write_lists(measurer, still_open, folder)
    places = measurer.places
    extra = dict.fromkeys(places[item] for group in groups for item in group.items)
    drawn = list(map(places.of_draw, draws))
    return Drawn(measurer.audit, summary, drawn, files, warnings, unwritten, list(extra))


def _warnings(found: Status, asked: int | None, drawn: int) -> Iterator[str]:
    unit, number = found.audit.unit, len(found.audit.rounds)
    behind = [r for r in found.contests if r.is_open and r.state == "continue" and r.blocked_by]
    if unread := {place.item for result in behind for place in result.blocked_by}:
        yield (
            f"Round {number} is not finished, with {plural(len(unread), unit)} unread. Nothing "
            "that is drawn now counts before those do. `audit print` writes their lists again."
        )
    if asked is None and behind:
        yield f"Nothing is drawn for these until read: {some(r.contest.name for r in behind)}."
    if asked is not None and number and not any(result.is_open for result in found.contests):
        yield f"The audit is complete, and needs no further {unit}."
    if asked is not None and drawn < asked:
        yield f"Only {plural(drawn, unit)} remained to be drawn."


def _write_lists(
    measurer: Measurer, still_open: set[str], folder: Path
) -> tuple[dict[str, Path], list[str]]:
    audit, work = measurer.audit, [task for task in tasks(measurer, still_open) if task.pending]
    sheets = {"retrieval": retrieval_list(audit, work), "readings": readings_sheet(audit, work)}
    files, failures = {}, []
    for name, data in sheets.items():
        try:
            files[name] = write_keeping(folder / f"round-{len(audit.rounds)}-{name}.csv", data)
        except AuditError as error:
            failures.append(f"{error} The draw is saved; `audit print` writes the lists again.")
    return files, failures


def _planned(
    measurer: Measurer, found: Status, order: Order, chance: float | None
) -> tuple[Ints, dict[str, int]]:
    """The ranks that the round calls for, and how much of its order each contest can use."""
    frames = to_draw_for(measurer, found.contests)
    if not frames:
        raise AuditError(
            f"No round is called for now. Next: {found.next_step} To draw more all the same, "
            "use `audit draw --size N`."
        )
    planner = Planner(measurer, frames)
    planned = (planner.workload(chance) if chance else planner.usual()).sizes.values()
    sizes = [max(size, had + 1) for size, had in zip(planned, planner.drawn, strict=True)]
    ranks = np.concatenate([order.start_of(*pair) for pair in zip(frames, sizes, strict=True)])
    if measurer.settings.kind != "batch":
        return ranks, {}
    ample = map(max, sizes, planner.alone(_NEARLY_SURE))
    return ranks, {frame.contest.name: n for frame, n in zip(frames, ample, strict=True)}
