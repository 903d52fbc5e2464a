"""The one error that a user can cause."""

import difflib
from collections.abc import Iterable, Sequence


class AuditError(Exception):
    """Bad input or a step out of order. The command prints it and exits with status 2.

    `problems` holds one sentence for each fault, with its file and row.
    """

    def __init__(self, message: str, problems: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.message = message
        self.problems = tuple(problems)

    def __str__(self) -> str:
        return "\n  - ".join([self.message, *self.problems])


def suggestion(found: str, known: Iterable[str]) -> str:
    """A sentence to append that offers the nearest known name, or nothing."""
    names = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(found.casefold(), names, n=1)
    return f' Did you mean "{names[near[0]]}"?' if near else ""
