"""Which cards a board has yet to type, in the order of its paperwork."""

from pathlib import Path

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._places import Places
from audit.risk._settled import Settled
from audit.workflow._steps import known_jurisdiction
from audit.workflow.draw._boards import shares
from audit.workflow.draw._tasks import worklist
from audit.workflow.read._desk import Card, Desk
from audit.workflow.read._notes import board_key
from audit.workflow.read._recording import known_board, require_board


def to_enter(
    db: Path, jurisdiction: str, board: str, boards: int | None
) -> tuple[Desk, list[Card]]:
    """With `boards`, only the board's own share of each jurisdiction's cards."""
    audit, tasks = worklist(db)
    double_entry, board = audit.inputs.settings.double_entry, known_board(board, audit.entries)
    require_board(double_entry, board)
    settled, cards = Settled(audit.entries, double_entry), []
    name, own = known_jurisdiction(audit, jurisdiction), _number(board, boards)
    work = shares(tasks, boards or 1, double_entry)
    mine = (found for (home, n), found in work.items() if n == own and name in ("", home))
    for task in (task for found in mine for task in found if task.pending):
        item = task.place.item
        contests = tuple(
            c
            for c in task.unread
            if not (settled.is_read(item, c.name) or settled.held(item, c.name, board))
        )
        if contests:
            cards.append(Card(task.place, contests, task.imprint))
    return Desk(db, audit, board, "enter"), cards


def read_in(audit: Audit, jurisdiction: str, board: str) -> set[str]:
    """The jurisdictions in which the board has read anything: all of them, or the one named."""
    name, places = known_jurisdiction(audit, jurisdiction), Places(audit)
    board = known_board(board, audit.entries)
    homes = {places[e.item].batch.jurisdiction for e in audit.entries if e.board == board}
    return {home for home in homes if name in ("", home)}


def _number(board: str, boards: int | None) -> int:
    if boards is None:
        return 1
    key = board_key(board)
    if not (key.isdecimal() and len(key) < 10 and 1 <= int(key) <= boards):
        raise AuditError(
            f"With --boards {boards}, give the number on the board's paperwork, from 1 to "
            f"{boards}, as --board. Without --boards, a board is asked for every card."
        )
    return int(key)
