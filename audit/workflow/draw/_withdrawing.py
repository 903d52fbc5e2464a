"""Taking back the unread end of the last round.

That cannot choose a sample: the seed fixes the order, so a later draw gives the same cards again,
and a risk holds wherever the reading stops.
"""

from dataclasses import replace
from pathlib import Path

import numpy as np

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, Withdrawal
from audit.election._facts import standing
from audit.election._places import Places
from audit.risk._frames import frames_of
from audit.risk._order import Order
from audit.store._store import opened
from audit.workflow._steps import Done, Heed, require_draw, require_reason
from audit.workflow.draw._extra import extra_due


def withdraw(db: Path, keep: int | None, reason: str, heed: Heed) -> Done:
    """Keeps the round's first `keep` draws, or as few as can be."""
    reason = require_reason(reason)
    with opened(db, write=True) as store:
        audit = store.load()
        require_draw(audit)
        number, unit = len(audit.rounds), audit.unit
        own = [draw for draw in audit.draws if draw.round == number]
        kept = audit.draws[: len(audit.draws) - len(own) + _to_keep(audit, keep)]
        frames = frames_of(audit.inputs)
        ranks = np.array([draw.rank for draw in kept], np.int64)
        sizes = Order.of(frames, audit.seed or "").unbroken(frames, ranks)
        taken = Withdrawal(number, len(kept), sizes, reason)
        gone = len(audit.draws) - len(kept)
        extra = extra_due(standing(replace(audit, withdrawals=(taken,))))
        warnings = [
            f"This takes the last {gone:,} of round {number}'s {plural(len(own), unit)} out of "
            "the sample. If a board has read any of them, load its readings instead."
        ]
        heed(warnings)
        summary = f"Withdrew the last {plural(gone, unit)} of round {number}: {reason}"
        store.record("withdraw", summary, [taken, *extra])
    figures = {"round": number, "withdrawn": gone, "kept": len(own) - gone}
    details = [f"The rule adds {plural(len(group.items), 'extra batch')}." for group in extra]
    step = "run `audit status`. Lists that were printed for this round are out of date."
    return Done(summary, figures, warnings, step, details)


def _to_keep(audit: Audit, asked: int | None) -> int:
    """All up to the last draw that any board has said anything about."""
    number, places, unit = len(audit.rounds), Places(audit), audit.unit
    own = [draw for draw in audit.draws if draw.round == number]
    touched = {entry.item for entry in audit.entries} | {note.item for note in audit.notes}
    read = [n for n, draw in enumerate(own, 1) if places.owner(draw.item) in touched]
    least = max(read, default=0)
    if least == len(own):
        why = f"its last {unit} has been read" if own else f"it has no {unit} left"
        raise AuditError(f"Nothing of the last round can be withdrawn: {why}.")
    if asked is not None and not least <= asked < len(own):
        why = f", and number {least:,} of them has been read" if least else ""
        raise AuditError(
            f"Round {number} has {plural(len(own), unit)}{why}. Give --keep a number from "
            f"{least} to {len(own) - 1}."
        )
    return least if asked is None else asked
