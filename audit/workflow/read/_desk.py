"""Saving readings one card at a time, while other people do the same."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from audit._errors import AuditError
from audit._words import plural
from audit.election._audit import Audit, Entry, Note, Reading, Seen
from audit.election._contest import Contest
from audit.election._facts import standing
from audit.election._places import Place, Places
from audit.risk._settled import Settled
from audit.store._store import Store, opened
from audit.workflow.read._notes import MEMBERS, SIGN_OFF, board_key, board_text, declare, new_notes
from audit.workflow.read._recording import known_board, new_entries

Readings: TypeAlias = dict[str, Seen]
"""One card's (batch's), by contest."""

_SAMPLE = ("draws", "groups", "withdrawals")

SET_ASIDE = "set_aside"
"""In a journal entry: readings that were typed, and do not count as others came first."""


@dataclass(frozen=True)
class Card:
    """A card (batch) to type, and the contests to ask for."""

    place: Place
    contests: tuple[Contest, ...]
    imprint: str = ""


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
    notes: Mapping[str, str]
    """This desk's latest `comment` and `other-id`."""


@dataclass(frozen=True)
class Receipt:
    entries: Sequence[Entry]
    clashes: Readings
    """What someone else saved meanwhile, where it differs. If any, there are no entries."""
    now: OnRecord
    notes: Sequence[Note] = ()


class Desk:
    """Holds no lock between calls, so a person who walks away blocks nobody."""

    def __init__(
        self, db: Path, audit: Audit, board: str, action: str, *, keep: bool = False
    ) -> None:
        self._opened = partial(opened, db, keep=keep)
        self.db, self.audit, self._board, self._action = db, audit, board.strip(), action
        self._double_entry = audit.inputs.settings.double_entry

    def check_writable(self) -> None:
        """So that a read-only file is refused before anything is typed."""
        with self._opened(write=True) as store:
            store.try_writing()

    def look(self, card: Card) -> OnRecord:
        with self._opened() as store:
            item = card.place.item
            return self._on_record(card, store.entries([item]), store.notes([item]))

    def _on_record(self, card: Card, entries: Sequence[Entry], notes: Sequence[Note]) -> OnRecord:
        settled, item = Settled(entries, self._double_entry), card.place.item
        board, names = known_board(self._board, entries), [c.name for c in card.contests]
        held = {name: seen for name in names for seen in settled.held(item, name, board)}
        disputes = {name: boards for (_, name), boards in settled.disputes.items() if not board}
        wanted = any(name not in held and not settled.is_read(item, name) for name in names)
        own = {note.kind: note.text for note in notes if board_key(note.board) == board_key(board)}
        return OnRecord(held, disputes, wanted, item in settled.disputed, item in settled.lost, own)

    def save(
        self,
        card: Card,
        readings: Readings,
        shown: Readings,
        reason: str,
        notes: Mapping[str, str] | None = None,
    ) -> Receipt:
        """All of the readings, or none. `shown` is what the person knows to be on record.

        `notes` are texts by kind, `comment` or `other-id`. They are kept even after a clash.
        """
        place = card.place
        offered = [Reading(place.item, *pair) for pair in changed(readings, shown)]
        by = f" by {board_text(self._board)}" if self._board else ""
        with self._opened(write=True) as store:
            self._require_unchanged(store, place)
            earlier, noted = store.entries([place.item]), store.notes([place.item])
            about = (place.batch.jurisdiction, known_board(self._board, earlier), place.item)
            said = new_notes((Note(k, *about, text) for k, text in (notes or {}).items()), noted)
            before = self._on_record(card, earlier, [*noted, *said])
            news = dict(changed(before.held, shown))
            clashes = {c: news[c] for _, c, seen, _ in offered if news.get(c, seen) != seen}
            if clashes:
                typed = [Entry(*reading[:3], self._board) for reading in offered]
                summary = f"Set aside a reading of {place}{by}: a different one was saved first."
                store.record(self._action, summary, said, **{SET_ASIDE: typed})
                return Receipt((), clashes, before, said)
            entries = []
            if offered:
                who = (self._double_entry, self._board, reason)
                entries = new_entries(offered, earlier, *who, {place.item: place})
            if entries:
                verb = "Corrected" if any(entry.reason for entry in entries) else "Recorded"
                summary = f"{verb} {plural(len(entries), 'reading')} of {place}{by}."
                store.record(self._action, summary, [*entries, *said])
            elif said:
                store.record(self._action, f"Recorded a note on {place}{by}.", said)
        now = self._on_record(card, [*earlier, *entries], [*noted, *said])
        return Receipt(entries, {}, now, said)

    def sign_in(self, jurisdiction: str, members: Sequence[str]) -> None:
        """Puts the names of the board's members on the record."""
        self._declare(MEMBERS, jurisdiction, members)

    def sign_off(self, jurisdiction: str, members: Sequence[str]) -> None:
        """The members state that the board's readings so far are what they saw on the paper."""
        self._declare(SIGN_OFF, jurisdiction, members)

    def _declare(self, kind: str, jurisdiction: str, members: Sequence[str]) -> None:
        with self._opened(write=True) as store:
            self._require_same_file(store)
            note = Note(kind, jurisdiction, self._board, 0, ";".join(members))
            declare(store, self._action, note, len(self.audit.rounds))

    def _require_same_file(self, store: Store) -> None:
        if not store.holds(self.audit.journal[-1]):
            raise AuditError(
                f"{self.db} was replaced by another file meanwhile. Put it back, or start the "
                "command again."
            )

    def _require_unchanged(self, store: Store, place: Place) -> None:
        self._require_same_file(store)
        if len(store.facts("withdrawals")) > len(self.audit.withdrawals):
            sample: dict[str, Any] = {table: store.facts(table) for table in _SAMPLE}
            if place.item not in Places(standing(replace(self.audit, **sample))).all:
                raise AuditError(
                    f"{place} has meanwhile been withdrawn from the sample. Keep what you read: "
                    "it can be saved once `audit draw --size N` has drawn it again."
                )
        for group in store.facts("groups")[len(self.audit.groups) :]:
            if group.kind == "combined" and place.item in group.items:
                raise AuditError(
                    f'{place} has meanwhile been combined with others as "{group.name}". Start '
                    "the command again, and give one count for all of them."
                )


def changed(readings: Readings, before: Readings) -> list[tuple[str, Seen]]:
    return [(c, seen) for c, seen in readings.items() if c not in before or before[c] != seen]
