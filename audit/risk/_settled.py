"""Which readings count, out of all that were entered."""

from collections import defaultdict
from collections.abc import Iterable

from audit.election._audit import Entry, Seen, is_lost
from audit.election._marks import MISSING


class Settled:
    """The latest entry counts. Under double entry, all boards that read the card, and at least
    two, must first agree, unless an entry with a reason and no board has ruled on it.

    A card that is not found for one contest is not found for any. A card on which boards
    disagree in one contest counts in none: one of them may have held another card.
    """

    def __init__(self, entries: Iterable[Entry], double_entry: bool) -> None:
        self._double_entry = double_entry
        self.by_contest: dict[str, dict[int, Seen]] = defaultdict(dict)
        """Each reading that stands, whatever became of the card's other contests."""
        self.by_board: dict[tuple[int, str], dict[str, Seen]] = defaultdict(dict)
        """Under double entry: each board's latest entry, by item and contest."""
        self.ruled: set[tuple[int, str]] = set()
        for item, contest, seen, board, reason in entries:
            if double_entry and (board or not reason):
                self.by_board[item, contest][board] = seen
                continue
            self.by_contest[contest][item] = seen
            if double_entry:
                self.ruled.add((item, contest))
        self.disputes: dict[tuple[int, str], dict[str, Seen]] = {}
        for (item, contest), boards in self.by_board.items():
            first, *others = boards.values()
            if (item, contest) in self.ruled or not others:
                continue
            if all(seen == first for seen in others):
                self.by_contest[contest][item] = first
            else:
                self.disputes[item, contest] = boards
        self.disputed = {item for item, _ in self.disputes}
        self.lost: dict[int, Seen] = {
            item: seen
            for readings in self.by_contest.values()
            if MISSING in readings.values() or None in readings.values()
            for item, seen in readings.items()
            if is_lost(seen)
        }

    def of(self, contest: str) -> dict[int, Seen]:
        """The readings that count for a contest, by item."""
        found = self.by_contest.get(contest, {}) | self.lost
        for item in self.disputed:
            found.pop(item, None)
        return found

    def is_read(self, item: int, contest: str) -> bool:
        """It has as many readings as it needs, whether or not they agree."""
        return item in self.by_contest.get(contest, ()) or (item, contest) in self.disputes

    def held(self, item: int, contest: str, board: str) -> tuple[Seen, ...]:
        """The one reading, or none, that a new entry would replace.

        Under double entry a board replaces only its own.
        """
        if self._double_entry and board:
            boards = self.by_board.get((item, contest), {})
            return (boards[board],) if board in boards else ()
        standing = self.by_contest.get(contest, {})
        return (standing[item],) if item in standing else ()
