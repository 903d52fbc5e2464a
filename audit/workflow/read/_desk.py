"""Saving readings one card at a time, while other people do the same."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, Entry, Seen
from audit.election._contest import Contest
from audit.election._places import Place
from audit.risk._settled import Settled
from audit.store._store import Store, opened
from audit.workflow.read._recording import Offered, board_text, known_board, new_entries

Readings: TypeAlias = dict[str, Seen]
"""One card's (batch's), by contest."""

SET_ASIDE = "set_aside"
"""In a journal entry: readings that were typed, and do not count as others came first."""


@dataclass(frozen=True)
class Card:
    """A card (batch) to type, and the contests to ask for."""

    place: Place
    contests: tuple[Contest, ...]


@dataclass(frozen=True)
class OnRecord:
    """What the file says about a card, as far as the person at the desk may know it."""

    held: Readings
    """What a new reading would replace."""
    disputes: Mapping[str, Mapping[str, Seen]]
    """By contest and board. Empty for a board, which never sees another's reading."""
    wanted: bool
    """A contest still needs a reading from this desk."""
    disputed: bool
    lost: bool


@dataclass(frozen=True)
class Receipt:
    entries: Sequence[Entry]
    clashes: Readings
    """What someone else saved meanwhile, where it differs. If any, there are no entries."""
    now: OnRecord


class Desk:
    """Holds no lock between calls, so a person who walks away blocks nobody."""

    def __init__(self, db: Path, audit: Audit, board: str, action: str) -> None:
        self.db, self.audit, self._board, self._action = db, audit, board.strip(), action
        self._double_entry = audit.inputs.settings.double_entry

    def check_writable(self) -> None:
        """So that a read-only file is refused before anything is typed."""
        with opened(self.db, write=True) as store:
            store.try_writing()

    def look(self, card: Card) -> OnRecord:
        with opened(self.db) as store:
            return self._on_record(card, store.entries([card.place.item]))

    def _on_record(self, card: Card, entries: Sequence[Entry]) -> OnRecord:
        settled, item = Settled(entries, self._double_entry), card.place.item
        board, names = known_board(self._board, entries), [c.name for c in card.contests]
        held = {name: seen for name in names for seen in settled.held(item, name, board)}
        disputes = {name: boards for (_, name), boards in settled.disputes.items() if not board}
        wanted = any(name not in held and not settled.is_read(item, name) for name in names)
        return OnRecord(held, disputes, wanted, item in settled.disputed, item in settled.lost)

    def save(self, card: Card, readings: Readings, shown: Readings, reason: str) -> Receipt:
        """All of the readings, or none. `shown` is what the person knows to be on record."""
        place = card.place
        offered = [Offered(place.item, *pair, str(place)) for pair in changed(readings, shown)]
        by = f" by {board_text(self._board)}" if self._board else ""
        with opened(self.db, write=True) as store:
            self._require_unchanged(store, place)
            earlier = store.entries([place.item])
            before = self._on_record(card, earlier)
            news = dict(changed(before.held, shown))
            clashes = {c: news[c] for _, c, seen, _ in offered if news.get(c, seen) != seen}
            if not offered:
                return Receipt((), {}, before)
            if clashes:
                typed = [Entry(*reading[:3], self._board) for reading in offered]
                summary = f"Set aside a reading of {place}{by}: a different one was saved first."
                store.record(self._action, summary, **{SET_ASIDE: typed})
                return Receipt((), clashes, before)
            entries = new_entries(offered, earlier, self._double_entry, self._board, reason)
            if entries:
                verb = "Corrected" if any(entry.reason for entry in entries) else "Recorded"
                summary = f"{verb} {plural(len(entries), 'reading')} of {place}{by}."
                store.record(self._action, summary, entries)
        return Receipt(entries, {}, self._on_record(card, [*earlier, *entries]))

    def _require_unchanged(self, store: Store, place: Place) -> None:
        if not store.continues(self.audit):
            raise AuditError(
                f"{self.db} was replaced by another file meanwhile. Put it back, or start the "
                "command again."
            )
        for group in store.groups()[len(self.audit.groups) :]:
            if group.kind == "combined" and place.item in group.items:
                raise AuditError(
                    f'{place} has meanwhile been combined with others as "{group.name}". Start '
                    "the command again, and give one count for all of them."
                )


def changed(readings: Readings, before: Readings) -> list[tuple[str, Seen]]:
    return [(c, seen) for c, seen in readings.items() if c not in before or before[c] != seen]
