"""Drawing a round."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from audit._arrays import Ints
from audit._errors import AuditError
from audit._files import write_keeping
from audit._words import plural
from audit.election._audit import Audit, Draw, Round, unit_of
from audit.election._places import Place
from audit.planning._planner import Planner
from audit.risk._measuring import Measurer
from audit.risk._order import Order
from audit.store._store import opened
from audit.workflow._steps import require_seed
from audit.workflow.draw._planning import to_draw_for
from audit.workflow.draw._sheets import readings_sheet, retrieval_list
from audit.workflow.draw._tasks import tasks
from audit.workflow.read._status import Status, status_of


@dataclass(frozen=True)
class Drawn:
    audit: Audit
    summary: str
    places: Sequence[Place]
    """In draw order."""
    files: dict[str, Path]
    warnings: Sequence[str]


def draw(db: Path, size: int | None, chance: float | None, folder: Path) -> Drawn:
    """The next `size` cards (batches), or as many as give that chance, or the usual round."""
    with opened(db, write=True) as store:
        audit = store.load()
        seed = require_seed(audit)
        measurer = Measurer(audit)
        found, order = status_of(measurer, bounds=False), Order.of(measurer.frames, seed)
        had = np.array([d.rank for d in audit.draws], np.int64)
        still_open = {result.contest.name for result in found.contests if result.is_open}
        # An official may always look at more paper than the audit needs.
        targets = still_open or {c.name for c in audit.inputs.contests if c.targeted}
        warnings = []
        if size is None:
            ranks = np.setdiff1d(_planned(measurer, found, order, chance), had)
            going = [r for r in found.contests if r.is_open and r.state == "continue"]
            if behind := [r.contest.name for r in going if r.read < r.drawn]:
                warnings.append(f"Nothing is drawn for these until read: {'; '.join(behind)}.")
        else:
            frames = [frame for frame in measurer.frames if frame.contest.name in targets]
            ranks = order.next_for_any(frames, had, size)
        unit = unit_of(audit)
        if not len(ranks):
            raise AuditError(f"Every {unit} that could be drawn has been. Run `audit status`.")
        if size is not None and len(ranks) < size:
            warnings.append(f"Only {plural(len(ranks), unit)} remained to be drawn.")
        asked = [c.name for c in audit.inputs.contests if c.name in targets or not c.targeted]
        sizes = order.unbroken(measurer.frames, np.concatenate([had, ranks]))
        round_ = Round(len(audit.rounds) + 1, tuple(asked), sizes)
        pairs = zip(order.first(int(ranks[-1]))[ranks - 1].tolist(), ranks.tolist(), strict=True)
        draws = [Draw(n, round_.number, *pair) for n, pair in enumerate(pairs, len(had) + 1)]
        summary = f"Drew {plural(len(draws), unit)} for round {round_.number}."
        store.record("draw", summary, [round_, *draws])

    audit = replace(audit, rounds=(*audit.rounds, round_), draws=(*audit.draws, *draws))
    measurer = Measurer(audit, measurer.frames)
    work = [task for task in tasks(measurer, still_open) if task.pending]
    sheets = {"retrieval": retrieval_list(audit, work), "readings": readings_sheet(audit, work)}
    files = {}
    for name, data in sheets.items():
        try:
            files[name] = write_keeping(folder / f"round-{round_.number}-{name}.csv", data)
        except AuditError as error:
            warnings.append(f"{error} The draw is saved; `audit print` writes the lists again.")
    return Drawn(audit, summary, list(map(measurer.places.of_draw, draws)), files, warnings)


def _planned(measurer: Measurer, found: Status, order: Order, chance: float | None) -> Ints:
    frames = to_draw_for(measurer, found.contests)
    if not frames:
        raise AuditError(
            f"No round is called for now. Next: {found.next_step} To draw more all the same, "
            "use `audit draw --size N`."
        )
    planner = Planner(measurer, frames)
    sizes = (planner.workload(chance) if chance else planner.usual()).sizes.values()
    needs = zip(frames, sizes, planner.drawn, strict=True)
    return np.concatenate([order.start_of(f, max(size, had + 1)) for f, size, had in needs])
