"""The journal as people read it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from audit.election._audit import Audit, Entry, JournalEntry, Note, seen_text
from audit.election._facts import facts_from_json
from audit.election._places import Place, Places
from audit.risk._settled import Settled
from audit.store._store import load
from audit.workflow._cautions import cautions
from audit.workflow.read._desk import SET_ASIDE

_WITHHELD = "(withheld until a second board has read it)"


@dataclass(frozen=True)
class Change:
    place: Place
    contest: str
    old: str
    new: str
    board: str
    reason: str


@dataclass(frozen=True)
class Step:
    entry: JournalEntry
    corrections: tuple[Change, ...]
    set_aside: tuple[Change, ...]
    """Readings that were typed and do not count. `old` is the one that came first."""
    notes: tuple[tuple[Place, str, str], ...]
    """What a board noted on a card (batch), by its kind: `comment` or `other-id`."""


def journal(db: Path) -> tuple[list[Step], list[str]]:
    """Every step, the oldest first, and the cautions. Loading has checked the chain of hashes."""
    audit = load(db)
    return list(_steps(audit)), cautions(audit)


def _steps(audit: Audit) -> Iterator[Step]:
    double_entry, places = audit.inputs.settings.double_entry, Places(audit)
    today = Settled(audit.entries, double_entry)
    history: dict[tuple[int, str], list[Entry]] = defaultdict(list)

    def change(entry: Entry) -> Change:
        item, contest, seen, board, reason = entry
        before = Settled(history[item, contest], double_entry)
        olds = before.held(item, contest, board) or before.by_board[item, contest].values()
        old, new = " / ".join(map(seen_text, olds)), seen_text(seen)
        if not today.is_read(item, contest):
            old = new = _WITHHELD
        return Change(places[item], contest, old, new, board, reason)

    def noted(note: Note) -> tuple[Place, str, str]:
        read = any(today.is_read(note.item, contest.name) for contest in audit.inputs.contests)
        return places[note.item], note.kind, _WITHHELD if double_entry and not read else note.text

    for step in audit.journal:
        notes = facts_from_json("notes", step.details.get("notes", ()))
        aside = tuple(map(change, facts_from_json("entries", step.details.get(SET_ASIDE, ()))))
        corrections = []
        for entry in facts_from_json("entries", step.details.get("entries", ())):
            if entry.reason:
                corrections.append(change(entry))
            history[entry.item, entry.contest].append(entry)
        yield Step(step, tuple(corrections), aside, tuple(noted(n) for n in notes if n.item))
