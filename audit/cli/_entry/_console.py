"""Questions and answers, a line at a time.

Whole lines need no special mode of the terminal, so one dialogue serves Windows, screen readers
and pipes, and keys that are typed ahead are never dropped.
"""

import shutil
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from audit._errors import AuditError
from audit.cli._output import printable, write

_T = TypeVar("_T")


class Back(Exception):
    """To the step before."""


class Leave(Exception):
    """To another card, by its index; with None, to the next that is unread."""

    def __init__(self, to: int | None = None) -> None:
        self.to = to


class Quit(Exception):
    """To the end of the session."""


class Console:
    def __init__(self, as_json: bool) -> None:
        self.live = sys.stdin.isatty()
        """A person is typing, and can answer what a prepared file could not foresee."""
        self._to_stderr = as_json or (self.live and not sys.stdout.isatty())
        self._lines = 0
        if hasattr(sys.stdin, "reconfigure"):
            sys.stdin.reconfigure(errors="replace")

    def say(self, text: str = "", *, bold: bool = False, end: str = "\n") -> None:
        write(printable(text) + end, err=self._to_stderr, bold=bold)

    def warn(self, text: str) -> None:
        self.say(f"Warning: {text}", bold=True)

    def menu(self, entries: Sequence[str]) -> None:
        """One to a line; or in columns, if there are many and they fit. No name is cut."""
        size, width = shutil.get_terminal_size(), max(map(len, entries)) + 2
        needed = -(-len(entries) // max(size.lines - 12, 5))
        rows = -(-len(entries) // max(min(needed, (size.columns - 1) // width), 1))
        for row in range(rows):
            self.say("".join(entry.ljust(width) for entry in entries[row::rows]).rstrip())

    def ask(self, prompt: str, read: Callable[[str], _T | None]) -> _T:
        """Asks until `read` gives something. It refuses a line by raising AuditError."""
        while True:
            line = self._line(prompt)
            try:
                if (answer := read(line)) is not None:
                    return answer
            except AuditError as error:
                # In a pipe, going on would give every later line to the wrong question.
                if not self.live:
                    raise AuditError(f"Line {self._lines} of the input: {error}") from error
                self.say(f"Not taken: {error}")

    def _line(self, prompt: str) -> str:
        self.say(prompt, end=" ")
        try:
            if sys.stdin is None:
                raise EOFError
            line = input().removeprefix("\ufeff").strip()
        except (EOFError, KeyboardInterrupt):
            self.say()
            raise
        self._lines += 1
        if not self.live:
            self.say(line)
        return line


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Holds Ctrl-C back to the end of the block, so that what is saved is also said to be."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    pressed: list[int] = []
    usual = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, usual)
    if pressed:
        raise KeyboardInterrupt
