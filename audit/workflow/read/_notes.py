"""What boards say beside their readings: comments, other ids, their members and their sign-off."""

import re
from collections.abc import Collection, Iterable

from audit._errors import AuditError
from audit.election._audit import Note
from audit.store._store import Store

COMMENT, OTHER_ID, MEMBERS, SIGN_OFF = "comment", "other-id", "members", "sign-off"
_LONGEST = 2000


def new_notes(offered: Iterable[Note], earlier: Iterable[Note]) -> list[Note]:
    """The notes to add. An empty one, or one that is there already, adds nothing."""
    notes = dict.fromkeys(note._replace(text=" ".join(note.text.split())) for note in offered)
    if long := next((note for note in notes if len(note.text) > _LONGEST), None):
        raise AuditError(f'"{long.text[:40]}..." is over {_LONGEST:,} characters. Shorten it.')
    known = set(earlier)
    return [note for note in notes if note.text and note not in known]


def require_members(members: Collection[str], sign_off: bool) -> None:
    if (members or sign_off) and not any(name.strip(" ;") for name in members):
        raise AuditError("Give the name of each member of the board, with --member NAME.")


def declare(store: Store, action: str, note: Note, round_: int) -> None:
    """Records a board's `members` or its `sign-off` on a round. The text is the members' names."""
    names = "; ".join(dict.fromkeys(filter(None, map(str.strip, note.text.split(";")))))
    if not names:
        raise AuditError("Give the names of the board's members.")
    text = f"Round {round_}: {names}" if note.kind == SIGN_OFF else names
    earlier = _own(store.notes([0]), note.kind, note.jurisdiction, note.board)
    note = note._replace(board=earlier[0].board if earlier else note.board, text=text)
    if notes := new_notes([note], earlier[-1:]):
        who = " of ".join(filter(None, [note.board and board_text(note.board), note.jurisdiction]))
        what = "Sign-off" if note.kind == SIGN_OFF else "Members"
        store.record(action, f"{what} of {who or 'the board'}. {notes[0].text}.", notes)


def signed_off(notes: Iterable[Note], round_: int) -> dict[str, list[str]]:
    """By jurisdiction: the boards that have signed off this round."""
    found: dict[str, list[str]] = {}
    own = (n for n in notes if n.kind == SIGN_OFF and n.text.startswith(f"Round {round_}: "))
    for jurisdiction, board in dict.fromkeys((n.jurisdiction, n.board) for n in own):
        found.setdefault(jurisdiction, []).append(board)
    return found


def has_signed_off(notes: Iterable[Note], jurisdiction: str, board: str, round_: int) -> bool:
    return bool(signed_off(_own(notes, SIGN_OFF, jurisdiction, board), round_))


def _own(notes: Iterable[Note], kind: str, jurisdiction: str, board: str) -> list[Note]:
    key = board_key(board)
    return [n for n in notes if n[:2] == (kind, jurisdiction) and board_key(n.board) == key]


def board_key(name: str) -> str:
    """What "Board 1", "board #01" and "1" share, so that one board never counts as two."""
    bare = re.sub(r"^(audit )?board(?![a-z])[ #_-]*(?=.)", "", " ".join(name.casefold().split()))
    return re.sub(r"^[#0]+(?=[0-9])", "", bare)


def board_text(name: str) -> str:
    """As in "board 2", whether its name is "2" or "Board 2"."""
    return name if re.search(r"\bboard\b", name, re.IGNORECASE) else f"board {name}"
