"""One audit, kept at hand for many small requests.

The file alone is the truth. Each request first reads the end of its journal, so that what anyone
saved, here or in a terminal, is seen at once.
"""

import secrets
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from threading import Condition, RLock, Thread
from typing import Any, cast

from audit._errors import AuditError
from audit.election._audit import Note
from audit.store._access import Holder
from audit.store._database import let_go
from audit.store._store import Store, opened
from audit.workflow.draw._boards import shares
from audit.workflow.draw._tasks import Task
from audit.workflow.online._codes import (
    Code,
    boards_of,
    code_digest,
    issue,
    session_digest,
    set_boards,
)
from audit.workflow.online._overview import Overview, Work, is_from_a_board, survey

_PATIENCE = 2.0  # seconds that a page waits for the latest figures, before it shows earlier ones
_REST = 5  # between surveys that nobody waits for, as a multiple of their time
_LEAST_REST = 2.0


class Room:
    def __init__(self, db: Path, run: Callable[..., Any]) -> None:
        """`run(function, *arguments)` does the slow sums."""
        self.db, self.run = db, run
        self.turn = RLock()
        """Threads queue here for the file. SQLite would have them sleep and try again."""
        self.states: dict[int, dict[str, str]] = {}
        """How each card stands for each board, until it gets another reading."""
        self.untouched: set[int] = set()
        """Items that are known to have no entry, so that their pages need not ask the file."""
        with opened(db) as store:
            self.last, self.boards = store.journal_end(), store.boards()
            self.settings = store.settings()
        self._declared: Sequence[Note] | None = None
        self._shares: dict[tuple[str, int], dict[tuple[str, int], list[Task]]] = {}
        # Changes to the file are counted. Some reshape the work, and a survey covers some.
        self._changes, self._reshaped, self._awaited, self._covered = 1, 1, 1, 0
        self._succeeded = 0
        self._news, self._open, self._took = Condition(), True, 0.0
        self._found: tuple[Overview, Work] | None = None
        self._failure: Exception | None = None
        Thread(target=self._keep_surveying, daemon=True).start()

    def close(self) -> None:
        with self._news:
            self._open = False
            self._news.notify_all()
        let_go(self.db)

    @contextmanager
    def store(self, *, write: bool = False) -> Iterator[Store]:
        with self.turn, opened(self.db, write=write, keep=True) as store:
            yield store

    def visitor(self, token: str) -> Holder | None:
        """Whose session this is. Every request begins here."""
        with self.store() as store:
            if holder := store.access.holder(session_digest(token)):
                self._catch_up(store)
            return holder

    def holder_of(self, code: str) -> Holder | None:
        with self.store() as store:
            return store.access.holder(code_digest(code))

    def sign_in(self, code: str) -> str:
        """The token of a new session. It outlasts the server, but not the code."""
        token = secrets.token_urlsafe(32)
        with self.store(write=True) as store:
            if holder := store.access.holder(code_digest(code)):
                store.access.grant(holder, session_digest(token))
        return token

    def sign_out(self, token: str) -> None:
        with self.store(write=True) as store:
            store.access.revoke(digest=session_digest(token))

    def set_boards(self, jurisdiction: str, boards: int) -> None:
        inputs = self.work().audit.inputs
        with self.store(write=True) as store:
            set_boards(store, inputs, [jurisdiction], boards)

    def board_codes(self, jurisdiction: str) -> list[Code]:
        with self.store(write=True) as store:
            return issue(store, boards_of(jurisdiction, self.boards.get(jurisdiction, 1)))

    def revoke_boards(self, jurisdiction: str, board: str) -> None:
        """All of them, if no `board` is named."""
        only = {"board": board} if board else {}
        with self.store(write=True) as store:
            store.access.revoke(role="board", jurisdiction=jurisdiction, **only)

    def declared(self) -> Sequence[Note]:
        """All boards' members and sign-offs."""
        with self.turn:
            if self._declared is None:
                with self.store() as store:
                    self._declared = store.notes([0])
            return self._declared

    def share(self, work: Work, jurisdiction: str, board: int) -> Sequence[Task]:
        with self.turn:
            key = (jurisdiction, self.boards.get(jurisdiction, 1))
            found = self._shares if self._found and work is self._found[1] else {}
            if key not in found:
                own = work.tasks.get(jurisdiction, ())
                found[key] = shares(own, key[1], self.settings.double_entry)
            return found[key].get((jurisdiction, board), ())

    def work(self) -> Work:
        """A fault of the file stops the boards. A failure in the coordinator's sums does not."""
        is_sound = not isinstance(self._failure, AuditError)
        if self._succeeded >= self._reshaped and self._found and is_sound:
            return self._found[1]
        return self._surveyed(self._reshaped, None)[1]

    def overview(self) -> Overview:
        """Up to the moment, unless that would take long."""
        self.work()
        return self._surveyed(self._changes, _PATIENCE if self._took < _PATIENCE else 0)[0]

    def _catch_up(self, store: Store) -> None:
        self.boards = store.boards()
        news = store.journal_after(self.last)
        if news == []:
            return
        self.last = news[-1] if news else store.journal_end()
        reshaped = news is None or not all(map(is_from_a_board, news))
        if reshaped:
            self.states, self._declared, self.settings = {}, None, store.settings()
            self.untouched.clear()
        for entry in news or ():
            for item, *_ in entry.details.get("entries", ()):
                self.states.pop(item, None)
                self.untouched.discard(item)
            if "notes" in entry.details:
                self._declared = None
        with self._news:
            self._changes += 1
            self._reshaped = self._changes if reshaped else self._reshaped

    def _surveyed(self, change: int, seconds: float | None) -> tuple[Overview, Work]:
        with self._news:
            if self._failure:  # its cause may have been mended
                change = self._changes = self._changes + 1
                seconds = None
            if self._covered < change and seconds != 0:
                self._awaited = max(self._awaited, change)
                self._news.notify_all()
                self._news.wait_for(lambda: self._covered >= change or not self._open, seconds)
            if self._failure or not self._found:
                raise self._failure or AuditError("The server is stopping.")
            return self._found

    def _keep_surveying(self) -> None:
        while self._open:
            with self._news:
                self._news.wait_for(
                    lambda: self._awaited > self._covered or not self._open,
                    max(_LEAST_REST, _REST * self._took),
                )
                change = self._changes
            with self.turn:
                let_go(self.db)
            if self._open and change > self._covered:
                self._survey(change)

    def _survey(self, change: int) -> None:
        start, old, failure = time.monotonic(), self._found and self._found[1], None
        try:
            overview, work = self.run(survey, self.db, old and old.key)
            with self.turn:
                if work:
                    self.states, self._shares = {}, {}
                self._found, self._succeeded = (overview, cast(Work, work or old)), change
        except Exception as error:  # those who wait for it will raise it
            failure = error
        with self._news:
            self._covered, self._failure, self._took = change, failure, time.monotonic() - start
            self._news.notify_all()
