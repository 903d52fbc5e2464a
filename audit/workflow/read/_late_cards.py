"""Cards that turn up, or go missing, after the freeze."""

from dataclasses import replace
from pathlib import Path

from audit._errors import AuditError
from audit._words import plural, quoted
from audit.election._audit import Audit, LateCards
from audit.risk._measuring import Measurer
from audit.risk._verdicts import verdict
from audit.store._store import opened
from audit.workflow._steps import Done, Heed, known_jurisdiction, require_reason

_CHANGES = {
    "continue": "need more evidence than they have",
    "hand-count": "can be settled only by a full hand count",
}


def add_late_cards(db: Path, cards: int, jurisdiction: str, reason: str, heed: Heed) -> Done:
    reason = require_reason(reason)
    with opened(db, write=True) as store:
        audit = store.load()
        if not audit.fingerprint:
            raise AuditError(
                "The audit is not frozen yet. Until it is, add such cards to the manifest, or "
                'give their number in the column "Late Cards" of the contests file.'
            )
        late = LateCards(known_jurisdiction(audit, jurisdiction), cards, reason)
        after = replace(audit, late_cards=(*audit.late_cards, late))
        twice = "These very cards were added before. They would count twice."
        warnings = [twice] if late in audit.late_cards else []
        changed = sorted(_states(after) - _states(audit))
        for state, what in _CHANGES.items():
            if names := [name for name, new in changed if new == state]:
                warnings.append(f"With these cards, these contests {what}: {quoted(names)}.")
        heed(warnings)
        where = f" in {late.jurisdiction}" if late.jurisdiction else ""
        summary = f"Counted {plural(cards, 'late card')}{where} against the outcome: {reason}"
        store.record("late-cards", summary, [late])
    figures = {**late._asdict(), "total": sum(each.cards for each in after.late_cards)}
    return Done(summary, figures, warnings, "run `audit status`.")


def _states(audit: Audit) -> set[tuple[str, str]]:
    measurer = Measurer(audit)
    return {(f.contest.name, verdict(measurer, f, bounds=False).state) for f in measurer.frames}
