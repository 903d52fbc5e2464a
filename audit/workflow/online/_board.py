"""All that a board may see and do. Nothing here gives a record, a risk or another's reading."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from audit._errors import AuditError
from audit.election._audit import Entry
from audit.risk._settled import Settled
from audit.store._access import Holder
from audit.workflow._steps import is_in_words
from audit.workflow.draw._tasks import Task
from audit.workflow.online._room import Room
from audit.workflow.read._desk import Card, Desk, Readings, changed
from audit.workflow.read._notes import MEMBERS, board_key, has_signed_off

_AT_ONCE = 200  # cards that are looked up in one turn at the file


@dataclass(frozen=True)
class Sheet:
    """A card (batch) as one board knows it."""

    card: Card
    """Without the contests that others have read."""
    own: Sequence[Entry]
    """This board's entries, in order."""
    held: Collection[str]
    """The contests in which no one else's entry has taken the place of its own."""
    state: str
    """`unread`, `saved`, or `taken` by others."""

    def saved(self, entries: int | None = None) -> Readings:
        """The board's readings; or those of the time when it had made that many entries."""
        return {e.contest: e.seen for e in self.own[:entries] if e.contest in self.held}


class Board:
    def __init__(self, room: Room, holder: Holder) -> None:
        self._room, self.jurisdiction, self.name = room, holder.jurisdiction, holder.board
        with room.turn:  # before the work, so that a file which is replaced meanwhile is noticed
            last = room.last
        work = room.work()
        # A save looks that entry up, and an older one may hold a whole state's readings.
        self.audit = replace(work.audit, journal=(last,))
        self.tasks = room.share(work, self.jurisdiction, int(self.name))
        """In retrieval order."""
        self._desk = Desk(room.db, self.audit, self.name, "enter", keep=True)

    @cached_property
    def states(self) -> dict[int, str]:
        """By item, in retrieval order."""
        found: dict[int, str] = {}
        for start in range(0, len(self.tasks), _AT_ONCE):
            some = self.tasks[start : start + _AT_ONCE]
            with self._room.turn:
                known = {t.place.item: self._room.states.setdefault(t.place.item, {}) for t in some}
                unknown = [t for t in some if self.name not in known[t.place.item]]
                for sheet in self._sheets(unknown):
                    known[sheet.card.place.item][self.name] = sheet.state
                found |= {item: boards[self.name] for item, boards in known.items()}
        return found

    @property
    def unread(self) -> list[int]:
        return [item for item, state in self.states.items() if state == "unread"]

    def next_after(self, item: int) -> int | None:
        """The next that is unread, coming round to those that were skipped."""
        items = list(self.states)
        at = items.index(item)
        return next((i for i in items[at + 1 :] + items[:at] if self.states[i] == "unread"), None)

    def sheet(self, item: int, asked: Collection[str] = ()) -> Sheet | None:
        """With the contests that a page has `asked` for, if any, even if others have read them
        or the audit no longer needs them.
        """
        for task in (task for task in self.tasks if task.place.item == item):
            (sheet,) = self._sheets([task])
            asked = asked or {contest.name for contest in sheet.card.contests}
            inputs = self.audit.inputs
            named = (inputs.contests[n] for n in sorted(inputs.contest_numbers[a] for a in asked))
            contests = tuple(contest for contest in named if contest.held_in(self.jurisdiction))
            return replace(sheet, card=replace(sheet.card, contests=contests))
        return None

    def notes(self, sheet: Sheet) -> Mapping[str, str]:
        with self._room.turn:
            return self._desk.look(sheet.card).notes if sheet.own else {}

    def save(
        self, sheet: Sheet, readings: Readings, seen: int, reason: str, notes: Mapping[str, str]
    ) -> bool:
        """False if a different reading came first, after the `seen` entries that the page knew."""
        shown = sheet.saved(seen)
        corrects = any(contest in shown for contest, _ in changed(readings, shown))
        if corrects and not is_in_words(reason):
            raise AuditError("A correction needs a reason in words. The report prints it.")
        with self._room.turn:
            self._room.untouched.discard(sheet.card.place.item)
            return not self._desk.save(sheet.card, readings, shown, reason, notes).clashes

    @cached_property
    def members(self) -> list[str]:
        notes = (n for n in reversed(self._room.declared()) if n.jurisdiction == self.jurisdiction)
        texts = (n.text for n in notes if n.kind == MEMBERS and board_key(n.board) == self.name)
        return next((text.split("; ") for text in texts), [])

    @property
    def signed_off(self) -> bool:
        notes, round_ = self._room.declared(), len(self.audit.rounds)
        return has_signed_off(notes, self.jurisdiction, self.name, round_) and not self.unread

    def give_members(self, names: Sequence[str]) -> None:
        if len({name.strip().casefold() for name in names} - {""}) < 2:
            raise AuditError("Give the names of at least two members.")
        with self._room.turn:
            self._desk.sign_in(self.jurisdiction, names)

    def sign_off(self, names: Sequence[str]) -> None:
        if self.unread or not self.tasks:
            raise AuditError("Sign off once all that is on your list has been read.")
        if _folded(names) != _folded(self.members):
            raise AuditError("Each member must type their own name, as it is shown.")
        with self._room.turn:
            self._desk.sign_off(self.jurisdiction, self.members)

    def _sheets(self, tasks: Sequence[Task]) -> list[Sheet]:
        entries, room = defaultdict(list), self._room
        with room.turn:
            if items := [t.place.item for t in tasks if t.place.item not in room.untouched]:
                with room.store() as store:
                    for entry in store.entries(items):
                        entries[entry.item].append(entry)
                room.untouched.update(item for item in items if item not in entries)
        return [self._sheet(task, entries[task.place.item]) for task in tasks]

    def _sheet(self, task: Task, entries: Sequence[Entry]) -> Sheet:
        double_entry, item = self.audit.inputs.settings.double_entry, task.place.item
        settled = Settled(entries, double_entry)
        names = {board for board in {e.board for e in entries} if board_key(board) == self.name}
        own = [entry for entry in entries if entry.board in names]
        # Without double entry, a later entry by anyone else takes the contest over.
        latest = {entry.contest: entry.board for entry in (own if double_entry else entries)}
        held = {contest for contest, board in latest.items() if board in names}
        wanted = [
            contest
            for contest in task.contests
            if contest.name not in held and not settled.is_read(item, contest.name)
        ]
        if item in settled.lost and not held:
            wanted = []
        asked = held | {contest.name for contest in wanted}
        contests = tuple(contest for contest in task.contests if contest.name in asked)
        unread = item not in settled.lost and any(contest.targeted for contest in wanted)
        state = "unread" if unread else "saved" if held else "taken"
        return Sheet(Card(task.place, contests, task.imprint), own, held, state)


def _folded(names: Sequence[str]) -> list[str]:
    return [" ".join(name.casefold().split()) for name in names]
