"""Recording readings. None is ever lost, and none is changed without a reason."""

from collections.abc import Iterable, Mapping, Sequence

from audit._errors import AuditError
from audit.election._audit import Entry, Reading, seen_text
from audit.election._places import Place
from audit.risk._settled import Settled
from audit.workflow.read._notes import board_key


def known_board(name: str, entries: Iterable[Entry]) -> str:
    """The board's name as it was first entered."""
    boards = dict.fromkeys(entry.board for entry in entries)
    return next((board for board in boards if board_key(board) == board_key(name)), name.strip())


def require_board(double_entry: bool, board: str) -> None:
    if double_entry and not board:
        raise AuditError("This audit uses double entry. Say who read the cards, with --board NAME.")


def new_entries(
    offered: Iterable[Reading],
    earlier: Sequence[Entry],
    double_entry: bool,
    board: str,
    reason: str,
    places: Mapping[int, Place],
) -> list[Entry]:
    """The entries to add. `earlier` must hold every entry for the offered items.

    A reading that is there already adds nothing. One that replaces another is a correction, and
    needs the reason. Under double entry a board replaces only its own, and an entry with no board
    is a ruling: it needs two boards' readings before it, and only another ruling changes it.
    """
    board, reason = known_board(board, earlier), reason.strip()
    if not reason:
        require_board(double_entry, board)
    ruling = double_entry and not board
    settled, entries, problems = Settled(earlier, double_entry), [], []
    touched = {entry.item for entry in earlier}
    for item, contest, seen, row in offered:
        if item not in touched and not ruling:
            entries.append(Entry(item, contest, seen, board))
            continue
        held = settled.held(item, contest, board)
        overruled = bool(board) and (item, contest) in settled.ruled
        if seen in held or (overruled and seen in settled.held(item, contest, "")):
            continue
        where = f"{row}: " * bool(row) + str(places[item])
        if overruled:
            problems.append(
                f'{where}: "{contest}" has been settled otherwise. Only `audit correct` without '
                "--board can change it."
            )
        elif ruling and not settled.is_read(item, contest):
            problems.append(
                f'{where}: "{contest}" has not been read by two boards, so there is nothing to '
                "settle. Say who read it, with --board NAME."
            )
        elif held and not reason:
            old, new = seen_text(held[0]), seen_text(seen)
            problems.append(f'{where}: "{contest}" was read as {old}, and now as {new}.')
        entries.append(Entry(item, contest, seen, board, reason if held or ruling else ""))
    if problems:
        advice = " If the new ones are right, use `audit correct`, or load them again with "
        raise AuditError(
            "These do not fit the readings that are recorded, so nothing was saved."
            + ("" if reason else f"{advice}--reason TEXT."),
            problems,
        )
    return entries
