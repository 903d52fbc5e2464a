"""Which cards a board has yet to type, in the order of its paperwork."""

from collections.abc import Sequence
from pathlib import Path

from audit._errors import AuditError
from audit.election._audit import Audit
from audit.election._places import Places
from audit.risk._settled import Settled
from audit.workflow.draw._boards import assign
from audit.workflow.draw._tasks import Task, worklist
from audit.workflow.read._desk import Card, Desk
from audit.workflow.read._discrepancies import known_jurisdiction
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
    tasks = _within(audit, tasks, jurisdiction)
    work = assign(tasks, boards or 1)
    for share in _shares(board, boards, double_entry):
        for task in (task for (_, n), found in work.items() if n == share for task in found):
            item = task.place.item
            contests = tuple(
                contest
                for contest in task.unread
                if not settled.is_read(item, contest.name)
                and not settled.held(item, contest.name, board)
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


def _within(audit: Audit, tasks: Sequence[Task], jurisdiction: str) -> list[Task]:
    name = known_jurisdiction(audit, jurisdiction)
    return [task for task in tasks if name in ("", task.place.batch.jurisdiction)]


def _shares(board: str, boards: int | None, double_entry: bool) -> list[int]:
    """Under double entry a board also reads the next board's cards, and the last the first's."""
    if boards is None:
        return [1]
    key = board_key(board)
    if not (key.isdecimal() and len(key) < 10 and 1 <= int(key) <= boards):
        raise AuditError(
            f"With --boards {boards}, give the number on the board's paperwork, from 1 to "
            f"{boards}, as --board. Without --boards, a board is asked for every card."
        )
    own = int(key)
    return list(dict.fromkeys([own, own % boards + 1])) if double_entry else [own]
